/**
 * Quick pricing for a sorted model of one endless layer, where a column is just a prefix. It looks at a
 * sample of the prefixes until that yields nothing. It proves nothing: the full pricing has the last word.
 */
import { MARK_SPACING, type MarkedSums } from "../../../numeric/marked-sums.ts";

/** Each part of the prefixes offers its best, so that one round gains several columns. */
const PARTS = 12;

export class PrefixScan {
  private stride = MARK_SPACING;

  /** `worth` holds the sums of the first k weights. */
  constructor(
    private readonly worth: Float64Array,
    private readonly rows: readonly MarkedSums[],
  ) {}

  /** Turns from the sample to every prefix, and says whether that was still to do. */
  refine(): boolean {
    const sampled = this.stride > 1;
    this.stride = 1;
    return sampled;
  }

  /** The lengths of the prefixes that gain most for their size, of those that seem to gain. */
  promising(duals: Float64Array, weight: number): number[] {
    const { worth, stride } = this;
    const terms = this.rows
      .filter((_, i) => duals[i] !== 0)
      .map((row) => (stride > 1 ? row.blocks : row.values));
    const prices = duals.filter((dual) => dual !== 0);
    const steps = Math.floor((worth.length - 1) / stride);
    const width = Math.ceil(steps / PARTS);
    const found: number[] = [];
    let cost = 0;
    for (let from = 0; from < steps; from += width) {
      const end = Math.min(from + width, steps);
      let best = 0;
      let length = 0;
      for (let step = from; step < end; step++) {
        for (let i = 0; i < terms.length; i++) cost += prices[i] * terms[i][step];
        const k = (step + 1) * stride;
        const gain = weight * worth[k] - cost;
        if (gain <= best * k) continue;
        best = gain / k;
        length = k;
      }
      if (length > 0) found.push(length);
    }
    return found;
  }
}
