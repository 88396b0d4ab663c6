import type { Preference } from "../../model/result.ts";
import { isLevel, negated, tied } from "../../numeric/numbers.ts";
import type { DenseModel } from "./dense.ts";

/** By this measure, a variable with a smaller key is the better place for a larger amount. */
export interface Criterion {
  readonly preference: Preference;
  readonly keys: Float64Array;
}

function varies(values: Float64Array): boolean {
  return !isLevel(values) && values.some((value) => !tied(values[0], value));
}

/**
 * Everything that tells the variables apart: each plain row written as ≤ (an equality both ways),
 * the bounds, and being whole (both ways). If i's keys are all at most j's, swapping x[i] < x[j]
 * keeps an allocation feasible.
 */
export function criteria(model: DenseModel): Criterion[] {
  const found: Criterion[] = [];
  const add = (preference: Preference, values: Float64Array, up: boolean, down: boolean): void => {
    if (!varies(values)) return;
    if (up) found.push({ preference, keys: values });
    if (down) found.push({ preference, keys: negated(values) });
  };
  model.rows.forEach(({ coefficients, lower, upper, ranked }, index) => {
    if (!ranked)
      add({ kind: "constraint", index }, coefficients, upper < Infinity, lower > -Infinity);
  });
  add({ kind: "lower" }, model.lower, false, true);
  add({ kind: "upper" }, model.upper, false, true);
  if (model.hasIntegers) add({ kind: "integer" }, new Float64Array(model.integer), true, true);
  return found;
}

export function prefers({ keys }: Criterion, i: number, j: number): boolean {
  return keys[i] < keys[j] && !tied(keys[i], keys[j]);
}
