import { ExactSum } from "../../numeric/exact-sum.ts";
import { limitOf, outcomesAt, recessionModel, type Model, type ModelRow } from "../form/dense.ts";
import { clamp, dot, dotSize, gather, largest } from "../../numeric/numbers.ts";
import { fallingOrder } from "../../numeric/sort.ts";

/** How far a constraint may be missed, relative to the size of its own terms. */
const FEASIBLE = 1e-11;
/** How much of the objective's terms counts as rounding when they cancel. */
export const NOISE = 1e-11;
/** Closer than this share of its size, a value is on its bound. */
const AT_BOUND = 4e-15;
/** Longer rows of continuous variables gather too much rounding to be held to less than all their terms. */
const SHORT_ROW = 300;
const WHOLE_NOISE = 4 * Number.EPSILON;

/** A point that was checked against the model's own rows and bounds, and its recomputed value. */
export interface Point {
  readonly x: Float64Array;
  readonly value: number;
  /** The total size of the terms of `value`. */
  readonly size: number;
  /** How far `value` may be off by rounding and tolerances. */
  readonly noise: number;
  readonly activities: Float64Array;
  /** For each row, the distance from its limit that counts as none. */
  readonly tolerances: Float64Array;
}

/** What a row leaves of its limit, and how much of that counts as none. */
interface Room {
  readonly activity: number;
  readonly left: number;
  readonly tolerance: number;
}

function roomIn(row: ModelRow, point: Float64Array): Room {
  const size = Math.abs(limitOf(row)) + dotSize(row.coefficients, point);
  const activity = dot(row.coefficients, point);
  return { activity, left: limitOf(row) - activity, tolerance: FEASIBLE * size };
}

/**
 * The part of each variable that a solver had to compute, and so may have got slightly wrong: none
 * of a whole number, and of another only its distance from 0 or from a round bound.
 */
function computedParts({ lower, upper, integer }: Model, x: Float64Array): Float64Array {
  const from = (bound: number, value: number): number =>
    Number.isInteger(bound) || Math.abs(bound) > 1e9 ? Math.abs(value - bound) : Infinity;
  const parts = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    const size = Math.abs(x[j]);
    if (integer[j] || size === 0) continue;
    const distance = Math.min(size, from(lower[j], x[j]), from(upper[j], x[j]));
    parts[j] = distance + (WHOLE_NOISE / FEASIBLE) * size;
  }
  return parts;
}

/** A big-M or a large floor earns the row no tolerance. */
function exactRoomIn(row: ModelRow, point: Float64Array, computed: Float64Array): Room {
  const left = new ExactSum(limitOf(row));
  row.coefficients.forEach((value, j) => {
    if (computed[j] === 0) left.add(-value, point[j]);
    else left.add(-value, point[j], Number.isInteger(value) ? 0 : undefined);
  });
  const tolerance = left.rounding + 2 * FEASIBLE * dotSize(row.coefficients, computed);
  return { activity: dot(row.coefficients, point), left: left.value, tolerance };
}

/** Only those parts put more than rounding into the value. */
function noiseIn(model: Model, x: Float64Array, computed: Float64Array, order: Int32Array): number {
  const { outcomes, weights, integer } = model;
  const blur = computed.map((part, j) => (integer[j] ? WHOLE_NOISE * x[j] : NOISE * part));
  const blurOf = (i: number): number =>
    outcomes
      ? dotSize(outcomes.rows[i], blur) + WHOLE_NOISE * Math.abs(outcomes.offsets[i])
      : Math.abs(blur[i]);
  let noise = 0;
  for (let k = 0; k < order.length; k++)
    noise += weights[k] && Math.abs(weights[k]) * blurOf(order[k]);
  return noise;
}

function valueSize(model: Model, x: Float64Array, sorted: Float64Array): number {
  const { outcomes, weights } = model;
  const size = dotSize(weights, sorted);
  if (!outcomes) return size;
  // Outcomes can cancel within themselves, as in a perfect hedge.
  let least = Infinity;
  for (const row of outcomes.rows) least = Math.min(least, dotSize(row, x) || Infinity);
  return least < Infinity ? size + least * largest(weights) : size;
}

/** Undefined if x, which must be within its bounds, breaks a row. */
function measure(model: Model, x: Float64Array): Point | undefined {
  const { rows, hasIntegers } = model;
  const computed = computedParts(model, x);
  const exact = hasIntegers || x.length <= SHORT_ROW;
  const y = outcomesAt(model, x);
  const order = fallingOrder(y);
  const sorted = gather(y, order);
  const activities = new Float64Array(rows.length);
  const tolerances = new Float64Array(rows.length);
  for (const [i, row] of rows.entries()) {
    const point = row.ranked ? sorted : x;
    const { activity, left, tolerance } = exact
      ? exactRoomIn(row, point, row.ranked ? gather(computed, order) : computed)
      : roomIn(row, point);
    const excess = Math.max(row.lower > -Infinity ? left : 0, row.upper < Infinity ? -left : 0);
    if (!(excess <= tolerance && tolerance < Infinity)) return undefined;
    activities[i] = activity;
    tolerances[i] = tolerance;
  }
  const size = valueSize(model, x, sorted);
  if (!(size < Infinity)) return undefined;
  const noise = noiseIn(model, x, computed, order);
  return { x, value: dot(model.weights, sorted), size, noise, activities, tolerances };
}

/** Rounds whole-number variables, and moves values within `reach` of a bound or of 0 onto it. */
function snapped(model: Model, x: Float64Array, reach: (j: number) => number): Float64Array {
  const { lower, upper, integer } = model;
  const result = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++) {
    let value = x[j];
    if (integer[j]) value = Math.round(value) + 0;
    else if (value !== 0 && Math.abs(value) <= reach(j)) value = 0;
    else if (Math.abs(value - lower[j]) <= AT_BOUND * Math.abs(value)) value = lower[j];
    else if (Math.abs(value - upper[j]) <= AT_BOUND * Math.abs(value)) value = upper[j];
    result[j] = clamp(value, lower[j], upper[j]) + 0;
  }
  return result;
}

/**
 * The solver's x as a verified point, cleared of rounding noise where that does no harm, or
 * undefined if it is not feasible. `units` are the variables' expected sizes.
 */
export function verifyPoint(
  model: Model,
  x: Float64Array,
  units?: Float64Array,
): Point | undefined {
  const plain = snapped(model, x, () => 0);
  const untouched = measure(model, plain);
  if (!units) return untouched;
  let scale = 0;
  for (let j = 0; j < x.length; j++) scale = Math.max(scale, Math.abs(x[j]) / units[j]);
  for (const share of untouched ? [1e-13] : [1e-13, 1e-10]) {
    const cleared = snapped(model, x, (j) => share * units[j] * (untouched ? scale : scale + 1));
    if (cleared.every((value, j) => value === plain[j])) continue;
    const point = measure(model, cleared);
    if (point && !(untouched && point.value < untouched.value - untouched.noise)) return point;
  }
  return untouched;
}

/** The direction, result, if following it keeps every constraint and improves the value. */
export function verifyRay(
  model: Model,
  ray: Float64Array,
  units?: Float64Array,
): Float64Array | undefined {
  const point = verifyPoint(recessionModel(model), ray, units);
  return point && point.value > NOISE * point.size ? point.x : undefined;
}
