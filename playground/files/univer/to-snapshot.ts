import {
  BooleanNumber,
  DateSystem,
  type ICellData,
  type IStyleData,
  type IWorkbookData,
  type IWorksheetData,
} from "@univerjs/core";
import { SCOPE_WORKBOOK_VALUE_DEFINED_NAME } from "@univerjs/preset-sheets-core";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../src/sheet/address.ts";
import type { Cell } from "../../../src/sheet/types.ts";
import { NEW_SHEET } from "../../new-sheets.ts";
import { toRange } from "../../ranges.ts";
import type { Saved } from "../../saved.ts";
import { toCellData } from "../../values.ts";
import { SHEET_STATES, type FileBook, type FileSheet, type Line, type Style } from "../book.ts";
import { toUniverStyle } from "./styles.ts";
import { PIXELS_PER } from "./units.ts";

const SPARE = { rows: 100, columns: 10 };

type StyleId = (style: Style | undefined) => string | undefined;

function valueData(value: Cell): ICellData {
  if (value === null) return {};
  const { v, t } = toCellData(value);
  return { v, t };
}

/** Formulas get no saved result, which could pass for Univer's own, unless iteration starts there. */
function cellDataOf({ cells }: FileSheet, styleId: StyleId, iterates: boolean) {
  const data: Record<number, Record<number, ICellData>> = {};
  for (const { row, column, value, formula, style } of cells) {
    const content = formula ? { f: formula, ...(iterates && valueData(value)) } : valueData(value);
    (data[row] ??= {})[column] = { ...content, s: styleId(style) };
  }
  // An array's saved results would block its spill.
  for (const { row, column, spill } of cells) {
    for (let i = 0; spill && i < spill.rows; i++) {
      for (let j = i === 0 ? 1 : 0; j < spill.columns; j++) {
        const cell = data[row + i]?.[column + j];
        if (cell) data[row + i][column + j] = { s: cell.s };
      }
    }
  }
  return data;
}

function sheetData(sheet: FileSheet, styleId: StyleId, iterates: boolean): Partial<IWorksheetData> {
  const { cells, merges = [], frozen, defaultWidth } = sheet;
  let [rows, columns] = [0, 0];
  for (const block of [...cells.map((cell) => ({ ...cell, ...cell.spill })), ...merges]) {
    rows = Math.max(rows, block.row + (block.rows ?? 1));
    columns = Math.max(columns, block.column + (block.columns ?? 1));
  }
  const rowCount = Math.min(Math.max(NEW_SHEET.rowCount, rows + SPARE.rows), SHEET_ROWS);
  const columnCount = Math.min(
    Math.max(NEW_SHEET.columnCount, columns + SPARE.columns),
    SHEET_COLUMNS,
  );
  const linesOf = (lines: readonly Line[] = [], count: number, sized: (size: number) => object) =>
    Object.fromEntries(
      lines
        .filter(({ index }) => index < count)
        .map(({ index, size, hidden, style }) => [
          index,
          {
            ...(size && sized(size)),
            ...(hidden && { hd: BooleanNumber.TRUE }),
            s: styleId(style),
          },
        ]),
    );
  return {
    name: sheet.name,
    hidden: SHEET_STATES.indexOf(sheet.state),
    rowCount,
    columnCount,
    cellData: cellDataOf(sheet, styleId, iterates),
    rowData: linesOf(sheet.rows, rowCount, (size) => ({
      h: size * PIXELS_PER.point,
      ia: BooleanNumber.FALSE,
    })),
    columnData: linesOf(sheet.columns, columnCount, (size) => ({ w: size * PIXELS_PER.character })),
    mergeData: merges.map(toRange),
    ...(defaultWidth && { defaultColumnWidth: defaultWidth * PIXELS_PER.character }),
    ...(frozen && {
      freeze: {
        xSplit: frozen.columns,
        ySplit: frozen.rows,
        startRow: frozen.rows || -1,
        startColumn: frozen.columns || -1,
      },
    }),
  };
}

export function toSnapshot(book: FileBook, title: string): Saved {
  const { sheets, names = [], activeSheet = 0, iteration } = book;
  const styles: Record<string, IStyleData> = {};
  const styleIds = new Map<Style, string>();
  const styleId: StyleId = (style) => {
    if (style && !styleIds.has(style)) {
      styles[`s${styleIds.size}`] = toUniverStyle(style);
      styleIds.set(style, `s${styleIds.size}`);
    }
    return style && styleIds.get(style);
  };
  const ids = sheets.map((_, i) => `sheet${i + 1}`);
  const defined = names.map(({ name, formula, sheet, hidden }, i) => ({
    id: `name${i + 1}`,
    name,
    formulaOrRefString: formula,
    localSheetId:
      ids[sheets.findIndex((each) => each.name === sheet)] ?? SCOPE_WORKBOOK_VALUE_DEFINED_NAME,
    hidden,
  }));
  const workbook: Partial<IWorkbookData> = {
    name: title,
    sheetOrder: ids,
    sheets: Object.fromEntries(
      ids.map((id, i) => [id, { id, ...sheetData(sheets[i], styleId, iteration !== undefined) }]),
    ),
    styles,
    resources: [
      {
        name: "SHEET_DEFINED_NAME_PLUGIN",
        data: JSON.stringify(Object.fromEntries(defined.map((name) => [name.id, name]))),
      },
    ],
    ...(book.date1904 && { dateSystem: DateSystem.Date1904 }),
    ...(iteration && {
      calculationSettings: {
        iterativeCalculation: true,
        maxIterations: iteration.count,
        maxChange: iteration.change,
      },
    }),
  };
  const shown = [activeSheet, ...sheets.keys()].find((i) => sheets[i] && !sheets[i].state);
  return { workbook, sheet: ids[shown ?? 0] };
}
