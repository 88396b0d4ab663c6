import { Evaluator } from "../form/evaluate.ts";
import {
  countOf,
  fromRanked,
  type Expression,
  type Model,
  type ModelConstraint,
  type Values,
} from "../form/model.ts";
import { shortDecimal, SOLVER } from "../proof/clean.ts";

/** What is to be made as good as it can be, worst first. */
export interface Fairness {
  readonly values: Values;
  /** 1 if more is better, and −1 if less is. */
  readonly side: 1 | -1;
  /** Hears of each fairer allocation, in the user's order, and whether it is the fairest. */
  readonly onAllocation: (x: Float64Array, last: boolean) => void;
}

/** The sum of the `count` worst values, signed so that more is better. */
export function sumOfWorst(
  model: Model,
  { values, side }: Pick<Fairness, "values" | "side">,
  count: number,
): Expression {
  const n = countOf(model, values);
  const weights = new Float64Array(n).fill(side, side > 0 ? n - count : 0, side > 0 ? n : count);
  return fromRanked(values, weights);
}

/** Rounding in a value that a solver reached, as a share of its terms. */
const REACHED = 1e-13;

/** That the expression be no less than it is at x. Unless that is a round number, rounding is allowed for. */
export function noWorseThanAt(
  model: Model,
  expression: Expression,
  x: Float64Array,
): ModelConstraint {
  const blur = x.map((value, j) => (model.integer[j] ? Number.EPSILON : REACHED) * Math.abs(value));
  const { value, noise } = new Evaluator(x, blur).measure(expression);
  const short = Number(value.toPrecision(10));
  const isRound =
    Number.isInteger(value) ||
    (shortDecimal(value, SOLVER) === short && Math.abs(short - value) <= noise);
  return {
    expression,
    lower: isRound ? shortDecimal(value, SOLVER) : value - noise,
    upper: Infinity,
  };
}
