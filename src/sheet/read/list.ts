/** A row or a column of numbers, with or without a label: weights, values or limits. */
import { Grid, span } from "../cells/grid.ts";
import { BLANK, EMPTY, FAULT, FLAG, NO_BOUND, NUMBER, TEXT, ZERO } from "../cells/kinds.ts";
import { notANumber, numberAt } from "../cells/numbers.ts";
import { badInput, type FormulaError } from "../formula-error.ts";
import { unreadCells } from "../ranges/ledger.ts";
import type { Argument, Place } from "../types.ts";
import { countOf } from "../wording.ts";

export interface List {
  readonly argument: string;
  readonly values: readonly number[];
  readonly kinds: readonly number[];
  readonly places: readonly Place[];
  /** Cells with a number in them that are not among the values. */
  readonly aside: readonly Place[];
  /** What to say of text after the numbers, if it turns out that it was meant as one of them. */
  readonly noteError?: FormulaError;
}

export function readList(argument: string, cells: Argument): List {
  const grid = new Grid(argument, cells);
  const { row, column, length } = findLine(grid);
  const kinds = span(0, length).map((k) => grid.kind(row ?? k, column ?? k));
  const isContent = (kind: number): boolean => !(kind & (BLANK | TEXT));
  const firstNumber = kinds.findIndex(kinds.some(isContent) ? isContent : (kind) => kind === ZERO);
  if (firstNumber < 0) {
    throw badInput({ argument }, "has no numbers. Select a row or a column of numbers.");
  }
  const from = kinds.lastIndexOf(TEXT, firstNumber) + 1;
  const note = kinds.indexOf(TEXT, Math.max(firstNumber, kinds.findLastIndex(isContent)));
  const to = note < 0 ? length : note;
  const kept = span(from, to);
  const values = kept.map((k) => numberAt(grid, row ?? k, column ?? k));
  return {
    argument,
    values,
    aside: unreadCells(grid),
    kinds: kinds.slice(from, to),
    places: kept.map((k) => grid.place(row ?? k, column ?? k)),
    noteError: note < 0 ? undefined : notANumber(grid, row ?? note, column ?? note),
  };
}

/** The one row or column that has numbers. Others may hold names, or nothing. */
function findLine(grid: Grid): { row?: number; column?: number; length: number } {
  const { height, width } = grid;
  if (height === 1) return { row: 0, length: width };
  if (width === 1) return { column: 0, length: height };
  const content = NUMBER | FAULT | FLAG | NO_BOUND;
  const rows = grid.rows.filter((row) => grid.inRow(row) & content);
  const columns = grid.columns.filter((column) => grid.inColumn(column) & content);
  if (rows.length === 0) return { length: 0 };
  if (rows.length === 1 && (columns.length > 1 || width > height))
    return { row: rows[0], length: width };
  if (columns.length === 1 && (rows.length > 1 || height > width))
    return { column: columns[0], length: height };
  const fault = `has ${countOf(height, "row")} and ${countOf(width, "column")}. Select one row or one column.`;
  throw badInput(grid.place(), fault);
}

/** How many cells at the start and at the end are of these kinds. */
export function margins({ kinds }: List, of: number): readonly [number, number] {
  const first = kinds.findIndex((kind) => !(kind & of));
  if (first < 0) return [0, kinds.length];
  return [first, kinds.length - 1 - kinds.findLastIndex((kind) => !(kind & of))];
}

/**
 * The list cut down to `count` by dropping cells of the given kinds from its ends, if that can be
 * done in just one way. Whether empty cells arrive as 0 or not, that way is then the same.
 */
export function trimList(list: List, count: number, of: number): List | undefined {
  const surplus = list.values.length - count;
  const [before, after] = margins(list, of);
  const from = Math.min(before, surplus);
  if (surplus <= 0 || from !== Math.max(0, surplus - after)) return undefined;
  // Dropping only some of the leading zeros would be a guess at the ranks of all the rest.
  if (of !== EMPTY && from !== 0 && from !== before) return undefined;
  const part = <T>(items: readonly T[]): T[] => items.slice(from, from + count);
  const zeros = list.places.filter(
    (_, k) => (k < from || k >= from + count) && list.kinds[k] === ZERO,
  );
  const [values, kinds, places] = [part(list.values), part(list.kinds), part(list.places)];
  return { ...list, values, kinds, places, aside: list.aside.concat(zeros) };
}
