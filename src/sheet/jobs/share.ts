/**
 * OWASHARE: the OWA of start[i] + gain[i] · x[i], where Σ x = total and lower ≤ x ≤ upper.
 */
import type { Variable } from "../../model/problem.ts";
import { LIBRARY_LIMITS } from "../../model/limits.ts";
import { shortDecimal } from "../../solve/proof/clean.ts";
import { span } from "../cells/grid.ts";
import { EMPTY } from "../cells/kinds.ts";
import { badInput } from "../formula-error.ts";
import { noteOn } from "../ranges/ledger.ts";
import { readNumber } from "../read/arguments.ts";
import { readOptions } from "../read/options.ts";
import type { Note, SheetModel } from "../types.ts";
import { countOf } from "../wording.ts";
import { readAmounts } from "./amounts.ts";
import { endsInSum, mayBeEmpty } from "./labels.ts";
import { findList, type JobList } from "./list.ts";
import { placeAt } from "./members.ts";
import { modelOf, readObjective, type JobCall } from "./objective.ts";
import type { Roster } from "./roster.ts";
import { shareObstacle, wholeRange } from "./share-obstacle.ts";

/** The recipients, from the first list that has more than one cell. */
function rosterOf(lead: JobList): Roster {
  const { grid, cells, names, first, along, heading } = lead;
  // In the other lists an empty cell has a meaning.
  const isSpare = (k: number): boolean =>
    grid.argument === "gain" && !names[k] && grid.kind(...cells[k]) === EMPTY;
  let count = cells.length;
  while (count > 1 && isSpare(count - 1)) count--;
  if (count > LIBRARY_LIMITS.variables) {
    const limit = LIBRARY_LIMITS.variables.toLocaleString("en-US");
    throw grid.error(`has ${countOf(count, "recipient")}, past the limit of ${limit}.`);
  }
  const spares = [...cells.slice(count).map(() => "empty" as const), ...lead.spares];
  return { noun: "recipient", count, names: names.slice(0, count), first, along, heading, spares };
}

/** Notes on a first or last recipient that has no name, and may be an empty cell or a total. */
function doubtsOnEnds(roster: Roster, lists: readonly JobList[]): Note[] {
  const last = roster.count - 1;
  const unnamed = (last > 0 ? [0, last] : []).filter((k) => lists.every(({ names }) => !names[k]));
  const isBlank = (k: number): boolean =>
    lists.every(({ grid, cells }) => mayBeEmpty(grid, grid.kind(...cells[k])));
  // Among three numbers, such a sum is too often chance.
  const isSum = (k: number): boolean =>
    k > 2 &&
    lists.some(({ grid, cells }) => {
      const values = cells.slice(0, k + 1).map((cell) => grid.value(...cell));
      return values[k] !== 0 && endsInSum(values);
    });
  const note = (ends: readonly number[], looks: string): Note[] =>
    noteOn(
      ends.map((k) => placeAt(roster, k)),
      `${looks}, but is read as a recipient. If it is not one, leave it out.`,
    );
  return [
    ...note(unnamed.filter(isBlank), "is empty or 0"),
    ...note(unnamed.filter(isSum), "is the sum of the others"),
  ];
}

export function readShare(call: JobCall): SheetModel {
  const objective = readObjective(call);
  const { options, notes: onOptions } = readOptions(call.options, "OWASHARE");
  const stated = readNumber("total", call.total);
  const lists = {
    gain: findList("gain", call.gain),
    start: findList("start", call.start),
    lower: findList("lower", call.lower),
    upper: findList("upper", call.upper),
    importance: findList("importance", call.importance),
  };
  if (!lists.gain) {
    throw badInput({ argument: "gain" }, "is empty. Enter what one unit adds to each outcome.");
  }
  const long = Object.values(lists).flatMap((list) => (list?.along ? [list] : []));
  const roster = rosterOf(long[0] ?? lists.gain);
  const { members, amounts, notes } = readAmounts(roster, lists);
  const { gain, start, lower, upper, importance } = amounts;
  const { whole = false } = options;
  const total = whole ? shortDecimal(stated) : stated;
  const all = span(0, members.count);

  const variables = all.map((i): Variable => {
    const range = [lower.values[i], upper.values[i]] as const;
    const [least, most] = whole ? wholeRange(...range) : range;
    return {
      ...(members.names[i] && { name: members.names[i] }),
      ...(least !== 0 && { lower: least }),
      ...(most < Infinity && { upper: most }),
      ...(whole && { integer: true }),
    };
  });
  const obstacle = shareObstacle({ members, total, lower, upper, whole });
  return modelOf(objective, {
    job: { kind: "share", ranked: members, obstacle },
    variables,
    constraints: [{ coefficients: all.map(() => 1), relation: "=", limit: total }],
    outcomes: all.map((i) => ({
      coefficients: { indices: [i], values: [gain.values[i]] },
      offset: start.values[i],
    })),
    importance,
    options,
    notes: [...doubtsOnEnds(roster, long), ...notes, ...onOptions],
  });
}
