import type { Sense, Weights } from "../model/problem.ts";
import { fallingOrder } from "../numeric/sort.ts";
import { toRankWeights, weightsInOrder } from "./rank-weights.ts";

/** A copy of `values`, largest first. */
export function descending(values: ArrayLike<number>): Float64Array {
  return new Float64Array(values).sort().reverse();
}

/** Σ weights[k] · (k-th largest of values). */
export function owa(weights: ArrayLike<number>, values: ArrayLike<number>): number {
  const sorted = descending(values);
  let sum = 0;
  for (let k = 0; k < sorted.length; k++) sum += weights[k] * sorted[k];
  return sum;
}

/**
 * The weight that each value gets at its rank, in the values' own order; 0 for an importance of 0.
 * Of equal values, the first ranks higher. Throws an `InvalidInputError` for a goal that is none.
 */
export function weightOfEach(
  weights: Weights,
  sense: Sense,
  values: readonly number[],
  importance?: readonly number[],
): number[] {
  const kept = [...values.keys()].filter((i) => importance?.[i] !== 0);
  const pick = (all: readonly number[]): Float64Array => Float64Array.from(kept, (i) => all[i]);
  const order = fallingOrder(pick(values));
  const ranked = toRankWeights(weights, sense, kept.length, importance && pick(importance));
  const each = values.map(() => 0);
  weightsInOrder(ranked, order).forEach((weight, k) => (each[kept[order[k]]] = weight));
  return each;
}
