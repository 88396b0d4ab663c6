/** Pairs the weights with variables, outcomes or values, or says why their counts differ. */
import { BLANK, EMPTY, isBlank, NUMBER } from "../cells/kinds.ts";
import { keyword } from "../cells/text.ts";
import { badInput, type FormulaError } from "../formula-error.ts";
import { margins, trimList, type List } from "../read/list.ts";
import type { Place } from "../types.ts";
import { countOf, describePlace } from "../wording.ts";
import { countsRepeats } from "./importance.ts";
import type { ConstraintLayout, Layout } from "./layout.ts";
import { describeColumns } from "./match-columns.ts";
import { outcomeRows } from "./outcome-layouts.ts";

type Match<T> = readonly [List, T];

/** The one choice, if there is just one, that the weights fit without some cells at their ends. */
function trimToOne<T>(weights: List, choices: T[], size: (choice: T) => number, of: number) {
  const fits = choices.flatMap((choice): Match<T>[] => {
    const trimmed = trimList(weights, size(choice), of);
    return trimmed ? [[trimmed, choice]] : [];
  });
  return fits.length === 1 ? fits[0] : undefined;
}

/** With no outcomes there is a weight for each variable. */
export function matchVariables<T extends ConstraintLayout>(layouts: T[], weights: List): Match<T> {
  const { grid, rows, header, enclosed, columns, limits, faulty } = layouts[0];
  const size = (layout: T): number => layout.columns.length;
  const sound = layouts.filter((layout) => !layout.faulty);
  const exact = layouts.find((layout) => size(layout) === weights.values.length);
  const withoutEmpty = trimToOne(weights, sound, size, EMPTY);

  if (exact?.faulty) return (!faulty && withoutEmpty) || [weights, exact];
  if (exact) {
    refuseSpareWeight(exact, weights);
    const gap = weights.kinds.indexOf(EMPTY);
    const isVoid = (each: number): boolean =>
      grid.inColumn(each, rows) === EMPTY && !grid.name(header, each);
    const column = gap < 0 ? undefined : exact.columns.find(isVoid);
    if (column === undefined) return [weights, exact];
    // Both selections overshoot. Where they arrive as zeros, the spare variable cannot alter the value.
    const harmless =
      exact.edge === "right" && gap > 0 && weights.values.every((weight) => weight >= 0);
    if (withoutEmpty && harmless) return withoutEmpty;
    throw bothEmpty(weights.places[gap], grid.place(undefined, column));
  }
  // A zero weight may be an empty cell, or may show that a column was left out of the selection.
  const match = withoutEmpty ?? (enclosed ? trimToOne(weights, sound, size, BLANK) : undefined);
  if (match) return match;

  if (faulty) return [weights, layouts[0]];
  const advice =
    limits.length === 0 && columns.length === weights.values.length + 1
      ? 'If the last holds limits, head it "Limit" or put a relation column before it.'
      : "Select one weight for each variable.";
  const found = grid.orient(`has ${describeColumns(columns)}. ${advice}`);
  throw countError(weights, columns.length, grid.argument, found);
}

/** A cell too many among the weights must not make a variable of Solver's "Used" column. */
function refuseSpareWeight(layout: Layout, { kinds }: List): void {
  const { grid, rows, header = 0, columns, used = -1 } = layout;
  if (!columns.includes(used)) return;
  const unlikely =
    isBlank(grid.inColumn(used, rows)) || !/^(used|total)/.test(keyword(grid.cell(header, used)));
  if (kinds[0] !== EMPTY && !(kinds[kinds.length - 1] & (unlikely ? BLANK : EMPTY))) return;
  const fault =
    ", which is a variable only if an empty or 0 cell at the end of the weights counts. Leave that cell out, or give the variable another name.";
  throw grid.badCell(header, used, fault);
}

/** With outcomes there is a weight for each outcome. Returns the weights and the outcomes' rows. */
export function matchOutcomes(layout: Layout, weights: List): Match<readonly number[]> {
  const { grid, header, columns, importance } = layout;
  const { certain, doubtful, summaries, labelled, enclosed } = outcomeRows(layout);
  const count = weights.values.length;
  const short = certain.length - count;
  if (short >= 0 && short <= summaries) return [weights, certain.slice(0, count)];
  if (importance !== undefined && summaries === 0 && !margins(weights, BLANK)[1]) {
    const importances = certain.map((row) => grid.value(row, importance));
    if (countsRepeats(count, importances) && !weights.kinds.includes(EMPTY))
      return [weights, certain];
  }

  const isEmptyRow = (row: number): boolean => grid.inRow(row, columns) === EMPTY;
  const inOrder = (rows: readonly number[]): number[] =>
    [...certain, ...rows].sort((a, b) => a - b);
  const zeros = doubtful.filter((row) => !isEmptyRow(row));
  const choices = zeros.length > 0 ? [certain, inOrder(zeros)] : [certain];
  const trim = (of: number) => trimToOne(weights, choices, (rows) => rows.length, of);
  const withoutEmpty = trim(EMPTY);

  if (short < 0 && -short <= doubtful.length) {
    const added = doubtful.slice(0, -short);
    const beyond = added.filter((row) => row > certain[certain.length - 1]);
    const overshoots =
      !labelled && beyond.length > 0 && beyond.length === margins(weights, BLANK)[1];
    const gap = weights.kinds.indexOf(EMPTY);
    const empty = gap < 0 ? undefined : added.find(isEmptyRow);
    if (overshoots && withoutEmpty) return withoutEmpty;
    if (empty !== undefined) throw bothEmpty(weights.places[gap], grid.place(empty));
    if (!overshoots) return [weights, inOrder(added)];
    const fault =
      "holds only 0 and so does the last weight: they may be empty cells. Leave them out of the ranges, or label the outcomes.";
    throw badInput(grid.place(beyond[0]), fault, weights.places[count - 1]);
  }
  const match = withoutEmpty ?? (enclosed ? trim(BLANK) : undefined);
  if (match) return match;
  const advice =
    short === -1 && header !== undefined && grid.inRow(header) & NUMBER
      ? `Row ${header + 1} is read as names: if it is an outcome, put a header of words above it.`
      : "Select one weight for each row of outcomes.";
  throw countError(
    weights,
    certain.length,
    grid.argument,
    `has ${countOf(certain.length, "outcome")}. ${advice}`,
  );
}

/** OWAVALUE has a weight for each value. */
export function matchValues(weights: List, values: List): Match<List> {
  const [count, other] = [weights.values.length, values.values.length];
  const fitted = count > other ? trimList(weights, other, EMPTY) : trimList(values, count, EMPTY);
  if (fitted) return count > other ? [fitted, values] : [weights, fitted];
  if (values.noteError && count === other + 1) throw values.noteError;
  const found = `has ${countOf(other, "value")}. Select one weight for each value.`;
  if (count !== other) throw countError(weights, other, values.argument, found);
  // Empty cells count as 0, which changes nothing if they are the last weights and the least values.
  const [gap, hole] = [weights.kinds.indexOf(EMPTY), values.kinds.indexOf(EMPTY)];
  const harmless =
    gap === count - margins(weights, EMPTY)[1] && values.values.every((value) => value >= 0);
  if (gap < 0 || hole < 0 || harmless) return [weights, values];
  throw bothEmpty(weights.places[gap], values.places[hole]);
}

function bothEmpty(weight: Place, other: Place): FormulaError {
  const fault = `is empty, and so is ${describePlace(other)}. Leave both out of the ranges, or enter 0 if they count.`;
  return badInput(weight, fault, other);
}

function countError(weights: List, wanted: number, argument: string, found: string): FormulaError {
  const count = weights.values.length;
  if (weights.noteError && count + 1 === wanted) return weights.noteError;
  const blanks = count > wanted && margins(weights, BLANK).some(Boolean);
  const fault = `has ${countOf(count, "weight")}, but ${argument} ${found}${blanks ? " An empty cell counts as a weight of 0." : ""}`;
  return badInput({ argument: weights.argument }, fault, { argument });
}
