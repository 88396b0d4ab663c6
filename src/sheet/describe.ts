/**
 * Names and plain words for the parts of a problem and its result. Given `places`, a constraint
 * that has no name is also called by its row in the sheet.
 */
import type { Constraint, Method, Problem } from "../model/problem.ts";
import type {
  BoundSide,
  ClosedForm,
  Conflict,
  Crossing,
  Preference,
  Status,
} from "../model/result.ts";
import type { Place, Places } from "./types.ts";
import { clip, describePlace, listOf } from "./wording.ts";

export const STATUS_WORDS: Readonly<Record<Status, string>> = {
  optimal: "optimal",
  infeasible: "infeasible",
  unbounded: "unbounded",
  timeLimit: "time limit",
};

export const AMONG_TIES =
  "The value is proven, but time ran out before the fairest allocation with that value was.";
export const UNBOUNDED_TIES =
  "The value itself may be finite, while one of the better-off improves without limit.";
export const SPARE_MEMBERS =
  "This list could not be narrowed to the end, so some of it may be spare.";

const BOUND_WORDS: Readonly<Record<BoundSide, { name: string; relation: string }>> = {
  lower: { name: "Lower bound", relation: ">=" },
  upper: { name: "Upper bound", relation: "<=" },
  leastIfUsed: { name: "Least amount", relation: "0 or >=" },
};

export const METHOD_WORDS: Readonly<Record<Method, string>> = {
  "closed-form": "Closed form",
  "comonotone-lp": "Linear program in the common order",
  convex: "Convex program",
  search: "Search over rankings",
};

export function variableName(problem: Problem, index: number): string {
  return problem.variables?.[index]?.name || `Variable ${index + 1}`;
}

export function outcomeName(problem: Problem, index: number): string {
  return problem.outcomes?.[index]?.name || `Outcome ${index + 1}`;
}

export function constraintName(problem: Problem, index: number, places?: Places): string {
  const line = places?.constraints[index]?.row;
  const where = line ? ` (${describePlace({ ...line, argument: "" })})` : "";
  return problem.constraints[index].name || `Constraint ${index + 1}${where}`;
}

/** The relation as it is typed in a sheet, such as `ranked >=` or `worst 5% >=`. */
export function relationText({ relation, ranked, count, weights }: Constraint): string {
  if (weights !== undefined)
    return `${typeof weights === "string" ? weights.trim() : "OWA"} ${relation}`;
  if (count) return `count ${relation}`;
  return ranked ? `ranked ${relation}` : relation;
}

/** One for each variable, or undefined if no variable has one. */
export function leastAmountsOf({ variables }: Problem): (number | undefined)[] | undefined {
  const amounts = variables?.map(({ leastIfUsed }) => leastIfUsed || undefined);
  return amounts?.some(Boolean) ? amounts : undefined;
}

/** Such as "Theorem 8, case ii". */
export function describeClosedForm(form: ClosedForm): string {
  return `Theorem ${form.theorem}${form.case ? `, case ${form.case}` : ""}`;
}

/** Seven significant digits, with no trailing zeros. */
export function formatNumber(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(7)));
}

export interface ConflictMember {
  /** Such as "Species 2" or "Upper bound of Old". */
  readonly name: string;
  readonly relation: string;
  readonly limit: number;
  /** Absent without `places`, and for the lower bound of 0 that no cell states. */
  readonly place?: Place;
}

/** The constraints of a conflict, then its bounds. */
export function conflictMembers(
  problem: Problem,
  conflict: Conflict,
  places?: Places,
): ConflictMember[] {
  const constraints = conflict.constraints.map((index) => ({
    name: constraintName(problem, index, places),
    relation: relationText(problem.constraints[index]),
    limit: problem.constraints[index].limit,
    place: places?.constraints[index].row,
  }));
  const bounds = conflict.bounds.map(({ variable, side }) => ({
    name: `${BOUND_WORDS[side].name} of ${variableName(problem, variable)}`,
    relation: BOUND_WORDS[side].relation,
    limit: problem.variables?.[variable]?.[side] ?? 0,
    place: places?.variables[variable][side],
  }));
  return [...constraints, ...bounds];
}

/** One sentence, short enough for a cell's message however large the conflict is. */
export function describeConflict(problem: Problem, conflict: Conflict, places?: Places): string {
  const members = [
    ...conflict.constraints.map((index) => clip(constraintName(problem, index, places))),
    ...conflict.bounds.map(({ variable, side }) => {
      const bound = formatNumber(problem.variables?.[variable]?.[side] ?? 0);
      const name = clip(variableName(problem, variable));
      return side === "leastIfUsed"
        ? `${name} >= ${bound} if used`
        : `${name} ${BOUND_WORDS[side].relation} ${bound}`;
    }),
  ];
  const subject = members.length > 0 ? listOf(members) : "The constraints";
  const together = members.length === 1 ? "" : " together";
  return `${subject} cannot hold${together}${conflict.wholeNumbers ? " in whole numbers" : ""}.`;
}

export function conflictPlaces(problem: Problem, conflict: Conflict, places: Places): Place[] {
  return conflictMembers(problem, conflict, places).flatMap(({ place }) => place ?? []);
}

export function describeUnbounded(problem: Problem, variables: readonly number[] = []): string {
  const names = variables.map((index) => clip(variableName(problem, index)));
  const free = variables.some((index) => problem.variables?.[index]?.lower === null);
  const subject = names.length > 0 ? listOf(names) : "The value";
  return `${subject} can ${free ? "move" : "grow"} without limit.`;
}

const PREFERENCE_WORDS = {
  lower: "their lower bounds",
  upper: "their upper bounds",
  integer: "whole numbers",
} as const;

export function preferenceName(problem: Problem, preference: Preference, places?: Places): string {
  return preference.kind === "constraint"
    ? constraintName(problem, preference.index, places)
    : PREFERENCE_WORDS[preference.kind];
}

/** One sentence on why no single order suits the two variables. */
export function describeCrossing(problem: Problem, crossing: Crossing, places?: Places): string {
  const [first, second] = crossing.variables.map((index) => clip(variableName(problem, index)));
  const [one, other] = crossing.preferences;
  const [by, against] = crossing.preferences.map((p) => clip(preferenceName(problem, p, places)));
  if (one.kind === "integer" || other.kind === "integer") {
    return `Only one of ${first} and ${second} must be a whole number.`;
  }
  if (one.kind === "constraint" && other.kind === "constraint" && one.index === other.index) {
    return `${by} is an equality that treats ${first} and ${second} differently.`;
  }
  return `${first} comes before ${second} by ${by}, but after it by ${against}.`;
}

/** The cells in which the two variables differ. */
export function crossingPlaces(crossing: Crossing, places: Places): Place[] {
  return crossing.preferences.flatMap((preference) =>
    crossing.variables.flatMap((index) => {
      const variable = places.variables[index];
      if (preference.kind !== "constraint") return variable[preference.kind] ?? [];
      return { ...places.constraints[preference.index].row, ...variable.column };
    }),
  );
}

/** Each value's rank, from 1 for the largest. Values equal but for rounding share a rank. */
export function ranksOf(values: readonly number[]): number[] {
  const order = values.map((_, index) => index).sort((a, b) => values[b] - values[a]);
  const ranks = new Array<number>(values.length);
  let leader = 0;
  order.forEach((index, position) => {
    const top = values[order[leader]];
    if (top - values[index] > 1e-12 * Math.abs(top)) leader = position;
    ranks[index] = leader + 1;
  });
  return ranks;
}
