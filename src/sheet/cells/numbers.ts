/** Numbers from the cells that must hold one. An empty cell is 0. */
import type { FormulaError } from "../formula-error.ts";
import type { Grid } from "./grid.ts";
import { BLANK, FAULT, FLAG, NUMBER, PLACEHOLDER } from "./kinds.ts";
import { parseNumberText } from "./number-text.ts";

export function numberAt(grid: Grid, row: number, column: number, advice?: string): number {
  if (grid.kind(row, column) & (NUMBER | BLANK)) return grid.take(row, column);
  throw notANumber(grid, row, column, advice);
}

/** TRUE and FALSE, as tick boxes give them, count as 1 and 0 in a row of nothing but 0 and 1. */
export function numbersInRow(grid: Grid, row: number, columns: readonly number[]): number[] {
  const numbers = new Array<number>(columns.length);
  for (let k = 0; k < columns.length; k++) numbers[k] = grid.take(row, columns[k]);
  if ((grid.inRow(row, columns) & ~(NUMBER | BLANK)) === 0) return numbers;
  const ticks = numbers.every((value) => value === 0 || value === 1) ? FLAG : 0;
  const fault = columns.find((column) => grid.kind(row, column) & ~(NUMBER | BLANK | ticks));
  if (fault !== undefined) throw notANumber(grid, row, fault);
  return numbers;
}

/** Whether the cell holds 1 or TRUE, rather than 0, FALSE or nothing. */
export function tickAt(grid: Grid, row: number, column: number, advice: string): boolean {
  const value = grid.take(row, column);
  const isTick = grid.kind(row, column) & (NUMBER | BLANK | FLAG) && (value === 0 || value === 1);
  if (isTick) return value === 1;
  throw grid.badCell(row, column, `. ${advice}`);
}

export function notANumber(grid: Grid, row: number, column: number, advice?: string): FormulaError {
  const kind = grid.kind(row, column);
  advice ??= `Enter a number.${kind === PLACEHOLDER ? " If it is not known, leave its row or its column out of the range." : ""}`;
  return grid.badCell(row, column, whyNotANumber(grid.cell(row, column), kind, advice));
}

/** The end of a sentence that has just quoted the cell, and the advice. */
export function whyNotANumber(cell: unknown, kind: number, advice: string): string {
  const text = typeof cell === "string" ? parseNumberText(cell) : undefined;
  if (text?.otherValue !== undefined) {
    return `, which could mean ${text.otherValue} or ${text.value}. Enter it as a number, not as text.`;
  }
  return `. ${kind === FAULT ? "Correct that cell first." : advice}`;
}
