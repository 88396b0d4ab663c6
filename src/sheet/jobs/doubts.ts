/** Notes on lines of a table that are read as data, but look like something else. */
import { BLANK, NUMBER, ZERO } from "../cells/kinds.ts";
import { keyword } from "../cells/text.ts";
import { noteOn } from "../ranges/ledger.ts";
import { isCount, isTimeline } from "../ranges/sequences.ts";
import { isIdHeading, isQuantity } from "../ranges/words.ts";
import type { Note, Place } from "../types.ts";
import type { Side } from "./frame.ts";
import { endsInSum } from "./labels.ts";

/** A corner such as "Job no.", which heads labels even if they are numbers. */
const CORNER =
  /^(job|item|task|lot|order|town|city|site|person|zip|postcode)s?(#|no\.?|id|code|number)?:?$/;

/** Years, running numbers, numbers typed as text among real ones, or the one line with no name. */
function startsWithNames({ lines, indexes, names }: Side, other: Side): boolean {
  const [first, second] = indexes;
  if (other.nameAt !== undefined || indexes.length < 2) return false;
  const [corner] = names;
  if (names.length > 0 && (!corner || isIdHeading(corner) || CORNER.test(keyword(corner))))
    return true;
  const cells = other.indexes.filter((k, at) => at > 0 || !(lines.kind(first, k) & BLANK));
  if (cells.length < 2 || cells.some((k) => !(lines.kind(first, k) & (NUMBER | ZERO))))
    return false;
  const typesIn = (line: number, type: string): boolean =>
    cells.every((k) => typeof lines.cell(line, k) === type);
  const values = cells.map((k) => lines.value(first, k));
  return (
    isTimeline(values) ||
    (values.length > 2 && values[0] < values[1] && isCount(values)) ||
    (typesIn(first, "string") && typesIn(second, "number"))
  );
}

function endsInTotal({ lines, indexes, names }: Side, other: Side): boolean {
  const last = indexes[indexes.length - 1];
  return (
    names.at(-1) === undefined &&
    indexes.length + other.indexes.length > 4 &&
    other.indexes.some((k) => lines.value(last, k) !== 0) &&
    other.indexes.every((k) => endsInSum(indexes.map((line) => lines.value(line, k))))
  );
}

/** `noun` is what a line of this side stands for. */
export function doubtsOn(side: Side, other: Side, noun: string): Note[] {
  const { lines, indexes, names } = side;
  const [first, last] = [indexes[0], indexes[indexes.length - 1]];
  const one = `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;
  const isZeros = (line: number): boolean => other.indexes.every((k) => lines.cell(line, k) === 0);
  const blanks = lines.grid.zerosAreTyped ? [] : [...new Set([first, last])];
  const areAmounts = names.length > 0 && names.every(isQuantity);
  return [
    ...noteOn(
      startsWithNames(side, other) ? [lines.place(first)] : [],
      `is read as ${one}. If it holds names, leave it out, or put a word in each.`,
    ),
    ...noteOn(
      endsInTotal(side, other) ? [lines.place(last)] : [],
      `is the sum of the others, but is read as ${one}. If it is a total, leave it out.`,
    ),
    ...noteOn(
      blanks.filter(isZeros).map((line) => lines.place(line)),
      `holds only 0, and is read as ${one}. If it is empty, leave it out.`,
    ),
    ...noteOn(
      areAmounts && side.nameAt !== undefined ? [other.lines.place(side.nameAt)] : [],
      "is read as names. If it holds amounts, enter them without units.",
    ),
  ];
}

/** More would only slow the pane's selection. */
const MOST_PLACES = 100;

/**
 * A note on zeros, where empty cells may have arrived as 0 and would then be the best entries.
 * `usual` is how many a column may have without doubt.
 */
export function doubtsOnZeros(rows: Side, columns: Side, usual: number): Note[] {
  const { grid } = rows.lines;
  if (grid.zerosAreTyped) return [];
  const places: Place[] = [];
  for (const column of columns.indexes) {
    const zeros = rows.indexes.filter((row) => grid.cells[row][column] === 0);
    if (zeros.length <= usual) continue;
    for (const row of zeros.slice(0, MOST_PLACES - places.length))
      places.push(grid.place(row, column));
  }
  const text = "table has cells that are empty or 0. They count as 0, not as pairs to avoid.";
  return places.length > 0 ? [{ text, places }] : [];
}
