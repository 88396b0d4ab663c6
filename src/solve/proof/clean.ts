/**
 * Rounding noise out of results. No number is noise for being small: a cleaned allocation is
 * verified like any other, and is kept only if it is as well proven as the one that it replaces.
 */
import { largest } from "../../numeric/numbers.ts";
import { fallingOrder } from "../../numeric/sort.ts";
import { SOLVER, TYPED } from "../../numeric/tolerances.ts";
import type { Model } from "../form/model.ts";
import type { Run } from "../run/run.ts";
import { verifyPoint, type Point } from "./verify.ts";

/** Wider than the reach of a bound in verification, so that a bound cannot split a tie. */
const TIE = 3e-13;
/** A variable is suspected of being noise only this far below the largest. */
const STRAY = 5e-11;

/** The short decimal that a number misses by this share at most, if there is one: 0.3 for 0.1 + 0.2. */
export function shortDecimal(value: number, share = TYPED): number {
  if (Number.isInteger(value)) return value + 0;
  const short = Number(value.toPrecision(10));
  return Math.abs(short - value) <= share * Math.abs(value) ? short : value;
}

/** The same for a sum that may be off by `noise`, which is 0 if it is no more than that. */
export function cleanSum(sum: number, noise: number): number {
  if (Math.abs(sum) <= noise) return 0;
  return shortDecimal(sum, Math.min(SOLVER, noise / Math.abs(sum) + Number.EPSILON));
}

/**
 * Makes amounts that tie exactly equal, so that their ranks tie too. `order` lists x from largest to
 * smallest. If nothing changes, x itself is returned.
 */
function withTies(
  { lower, upper, integer }: Model,
  x: Float64Array,
  order: Int32Array,
): Float64Array {
  let cleaned = x;
  for (let start = 0, end = 0; start < x.length; start = end) {
    const first = x[order[start]];
    const reach = TIE * Math.abs(first);
    let amount = shortDecimal(first, SOLVER);
    for (; end < x.length && first - x[order[end]] <= reach; end++) {
      const j = order[end];
      if (integer[j]) amount = x[j];
      else if (x[j] - lower[j] <= reach) amount = lower[j];
      else if (upper[j] - x[j] <= reach) amount = upper[j];
    }
    if (amount === first && amount === x[order[end - 1]]) continue;
    if (cleaned === x) cleaned = x.slice();
    for (let k = start; k < end; k++) if (!integer[order[k]]) cleaned[order[k]] = amount;
  }
  return cleaned;
}

/** x with 0 for the amounts that are negligible beside the rest, or undefined if there are none. */
function withoutStrays({ integer }: Model, x: Float64Array): Float64Array | undefined {
  const top = largest(x);
  const ceiling = top < SOLVER ? top : STRAY * top;
  let cleared: Float64Array | undefined;
  for (let j = 0; j < x.length; j++) {
    if (x[j] !== 0 && Math.abs(x[j]) <= ceiling && !integer[j]) (cleared ??= x.slice())[j] = 0;
  }
  return cleared;
}

/** The run's best allocation, given as x in the model's order, fit to be shown. Undefined if x is not feasible. */
export function cleanPoint(
  run: Run,
  model: Model,
  x: Float64Array,
  order = fallingOrder(x),
): Point | undefined {
  // Its values are entries of a table, and no constraint would notice if one were changed.
  if (model.choice) return run.best;
  const tied = withTies(model, x, order);
  for (const candidate of [withoutStrays(model, tied), tied]) {
    if (model === run.model && candidate && candidate === run.best?.x) return run.best;
    const point = candidate && verifyPoint(model, candidate, undefined, order);
    if (point && run.isAsGood(point)) return point;
  }
  return verifyPoint(model, x);
}
