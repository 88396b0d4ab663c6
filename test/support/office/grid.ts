import { toAddress } from "../../../src/sheet/address.ts";
import type { ErrorCell } from "../../../src/sheet/types.ts";
import type { Area } from "../../../src/sheet/workbook.ts";

export type Value = number | string | boolean | ErrorCell;

export interface Cell {
  value: Value;
  formula?: string;
  /** On a formula, the cells that it fills. */
  spill?: Area;
  /** On the other cells of a spill, the formula's cell. */
  parent?: Area;
}

export interface Sheet {
  readonly name: string;
  readonly cells: Map<number, Cell>;
  readonly names: Map<string, Area | undefined>;
  /** What was set through the API, such as `{ "A1:B1 Bold": true }`. */
  readonly formats: Record<string, unknown>;
  isProtected: boolean;
}

export interface Table {
  readonly area: Area;
  readonly showTotals: boolean;
}

export class ExcelError extends Error {
  constructor(
    readonly code: string,
    message = code,
  ) {
    super(message);
  }
}

export const sheets: Sheet[] = [];
/** By lower-case name. A name for a constant has no area. */
export const names = new Map<string, Area | undefined>();
export const tables = new Map<string, Table>();

export function findSheet(name: string): Sheet | undefined {
  return sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
}

export function sheetNamed(name: string): Sheet {
  const sheet = findSheet(name);
  if (!sheet) throw new ExcelError("ItemNotFound", "The requested resource doesn't exist.");
  return sheet;
}

export function addSheet(name: string): Sheet {
  if (findSheet(name)) throw new ExcelError("ItemAlreadyExists");
  if (!/^[^[\]:*?/\\]{1,31}$/.test(name)) throw new ExcelError("InvalidArgument");
  const sheet = { name, cells: new Map(), names: new Map(), formats: {}, isProtected: false };
  sheets.push(sheet);
  return sheet;
}

export const keyOf = (row: number, column: number) => row * 16_384 + column;
export const corner = (area: Area, i = 0, j = 0): Area => ({
  sheet: area.sheet,
  row: area.row + i,
  column: area.column + j,
  rows: 1,
  columns: 1,
});

export function cellAt(area: Area): Cell | undefined {
  return sheetNamed(area.sheet).cells.get(keyOf(area.row, area.column));
}

export function mapCells<T>(
  area: Area,
  visit: (cell: Cell | undefined, i: number, j: number) => T,
): T[][] {
  if (area.rows * area.columns > 5_000_000) throw new Error(`${toAddress(area)} is too large.`);
  const { cells } = sheetNamed(area.sheet);
  const rows: T[][] = [];
  for (let i = 0; i < area.rows; i++) {
    rows.push([]);
    for (let j = 0; j < area.columns; j++) {
      rows[i].push(visit(cells.get(keyOf(area.row + i, area.column + j)), i, j));
    }
  }
  return rows;
}

export function overlap(a: Area, b: Area): boolean {
  return (
    a.row < b.row + b.rows &&
    b.row < a.row + a.rows &&
    a.column < b.column + b.columns &&
    b.column < a.column + a.columns &&
    a.sheet === b.sheet
  );
}

/** What Excel makes of something typed, or written through the API. */
export function typedCell(typed: number | string | boolean): Cell | undefined {
  if (typeof typed !== "string") return { value: typed };
  if (typed === "") return undefined;
  if (typed.startsWith("'")) return { value: typed.slice(1) };
  if (typed.trim() && Number.isFinite(Number(typed))) return { value: Number(typed) };
  if (/^(true|false)$/i.test(typed)) return { value: /true/i.test(typed) };
  if (/^#[A-Z/0]+[!?]?$/.test(typed)) return { value: { error: typed } };
  return /^[=+-]/.test(typed)
    ? { value: 0, formula: `=${typed.replace(/^=/, "")}` }
    : { value: typed };
}
