/**
 * A primal simplex method for the search's relaxations: a few rows, and columns made on demand. A
 * call into HiGHS costs more than a whole solve here. Its arithmetic is never trusted: a bound is
 * recomputed from the duals by weak duality, and anything doubtful is reported as "unknown".
 */
import {
  BESIDE_LARGEST,
  CERTIFIED,
  HALF_DIGITS,
  LP_TOLERANCE,
  NOISE,
} from "../../../numeric/tolerances.ts";
import type { Steps } from "../../run/clock.ts";
import { DenseInverse } from "./dense-inverse.ts";

/** A variable of  max Σ cost·z  s.t.  Σ entries·z = 0, within bounds. Each row has a slack. */
export interface DenseColumn<Tag> {
  readonly entries: readonly number[];
  readonly cost: number;
  lower: number;
  upper: number;
  /** Its place among the standing columns, or −1 if it was made on demand. */
  readonly index: number;
  readonly tag?: Tag;
}

export interface ColumnSource<Tag> {
  /** A column, with bounds 0 and ∞, for which weight·cost − duals·entries is significantly positive. */
  improving(duals: Float64Array, weight: number): DenseColumn<Tag> | undefined;
}

export interface Basis<Tag> {
  readonly basic: readonly DenseColumn<Tag>[];
  /** The standing columns that rest at their upper bound. */
  readonly atUpper: readonly number[];
}

export type DenseStatus = "optimal" | "infeasible" | "unbounded" | "unknown";

/** The share of its terms within which a reduced cost counts as 0. */
export const REDUCED_COST = CERTIFIED;
const PIVOT = LP_TOLERANCE;
const REFACTOR_EVERY = 100;
const PAUSE_EVERY = 8;
/** The cost of breaking a bound, in units of a typical cost. */
const FIRST_PENALTY = 0.02;
const PENALTY_GROWTH = 4;
const LAST_PENALTY = 100;

export class DenseSimplex<Tag> {
  basic: DenseColumn<Tag>[] = [];
  readonly values: Float64Array;
  /** The standing columns' values; for one in the basis, see `values`. */
  readonly resting: Float64Array;
  readonly duals: Float64Array;
  /** After "optimal", the proven bound and the total size of its terms. */
  bound = Infinity;
  size = 0;
  /** After "unbounded", the ray: this column moves by `direction`, and the basis by −direction·moves. */
  entering: DenseColumn<Tag> | undefined;
  direction = 1;
  readonly moves: Float64Array;

  private readonly inverse: DenseInverse;
  private readonly inBasis: Uint8Array;
  private readonly scratch: Float64Array;
  private readonly norms: Float64Array;
  /** For each standing column, the rows in which it is not 0. */
  private readonly supports: readonly (readonly number[])[];
  private pivots = 0;
  private score = 0;
  private penalty = Infinity;

  /** `standing` starts with the slacks, one for each row. */
  constructor(
    private readonly rows: number,
    readonly standing: readonly DenseColumn<Tag>[],
    private readonly source: ColumnSource<Tag>,
    /** The size of a typical cost. */
    private readonly costSize: number,
  ) {
    this.inverse = new DenseInverse(rows);
    this.values = new Float64Array(rows);
    this.duals = new Float64Array(rows);
    this.moves = new Float64Array(rows);
    this.scratch = new Float64Array(rows);
    this.resting = new Float64Array(standing.length);
    this.inBasis = new Uint8Array(standing.length);
    this.norms = Float64Array.from(standing, ({ entries }) => Math.hypot(...entries) || 1);
    this.supports = standing.map(({ entries }) =>
      [...entries.keys()].filter((i) => entries[i] !== 0),
    );
  }

  snapshot(): Basis<Tag> {
    const atUpper: number[] = [];
    for (const { index, lower, upper } of this.standing) {
      if (!this.inBasis[index] && this.resting[index] === upper && lower < upper)
        atUpper.push(index);
    }
    return { basic: this.basic.slice(), atUpper };
  }

  private refactor(columns: readonly DenseColumn<Tag>[]): boolean {
    // Slacks first: they cost nothing to pivot in while the inverse is still diagonal.
    const isSlack = ({ index }: DenseColumn<Tag>): boolean => index >= 0 && index < this.rows;
    const ordered = columns.filter(isSlack).concat(columns.filter((column) => !isSlack(column)));
    const positions = this.inverse.invert(ordered.map(({ entries }) => entries));
    if (!positions) return false;
    this.basic = ordered.slice();
    this.inBasis.fill(0);
    for (let k = 0; k < ordered.length; k++) {
      this.basic[positions[k]] = ordered[k];
      if (ordered[k].index >= 0) this.inBasis[ordered[k].index] = 1;
    }
    const rest = this.scratch.fill(0);
    for (const { index, entries } of this.standing) {
      if (this.inBasis[index] || this.resting[index] === 0) continue;
      for (const i of this.supports[index]) rest[i] -= entries[i] * this.resting[index];
    }
    this.inverse.times(rest, this.values);
    return true;
  }

  /** Sets the duals of weight · objective − penalty · infeasibility. Returns whether there is any of that. */
  private computeDuals(): boolean {
    const { basic, values, scratch, duals, rows, penalty } = this;
    let broken = false;
    for (let i = 0; i < rows; i++) {
      const margin = NOISE * (1 + Math.abs(values[i]));
      scratch[i] =
        values[i] < basic[i].lower - margin ? 1 : values[i] > basic[i].upper + margin ? -1 : 0;
      broken ||= scratch[i] !== 0;
    }
    if (!broken || penalty < Infinity) {
      for (let i = 0; i < rows; i++)
        scratch[i] = basic[i].cost + (scratch[i] && scratch[i] * penalty);
    }
    this.inverse.timesLeft(scratch, duals);
    let most = 0;
    for (let i = 0; i < rows; i++) most = Math.max(most, Math.abs(duals[i]));
    for (let i = 0; i < rows; i++) if (Math.abs(duals[i]) < BESIDE_LARGEST * most) duals[i] = 0;
    return broken;
  }

  /** Picks a standing column to enter, and adds up the bound that the duals prove for them all. */
  private priceStanding(weight: number): void {
    const { duals, resting, inBasis, standing, supports } = this;
    let bound = 0;
    let size = 0;
    this.entering = undefined;
    this.score = 0;
    for (let index = 0; index < standing.length; index++) {
      const { entries, cost, lower, upper } = standing[index];
      const support = supports[index];
      let reduced = weight * cost;
      let terms = Math.abs(reduced);
      for (let k = 0; k < support.length; k++) {
        const term = duals[support[k]] * entries[support[k]];
        reduced -= term;
        terms += Math.abs(term);
      }
      if (Math.abs(reduced) <= REDUCED_COST * terms) continue;
      const end = reduced > 0 ? upper : lower;
      bound += reduced * end;
      size += terms * Math.abs(end);
      const score = Math.abs(reduced) / this.norms[index];
      if (inBasis[index] || resting[index] === end || score <= this.score) continue;
      this.score = score;
      this.entering = standing[index];
      this.direction = reduced > 0 ? 1 : -1;
    }
    this.bound = bound;
    this.size = size;
  }

  private priceGenerated(weight: number): void {
    const column = this.source.improving(this.duals, weight);
    if (!column) return;
    let reduced = weight * column.cost;
    let square = 0;
    for (let i = 0; i < this.rows; i++) {
      reduced -= this.duals[i] * column.entries[i];
      square += column.entries[i] ** 2;
    }
    if (this.entering && reduced <= this.score * Math.sqrt(square)) return;
    this.entering = column;
    this.direction = 1;
  }

  /** The bound that basic variable i meets when it moves at `rate`; one it breaks stops it on return. */
  private barrier(i: number, rate: number): number {
    const { lower, upper } = this.basic[i];
    const value = this.values[i];
    const margin = NOISE * (1 + Math.abs(value));
    if (rate > 0) return value < lower - margin ? lower : value > upper + margin ? Infinity : upper;
    return value > upper + margin ? upper : value < lower - margin ? -Infinity : lower;
  }

  /** Moves the entering column as far as it can go, with Harris's ratio test. False if that is for ever. */
  private step(entering: DenseColumn<Tag>): boolean {
    const { moves, values, rows, direction, resting } = this;
    this.inverse.times(entering.entries, moves);
    let most = 0;
    for (let i = 0; i < rows; i++) most = Math.max(most, Math.abs(moves[i]));
    let limit = Infinity;
    for (let i = 0; i < rows; i++) {
      const rate = -direction * moves[i];
      if (Math.abs(rate) <= PIVOT * most) continue;
      const reach = (this.barrier(i, rate) - values[i]) / rate + NOISE / 2 / Math.abs(rate);
      if (reach < limit) limit = reach;
    }
    limit = Math.max(limit, 0);

    const start = entering.index >= 0 ? resting[entering.index] : 0;
    const end = direction > 0 ? entering.upper : entering.lower;
    let length = Math.abs(end - start);
    let leaving = -1;
    if (limit < length) {
      for (let i = 0, steepest = PIVOT * most; i < rows; i++) {
        const rate = -direction * moves[i];
        if (Math.abs(rate) <= steepest) continue;
        const reach = (this.barrier(i, rate) - values[i]) / rate;
        if (reach > limit) continue;
        steepest = Math.abs(rate);
        leaving = i;
        length = Math.max(reach, 0);
      }
    }
    if (length === Infinity) return false;

    const stop = leaving < 0 ? end : this.barrier(leaving, -direction * moves[leaving]);
    const { index } = leaving < 0 ? entering : this.basic[leaving];
    for (let i = 0; i < rows; i++) values[i] -= length * direction * moves[i];
    if (index >= 0) resting[index] = stop;
    if (leaving < 0) return true;
    if (index >= 0) this.inBasis[index] = 0;
    if (entering.index >= 0) this.inBasis[entering.index] = 1;
    values[leaving] = start + length * direction;
    this.basic[leaving] = entering;
    this.inverse.pivot(leaving, moves);
    return true;
  }

  private start(from: Basis<Tag> | undefined): boolean {
    for (const { index, lower, upper } of this.standing) {
      this.resting[index] = lower > -Infinity ? lower : upper < Infinity ? upper : 0;
    }
    for (const index of from?.atUpper ?? []) {
      if (this.standing[index].upper < Infinity) this.resting[index] = this.standing[index].upper;
    }
    return (
      (!!from && this.refactor(from.basic)) || this.refactor(this.standing.slice(0, this.rows))
    );
  }

  /** A bound at or below `cutoff` is reported as "optimal" without its solution being finished. */
  *solve(from: Basis<Tag> | undefined, cutoff: number): Steps<DenseStatus> {
    this.penalty = FIRST_PENALTY * this.costSize || Infinity;
    if (!this.start(from)) return "unknown";
    for (let round = 0; round < 3 + this.rows; round++) {
      const status = yield* this.iterate(cutoff);
      if (status) return status;
      if (!this.refactor(this.basic)) break;
    }
    return "unknown";
  }

  /**
   * Breaking a bound first costs a penalty, which keeps the basis near the optimum it came from. The
   * penalty grows while that is not enough, and in the end the objective is set aside.
   */
  private *iterate(cutoff: number): Steps<DenseStatus | undefined> {
    for (let iteration = 0; iteration < REFACTOR_EVERY; iteration++) {
      const broken = this.computeDuals();
      const weight = broken && this.penalty === Infinity ? 0 : 1;
      this.priceStanding(weight);
      this.priceGenerated(weight);
      if (this.entering) {
        if (++this.pivots % PAUSE_EVERY === 0) yield;
        if (this.step(this.entering)) continue;
        if (!broken) return "unbounded";
      } else if (weight === 0) {
        return this.bound < -HALF_DIGITS * this.size ? "infeasible" : "unknown";
      } else if (!broken || this.bound <= cutoff) {
        return Number.isFinite(this.bound) ? "optimal" : "unknown";
      }
      if (weight === 0) return "unknown";
      this.penalty =
        this.penalty < LAST_PENALTY * this.costSize ? PENALTY_GROWTH * this.penalty : Infinity;
    }
    return undefined;
  }
}
