/** The part of Excel's object model that the add-in uses, under the names that office.js sends. */
import { parseAddress, toA1, toAddress } from "../../../src/sheet/address.ts";
import type { Area } from "../../../src/sheet/workbook.ts";
import type { Calculation, Typed } from "./calculation.ts";
import { faults } from "./custom-functions.ts";
import { addSheet, cellAt, corner, ExcelError, findSheet, mapCells, names } from "./grid.ts";
import { sheetNamed, sheets, tables, type Cell, type Sheet } from "./grid.ts";

export interface View {
  sheet: string;
  /** Undefined while a chart is selected. */
  selection?: Area;
  select(area: Area): void;
  edited(area: Area): void;
}

const shown = (cell?: Cell) =>
  typeof cell?.value === "object" ? cell.value.error : (cell?.value ?? "");

function valueType(cell?: Cell): string {
  if (!cell) return "Empty";
  const types: Record<string, string> = { number: "Double", string: "String", boolean: "Boolean" };
  return types[typeof cell.value] ?? "Error";
}

export function createWorkbook(view: View, calculation: Calculation, apiVersion: number): object {
  function requireVersion(minor: number, what: string): void {
    if (apiVersion < minor) faults.push(`${what} needs ExcelApi 1.${minor}.`);
  }

  function checkWrite(area: Area, rows?: unknown[][]): void {
    if (sheetNamed(area.sheet).isProtected) {
      throw new ExcelError("AccessDenied", "You cannot perform the requested operation.");
    }
    if (rows && (rows.length !== area.rows || rows.some((row) => row.length !== area.columns))) {
      faults.push(`The array written to ${toAddress(area)} does not have its shape.`);
      throw new ExcelError("InvalidArgument", "The input array does not match the range's size.");
    }
  }

  function range(area: Area): object {
    const record = (property: string, value: unknown) => {
      checkWrite(area);
      sheetNamed(area.sheet).formats[`${toA1(area)} ${property}`] = value;
    };
    const setter = (property: string, target: object = {}) =>
      Object.defineProperty(target, property, { set: (value) => record(property, value) });
    return {
      isRange: true,
      Address: toAddress(area),
      get Values() {
        return mapCells(area, shown);
      },
      get ValueTypes() {
        return mapCells(area, valueType);
      },
      get Formulas(): Typed[][] {
        return mapCells(area, (cell) => (cell?.parent ? "" : (cell?.formula ?? shown(cell))));
      },
      set Formulas(rows) {
        checkWrite(area, rows);
        calculation.enter(area, rows);
        view.edited(area);
      },
      set NumberFormat(rows: string[][]) {
        checkWrite(area, rows);
        record("NumberFormat", rows[0][0]);
      },
      get HasSpill() {
        requireVersion(12, "hasSpill");
        const covered = new Set(
          mapCells(area, (cell) => Boolean(cell?.spill ?? cell?.parent)).flat(),
        );
        return covered.size > 1 ? null : covered.has(true);
      },
      Format: setter(
        "HorizontalAlignment",
        setter("ColumnWidth", { Font: setter("Bold"), Fill: setter("Color") }),
      ),
      GetSpillParentOrNullObject() {
        requireVersion(12, "getSpillParentOrNullObject");
        const cell = cellAt(area);
        return rangeOrNull(cell?.spill ? area : cell?.parent);
      },
      GetSpillingToRangeOrNullObject() {
        requireVersion(12, "getSpillingToRangeOrNullObject");
        return rangeOrNull(cellAt(area)?.spill);
      },
      Select: () => view.select(area),
      SetDirty: () => calculation.recalculate(area),
      Calculate: () => calculation.recalculate(area),
    };
  }

  const rangeOrNull = (area?: Area) => (area ? range(area) : null);

  const namedItems = (scope: typeof names) => ({
    GetItemOrNullObject(name: string) {
      const key = name.toLowerCase();
      return scope.has(key) ? { GetRangeOrNullObject: () => rangeOrNull(scope.get(key)) } : null;
    },
  });

  const worksheet = (sheet: Sheet) => ({
    Name: sheet.name,
    Names: namedItems(sheet.names),
    GetRange(address: string) {
      const area = parseAddress(address, sheet.name);
      if (!area) throw new ExcelError("InvalidArgument");
      return range(area);
    },
    Activate() {
      if (view.sheet !== sheet.name)
        view.select({ sheet: sheet.name, row: 0, column: 0, rows: 1, columns: 1 });
    },
  });

  function selection(): Area {
    if (!view.selection) throw new ExcelError("InvalidSelection");
    return view.selection;
  }

  return {
    Names: namedItems(names),
    Worksheets: {
      get Items() {
        return sheets.map(worksheet);
      },
      GetItem: (name: string) => worksheet(sheetNamed(name)),
      GetItemOrNullObject: (name: string) => (findSheet(name) ? worksheet(sheetNamed(name)) : null),
      Add: (name: string) => worksheet(addSheet(name)),
    },
    Tables: {
      GetItemOrNullObject(name: string) {
        const table = tables.get(name.toLowerCase());
        if (!table) return null;
        const Items = mapCells({ ...table.area, rows: 1 }, (cell) => ({ Name: shown(cell) }))[0];
        return {
          ShowHeaders: true,
          ShowTotals: table.showTotals,
          Columns: { Items },
          GetRange: () => range(table.area),
        };
      },
    },
    GetActiveCell: () => range(corner(selection())),
    GetSelectedRanges: () => ({ Areas: { GetItemAt: () => range(selection()) } }),
  };
}
