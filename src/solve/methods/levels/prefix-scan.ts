/**
 * Quick pricing for a sorted model of one endless layer, where a column is just a prefix. It samples the
 * prefixes, ever more finely, and proves nothing: the full pricing has the last word.
 */

/** How many prefixes the coarsest scan looks at, and how much finer each later scan is. */
const FIRST_SAMPLE = 1000;
const REFINEMENT = 16;
/** Each part of the prefixes offers its best, so that one round gains several columns. */
const PARTS = 12;

export class PrefixScan {
  private stride: number;

  /** Each array holds the sums of its first k terms. */
  constructor(
    private readonly worth: Float64Array,
    private readonly rowSums: readonly Float64Array[],
  ) {
    this.stride = Math.ceil(worth.length / FIRST_SAMPLE);
  }

  /** Makes the scans finer, and says whether it could. */
  refine(): boolean {
    if (this.stride === 1) return false;
    this.stride = Math.ceil(this.stride / REFINEMENT);
    return true;
  }

  /** The lengths of the prefixes that gain most for their size, of those that seem to gain. */
  promising(duals: Float64Array, weight: number): number[] {
    const { worth, stride } = this;
    const priced = this.rowSums.filter((_, i) => duals[i] !== 0);
    const prices = duals.filter((dual) => dual !== 0);
    const width = Math.ceil(worth.length / PARTS);
    const found: number[] = [];
    for (let from = 1; from < worth.length; from += width) {
      const end = Math.min(from + width, worth.length);
      let best = 0;
      let length = 0;
      for (let k = from; k < end; k += stride) {
        let gain = weight * worth[k];
        for (let i = 0; i < priced.length; i++) gain -= prices[i] * priced[i][k];
        if (gain <= best * k) continue;
        best = gain / k;
        length = k;
      }
      if (length > 0) found.push(length);
    }
    return found;
  }
}
