import { negated } from "../../../numeric/numbers.ts";
import type { DenseRow } from "../../form/dense.ts";

/** A ranked row as `Σ weights[k]·x₍k₎ ≥ least`. */
export function asFloor({ coefficients, lower, upper }: DenseRow): {
  weights: Float64Array;
  least: number;
} {
  return lower > -Infinity
    ? { weights: coefficients, least: lower }
    : { weights: negated(coefficients), least: -upper };
}
