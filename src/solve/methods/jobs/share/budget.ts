import { largest } from "../../../../numeric/numbers.ts";

/**
 * `rest` is spent on recipients, beyond their lower amounts. Spending s on recipient i, from 0 to
 * `rooms[i]`, makes their value starts[i] + slopes[i] · s, and less is better. Up to `spare` may go
 * where it changes no value.
 */
export interface Budget {
  readonly starts: Float64Array;
  readonly slopes: Float64Array;
  /** 0 for a slope of 0. */
  readonly rooms: Float64Array;
  readonly rest: number;
  readonly spare: number;
  readonly isWhole: boolean;
}

export function valuesAfter({ starts, slopes }: Budget, spent: Float64Array): Float64Array {
  return spent.map((amount, i) => starts[i] + slopes[i] * amount);
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/**
 * `spendAt` rises with its argument, and spends too little at `low` and enough at `high`. Returns the
 * two spendings that lie closest on either side of `wanted`, or the first pair that `isClose`.
 */
export function bracket(
  spendAt: (level: number) => Float64Array,
  wanted: number,
  [low, high]: readonly [number, number],
  isClose: (short: number, enough: number) => boolean,
): [Float64Array, Float64Array] {
  let [under, over] = [spendAt(low), spendAt(high)];
  const finest = Number.EPSILON ** 2 * largest([low, high]);
  for (let middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (high - low < finest || isClose(sumOf(under), sumOf(over))) break;
    const spent = spendAt(middle);
    if (sumOf(spent) < wanted) [low, under] = [middle, spent];
    else [high, over] = [middle, spent];
  }
  return [under, over];
}

/** This share of the way from one spending to another. */
export function blend(under: Float64Array, over: Float64Array, share: number): Float64Array {
  return under.map((amount, i) => (share >= 1 ? over[i] : amount + share * (over[i] - amount)));
}
