/** The numbers in a job's lists, one for each member. */
import { shortDecimal } from "../../solve/proof/clean.ts";
import { span } from "../cells/grid.ts";
import { EMPTY, NO_BOUND, NUMBER, ZERO } from "../cells/kinds.ts";
import { whyNotANumber } from "../cells/numbers.ts";
import { badInput } from "../formula-error.ts";
import { noteOn } from "../ranges/ledger.ts";
import type { Note, Place } from "../types.ts";
import { describeCell } from "../wording.ts";
import type { JobList } from "./list.ts";
import { namesAt, placeAt } from "./members.ts";
import { fitList, nameMembers, type Roster } from "./roster.ts";
import type { Members, Run } from "./types.ts";

export interface Amounts extends Run {
  readonly values: readonly number[];
  /** Whether the argument was given. If not, the values are its default. */
  readonly given: boolean;
}

interface Rule {
  /** What an empty cell means, and a list left out. Without it, an empty cell is an error. */
  readonly ifEmpty?: number;
  isValid?(value: number): boolean;
  readonly advice: string;
}

const isTally = (value: number): boolean => value >= 0 && Number.isInteger(shortDecimal(value));

const RULES = {
  gain: { advice: "Enter a number." },
  start: { ifEmpty: 0, advice: "Enter a number." },
  lower: { ifEmpty: 0, advice: "Enter a number." },
  upper: { ifEmpty: Infinity, advice: 'Enter a number, or "none" for no limit.' },
  fewest: { ifEmpty: 0, isValid: isTally, advice: "Enter a whole number of items, 0 or more." },
  most: {
    ifEmpty: Infinity,
    isValid: isTally,
    advice: 'Enter a whole number of items, 0 or more, or "none" for no limit.',
  },
  importance: {
    isValid: (value) => value >= 0,
    advice: "Enter an importance above 0, or 0 to leave the outcome out.",
  },
} as const satisfies Record<string, Rule>;

export type ListName = keyof typeof RULES;

function valueAt(list: JobList, index: number, { ifEmpty, isValid, advice }: Rule): number {
  const { grid } = list;
  const [row, column] = list.cells[index];
  const [kind, value] = [grid.kind(row, column), grid.value(row, column)];
  if (kind & (NUMBER | ZERO) && (isValid?.(value) ?? true)) return value;
  if (kind === EMPTY && ifEmpty !== undefined) return ifEmpty;
  if (kind === NO_BOUND && value > 0 && ifEmpty === Infinity) return Infinity;
  const cell = grid.cell(row, column);
  const fault =
    kind === EMPTY
      ? `is empty. ${advice}`
      : `holds ${describeCell(cell)}${whyNotANumber(cell, kind, advice)}`;
  throw badInput(placeAt(list, index), fault);
}

function amountsOf(argument: ListName, list: JobList | undefined, count: number): Amounts {
  const rule: Rule = RULES[argument];
  const forAll = (value: number): number[] => new Array<number>(count).fill(value);
  if (!list) return { first: { argument }, values: forAll(rule.ifEmpty ?? 1), given: false };
  const { first, along } = list;
  const values = along
    ? span(0, count).map((index) => valueAt(list, index, rule))
    : forAll(valueAt(list, 0, rule));
  return { first, along, values, given: true };
}

/** The cells of these members, each once. None if the list was left out. */
export function placesOf(amounts: Amounts, indexes: readonly number[]): Place[] {
  if (!amounts.given) return [];
  return (amounts.along ? indexes : indexes.slice(0, 1)).map((index) => placeAt(amounts, index));
}

export function zerosIn({ values }: Amounts): number[] {
  return [...values.keys()].filter((index) => values[index] === 0);
}

export const EMPTY_AS_ZERO = 'An empty cell can count as 0: enter "none" for no limit';

/** Notes on zeros that would mean something else if they were empty cells. */
function onZeros(argument: ListName, list: JobList, amounts: Amounts, members: Members): Note[] {
  const zeros = zerosIn(amounts);
  const places = placesOf(amounts, zeros);
  if (argument === "importance" && !list.grid.zerosAreTyped)
    return noteOn(places, "is empty or 0, so its outcome does not count.");
  if (zeros.length === 0 || (argument !== "upper" && argument !== "most")) return [];
  const text = `${argument} is 0 for ${namesAt(members, zeros, 100)}. ${EMPTY_AS_ZERO}.`;
  return [{ text, places }];
}

/** Reads the lists that have a number for each of the roster's members. */
export function readAmounts<Name extends ListName>(
  roster: Roster,
  lists: Readonly<Record<Name, JobList | undefined>>,
): { members: Members; amounts: Record<Name, Amounts>; notes: Note[] } {
  const entries = Object.entries(lists) as [Name, JobList | undefined][];
  const fitting = entries.flatMap(([, list]) => (list ? fitList(list, roster) : []));
  const amounts = Object.fromEntries(
    entries.map(([name, list]) => [name, amountsOf(name, list, roster.count)]),
  ) as Record<Name, Amounts>;
  const [members, naming] = nameMembers(roster, Object.values(lists));
  const zeros = entries.flatMap(([name, list]) =>
    list ? onZeros(name, list, amounts[name], members) : [],
  );
  return { members, amounts, notes: [...fitting, ...naming, ...zeros] };
}
