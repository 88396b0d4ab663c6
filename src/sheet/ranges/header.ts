/** The rows above a table's numbers: titles, and headers of words, years or dates. */
import { span, type Grid } from "../cells/grid.ts";
import { BLANK, FAULT, isBlank, NUMBER, TEXT } from "../cells/kinds.ts";
import { keyword } from "../cells/text.ts";
import type { Body, Verdict } from "./layout.ts";
import { areDistinctWholes, isTimeline, runsLikeCalendar } from "./sequences.ts";
import { directionOf, isBudget, isLabelHeading, isLimitHeading } from "./words.ts";

/** How far down a header is looked for when there are numbers above it. */
const TITLE_ROWS = 20;

export function numbersBefore(grid: Grid, row: number, end: number): number[] {
  const columns = span(0, end).filter((column) => grid.kind(row, column) === NUMBER);
  return columns.map((column) => grid.value(row, column));
}

/** The first row that has a word over every column of numbers, a column of dates aside; or -1. */
export function findWordHeader(grid: Grid, end: number): number {
  const columns = span(0, end);
  return grid.rows.slice(0, TITLE_ROWS).findIndex((row) => {
    if ((grid.inRow(row, columns) & (NUMBER | FAULT | TEXT)) !== TEXT) return false;
    const below = grid.rows.slice(row + 1);
    const numeric = columns.filter((column) => grid.inColumn(column, below) & NUMBER);
    const named = numeric.filter((column) => !(grid.kind(row, column) & BLANK));
    const wanted = Math.max(2, numeric.length - (named[0] === numeric[0] ? 0 : 1));
    return named.length >= wanted && grid.inRow(row, named) & TEXT;
  });
}

/** A heading such as "Limit", after the first column of numbers and above the constraints. */
export function findLimitHeading(grid: Grid): { row: number; column: number } | undefined {
  if (!grid.kinds.includes(TEXT)) return undefined;
  const first = grid.columns.findIndex((column) => grid.inColumn(column) & NUMBER);
  // A table with no relations is turned only for the sake of a word such as "Available".
  const isHeading = (cell: unknown): unknown =>
    isLimitHeading(cell) || (grid.turned && (isBudget(cell) || directionOf(cell)));
  for (let row = 0, above = 0; row < grid.height - 1 && (above < 2 || row < TITLE_ROWS); row++) {
    const hasNumbers = grid.inRow(row) & NUMBER;
    if (hasNumbers) above++;
    const column = grid.cells[row].findLastIndex(isHeading);
    if (column <= Math.max(first, 0)) continue;
    // Among numbers the word may be a note, so it needs limits beneath or years before it.
    const beneath = grid.inColumn(column, grid.rows.slice(row)) & NUMBER;
    const isEarly = above < (hasNumbers ? 3 : 2);
    const heads = hasNumbers
      ? isEarly && (beneath || isTimeline(numbersBefore(grid, row, column)))
      : isEarly || beneath;
    return heads && !(grid.inColumn(column, span(0, row)) & NUMBER) ? { row, column } : undefined;
  }
  return undefined;
}

/** Whether a row of numbers names the columns of the body. `top` is the header of words, or -1. */
export function namesByNumber({ grid, rows: below, end }: Body, row: number, top: number): Verdict {
  const columns = span(0, end).filter((column) => grid.kind(row, column) === NUMBER);
  if (columns.length === 0 || below.length === 0) return undefined;
  const numbered = columns.every((column, k) => keyword(grid.cell(row, column)) === `(${k + 1})`);
  if (numbered && columns.length > 1) return "surely";
  const standsOut = cornerStandsOut(grid, row, below, columns[0]);
  const underWords = top >= 0 && top < row;
  const words = underWords ? columns.map((column) => grid.name(top, column)) : [];
  const named = !standsOut && new Set(words).size === columns.length;
  if (named && grid.inRow(row, span(0, columns[0])) & TEXT) return undefined;

  const numbers = columns.map((column) => grid.value(row, column));
  const likeNextRow = columns.every(
    (column, k) => Math.abs(grid.value(below[0], column) / numbers[k] - 1) < 0.1,
  );
  if (!likeNextRow && isTimeline(numbers))
    return named && top === row - 1 && end === grid.width ? "possibly" : "surely";
  const rising = numbers.every((value, k) => k === 0 || value > numbers[k - 1]);
  const unnamed = (column: number): boolean =>
    grid.kind(row, column) !== NUMBER && (grid.inColumn(column, below) & NUMBER) !== 0;
  const distinct = rising || areDistinctWholes(numbers);
  if (!standsOut || !distinct || span(columns[0], end).some(unnamed)) return undefined;
  if (!likeNextRow && runsLikeCalendar(numbers)) return "surely";
  return underWords ? undefined : "likely";
}

/** Every row below has a label, and this row has none, or a heading such as "Scenario". */
function cornerStandsOut(grid: Grid, row: number, below: readonly number[], end: number): boolean {
  const column = span(0, end).find((each) => !isBlank(grid.inColumn(each, below)));
  if (column === undefined) return false;
  const corner = grid.cell(row, column);
  const worded = grid.inColumn(column, below) === TEXT;
  // Time is a heading over dates, but among words it is something to be used up.
  const heads = isLabelHeading(corner) && !(worded && /^(time|day)/.test(keyword(corner)));
  if (!heads && !isBlank(grid.inRow(row, span(0, end)))) return false;
  return worded || runsLikeCalendar(below.map((each) => grid.value(each, column)));
}

/**
 * Of the rows above the body, the one that best names `columns`: not a title, a row of units, or a
 * line that groups several columns. The `filled` ones have numbers, and so need a name.
 */
export function chooseHeader(
  { grid, rows, end }: Body,
  columns: number[],
  filled: number[],
): number | undefined {
  const start = rows[0] ?? grid.height;
  let best: { row: number; score: number } | undefined;
  let gap = -1;
  for (let row = 0; row < start; row++) {
    if (isBlank(grid.inRow(row))) gap = row;
    const names = columns.flatMap((column) => grid.name(row, column) ?? []);
    const overLimits = grid.cells[row].slice(end).some(isLimitHeading);
    // One word by itself is a title, unless it stands right over the only column or beside dates.
    const alone = row === start - 1 && filled.length <= 2 && grid.name(row, filled.at(-1));
    const enough = names.length > 1 ? names.length >= filled.length / 2 : alone;
    if (!overLimits && !(enough && grid.inRow(row, columns) & (TEXT | NUMBER))) continue;
    const numbers = numbersBefore(grid, row, end);
    const variety = numbers.every(Number.isInteger) ? new Set(names).size : 0;
    const amounts = variety > 0 && numbers.length > 0 && !isTimeline(numbers);
    const score = 4 * variety + 2 * Number(overLimits) - Number(amounts);
    const ties = best !== undefined && score === best.score && best.row < gap;
    if (ties || score > (best?.score ?? 0)) best = { row, score };
  }
  return best?.row;
}
