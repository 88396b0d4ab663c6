/** Between Univer's ranges and our blocks of cells. */
import type { IRange } from "@univerjs/core";
import type { Block } from "./files/book.ts";

export function toRange({ row, column, rows, columns }: Block): IRange {
  const [endRow, endColumn] = [row + rows - 1, column + columns - 1];
  return { startRow: row, startColumn: column, endRow, endColumn };
}

export function toBlock({ startRow, startColumn, endRow, endColumn }: IRange): Block {
  const [rows, columns] = [endRow - startRow + 1, endColumn - startColumn + 1];
  return { row: startRow, column: startColumn, rows, columns };
}

export function cellRange(row: number, column: number): IRange {
  return toRange({ row, column, rows: 1, columns: 1 });
}
