import type { Model } from "./model.ts";

/** Closer than this, two of a solver's numbers differ by rounding alone. */
const ROUNDING = 5e-14;
/** Wider than the reach of a bound in verification, so that a bound cannot split a tie. */
const TIE = 3e-13;

/** The short decimal that a number misses only by rounding, if there is one: 0.25 for 0.24999999999999997. */
export function shortDecimal(value: number): number {
  const short = Number(value.toPrecision(11));
  return Math.abs(short - value) <= ROUNDING * Math.abs(value) && !Number.isInteger(value)
    ? short
    : value;
}

/** Makes amounts that tie exactly equal, so that their ranks tie too. `order` lists x from largest to smallest. */
export function cleanAllocation(
  { lower, upper, integer }: Model,
  x: Float64Array,
  order: Int32Array,
): Float64Array {
  const cleaned = new Float64Array(x.length);
  for (let start = 0, end = 0; start < x.length; start = end) {
    const first = x[order[start]];
    const reach = TIE * Math.abs(first);
    let amount = shortDecimal(first);
    for (; end < x.length && first - x[order[end]] <= reach; end++) {
      const j = order[end];
      if (integer[j]) amount = x[j];
      else if (x[j] - lower[j] <= reach) amount = lower[j];
      else if (upper[j] - x[j] <= reach) amount = upper[j];
    }
    for (let k = start; k < end; k++) cleaned[order[k]] = integer[order[k]] ? x[order[k]] : amount;
  }
  return cleaned;
}
