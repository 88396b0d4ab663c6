/** OWACHOQUET's table: a row per team, with 0 or 1 for each worker and then the team's output. */
import { findShrinkingTeam, MOST_WORKERS } from "../../owa/choquet.ts";
import { Grid, span } from "../cells/grid.ts";
import { BLANK, NUMBER, TEXT } from "../cells/kinds.ts";
import { numberAt, tickAt } from "../cells/numbers.ts";
import { badInput } from "../formula-error.ts";
import { findLayouts } from "../ranges/columns.ts";
import { numbersBefore } from "../ranges/header.ts";
import { distinct, type Layout } from "../ranges/layout.ts";
import { findBody, rowsWithValues } from "../ranges/rows.ts";
import { isCount } from "../ranges/sequences.ts";
import type { Argument } from "../types.ts";
import { clip, countOf } from "../wording.ts";

const MARK_MEMBERS = "Enter 1 if the worker is in the team, or 0 if not.";

/** Each team's output, indexed by the bits of its workers. */
export function readTeams(cells: Argument): number[] {
  const layout = findWorkers(cells);
  const { grid, header, end, columns } = layout;
  const workers = columns.map((column, k) =>
    clip(grid.name(header, column) ?? `worker ${k + 1}`, 12),
  );
  const describe = (team: number): string =>
    `{${workers.filter((_, k) => team & (1 << k)).join(", ")}}`;

  const outputs = new Array<number>(2 ** workers.length).fill(0);
  const rows = new Array<number | undefined>(outputs.length);
  for (const row of rowsWithValues(layout, [end])) {
    const team = columns.reduce(
      (bits, column, k) => bits | (Number(tickAt(grid, row, column, MARK_MEMBERS)) << k),
      0,
    );
    const output = numberAt(grid, row, end);
    const earlier = rows[team];
    if (team === 0)
      throw grid.badCell(row, end, ", but the row has no workers. Mark its workers with 1.");
    if (earlier !== undefined && outputs[team] !== output) {
      throw grid.badCell(
        row,
        end,
        `, but row ${earlier + 1} gives the team ${describe(team)} an output of ${outputs[team]}. Keep one.`,
      );
    }
    [outputs[team], rows[team]] = [output, row];
  }

  const missing = span(1, outputs.length).filter((team) => rows[team] === undefined);
  if (missing.length > 0) {
    const others = missing.length > 1 ? ` and ${missing.length - 1} more` : "";
    throw grid.error(
      `is missing the team ${describe(missing[0])}${others}. Add a row for each of the ${outputs.length - 1} teams.`,
    );
  }
  const shrinking = findShrinkingTeam(outputs);
  if (!shrinking) return outputs;
  const [larger, smaller] = shrinking;
  const part =
    smaller === 0
      ? "0"
      : `the ${outputs[smaller]} of ${describe(smaller)} in row ${(rows[smaller] ?? 0) + 1}`;
  throw badInput(
    grid.place(rows[larger] ?? 0, end),
    `is not monotone: ${describe(larger)} has ${outputs[larger]}, less than ${part}. Adding a worker must not lower the output.`,
    ...(smaller === 0 ? [] : [grid.place(rows[smaller] ?? 0, end)]),
  );
}

function findWorkers(cells: Argument): Layout {
  const grid = new Grid("teams", cells);
  const end = grid.columns.findLast((column) => grid.inColumn(column) & NUMBER) ?? 0;
  // Workers may be known by number.
  const isHeader = (row: number): boolean =>
    (grid.kind(row, end) & (TEXT | BLANK)) > 0 && numbersBefore(grid, row, end).some((n) => n > 1);
  const [layout] = distinct(findLayouts(findBody(grid, end, { isHeader }), true));
  const advice = "Select a row per team: 0 or 1 for each worker, then the team's output.";
  if (!layout) throw grid.error(`has no teams. ${advice}`);
  const { rows, header } = layout;
  // Every worker is in some team, so a blank column is a worker only if it has a name.
  const columns = layout.columns.filter(
    (column, k) =>
      (grid.inColumn(column, rows) & ~BLANK || grid.name(header, column)) &&
      !(k === 0 && rows.length > 2 && isCount(rows.map((row) => grid.value(row, column)))),
  );
  if (columns.length > 0 && columns.length <= MOST_WORKERS) return { ...layout, columns };
  throw grid.error(
    `has ${countOf(columns.length, "worker")}. Select from 1 up to the limit of ${MOST_WORKERS}, and then the output.`,
  );
}
