import { span, type Grid } from "../cells/grid.ts";
import { FLAG, NO_BOUND, NUMBER, TEXT } from "../cells/kinds.ts";
import { findWordHeader } from "./header.ts";
import {
  isGoalLimit,
  isRelationHeading,
  isSign,
  meaningOf,
  resemblesRelation,
  splitAtSign,
} from "./words.ts";

export type Position = { readonly row: number; readonly column: number };

/** "Total =" in the first column or above the header names a figure, and is no limit on a goal. */
export function isCaption(grid: Grid, row: number, column: number): boolean {
  const cell = grid.cell(row, column);
  if (!isGoalLimit(cell) || splitAtSign(cell)?.sign !== "=") return false;
  return column === 0 || row < findWordHeader(grid, grid.width);
}

/** The cells that hold a sign such as `<=`. */
export function findSigns(grid: Grid): Position[] {
  const signs = [];
  for (let at = grid.kinds.indexOf(TEXT); at >= 0; at = grid.kinds.indexOf(TEXT, at + 1)) {
    const [row, column] = [Math.floor(at / grid.width), at % grid.width];
    if (isSign(grid.cells[row][column]) && !isCaption(grid, row, column))
      signs.push({ row, column });
  }
  return signs;
}

/**
 * The column of relations, if there is one. A column that was meant as one counts too, so that
 * a misspelt relation is refused and never taken for a note.
 */
export function findRelationColumn(grid: Grid, signs: Position[]): number | undefined {
  const counts = new Map<number, number>();
  for (const { column } of signs) if (column > 0) counts.set(column, (counts.get(column) ?? 0) + 1);
  const [most] = [...counts].sort(([a, inA], [b, inB]) => inB - inA || a - b);
  return most?.[0] ?? (grid.kinds.includes(TEXT) ? findWordColumn(grid) : undefined);
}

/** "Upper" can also be a label or a variable's name, so a word counts only after numbers. */
function findWordColumn(grid: Grid): number | undefined {
  const kinds = grid.columns.map((column) => grid.inColumn(column));
  const valued = kinds.findIndex((each) => each & (NUMBER | FLAG | NO_BOUND));
  const [first, last] = [Math.max(0, valued), kinds.findLastIndex((each) => each & NUMBER)];
  return span(Math.max(first + 1, last - 1), grid.width).find((column) => {
    if ((kinds[column] & (NUMBER | TEXT)) !== TEXT) return false;
    const words = grid.rows.filter((row) => grid.kind(row, column) === TEXT);
    const beside = words.filter((row) => grid.kind(row, column - 1) !== TEXT);
    const cells = beside.map((row) => grid.cell(row, column));
    if (cells.some((cell) => meaningOf(cell) ?? resemblesRelation(cell))) return true;
    // Text between several columns of numbers and one more stands where relations do.
    const between = beside.length > 0 && (column > first + 1 || grid.height > 1);
    return column === last - 1 && (between || isRelationHeading(grid.cell(words[0], column)));
  });
}
