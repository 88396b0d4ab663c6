import { BooleanNumber, ICommandService } from "@univerjs/core";
import {
  AsyncObject,
  BaseFunction,
  FormulaExecutedStateType,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  SetTriggerFormulaCalculationStartMutation,
  type BaseValueObject,
  type IFunctionInfo,
} from "@univerjs/preset-sheets-core";
import { toAddress } from "../src/sheet/address.ts";
import type { Runtime } from "../functions/excel/types.ts";
import type { FormulaError } from "../src/sheet/formula-error.ts";
import { FORMULAS, type Formula } from "../src/sheet/table.ts";
import { backgroundCalls, type BackgroundCalls, type Site } from "./background-calls.ts";
import { cellRange } from "./ranges.ts";
import type { Spreadsheet } from "./spreadsheet.ts";
import { fromValue, toValue } from "./values.ts";

export const MOVES_CELLS =
  /^sheet\.mutation\.((insert|remove|move)-(rows?|col|columns)|(move|reorder)-range|set-worksheet-name)$/;

/** Univer's `registerAsyncFunction` would not say which cell is calling, which the pane needs. */
class Executor extends BaseFunction {
  constructor(
    private readonly formula: Formula,
    private readonly calls: BackgroundCalls,
  ) {
    super(formula.name);
  }

  override isAsync(): boolean {
    return true;
  }

  /** A result is not a percentage or a date because an input is. */
  override isArgumentsIgnoreNumberPattern(): boolean {
    return true;
  }

  override calculate(...args: BaseValueObject[]): AsyncObject {
    const site = { sheetId: this.subUnitId ?? "", row: this.row, column: this.column };
    return new AsyncObject(
      this.calls.ask(site, this.formula.name, args.map(fromValue)).then(toValue),
    );
  }
}

function describe({ name, description, parameters }: Formula): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: parameter.name,
      require: parameter.optional ? BooleanNumber.FALSE : BooleanNumber.TRUE,
      repeat: BooleanNumber.FALSE,
    })),
  };
}

export function recalculate({ api, book }: Spreadsheet, site: Site): void {
  const { sheetId, row, column } = site;
  const range = cellRange(row, column);
  api.syncExecuteCommand(
    SetTriggerFormulaCalculationStartMutation.id,
    { forceCalculation: false, dirtyRanges: [{ unitId: book.getId(), sheetId, range }] },
    { onlyLocal: true },
  );
}

export function registerFormulas(spreadsheet: Spreadsheet, runtime: Runtime): void {
  const { api, injector, book } = spreadsheet;
  const calls = backgroundCalls({
    start({ sheetId, row, column }, name, args, signal) {
      const sheet = book.getSheetBySheetId(sheetId)?.getSheetName();
      const address = sheet && toAddress({ sheet, row, column, rows: 1, columns: 1 });
      return runtime.evaluate(name, args, { address, signal }).catch((error: unknown) => ({
        error: signal.aborted ? "#N/A" : (error as FormulaError).code,
      }));
    },
    holdsFormula({ sheetId, row, column }) {
      const sheet = book.getSheetBySheetId(sheetId);
      const exists = sheet && row < sheet.getMaxRows() && column < sheet.getMaxColumns();
      return Boolean(exists && sheet.getRange(row, column).getFormula());
    },
    recalculate: (site) => recalculate(spreadsheet, site),
  });
  const executors = FORMULAS.map((formula) => new Executor(formula, calls));
  injector.get(IFunctionService).registerExecutors(...executors);
  injector.get(IDescriptionService).registerDescriptions(FORMULAS.map(describe));
  // Calls are known by their cell's address, so formulas that move must ask again from their new one.
  injector.get(ICommandService).onCommandExecuted(({ id }) => {
    if (MOVES_CELLS.test(id)) api.getFormula().executeCalculation();
  });
  api.getFormula().calculationEnd((state) => {
    if (state !== FormulaExecutedStateType.STOP_EXECUTION) calls.sweep();
  });
}
