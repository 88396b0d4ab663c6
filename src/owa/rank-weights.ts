import { readGoal } from "../model/goals.ts";
import type { Sense, Weights } from "../model/problem.ts";
import { gather, prefixSums } from "../numeric/numbers.ts";
import { goalCurve, scaledCurve, weightsAlong, weightsCurve, type Curve } from "./curve.ts";

/** A weight for each rank; or, where the values differ in importance, a curve and those importances. */
export type RankWeights =
  Float64Array | { readonly curve: Curve; readonly importance: Float64Array };

/** For `count` values, with importances above 0 if they have any. Throws an `InvalidInputError`. */
export function toRankWeights(
  weights: Weights,
  sense: Sense,
  count: number,
  importance?: Float64Array,
  field = "weights",
): RankWeights {
  const alike = !importance || importance.every((value) => value === importance[0]);
  if (typeof weights !== "string" && alike && weights.length === count)
    return new Float64Array(weights);
  const total = !importance ? count : alike ? count * importance[0] : prefixSums(importance)[count];
  const goal =
    typeof weights === "string" ? readGoal(field, weights, total, !!importance) : undefined;
  const curveOver = (length: number): Curve => {
    if (!goal) return weightsCurve(weights as readonly number[], length);
    const stretch = length / total;
    const curve = goalCurve({ ...goal, count: goal.count && goal.count * stretch }, sense, length);
    return goal.word === "total" ? scaledCurve(curve, 1 / stretch) : curve;
  };
  return alike
    ? weightsAlong(curveOver(count), new Float64Array(count).fill(1))
    : { curve: curveOver(total), importance };
}

export function scaledWeights(weights: RankWeights, factor: number): RankWeights {
  if (factor === 1) return weights;
  if (weights instanceof Float64Array) return weights.map((weight) => factor * weight + 0);
  return { ...weights, curve: scaledCurve(weights.curve, factor) };
}

/** The weight of each rank when the values fall in this order. */
export function weightsInOrder(weights: RankWeights, order: Int32Array): Float64Array {
  if (weights instanceof Float64Array) return weights;
  return weightsAlong(weights.curve, gather(weights.importance, order));
}
