/** Options, from text such as "timeLimit=30; gap=0.01" or from a range of names and values. */
import { FORMULA_LIMITS, LIBRARY_LIMITS } from "../../model/limits.ts";
import { METHODS, TIES } from "../../model/problem.ts";
import { Grid } from "../cells/grid.ts";
import { BLANK, EMPTY, FLAG, NUMBER, ZERO } from "../cells/kinds.ts";
import { whyNotANumber } from "../cells/numbers.ts";
import { keyword, looseKeyword, plainText } from "../cells/text.ts";
import { badInput } from "../formula-error.ts";
import { ASIDE, noteOn, unreadCells } from "../ranges/ledger.ts";
import type { FormulaName } from "../table.ts";
import type { Argument, Cell, Note, Place, SheetOptions } from "../types.ts";
import { describeCell } from "../wording.ts";

interface Entry {
  readonly key: Cell;
  readonly value: Cell;
  readonly place: Place;
}

const KEYS = ["timeLimit", "gap", "method", "ties", "onTimeLimit"] as const;
/** The jobs' further options, each with the one formula that takes it if not all do. */
const JOB_KEYS = { show: undefined, whole: "OWASHARE", groups: "OWAASSIGN" } as const;
type Key = (typeof KEYS)[number] | keyof typeof JOB_KEYS;
const ALL_KEYS = [...KEYS, ...Object.keys(JOB_KEYS)] as readonly Key[];
const OWNERS: Partial<Record<Key, FormulaName>> = JOB_KEYS;

const HEADING = /^(solver)?(options?|settings?|keys?|names?|parameters?|values?|notes?):?$/;
/** A comma separates two options only before a name, since "0,01" is a number. */
const SEPARATOR =
  /;|,(?= ?[a-z])| (?=(?:onTimeLimit|time ?limit|gap|method|ties|show|whole|groups) ?[=:])/i;

/** `job` is the formula's name, if it is one that takes the jobs' options. */
export function readOptions(
  cells: Argument,
  job?: FormulaName,
): { options: SheetOptions; notes: Note[] } {
  const keys = job ? ALL_KEYS : KEYS;
  const own = keys.filter((key) => (OWNERS[key] ?? job) === job);
  const grid = new Grid("options", cells);
  const options: SheetOptions = {};
  const seen = new Set<string>();
  for (const entry of grid.rows.flatMap((row) => entriesInRow(grid, row, keys))) {
    const key = keyOf(entry.key, keys);
    if (!key) {
      throw badInput(
        entry.place,
        `has ${describeCell(entry.key)}, which is not an option. Use ${anyOf(own)}, as in "timeLimit=30".`,
      );
    }
    if (!own.includes(key))
      throw badInput(
        entry.place,
        `sets ${key}, an option of ${OWNERS[key]} but not of ${job}. Leave it out.`,
      );
    if (seen.has(key)) throw badInput(entry.place, `sets ${key} twice. Keep one.`);
    seen.add(key);
    const value = READERS[key](entry, key);
    if (value !== undefined) Object.assign(options, { [key]: value });
  }
  return { options, notes: noteOn(unreadCells(grid), `is ${ASIDE}.`) };
}

function anyOf(words: readonly string[]): string {
  return `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

function keyOf(cell: Cell, keys: readonly Key[]): Key | undefined {
  const name = looseKeyword(cell).replace(/(\(\w*\))?[:=]?$/, "");
  return keys.find((each) => each.toLowerCase() === name);
}

/** A row may start with a label and end in remarks, but every option in it is read. */
function entriesInRow(grid: Grid, row: number, keys: readonly Key[]): Entry[] {
  const placeOf = (column: number): Place =>
    grid.kinds.length === 1 ? grid.place() : grid.place(row, column);
  const entries: Entry[] = [];
  const filled = grid.columns.filter((column) => !(grid.kind(row, column) & BLANK));
  const labelled = HEADING.test(keyword(grid.cell(row, filled[0])));
  const isHeader = labelled && grid.rows.some((each) => keyOf(grid.cell(each, filled[0]), keys));
  for (const column of filled.slice(Number(labelled))) {
    if (grid.taken[row * grid.width + column]) continue;
    const [key, place] = [grid.cell(row, column), placeOf(column)];
    const [name, value] = keyword(key).split(/[=:]/);
    const isRemark = isHeader || entries.length > 0 || (labelled && HEADING.test(name) && !value);
    if (isRemark && !keyOf(name, keys) && !(value && keyword(key).includes("="))) continue;
    grid.take(row, column);
    if (value) entries.push(...entriesInText(String(key), place, keys));
    else if (column + 1 === grid.width) entries.push(noValue({ key, place }, keys));
    else {
      grid.take(row, column + 1);
      entries.push({
        key,
        value: grid.cell(row, column + 1),
        place: placeOf(keyOf(key, keys) ? column + 1 : column),
      });
    }
  }
  return entries;
}

function entriesInText(text: string, place: Place, keys: readonly Key[]): Entry[] {
  return text
    .split(/[\r\n]/)
    .flatMap((line) =>
      plainText(line)
        .replace(/on ?time ?limit/gi, "onTimeLimit")
        .split(SEPARATOR),
    )
    .filter((part) => part.trim() !== "")
    .map((part) => {
      const [, key, value] = /^([^=:]*)[=:]?(.*)$/s.exec(part) ?? [];
      return value.trim() === "" ? noValue({ key, place }, keys) : { key, value, place };
    });
}

/** A name with no value is refused, unless it is not an option at all, which is said instead. */
function noValue({ key, place }: Omit<Entry, "value">, keys: readonly Key[]): Entry {
  const known = keyOf(key, keys);
  if (known) throw badInput(place, `has no value for ${known}. Write it as "${known}=…".`);
  return { key, value: null, place };
}

type Reader = (entry: Entry, key: string) => number | string | boolean | undefined;

function numberReader(
  isValid: (value: number) => boolean,
  advice: string,
  ifEmpty?: number,
): Reader {
  return ({ value, place }, key) => {
    const cell =
      typeof value === "string" ? value.replace(/(\d) ?s(ec(ond)?s?)? *$/i, "$1") : value;
    const { kinds, values } = new Grid(place.argument, [[cell]]);
    if (kinds[0] === EMPTY) return ifEmpty;
    if (kinds[0] & (NUMBER | BLANK) && isValid(values[0])) return values[0];
    throw badInput(
      place,
      `sets ${key} to ${describeCell(value)}${whyNotANumber(cell, kinds[0], advice)}`,
    );
  };
}

function wordReader(words: readonly string[]): Reader {
  return ({ value, place }, key) => {
    if (new Grid(place.argument, [[value]]).kinds[0] & BLANK) return undefined;
    const word = words.find((each) => looseKeyword(each) === looseKeyword(value));
    if (word) return word;
    throw badInput(place, `sets ${key} to ${describeCell(value)}. Use ${anyOf(words)}.`);
  };
}

const readFlag: Reader = ({ value, place }, key) => {
  const word = keyword(value);
  if (word === "yes" || word === "no") return word === "yes";
  const { kinds, values } = new Grid(place.argument, [[value]]);
  if (kinds[0] & (EMPTY | ZERO | FLAG) || (kinds[0] === NUMBER && values[0] === 1))
    return values[0] === 1;
  throw badInput(place, `sets ${key} to ${describeCell(value)}. Use true or false.`);
};

const READERS: Readonly<Record<Key, Reader>> = {
  timeLimit: numberReader(
    (seconds) => seconds > 0 && seconds <= FORMULA_LIMITS.timeLimit,
    `Enter seconds, above 0 and up to the limit of ${FORMULA_LIMITS.timeLimit}.`,
  ),
  // An empty gap is 0, as it is where empty cells arrive as 0.
  gap: numberReader(
    (gap) => gap >= 0 && gap < 1,
    "Enter a share from 0 to below 1, such as 0.01.",
    0,
  ),
  method: wordReader(["auto", ...METHODS]),
  ties: wordReader(TIES),
  onTimeLimit: wordReader(["error", "best"]),
  show: wordReader(["plan", "value", "outcomes", "report"]),
  whole: readFlag,
  groups: numberReader(
    (count) => Number.isInteger(count) && count >= 1 && count <= LIBRARY_LIMITS.variables,
    `Enter a whole number from 1 to ${LIBRARY_LIMITS.variables.toLocaleString("en-US")}.`,
  ),
};
