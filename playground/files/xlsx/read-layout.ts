import type { Workbook } from "@borgar/xlsx-convert";
import { parseAddress } from "../../../src/sheet/address.ts";
import { SHEET_STATES, type FileSheet, type Line, type Style } from "../book.ts";

type Sheet = Workbook["sheets"][number];

/** The converter gives widths in pixels, for digits of this many. */
export const DIGIT_PIXELS = 8;
/** A format for "every column" is listed up to the last that a sheet can have. */
const SPARE_LINES = 100;

/** Everything of a sheet but its cells, which end at `last`. */
export function readLayout(
  sheet: Sheet,
  styles: readonly Style[],
  last: { readonly row: number; readonly column: number },
): Omit<FileSheet, "cells"> {
  const linesOf = (runs: Sheet["rows"] = [], used: number, unit: number): Line[] =>
    runs.flatMap(({ start, end, size, s }) =>
      Array.from({ length: Math.min(end, used + SPARE_LINES) - start + 1 }, (_, i) => ({
        index: start - 1 + i,
        size: size ? size / unit : undefined,
        hidden: size === 0,
        style: s ? styles[s] : undefined,
      })),
    );
  const panes = sheet.views?.[0]?.panes;
  return {
    name: sheet.name,
    state: SHEET_STATES[sheet.hidden ?? 0],
    rows: linesOf(sheet.rows, last.row, 1),
    columns: linesOf(sheet.columns, last.column, DIGIT_PIXELS),
    defaultWidth: sheet.defaults?.colWidth ? sheet.defaults.colWidth / DIGIT_PIXELS : undefined,
    merges: sheet.merges?.flatMap((range) => parseAddress(range) ?? []),
    frozen: panes && { rows: panes.rows ?? 0, columns: panes.columns ?? 0 },
  };
}
