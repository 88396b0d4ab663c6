/** From the rows of a constraints range to constraints and variables. */
import type { Constraint } from "../../model/problem.ts";
import { NUMBER } from "../cells/kinds.ts";
import { numbersInRow } from "../cells/numbers.ts";
import { isSameEitherWay } from "../describe-goal.ts";
import { goalAt } from "../read/goal.ts";
import type { Note, Place, Places } from "../types.ts";
import type { ConstraintLayout } from "./layout.ts";
import { account, noteOn } from "./ledger.ts";
import { readLimits } from "./limits.ts";
import { clearRounding } from "./rounding.ts";
import { rowsWithValues, summarises } from "./rows.ts";
import { readVariables, type Mutable, type Variables } from "./variables.ts";
import { boundOf, isMisplacedRelation, meaningOf, type RowMeaning } from "./words.ts";

export interface Constraints extends Variables {
  readonly constraints: Constraint[];
  readonly constraintPlaces: Places["constraints"];
  readonly notes: Note[];
}

export function readConstraints(layout: ConstraintLayout, hasOutcomes: boolean): Constraints {
  const { grid, header, end, columns, label, limits, twoSided, implied, used = -1 } = layout;
  const rows = implied ? impliedRows(layout) : layout.rows;
  const plain: RowMeaning = { role: "constraint", relation: implied ?? "=" };
  const lines = rows.map((row) => {
    const [stated, bound] = [meaningOf(grid.cell(row, layout.relation)), boundOf(grid, row)];
    const hasLimit = grid.inRow(row, limits) & NUMBER;
    return { row, meaning: (hasLimit ? (stated ?? bound) : (bound ?? stated)) ?? plain };
  });
  const rounded = clearRounding({ ...layout, rows });
  const read = readVariables(layout, lines);
  const whole = read.variables.some(({ integer }) => integer);
  const constraints: Constraint[] = [];
  const constraintPlaces: Places["constraints"][number][] = [];
  const doubted: Place[] = [];

  for (const { row, meaning } of lines) {
    if (meaning.role !== "constraint") continue;
    const { ranked, count, goal } = meaning;
    if (meaning.strict && (whole || count)) {
      const unclear = count ? "in a count" : "with whole-number (integer) variables";
      const fault = `, which is unclear ${unclear}. Enter ${meaning.relation} and the last value allowed.`;
      throw grid.badCell(row, end, fault);
    }
    if (ranked && hasOutcomes) {
      const fault =
        ". A ranked row cannot be used together with outcomes: remove one or the other.";
      throw grid.badCell(row, end, fault);
    }
    const coefficients = numbersInRow(grid, row, columns);
    if (count && !coefficients.some(Boolean))
      throw grid.error("counts nothing. Enter 1 under each variable that counts.", row);
    const name = grid.name(row, label);
    const found = readLimits(layout, row, meaning, coefficients);
    if (goal !== undefined) checkGoalRow(layout, row, goal, found.length > 1);
    for (const { relation, limit, column, doubtful } of found) {
      const place = column === undefined ? undefined : grid.place(row, column);
      if (place && doubtful) doubted.push(place);
      const constraint: Mutable<Constraint> =
        goal === undefined ? { coefficients, relation, limit } : { weights: goal, relation, limit };
      if (ranked) constraint.ranked = true;
      if (count) constraint.count = true;
      if (name) constraint.name = twoSided ? `${name} (${grid.name(header, column)})` : name;
      constraints.push(constraint);
      constraintPlaces.push({
        row: grid.place(row),
        limit: place,
        ...(goal !== undefined && { goal: grid.place(row, end) }),
      });
    }
  }
  const assumed = `has no limits, so each row is taken as ${implied} 1. For other limits, add a last column headed "Limit", or with items in rows a last row.`;
  const counted = columns.includes(used) ? [grid.place(header, used)] : [];
  const notes = [
    ...noteOn(implied && limits.length === 0 ? [grid.place()] : [], assumed),
    ...account({ ...layout, rows }, "limits"),
    ...noteOn(counted, "is read as a variable, since the other ranges count it."),
    ...noteOn(doubted, "is empty or 0, and is read as a limit of 0."),
    ...noteOn(rounded, "holds only what rounding left of a subtraction, and is read as 0."),
  ];
  return { ...read, constraints, constraintPlaces, notes };
}

function checkGoalRow(
  layout: ConstraintLayout,
  row: number,
  text: string,
  twoLimits: boolean,
): void {
  const { grid, end, columns } = layout;
  const goal = goalAt(grid.place(row, end), text);
  const filled = columns.find((column) => grid.value(row, column) !== 0);
  if (filled !== undefined)
    throw grid.badCell(
      row,
      filled,
      ", but a limit on a goal takes no coefficients. Leave it empty.",
    );
  if (twoLimits && !isSameEitherWay(goal)) {
    const fault =
      ", a goal that means one thing with a Min and another with a Max. Give each limit a row of its own.";
    throw grid.badCell(row, end, fault);
  }
}

/** The constraints of a table with no relation column: every row that has numbers. */
function impliedRows(layout: ConstraintLayout): readonly number[] {
  const { grid, label = -1, limits } = layout;
  const rows = rowsWithValues(layout, limits);
  for (const row of rows) {
    if (!isMisplacedRelation(grid.cell(row, label)) || boundOf(grid, row)) continue;
    const advice = "Put relations in a column after the coefficients.";
    throw grid.badCell(row, label, ` as a label. ${advice}`);
  }
  if (!summarises(layout, rows[rows.length - 1], rows.slice(0, -1))) return rows;
  const advice = "Leave it out of the range, or add a relation column if it is a constraint.";
  throw grid.error(`sums up the rows above it. ${advice}`, rows.at(-1));
}
