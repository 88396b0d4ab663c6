/** Where Univer treats a formula's results otherwise than Excel does. */
import {
  CellValueType,
  InterceptorEffectEnum,
  isDefaultFormat,
  Rectangle,
  type IRange,
} from "@univerjs/core";
import {
  CellAlertManagerService,
  INTERCEPTOR_POINT,
  ISheetClipboardService,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { writtenCalls } from "../taskpane/follow/parse-formula.ts";
import { cellRange } from "./ranges.ts";
import { spillsOf, type Spills } from "./spills.ts";
import type { Spreadsheet } from "./spreadsheet.ts";

const DIGIT_PIXELS = 8.2;
const MARGIN_PIXELS = 12;

/** Shows 0.3333333 in a narrow column, where Univer would show 3.3333E-01. The value is kept. */
export function roundToColumnWidth({ injector }: Spreadsheet): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Value,
    priority: 0,
    handler(cell, { workbook, worksheet, row, col }, next) {
      const value = Number(cell?.v);
      if (
        cell?.t !== CellValueType.NUMBER ||
        Number.isInteger(value) ||
        !(Math.abs(value) > 1e-3)
      ) {
        return next(cell);
      }
      // The editor starts from what is shown, so a number that was typed is left whole.
      const raw = worksheet.getCellRaw(row, col);
      const isTyped = raw?.v != null && !raw.f && !raw.si;
      const pattern = workbook.getStyles().getStyleByCell(cell)?.n?.pattern;
      const room = Math.floor((worksheet.getColumnWidth(col) - MARGIN_PIXELS) / DIGIT_PIXELS);
      const decimals = Math.min(room - value.toFixed(1).length + 1, 12);
      if (isTyped || !isDefaultFormat(pattern) || decimals < 3) return next(cell);
      return next({ ...cell, v: Number(value.toFixed(decimals)) });
    },
  });
}

/** Lets the cells of a spill be copied; Univer leaves all but the first empty. */
export function copySpills({ injector, book }: Spreadsheet): void {
  let copying: { copied: IRange; spills: Spills } | undefined;
  injector.get(ISheetClipboardService).addClipboardHook({
    id: "owa-spills",
    onBeforeCopy(_unitId, _sheetId, copied) {
      copying = { copied, spills: spillsOf(injector, book.getActiveSheet()) };
    },
    getCellValueBySpecialMatrix(row, column) {
      const sheet = book.getActiveSheet().getSheet();
      const raw = sheet.getCellRaw(row, column);
      const here = cellRange(row, column);
      const spill = copying?.spills.ranges.find((range) => Rectangle.contains(range, here));
      if (!copying || !spill || raw?.v != null) return undefined;
      // Values pasted beside their own formula would block its spill.
      const withFormula = Rectangle.contains(
        copying.copied,
        cellRange(spill.startRow, spill.startColumn),
      );
      const { v, t } = (withFormula ? undefined : copying.spills.cell(row, column)) ?? {};
      return { ...raw, v, t, displayV: String(sheet.getCell(row, column)?.v ?? "") };
    },
  });
}

/** Univer's note on an error cell knows nothing of the cause, and can cover the pane, which does. */
export function leaveErrorsToPane({ injector, book }: Spreadsheet): void {
  const alerts = injector.get(CellAlertManagerService);
  alerts.currentAlert$.subscribe((shown) => {
    for (const [key, { alert }] of shown) {
      const { subUnitId, row, col } = alert.location;
      const formula = book.getSheetBySheetId(subUnitId)?.getRange(row, col).getFormula();
      if (writtenCalls(formula ?? "").length) queueMicrotask(() => alerts.removeAlert(key));
    }
  });
}
