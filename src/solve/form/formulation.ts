/** The parts that the methods' linear programs share. */
import {
  addColumn,
  addRow,
  NO_TERMS,
  plus,
  sparse,
  type LinearProgram,
  type Terms,
} from "./program.ts";
import type { Model } from "./dense.ts";
import { settle } from "../../numeric/numbers.ts";
import type { Units } from "./units.ts";

/** A program whose first rows are the model's, and how to read the allocation from its solution. */
export interface Formulation {
  readonly program: LinearProgram;
  readonly allocation: (x: Float64Array) => Float64Array;
}

export interface Expression extends Terms {
  readonly offset: number;
}

/** The variables and the rows, with no objective. A ranked row is left free, to be filled in. */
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
    rows: model.rows.map(({ coefficients, lower, upper, ranked }) =>
      ranked
        ? { ...NO_TERMS, lower: -Infinity, upper: Infinity }
        : { ...sparse(coefficients), lower, upper },
    ),
  };
}

/** For a program that starts as `plainProgram`. */
export function inVariables(model: Model, program: LinearProgram): Formulation {
  return { program, allocation: (x) => x.slice(0, model.lower.length) };
}

/** Each ranked value in terms of the variables. */
export function outcomeExpressions({ outcomes, weights }: Model): Expression[] {
  if (!outcomes) return Array.from(weights, (_, j) => ({ indices: [j], values: [1], offset: 0 }));
  return outcomes.rows.map((row, i) => ({ ...sparse(row), offset: outcomes.offsets[i] }));
}

/** The same, but a long outcome becomes a column of its own, to be repeated cheaply in many rows. */
export function outcomeColumns(model: Model, units: Units, program: LinearProgram): Expression[] {
  return outcomeExpressions(model).map((outcome) => {
    if (outcome.indices.length <= 2) return outcome;
    const column = addColumn(program, units.outcome);
    addRow(program, plus(outcome, [column, -1]), -outcome.offset, -outcome.offset);
    return { indices: [column], values: [1], offset: 0 };
  });
}

/** Σ factors[i] · expressions[i]. */
export function combine(
  expressions: readonly Expression[],
  factor: (i: number) => number,
): Expression {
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

export function addToObjective(
  program: LinearProgram,
  { indices, values, offset }: Expression,
): void {
  indices.forEach((j, k) => (program.columns[j].cost += values[k]));
  program.offset += offset;
}
