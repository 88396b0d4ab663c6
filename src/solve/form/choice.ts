/**
 * A problem with `choose`. Its model has a variable for each outcome after those to choose from, and
 * leaves it to the method for sites to make each the best entry among those chosen.
 */
import { isSparse, variableCount, type Problem } from "../../model/problem.ts";
import type { Result } from "../../model/result.ts";
import { toTyped } from "../../numeric/numbers.ts";
import { toModel, type StatedModel } from "./from-problem.ts";

/** Each outcome's entries, with its offset. */
function rowsOf(problem: Problem): Float64Array[] {
  const n = variableCount(problem);
  return (problem.outcomes ?? []).map(({ coefficients, offset = 0 }) => {
    const row = isSparse(coefficients) ? new Float64Array(n) : toTyped(coefficients);
    if (isSparse(coefficients))
      coefficients.indices.forEach((j, k) => (row[j] = coefficients.values[k]));
    return offset ? row.map((value) => value + offset) : row;
  });
}

export function toChoiceModel(problem: Problem, count: number): StatedModel {
  const { sense, weights, outcomes = [] } = problem;
  const rows = rowsOf(problem).filter((_, i) => outcomes[i].importance !== 0);
  const sites = [...rows[0].keys()];
  let next = sites.length;
  const model = toModel({
    sense,
    weights,
    variables: [
      ...sites.map(() => ({ upper: 1, integer: true })),
      ...rows.map((row) => ({
        lower: row.reduce((a, b) => Math.min(a, b)),
        upper: row.reduce((a, b) => Math.max(a, b)),
      })),
    ],
    constraints: [
      { coefficients: { indices: sites, values: sites.map(() => 1) }, relation: "=", limit: count },
    ],
    outcomes: outcomes.map(({ importance }) => ({
      coefficients:
        importance === 0 ? { indices: [], values: [] } : { indices: [next++], values: [1] },
      importance,
    })),
  });
  return { ...model, choice: { rows, count } };
}

/** The model's result in the problem's terms. */
export function toChoiceResult(problem: Problem, result: Result): Result {
  const allocation = result.allocation?.slice(0, variableCount(problem));
  if (!allocation) return result;
  const chosen = [...allocation.keys()].filter((j) => allocation[j] === 1);
  const better = problem.sense === "max" ? Math.max : Math.min;
  const outcomes = rowsOf(problem).map((row) =>
    chosen.reduce((a, j) => better(a, row[j]), row[chosen[0]]),
  );
  return { ...result, allocation, outcomes, constraints: [] };
}
