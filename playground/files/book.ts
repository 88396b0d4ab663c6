/** A workbook as plain data: what the readers give and the writer takes. Indices count from 0. */
import { toAddress } from "../../src/sheet/address.ts";
import type { Cell } from "../../src/sheet/types.ts";
import type { Area } from "../../src/sheet/workbook.ts";
import type { Assumption } from "./csv/options.ts";

export type Block = Omit<Area, "sheet">;

export const SIDES = ["left", "right", "top", "bottom"] as const;

export interface Border {
  /** As an .xlsx file spells it: `thin`, `mediumDashed`. */
  readonly line: string;
  readonly color?: string;
}

/** Colours are `#RRGGBB`. */
export interface Style {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly font?: string;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "left" | "center" | "right";
  readonly verticalAlign?: "top" | "center";
  readonly wrap?: boolean;
  readonly numberFormat?: string;
  readonly borders?: Partial<Record<(typeof SIDES)[number], Border>>;
}

export interface FileCell {
  readonly row: number;
  readonly column: number;
  /** With a formula, its saved result, or null for none. */
  readonly value: Cell;
  /** As it is typed in today's Excel, with its `=`. */
  readonly formula?: string;
  /** What an array formula fills. The other cells there hold their saved results. */
  readonly spill?: { readonly rows: number; readonly columns: number };
  readonly style?: Style;
}

/** A row, sized in points, or a column, sized in characters. */
export interface Line {
  readonly index: number;
  readonly size?: number;
  readonly hidden?: boolean;
  readonly style?: Style;
}

/** By `hidden`, as both Univer and the .xlsx reader number it. */
export const SHEET_STATES = [undefined, "hidden", "veryHidden"] as const;

export interface FileSheet {
  readonly name: string;
  readonly cells: readonly FileCell[];
  readonly state?: "hidden" | "veryHidden";
  readonly rows?: readonly Line[];
  readonly columns?: readonly Line[];
  readonly defaultWidth?: number;
  readonly merges?: readonly Block[];
  readonly frozen?: { readonly rows: number; readonly columns: number };
  /** Such as `B13`. */
  readonly activeCell?: string;
}

export interface FileName {
  readonly name: string;
  /** As Excel saves it, without `=`: `Plan!$B$2:$C$3,Plan!$E$2`, `1` or `"binary"`. */
  readonly formula: string;
  /** The name of the sheet that it is scoped to. */
  readonly sheet?: string;
  readonly hidden?: boolean;
}

export interface FileBook {
  readonly sheets: readonly FileSheet[];
  readonly names?: readonly FileName[];
  readonly activeSheet?: number;
  readonly date1904?: boolean;
  /** Set if circular references are to be iterated. */
  readonly iteration?: { readonly count: number; readonly change: number };
}

export interface Reading {
  readonly book: FileBook;
  /** What is not as it was in the file, in sentences. */
  readonly notes: readonly string[];
  readonly assumptions?: readonly Assumption[];
}

export function cellAddress(sheet: string, { row, column }: Pick<Block, "row" | "column">): string {
  return toAddress({ sheet, row, column, rows: 1, columns: 1 });
}
