/** Settles which columns are variables when no weights count them, or says why that cannot be done. */
import type { Grid } from "../cells/grid.ts";
import { ZERO } from "../cells/kinds.ts";
import { keyword } from "../cells/text.ts";
import { badInput, type FormulaError } from "../formula-error.ts";
import { countOf, describeCell, describePlace } from "../wording.ts";
import type { Layout } from "./layout.ts";
import { isImportanceHeading } from "./words.ts";

/** The layout of constraints that stand alone, with no count to check it by. */
export function likeliestLayout<T extends Layout>(layouts: readonly T[]): T {
  const { grid, rows } = layouts[0];
  const widened = layouts.find(({ edge }) => edge);
  refuseBlankEdge(
    layouts[0],
    widened?.columns.filter((each) => grid.inColumn(each, rows) & ZERO),
  );
  return layouts[0];
}

function refuseBlankEdge({ grid, label, columns }: Layout, wider: readonly number[] = []): void {
  const known = new Set([label, ...columns]);
  const column = wider.find((each) => !known.has(each));
  if (column !== undefined) throw mayBeNoVariable(grid, column);
}

export function mayBeNoVariable(grid: Grid, column: number): FormulaError {
  const advice = "Leave it out of the range, or add a header that names the variables.";
  const fault = `holds only 0 or nothing, so it may or may not be a variable. ${advice}`;
  return grid.error(fault, undefined, column);
}

function namesIn({ grid, header, columns }: Layout): string[] {
  return columns.map((column) => keyword(grid.name(header, column)));
}

/** Constraints and outcomes have a column for each variable, in the same order. */
export function matchColumns<T extends Layout>(layouts: T[], twins: Layout[]): [T, Layout] {
  const pairs = layouts.flatMap((one) =>
    twins
      .filter((twin) => twin.columns.length === one.columns.length)
      .map((twin): [T, Layout] => [one, twin]),
  );
  // A blank edge is not a variable if it lines up with another blank edge, or with likely labels.
  const isWeak = (each: Layout, likeliest: Layout): unknown =>
    each.edge ?? each.label !== likeliest.label;
  const isReal = ([one, twin]: Layout[]): boolean =>
    !((one.edge ?? twin.edge) && isWeak(one, layouts[0]) && isWeak(twin, twins[0]));
  // Names that agree say more than the order of the layouts does.
  const merit = (pair: Layout[]): number => {
    const [names, again] = pair.map(namesIn);
    const agree = names.every((name, k) => name && name === again[k]);
    return pair.some(({ faulty }) => faulty) ? -1 : Number(agree);
  };
  const [pair] = pairs.filter(isReal).sort((a, b) => merit(b) - merit(a));
  if (!pair) throw unequalColumns(layouts[0], twins[0]);
  if (pair.every(({ header }) => header !== undefined)) refuseOtherOrder(pair);
  else if (!pair.some(({ edge }) => edge)) {
    // With a blank first column in one range and a blank last in the other, they line up in two ways.
    const shifted = pairs.find((wider) => {
      const [shift, other] = wider.map(({ columns }, k) => columns.indexOf(pair[k].columns[0]));
      return wider.every(({ edge }) => edge) && shift !== other;
    });
    refuseBlankEdge(pair[0], shifted?.[0].columns);
  }
  return pair;
}

function unequalColumns(wanted: Layout, found: Layout): FormulaError {
  const { grid, header, columns } = found;
  const known = new Set(namesIn(wanted));
  const name = grid.name(header, columns[namesIn(found).findIndex((each) => !known.has(each))]);
  const ifOneMore = isImportanceHeading(name)
    ? `Put ${describeCell(name)} before the first variable or after the last.`
    : `If ${name ? describeCell(name) : "the first"} holds labels, head it "Date" or "Label". Or put a column of + before constants, at the end.`;
  const advice =
    columns.length === wanted.columns.length + 1
      ? ifOneMore
      : "Give both a column for each variable.";
  const fault = `has ${describeColumns(columns)}, but constraints has ${countOf(wanted.columns.length, "variable")}.`;
  return badInput(grid.place(), `${fault} ${advice}`, wanted.grid.place());
}

function refuseOtherOrder(pair: Layout[]): void {
  const [names, again] = pair.map(namesIn);
  const known = new Set(names);
  const moved = again.findIndex((name, k) => name && name !== names[k] && known.has(name));
  if (moved < 0) return;
  const [there, here] = pair.map(({ grid, header, columns }) => ({
    place: grid.place(header, columns[moved]),
    holds: `holds ${describeCell(grid.name(header, columns[moved]))}`,
  }));
  const fault = `${here.holds}, but ${describePlace(there.place)} ${there.holds}. Put the variables in the same order in both.`;
  throw badInput(here.place, fault, there.place);
}

export function describeColumns(columns: readonly number[]): string {
  const [first, last] = [columns[0] + 1, columns[columns.length - 1] + 1];
  const where = first === last ? `column ${first}` : `columns ${first} to ${last}`;
  return `${countOf(columns.length, "column")} of variables (${where})`;
}
