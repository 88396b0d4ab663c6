/** The limits that a trade-off curve can vary. */
import {
  isSparse,
  variableCount,
  withLimitAt,
  type Constraint,
  type Problem,
} from "../../src/model/problem.ts";
import { constraintName } from "../../src/sheet/describe.ts";
import type { SheetModel } from "../../src/sheet/types.ts";
import { isWhole, total } from "./shape.ts";
import type { Solved } from "./solved.ts";

export interface Lever {
  readonly name: string;
  readonly limit: number;
  /** For a count, the most that it can reach. */
  readonly most?: number;
  withLimit(limit: number): Problem;
}

export function limitName({ problem, places, job }: SheetModel, index: number): string {
  return job?.kind === "share" ? "The total" : constraintName(problem, index, places);
}

function wholeCountOf({ count, coefficients = [] }: Constraint): number | undefined {
  const values = isSparse(coefficients) ? coefficients.values : coefficients;
  if (!count || !values.every(Number.isInteger)) return undefined;
  return total(values);
}

/** That of a constraint, or for sites their number. */
export function leverAt(model: SheetModel, index: number): Lever {
  const { problem } = model;
  if (problem.choose) {
    const withLimit = (choose: number) => ({ ...problem, choose });
    return {
      name: "The number of sites",
      limit: problem.choose,
      most: variableCount(problem),
      withLimit,
    };
  }
  const varied = problem.constraints[index];
  return {
    name: limitName(model, index),
    limit: varied.limit,
    most: wholeCountOf(varied),
    withLimit: (limit) => withLimitAt(problem, index, limit),
  };
}

/** Their indexes, the likeliest choice first. A row such as "fully invested" is no choice at all. */
export function leversByInterest({ model: { problem, job }, result }: Solved): number[] {
  if (job) return job.kind === "assign" ? [] : [0];
  const inConflict = new Set(result.conflict?.constraints);
  const scores = problem.constraints.map((row, i) => {
    if (isWhole(row, problem) && (row.relation === "=" || problem.outcomes)) return -1;
    const holdsBack = result.constraints?.[i].binding && row.relation !== "=";
    const traits = [inConflict.has(i), row.weights !== undefined, holdsBack, row.relation !== "="];
    return traits.reduce((score, trait) => 2 * score + Number(Boolean(trait)), 0);
  });
  return [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
}
