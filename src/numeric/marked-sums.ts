import { settle } from "./numbers.ts";

export const MARK_SPACING = 32;

/** What `prefixSums` gives, for a caller that reads few of them: only every 32nd is stored. */
export class MarkedSums {
  /** The total of each full block of values between two marks. */
  readonly blocks: Float64Array;
  /** For each mark: the sum, what rounding lost of it, and the total size of its terms. */
  private readonly marks: Float64Array;
  private readonly scratch = new Float64Array(3);

  constructor(readonly values: Float64Array) {
    this.blocks = new Float64Array(Math.floor(values.length / MARK_SPACING));
    const marks = (this.marks = new Float64Array(3 * this.blocks.length + 3));
    for (let mark = 0; mark < this.blocks.length; mark++) {
      this.sumFrom(mark, (mark + 1) * MARK_SPACING, marks, 3 * mark + 3);
      this.blocks[mark] = marks[3 * mark + 3] - marks[3 * mark];
    }
  }

  private sumFrom(mark: number, end: number, target: Float64Array, place: number): void {
    const { values, marks } = this;
    let sum = marks[3 * mark];
    let lost = marks[3 * mark + 1];
    let size = marks[3 * mark + 2];
    for (let k = mark * MARK_SPACING; k < end; k++) {
      const next = sum + values[k];
      const kept = next - sum;
      lost += sum - (next - kept) + (values[k] - kept);
      sum = next;
      size += Math.abs(values[k]);
    }
    target[place] = sum;
    target[place + 1] = lost;
    target[place + 2] = size;
  }

  /** The total of the first `count` values. */
  at(count: number): number {
    const { scratch } = this;
    this.sumFrom(Math.floor(count / MARK_SPACING), count, scratch, 0);
    return settle(scratch[0] + scratch[1], scratch[2]);
  }
}
