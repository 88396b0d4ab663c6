/** Where the parts of a constraints range stand, once it has a constraint in each row. */
import type { Relation } from "../../model/problem.ts";
import { span, type Grid } from "../cells/grid.ts";
import { isBlank, NUMBER, TEXT } from "../cells/kinds.ts";
import { findLayouts } from "./columns.ts";
import { findLimitHeading, findWordHeader } from "./header.ts";
import { distinct, type ConstraintLayout } from "./layout.ts";
import { refuseLooseRows, refuseOtherLimits } from "./loose-parts.ts";
import { findRelationColumn, findSigns, isCaption } from "./relation-column.ts";
import { findBody } from "./rows.ts";
import * as words from "./words.ts";

export function findConstraintLayouts(
  grid: Grid,
  implied: Relation,
  signs = findSigns(grid),
): ConstraintLayout[] {
  const relation = findRelationColumn(grid, signs);
  const found =
    relation === undefined ? withoutRelations(grid, implied) : withRelations(grid, relation);
  refuseOtherLimits(found[0], signs);
  if (relation !== undefined) refuseLooseRows(found[0], relation);
  const layouts = distinct(found.flatMap(withHeadedLimits).flatMap(withUsedColumn));
  if (layouts.length > 0) return layouts;
  throw grid.error(
    "has no coefficients. Select a row per constraint: a number for each variable, then a relation and a limit.",
  );
}

function withRelations(grid: Grid, end: number): ConstraintLayout[] {
  // A header may have a sign over the signs.
  const isHeader = (row: number): boolean =>
    grid.kind(row, end + 1) === TEXT &&
    words.isLimitHeading(grid.cell(row, end + 1)) &&
    !(grid.inRow(row, span(0, end)) & NUMBER);
  const rows = grid.rows.filter((row) =>
    words.meaningOf(grid.cell(row, end))
      ? !isHeader(row) && !isCaption(grid, row, end)
      : isBlank(grid.kind(row, end)) && words.boundOf(grid, row),
  );
  // The limits are in the next column, or in the one headed "Limit" after some blank ones.
  const [above, after] = [grid.rows.slice(0, rows[0]), span(end + 1, grid.width)];
  const next = after.find((each) => !isBlank(grid.inColumn(each, above.concat(rows))));
  const limit = above.some((row) => words.isLimitHeading(grid.cell(row, next))) ? next : after[0];
  const limits = limit === undefined ? [] : [limit];
  return findLayouts({ grid, rows, end }, false).map((each) => ({
    ...each,
    relation: end,
    limits,
  }));
}

function withoutRelations(grid: Grid, implied: Relation): ConstraintLayout[] {
  const heading = findLimitHeading(grid);
  const end = heading?.column ?? grid.width;
  const named = heading ? -1 : findWordHeader(grid, end);
  const top = heading?.row ?? (grid.cells[named]?.some(words.directionOf) ? named : -1);
  const body = findBody(grid, end, {
    isHeader: (row) => row <= top,
    isMarked: (row) => grid.kind(row, end) === NUMBER || words.boundOf(grid, row) !== undefined,
    onDoubt: (_, row) => {
      const advice =
        "Give a constraint a label of its own; for a header, use words or leave it out of the range.";
      throw grid.error(`could be a header of numbers or a constraint. ${advice}`, row);
    },
  });
  implied = words.isBudget(grid.cell(top, end))
    ? "<="
    : (words.directionOf(grid.cell(top, end)) ?? implied);
  return findLayouts(body, false).map((each) => ({
    ...each,
    implied,
    limits: heading ? [end] : [],
  }));
}

/** Columns headed "Min" and "Max", or a last one such as "Capacity", may hold limits. */
function withHeadedLimits(layout: ConstraintLayout): ConstraintLayout[] {
  const { grid, rows, header, end, relation = -1, columns, limits, implied } = layout;
  const direction = (column: number): Relation | undefined =>
    words.directionOf(grid.cell(header, column));
  const adding = (more: number[]): ConstraintLayout => ({
    ...layout,
    // After the limits, a column with no name is no variable.
    columns: columns.filter(
      (each) => !more.includes(each) && (each < more[0] || grid.name(header, each)),
    ),
    limits: [...new Set([...limits, ...more])],
  });
  const sides = grid.columns.filter((column) => words.isMinOrMax(grid.cell(header, column)));
  if (sides.length === 2 && direction(sides[0]) !== direction(sides[1]) && sides[1] > relation)
    return [{ ...adding(sides), twoSided: true }, ...(sides[1] < end ? [layout] : [])];
  const isSecondLimit = (each: number): unknown =>
    each > limits[0]
      ? sides.includes(each) ||
        /^(low|upp)er/.test(words.meaningOf(grid.cell(header, each))?.role ?? "")
      : grid.turned && implied && each < end && words.isSureLimitLabel(grid.cell(header, each));
  const stray = grid.columns.find(
    (each) => isSecondLimit(each) && grid.inColumn(each, rows) & NUMBER,
  );
  const advice = "Give each limit a row of its own, with a relation, or rename a note.";
  if (stray) throw grid.badCell(header ?? 0, stray, `, which may be a second limit. ${advice}`);
  const last = columns[columns.length - 1];
  return end === grid.width && direction(last) === implied ? [adding([last]), layout] : [layout];
}

/** Solver's sheets show each row's sum just before the relations. */
function withUsedColumn(layout: ConstraintLayout): ConstraintLayout[] {
  const { grid, header, columns, limits } = layout;
  const used = columns.at(-1);
  const isUsed =
    limits.length > 0 && columns.length > 1 && words.isUsedHeading(grid.cell(header, used));
  if (!isUsed) return [layout];
  return [columns.slice(0, -1), columns].map((columns) => ({ ...layout, columns, used }));
}
