import { ObjectMatrix, type ICellData, type Injector, type IRange } from "@univerjs/core";
import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import type { Sheet } from "./spreadsheet.ts";

export interface Spills {
  /** Each starts at its formula's cell. */
  readonly ranges: readonly IRange[];
  /** The value that a spill gives the cell. Univer keeps these apart from the sheet's own cells. */
  cell(row: number, column: number): ICellData | undefined;
}

export function spillsOf(injector: Injector, sheet: Sheet): Spills {
  const model = injector.get(FormulaDataModel);
  const [unitId, sheetId] = [sheet.getSheet().getUnitId(), sheet.getSheetId()];
  const ranges: IRange[] = [];
  new ObjectMatrix(model.getArrayFormulaRange()[unitId]?.[sheetId]).forValue(
    (row, column, range) => {
      if (model.getFormulaStringByCell(row, column, sheetId, unitId)) ranges.push(range);
    },
  );
  const cells = model.getArrayFormulaCellData()[unitId]?.[sheetId];
  return { ranges, cell: (row, column) => cells?.[row]?.[column] ?? undefined };
}
