import { NumericalError } from "../../model/errors.ts";
import type { ConstraintResult, Result } from "../../model/result.ts";
import { cleanPoint, cleanSum, shortDecimal, SOLVER } from "./clean.ts";
import { limitOf, outcomesAt, sortedDown, type Model } from "../form/dense.ts";
import { dotSize, largest, scatter, toArray, ULPS } from "../../numeric/numbers.ts";
import type { Plan } from "../plan.ts";
import type { Run, Verdict } from "../run/run.ts";
import type { Point } from "./verify.ts";

/** The most that a unit of any variable can do to the value. */
function leverage({ weights, outcomes }: Model): number {
  return largest(weights) * (outcomes ? largest(outcomes.rows.map(largest)) : 1);
}

function constraintResults(
  model: Model,
  point: Point,
  duals: Float64Array | undefined,
): ConstraintResult[] {
  let most: number | undefined;
  return model.rows.map((row, i) => {
    const [limit, tolerance, dual] = [limitOf(row), point.tolerances[i], duals?.[i] ?? 0];
    const distance = Math.abs(limit - point.activities[i]);
    // A method that stops within the gap can leave a priced row a hair short of its limit.
    const binding = distance <= (dual ? 1e4 * tolerance + 1e-7 * Math.abs(limit) : tolerance);
    const isPriced =
      binding &&
      dual !== 0 &&
      (Math.abs(dual) * largest(row.coefficients) > SOLVER * (most ??= leverage(model)) ||
        Math.abs(dual * limit) > SOLVER * (point.size || Infinity));
    const noise = Math.min(tolerance, ULPS * dotSize(row.coefficients, point.x));
    return {
      activity: binding ? limit + 0 : cleanSum(point.activities[i], noise),
      slack: binding ? 0 : cleanSum(distance, noise),
      binding,
      ...(duals && { shadowPrice: isPriced ? model.sign * shortDecimal(dual, SOLVER) : 0 }),
    };
  });
}

function solutionOf(
  model: Model,
  point: Point,
  run: Run,
  verdict: Verdict | undefined,
): Partial<Result> {
  const { x, size } = point;
  const noise = Math.min(point.noise, SOLVER * size);
  const value = cleanSum(point.value, noise);
  const shown = (amount: number): number =>
    model.sign * cleanSum(amount + run.model.constant, noise) + 0;
  // What is left between a proven value and its bound below this is rounding, not a gap.
  const bound = verdict && run.proven(1e-12) ? value : Math.max(run.bound, value);
  const duals = verdict?.status === "optimal" && !model.hasIntegers ? verdict.duals : undefined;
  const { outcomes } = model;
  return {
    value: shown(value),
    ...(bound < Infinity && { bound: shown(bound), gap: run.relativeGap(value, bound) }),
    allocation: toArray(x),
    ...(outcomes && {
      outcomes: Array.from(outcomesAt(model, x), (y, i) =>
        cleanSum(
          y,
          (model.hasIntegers ? 2 * Number.EPSILON : SOLVER) * dotSize(outcomes.rows[i], x),
        ),
      ),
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
  const point = cleanPoint(run, plan.sorted ? model : plan.model, x, plan.order);
  if (!point) throw new NumericalError("the allocation breaks a constraint in the user's order");
  return { ...result, ...solutionOf(model, point, run, verdict) };
}
