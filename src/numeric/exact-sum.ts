import { TYPED } from "./tolerances.ts";

/** Veltkamp's constant, which splits a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/**
 * A sum of products in twice the precision of a double (Ogita, Rump and Oishi). It tells a difference
 * of 1 from none beside a big-M of 1e15.
 */
export class ExactSum {
  private high = 0;
  private low = 0;
  /** How far the sum may be from the one that was meant. Whole numbers are meant as they stand. */
  rounding = 0;

  constructor(start = 0) {
    this.add(start, 1);
  }

  get value(): number {
    return Number.isFinite(this.low) ? this.high + this.low : this.high;
  }

  /** `share` is the part of the product that may be rounding in the data. */
  add(a: number, b: number, share = Number.isInteger(a) && Number.isInteger(b) ? 0 : TYPED): this {
    const product = a * b;
    if (product === 0) return this;
    const aHigh = SPLITTER * a - (SPLITTER * a - a);
    const bHigh = SPLITTER * b - (SPLITTER * b - b);
    const aLow = a - aHigh;
    const bLow = b - bHigh;
    const sum = this.high + product;
    const kept = sum - this.high;
    this.low +=
      this.high -
      (sum - kept) +
      (product - kept) +
      (aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow);
    this.high = sum;
    if (share > 0) this.rounding += share * Math.abs(product);
    return this;
  }
}
