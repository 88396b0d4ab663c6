/** Arguments of one cell, and the limits on a call's size. */
import { FORMULA_LIMITS } from "../../model/limits.ts";
import type { Sense } from "../../model/problem.ts";
import { Grid, toMatrix } from "../cells/grid.ts";
import { EMPTY, NUMBER, ZERO } from "../cells/kinds.ts";
import { whyNotANumber } from "../cells/numbers.ts";
import { keyword } from "../cells/text.ts";
import { badInput, FormulaError } from "../formula-error.ts";
import type { Formula } from "../table.ts";
import type { Argument, Cell } from "../types.ts";
import { countOf, describeCell } from "../wording.ts";

function cellCount(argument: Argument): number {
  if (argument == null) return 0;
  return toMatrix(argument).reduce(
    (count, row) => count + (Array.isArray(row) ? row.length : 1),
    0,
  );
}

/** Looks at no cell, so that a range past the limit is refused at once. */
export function checkCall({ name, parameters }: Formula, args: readonly Argument[]): void {
  if (args.slice(parameters.length).some((argument) => argument != null)) {
    throw new FormulaError(
      "#VALUE!",
      `${name} takes at most ${countOf(parameters.length, "argument")}.`,
    );
  }
  const counts = args.map(cellCount);
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total <= FORMULA_LIMITS.cellsIn) return;
  const largest = counts.indexOf(Math.max(...counts));
  throw badInput(
    { argument: parameters[largest].name },
    `brings the formula to ${countOf(total, "cell")}, past the limit of ${countOf(FORMULA_LIMITS.cellsIn, "cell")}. Select only the cells in use.`,
  );
}

export function checkSpillSize(cells: number, argument: string, advice: string): void {
  if (cells <= FORMULA_LIMITS.cellsOut) return;
  throw badInput(
    { argument },
    `would make a result of ${countOf(cells, "cell")}, past the limit of ${countOf(FORMULA_LIMITS.cellsOut, "cell")}. ${advice}`,
  );
}

export function readCell(argument: string, cells: Argument): Cell {
  const count = cellCount(cells);
  if (count > 1) throw badInput({ argument }, `has ${countOf(count, "cell")}. Select one.`);
  const [row] = toMatrix(cells);
  return (Array.isArray(row) ? row[0] : row) ?? null;
}

/** Whether an optional argument is omitted, or is one visibly empty cell. */
export function isLeftOut(cells: Argument): boolean {
  return cellCount(cells) <= 1 && (new Grid("", cells).kinds[0] ?? EMPTY) === EMPTY;
}

/** Undefined if the argument is left out or visibly empty. */
export function readOptionalNumber(argument: string, cells: Argument): number | undefined {
  const cell = readCell(argument, cells);
  const { kinds, values } = new Grid(argument, [[cell]]);
  if (kinds[0] === EMPTY) return undefined;
  if (kinds[0] & (NUMBER | ZERO)) return values[0];
  throw badInput(
    { argument },
    `is ${describeCell(cell)}${whyNotANumber(cell, kinds[0], "Enter a number.")}`,
  );
}

export function readNumber(argument: string, cells: Argument): number {
  const value = readOptionalNumber(argument, cells);
  if (value === undefined) throw badInput({ argument }, "is empty. Enter a number.");
  return value;
}

export function readSense(cells: Argument): Sense {
  const cell = readCell("sense", cells);
  const sense = /^(max|min)(imum|imi[sz]e)?$/.exec(keyword(cell))?.[1];
  if (sense === "max" || sense === "min") return sense;
  throw badInput({ argument: "sense" }, `holds ${describeCell(cell)}. Enter "max" or "min".`);
}
