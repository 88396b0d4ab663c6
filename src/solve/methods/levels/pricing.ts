import { MarkedSums } from "../../../numeric/marked-sums.ts";
import { addScaled, clamp, indexes, prefixSums, settle } from "../../../numeric/numbers.ts";
import { risingOrder } from "../../../numeric/sort.ts";
import { TYPED } from "../../../numeric/tolerances.ts";
import type { DenseModel } from "../../form/dense.ts";
import type { Band, Levels } from "./levels.ts";
import { PrefixScan } from "./prefix-scan.ts";

/** Which sets can be a layer: the first k variables of a sorted model, or any. */
export type Family = "prefixes" | "sets";

/** One set for each layer: the first counts[t] variables of `order`. */
export interface Stack {
  readonly order: Int32Array;
  readonly counts: Int32Array;
}

/** What a unit of height of a band adds to the objective and to each row. */
export interface Slice {
  readonly value: number;
  readonly entries: Float64Array;
}

/** A set must beat the one nearer the base by this share of its terms, so rounding cannot pick it. */
const MARGIN = TYPED;

/** Whether every variable of a sorted model runs from the base up without end. */
function isOneOpenLayer({ edges, base, highest }: Levels): boolean {
  return edges.length === 2 && base === 0 && edges[1] === Infinity && highest.at(-1) === 1;
}

/** Finds the best set for every layer at given prices on the rows. */
export class Pricer {
  /** The sums of the first k weights. */
  readonly worth: Float64Array;
  /** Only for prefixes in one endless layer above the base. */
  readonly scan?: PrefixScan;
  private readonly rowSums: readonly (Float64Array | MarkedSums | undefined)[];
  private readonly prices: Float64Array;
  private readonly gains: Float64Array;
  private readonly spare: Int32Array;
  private readonly inOrder: Int32Array;

  constructor(
    private readonly model: DenseModel,
    private readonly levels: Levels,
    private readonly family: Family,
  ) {
    const n = model.weights.length;
    this.worth = prefixSums(model.weights);
    const marked =
      family === "prefixes" && isOneOpenLayer(levels)
        ? model.rows.map(({ coefficients }) => new MarkedSums(coefficients))
        : undefined;
    this.scan = marked && new PrefixScan(this.worth, marked);
    this.rowSums =
      marked ??
      model.rows.map(({ coefficients, ranked }) =>
        ranked || family === "prefixes" ? prefixSums(coefficients) : undefined,
      );
    this.prices = new Float64Array(n);
    this.gains = new Float64Array(n);
    this.spare = new Int32Array(n);
    this.inOrder = indexes(n);
  }

  /** The stack of one layer that raises the first `length` variables. */
  prefix(length: number): Stack {
    return { order: this.inOrder, counts: Int32Array.of(length) };
  }

  /** The stack that maximises weight · OWA(x) − duals · rows(x) within the bounds. */
  price(duals: Float64Array, weight: number): Stack {
    const { model, prices, gains } = this;
    prices.fill(0);
    addScaled(gains.fill(0), weight, model.weights);
    model.rows.forEach(({ coefficients, ranked }, i) => {
      if (duals[i] !== 0)
        addScaled(ranked ? gains : prices, ranked ? -duals[i] : duals[i], coefficients);
    });
    if (this.scan) return this.prefix(this.bestPrefix());
    const order = this.family === "sets" ? risingOrder(prices) : this.inOrder.slice();
    const stack = { order, counts: new Int32Array(this.levels.edges.length - 1) };
    this.divide(stack, 0, stack.counts.length, 0, order.length);
    return stack;
  }

  /** What `divide` finds where there is one open layer, in one pass. */
  private bestPrefix(): number {
    const { prices, gains } = this;
    let length = 0;
    for (let k = 0, gain = 0, best = 0; k < prices.length; k++) {
      gain += gains[k] - prices[k] - MARGIN * (Math.abs(gains[k]) + Math.abs(prices[k]));
      if (gain <= best) continue;
      best = gain;
      length = k + 1;
    }
    return length;
  }

  /**
   * Settles layers `first` to `end − 1`, for which only order[from] to order[to − 1] are undecided.
   * The best sets are nested, so the middle layer's set splits the work in two: O(n log n) in all.
   */
  private divide(stack: Stack, first: number, end: number, from: number, to: number): void {
    if (first === end) return;
    const { order, counts } = stack;
    const { prices, gains, spare } = this;
    const { lowest, highest, base } = this.levels;
    const layer = (first + end) >> 1;
    const margin = layer < base ? -MARGIN : MARGIN;

    let rank = from;
    for (let k = from; k < to; k++) if (lowest[order[k]] > layer) rank++;
    let last = -1;
    for (let k = from, gain = 0, best = 0; k < to; k++) {
      const j = order[k];
      if (lowest[j] > layer || highest[j] <= layer) continue;
      gain += gains[rank] - prices[j] - margin * (Math.abs(gains[rank]) + Math.abs(prices[j]));
      rank++;
      if (gain <= best) continue;
      best = gain;
      last = k;
    }

    let split = from;
    let left = 0;
    for (let k = from; k < to; k++) {
      const j = order[k];
      if (lowest[j] > layer || (k <= last && highest[j] > layer)) order[split++] = j;
      else spare[left++] = j;
    }
    order.set(spare.subarray(0, left), split);
    counts[layer] = split;
    this.divide(stack, layer + 1, end, from, split);
    this.divide(stack, first, layer, split, to);
  }

  /**
   * The last stack priced, with its top set cut down to the part that gains most for its size. Where
   * the top layer is endless, a large set of small gains would otherwise always win.
   */
  steepest({ order, counts }: Stack): Stack {
    const top = counts.length - 1;
    const trimmed = counts.slice();
    for (let k = 0, gain = 0, best = 0; k < counts[top]; k++) {
      gain += this.gains[k] - this.prices[order[k]];
      if (gain <= best * (k + 1)) continue;
      best = gain / (k + 1);
      trimmed[top] = k + 1;
    }
    return { order, counts: trimmed };
  }

  /**
   * For a model of one endless layer: the factor nearest to 1 by which the last duals priced can be
   * multiplied so that no set gains (Farley's bound). Undefined if there is none.
   */
  stretch({ order }: Stack): number | undefined {
    const { prices, gains, worth } = this;
    const { weights } = this.model;
    let least = 0;
    let most = Infinity;
    for (let k = 0, cost = 0; k < order.length; k++) {
      cost += prices[order[k]] + (weights[k] - gains[k]);
      if (cost > 0) least = Math.max(least, worth[k + 1] / cost);
      else if (cost < 0) most = Math.min(most, worth[k + 1] / cost);
      else if (worth[k + 1] > 0) return undefined;
    }
    return least <= most ? clamp(1, least, most) : undefined;
  }

  /** Visits the band's layers with the share of its height that each has. */
  private eachLayer(band: Band, visit: (layer: number, share: number) => void): void {
    const { edges } = this.levels;
    for (let t = band.first; t < band.end; t++) {
      visit(t, band.end - band.first === 1 ? 1 : (edges[t + 1] - edges[t]) / band.height);
    }
  }

  /** For each band, the average over its layers of a sum over the layer's set, or minus its complement. */
  private average({ counts }: Stack, sums: Float64Array | MarkedSums): number[] {
    if (sums instanceof MarkedSums) return [sums.at(counts[0])];
    const all = sums[sums.length - 1];
    return this.levels.bands.map((band) => {
      let sum = 0;
      let size = 0;
      this.eachLayer(band, (layer, share) => {
        const part = sums[counts[layer]];
        sum += share * (band.below ? part - all : part);
        size += share * (Math.abs(part) + (band.below ? Math.abs(all) : 0));
      });
      return settle(sum, size);
    });
  }

  /** A row's sums over the stack's sets. Only the entries that `average` reads are filled in. */
  private sumsAlong(
    { order, counts }: Stack,
    coefficients: Float64Array,
    sums: Float64Array,
  ): Float64Array {
    const reach = this.levels.base > 0 ? order.length : counts[0];
    for (let k = 0, sum = 0, size = 0; k < reach; k++) {
      const value = coefficients[order[k]];
      sum += value;
      size += Math.abs(value);
      sums[k + 1] = settle(sum, size);
    }
    return sums;
  }

  slices(stack: Stack): Slice[] {
    const scratch = new Float64Array(this.family === "sets" ? stack.order.length + 1 : 0);
    const rows = this.model.rows.map(({ coefficients }, i) =>
      this.average(stack, this.rowSums[i] ?? this.sumsAlong(stack, coefficients, scratch)),
    );
    return this.average(stack, this.worth).map((value, b) => ({
      value,
      entries: Float64Array.from(rows, (row) => row[b]),
    }));
  }

  /** Adds `amount` of height of the band to x. */
  addTo(x: Float64Array, { order, counts }: Stack, band: Band, amount: number): void {
    if (band.end - band.first === 1 && !band.below) {
      for (let k = counts[band.first] - 1; k >= 0; k--) x[order[k]] += amount;
      return;
    }
    const steps = new Float64Array(x.length + 1);
    this.eachLayer(band, (layer, share) => (steps[counts[layer]] += share * amount));
    let height = 0;
    if (band.below) for (let k = 0; k < x.length; k++) x[order[k]] -= height += steps[k];
    else for (let k = x.length - 1; k >= 0; k--) x[order[k]] += height += steps[k + 1];
  }
}
