/** Rows and limits that were meant as part of the model, but stand where it cannot read them. */
import { GOAL_LIST, looksLikeGoal } from "../../model/goals.ts";
import { mask, span } from "../cells/grid.ts";
import { BLANK, holdsValues, isBlank, NUMBER, TEXT, ZERO } from "../cells/kinds.ts";
import { keyword } from "../cells/text.ts";
import { findWordHeader, namesByNumber, numbersBefore } from "./header.ts";
import type { ConstraintLayout } from "./layout.ts";
import type { Position } from "./relation-column.ts";
import { repeatsHeader, summarises } from "./rows.ts";
import { areDistinctWholes } from "./sequences.ts";
import {
  directionOf,
  isLimitHeading,
  isRelationHeading,
  isSign,
  resemblesRelation,
  splitAtSign,
} from "./words.ts";

const RELATIONS =
  "<=, >=, = (alone, or after ranked, count or a goal), lower, upper, least if used, integer or binary";

/** Beside a column of relations, numbers without one may only be titles, headers or totals. */
export function refuseLooseRows(layout: ConstraintLayout, relation: number): void {
  const { grid, rows, label = -1, limits } = layout;
  const [start = grid.height, found] = [rows.at(0), findWordHeader(grid, relation)];
  const wordHeader = found < start ? found : -1;
  const first = span(0, relation).find((column) => grid.inColumn(column, rows) & NUMBER) ?? 0;
  const [above, below] = [first, label + 1].map((from) => span(from, relation).concat(limits));

  const isFineAbove = (row: number): boolean => {
    const [word, limitKind] = [grid.cell(row, relation), grid.kind(row, limits[0])];
    // A limit of 0 on a goal has no number in its row.
    if (limitKind & BLANK && (splitAtSign(word) ?? looksLikeGoal(keyword(word)))) return false;
    if (!holdsValues(grid.inRow(row, above)) || isRelationHeading(word)) return true;
    if (isLimitHeading(grid.cell(row, limits[0] ?? relation))) return true;
    if (resemblesRelation(word) || !(limitKind & (BLANK | TEXT))) return false;
    const verdict = namesByNumber(layout, row, wordHeader);
    if (verdict === "surely" || wordHeader >= 0) return verdict === "surely";
    if (limitKind === TEXT) return areDistinctWholes(numbersBefore(grid, row, relation));
    return verdict === "likely" && isBlank(grid.kind(row, relation));
  };
  const isFineBelow = (row: number): boolean => {
    if (repeatsHeader(layout, row)) return true;
    const bare = isBlank(grid.kind(row, relation));
    if (!holdsValues(grid.inRow(row, below)))
      return bare || isRelationHeading(grid.cell(row, relation));
    const summed = rows.filter((each) => each < row && isSign(grid.cell(each, relation)));
    return bare && summarises(layout, row, summed);
  };
  const known = mask(rows, grid.height);
  for (let row = wordHeader + 1; row < grid.height; row++) {
    if (known[row] || (row < start ? isFineAbove(row) : isFineBelow(row))) continue;
    const advice = `Enter ${RELATIONS}.${row < start && wordHeader < 0 ? ' In a header, enter "Relation".' : ""}`;
    if (isBlank(grid.kind(row, relation)))
      throw grid.error(`has no relation. ${advice}`, row, relation);
    const before = splitAtSign(grid.cell(row, relation))?.words;
    const goals = `Before a sign, put ranked, count, ${GOAL_LIST}.`;
    throw grid.badCell(row, relation, `, which is not a relation. ${before ? goals : advice}`);
  }
}

/** Neither half of `2 <= … <= 10` may be lost, and a limit on the left is no variable. */
export function refuseOtherLimits(layout: ConstraintLayout, signs: readonly Position[]): void {
  const { grid, rows, header, relation, limits, end, columns } = layout;
  const advice = 'Put a limit after the coefficients, or two in columns headed "Min" and "Max".';
  const known = mask(rows, grid.height);
  for (const { row, column } of signs) {
    const beside = grid.kind(row, column < end ? column - 1 : column + 1);
    if (column !== relation && beside & (NUMBER | ZERO) && known[row])
      throw grid.badCell(row, column, `, a second relation. ${advice}`);
  }
  const [first, limit] = [columns[0], limits[0]].map((column) => grid.cell(header, column));
  const isTurnedRound =
    columns.length === 1 &&
    !isLimitHeading(limit) &&
    !directionOf(limit) &&
    header !== undefined &&
    rows.some((row) => grid.kind(row, (relation ?? grid.width) + 2) === NUMBER);
  if (isTurnedRound || (isLimitHeading(first) && columns.length > 1))
    throw grid.badCell(rows[0], columns[0], `, a limit on the left. ${advice}`);
}
