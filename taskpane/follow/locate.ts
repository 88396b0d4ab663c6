import { findFormula, type FormulaName } from "../../src/sheet/table.ts";
import type { Place } from "../../src/sheet/types.ts";
import type { Area, Workbook } from "../../src/sheet/workbook.ts";
import { writtenCalls } from "./parse-formula.ts";

function within(range: Area, { row, column }: Place): Area {
  return {
    sheet: range.sheet,
    row: range.row + (row ?? 0),
    column: range.column + (column ?? 0),
    rows: row === undefined ? range.rows : 1,
    columns: column === undefined ? range.columns : 1,
  };
}

/**
 * The cells behind places in the call of `name` in `cell`. A place is left out when its argument
 * is computed, or when the formula calls `name` twice and the two calls differ in that argument.
 */
export async function locate(
  workbook: Workbook,
  cell: Area,
  name: FormulaName,
  places: readonly Place[],
): Promise<Area[]> {
  const formula = (await workbook.formula(cell)) ?? "";
  const calls = writtenCalls(formula).filter((call) => call.name === name);
  const parameters = findFormula(name)?.parameters ?? [];
  const ranges = new Map<string, Area | undefined>();
  for (const argument of new Set(places.map((place) => place.argument))) {
    const position = parameters.findIndex((parameter) => parameter.name === argument);
    const [text, ...others] = new Set(calls.map((call) => call.args[position]));
    if (text && !others.length) ranges.set(argument, await workbook.resolve(text, cell.sheet));
  }
  return places.flatMap((place) => {
    const range = ranges.get(place.argument);
    return range ? [within(range, place)] : [];
  });
}
