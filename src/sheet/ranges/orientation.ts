import type { Grid } from "../cells/grid.ts";
import { isBlank, NUMBER, TEXT } from "../cells/kinds.ts";
import { findLimitHeading } from "./header.ts";
import { findRelationColumn, type Position } from "./relation-column.ts";
import * as words from "./words.ts";

/** "if needed" is for a last row such as "Budget", which may as well be a constraint. */
export function hasItemsInRows(grid: Grid, signs: Position[]): boolean | "if needed" {
  const hasNumbers = (row: number): number => grid.inRow(row) & NUMBER;
  if (signs.length > 0) {
    if (signs[0].row < signs[signs.length - 1].row && hasNumbers(signs[0].row)) return false;
    // Relations that run along a row have numbers above them, and below them or none beside.
    const rows = [...new Set(signs.map(({ row }) => row))];
    const columns = [...new Set(signs.map(({ column }) => column))];
    const [above, below] = [grid.rows.slice(0, rows[0]), grid.rows.slice(rows[0])].map((part) =>
      columns.some((column) => grid.inColumn(column, part) & NUMBER),
    );
    // A limit on a goal has no coefficients above it.
    const onlyGoals = signs.every(({ row, column }) => words.isGoalLimit(grid.cell(row, column)));
    if (onlyGoals && below && rows.length === 1 && !hasNumbers(rows[0])) return true;
    return above && ((below && rows.length === 1) || (signs.length > 1 && !rows.some(hasNumbers)));
  }
  if (!grid.kinds.includes(TEXT)) return false;
  const last =
    grid.rows.findLast((row) => hasNumbers(row) && !grid.cells[row].some(words.isUsedHeading)) ?? 0;
  const above = grid.rows.slice(0, last);
  const numeric = grid.columns.filter((column) => grid.kind(last, column) === NUMBER);
  const labels = above.some(hasNumbers) ? grid.cells[last].slice(0, numeric[0]) : [];
  const sure = labels.some((cell) => words.isLimitHeading(cell) || words.isSureLimitLabel(cell));
  if (
    !sure &&
    !labels.some(
      (cell) => words.isBudget(cell) || (words.directionOf(cell) && !words.isMinOrMax(cell)),
    )
  )
    return false;
  if (findRelationColumn(grid, signs) !== undefined || findLimitHeading(grid)) return false;
  const isHeaded = (column: number, test: (cell: unknown) => unknown): boolean =>
    above.some((row) => test(grid.cell(row, column)));
  // Bounds have no limit under them, whereas a constraint has one under "Capacity".
  const bounds = grid.columns.filter(
    (each) => grid.kind(last, each) !== TEXT && isHeaded(each, words.isMinOrMax),
  );
  if (bounds.length > 0 && isBlank(grid.inRow(last, bounds))) return true;
  return (sure && !isHeaded(numeric[numeric.length - 1], words.directionOf)) || "if needed";
}
