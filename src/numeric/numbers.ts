import { ULPS } from "./tolerances.ts";

export function tied(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) <= ULPS * Math.min(Math.abs(a), Math.abs(b));
}

/** A sum that is only what rounding left of terms with the given total size is 0. */
export function settle(sum: number, size: number): number {
  return Math.abs(sum) <= ULPS * size ? 0 : sum;
}

/**
 * sums[k] is the total of the first k values, compensated and settled: Gini weights must add up to
 * exactly 0, or raising every variable together would seem to pay without limit.
 */
export function prefixSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  let sum = 0;
  let lost = 0;
  let size = 0;
  for (let k = 0; k < values.length; k++) {
    const value = values[k];
    const next = sum + value;
    const kept = next - sum;
    lost += sum - (next - kept) + (value - kept);
    sum = next;
    size += Math.abs(value);
    sums[k + 1] = settle(sum + lost, size);
  }
  return sums;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

/** Σ |a[j] · b[j]|: the size against which an error in `dot(a, b)` is judged. */
export function dotSize(a: Float64Array, b: Float64Array): number {
  let size = 0;
  for (let j = 0; j < a.length; j++) size += Math.abs(a[j] * b[j]);
  return size;
}

/** target += factor · values. */
export function addScaled(target: Float64Array, factor: number, values: Float64Array): void {
  for (let j = 0; j < values.length; j++) target[j] += factor * values[j];
}

export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let j = 0; j < values.length; j++) {
    const size = Math.abs(values[j]);
    if (size > most) most = size;
  }
  return most;
}

export function isLevel(values: Float64Array): boolean {
  for (let j = 1; j < values.length; j++) if (values[j] !== values[0]) return false;
  return true;
}

export function gather(values: Float64Array, order: Int32Array): Float64Array {
  const gathered = new Float64Array(order.length);
  for (let k = 0; k < order.length; k++) gathered[k] = values[order[k]];
  return gathered;
}

/** The inverse of `gather`. */
export function scatter(values: Float64Array, order: Int32Array): Float64Array {
  const scattered = new Float64Array(order.length);
  for (let k = 0; k < order.length; k++) scattered[order[k]] = values[k];
  return scattered;
}

export function negated(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let j = 0; j < values.length; j++) result[j] = 0 - values[j];
  return result;
}

export function clamp(value: number, lower: number, upper: number): number {
  return value < lower ? lower : value > upper ? upper : value;
}

/** Scaling by a power of two loses no digits. */
export function powerOfTwo(size: number): number {
  return size > 0 && size < Infinity ? 2 ** clamp(Math.round(Math.log2(size)), -1000, 1000) : 1;
}

export function indexes(length: number): Int32Array {
  const all = new Int32Array(length);
  for (let j = 0; j < length; j++) all[j] = j;
  return all;
}

/** A plain array, several times faster than `Array.from`. */
export function toArray(values: ArrayLike<number>): number[] {
  const array = new Array<number>(values.length);
  for (let j = 0; j < values.length; j++) array[j] = values[j];
  return array;
}

/** Several times faster than the constructor, or than a loop. */
export function toTyped(values: ArrayLike<number>): Float64Array {
  const typed = new Float64Array(values.length);
  typed.set(values);
  return typed;
}
