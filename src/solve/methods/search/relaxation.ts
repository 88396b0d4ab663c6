import { largest } from "../../../numeric/numbers.ts";
import { CANCELLED } from "../../../numeric/tolerances.ts";
import type { DenseModel } from "../../form/dense.ts";
import type { Narrowing } from "../../form/propagate.ts";
import type { Units } from "../../form/units.ts";
import type { Steps } from "../../run/clock.ts";
import { DenseSimplex, type Basis, type DenseStatus } from "./dense-simplex.ts";
import { Envelope, type ExtraRows, type Layer, type LayerColumn } from "./envelope.ts";
import type { Ranks } from "./ranks.ts";

export interface Relaxed {
  readonly status: DenseStatus;
  /** Infinite unless the status is "optimal". */
  readonly bound: number;
  readonly size: number;
  /** The layers in use, smallest set first: the solution's, or for "unbounded" the ray's. */
  readonly layers: readonly { readonly layer: Layer; readonly height: number }[];
  readonly basis: Basis<Layer> | undefined;
}

export const NOT_RELAXED: Relaxed = {
  status: "unknown",
  bound: Infinity,
  size: 0,
  layers: [],
  basis: undefined,
};

/** Solves the envelope for one node after another, each from its parent's basis. */
export class Relaxation {
  private readonly envelope: Envelope;
  private readonly simplex: DenseSimplex<Layer>;
  private applied: Narrowing | undefined;
  private last: Relaxed = NOT_RELAXED;

  constructor(
    private readonly model: DenseModel,
    private readonly units: Units,
    extra: ExtraRows,
  ) {
    this.envelope = new Envelope(model, units, extra);
    this.simplex = new DenseSimplex(
      this.envelope.rows,
      this.envelope.standing,
      this.envelope,
      largest(model.weights),
    );
  }

  private apply(cuts: Narrowing | undefined): void {
    const { envelope, model } = this;
    for (let cut = this.applied; cut; cut = cut.earlier) {
      const holder = envelope.standing[envelope.holders[cut.column]];
      holder.lower = model.lower[cut.column] / envelope.unitOf(cut.column);
      holder.upper = model.upper[cut.column] / envelope.unitOf(cut.column);
    }
    for (let cut = (this.applied = cuts); cut; cut = cut.earlier) {
      const holder = envelope.standing[envelope.holders[cut.column]];
      holder.lower = Math.max(holder.lower, cut.lower / envelope.unitOf(cut.column));
      holder.upper = Math.min(holder.upper, cut.upper / envelope.unitOf(cut.column));
    }
  }

  /** Visits the columns of the last solution, or of its ray, with their amounts. */
  private eachAmount(ray: boolean, visit: (column: LayerColumn, amount: number) => void): void {
    const { basic, values, moves, direction, entering } = this.simplex;
    for (let i = 0; i < basic.length; i++) visit(basic[i], ray ? -direction * moves[i] : values[i]);
    if (ray && entering) visit(entering, direction);
  }

  *solve(
    ranks: Ranks,
    cuts: Narrowing | undefined,
    from: Basis<Layer> | undefined,
    cutoff = -Infinity,
  ): Steps<Relaxed> {
    const { simplex, envelope } = this;
    envelope.pricer.restrict(ranks);
    this.apply(cuts);
    for (const column of from?.basic ?? []) {
      if (column.tag)
        column.upper = envelope.pricer.allows(column.tag.members, column.tag.size) ? Infinity : 0;
    }
    const status = yield* simplex.solve(from, cutoff / this.units.outcome);
    if (status === "unknown") return (this.last = NOT_RELAXED);
    if (status === "infeasible") return (this.last = { ...NOT_RELAXED, status, bound: -Infinity });

    const layers: { layer: Layer; height: number }[] = [];
    this.eachAmount(status === "unbounded", ({ tag, upper }, height) => {
      if (tag && upper > 0 && height > CANCELLED) layers.push({ layer: tag, height });
    });
    layers.sort((a, b) => a.layer.size - b.layer.size);
    const unit = this.units.outcome;
    const [bound, size] =
      status === "optimal" ? [simplex.bound * unit, simplex.size * unit] : [Infinity, 0];
    return (this.last = { status, bound, size, layers, basis: simplex.snapshot() });
  }

  /** The allocation of the last solve, or its ray if it was unbounded. */
  point(): Float64Array {
    const { envelope, model, last } = this;
    const ray = last.status === "unbounded";
    const held = ray ? new Float64Array(envelope.standing.length) : this.simplex.resting.slice();
    this.eachAmount(ray, ({ index }, amount) => index >= 0 && (held[index] = amount));
    if (model.outcomes)
      return this.units.variables.map((unit, j) => unit * held[envelope.holders[j]]);
    const x = new Float64Array(model.lower.length).fill(held[envelope.level] * this.units.outcome);
    for (const { layer, height } of last.layers) {
      const step = height * this.units.outcome;
      for (let j = 0; j < x.length; j++) x[j] += layer.members[j] * step;
    }
    return x;
  }

  /** What raising each ranked value costs, at the duals of the last solve. */
  prices(): Float64Array {
    return this.envelope.pricer.prices.slice();
  }
}
