/** Where the parts of an outcomes range stand. */
import type { Weights } from "../../model/problem.ts";
import { Grid, span } from "../cells/grid.ts";
import { BLANK, isBlank, NUMBER, TEXT, ZERO } from "../cells/kinds.ts";
import type { Argument } from "../types.ts";
import { findLayouts } from "./columns.ts";
import { withImportance } from "./importance.ts";
import { distinct, type Layout } from "./layout.ts";
import { findBody, rowsWithValues, type BodyRules } from "./rows.ts";
import { isPlus, isSummaryLabel } from "./words.ts";

/** A row of zeros is an outcome that is always 0, or else a heading or a gap. */
export interface OutcomeRows {
  readonly certain: readonly number[];
  /** Rows of zeros that may be outcomes, the likeliest first. */
  readonly doubtful: readonly number[];
  /** How many of the last certain rows are called "Total", "Average" or the like. */
  readonly summaries: number;
  readonly labelled: boolean;
  /** Other rows above and below show that no outcome was left out of the selection. */
  readonly enclosed: boolean;
}

/** Undefined if the range is left out, or is a reference to one empty cell. */
export function findOutcomeLayouts(cells: Argument, weights: Weights = []): Layout[] | undefined {
  const grid = new Grid("outcomes", cells);
  if (grid.kinds.length <= 1 && isBlank(grid.kinds[0] ?? 0)) return undefined;
  const isPlusColumn = (column: number): boolean =>
    (grid.inColumn(column) & (NUMBER | TEXT)) === TEXT &&
    grid.cells.some((row) => isPlus(row[column]));
  const plus = grid.kinds.includes(TEXT) ? span(1, grid.width).find(isPlusColumn) : undefined;
  const end = plus ?? grid.width;
  const isMarked = (row: number): boolean => isPlus(grid.cell(row, end));
  const rules: BodyRules = {
    // A header may have a plus sign over the plus signs.
    isHeader: (row) =>
      grid.kind(row, end + 1) === TEXT &&
      !(isMarked(row) && grid.inRow(row, span(0, end)) & NUMBER),
    isMarked,
    onDoubt: (verdict, row, rows) => {
      if (typeof weights !== "string") {
        // A first weight of 0 may be the empty cell beside a header.
        return verdict === "likely"
          ? rows !== weights.length || !weights[0]
          : rows === weights.length + 1;
      }
      if (verdict === "likely") return true;
      const advice = "Give an outcome a label; leave a second header out of the range.";
      throw grid.error(`could be a header of numbers or an outcome. ${advice}`, row);
    },
  };
  const layouts = distinct(findLayouts(findBody(grid, end, rules, end + 1), true));
  const advice = "To give options without outcomes, leave this argument empty.";
  if (layouts.length === 0)
    throw grid.error(
      `has no numbers. Select a row per outcome and a column per variable. ${advice}`,
    );
  if (end + 1 !== grid.width) return layouts.flatMap(withImportance);
  throw grid.error(
    'holds "+", but no column of constants follows. Extend the range.',
    undefined,
    end,
  );
}

export function outcomeRows(layout: Layout): OutcomeRows {
  const { grid, header = -1, rows, end, columns, label, importance } = layout;
  const extra = grid.columns.filter((column) => column === end + 1 || column === importance);
  const valued = rowsWithValues(layout, extra);
  const labelKind = (row: number): number => grid.kind(row, label);
  const labelled = valued.every((row) => !(labelKind(row) & BLANK));
  const dated = valued.every((row) => labelKind(row) === NUMBER);
  const [first, last] = [valued[0] ?? rows[0], valued.at(-1) ?? rows[0]];

  const zeros = span(header + 1, grid.height).filter(
    (row) => isBlank(grid.inRow(row, columns)) && !(grid.inRow(row, extra) & ~(BLANK | TEXT)),
  );
  const hasZero = (row: number): boolean => (grid.inRow(row, columns) & ZERO) !== 0;
  const isCertain = (row: number): boolean =>
    isPlus(grid.cell(row, end)) ||
    (hasZero(row) && (grid.zerosAreTyped || (dated && labelKind(row) === NUMBER)));
  const couldBeOutcome = (row: number): boolean =>
    end === grid.width &&
    !(labelled && labelKind(row) & BLANK) &&
    !(dated && labelKind(row) === TEXT);
  const likelihood = (row: number): number =>
    2 * Number(hasZero(row)) + Number(row > first && row < last);

  const certain = [...valued, ...zeros.filter(isCertain)].sort((a, b) => a - b);
  const lastOutcome = certain.findLastIndex((row) => !isSummaryLabel(grid.cell(row, label)));
  return {
    certain,
    doubtful: zeros
      .filter((row) => !isCertain(row) && couldBeOutcome(row))
      .sort((a, b) => likelihood(b) - likelihood(a)),
    summaries: lastOutcome < 0 ? 0 : certain.length - 1 - lastOutcome,
    labelled,
    enclosed: first > 0 && last < grid.height - 1,
  };
}
