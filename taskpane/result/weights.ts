import { importancesOf, type Problem } from "../../src/model/problem.ts";
import { weightOfEach } from "../../src/owa/evaluate.ts";

/** The weight of each rank, when the ranked values are listed in this order from the largest. */
export function weightsByRank(problem: Problem, order: readonly number[]): number[] {
  const importances = importancesOf(problem);
  // Stand-ins for the values, so that those equal but for rounding keep the order of the list.
  const falling = order.map((_, rank) => -rank);
  const inOrder = importances && order.map((index) => importances[index]);
  return weightOfEach(problem.weights, problem.sense, falling, inOrder);
}
