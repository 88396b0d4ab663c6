/** A goal in words, where a formula takes weights. */
import { InvalidInputError } from "../../model/errors.ts";
import { GOAL_LIST, looksLikeGoal, readGoal, type Goal } from "../../model/goals.ts";
import { Grid } from "../cells/grid.ts";
import { BLANK, TEXT, ZERO } from "../cells/kinds.ts";
import { keyword, plainText } from "../cells/text.ts";
import { badInput } from "../formula-error.ts";
import { unreadCells } from "../ranges/ledger.ts";
import type { Argument, Place } from "../types.ts";
import { describeCell } from "../wording.ts";
import { readList, type List } from "./list.ts";

export interface StatedGoal {
  readonly goal: string;
  readonly place: Place;
  /** Cells beside it that are neither empty nor its label. */
  readonly aside: readonly Place[];
}

interface Words {
  readonly text: string;
  readonly place: Place;
}

const GOAL_LABEL = /^(goal|objective|aim|weights?):?$/;

/** A range that has a number is a list of weights, whatever its label says. */
export function readWeights(cells: Argument): List | StatedGoal {
  const grid = new Grid("weights", cells);
  const hasNumbers = grid.kinds.some((kind) => !(kind & (BLANK | TEXT)));
  const words = hasNumbers ? [] : wordsIn(grid);
  // Other zeros beside words are more likely empty cells beside a goal, perhaps a misspelt one.
  const areZeroWeights =
    words.length === 1 && /weight/i.test(words[0].text) && grid.kinds.includes(ZERO);
  if (words.length === 0 || areZeroWeights) return readList("weights", cells);

  const chosen = chooseGoal(words);
  goalAt(chosen.place, chosen.text);
  const remarks = words
    .slice(words.indexOf(chosen) + 1)
    .filter(({ text }) => !GOAL_LABEL.test(keyword(text)));
  return {
    goal: chosen.text.toLowerCase(),
    place: chosen.place,
    aside: [...unreadCells(grid), ...remarks.map(({ place }) => place)],
  };
}

/** The goal that a cell states, or an error about that cell. */
export function goalAt(place: Place, text: string): Goal {
  try {
    return readGoal(place.argument, text);
  } catch (error) {
    throw error instanceof InvalidInputError ? badInput(place, error.reason) : error;
  }
}

function wordsIn(grid: Grid): Words[] {
  return grid.rows.flatMap((row) =>
    grid.columns
      .filter((column) => grid.kind(row, column) === TEXT)
      .map((column) => ({
        text: plainText(String(grid.cell(row, column))),
        place: grid.kinds.length === 1 ? grid.place() : grid.place(row, column),
      })),
  );
}

function chooseGoal(words: readonly Words[]): Words {
  const [goal, second] = words.filter(({ text }) => looksLikeGoal(text));
  if (!goal) {
    const { text, place } = words[words.length - 1];
    const fault = `holds ${describeCell(text)}, which is not a goal. Select numbers, or use ${GOAL_LIST}.`;
    throw badInput(place, fault);
  }
  // "worst" and "first" in two cells, or a label such as "Best" before a misspelt "wrost 3".
  const next = words.at(words.indexOf(goal) + 1);
  const continues =
    next && (looksLikeGoal(goal.text + next.text) || (goal === words[0] && /\d/.test(next.text)));
  const rival = second ?? (continues ? next : undefined);
  if (!rival) return goal;
  const fault = `holds ${describeCell(rival.text)} beside the goal ${describeCell(goal.text)}. Write the goal in one cell, and select only that.`;
  throw badInput(rival.place, fault, goal.place);
}
