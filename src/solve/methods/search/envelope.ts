/**
 * The search's relaxation. The ranked values are a common level plus layers, each raising a set S:
 *   max W(n)·level + Σ W(|S|)·h[S]  s.t. the model's rows and bounds at y = level + Σ h[S]·1_S.
 * A true allocation has nested sets. Allowing any gives the concave envelope of the OWA, and needs
 * no big-M. A node of the search only limits which sets of each size there are.
 */
import { largest, powerOfTwo, prefixSums } from "../../../numeric/numbers.ts";
import type { DenseModel } from "../../form/dense.ts";
import type { Ranges } from "../../form/ranges.ts";
import type { Units } from "../../form/units.ts";
import { REDUCED_COST, type ColumnSource, type DenseColumn } from "./dense-simplex.ts";
import { SetPricer } from "./set-pricing.ts";

export interface Layer {
  readonly size: number;
  readonly members: Uint8Array;
}

export type LayerColumn = DenseColumn<Layer>;

interface Sides {
  readonly lower: number;
  readonly upper: number;
}

/** The relaxation's rows beyond the model's own. */
export interface ExtraRows {
  /** No value is below this. */
  readonly floor: number;
  /**
   * Caps, rising. A value is in tier t if caps[t] is the least of them that it cannot exceed. The
   * level and the layers that hold any value of tier t or lower are together at most caps[t] high.
   */
  readonly caps: readonly number[];
  readonly tiers: Int32Array;
  /** The values with a row of their own: every outcome, and variables that the caps do not cover. */
  readonly items: readonly number[];
}

/** Each tier costs a row and a pass of pricing. */
const MOST_TIERS = 64;

export function extraRows(model: DenseModel, ranges: Ranges, branchesOnWhole: boolean): ExtraRows {
  const floor = ranges.lower.reduce((a, b) => Math.min(a, b));
  const ceiling = ranges.upper.reduce((a, b) => Math.max(a, b));
  // A cap that a variable's rows already imply adds little.
  const own = ranges.upper.map((upper, i) =>
    model.outcomes || upper === model.upper[i] ? upper : ceiling,
  );
  const distinct = [...new Set(own.filter(Number.isFinite))].sort((a, b) => b - a);
  const caps = distinct
    .filter((_, k) => k % Math.ceil(distinct.length / MOST_TIERS) === 0)
    .reverse();
  const tiers = Int32Array.from(own, (upper) => caps.filter((cap) => cap < upper).length);
  const items = [...model.weights.keys()].filter(
    (i) =>
      model.outcomes ||
      (branchesOnWhole && model.integer[i]) ||
      model.lower[i] > floor ||
      own[i] < (caps[tiers[i]] ?? Infinity),
  );
  return { floor, caps, tiers, items };
}

/** The relaxation's columns, scaled so that the ranked values are in units of `units.outcome`. */
export class Envelope implements ColumnSource<Layer> {
  readonly rows: number;
  readonly standing: LayerColumn[] = [];
  readonly pricer: SetPricer;
  /** The standing column of the common level. */
  readonly level: number;
  /** For each variable, the standing column that holds its value, or −1. */
  readonly holders: Int32Array;

  private readonly worth: Float64Array;
  /** The plain rows that the ranked values enter directly, scaled. */
  private readonly direct: { readonly row: number; readonly coefficients: Float64Array }[] = [];
  /** The rows that depend on a layer's size alone, as scaled prefix sums. */
  private readonly bySize: { readonly row: number; readonly sums: Float64Array }[] = [];
  private readonly ownRows: Int32Array;
  private readonly firstCapRow: number;
  private readonly gains: Float64Array;

  constructor(
    private readonly model: DenseModel,
    private readonly units: Units,
    private readonly extra: ExtraRows,
  ) {
    const n = model.weights.length;
    const unit = units.outcome;
    this.worth = prefixSums(model.weights);
    this.pricer = new SetPricer(n);
    this.gains = new Float64Array(n);
    this.ownRows = new Int32Array(n).fill(-1);
    this.holders = new Int32Array(model.lower.length).fill(-1);

    const sides: Sides[] = [];
    const rowUnits = model.rows.map(({ coefficients, lower, upper, ranked }, row) => {
      const sized = coefficients.map(
        (value, j) => value * (model.outcomes ? units.variables[j] : unit),
      );
      const rowUnit = powerOfTwo(largest(sized));
      const scaled = sized.map((value) => value / rowUnit);
      if (ranked) this.bySize.push({ row, sums: prefixSums(scaled) });
      else if (!model.outcomes) this.direct.push({ row, coefficients: scaled });
      sides.push({ lower: lower / rowUnit, upper: upper / rowUnit });
      return rowUnit;
    });
    for (const i of extra.items) {
      const offset = model.outcomes?.offsets[i];
      const [lower, upper] =
        offset === undefined ? [model.lower[i], model.upper[i]] : [offset, offset];
      this.ownRows[i] = sides.push({ lower: lower / unit, upper: upper / unit }) - 1;
      if (!model.outcomes) this.holders[i] = this.ownRows[i];
    }
    this.firstCapRow = sides.length;
    for (const cap of extra.caps) sides.push({ lower: -Infinity, upper: cap / unit });

    this.rows = sides.length;
    sides.forEach((side, row) =>
      this.addStanding(
        sides.map((_, i) => (i === row ? -1 : 0)),
        0,
        side,
      ),
    );
    const everyone = this.column({ size: n, members: new Uint8Array(n).fill(1) });
    this.level = this.addStanding(everyone.entries, everyone.cost, {
      lower: extra.floor / unit,
      upper: Infinity,
    });
    if (model.outcomes) this.addVariables(model.outcomes.rows, rowUnits);
  }

  private addStanding(entries: readonly number[], cost: number, { lower, upper }: Sides): number {
    const index = this.standing.length;
    this.standing.push({
      entries: Array.from(Float64Array.from(entries)),
      cost,
      lower,
      upper,
      index,
      tag: undefined,
    });
    return index;
  }

  private addVariables(outcomes: readonly Float64Array[], rowUnits: readonly number[]): void {
    const { model, units } = this;
    units.variables.forEach((unit, j) => {
      const entries = new Array<number>(this.rows).fill(0);
      model.rows.forEach(
        ({ coefficients }, i) => (entries[i] = (coefficients[j] * unit) / rowUnits[i]),
      );
      outcomes.forEach((row, i) => (entries[this.ownRows[i]] = (-row[j] * unit) / units.outcome));
      this.holders[j] = this.addStanding(entries, 0, {
        lower: model.lower[j] / unit,
        upper: model.upper[j] / unit,
      });
    });
  }

  /** The unit in which a variable's holder keeps it. */
  unitOf(j: number): number {
    return this.model.outcomes ? this.units.variables[j] : this.units.outcome;
  }

  private column(layer: Layer): LayerColumn {
    const { size, members } = layer;
    const entries: number[] = [];
    for (let row = 0; row < this.rows; row++) entries.push(-0);
    for (const { row, coefficients } of this.direct) {
      let sum = 0;
      for (let i = 0; i < members.length; i++) sum += members[i] * coefficients[i];
      entries[row] = sum;
    }
    for (const { row, sums } of this.bySize) entries[row] = sums[size];
    let tier = this.extra.caps.length;
    for (let i = 0; i < members.length; i++) {
      if (!members[i]) continue;
      if (this.ownRows[i] >= 0) entries[this.ownRows[i]] = 1;
      tier = Math.min(tier, this.extra.tiers[i]);
    }
    entries.fill(1, this.firstCapRow + tier);
    return { entries, cost: this.worth[size], lower: 0, upper: Infinity, index: -1, tag: layer };
  }

  /** Every term is shaded against the set, so only a gain beyond rounding shows as one. */
  improving(duals: Float64Array, weight: number): LayerColumn | undefined {
    const { pricer, gains, worth, ownRows } = this;
    const { prices, costs } = pricer;
    const n = prices.length;
    for (let i = 0; i < n; i++) {
      const price = ownRows[i] < 0 ? 0 : duals[ownRows[i]];
      prices[i] = price + REDUCED_COST * Math.abs(price);
      gains[i] = weight * (worth[i] - REDUCED_COST * Math.abs(worth[i]));
    }
    for (const { row, coefficients } of this.direct) shade(prices, duals[row], coefficients, 1);
    for (const { row, sums } of this.bySize) shade(gains, duals[row], sums, -1);
    pricer.sort();

    // A lower tier allows more sets, so a tier needs pricing only if the one below it pays more.
    const { caps, tiers } = this.extra;
    let chosen: Layer | undefined;
    for (let tier = caps.length, toll = 0, best = 0; tier >= 0; tier--) {
      const dual = tier > 0 ? duals[this.firstCapRow + tier - 1] : 0;
      if (tier === 0 || dual > 0) {
        pricer.price(tiers, tier);
        let size = 0;
        for (let k = 1; k < n; k++) {
          const gain = gains[k] - costs[k] - toll;
          if (gain <= 0 || gain * gain <= best * k) continue;
          best = (gain * gain) / k;
          size = k;
        }
        if (size > 0) chosen = { size, members: pricer.members(size) };
      }
      toll += dual + REDUCED_COST * Math.abs(dual);
    }
    return chosen && this.column(chosen);
  }
}

function shade(target: Float64Array, dual: number, values: Float64Array, side: number): void {
  if (dual === 0) return;
  for (let i = 0; i < target.length; i++) {
    const term = dual * values[i];
    target[i] += side * (term + REDUCED_COST * Math.abs(term));
  }
}
