/** Which columns are variables when a goal stands for the weights, so that nothing counts them. */
import { EMPTY, isBlank, TEXT } from "../cells/kinds.ts";
import type { Note } from "../types.ts";
import type { ConstraintLayout } from "./layout.ts";
import { noteOn } from "./ledger.ts";
import { likeliestLayout, mayBeNoVariable } from "./match-columns.ts";
import { isIdHeading } from "./words.ts";

/** Without a count, a column of limits could not be told from one more variable. */
export function withOwnLimits(layouts: readonly ConstraintLayout[]): ConstraintLayout[] {
  const limited = layouts.filter(({ implied, limits }) => !implied || limits.length > 0);
  if (limited.length > 0) return limited;
  throw layouts[0].grid.error(
    'has no limits, and with a goal each constraint needs its own. End each row with a relation and a limit, or head the last column "Limit".',
  );
}

/** The likeliest layout. A column that another layout reads differently is refused or noted. */
export function settleVariables(layouts: readonly ConstraintLayout[]): [ConstraintLayout, Note[]] {
  const layout = likeliestLayout(layouts);
  if (layout.faulty) return [layout, []];
  const { grid, rows, header, columns, used } = layout;
  const isNamed = (column: number): boolean => grid.name(header, column) !== undefined;

  const blank = columns.find((column) => {
    const kinds = grid.inColumn(column, rows);
    return !isNamed(column) && (grid.zerosAreTyped ? kinds === EMPTY : isBlank(kinds));
  });
  if (blank !== undefined) throw mayBeNoVariable(grid, blank);
  const [first] = columns;
  if (layouts.some((other) => other.columns[0] > first)) {
    const advice = 'Head labels "Label" or leave them out; give a variable another name.';
    throw grid.error(`could hold labels or a variable. ${advice}`, undefined, first);
  }

  const known = new Set([used, ...columns]);
  const leftOut = [...new Set(layouts.flatMap((other) => other.columns))].filter(
    (column) =>
      !known.has(column) &&
      grid.inColumn(column, rows) !== EMPTY &&
      !isIdHeading(grid.cell(header, column)),
  );
  for (const column of leftOut.filter((each) => each > first && isNamed(each))) {
    const row = rows.find((each) => grid.kind(each, column) === TEXT);
    const advice = 'Enter a number, or head a column of remarks "Note".';
    if (row !== undefined) throw grid.badCell(row, column, `. ${advice}`);
  }
  const places = leftOut.map((column) => grid.place(undefined, column));
  return [layout, noteOn(places, "is not read as a variable.")];
}
