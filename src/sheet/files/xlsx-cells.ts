/** The cells of one sheet of an .xlsx file. */
import { parseAddress, SHEET_COLUMNS, SHEET_ROWS } from "../address.ts";
import { DATA_TABLE, type BookCell, type Formula, type SheetCells } from "../book.ts";
import { toSerial } from "../dates.ts";
import type { Cell } from "../types.ts";
import { WorkbookError } from "../workbook-error.ts";
import { damaged, type Archive } from "./archive.ts";
import { readXml, unescaped, type Attributes } from "./xml.ts";

/** An engine keeps room for the empty cells in a row, up to about this many together. */
const WIDEST_KEPT_GAP = 1024;
const MOST_ROOM = 50_000_000;

export function readStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  let [string, isPhonetic] = ["", false];
  readXml(archive, path, {
    open: (name) => (isPhonetic ||= name === "rPh"),
    close(name, text) {
      if (name === "t" && !isPhonetic) string += text;
      else if (name === "rPh") isPhonetic = false;
      else if (name === "si") {
        strings.push(unescaped(string));
        string = "";
      }
    },
  });
  return strings;
}

function toCell(
  type: string | undefined,
  text: string,
  strings: readonly string[],
): Cell | undefined {
  if (type === "str" || type === "inlineStr") return unescaped(text);
  if (text.trim() === "") return null;
  if (type === "s") return strings[Number(text)];
  if (type === "b") return text === "1" || text === "true";
  if (type === "e") return { error: text };
  const utc = (): string => (/T.*\d$/.test(text) ? `${text}Z` : text);
  const number = type === "d" ? toSerial(Date.parse(utc())) : Number(text);
  return Number.isFinite(number) ? number : undefined;
}

function columnOf(address: string): number {
  let column = 0;
  for (let k = 0, code; (code = address.charCodeAt(k)) > 64; k++)
    column = 26 * column + (code & 31);
  return column - 1;
}

export function readCells(
  archive: Archive,
  path: string,
  sheet: string,
  strings: readonly string[],
): SheetCells {
  const rows: (BookCell | undefined)[][] = [];
  const shared = new Map<string | undefined, { formula: string; row: number; column: number }>();
  let [row, column, room, isPhonetic] = [-1, -1, 0, false];
  let [cell, marks]: [Attributes?, Attributes?] = [];
  let [value, formula]: [string?, Omit<Formula, "value">?] = [];
  const broken = (fault: string): Error =>
    damaged(`on the sheet "${sheet}", row ${row + 1}, column ${column + 1} ${fault}`);

  function toFormula(text: string, { t: kind, ref = "", si }: Attributes): typeof formula {
    if (kind === "array" || kind === "dataTable") {
      const { rows: height = 1, columns = 1 } = parseAddress(ref) ?? {};
      return { formula: kind === "array" ? text : DATA_TABLE, array: { rows: height, columns } };
    }
    if (kind === "shared" && text) shared.set(si, { formula: text, row, column });
    if (kind !== "shared" || text) return text ? { formula: text } : undefined;
    const first = shared.get(si);
    if (!first) throw broken("shares a formula that is not there");
    return { formula: first.formula, shift: [row - first.row, column - first.column] };
  }

  function finish(type: string | undefined): void {
    const shown = value === undefined ? null : toCell(type, value, strings);
    if (shown === undefined) throw broken("holds a value that cannot be read");
    if (!formula && shown === null) return;
    if (!(row >= 0 && row < SHEET_ROWS && column >= 0 && column < SHEET_COLUMNS))
      throw broken("lies outside the sheet");
    const line = (rows[row] ??= []);
    if ((room += Math.min(Math.max(column + 1 - line.length, 1), WIDEST_KEPT_GAP)) > MOST_ROOM)
      throw new WorkbookError(
        `The cells of the sheet "${sheet}" are spread too widely to be held.`,
      );
    line[column] = formula ? Object.assign(formula, { value: shown ?? undefined }) : shown;
  }

  readXml(archive, path, {
    open(name, attributes) {
      const { r } = attributes;
      if (name === "c") {
        [cell, value, formula] = [attributes, undefined, undefined];
        column = r ? columnOf(r) : column + 1;
      } else if (name === "row") [row, column] = [r ? Number(r) - 1 : row + 1, -1];
      else if (name === "f") marks = attributes;
      else if (name === "rPh") isPhonetic = true;
    },
    close(name, text) {
      if (!cell) return;
      if (name === "v") value = text;
      else if (name === "c") {
        finish(cell.t);
        cell = undefined;
      } else if (name === "f") formula = toFormula(unescaped(text), marks ?? {});
      else if (name === "t" && !isPhonetic) value = (value ?? "") + text;
      else if (name === "rPh") isPhonetic = false;
    },
  });
  return rows;
}
