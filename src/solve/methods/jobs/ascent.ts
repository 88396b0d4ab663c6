import { addScaled, dot } from "../../../numeric/numbers.ts";

/** The share of the last direction that is kept, which damps the zigzag. */
const MOMENTUM = 0.85;

/** Subgradient ascent on a Lagrangian bound, with Polyak's step, which is halved when the bound stalls. */
export class Ascent {
  best = -Infinity;
  readonly bestAt: Float64Array;
  private readonly direction: Float64Array;
  private idle = 0;

  /** `at` is moved in place. It gives up after `halvings` spells of `patience` steps without a gain. */
  constructor(
    readonly at: Float64Array,
    private readonly patience: number,
    private halvings: number,
    private share = 1,
  ) {
    this.bestAt = at.slice();
    this.direction = new Float64Array(at.length);
  }

  /** Takes the bound at the present point, and says whether it is the best so far. */
  record(bound: number): boolean {
    if (!(bound > this.best)) return false;
    if (bound - this.best > 1e-9 * Math.abs(bound)) this.idle = -1;
    this.best = bound;
    this.bestAt.set(this.at);
    return true;
  }

  /** Steps so as to gain `wanted`. False when there is no point in going on. */
  advance(gradient: Float64Array, wanted: number): boolean {
    const { direction } = this;
    if (++this.idle >= this.patience) {
      if (--this.halvings <= 0) return false;
      this.share /= 2;
      this.idle = 0;
    }
    const steepness = dot(gradient, gradient);
    if (steepness === 0) return false;
    for (let i = 0; i < direction.length; i++) direction[i] = MOMENTUM * direction[i] + gradient[i];
    const length = Math.max(steepness, dot(direction, direction));
    addScaled(this.at, (this.share * wanted) / length, direction);
    return true;
  }
}
