import { largest, powerOfTwo, prefixSums, settle } from "../../../numeric/numbers.ts";
import type { DenseModel } from "../../form/dense.ts";
import { limitOf } from "../../form/model.ts";
import { addColumn, NO_TERMS, type LinearProgram } from "../../form/program.ts";
import type { Instance } from "../../highs/instance.ts";
import type { Levels } from "./levels.ts";
import type { Pricer, Slice } from "./pricing.ts";

/** The prices at which a stack was found. Pricing again gives it back, so it need not be stored. */
export interface Prices {
  readonly duals: Float64Array;
  readonly weight: number;
  readonly steepest?: boolean;
  /** The stack is this prefix, which a scan found. */
  readonly length?: number;
}

interface Origin {
  readonly band: number;
  readonly prices: Prices;
  readonly value: number;
  lastUsed: number;
}

/** Rounds that a column may go unused before it is dropped. */
const PATIENCE = 40;

/**
 * The rows of the master, with no column yet: the model's, less what the base level uses, and for
 * each band of finite height, one that makes its slices add up to that height.
 */
export function masterProgram(model: DenseModel, levels: Levels, unit: number): LinearProgram {
  const level = levels.edges[levels.base];
  const atBase = (values: Float64Array): number =>
    level && level * prefixSums(values)[values.length];
  const program: LinearProgram = { columns: [], rows: [], offset: atBase(model.weights) };
  for (const row of model.rows) {
    const used = atBase(row.coefficients);
    const limit = settle(limitOf(row) - used, Math.abs(used));
    const reach = largest(row.coefficients) * unit;
    program.rows.push({
      ...NO_TERMS,
      lower: row.lower > -Infinity ? limit : -Infinity,
      upper: row.upper < Infinity ? limit : Infinity,
      unit: powerOfTwo(Math.min(Math.abs(limit) || reach, reach * row.coefficients.length)),
    });
  }
  for (const { height } of levels.bands) {
    if (height === Infinity) continue;
    program.rows.push({ ...NO_TERMS, lower: height, upper: height, unit: powerOfTwo(height) });
  }
  // HiGHS takes no model without a column.
  addColumn(program, 1, { lower: 0, upper: 0 });
  return program;
}

/** The slices found so far, as the columns of a warm LP. */
export class Master {
  /** For each band, the row that fixes its height, or −1. */
  readonly heightRows: readonly number[];
  /** One for each column; undefined for those that are not slices. */
  private origins: (Origin | undefined)[] = [undefined];
  private round = 0;
  /** 0 while the master seeks feasibility, then 1. */
  weight = 1;
  /** The objective's constant, which has no part in the search for feasibility. */
  private readonly offset: number;

  constructor(
    readonly instance: Instance,
    private readonly model: DenseModel,
    private readonly levels: Levels,
    private readonly pricer: Pricer,
    private readonly unit: number,
  ) {
    this.offset = instance.program.offset;
    let row = model.rows.length;
    this.heightRows = levels.bands.map(({ height }) => (height < Infinity ? row++ : -1));
  }

  private addColumn(cost: number, entries: Float64Array, origin?: Origin): void {
    // The bound is never reached, but it lets a certificate pass over a vanishing reduced cost.
    const upper = origin ? 2 * this.levels.bands[origin.band].height : Infinity;
    this.instance.addColumn({ cost, lower: 0, upper, entries }, this.unit);
    this.origins.push(origin);
  }

  add(band: number, { value, entries }: Slice, prices: Prices): void {
    const column = new Float64Array(this.instance.program.rows.length);
    column.set(entries);
    if (this.heightRows[band] >= 0) column[this.heightRows[band]] = 1;
    this.addColumn(this.weight * value, column, { band, prices, value, lastUsed: this.round });
  }

  /** Starts with every variable as near the base as it may be, and a slack for each row that breaks. */
  seed(): void {
    const prices = { duals: new Float64Array(this.model.rows.length), weight: 0 };
    const finite = [...this.heightRows.keys()].filter((band) => this.heightRows[band] >= 0);
    const slices = finite.length > 0 ? this.pricer.slices(this.pricer.price(prices.duals, 0)) : [];
    const { rows } = this.instance.program;
    this.model.rows.forEach((_, i) => {
      const used = finite.reduce(
        (sum, b) => sum + this.levels.bands[b].height * slices[b].entries[i],
        0,
      );
      if (used >= rows[i].lower && used <= rows[i].upper) return;
      const entries = new Float64Array(rows.length);
      entries[i] = used < rows[i].lower ? 1 : -1;
      this.addColumn(-1 / this.instance.rowUnits[i], entries);
      this.weight = this.instance.program.offset = 0;
    });
    for (const band of finite) this.add(band, slices[band], prices);
  }

  /** Shuts the slacks and turns to the real objective. */
  endFeasibilityPhase(): void {
    this.weight = 1;
    this.instance.program.offset = this.offset;
    this.origins.forEach((origin, j) => {
      this.instance.program.columns[j].cost = origin?.value ?? 0;
      if (!origin) this.instance.setBounds(j, 0, 0);
    });
    this.instance.passCosts();
  }

  /** Notes which columns a solution uses, and now and then drops those long unused. */
  retire(amounts: Float64Array): void {
    this.round++;
    this.origins.forEach((origin, j) => origin && amounts[j] > 0 && (origin.lastUsed = this.round));
    if (this.round % PATIENCE !== 0) return;
    const basic = this.instance.basis().columns;
    const stale = this.origins.map(
      (origin, j) => !!origin && !basic[j] && this.round - origin.lastUsed > PATIENCE,
    );
    const doomed = [...stale.keys()].filter((j) => stale[j]);
    if (doomed.length > 0) this.instance.deleteColumns(doomed);
    this.origins = this.origins.filter((_, j) => !stale[j]);
  }

  /** A function that writes out the allocation, or the direction, that `amounts` of the columns make. */
  recipe(amounts: Float64Array, direction = false): () => Float64Array {
    const used = this.origins.flatMap((origin, j) =>
      origin && amounts[j] > 0 ? [{ ...origin, amount: amounts[j] }] : [],
    );
    return () => {
      const { edges, base, bands } = this.levels;
      const x = new Float64Array(this.model.lower.length).fill(direction ? 0 : edges[base]);
      for (const prices of new Set(used.map((column) => column.prices))) {
        const best = prices.length
          ? this.pricer.prefix(prices.length)
          : this.pricer.price(prices.duals, prices.weight);
        const stack = prices.steepest ? this.pricer.steepest(best) : best;
        for (const column of used) {
          if (column.prices === prices)
            this.pricer.addTo(x, stack, bands[column.band], column.amount);
        }
      }
      return x;
    };
  }
}
