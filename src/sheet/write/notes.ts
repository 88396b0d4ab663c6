import { variableName } from "../describe.ts";
import type { Note, SheetModel } from "../types.ts";
import { clip, listOf } from "../wording.ts";

/** What a report and the pane say about the reading of a model's ranges. */
export function notesOn({ problem, places, notes }: SheetModel): readonly Note[] {
  const capped = (problem.variables ?? []).flatMap(({ upper }, j) => (upper === 0 ? [j] : []));
  if (capped.length === 0) return notes;
  const names = listOf(capped.map((j) => clip(variableName(problem, j))));
  const text =
    `${names} ${capped.length === 1 ? "has" : "have"} an upper bound of 0. ` +
    'An empty cell can count as 0: enter "none" for no bound.';
  return [...notes, { text, places: capped.flatMap((j) => places.variables[j].upper ?? []) }];
}
