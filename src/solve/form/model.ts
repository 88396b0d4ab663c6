/** The one model inside: sparse rows, and OWAs as expressions that can stand anywhere. */
import { scaledWeights, type RankWeights } from "../../owa/rank-weights.ts";

/** constant + Σ value[k] · x[index[k]]. The indexes rise, so a row that has them all is dense. */
export interface Linear {
  readonly index: Int32Array;
  readonly value: Float64Array;
  readonly constant: number;
}

export type Values = "variables" | readonly Expression[];

/** An OWA of the variables, or of expressions that may hold OWAs themselves. */
export interface Ranked {
  readonly of: Values;
  readonly weights: RankWeights;
}

/** The sum of its parts. */
export interface Expression {
  readonly linear: Linear;
  readonly ranked: readonly Ranked[];
  /** Each value counts if its variable is not 0. */
  readonly counted?: Linear;
}

/** lower ≤ expression ≤ upper, with one side infinite unless they are equal. */
export interface ModelConstraint {
  readonly expression: Expression;
  readonly lower: number;
  readonly upper: number;
}

export interface Domains {
  /** Rounded inwards for whole-number variables, which can leave lower above upper. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Uint8Array;
  readonly hasIntegers: boolean;
  /** A variable whose entry is above 0 is either 0 or at least that. */
  readonly leastIfUsed?: Float64Array;
}

/** `count` of the first variables are chosen. Each row has an entry for each of those. */
export interface Choice {
  readonly rows: readonly Float64Array[];
  readonly count: number;
}

/** Always a maximum, in the user's units. */
export interface Model extends Domains {
  /** −1 if the objective was negated to turn a minimum into a maximum. */
  readonly sign: 1 | -1;
  readonly objective: Expression;
  /** What was taken out of the objective, to be added to the value when it is reported. */
  readonly constant: number;
  readonly constraints: readonly ModelConstraint[];
  /** The table behind a problem with `choose`, without which the rest is only a relaxation. See `choice.ts`. */
  readonly choice?: Choice;
}

const NO_RANKED: readonly Ranked[] = [];
export const NOTHING: Linear = { index: new Int32Array(), value: new Float64Array(), constant: 0 };

export const fromLinear = (linear: Linear): Expression => ({ linear, ranked: NO_RANKED });
export const fromRanked = (of: Values, weights: RankWeights): Expression => ({
  linear: NOTHING,
  ranked: [{ of, weights }],
});

export const variableAlone = (j: number): Expression =>
  fromLinear({ index: Int32Array.of(j), value: Float64Array.of(1), constant: 0 });

export const isLinear = ({ ranked, counted }: Expression): boolean =>
  ranked.length === 0 && !counted;

/** Whether some variable is whole, counted or has a least amount. The value then has no slopes. */
export function isDiscrete({ hasIntegers, leastIfUsed, constraints, objective }: Model): boolean {
  const counts = objective.counted ?? constraints.some(({ expression }) => expression.counted);
  return hasIntegers || !!leastIfUsed || !!counts;
}

export function limitOf({
  lower,
  upper,
}: {
  readonly lower: number;
  readonly upper: number;
}): number {
  return upper < Infinity ? upper : lower;
}

export function countOf({ lower }: Model, of: Values): number {
  return of === "variables" ? lower.length : of.length;
}

export function expressionsOf({ objective, constraints }: Model): Expression[] {
  return [objective, ...constraints.map(({ expression }) => expression)];
}

export function scaledExpression(
  { linear, ranked, counted }: Expression,
  factor: number,
): Expression {
  const scaled = ({ index, value, constant }: Linear): Linear => ({
    index,
    value: value.map((each) => factor * each + 0),
    constant: factor * constant + 0,
  });
  return {
    linear: scaled(linear),
    ranked: ranked.map(({ of, weights }) => ({ of, weights: scaledWeights(weights, factor) })),
    counted: counted && scaled(counted),
  };
}

/** Visits each list of ranked values once, the innermost first. */
export function eachValues(expressions: readonly Expression[], visit: (of: Values) => void): void {
  const seen = new Set<Values>();
  const walk = ({ ranked }: Expression): void => {
    for (const { of } of ranked) {
      if (seen.has(of)) continue;
      seen.add(of);
      if (of !== "variables") of.forEach(walk);
      visit(of);
    }
  };
  expressions.forEach(walk);
}

export function withoutIntegers<M extends Model>(model: M): M {
  return { ...model, integer: new Uint8Array(model.integer.length), hasIntegers: false };
}

/** The directions in which a feasible point can move for ever, and how the value then changes. */
export function recessionModel(model: Model): Model {
  const side = (bound: number): number => (Number.isFinite(bound) ? 0 : bound);
  const lists = new Map<Values, Values>();
  const slopeOf = ({ linear, ranked }: Expression): Expression => ({
    linear: { ...linear, constant: 0 },
    ranked: ranked.map(({ of, weights }) => ({ of: lists.get(of) ?? of, weights })),
  });
  eachValues(expressionsOf(model), (of) => of !== "variables" && lists.set(of, of.map(slopeOf)));
  return {
    sign: model.sign,
    lower: model.lower.map(side),
    upper: model.upper.map(side),
    integer: new Uint8Array(model.integer.length),
    hasIntegers: false,
    objective: slopeOf(model.objective),
    constant: 0,
    constraints: model.constraints.map(({ expression, lower, upper }) => ({
      expression: slopeOf(expression),
      lower: side(lower),
      upper: side(upper),
    })),
  };
}
