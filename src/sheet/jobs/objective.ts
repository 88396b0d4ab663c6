/** A job's weights or goal, and the model around its problem. */
import { readGoal } from "../../model/goals.ts";
import type { Outcome, Problem, Sense, Weights } from "../../model/problem.ts";
import { EMPTY } from "../cells/kinds.ts";
import { badInput } from "../formula-error.ts";
import { countsRepeats } from "../ranges/importance.ts";
import { ASIDE, noteOn } from "../ranges/ledger.ts";
import { readSense } from "../read/arguments.ts";
import { readWeights, type StatedGoal } from "../read/goal.ts";
import { trimList, type List } from "../read/list.ts";
import type { Argument, Note, SheetModel, SheetOptions } from "../types.ts";
import { countOf } from "../wording.ts";
import { toFormulaError } from "../write/no-optimum.ts";
import type { Amounts } from "./amounts.ts";
import { headcount } from "./members.ts";
import type { Job, Members } from "./types.ts";

export type JobCall = Readonly<Record<string, Argument>>;

export interface Objective {
  readonly sense: Sense;
  readonly given: List | StatedGoal;
}

export function readObjective(call: JobCall): Objective {
  return { sense: readSense(call.sense), given: readWeights(call.weights) };
}

function fitWeights(given: List, ranked: Members, importances?: readonly number[]): List {
  const { length } = given.values;
  const repeats = importances && countsRepeats(length, importances) && !given.kinds.includes(EMPTY);
  const fitted = length === ranked.count || repeats ? given : trimList(given, ranked.count, EMPTY);
  if (fitted) return fitted;
  if (given.noteError && length + 1 === ranked.count) throw given.noteError;
  const source = { argument: ranked.first.argument };
  const fault = `has ${countOf(length, "weight")}, but ${source.argument} has ${headcount(ranked)}. Select one weight for each ${ranked.noun}, or enter a goal such as "worst".`;
  throw badInput({ argument: "weights" }, fault, source);
}

function totalImportance(importances: readonly number[]): number {
  const total = importances.reduce((sum, each) => sum + each, 0);
  if (total > 0 && total < Infinity) return total;
  const fault =
    total > 0
      ? "adds up to too much. Use larger units."
      : "has none above 0. At least one is needed.";
  throw badInput({ argument: "importance" }, fault);
}

interface Parts extends Pick<Problem, "constraints" | "variables" | "choose"> {
  readonly job: Job;
  readonly outcomes: readonly Outcome[];
  readonly importance?: Amounts;
  readonly options: SheetOptions;
  readonly notes: readonly Note[];
}

/** Checks the weights against the job here, so that bad input is told before infeasibility. */
export function modelOf({ sense, given }: Objective, parts: Parts): SheetModel {
  const { job, outcomes, importance, options, notes, ...rest } = parts;
  const { ranked } = job;
  const importances = importance?.given ? importance.values : undefined;
  const total = importances ? totalImportance(importances) : ranked.count;
  const stated = "goal" in given ? given : fitWeights(given, ranked, importances);
  const weights: Weights = "goal" in stated ? stated.goal : stated.values;
  const labelled = outcomes.map((outcome, index) => ({
    ...outcome,
    ...(importances && { importance: importances[index] }),
    ...(ranked.names[index] && { name: ranked.names[index] }),
  }));
  const model: SheetModel = {
    problem: { sense, weights, ...rest, outcomes: labelled },
    job,
    options,
    places: {
      ...("goal" in stated ? { weights: [], goal: stated.place } : { weights: stated.places }),
      constraints: [],
      variables: [],
      outcomes: [],
    },
    notes: [...notes, ...noteOn(stated.aside, `is ${ASIDE}.`)],
  };
  try {
    if (typeof weights === "string") readGoal("weights", weights, total, !!importances);
  } catch (error) {
    throw toFormulaError(error, model);
  }
  return model;
}
