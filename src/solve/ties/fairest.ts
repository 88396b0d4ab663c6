/** Of a model's optimal allocations, finds the one that is best worst first. */
import { NumericalError } from "../../model/errors.ts";
import { largest, settle } from "../../numeric/numbers.ts";
import { convexObstacle, isConcaveExpression } from "../form/convexity.ts";
import type { StatedModel } from "../form/from-problem.ts";
import { isDiscrete, type Model } from "../form/model.ts";
import { toPlanOrder, toUserOrder, type Plan } from "../plan.ts";
import type { Steps } from "../run/clock.ts";
import type { Run } from "../run/run.ts";
import { noWorseThanAt, type Fairness } from "./fairness.ts";
import { raiseLevels } from "./levels.ts";
import { raiseInStages } from "./stages.ts";

/** The allocations that are as good as x. For "worst first", the first level sees to that itself. */
function optimalRegion({ inTurn }: StatedModel, model: Model, x: Float64Array): Model {
  if (inTurn) return model;
  return {
    ...model,
    constraints: [...model.constraints, noWorseThanAt(model, model.objective, x)],
  };
}

/** The run has a proven optimum, and ends with the fairest. Returns a direction if there is none such. */
export function* findFairest(
  stated: StatedModel,
  plan: Plan,
  run: Run,
): Steps<Float64Array | "fairest"> {
  if (!run.best) return "fairest";
  const start = toUserOrder(plan, run.best.x);
  const region = optimalRegion(stated, plan.reduced, start);
  const { values, sign: side } = stated;
  const fairness: Fairness = {
    values,
    side,
    onAllocation(x, last) {
      const build = (): Float64Array => toPlanOrder(plan, x);
      if (!last) run.preferLater(build);
      else if (!run.prefer(build()))
        throw new NumericalError("the fairest allocation breaks a constraint");
    },
  };
  const convex =
    !isDiscrete(region) &&
    !convexObstacle(region) &&
    (values === "variables" || values.every((value) => isConcaveExpression(value, side)));
  const ray = yield* convex
    ? raiseLevels(region, fairness, run.clock)
    : raiseInStages(region, fairness, start, run);
  const size = ray ? largest(ray) : 0;
  return ray?.map((step) => settle(step, size)) ?? "fairest";
}
