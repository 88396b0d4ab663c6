/** Which columns of a table are variables. Often only a count from elsewhere can settle it. */
import { span } from "../cells/grid.ts";
import { EMPTY, isBlank, NUMBER, TEXT } from "../cells/kinds.ts";
import { chooseHeader } from "./header.ts";
import { holdsLabels } from "./label-column.ts";
import type { Body, Layout } from "./layout.ts";
import { isIdHeading, isLabelHeading, isNoteHeading, isQuantity } from "./words.ts";

/** In a table of outcomes, a first column that runs in order may be labels even with no header. */
export function findLayouts(body: Body, ofOutcomes: boolean): Layout[] {
  const { grid, rows, end } = body;
  const closed = end < grid.width;
  const kinds = span(0, end).map((column) => grid.inColumn(column, rows));
  const isText = (column: number): boolean => (kinds[column] & (TEXT | NUMBER)) === TEXT;
  const filled = span(0, end).filter((column) => !isBlank(kinds[column]) && !isText(column));
  const texts = span(0, end).filter(isText);
  const labels = texts.filter((column) => column < (filled[0] ?? end));
  const notes = closed ? end : (texts.find((column) => column > (filled.at(-1) ?? end)) ?? end);
  // The variables are among these.
  const area = span((labels.at(-1) ?? -1) + 1, notes).filter((column) => !isText(column));

  const header = chooseHeader(body, area, filled);
  const heading = (column: number): unknown => grid.cell(header, column);
  const hasName = (column: number): boolean => !isBlank(grid.kind(header, column));
  // The corner above a column of dates may be empty, and one name alone may be a title.
  const named = filled.slice(1).every(hasName) && area.filter(hasName).length > 1;
  const isVariable = (column: number): boolean => {
    if (!isBlank(kinds[column])) return true;
    const overLabels = column === area[0] && labels.length === 0 && isIdHeading(heading(column));
    return hasName(column) && !overLabels && !isNoteHeading(heading(column));
  };
  const base = { ...body, header, label: mostTelling(body, labels), columns: area };
  let layouts: Layout[] = named
    ? [{ ...base, columns: area.filter(isVariable) }]
    : byPosition(base, kinds);

  const { columns } = layouts[0];
  const [first, blankAtEnd] = [columns[0], columns.at(-1) !== area.at(-1)];
  if (first === filled[0] && columns.length > 1) {
    const beforeText = isText(first + 1) && first + 1 < notes;
    const unnamed = header !== undefined && !hasName(first) && filled.slice(1).every(hasName);
    const setApart = (unnamed && labels.length === 0) || (beforeText && rows.length > 1);
    const verdict = holdsLabels(layouts[0], setApart, blankAtEnd && !named, ofOutcomes);
    const without = layouts.map((layout) => ({
      ...layout,
      columns: layout.columns.filter((column) => column > first),
      label: beforeText ? first + 1 : (base.label ?? first),
    }));
    if (verdict === "surely") layouts = without;
    else if (verdict) layouts.splice(verdict === "likely" ? 0 : 1, 0, without[0]);
  }
  const marked = named ? layouts[0].columns[0] > 0 : layouts[0].label !== undefined;
  const enclosed = closed ? marked : named && blankAtEnd;

  // Text where a variable could stand may be one, spoilt: "2 kg" plainly is, unless it comes first.
  const suspects = texts.filter(
    (each) => !isLabelHeading(heading(each)) && !isNoteHeading(heading(each)),
  );
  const spoilt = suspects.filter((each) => rows.some((row) => isQuantity(grid.cell(row, each))));
  const plainly = spoilt.filter((each) => each > Math.min(texts[0], first) && each <= notes);
  const inside = suspects.filter((each) =>
    each > first ? each < notes : each > texts[0] && hasName(each),
  );
  const faulty = [plainly, inside, spoilt]
    .filter((extra) => extra.length > 0)
    .map((extra) => ({
      ...base,
      columns: columns.concat(extra).sort((a, b) => a - b),
      faulty: true,
    }));
  if (plainly.length > 0) layouts.unshift(faulty[0]);
  return layouts.concat(faulty).map((layout) => ({ ...layout, enclosed }));
}

/** With no names to go by, blank columns at the edges are in doubt, and visibly empty ones anywhere. */
function byPosition(layout: Layout, kinds: readonly number[]): Layout[] {
  const { grid, end, label, columns: area } = layout;
  const filled = area.filter((column) => !isBlank(kinds[column]));
  if (filled.length === area.length) return [layout];
  const spanning = (used: readonly number[]): number[] => {
    const from = label === undefined ? (used[0] ?? 0) : 0;
    const to = end < grid.width ? end : (used.at(-1) ?? end);
    return area.filter((column) => column >= from && column <= to);
  };
  const isWritten = (column: number): boolean => kinds[column] !== EMPTY;
  const withZeros = spanning(area.filter(isWritten));
  const inner = grid.zerosAreTyped ? withZeros : spanning(filled);
  return [inner, inner.filter(isWritten), withZeros, area].map((columns, k) =>
    k < 2
      ? { ...layout, columns }
      : { ...layout, columns, edge: columns[0] < inner[0] ? "left" : "right" },
  );
}

/** Of several columns of text, such as group, name and unit, the one that tells rows apart. */
function mostTelling({ grid, rows }: Body, labels: readonly number[]): number | undefined {
  if (labels.length < 2) return labels[0];
  const variety = labels.map((column) => new Set(rows.map((row) => grid.name(row, column))).size);
  return labels[variety.indexOf(variety.reduce((a, b) => Math.max(a, b)))];
}
