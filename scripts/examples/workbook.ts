/** The examples as an .xlsx file, with each formula's result saved beside it. */
import ExcelJS from "exceljs";
import { strFromU8, strToU8, unzipSync, zipSync, type Unzipped } from "fflate";
import { areaOf } from "../../examples/layout.ts";
import type { Example } from "../../examples/types.ts";
import { toA1 } from "../../src/sheet/address.ts";
import type { Cell } from "../../src/sheet/types.ts";
import type { CalculatedSheet } from "./calculate.ts";

/** The earliest that a zip file can hold in every time zone. A real date would change each time. */
const NO_DATE = new Date(Date.UTC(1980, 0, 2));

/** Without this record, which a cell names by cm="1", an array formula keeps a fixed size. */
const DYNAMIC_ARRAYS = [
  '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>',
  '<metadata xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"',
  ' xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">',
  '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1"',
  ' pasteAll="1" pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1"',
  ' clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>',
  '<futureMetadata name="XLDAPR" count="1"><bk><extLst>',
  '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">',
  '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>',
  '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>',
].join("");

export async function writeWorkbook(
  sheets: readonly (readonly [Example, CalculatedSheet])[],
): Promise<Uint8Array> {
  const workbook = new ExcelJS.Workbook();
  workbook.creator = workbook.lastModifiedBy = "owa-solver";
  workbook.created = workbook.modified = NO_DATE;
  for (const [example, calculated] of sheets) addSheet(workbook, example, calculated);
  const files = unzipSync(new Uint8Array(await workbook.xlsx.writeBuffer()));
  return zipSync(withDynamicArrays(files), { mtime: NO_DATE });
}

/** Twelve digits are more than any cell shows, and do not depend on the solver's rounding. */
function saved(cell: Cell): string | number | boolean | null {
  if (typeof cell === "object" && cell !== null) throw new Error(`An example shows ${cell.error}.`);
  return typeof cell === "number" ? Number(cell.toPrecision(12)) : cell;
}

function addSheet(
  workbook: ExcelJS.Workbook,
  { title, answer, formats }: Example,
  { values, calculations }: CalculatedSheet,
): void {
  const sheet = workbook.addWorksheet(title, { views: [{ state: "normal", activeCell: answer }] });
  sheet.addRows(values.map((row) => row.map(saved)));
  for (const { formula, area } of calculations) {
    // This is how Excel saves an add-in's function. It does not bind a bare name when it loads.
    const stored = { formula: `_xldudf_${formula.slice(1)}`, shareType: "array", ref: toA1(area) };
    const result = saved(values[area.row][area.column]) ?? undefined;
    sheet.getCell(area.row + 1, area.column + 1).value = { ...stored, result };
  }
  for (const { range, format } of formats) {
    const { row, column, rows, columns } = areaOf(range);
    for (let across = 1; across <= columns; across++) {
      if (format.columnWidth) sheet.getColumn(column + across).width = format.columnWidth;
      for (let down = 1; down <= rows; down++) {
        const cell = sheet.getCell(row + down, column + across);
        if (format.bold) cell.font = { name: "Calibri", size: 11, bold: true };
        if (format.align) cell.alignment = { horizontal: format.align };
        if (format.numberFormat) cell.numFmt = format.numberFormat;
        if (format.fill) {
          const argb = `FF${format.fill.slice(1).toUpperCase()}`;
          cell.fill = { type: "pattern", pattern: "solid", fgColor: { argb } };
        }
      }
    }
  }
}

/** exceljs writes array formulas, but not the marks that let them spill. */
function withDynamicArrays(original: Unzipped): Unzipped {
  const files = Object.fromEntries(
    Object.entries(original).filter(([path]) => !path.endsWith("/")),
  );
  const edit = (path: string, from: string | RegExp, to: string): void => {
    files[path] = strToU8(strFromU8(files[path]).replace(from, to));
  };
  for (const path of Object.keys(files).filter((each) => each.startsWith("xl/worksheets/sheet"))) {
    edit(path, /(<c [^>]*)(><f t="array")/g, '$1 cm="1"$2');
  }
  const type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml";
  edit(
    "[Content_Types].xml",
    "</Types>",
    `<Override PartName="/xl/metadata.xml" ContentType="${type}"/>$&`,
  );
  const relation =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships/sheetMetadata";
  edit(
    "xl/_rels/workbook.xml.rels",
    "</Relationships>",
    `<Relationship Id="rIdMetadata" Type="${relation}" Target="metadata.xml"/>$&`,
  );
  return { ...files, "xl/metadata.xml": strToU8(DYNAMIC_ARRAYS) };
}
