/** The user's selection as a table: its headings, its rows, and what is no part of it. */
import { columnName, SHEET_ROWS, toA1 } from "../../src/sheet/address.ts";
import { keyword } from "../../src/sheet/cells/text.ts";
import { isSummaryLabel } from "../../src/sheet/ranges/words.ts";
import type { Cell, Matrix } from "../../src/sheet/types.ts";
import { clip } from "../../src/sheet/wording.ts";
import type { Area, Workbook } from "../../src/sheet/workbook.ts";
import { commonPattern } from "../sheet/looks.ts";
import type { Pattern } from "../ui/formats.ts";
import { parseNumber } from "../ui/numbers.ts";
import { FieldError } from "./form.ts";
import { isEmptyCell, range, type RangeTerm } from "./terms.ts";

export interface Column {
  /** Its heading as shown, or else such as "Column C". */
  readonly title: string;
  /** Whether it has a heading that a formula will take for a name. */
  readonly isNamed: boolean;
  readonly body: RangeTerm;
  /** The body, under the heading if the table has them. */
  readonly all: RangeTerm;
  readonly holds: "numbers" | "names" | "other text" | "nothing";
  readonly pattern: Pattern;
  /** The text of its first cells. */
  readonly shown: readonly string[];
}

/** A row before or after the table, such as a total or the budget. */
export interface Aside {
  readonly label: string;
  readonly row: number;
  readonly isSelected: boolean;
  /** Its first number. */
  readonly amount?: Area;
}

export interface Table {
  /** With the headings, and without the asides. */
  readonly area: Area;
  readonly headed: boolean;
  readonly rows: number;
  readonly columns: readonly Column[];
  /** Those in the selection, and just below it. */
  readonly asides: readonly Aside[];
}

const ROWS_BELOW = 4;
const ROWS_SHOWN = 100;

const isNumber = (cell: Cell) =>
  typeof cell === "number" || (typeof cell === "string" && !Number.isNaN(parseNumber(cell)));
const isName = (cell: Cell) =>
  typeof cell === "string" && !isEmptyCell(cell) && !/^[^\p{L}]*$/u.test(cell) && !isNumber(cell);
const filledIn = (row: readonly Cell[]) => row.filter((cell) => !isEmptyCell(cell));
const labelOf = (row: readonly Cell[]) => String(row.find(isName) ?? "");

export const isStartLabel = (label: string): boolean =>
  /^(already)?(booked|committed|start|assigned)(hours|load)?:?$/.test(keyword(label));

/** The longest run of rows with no empty one among them, less a title before it and totals after it. */
function findRows(cells: Matrix, area: Area): [number, number] {
  const counts = cells.map((row) => filledIn(row).length);
  const width = counts.reduce((most, count) => Math.max(most, count), 0);
  let [from, to, start, best, size] = [0, 0, 0, 0, 0];
  counts.forEach((count, i) => {
    [start, size] = count === 0 ? [i + 1, 0] : [start, size + count];
    if (size > best) [from, to, best] = [start, i + 1, size];
  });
  const isSparse = (i: number) => counts[i] < width && counts[i] <= 2;
  const isAside = (i: number) => {
    const label = labelOf(cells[i]);
    return (
      isSummaryLabel(label) ||
      isStartLabel(label) ||
      (isSparse(i) && /budget|total|available/i.test(label))
    );
  };
  const stray = counts.findIndex(
    (count, i) =>
      (i < from || i >= to) &&
      count > 1 &&
      !isSparse(i) &&
      !isAside(i) &&
      !/budget/i.test(labelOf(cells[i])),
  );
  if (stray >= 0) {
    const gap = area.row + (stray < from ? from : to + 1);
    throw new FieldError(
      "table",
      `Row ${gap} is empty, with data on both sides. Delete it, or select only the table.`,
    );
  }
  const isLabelAlone = (i: number) => width > 1 && counts[i] === 1 && isName(cells[i][0]);
  while (to - from > 1 && isLabelAlone(from)) from++;
  while (to - from > 1 && isAside(to - 1)) to--;
  return [from, to];
}

function contentOf(cells: readonly Cell[]): Column["holds"] {
  const filled = filledIn(cells);
  if (filled.length === 0) return "nothing";
  // In a table of pairs most cells of a column may be "x", and in one of limits "none".
  const amounts = filled.filter((cell) => isNumber(cell) || /^(x|×|none)$/.test(keyword(cell)));
  if (2 * amounts.length > filled.length) return "numbers";
  return cells.every(isName) ? "names" : "other text";
}

/** A word over numbers is a heading, and so is a row with an empty corner over names. */
function hasHeadings([first, ...rest]: Matrix): boolean {
  const below = (j: number) => contentOf(rest.map((row) => row[j]));
  const isWord = (cell: Cell) => isName(cell) && contentOf([cell]) === "names";
  return (
    first.some((cell, j) => isWord(cell) && below(j) === "numbers") ||
    (isEmptyCell(first[0]) && below(0) === "names")
  );
}

/** `headed` is left out to go by the cells. Throws a `FieldError`. */
export async function readTable(
  workbook: Workbook,
  selected: Area,
  headed?: boolean,
): Promise<Table> {
  const reach = Math.min(selected.rows + ROWS_BELOW, SHEET_ROWS - selected.row);
  const read = await workbook.read({ ...selected, rows: reach });
  const [from, to] = findRows(read.slice(0, selected.rows), selected);
  const kept = read.slice(from, to);
  const isFilled = read[0].map((_, j) => kept.some((row) => !isEmptyCell(row[j])));
  const [left, right] = [isFilled.indexOf(true), isFilled.lastIndexOf(true) + 1];
  const cells = kept.map((row) => row.slice(left, right));
  const top = Number(cells.length > 0 && (headed ?? hasHeadings(cells)));
  if (cells.length - top < 2)
    throw new FieldError(
      "table",
      `${toA1(selected)} has fewer than two rows of data. Select the whole table.`,
    );

  const area = {
    ...selected,
    row: selected.row + from,
    column: selected.column + left,
    rows: to - from,
    columns: right - left,
  };
  const looks = await workbook.looks({ ...area, rows: Math.min(area.rows, ROWS_SHOWN) });
  const columns = cells[0].map((heading, j): Column => {
    const part = (first: number) =>
      range(
        {
          ...area,
          row: area.row + first,
          rows: area.rows - first,
          column: area.column + j,
          columns: 1,
        },
        cells.slice(first).map((row) => [row[j]]),
      );
    const body = part(top);
    const own = looks.slice(top).map((row) => row[j]);
    return {
      title: (top && clip(looks[0][j].text.trim())) || `Column ${columnName(area.column + j)}`,
      isNamed: top > 0 && isName(heading),
      body,
      all: part(0),
      holds: contentOf(body.value.flat()),
      pattern: commonPattern(own),
      shown: own.map(({ text }) => clip(text.trim())),
    };
  });

  const asides = read.flatMap((row, i): Aside[] => {
    if ((i >= from && i < to) || filledIn(row).length === 0) return [];
    const [at, column] = [selected.row + i, row.findIndex(isNumber)];
    const amount = { ...selected, row: at, column: selected.column + column, rows: 1, columns: 1 };
    return [
      {
        label: labelOf(row),
        row: at,
        isSelected: i < selected.rows,
        ...(column >= 0 && { amount }),
      },
    ];
  });
  return { area, headed: top > 0, rows: area.rows - top, columns, asides };
}
