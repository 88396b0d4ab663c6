/**
 * The last step of reading a range. Each cell that the model did not take gets a role from its
 * position: a name, a remark, set aside, or stray. None with a number passes without a word.
 */
import { mask, type Grid } from "../cells/grid.ts";
import { FAULT, FLAG, NUMBER, TEXT, ZERO } from "../cells/kinds.ts";
import type { Note, Place } from "../types.ts";
import { clip, describePlace, listOf } from "../wording.ts";
import type { Layout } from "./layout.ts";
import { isLabelHeading, isLimitHeading, isNoteHeading, isQuantity } from "./words.ts";

export const ASIDE = "set aside, as no part of the model";

/** A note that begins with its first place, or none if there are no places. */
export function noteOn(places: readonly Place[], words: string): Note[] {
  const more =
    places.length > 1 ? ` (and ${(places.length - 1).toLocaleString("en-US")} more)` : "";
  return places.length > 0 ? [{ text: `${describePlace(places[0])}${more} ${words}`, places }] : [];
}

/** Calls `visit` for each cell that the model did not take and that has a number in it. */
function forEachUnread(grid: Grid, visit: (row: number, column: number) => void): void {
  const { kinds, taken, width } = grid;
  const suspect = NUMBER | FLAG | FAULT | TEXT | (grid.zerosAreTyped ? ZERO : 0);
  for (let at = taken.indexOf(0); at >= 0; at = taken.indexOf(0, at + 1)) {
    if (!(kinds[at] & suspect)) continue;
    const [row, column] = [Math.floor(at / width), at % width];
    if (kinds[at] !== TEXT || isQuantity(grid.cells[row][column])) visit(row, column);
  }
}

export function unreadCells(grid: Grid): Place[] {
  const places: Place[] = [];
  forEachUnread(grid, (row, column) => places.push(grid.place(row, column)));
  return places;
}

/** The layout's `rows` are those that the model took, and `what` is in their last column. */
export function account(layout: Layout, what: string): Note[] {
  const { grid, rows, header, end, columns, label, used = -1 } = layout;
  const [isRead, isVariable] = [mask(rows, grid.height), mask(columns, grid.width)];
  const cells: Place[] = [];
  // Rows that the model did not take are keyed from -1 down, and columns from 0 up.
  const roles = new Map<number, "name" | "headed" | "aside">();
  if (used >= 0 && !columns.includes(used)) roles.set(used, "aside");
  forEachUnread(grid, (row, column) => {
    const [line, kind] = [isRead[row] ? column : -1 - row, grid.kind(row, column)];
    if (row === header && kind !== NUMBER && !(kind === TEXT && isVariable[column])) return;
    if (row === header && !isVariable[column]) cells.push(grid.place(row, column));
    if (roles.has(line) || (row === header && !isVariable[column])) return;
    const heading = grid.cell(header, column);
    const isRemark = line < 0 ? column < columns[0] : column > end || isNoteHeading(heading);
    if (kind === TEXT && isRemark) return;
    if (row === header) roles.set(line, grid.cells[row].some(isLimitHeading) ? "headed" : "name");
    else if (line === label) roles.set(line, isLabelHeading(heading) ? "headed" : "name");
    else roles.set(line, "aside");
    if (line <= end || (grid.inColumn(line, rows) & (NUMBER | TEXT)) !== NUMBER) return;
    if (grid.kind(header, column) === TEXT) return;
    const stray = rows.find((each) => grid.kind(each, column) === NUMBER) ?? row;
    const advice = "Leave that column out of the range, or give it a heading.";
    throw grid.badCell(stray, column, `, after the ${what}. ${advice}`);
  });
  const note = (role: string, words: string): Note[] => {
    const lines = [...roles.keys()].filter((line) => roles.get(line) === role);
    const places = lines.map((line) =>
      line < 0 ? grid.place(-1 - line) : grid.place(undefined, line),
    );
    const parts = lines.map((line, k) => {
      const name = line < 0 ? grid.cell(-1 - line, label) : grid.cell(header, line);
      const place = describePlace({ ...places[k], argument: "" });
      return typeof name === "string" && name.trim()
        ? `${place} ("${clip(name.trim(), 24)}")`
        : place;
    });
    const text = `${grid.argument} ${listOf(parts)} ${lines.length > 1 ? "are" : "is"} ${words}.`;
    return lines.length > 0 ? [{ text, places }] : [];
  };
  return [
    ...note("aside", ASIDE),
    ...noteOn(cells, `is ${ASIDE}.`),
    ...note("name", "read as names"),
  ];
}
