import { NumericalError } from "../../../model/errors.ts";
import { indexes } from "../../../numeric/numbers.ts";
import { defeatsSums, hasRankedRows } from "../../form/dense.ts";
import { limitOf } from "../../form/model.ts";
import { toOrderedProgram } from "../../form/ordered-program.ts";
import type { Steps } from "../../run/clock.ts";
import type { DenseRun, Verdict } from "../../run/run.ts";
import { relaxFirst } from "../first-allocation.ts";
import { generateColumns } from "../levels/generate.ts";
import { solveFormulation } from "../solve-formulation.ts";
import { solveClosedForm } from "./closed-form.ts";
import { boundedRanks, toStepProgram } from "./step-program.ts";

/** Up to about this size, passing every column is as quick as generating a few. */
const DIRECT_VARIABLES = 300;
const FALLBACK_VARIABLES = 10_000;
/** Each bound is a dense row in the steps; past this many, the ordering rows are the sparser form. */
const STEP_BOUNDS = 16;

/** For a run on a sorted model. */
export function* solveByFormula(run: DenseRun, reordered: boolean): Steps<Verdict> {
  run.algorithm = "closed form";
  yield;
  const { x, duals, closedForm } = solveClosedForm(run.model, reordered);
  if (!duals) return { status: "unbounded", ray: x, closedForm };
  if (duals.some((dual, i) => !(dual * run.model.sign * limitOf(run.model.rows[i]) >= 0))) {
    throw new NumericalError("the closed form lost its precision");
  }
  run.prefer(x);
  run.tighten(run.model.rows.reduce((sum, row, i) => sum + duals[i] * limitOf(row), 0));
  return { status: "optimal", duals, closedForm };
}

/** For a run on a sorted model. */
export function* solveComonotone(run: DenseRun): Steps<Verdict> {
  const { model, units, attempt } = run;
  const n = model.lower.length;
  const usual = attempt.index === 0 && !defeatsSums(model);
  const large = n > Math.max(usual ? DIRECT_VARIABLES : FALLBACK_VARIABLES, 4 * model.rows.length);
  if (large && !model.hasIntegers) return yield* generateColumns(run, "prefixes");

  // Sums of steps can cancel, so the ordered form is also the one to fall back on.
  const inSteps = usual && boundedRanks(model).length <= STEP_BOUNDS;
  run.algorithm = `${inSteps ? "step" : "ordered"} ${model.hasIntegers ? "MILP" : "LP"}`;
  const early = large && !hasRankedRows(model) && (yield* relaxFirst(run, solveComonotone));
  if (early) return early;
  return yield* solveFormulation(
    run,
    inSteps ? toStepProgram(model, units) : toOrderedProgram(model, units, indexes(n)),
  );
}
