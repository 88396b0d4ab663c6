import { NumericalError } from "../model/errors.ts";
import type { ConstraintResult, Result } from "../model/result.ts";
import { cleanAllocation, shortDecimal } from "./clean.ts";
import { limitOf, outcomesAt, sortedDown, type Model } from "./model.ts";
import { dotSize, scatter, settle, toArray, ULPS } from "./numbers.ts";
import type { Plan } from "./plan.ts";
import type { Run, Verdict } from "./run.ts";
import { fallingOrder } from "./sort.ts";
import { verifyPoint, type Point } from "./verify.ts";

function constraintResults(
  model: Model,
  point: Point,
  duals: Float64Array | undefined,
): ConstraintResult[] {
  return model.rows.map((row, i) => {
    const distance = Math.abs(limitOf(row) - point.activities[i]);
    // A method that stops within the gap can leave a priced row a hair short of its limit.
    const binding = distance <= (duals?.[i] ? 1e4 : 1) * point.tolerances[i];
    return {
      activity: (binding ? limitOf(row) : shortDecimal(point.activities[i])) + 0,
      slack: binding ? 0 : shortDecimal(distance),
      binding,
      ...(duals && { shadowPrice: binding ? model.sign * shortDecimal(duals[i]) + 0 : 0 }),
    };
  });
}

function solutionOf(
  model: Model,
  point: Point,
  run: Run,
  verdict: Verdict | undefined,
): Partial<Result> {
  const { x, size, noise } = point;
  const value = Math.abs(point.value) <= Math.min(noise, ULPS * size) ? 0 : point.value;
  const shown = (amount: number): number =>
    model.sign * shortDecimal(amount + run.model.constant) + 0;
  // What is left between a proven value and its bound below this is rounding, not a gap.
  const bound = verdict && run.proven(1e-12) ? value : Math.max(run.bound, value);
  const duals = verdict?.status === "optimal" && !model.hasIntegers ? verdict.duals : undefined;
  const { outcomes } = model;
  return {
    value: shown(value),
    ...(bound < Infinity && { bound: shown(bound), gap: run.relativeGap(value, bound) }),
    allocation: toArray(x),
    ...(outcomes && {
      outcomes: Array.from(outcomesAt(model, x), (y, i) => settle(y, dotSize(outcomes.rows[i], x))),
    }),
    constraints: constraintResults(model, point, duals),
    ...(duals && { shadowPriceScope: run.method === "search" ? "ordering" : "global" }),
  };
}

/** The result in the user's terms. Without a verdict, time ran out. */
export function report(model: Model, plan: Plan, run: Run, verdict: Verdict | undefined): Result {
  const closedForm = verdict?.status === "infeasible" ? undefined : verdict?.closedForm;
  const result: Result = {
    status: verdict?.status ?? "timeLimit",
    method: plan.method === "closed-form" && run.attempt.index > 0 ? "comonotone-lp" : plan.method,
    algorithm: run.algorithm,
    ...(verdict && { certified: run.certified || verdict.status === "unbounded" }),
    comonotone: plan.order !== undefined,
    ...(plan.order && { permutation: toArray(plan.order) }),
    ...(plan.crossing && { crossing: plan.crossing }),
    ...(closedForm && { closedForm }),
  };
  if (verdict?.status === "infeasible") return result;
  if (verdict?.status === "unbounded") {
    const ray = plan.sorted && plan.order ? scatter(verdict.ray, plan.order) : verdict.ray;
    return { ...result, unboundedVariables: [...ray.keys()].filter((j) => ray[j] !== 0) };
  }
  if (!run.best) {
    const { bound } = run.progress();
    return bound === undefined ? result : { ...result, bound };
  }

  // Whatever the method, an allocation of a comonotone model stays as good when sorted into the permutation.
  const x = plan.order ? scatter(sortedDown(run.best.x), plan.order) : run.best.x;
  const measured = plan.sorted ? model : plan.model;
  const cleaned = verifyPoint(measured, cleanAllocation(model, x, plan.order ?? fallingOrder(x)));
  const point =
    cleaned && cleaned.value >= run.best.value - run.best.noise
      ? cleaned
      : verifyPoint(measured, x);
  if (!point) throw new NumericalError("the allocation breaks a constraint in the user's order");
  return { ...result, ...solutionOf(model, point, run, verdict) };
}
