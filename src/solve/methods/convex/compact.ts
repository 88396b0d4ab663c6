import { concaveTerms, rises } from "../../form/concave-terms.ts";
import type { DenseModel } from "../../form/dense.ts";
import {
  addToObjective,
  inVariables,
  outcomeColumns,
  outcomeExpressions,
  plainProgram,
  type Formulation,
} from "../../form/formulation.ts";
import type { Units } from "../../form/units.ts";
import { asFloor } from "./shape.ts";

/** How many sums of extreme values the compact program holds. Each takes a row per ranked value. */
export function compactSums({ weights, rows }: DenseModel): number {
  const ranked = rows.filter((row) => row.ranked);
  return ranked.reduce(
    (sum, row) => sum + rises(asFloor(row).weights).length,
    rises(weights).length,
  );
}

/** The whole convex model as one program, with equal weights grouped. */
export function toCompactProgram(model: DenseModel, units: Units): Formulation {
  const program = plainProgram(model, units);
  const values =
    compactSums(model) > 2 ? outcomeColumns(model, units, program) : outcomeExpressions(model);
  addToObjective(program, concaveTerms(program, values, units.outcome, model.weights));
  model.rows.forEach((row, i) => {
    if (!row.ranked) return;
    const { indices, values: terms } = concaveTerms(
      program,
      values,
      units.outcome,
      asFloor(row).weights,
    );
    const side = row.lower > -Infinity ? 1 : -1;
    program.rows[i] = {
      indices,
      values: terms.map((term) => side * term),
      lower: row.lower,
      upper: row.upper,
    };
  });
  return inVariables(model, program);
}
