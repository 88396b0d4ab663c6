/** The column of importances in an outcomes range. */
import { EMPTY, NUMBER, TEXT } from "../cells/kinds.ts";
import { numberAt } from "../cells/numbers.ts";
import { keyword } from "../cells/text.ts";
import type { Note } from "../types.ts";
import type { Layout } from "./layout.ts";
import { noteOn } from "./ledger.ts";
import { isImportanceHeading } from "./words.ts";

function headedColumns({ grid, header }: Layout): number[] {
  return grid.columns.filter((column) => isImportanceHeading(grid.cell(header, column)));
}

/** The layout, then its readings with a column of importances. The count of variables chooses. */
export function withImportance(layout: Layout): Layout[] {
  const { grid, rows, end, columns, label } = layout;
  const headed = headedColumns(layout);
  const isWords = (column: number): boolean =>
    (grid.inColumn(column, rows) & (TEXT | NUMBER)) === TEXT;
  const afterConstants = headed.find((column) => column > end + 1 && !isWords(column));
  if (afterConstants !== undefined) return [{ ...layout, importance: afterConstants }];
  const ends = columns.length > 1 ? [columns[0], columns[columns.length - 1]] : [];
  const readings = ends
    .filter((column) => headed.includes(column))
    .map((importance) => {
      const labelsFollow = importance === columns[0] && isWords(importance + 1);
      return {
        ...layout,
        importance,
        columns: columns.filter((column) => column !== importance),
        label: label ?? (labelsFollow ? importance + 1 : undefined),
      };
    });
  return [layout, ...readings];
}

/**
 * Notes on columns that are headed like importances but are not read so. With two that could be
 * them, the names in `constraints` must tell which is the variable.
 */
export function otherImportances(layout: Layout, constraints: Layout): Note[] {
  const { grid, header = 0, end, columns, importance } = layout;
  const nameAt = (index: number): string =>
    keyword(constraints.grid.name(constraints.header, constraints.columns[index]));
  const others = headedColumns(layout).filter(
    (column) =>
      column !== importance &&
      column !== end + 1 &&
      keyword(grid.name(header, column)) !== nameAt(columns.indexOf(column)),
  );
  const variables = others.filter((column) => columns.includes(column));
  if (importance !== undefined && variables.length > 0) {
    const fault = `, and column ${importance + 1} is headed like importances too. Keep one, or name the variable alike in the constraints.`;
    throw grid.badCell(header, variables[0], fault);
  }
  const placeOf = (column: number) => grid.place(header, column);
  return [
    ...noteOn(
      variables.map(placeOf),
      "is read as a variable. Importances are one column more than there are variables.",
    ),
    ...noteOn(
      others.filter((column) => !columns.includes(column)).map(placeOf),
      "is not read as importances, which are one column of numbers, first or last.",
    ),
  ];
}

/** One for each of the layout's rows. */
export function readImportances(layout: Layout, column: number): [number[], Note[]] {
  const { grid, rows } = layout;
  const advice = "Enter its importance, or 0 to leave the outcome out.";
  const importances = rows.map((row) => {
    if (grid.kind(row, column) === EMPTY) throw grid.error(`is empty. ${advice}`, row, column);
    const importance = numberAt(grid, row, column);
    if (importance < 0) throw grid.badCell(row, column, ". An importance must be 0 or more.");
    return importance;
  });
  if (!importances.some(Boolean))
    throw grid.error("has no importance above 0. At least one is needed.", undefined, column);
  const doubted = grid.zerosAreTyped ? [] : rows.filter((row) => grid.cell(row, column) === 0);
  const places = doubted.map((row) => grid.place(row, column));
  return [importances, noteOn(places, "is empty or 0, so its outcome does not count.")];
}

/** Whether `count` weights are one for each outcome, were each repeated as its importance says. */
export function countsRepeats(count: number, importances: readonly number[]): boolean {
  const total = importances.reduce((sum, each) => sum + each, 0);
  return count === total && importances.every(Number.isInteger);
}
