/** The header, and the rows of bounds, types and least amounts, as variables. */
import type { Variable } from "../../model/problem.ts";
import type { BoundSide } from "../../model/result.ts";
import { shortDecimal } from "../../solve/proof/clean.ts";
import type { Grid } from "../cells/grid.ts";
import { EMPTY, NO_BOUND, NUMBER } from "../cells/kinds.ts";
import { isDash } from "../cells/number-text.ts";
import { numberAt, tickAt } from "../cells/numbers.ts";
import { keyword } from "../cells/text.ts";
import { badInput } from "../formula-error.ts";
import type { LeastAmounts, Place, Places } from "../types.ts";
import { describePlace } from "../wording.ts";
import type { ConstraintLayout } from "./layout.ts";
import type { RowMeaning } from "./words.ts";

export type Mutable<T> = { -readonly [K in keyof T]: T[K] };
type Lines = readonly { readonly row: number; readonly meaning: RowMeaning }[];

export interface Variables {
  readonly variables: Variable[];
  readonly variablePlaces: Places["variables"];
  readonly leastAmounts: LeastAmounts[];
}

export function readVariables(layout: ConstraintLayout, all: Lines): Variables {
  const { grid, header, columns, label, limits } = layout;
  const lines = all.filter(({ meaning }) => meaning.role !== "constraint");
  for (const { row, meaning } of lines) {
    const limit = limits.find((column) => grid.kind(row, column) === NUMBER);
    const advice = "Leave it empty, and fill in the cell under each variable.";
    if (limit !== undefined)
      throw grid.badCell(row, limit, `, but "${meaning.role}" takes no limit. ${advice}`);
  }
  const variables: Variable[] = [];
  const variablePlaces = columns.map((column) => {
    const name = grid.name(header, column);
    const variable: Mutable<Variable> = name ? { name } : {};
    variables.push(variable);
    const place = { column: grid.place(undefined, column) };
    return lines.length > 0 ? { ...place, ...setBounds(variable, grid, column, lines) } : place;
  });
  const leastAmounts = lines
    .filter(({ meaning }) => meaning.role === "least if used")
    .map(({ row }) => ({
      name: grid.name(row, label),
      amounts: columns.map((column) => leastAmountAt(grid, row, column)),
    }));
  return { variables, variablePlaces, leastAmounts };
}

/** Where several rows bound a variable, all must hold. Returns the cells that decide. */
function setBounds(variable: Mutable<Variable>, grid: Grid, column: number, lines: Lines) {
  const places: Partial<Record<BoundSide | "integer", Place>> = {};
  let [lower, upper] = [0, Infinity];
  for (const { row, meaning } of lines) {
    const [{ role }, place] = [meaning, grid.place(row, column)];
    let [least, most]: (number | undefined)[] = [];
    if (role === "lower") least = lowerAt(grid, row, column);
    else if (role === "upper") most = upperAt(grid, row, column);
    else if (role === "least if used") {
      const amount = leastAmountAt(grid, row, column);
      if (amount > (variable.leastIfUsed ?? 0))
        [variable.leastIfUsed, places.leastIfUsed] = [amount, place];
    } else if (
      tickAt(grid, row, column, `Enter 1 or TRUE to mark the variable as ${role}, or 0.`)
    ) {
      [variable.integer, places.integer] = [true, place];
      if (role === "binary") [least, most] = [0, 1];
    }
    if (least !== undefined && (!places.lower || least > lower))
      [lower, places.lower] = [least, place];
    if (most !== undefined && most < upper) [upper, places.upper] = [most, place];
  }
  // Bounds that cross only in digits that a sheet does not show are equal.
  if (places.upper && lower - upper > 1e-14 * Math.abs(upper)) {
    const fault = `sets an upper bound of ${upper}, below the lower bound of ${lower}`;
    const cause = places.lower
      ? ` in ${describePlace(places.lower)}. Change one of them.`
      : grid.orient(". Add a lower row to allow negative amounts.");
    throw badInput(places.upper, fault + cause, ...(places.lower ? [places.lower] : []));
  }
  if (lower !== 0) variable.lower = lower === -Infinity ? null : Math.min(lower, upper);
  if (places.upper) variable.upper = upper;
  return places;
}

function lowerAt(grid: Grid, row: number, column: number): number {
  if (grid.kind(row, column) === NO_BOUND) return -Infinity;
  return shortDecimal(numberAt(grid, row, column, "Enter a number, or none for no lower bound."));
}

function leastAmountAt(grid: Grid, row: number, column: number): number {
  const advice = "Enter an amount above 0, or leave it empty for none.";
  if (keyword(grid.cell(row, column)) === "none") return 0;
  const amount = numberAt(grid, row, column, advice);
  if (amount < 0) throw grid.badCell(row, column, `. ${advice}`);
  return shortDecimal(amount);
}

function upperAt(grid: Grid, row: number, column: number): number {
  const advice = "Enter none for no upper bound, or a number (0 to allow nothing).";
  const [kind, cell] = [grid.kind(row, column), grid.cell(row, column)];
  if (kind === NO_BOUND && grid.value(row, column) > 0) return Infinity;
  if (kind === EMPTY) throw grid.error(`is empty in an upper row. ${advice}`, row, column);
  if (typeof cell === "string" && isDash(cell))
    throw grid.badCell(row, column, ` in an upper row. ${advice}`);
  return shortDecimal(numberAt(grid, row, column, advice));
}
