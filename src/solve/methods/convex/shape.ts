import type { Model, ModelRow } from "../../form/dense.ts";
import { largest, negated, ULPS } from "../../../numeric/numbers.ts";

/** Σ weights[k]·y₍k₎ is concave exactly when the weights never fall. A few ulps are let pass. */
export function neverFalls(weights: Float64Array): boolean {
  const slack = ULPS * largest(weights);
  let highest = -Infinity;
  for (let k = 0; k < weights.length; k++) {
    if (weights[k] < highest - Math.min(slack, 1e-9 * Math.abs(highest))) return false;
    highest = Math.max(highest, weights[k]);
  }
  return true;
}

/** A ranked row as `Σ weights[k]·x₍k₎ ≥ least`. */
export function asFloor({ coefficients, lower, upper }: ModelRow): {
  weights: Float64Array;
  least: number;
} {
  return lower > -Infinity
    ? { weights: coefficients, least: lower }
    : { weights: negated(coefficients), least: -upper };
}

/** Why the model is not a convex problem, or undefined if it is. */
export function convexObstacle(model: Model): string | undefined {
  if (!neverFalls(model.weights)) {
    return model.sign > 0
      ? "a maximum needs weights that never fall"
      : "a minimum needs weights that never rise";
  }
  const index = model.rows.findIndex(
    (row) => row.ranked && (row.lower === row.upper || !neverFalls(asFloor(row).weights)),
  );
  return index < 0 ? undefined : `ranked constraint ${index + 1} does not bound a convex region`;
}
