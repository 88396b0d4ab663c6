import { powerOfTwo } from "../../numeric/numbers.ts";

export interface Column {
  cost: number;
  lower: number;
  upper: number;
  /** The size that its value is expected to have: a power of two. */
  readonly unit: number;
  readonly integer?: boolean;
  /** Its coefficients in the first rows, for a column that is added after them. */
  readonly entries?: Float64Array;
}

/** Σ values[k] · x[indices[k]], with no index repeated. */
export interface Terms {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

export interface Row extends Terms {
  readonly lower: number;
  readonly upper: number;
  /** The size that its total is expected to have, for a row whose columns come later. */
  readonly unit?: number;
  /** A miss that is only rounding in terms that were moved into its limits. */
  readonly rounding?: number;
}

/** max offset + Σ cost · x, within the rows and the columns' bounds, in the user's units. */
export interface LinearProgram {
  readonly columns: Column[];
  readonly rows: Row[];
  offset: number;
}

export interface Optimum {
  readonly status: "optimal";
  readonly x: Float64Array;
  readonly value: number;
  /** The total size of the terms of `value`. */
  readonly size: number;
  /** No solution is worth more. */
  readonly bound: number;
  /** For each row, the change in value per unit of limit. */
  readonly duals: Float64Array;
}

export type Solution =
  | Optimum
  | { readonly status: "infeasible" }
  | { readonly status: "unbounded"; readonly ray: Float64Array };

export function sparse(dense: ArrayLike<number>): { indices: number[]; values: number[] } {
  const indices: number[] = [];
  const values: number[] = [];
  for (let j = 0; j < dense.length; j++) {
    if (dense[j] === 0) continue;
    indices.push(j);
    values.push(dense[j]);
  }
  return { indices, values };
}

/** The terms with more of them, each given as [column, coefficient]. */
export function plus(terms: Terms, ...more: (readonly [number, number])[]): Terms {
  return {
    indices: [...terms.indices, ...more.map(([index]) => index)],
    values: [...terms.values, ...more.map(([, value]) => value)],
  };
}

/** The middle of a range of sizes on a log scale, but never so low that noise at its foot counts. */
export function middleOf(least: number, most: number): number {
  return powerOfTwo(Math.max(Math.sqrt(least) * Math.sqrt(most), most / 2 ** 13));
}

/** The same for the values that are not 0; 1 if there are none. */
export function middleSize(values: readonly number[]): number {
  let least = Infinity;
  let most = 0;
  for (const value of values) {
    const size = Math.abs(value);
    if (size > 0 && size < least) least = size;
    if (size > most) most = size;
  }
  return middleOf(least, most);
}

export const NO_TERMS: Terms = { indices: [], values: [] };

export function addRow(program: LinearProgram, terms: Terms, lower: number, upper: number): number {
  return program.rows.push({ indices: terms.indices, values: terms.values, lower, upper }) - 1;
}

/** Adds a column with no cost and no bounds, but for what `settings` says, and returns its index. */
export function addColumn(
  program: LinearProgram,
  unit: number,
  settings: Partial<Column> = {},
): number {
  return (
    program.columns.push({ cost: 0, lower: -Infinity, upper: Infinity, unit, ...settings }) - 1
  );
}

export function objectiveAt(
  program: LinearProgram,
  x: Float64Array,
): { value: number; size: number } {
  let value = program.offset;
  let size = Math.abs(value);
  program.columns.forEach(({ cost }, j) => {
    value += cost * x[j];
    size += Math.abs(cost * x[j]);
  });
  return { value, size };
}

/** The same rows and columns, with each column changed. */
export function mapColumns(
  program: LinearProgram,
  change: (column: Column, j: number) => Partial<Column>,
): LinearProgram {
  const columns = program.columns.map((column, j) => ({ ...column, ...change(column, j) }));
  return { columns, rows: [...program.rows], offset: program.offset };
}

export const hasWhole = ({ columns }: LinearProgram): boolean =>
  columns.some(({ integer }) => integer);

export const withoutCosts = (program: LinearProgram): LinearProgram =>
  mapColumns(program, () => ({ cost: 0 }));
