/** From a formula's ranges to a problem, keeping where each part of it stands. */
import type { Sense } from "../../model/problem.ts";
import { Grid } from "../cells/grid.ts";
import { FormulaError } from "../formula-error.ts";
import { readWeights, type StatedGoal } from "../read/goal.ts";
import type { List } from "../read/list.ts";
import { readOptions } from "../read/options.ts";
import type { Argument, Note, SheetModel } from "../types.ts";
import { findConstraintLayouts } from "./constraint-layouts.ts";
import { readConstraints, type Constraints } from "./constraints.ts";
import { settleOutcomes } from "./goal-outcomes.ts";
import { settleVariables, withOwnLimits } from "./goal-variables.ts";
import { otherImportances } from "./importance.ts";
import type { ConstraintLayout, Layout } from "./layout.ts";
import { ASIDE, noteOn } from "./ledger.ts";
import { likeliestLayout, matchColumns } from "./match-columns.ts";
import { matchOutcomes, matchVariables } from "./match-weights.ts";
import { hasItemsInRows } from "./orientation.ts";
import { findOutcomeLayouts, outcomeRows } from "./outcome-layouts.ts";
import { readOutcomes, type Outcomes } from "./outcomes.ts";
import { findSigns } from "./relation-column.ts";

/** `ranges` has `weights`, `constraints`, and perhaps `outcomes` and `options`. */
export function readModel(sense: Sense, ranges: Readonly<Record<string, Argument>>): SheetModel {
  const given = readWeights(ranges.weights);
  const twins = findOutcomeLayouts(ranges.outcomes, "goal" in given ? given.goal : given.values);
  const { options, notes } = readOptions(ranges.options);
  const parts = twins
    ? withOutcomes(sense, ranges.constraints, given, twins)
    : withoutOutcomes(sense, ranges.constraints, given);
  const model = modelOf(sense, parts);
  return { ...model, options, notes: model.notes.concat(notes) };
}

/** Constraints with no weights to count them by. The model's weights are all 0. */
export function readConstraintsAlone(sense: Sense, cells: Argument): SheetModel {
  const read = readConstraints(fit(sense, cells, likeliestLayout), false);
  const weights = { values: read.variables.map(() => 0), places: [], aside: [] };
  return modelOf(sense, { weights, read });
}

interface Parts {
  readonly weights: Pick<List, "values" | "places" | "aside"> | StatedGoal;
  readonly read: Constraints;
  readonly ranked?: Outcomes;
  /** Notes on readings that nothing confirms. */
  readonly doubts?: readonly Note[];
}

function withoutOutcomes(sense: Sense, cells: Argument, given: List | StatedGoal): Parts {
  if (!("goal" in given)) {
    const [weights, layout] = fit(sense, cells, (all) => matchVariables(all, given));
    return { weights, read: readConstraints(layout, false) };
  }
  const [layout, notes] = fit(sense, cells, (all) => settleVariables(withOwnLimits(all)));
  const doubts = [...noteOnTurning(layout), ...notes];
  return { weights: given, read: readConstraints(layout, false), doubts };
}

function withOutcomes(
  sense: Sense,
  cells: Argument,
  given: List | StatedGoal,
  twins: Layout[],
): Parts {
  const [layout, twin] = fit(sense, cells, (all) =>
    matchColumns("goal" in given ? withOwnLimits(all) : all, twins),
  );
  const read = readConstraints(layout, true);
  const variables = read.variables.map((variable, index) => {
    const name = variable.name ?? twin.grid.name(twin.header, twin.columns[index]);
    return name ? { name, ...variable } : variable;
  });
  const parts = (
    weights: Parts["weights"],
    rows: readonly number[],
    notes: Note[] = [],
  ): Parts => ({
    weights,
    read: { ...read, variables },
    doubts: [...otherImportances(twin, layout), ...notes],
    ranked: readOutcomes({ ...twin, rows }),
  });
  return "goal" in given
    ? parts(given, ...settleOutcomes(twin))
    : parts(...matchOutcomes(twin, given));
}

/** A last row such as "Budget" holds limits or is a constraint, as a count of weights would tell. */
function noteOnTurning({ grid, implied }: ConstraintLayout): Note[] {
  if (!implied) return [];
  const sheet = grid.turned ? grid.turn() : grid;
  if (hasItemsInRows(sheet, findSigns(sheet)) !== "if needed") return [];
  const reading = grid.turned
    ? "an item in each row, and limits in the last"
    : 'a constraint in each row. If the last row holds limits, label it "Limit" and rename the last column';
  return noteOn([grid.place()], `is read with ${reading}.`);
}

/** How many weights the ranges need: one for each outcome, or else one for each variable. */
export function readWeightCount(constraints: Argument, outcomes?: Argument): number {
  const twins = findOutcomeLayouts(outcomes);
  if (!twins) return fit("max", constraints, likeliestLayout).columns.length;
  const [, twin] = fit("max", constraints, (all) => matchColumns(all, twins));
  const { certain, summaries } = outcomeRows(twin);
  return certain.length - summaries;
}

/** What `match` makes of the constraints' layouts, turned if the items are in rows. */
function fit<T>(sense: Sense, cells: Argument, match: (layouts: ConstraintLayout[]) => T): T {
  const grid = new Grid("constraints", cells);
  const [signs, implied] = [findSigns(grid), sense === "max" ? "<=" : ">="] as const;
  const turned = hasItemsInRows(grid, signs);
  let refusal: unknown;
  for (const turn of turned === "if needed" ? [false, true] : [turned]) {
    try {
      return match(
        turn
          ? findConstraintLayouts(grid.turn(), implied)
          : findConstraintLayouts(grid, implied, signs),
      );
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

function modelOf(sense: Sense, { weights, read, ranked, doubts = [] }: Parts): SheetModel {
  const { constraints, variables, constraintPlaces, variablePlaces, leastAmounts, notes } = read;
  const says = variables.some((variable) => Object.keys(variable).length > 0);
  // With a goal, and limits on goals alone, only the list of variables gives their count.
  const isListed = says || "goal" in weights;
  const extras = { ...(isListed && { variables }), ...(ranked && { outcomes: ranked.outcomes }) };
  return {
    problem: {
      sense,
      weights: "goal" in weights ? weights.goal : weights.values,
      constraints,
      ...extras,
    },
    options: {},
    ...(leastAmounts.length > 0 && { leastAmounts }),
    places: {
      constraints: constraintPlaces,
      variables: variablePlaces,
      outcomes: ranked?.places ?? [],
      ...("goal" in weights ? { weights: [], goal: weights.place } : { weights: weights.places }),
      ...(ranked?.importancePlace && { importance: ranked.importancePlace }),
    },
    notes: notes.concat(ranked?.notes ?? [], doubts, noteOn(weights.aside, `is ${ASIDE}.`)),
  };
}
