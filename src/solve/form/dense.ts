/** The view that the fast methods take: one OWA to maximise, under dense rows. */
import { dot, gather, largest } from "../../numeric/numbers.ts";
import { fallingOrder } from "../../numeric/sort.ts";
import { HALF_DIGITS } from "../../numeric/tolerances.ts";
import { isLinear, type Expression, type Linear, type Model, type Ranked } from "./model.ts";

/** lower ≤ coefficients · x ≤ upper. In a `ranked` row, x is sorted from its largest entry down. */
export interface DenseRow {
  readonly coefficients: Float64Array;
  readonly lower: number;
  readonly upper: number;
  readonly ranked: boolean;
}

export interface DenseOutcomes {
  readonly rows: readonly Float64Array[];
  readonly offsets: Float64Array;
}

export interface DenseModel extends Model {
  readonly weights: Float64Array;
  /** One for each constraint. */
  readonly rows: readonly DenseRow[];
  readonly outcomes?: DenseOutcomes;
}

/** A row that is dense already is not copied. */
export function denseValues({ index, value }: Linear, n: number): Float64Array {
  if (index.length === n) return value;
  const dense = new Float64Array(n);
  for (let k = 0; k < index.length; k++) dense[index[k]] = value[k];
  return dense;
}

/** The expression's one OWA, if it has nothing else but a constant, and its weights go by rank. */
export function soleOwa({
  linear,
  ranked,
  counted,
}: Expression): (Ranked & { weights: Float64Array }) | undefined {
  if (counted || ranked.length !== 1 || linear.index.length > 0) return undefined;
  const [{ of, weights }] = ranked;
  return weights instanceof Float64Array ? { of, weights } : undefined;
}

/** How many cells the dense view would have, and how many the model has; undefined if it has no such view. */
export function denseSize(model: Model): { cells: number; given: number } | undefined {
  const { of } = soleOwa(model.objective) ?? {};
  if (!of || model.leastIfUsed || model.objective.linear.constant !== 0) return undefined;
  const n = model.lower.length;
  const rows = [
    ...model.constraints.map(({ expression }) => expression),
    ...(of === "variables" ? [] : of),
  ];
  let given = 0;
  for (const row of rows) {
    if (isLinear(row)) given += row.linear.index.length;
    else if (of === "variables" && soleOwa(row)?.of === of) given += n;
    else return undefined;
  }
  return { cells: n * rows.length, given };
}

/** Undefined if the model has no such view, or if it would have more than `mostCells`. */
export function toDense(model: Model, mostCells = Infinity): DenseModel | undefined {
  const objective = soleOwa(model.objective);
  if (!objective || !((denseSize(model)?.cells ?? NaN) <= mostCells)) return undefined;
  const n = model.lower.length;
  const { of, weights } = objective;
  const rows = model.constraints.map(({ expression, lower, upper }) => ({
    coefficients: soleOwa(expression)?.weights ?? denseValues(expression.linear, n),
    lower: lower - expression.linear.constant,
    upper: upper - expression.linear.constant,
    ranked: !isLinear(expression),
  }));
  if (of === "variables") return { ...model, weights, rows, outcomes: undefined };
  const outcomes = {
    rows: of.map(({ linear }) => denseValues(linear, n)),
    offsets: Float64Array.from(of, ({ linear }) => linear.constant),
  };
  return { ...model, weights, rows, outcomes };
}

export function hasRankedRows({ rows }: DenseModel): boolean {
  return rows.some((row) => row.ranked);
}

/**
 * Sums over sets of variables lose a row's smallest coefficients beside its largest. That matters
 * when a variable with such a coefficient can run far below 0, and then only forms in x itself will do.
 */
export function defeatsSums({ rows, lower, outcomes }: DenseModel): boolean {
  if (outcomes || !lower.some((bound) => bound < 0)) return false;
  return rows.some(({ coefficients }) => {
    const lost = HALF_DIGITS * largest(coefficients);
    return coefficients.some((value, j) => value !== 0 && Math.abs(value) < lost && lower[j] < 0);
  });
}

/** The values that are ranked: the outcomes at x, or x itself. */
export function outcomesAt({ outcomes }: DenseModel, x: Float64Array): Float64Array {
  return outcomes ? outcomes.offsets.map((offset, i) => offset + dot(outcomes.rows[i], x)) : x;
}

/** Values that are in order already are not copied. */
export function sortedDown(values: Float64Array): Float64Array {
  for (let k = 1; k < values.length; k++) {
    if (values[k] > values[k - 1]) return gather(values, fallingOrder(values));
  }
  return values;
}
