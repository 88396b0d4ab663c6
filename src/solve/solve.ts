import { NumericalError } from "../model/errors.ts";
import type { Problem, SolveOptions } from "../model/problem.ts";
import type { Conflict, Result } from "../model/result.ts";
import { validateOptions, validateProblem } from "../model/validate.ts";
import { confirm, withRetries } from "./run/attempts.ts";
import { blame } from "./proof/blame.ts";
import { Clock } from "./run/clock.ts";
import { ConflictFinder } from "./analysis/conflict/find.ts";
import { toModel, type Model } from "./form/dense.ts";
import { makePlan, type Plan } from "./plan.ts";
import { boundFromRanges, impliedRanges, outcomeRanges } from "./form/ranges.ts";
import { report } from "./proof/report.ts";
import { Run, type Verdict } from "./run/run.ts";

/** What a run that was cut off can still say: its last allocation, and a bound if it has none. */
function salvage(run: Run): Verdict | undefined {
  const { model } = run;
  run.collectPending();
  if (!run.consistent()) run.retract();
  run.tighten(boundFromRanges(model.weights, outcomeRanges(model, impliedRanges(model))));
  // Time can run out after the gap has closed, while the last digits are being settled.
  if (run.proven()) return { status: "optimal" };
  if (run.unconfirmed)
    throw new NumericalError("time ran out before HiGHS's verdict was confirmed");
  return undefined;
}

async function explain(problem: Problem, clock: Clock): Promise<Conflict> {
  const finder = new ConflictFinder(problem, clock);
  try {
    await clock.drive(finder.narrow());
  } catch (error) {
    // The model is proven infeasible already. A wider conflict is still true, and says it is not minimal.
    if (!(error instanceof NumericalError)) throw error;
  }
  return finder.conflict;
}

export async function carryOut(
  model: Model,
  plan: Plan,
  clock: Clock,
  options: SolveOptions,
): Promise<Result> {
  const runs: Run[] = [];
  const verdict = await clock.drive(
    withRetries(function* (attempt) {
      const run = new Run(plan.model, plan.method, clock, attempt, options);
      run.best = runs.at(-1)?.best;
      runs.push(run);
      clock.watch(run);
      return confirm(run, yield* plan.solve(run));
    }),
  );
  const run = runs[runs.length - 1];
  return report(model, plan, run, verdict ?? salvage(run));
}

/**
 * Finds the optimum and proves it, by the first method that applies. Every solver status resolves;
 * it rejects with an `InvalidInputError`, a `NumericalError` or the abort signal's reason.
 */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Result> {
  validateOptions(options);
  options.signal?.throwIfAborted();
  const clock = new Clock(options);
  validateProblem(problem);
  const model = toModel(problem);
  const result = await carryOut(model, makePlan(model, options.method), clock, options).catch(
    (error: unknown) => {
      throw error instanceof NumericalError ? blame(problem, error) : error;
    },
  );
  return result.status === "infeasible"
    ? { ...result, conflict: await explain(problem, clock) }
    : result;
}
