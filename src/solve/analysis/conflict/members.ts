import { variableCount, type Problem } from "../../../model/problem.ts";
import type { Conflict } from "../../../model/result.ts";

/** A constraint, or one bound of a variable. */
export interface Member {
  readonly kind: "constraint" | "lower" | "upper";
  readonly index: number;
}

export function allMembers(problem: Problem): Member[] {
  const members = problem.constraints.map((_, index): Member => ({ kind: "constraint", index }));
  for (let index = 0; index < variableCount(problem); index++) {
    const { lower = 0, upper } = problem.variables?.[index] ?? {};
    if (Number.isFinite(lower)) members.push({ kind: "lower", index });
    if (Number.isFinite(upper)) members.push({ kind: "upper", index });
  }
  return members;
}

/** The question whether these members can hold together, as a problem with no objective. */
export function restrict(problem: Problem, members: readonly Member[], whole: boolean): Problem {
  const n = variableCount(problem);
  const variables = Array.from({ length: n }, (_, j) => ({
    lower: null as number | null,
    upper: null as number | null,
    integer: whole && problem.variables?.[j].integer,
  }));
  for (const { kind, index } of members) {
    if (kind !== "constraint") variables[index][kind] = problem.variables?.[index][kind] ?? 0;
  }
  const constraints = members.flatMap(({ kind, index }) =>
    kind === "constraint" ? [problem.constraints[index]] : [],
  );
  return { sense: "max", weights: new Array<number>(n).fill(0), constraints, variables };
}

export function toConflict(
  members: readonly Member[],
  wholeNumbers: boolean,
  minimal: boolean,
): Conflict {
  const sorted = [...members].sort((a, b) => a.index - b.index || a.kind.localeCompare(b.kind));
  return {
    constraints: sorted.flatMap(({ kind, index }) => (kind === "constraint" ? [index] : [])),
    bounds: sorted.flatMap(({ kind, index }) =>
      kind === "constraint" ? [] : [{ variable: index, side: kind }],
    ),
    wholeNumbers,
    minimal,
  };
}
