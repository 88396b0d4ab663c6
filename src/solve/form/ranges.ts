/** Ranges that follow from the bounds and from one linear constraint at a time. */
import { fallingOrder } from "../../numeric/sort.ts";
import { TYPED } from "../../numeric/tolerances.ts";
import { weightsInOrder, weightSigns } from "../../owa/rank-weights.ts";
import { sortedDown } from "./dense.ts";
import {
  isLinear,
  type Expression,
  type Linear,
  type Model,
  type Ranked,
  type Values,
} from "./model.ts";

export interface Ranges {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Narrows each variable to what `side · row ≤ limit` leaves it. */
function narrow(
  { lower, upper }: Ranges,
  { index, value: row }: Linear,
  side: number,
  limit: number,
): void {
  let least = 0;
  let size = Math.abs(limit);
  let open = -1;
  for (let k = 0; k < index.length; k++) {
    const value = side * row[k];
    const term = value === 0 ? 0 : value * (value > 0 ? lower[index[k]] : upper[index[k]]);
    if (term > -Infinity) {
      least += term;
      size += Math.abs(term);
    } else if (open >= 0) return;
    else open = k;
  }
  const room = limit - least + TYPED * size;
  for (let k = 0; k < index.length; k++) {
    const j = index[k];
    const value = side * row[k];
    if (value === 0 || (open >= 0 && k !== open)) continue;
    const from = k === open ? 0 : value > 0 ? lower[j] : upper[j];
    if (value > 0) upper[j] = Math.min(upper[j], from + room / value);
    else lower[j] = Math.max(lower[j], from + room / value);
  }
}

export function impliedRanges(model: Model): Ranges {
  const ranges = { lower: model.lower.slice(), upper: model.upper.slice() };
  model.leastIfUsed?.forEach(
    (least, j) => least > 0 && (ranges.lower[j] = Math.max(ranges.lower[j], 0)),
  );
  for (const { expression, lower, upper } of model.constraints) {
    if (!isLinear(expression)) continue;
    const { linear } = expression;
    if (upper < Infinity) narrow(ranges, linear, 1, upper - linear.constant);
    if (lower > -Infinity) narrow(ranges, linear, -1, linear.constant - lower);
  }
  return ranges;
}

/** A loose bound on an OWA: the k-th largest lies between the k-th largest ends of the ranges. */
export function boundFromRanges(weights: Float64Array, { lower, upper }: Ranges): number {
  const [least, most] = [sortedDown(lower), sortedDown(upper)];
  return weights.reduce((sum, w, k) => (w === 0 ? sum : sum + w * (w > 0 ? most[k] : least[k])), 0);
}

/** The ranges of expressions, given those of the variables and any that are known to be narrower. */
export class RangeFinder {
  constructor(
    readonly variables: Ranges,
    private readonly known = new Map<Values, Ranges>(),
  ) {}

  ofValues(of: Values): Ranges {
    if (of === "variables") return this.variables;
    const ends = (side: number): Float64Array =>
      Float64Array.from(of, (each) => side * this.most(each, side));
    const ranges = this.known.get(of) ?? { lower: ends(-1), upper: ends(1) };
    this.known.set(of, ranges);
    return ranges;
  }

  private mostRanked({ of, weights }: Ranked, side: number): number {
    const ranges = this.ofValues(of);
    if (weights instanceof Float64Array)
      return boundFromRanges(side > 0 ? weights : weights.map((weight) => -weight), ranges);
    const { positive, negative } = weightSigns(weights);
    if (positive && negative) return Infinity;
    const ends = positive === side > 0 ? ranges.upper : ranges.lower;
    const order = fallingOrder(ends);
    return weightsInOrder(weights, order).reduce(
      (sum, w, k) => sum + (w && side * w * ends[order[k]]),
      0,
    );
  }

  /** No value of side · expression is above this. */
  most({ linear, ranked, counted }: Expression, side = 1): number {
    const { lower, upper } = this.variables;
    let sum = side * linear.constant;
    for (let k = 0; k < linear.index.length; k++) {
      const value = side * linear.value[k];
      if (value !== 0) sum += value * (value > 0 ? upper : lower)[linear.index[k]];
    }
    for (const term of ranked) sum += this.mostRanked(term, side);
    for (const value of counted?.value ?? []) sum += Math.max(0, side * value);
    return Number.isNaN(sum) ? Infinity : sum;
  }
}
