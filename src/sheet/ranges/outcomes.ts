/** From the rows of an outcomes range to outcomes. */
import type { Outcome } from "../../model/problem.ts";
import { EMPTY, isBlank, ZERO } from "../cells/kinds.ts";
import { isDash } from "../cells/number-text.ts";
import { numberAt, numbersInRow } from "../cells/numbers.ts";
import type { Note, Place } from "../types.ts";
import { readImportances } from "./importance.ts";
import type { Layout } from "./layout.ts";
import { account, noteOn } from "./ledger.ts";
import { isDateLike, isPlus } from "./words.ts";

export interface Outcomes {
  readonly outcomes: Outcome[];
  readonly places: Place[];
  readonly importancePlace?: Place;
  readonly notes: Note[];
}

const GAP =
  "is empty or 0. Among dated outcomes that counts as a sure result of 0, so missing history looks free of risk. Leave out those dates or that variable.";

/** The layout's `rows` are the outcomes. A column of constants follows the plus signs at its `end`. */
export function readOutcomes(layout: Layout): Outcomes {
  const { grid, rows, end, columns, label, importance: column } = layout;
  const outcomes = rows.map((row): Outcome => {
    const coefficients = numbersInRow(grid, row, columns);
    const name = grid.name(row, label);
    if (end === grid.width) return name ? { coefficients, name } : { coefficients };
    const [sign, offset] = [grid.cell(row, end), numberAt(grid, row, end + 1)];
    const minus = typeof sign === "string" && isDash(sign) && offset !== 0;
    if (minus || !(isPlus(sign) || isBlank(grid.kind(row, end))))
      throw grid.badCell(row, end, ". Enter +, and a negative constant to subtract.");
    return { coefficients, ...(offset !== 0 && { offset }), ...(name && { name }) };
  });
  const [importances, doubts = []] = column === undefined ? [] : readImportances(layout, column);
  const notes = [...noteOn(findGaps(layout), GAP), ...doubts, ...account(layout, "constants")];
  const places = rows.map((row) => grid.place(row));
  if (!importances) return { outcomes, places, notes };
  return {
    outcomes: outcomes.map((outcome, k) => ({ ...outcome, importance: importances[k] })),
    places,
    importancePlace: grid.place(undefined, column),
    notes,
  };
}

/** Empty cells in dated outcomes. Where they arrive as 0, a lone zero amid the dates is a result. */
function findGaps({ grid, header, rows, columns, label }: Layout): Place[] {
  if (![header, rows[0]].some((row) => isDateLike(grid.name(row, label)))) return [];
  return columns.flatMap((column) => {
    if (!(grid.inColumn(column, rows) & (EMPTY | ZERO))) return [];
    const isBlankAt = (k: number): boolean => isBlank(grid.kind(rows[k], column));
    const isGap = (row: number, k: number): boolean =>
      grid.cell(row, column) === 0
        ? !grid.zerosAreTyped && (isBlankAt(k - 1) || isBlankAt(k + 1))
        : isBlankAt(k) && !/\d/.test(`${grid.cell(row, column)}`);
    return rows.filter(isGap).map((row) => grid.place(row, column));
  });
}
