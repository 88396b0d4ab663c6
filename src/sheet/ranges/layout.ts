import type { Relation } from "../../model/problem.ts";
import type { Grid } from "../cells/grid.ts";

/** The part of a range that holds coefficients. */
export interface Body {
  readonly grid: Grid;
  /** The rows known to hold numbers. Titles and headers stand above the first. */
  readonly rows: readonly number[];
  /** The column of relations, limits or plus signs, or else the width of the range. */
  readonly end: number;
}

/** One way to read a range. Its layouts are listed with the likeliest first, and a count chooses. */
export interface Layout extends Body {
  readonly header?: number;
  readonly label?: number;
  /** The variables. */
  readonly columns: readonly number[];
  /** Something marks both sides, so no variable can have been left out of the selection. */
  readonly enclosed?: boolean;
  /** A column headed "Used" or the like, whether or not it is among the variables. */
  readonly used?: number;
  /** In outcomes, the column of importances. */
  readonly importance?: number;
  /** It takes a column of text for a variable, so it serves only to point at that text. */
  readonly faulty?: boolean;
  /** It takes for variables the blank columns at this edge of the range. */
  readonly edge?: "left" | "right";
}

/** It has either a column of relations, or one relation that is `implied` for every row. */
export interface ConstraintLayout extends Layout {
  readonly relation?: number;
  readonly implied?: Relation;
  /** The columns of limits. If `twoSided`, two of them are headed "Min" and "Max". */
  readonly limits: readonly number[];
  readonly twoSided?: boolean;
}

/** How likely it is that some numbers are names. A count may overrule all but "surely". */
export type Verdict = "surely" | "likely" | "possibly" | undefined;

/** A count must pick out one layout, so of several of one size the likeliest stays. */
export function distinct<T extends Layout>(layouts: readonly T[]): T[] {
  const sizes = layouts.map(({ columns }) => columns.length);
  return layouts.filter(
    ({ rows }, k) => rows.length * sizes[k] > 0 && sizes.indexOf(sizes[k]) === k,
  );
}
