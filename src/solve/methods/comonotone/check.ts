import { InvalidInputError } from "../../../model/errors.ts";
import { LIBRARY_LIMITS } from "../../../model/limits.ts";
import type { Problem } from "../../../model/problem.ts";
import type { Crossing, Ordering } from "../../../model/result.ts";
import { validateProblem } from "../../../model/validate.ts";
import { indexes, tied, toArray } from "../../../numeric/numbers.ts";
import { sortBy } from "../../../numeric/sort.ts";
import { toDense, type DenseModel } from "../../form/dense.ts";
import { toModel } from "../../form/from-problem.ts";
import { isDiscrete, withoutIntegers } from "../../form/model.ts";
import { criteria, prefers, type Criterion } from "../../form/preferences.ts";
import { sortModel } from "../../reductions/comonotone-sort.ts";
import { flattenLevelWeights } from "../../reductions/level-weights.ts";

function collectTies(sorted: Int32Array, keys: Float64Array, ties: Int32Array[]): void {
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    if (end < sorted.length && tied(keys[sorted[end - 1]], keys[sorted[end]])) continue;
    if (end - start > 1) ties.push(sorted.subarray(start, end));
    start = end;
  }
}

/** Sorts by the first criterion, its ties by the next, and so on; what is still tied, by index. */
function lexicographicOrder(all: readonly Criterion[], n: number): Int32Array {
  const order = indexes(n);
  let groups = [order];
  for (const { keys } of all) {
    const ties: Int32Array[] = [];
    for (const group of groups) {
      sortBy(group, keys);
      collectTies(group, keys, ties);
    }
    groups = ties;
  }
  for (const group of groups) group.sort();
  return order;
}

/** The first place from `from` at which the keys fall, or their length. */
function nextFall(keys: Float64Array, from: number): number {
  let k = from;
  while (k < keys.length && keys[k] >= keys[k - 1]) k++;
  return k;
}

/** The criteria are those of the model sorted into `order`. */
function crossingIn(
  all: readonly Criterion[],
  against: Criterion,
  order: Int32Array,
): Crossing | undefined {
  for (let k = nextFall(against.keys, 1); k < order.length; k = nextFall(against.keys, k + 1)) {
    if (!prefers(against, k, k - 1)) continue;
    // Two rows make a clearer report than the two sides of one equality.
    const others = all.filter((criterion) => prefers(criterion, k - 1, k));
    const other = others.find(({ preference }) => preference !== against.preference) ?? others[0];
    if (!other) continue;
    return {
      variables: [order[k - 1], order[k]],
      preferences: [other.preference, against.preference],
    };
  }
  return undefined;
}

export type Found =
  | { readonly order: Int32Array; readonly sorted: DenseModel; readonly crossing?: undefined }
  | { readonly order?: undefined; readonly sorted?: undefined; readonly crossing: Crossing };

/** One ordering that every criterion agrees with, or a pair on which two disagree. O(m n log n). */
export function findOrder(model: DenseModel): Found {
  const order = lexicographicOrder(criteria(model), model.lower.length);
  const sorted = sortModel(model, order);
  const all = criteria(sorted);
  for (const against of all) {
    const crossing = crossingIn(all, against, order);
    if (crossing) return { crossing };
  }
  return { order, sorted };
}

/** Whether the constraints and bounds agree on an ordering of the variables. Nothing is solved. */
export function checkComonotone(problem: Problem): Ordering {
  validateProblem(problem);
  if (problem.outcomes) {
    throw new InvalidInputError(
      "outcomes",
      "are ranked in place of the variables, so no ordering of the variables applies.",
    );
  }
  const model = flattenLevelWeights(toModel(problem));
  const dense = toDense(model, LIBRARY_LIMITS.coefficients);
  if (!dense) {
    const reason = isDiscrete(withoutIntegers(model))
      ? "have a count or a least amount, which the check does not cover."
      : "would have too many coefficients for the check, counting those that are 0.";
    throw new InvalidInputError("constraints", reason);
  }
  const { order, crossing } = findOrder(dense);
  return order
    ? { comonotone: true, permutation: toArray(order) }
    : { comonotone: false, crossing };
}
