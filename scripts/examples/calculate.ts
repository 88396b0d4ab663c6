/** Works out a sheet whose formulas are single calls of ours, as the examples' and the docs' are. */
import { areaOf } from "../../examples/layout.ts";
import { evaluateFormula } from "../../src/sheet/evaluate.ts";
import { findFormula, type Formula } from "../../src/sheet/table.ts";
import type { Argument, Cell, SheetModel } from "../../src/sheet/types.ts";
import { solve } from "../../src/solve/solve.ts";
import type { Area, Entry } from "../../src/sheet/workbook.ts";

export interface Calculation {
  readonly formula: string;
  /** The cells that its result fills. */
  readonly area: Area;
  readonly model?: SheetModel;
}

export interface CalculatedSheet {
  readonly values: Cell[][];
  readonly calculations: readonly Calculation[];
}

function isFormula(entry: Entry): entry is { readonly formula: string } {
  return typeof entry === "object" && entry !== null;
}

/**
 * Formulas that solve run last, so they may use the spills of those that do not.
 * They are given `empty` for an empty cell.
 */
export async function calculate(
  cells: readonly (readonly Entry[])[],
  empty: Cell = null,
): Promise<CalculatedSheet> {
  const values = cells.map((row): Cell[] => row.map((entry) => (isFormula(entry) ? null : entry)));
  const calls = cells.flatMap((entries, row) =>
    entries.flatMap((entry, column) => (isFormula(entry) ? [{ ...entry, row, column }] : [])),
  );
  const solves = ({ formula }: { formula: string }): number => Number(parse(formula).called.solves);
  const calculations: Calculation[] = [];
  for (const { formula, row, column } of calls.sort((a, b) => solves(a) - solves(b))) {
    const { spill, model } = await callFormula(formula, values, empty);
    spill.forEach((line, down) =>
      line.forEach((cell, across) => {
        if (values[row + down]?.[column + across] !== null) {
          throw new Error(`${formula} has no room to spill.`);
        }
        values[row + down][column + across] = cell;
      }),
    );
    const area = { sheet: "", row, column, rows: spill.length, columns: spill[0].length };
    calculations.push({ formula, area, model });
  }
  return { values, calculations };
}

function parse(formula: string): { called: Formula; args: string[] } {
  const [, name = "", list = ""] = /^=(\w+)\((.*)\)$/.exec(formula) ?? [];
  const called = findFormula(name);
  if (!called) throw new Error(`${formula} is not one call of an OWA formula.`);
  return { called, args: list.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/) };
}

export async function callFormula(
  formula: string,
  values: readonly Cell[][],
  empty: Cell,
): Promise<{ spill: Cell[][]; model?: SheetModel }> {
  const { called, args } = parse(formula);
  const handed = values.map((row) => row.map((cell) => cell ?? empty));
  const cells = args.map((text) => argumentOf(text.trim(), handed));
  let model: SheetModel | undefined;
  const result = await evaluateFormula(called.name, cells, {
    solve,
    onModel: (read) => (model = read),
  });
  return { spill: typeof result === "number" ? [[result]] : result, model };
}

function argumentOf(text: string, values: readonly Cell[][]): Argument {
  if (text === "") return null;
  if (text.startsWith('"')) return text.slice(1, -1);
  if (Number.isFinite(Number(text))) return Number(text);
  const { row, column, rows, columns } = areaOf(text);
  return values.slice(row, row + rows).map((line) => line.slice(column, column + columns));
}
