import type { Model } from "./dense.ts";
import { sortedDown } from "./dense.ts";

export interface Ranges {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Narrows each variable to what `side · coefficients · x ≤ limit` leaves it. */
function narrow(
  { lower, upper }: Ranges,
  coefficients: Float64Array,
  side: number,
  limit: number,
): void {
  let least = 0;
  let size = Math.abs(limit);
  let open = -1;
  for (let j = 0; j < coefficients.length; j++) {
    const value = side * coefficients[j];
    const term = value === 0 ? 0 : value * (value > 0 ? lower[j] : upper[j]);
    if (term > -Infinity) [least, size] = [least + term, size + Math.abs(term)];
    else if (open >= 0) return;
    else open = j;
  }
  const room = limit - least + 1e-14 * size;
  for (let j = 0; j < coefficients.length; j++) {
    const value = side * coefficients[j];
    if (value === 0 || (open >= 0 && j !== open)) continue;
    const from = j === open ? 0 : value > 0 ? lower[j] : upper[j];
    if (value > 0) upper[j] = Math.min(upper[j], from + room / value);
    else lower[j] = Math.max(lower[j], from + room / value);
  }
}

/** Bounds on the variables that follow from their own and from one plain row at a time. */
export function impliedRanges(model: Model): Ranges {
  const ranges = { lower: model.lower.slice(), upper: model.upper.slice() };
  for (const { coefficients, lower, upper, ranked } of model.rows) {
    if (ranked) continue;
    if (upper < Infinity) narrow(ranges, coefficients, 1, upper);
    if (lower > -Infinity) narrow(ranges, coefficients, -1, -lower);
  }
  return ranges;
}

/** The ranges of the ranked values, given those of the variables. */
export function outcomeRanges({ outcomes }: Model, variables: Ranges): Ranges {
  if (!outcomes) return variables;
  const end = (up: Float64Array, down: Float64Array): Float64Array =>
    outcomes.offsets.map((offset, i) =>
      outcomes.rows[i].reduce(
        (sum, value, j) => (value === 0 ? sum : sum + value * (value > 0 ? up[j] : down[j])),
        offset,
      ),
    );
  return {
    lower: end(variables.lower, variables.upper),
    upper: end(variables.upper, variables.lower),
  };
}

/** A loose bound on the value: the k-th largest lies between the k-th largest ends of the ranges. */
export function boundFromRanges(weights: Float64Array, { lower, upper }: Ranges): number {
  const [least, most] = [sortedDown(lower), sortedDown(upper)];
  return weights.reduce((sum, w, k) => (w === 0 ? sum : sum + w * (w > 0 ? most[k] : least[k])), 0);
}
