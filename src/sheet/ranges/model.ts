/** From a formula's ranges to a problem, keeping where each part of it stands. */
import type { Sense } from "../../model/problem.ts";
import { Grid } from "../cells/grid.ts";
import { FormulaError } from "../formula-error.ts";
import { readList, type List } from "../read/list.ts";
import { readOptions } from "../read/options.ts";
import type { Argument, SheetModel } from "../types.ts";
import { findConstraintLayouts } from "./constraint-layouts.ts";
import { readConstraints, type Constraints } from "./constraints.ts";
import type { ConstraintLayout } from "./layout.ts";
import { ASIDE, noteOn } from "./ledger.ts";
import { likeliestLayout, matchColumns } from "./match-columns.ts";
import { matchOutcomes, matchVariables } from "./match-weights.ts";
import { hasItemsInRows } from "./orientation.ts";
import { findOutcomeLayouts, outcomeRows } from "./outcome-layouts.ts";
import { readOutcomes, type Outcomes } from "./outcomes.ts";
import { findSigns } from "./relation-column.ts";

/** `ranges` has `weights`, `constraints`, and perhaps `outcomes` and `options`. */
export function readModel(sense: Sense, ranges: Readonly<Record<string, Argument>>): SheetModel {
  const given = readList("weights", ranges.weights);
  const twins = findOutcomeLayouts(ranges.outcomes, given.values);
  const options = readOptions(ranges.options);
  if (!twins) {
    const [weights, layout] = fit(sense, ranges.constraints, (all) => matchVariables(all, given));
    return modelOf(sense, weights, readConstraints(layout, false), options);
  }
  const [layout, twin] = fit(sense, ranges.constraints, (all) => matchColumns(all, twins));
  const read = readConstraints(layout, true);
  const [weights, rows] = matchOutcomes(twin, given);
  const variables = read.variables.map((variable, index) => {
    const name = variable.name ?? twin.grid.name(twin.header, twin.columns[index]);
    return name ? { name, ...variable } : variable;
  });
  return modelOf(sense, weights, { ...read, variables }, options, readOutcomes({ ...twin, rows }));
}

/** Constraints with no weights to count them by. The model's weights are all 0. */
export function readConstraintsAlone(sense: Sense, cells: Argument): SheetModel {
  const read = readConstraints(fit(sense, cells, likeliestLayout), false);
  const weights = { values: read.variables.map(() => 0), places: [], aside: [] };
  return modelOf(sense, weights, read, { options: {}, notes: [] });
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

function modelOf(
  sense: Sense,
  weights: Pick<List, "values" | "places" | "aside">,
  { constraints, variables, constraintPlaces, variablePlaces, notes }: Constraints,
  given: Pick<SheetModel, "options" | "notes">,
  ranked?: Outcomes,
): SheetModel {
  const says = variables.some((variable) => Object.keys(variable).length > 0);
  const extras = { ...(says && { variables }), ...(ranked && { outcomes: ranked.outcomes }) };
  const places = { constraints: constraintPlaces, variables: variablePlaces };
  return {
    problem: { sense, weights: weights.values, constraints, ...extras },
    options: given.options,
    places: { ...places, weights: weights.places, outcomes: ranked?.places ?? [] },
    notes: notes.concat(ranked?.notes ?? [], noteOn(weights.aside, `is ${ASIDE}.`), given.notes),
  };
}
