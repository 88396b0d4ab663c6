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
import { flattenLevelWeights } from "../../reductions/level-weights.ts";

/** Sorts by the first criterion, its ties by the next, and so on; what is still tied, by index. */
function lexicographicOrder(all: readonly Criterion[], n: number): Int32Array {
  const order = indexes(n);
  let groups = [order];
  for (const { keys } of all) {
    const ties: Int32Array[] = [];
    for (const group of groups) {
      sortBy(group, keys);
      for (let start = 0, end = 1; end <= group.length; end++) {
        if (end < group.length && tied(keys[group[end - 1]], keys[group[end]])) continue;
        if (end - start > 1) ties.push(group.subarray(start, end));
        start = end;
      }
    }
    groups = ties;
  }
  for (const group of groups) group.sort();
  return order;
}

function crossingIn(
  all: readonly Criterion[],
  against: Criterion,
  order: Int32Array,
): Crossing | undefined {
  for (let k = 1; k < order.length; k++) {
    const first = order[k - 1];
    const second = order[k];
    if (!prefers(against, second, first)) continue;
    // Two rows make a clearer report than the two sides of one equality.
    const others = all.filter((criterion) => prefers(criterion, first, second));
    const other = others.find(({ preference }) => preference !== against.preference) ?? others[0];
    if (other)
      return { variables: [first, second], preferences: [other.preference, against.preference] };
  }
  return undefined;
}

/** One ordering that every criterion agrees with, or a pair on which two disagree. O(m n log n). */
export function findOrder(model: DenseModel): Int32Array | Crossing {
  const all = criteria(model);
  const order = lexicographicOrder(all, model.lower.length);
  for (const against of all) {
    const crossing = crossingIn(all, against, order);
    if (crossing) return crossing;
  }
  return order;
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
  const found = findOrder(dense);
  return "variables" in found
    ? { comonotone: false, crossing: found }
    : { comonotone: true, permutation: toArray(found) };
}
