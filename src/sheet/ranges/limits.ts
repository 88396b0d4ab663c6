/** The limits of one row of coefficients. */
import type { Relation } from "../../model/problem.ts";
import { EMPTY, NO_BOUND } from "../cells/kinds.ts";
import { numberAt } from "../cells/numbers.ts";
import type { ConstraintLayout } from "./layout.ts";
import { directionOf, isMinOrMax, isObjectiveLabel, type Comparison } from "./words.ts";

export interface Limit {
  readonly relation: Relation;
  readonly limit: number;
  /** Absent for a limit of 1 that is assumed. */
  readonly column?: number;
  /** It is 0 because its cell is, or may be, empty, and that may not have been meant. */
  readonly doubtful?: boolean;
}

export function readLimits(
  layout: ConstraintLayout,
  row: number,
  { relation: stated, goal, count }: Comparison,
  coefficients: readonly number[],
): Limit[] {
  const { grid, header, label, limits, twoSided, implied } = layout;
  if (limits.length === 0 && implied) return [{ relation: stated, limit: 1 }];
  const read = (column: number): Limit | undefined => {
    const heading = twoSided && grid.cell(header, column);
    const side = heading && isMinOrMax(heading) ? directionOf(heading) : undefined;
    const [relation, empty] = [side ?? stated, grid.kind(row, column) === EMPTY];
    if (side && (empty || grid.kind(row, column) === NO_BOUND)) return undefined;
    const limit = numberAt(grid, row, column, side && "Enter a number, or none for no limit.");
    if (!empty && (grid.zerosAreTyped || grid.cell(row, column) !== 0))
      return { relation, limit, column };
    if (goal !== undefined || count) {
      if (empty) throw grid.error("is empty, so the row has no limit. Enter one.", row, column);
      return { relation, limit, column, doubtful: true };
    }
    // A balance has coefficients of both signs. In any other row, 0 says nothing or bans variables.
    const balance = coefficients.some((each) => each < 0);
    const bans = !balance && relation !== ">=" && coefficients.some(Boolean);
    const objective = isObjectiveLabel(grid.cell(row, label)) && (empty || relation !== ">=");
    const bare = side ?? implied;
    const lost = empty ? !balance : bans && (side || coefficients.every(Boolean));
    if (bare ? !lost && !objective : !(bans && objective))
      return { relation, limit, column, doubtful: bans || (bare && balance) };
    const advice = side
      ? "Enter none for no limit"
      : "Enter one, or leave the row out of the range";
    const fault = `is empty${empty ? "" : " or 0"}, so the row has no limit. ${advice}. For a limit of 0, type '0.`;
    throw grid.error(fault, row, column);
  };
  const found = limits.map(read).filter((each) => each !== undefined);
  if (found.some(({ relation }) => implied || relation === stated)) return found;
  const fault = twoSided
    ? `has no limit${implied ? "" : " for its relation"}. Enter a Min for >=, or a Max for <=.`
    : "has a relation, but no limit follows it. Extend the range to the column of limits.";
  throw grid.error(fault, row, layout.relation);
}
