import { toA1, toAddress } from "../../src/sheet/address.ts";
import type { Area, Workbook } from "../../src/sheet/workbook.ts";
import { command, query, rangeOf, supports } from "./batch.ts";
import { watchWorkbook } from "./events.ts";
import { isEmpty, readCells, readFormula, readSelection } from "./read.ts";
import { resolve } from "./resolve.ts";
import { officeTheme } from "./theme.ts";
import { addSheet, format, write } from "./write.ts";

/** Excel refuses an address of more than 8,192 characters. */
const MOST_AREAS = 300;

async function select(context: Excel.RequestContext, areas: readonly Area[]): Promise<void> {
  if (areas.length === 0) return;
  const [first] = areas;
  const sheet = context.workbook.worksheets.getItem(first.sheet);
  const together = areas.filter((area) => area.sheet === first.sheet).slice(0, MOST_AREAS);
  sheet.activate();
  if (together.length > 1 && supports("1.18")) {
    sheet.getRanges(together.map((area) => toA1(area)).join(",")).select();
  } else {
    sheet.getRange(toA1(first)).select();
  }
  await context.sync();
}

/** Unlike writing the formula again, this also works on a protected sheet and changes nothing. */
function recalculate(context: Excel.RequestContext, cell: Area): Promise<void> {
  const range = rangeOf(context, cell);
  range.setDirty();
  range.calculate();
  return context.sync();
}

/** The open workbook, through Office.js. It needs ExcelApi 1.9, and 1.12 to follow spills. */
export function officeWorkbook(): Workbook {
  return {
    selection: () => query("read the selection", readSelection),
    subscribe: watchWorkbook(),
    formula: (cell) => query(`read ${toAddress(cell)}`, (context) => readFormula(context, cell)),
    resolve: (reference, sheet) =>
      query(`find ${reference}`, (context) => resolve(context, reference, sheet)),
    read: (area) => query(`read ${toAddress(area)}`, (context) => readCells(context, area)),
    isEmpty: (area) => command(`read ${toAddress(area)}`, (context) => isEmpty(context, area)),
    select: (areas) => command("select the cells", (context) => select(context, areas)),
    write: (area, entries) =>
      command(`write to ${toAddress(area)}`, (context) => write(context, area, entries)),
    format: (formats) => command("format the cells", (context) => format(context, formats)),
    addSheet: (name) => command("add a sheet", (context) => addSheet(context, name)),
    recalculate: (cell) =>
      query(`recalculate ${toAddress(cell)}`, (context) => recalculate(context, cell)),
    theme: officeTheme,
  };
}
