import { variableCount, type Constraint, type Problem } from "../../model/problem.ts";
import { dot, gather, largest, negated, tied } from "../../numeric/numbers.ts";
import { fallingOrder } from "../../numeric/sort.ts";

/** lower ≤ coefficients · x ≤ upper, with one side infinite unless they are equal. */
export interface ModelRow {
  readonly coefficients: Float64Array;
  readonly lower: number;
  readonly upper: number;
  readonly ranked: boolean;
}

export interface Outcomes {
  readonly rows: readonly Float64Array[];
  readonly offsets: Float64Array;
}

/** The form that every method works on: always a maximum, in typed arrays, in the user's units. */
export interface Model {
  /** −1 if the weights were negated to turn a minimum into a maximum. */
  readonly sign: 1 | -1;
  readonly weights: Float64Array;
  readonly rows: readonly ModelRow[];
  /** Rounded inwards for whole-number variables, which can leave lower above upper. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly integer: Uint8Array;
  readonly hasIntegers: boolean;
  readonly outcomes?: Outcomes;
  /** What was taken out of the outcomes, to be added to the value when it is reported. */
  readonly constant: number;
}

function toRow({ coefficients, relation, limit, ranked = false }: Constraint): ModelRow {
  return {
    coefficients: new Float64Array(coefficients),
    lower: relation === "<=" ? -Infinity : limit,
    upper: relation === ">=" ? Infinity : limit,
    // Equal coefficients give the same total in any order.
    ranked: ranked && coefficients.some((value) => value !== coefficients[0]),
  };
}

function roundBound(bound: number, inwards: (value: number) => number): number {
  return (tied(bound, Math.round(bound)) ? Math.round(bound) : inwards(bound)) + 0;
}

export function toModel(problem: Problem): Model {
  const n = variableCount(problem);
  const lower = new Float64Array(n);
  const upper = new Float64Array(n).fill(Infinity);
  const integer = new Uint8Array(n);
  problem.variables?.forEach((variable, j) => {
    lower[j] = variable.lower === null ? -Infinity : (variable.lower ?? 0);
    upper[j] = variable.upper ?? Infinity;
    // Validation lets bounds cross by rounding alone.
    lower[j] = Math.min(lower[j], upper[j]);
    if (!variable.integer) return;
    integer[j] = 1;
    lower[j] = roundBound(lower[j], Math.ceil);
    upper[j] = roundBound(upper[j], Math.floor);
  });
  const weights = new Float64Array(problem.weights);
  return {
    sign: problem.sense === "max" ? 1 : -1,
    weights: problem.sense === "max" ? weights : negated(weights),
    rows: problem.constraints.map(toRow),
    lower,
    upper,
    integer,
    hasIntegers: integer.includes(1),
    constant: 0,
    outcomes: problem.outcomes && {
      rows: problem.outcomes.map((outcome) => new Float64Array(outcome.coefficients)),
      offsets: Float64Array.from(problem.outcomes, (outcome) => outcome.offset ?? 0),
    },
  };
}

export function hasRankedRows({ rows }: Model): boolean {
  return rows.some((row) => row.ranked);
}

/**
 * Sums over sets of variables lose a row's smallest coefficients beside its largest. That matters
 * when a variable with such a coefficient can run far below 0, and then only forms in x itself will do.
 */
export function defeatsSums({ rows, lower, outcomes }: Model): boolean {
  if (outcomes || !lower.some((bound) => bound < 0)) return false;
  return rows.some(({ coefficients }) => {
    const lost = 1e-8 * largest(coefficients);
    return coefficients.some((value, j) => value !== 0 && Math.abs(value) < lost && lower[j] < 0);
  });
}

export function limitOf(row: ModelRow): number {
  return row.upper < Infinity ? row.upper : row.lower;
}

/** The values that are ranked: the outcomes at x, or x itself. */
export function outcomesAt({ outcomes }: Model, x: Float64Array): Float64Array {
  return outcomes ? outcomes.offsets.map((offset, i) => offset + dot(outcomes.rows[i], x)) : x;
}

export function sortedDown(values: Float64Array): Float64Array {
  return gather(values, fallingOrder(values));
}

export function withoutIntegers(model: Model): Model {
  return { ...model, integer: new Uint8Array(model.integer.length), hasIntegers: false };
}

/** The directions in which a feasible point can move for ever, and how the value then changes. */
export function recessionModel(model: Model): Model {
  const side = (bound: number): number => (Number.isFinite(bound) ? 0 : bound);
  return {
    ...withoutIntegers(model),
    rows: model.rows.map((row) => ({ ...row, lower: side(row.lower), upper: side(row.upper) })),
    lower: model.lower.map(side),
    upper: model.upper.map(side),
    outcomes: model.outcomes && { ...model.outcomes, offsets: model.outcomes.offsets.map(() => 0) },
  };
}
