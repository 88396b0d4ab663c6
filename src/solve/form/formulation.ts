/** The parts that the methods' linear programs share. */
import { settle } from "../../numeric/numbers.ts";
import type { DenseModel } from "./dense.ts";
import { isLinear, type Linear, type Model } from "./model.ts";
import {
  addColumn,
  addRow,
  NO_TERMS,
  plus,
  sparse,
  type LinearProgram,
  type Row,
  type Terms,
} from "./program.ts";
import type { Units } from "./units.ts";

/** A program whose first rows are the model's, and how to read the allocation from its solution. */
export interface Formulation {
  readonly program: LinearProgram;
  readonly allocation: (x: Float64Array) => Float64Array;
  readonly lazy?: readonly LazyTerm[];
}

/** A linear function of the first columns, slopes · x + offset, and its value at the point that it was taken at. */
export interface Piece {
  readonly slopes: Float64Array;
  readonly offset: number;
  readonly value: number;
}

/** A column that may not exceed a concave OWA. The rows that say so are added as they are found to be needed. */
export interface LazyTerm {
  readonly column: number;
  /** The OWA as it is while the ranking at x holds, or far along x if that is a `direction`. */
  readonly pieceAt: (x: Float64Array, direction?: boolean) => Piece;
}

export interface Affine extends Terms {
  readonly offset: number;
}

export function toAffine({ index, value, constant }: Linear): Affine {
  const { indices, values } = sparse(value);
  return { indices: indices.map((k) => index[k]), values, offset: constant };
}

export const columnAlone = (column: number): Affine => ({
  indices: [column],
  values: [1],
  offset: 0,
});

export function affineAt({ indices, values, offset }: Affine, x: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < indices.length; k++) sum += values[k] * x[indices[k]];
  return sum + offset;
}

/** lower ≤ affine ≤ upper. */
export function toRow({ indices, values, offset }: Affine, lower: number, upper: number): Row {
  return { indices, values, lower: lower - offset, upper: upper - offset };
}

/** The variables and the constraints, with no objective. One that is not linear is left free, to be filled in. */
export function plainProgram(model: Model, units: Units): LinearProgram {
  return {
    offset: 0,
    columns: Array.from(model.lower, (lower, j) => ({
      cost: 0,
      lower,
      upper: model.upper[j],
      unit: units.variables[j],
      integer: model.integer[j] === 1,
    })),
    rows: model.constraints.map(({ expression, lower, upper }) =>
      isLinear(expression)
        ? toRow(toAffine(expression.linear), lower, upper)
        : { ...NO_TERMS, lower: -Infinity, upper: Infinity },
    ),
  };
}

/** For a program that starts as `plainProgram`. */
export function inVariables(model: Model, program: LinearProgram): Formulation {
  return { program, allocation: (x) => x.slice(0, model.lower.length) };
}

/** A long value becomes a column of its own, to be repeated cheaply in many rows. */
export function inOwnColumn(program: LinearProgram, value: Affine, unit: number): Affine {
  if (value.indices.length <= 2) return value;
  const column = addColumn(program, unit);
  addRow(program, plus(value, [column, -1]), -value.offset, -value.offset);
  return columnAlone(column);
}

/** Each ranked value in terms of the variables. */
export function outcomeExpressions({ outcomes, weights }: DenseModel): Affine[] {
  if (!outcomes) return Array.from(weights, (_, j) => columnAlone(j));
  return outcomes.rows.map((row, i) => ({ ...sparse(row), offset: outcomes.offsets[i] }));
}

/** The same, each in its own column if it is long. */
export function outcomeColumns(model: DenseModel, units: Units, program: LinearProgram): Affine[] {
  return outcomeExpressions(model).map((outcome) => inOwnColumn(program, outcome, units.outcome));
}

/** Σ factors[i] · expressions[i]. */
export function combine(expressions: readonly Affine[], factor: (i: number) => number): Affine {
  const totals = new Map<number, { sum: number; size: number }>();
  let offset = 0;
  expressions.forEach((expression, i) => {
    const scale = factor(i);
    if (scale === 0) return;
    offset += scale * expression.offset;
    expression.indices.forEach((j, k) => {
      const total = totals.get(j) ?? { sum: 0, size: 0 };
      total.sum += scale * expression.values[k];
      total.size += Math.abs(scale * expression.values[k]);
      totals.set(j, total);
    });
  });
  const values = Array.from(totals.values(), ({ sum, size }) => settle(sum, size));
  return { indices: [...totals.keys()], values, offset };
}

export function addToObjective(program: LinearProgram, { indices, values, offset }: Affine): void {
  indices.forEach((j, k) => (program.columns[j].cost += values[k]));
  program.offset += offset;
}

export const times = (factor: number, affine: Affine): Affine => combine([affine], () => factor);
export const minus = (a: Affine, b: Affine): Affine => combine([a, b], (i) => 1 - 2 * i);
export const sumOf = (parts: readonly Affine[]): Affine => combine(parts, () => 1);
