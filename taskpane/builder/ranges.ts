import { parseAddress, toA1, toAddress } from "../../src/sheet/address.ts";
import { FORMULA_LIMITS } from "../../src/model/limits.ts";
import { countWeights } from "../../src/sheet/evaluate.ts";
import { FormulaError } from "../../src/sheet/formula-error.ts";
import { formatNumber } from "../ui/numbers.ts";
import type { Area, Workbook } from "../../src/sheet/workbook.ts";
import { FieldError, type RangeName } from "./form.ts";

export interface Range {
  readonly area: Area;
  /** As typed: an address, a spill reference or a defined name. */
  readonly text: string;
}

/** Undefined for an empty field. */
export async function findRange(
  workbook: Workbook,
  field: RangeName,
  typed: string,
): Promise<Range | undefined> {
  const text = typed.trim().replace(/^=/, "");
  if (!text) return undefined;
  const sheet = (await workbook.selection())?.area.sheet ?? "";
  const area = await workbook.resolve(text, sheet);
  if (!area) throw new FieldError(field, `"${text}" is not a range or a name in this workbook.`);
  if (area.rows * area.columns > FORMULA_LIMITS.cellsIn) {
    const limit = formatNumber(FORMULA_LIMITS.cellsIn);
    throw new FieldError(field, `That is over ${limit} cells. Select just the table.`);
  }
  return { area, text };
}

/** How a formula on `sheet` refers to the range. Absolute, so that the formula can be copied. */
export function referenceTo({ area, text }: Range, sheet: string): string {
  const write = area.sheet === sheet ? toA1 : toAddress;
  if (parseAddress(text)) return write(area, { absolute: true });
  const isSpill = text.endsWith("#");
  return isSpill ? `${write({ ...area, rows: 1, columns: 1 }, { absolute: true })}#` : text;
}

/** How many weights the model in these ranges needs. */
export async function weightsNeeded(
  workbook: Workbook,
  constraints: Range,
  outcomes?: Range,
): Promise<number> {
  const cells = await workbook.read(constraints.area);
  const outcomeCells = outcomes && (await workbook.read(outcomes.area));
  try {
    return countWeights(cells, outcomeCells);
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    const field = error.places[0]?.argument === "outcomes" ? "outcomes" : "constraints";
    throw new FieldError(field, error.message);
  }
}

export function overlap(a: Area, b: Area): boolean {
  return (
    a.sheet === b.sheet &&
    a.row < b.row + b.rows &&
    b.row < a.row + a.rows &&
    a.column < b.column + b.columns &&
    b.column < a.column + a.columns
  );
}
