/** The open workbook as plain data, with the results that it shows. */
import {
  DateSystem,
  ObjectMatrix,
  type ICellData,
  type IColumnData,
  type IRowData,
  type IStyleData,
  type Nullable,
} from "@univerjs/core";
import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import { namesAsStored } from "../../names.ts";
import { toBlock } from "../../ranges.ts";
import { spillsOf } from "../../spills.ts";
import type { Sheet, Spreadsheet } from "../../spreadsheet.ts";
import { fromCellData } from "../../values.ts";
import {
  SHEET_STATES,
  type FileBook,
  type FileCell,
  type FileSheet,
  type Line,
  type Style,
} from "../book.ts";
import { fromUniverStyle } from "./styles.ts";
import { PIXELS_PER } from "./units.ts";

type StyleOf = (style: Nullable<IStyleData | string>) => Style | undefined;

function valueOf(cell: Nullable<ICellData>): FileCell["value"] {
  const value = fromCellData(cell);
  // Univer ends the lines of an edited cell with a carriage return.
  return cell?.p && typeof value === "string" ? value.replaceAll("\r", "\n") : value;
}

function cellsOf({ injector, book }: Spreadsheet, sheet: Sheet, styleOf: StyleOf): FileCell[] {
  const formulas = injector.get(FormulaDataModel);
  const [unitId, sheetId] = [book.getId(), sheet.getSheetId()];
  const cells = new ObjectMatrix<FileCell>();
  sheet
    .getSheet()
    .getCellMatrix()
    .forValue((row, column, cell) => {
      if (!cell) return;
      const formula =
        cell.f || (cell.si && formulas.getFormulaStringByCell(row, column, sheetId, unitId));
      const content = { value: valueOf(cell), formula: formula || undefined };
      cells.setValue(row, column, { row, column, ...content, style: styleOf(cell.s) });
    });
  const spills = spillsOf(injector, sheet);
  for (const { row, column, rows, columns } of spills.ranges.map(toBlock)) {
    const first = cells.getValue(row, column);
    if (!first || (typeof first.value === "object" && first.value?.error === "#SPILL!")) continue;
    cells.setValue(row, column, { ...first, spill: { rows, columns } });
    for (let i = row; i < row + rows; i++) {
      for (let j = column; j < column + columns; j++) {
        const own = cells.getValue(i, j);
        const value = own?.value ?? valueOf(spills.cell(i, j));
        cells.setValue(i, j, { ...own, row: i, column: j, value });
      }
    }
  }
  return Object.values(cells.getMatrix()).flatMap((row) => Object.values<FileCell>(row));
}

function sheetOf(spreadsheet: Spreadsheet, sheet: Sheet, styleOf: StyleOf): FileSheet {
  const config = sheet.getSheet().getConfig();
  const linesOf = (data: Record<number, Nullable<IRowData & IColumnData>>): Line[] =>
    Object.entries(data).flatMap(([index, line]) => {
      const { w, h, ia, hd, s } = line ?? {};
      const size = w ? w / PIXELS_PER.character : h && !ia ? h / PIXELS_PER.point : undefined;
      return size || hd || s ? { index: +index, size, hidden: Boolean(hd), style: styleOf(s) } : [];
    });
  return {
    name: config.name,
    state: SHEET_STATES[config.hidden],
    cells: cellsOf(spreadsheet, sheet, styleOf),
    rows: linesOf(config.rowData),
    columns: linesOf(config.columnData),
    defaultWidth: config.defaultColumnWidth / PIXELS_PER.character,
    merges: sheet.getSheet().getMergeData().map(toBlock),
    frozen: { rows: config.freeze.ySplit, columns: config.freeze.xSplit },
  };
}

export function liveBook(spreadsheet: Spreadsheet): FileBook {
  const { book } = spreadsheet;
  const { dateSystem, calculationSettings: settings } = book.getWorkbook().getSnapshot();
  const known = new Map<IStyleData, Style>();
  const styleOf: StyleOf = (style) => {
    const data = typeof style === "string" ? book.getWorkbook().getStyles().get(style) : style;
    if (data && !known.has(data)) known.set(data, fromUniverStyle(data));
    return data ? known.get(data) : undefined;
  };
  const sheets = book.getSheets();
  const activeId = book.getActiveSheet().getSheetId();
  return {
    sheets: sheets.map((sheet) => sheetOf(spreadsheet, sheet, styleOf)),
    names: namesAsStored(spreadsheet).map((name) => ({
      ...name,
      formula: name.formula.replace(/^=/, ""),
    })),
    activeSheet: sheets.findIndex((sheet) => sheet.getSheetId() === activeId),
    date1904: dateSystem === DateSystem.Date1904,
    iteration: settings?.iterativeCalculation
      ? { count: settings.maxIterations, change: settings.maxChange }
      : undefined,
  };
}
