/** A range's cells by kind and value, with a ledger of those that were read into the model. */
import { badInput, type FormulaError } from "../formula-error.ts";
import type { Argument, Cell, Matrix, Place } from "../types.ts";
import { countOf, describeCell } from "../wording.ts";
import { BLANK, classify, EMPTY, FAULT, NUMBER, ZERO, type Content } from "./kinds.ts";

const TURNED: Record<string, string> = {
  row: "column",
  column: "row",
  above: "before",
  under: "beside",
};

/** A bare cell is a range of one, and a flat list is one row. */
export function toMatrix(argument: Argument): Matrix {
  if (!Array.isArray(argument)) return [[argument ?? null]] as Matrix;
  return argument.some(Array.isArray) ? argument : [argument];
}

/** The indexes from `from` up to, but not including, `to`. */
export function span(from: number, to: number): number[] {
  const indexes = new Array<number>(Math.max(0, to - from));
  for (let index = from; index < to; index++) indexes[index - from] = index;
  return indexes;
}

/** 1 at each of the indexes. For long lists this is much quicker than a set. */
export function mask(indexes: readonly number[], length: number): Uint8Array {
  const marks = new Uint8Array(length);
  for (const index of indexes) marks[index] = 1;
  return marks;
}

export class Grid {
  readonly cells: Matrix;
  readonly height: number;
  readonly width: number;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** Row by row, as are `values` and `taken`. */
  readonly kinds: Uint8Array;
  readonly values: Float64Array;
  /** 1 for each cell whose value the model took. */
  readonly taken: Uint8Array;
  /** Some cell is null, so empty cells do not arrive as 0 and every zero was typed. */
  readonly zerosAreTyped: boolean;

  /** The rows of a `turned` grid are the sheet's columns. Its places and messages are the sheet's. */
  constructor(
    readonly argument: string,
    range: Argument,
    readonly turned = false,
  ) {
    const cells = (this.cells = toMatrix(range));
    const [height, width] = ([this.height, this.width] = [cells.length, widthOf(argument, cells)]);
    [this.rows, this.columns] = [span(0, height), span(0, width)];
    const kinds = (this.kinds = new Uint8Array(height * width));
    const values = (this.values = new Float64Array(kinds.length));
    this.taken = new Uint8Array(kinds.length);
    this.zerosAreTyped = false;
    const seen = new Map<string, Content>();
    const marks = new Set<string>();
    const pointed: number[] = [];
    for (let row = 0, index = 0; row < height; row++) {
      const line = cells[row];
      for (let column = 0; column < width; column++, index++) {
        const cell = line[column];
        if (typeof cell === "number" && Number.isFinite(cell)) {
          kinds[index] = cell === 0 ? ZERO : NUMBER;
          values[index] = cell + 0;
          continue;
        }
        const { kind, value, mark } = classify(cell, seen);
        kinds[index] = kind;
        values[index] = value;
        if (cell === null) this.zerosAreTyped = true;
        if (mark !== undefined && kind !== FAULT) marks.add(mark);
        else if (mark === ".") pointed.push(index);
      }
    }
    // "2.125" is 2125 in much of the world, but not beside "0.4".
    if (marks.has(".") && !marks.has(",")) for (const index of pointed) kinds[index] = NUMBER;
  }

  turn(): Grid {
    const cells = this.columns.map((column) => this.cells.map((line) => line[column]));
    return new Grid(this.argument, cells, !this.turned);
  }

  /** A row or a column that a table does not have is empty, here and in `kind`. */
  cell(row = -1, column = -1): Cell {
    return row < 0 || column < 0 ? null : (this.cells[row]?.[column] ?? null);
  }

  kind(row = -1, column = -1): number {
    const inside = row >= 0 && column >= 0 && column < this.width;
    return inside ? this.kinds[row * this.width + column] : EMPTY;
  }

  value(row: number, column: number): number {
    return this.values[row * this.width + column];
  }

  /** The value, entered in the ledger. */
  take(row: number, column: number): number {
    this.taken[row * this.width + column] = 1;
    return this.value(row, column);
  }

  inRow(row: number, columns = this.columns): number {
    let kinds = 0;
    for (let k = 0; k < columns.length; k++) kinds |= this.kinds[row * this.width + columns[k]];
    return kinds;
  }

  inColumn(column: number, rows = this.rows): number {
    let kinds = 0;
    for (let k = 0; k < rows.length; k++) kinds |= this.kinds[rows[k] * this.width + column];
    return kinds;
  }

  /** A label or a heading. A year or a date is a name too. */
  name(row?: number, column?: number): string | undefined {
    if (this.kind(row, column) & BLANK) return undefined;
    const cell = this.cell(row, column);
    if (typeof cell === "string") return cell.replace(/\s{2,}|[^\S ]/g, " ").trim();
    return typeof cell === "object" ? undefined : describeCell(cell);
  }

  /** A cell, or without one of the two a whole row or column. */
  place(row?: number, column?: number): Place {
    const { argument } = this;
    if (this.turned) [row, column] = [column, row];
    if (row === undefined) return column === undefined ? { argument } : { argument, column };
    return column === undefined ? { argument, row } : { argument, row, column };
  }

  /** Words about rows and columns, as they apply to the sheet. Not for the user's own text. */
  orient(words: string): string {
    return this.turned
      ? words.replace(/\b(row|column|above|under)(?=s?\b)/g, (word) => TURNED[word])
      : words;
  }

  error(fault: string, row?: number, column?: number): FormulaError {
    return badInput(this.place(row, column), this.orient(fault));
  }

  /** An error that says what the cell holds, followed by `rest`. */
  badCell(row: number, column: number, rest: string): FormulaError {
    const held = describeCell(this.cell(row, column));
    return badInput(this.place(row, column), `holds ${held}${this.orient(rest)}`);
  }
}

function widthOf(argument: string, cells: Matrix): number {
  const width = cells[0]?.length ?? 0;
  const row = cells.findIndex((line) => !Array.isArray(line) || line.length !== width);
  if (row < 0) return width;
  const fault = Array.isArray(cells[row])
    ? `has ${countOf(cells[row].length, "cell")}, but row 1 has ${width}`
    : "is not a row of cells";
  throw badInput({ argument, row }, `${fault}. Give every row the same number of cells.`);
}
