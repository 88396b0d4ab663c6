/** Of a model's optimal allocations, finds the one that is best worst first. */
import { NumericalError } from "../../model/errors.ts";
import { largest, settle } from "../../numeric/numbers.ts";
import { convexObstacle, isConcaveExpression } from "../form/convexity.ts";
import type { StatedModel } from "../form/from-problem.ts";
import { isDiscrete, type Model } from "../form/model.ts";
import { toPlanOrder, toUserOrder, type Plan } from "../plan.ts";
import { withRetries } from "../run/attempts.ts";
import type { Steps } from "../run/clock.ts";
import type { Run } from "../run/run.ts";
import { EASINGS, noWorseThanAt, type Fairness } from "./fairness.ts";
import { raiseLevels } from "./levels.ts";
import { raiseInStages } from "./stages.ts";

/** The run has a proven optimum, and ends with the fairest. Returns a direction if there is none such. */
export function* findFairest(
  stated: StatedModel,
  plan: Plan,
  run: Run,
): Steps<Float64Array | "fairest"> {
  if (!run.best) return "fairest";
  if (plan.job && (yield* plan.job.fairest(run))) return "fairest";
  run.collectPending();
  const start = toUserOrder(plan, run.best.x);
  const { reduced } = plan;
  // For "worst first", the first level keeps the value by itself.
  const regionAt = (tries: number): Model =>
    stated.inTurn
      ? reduced
      : {
          ...reduced,
          constraints: [
            ...reduced.constraints,
            noWorseThanAt(reduced, reduced.objective, start, tries),
          ],
        };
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
    !isDiscrete(reduced) &&
    !convexObstacle(reduced) &&
    (values === "variables" || values.every((value) => isConcaveExpression(value, side)));
  const ray = yield* convex
    ? withRetries((attempt) => {
        const byPrices = !stated.inTurn && attempt.index === 0;
        return raiseLevels(
          byPrices ? reduced : regionAt(attempt.index),
          byPrices,
          fairness,
          run.clock,
          attempt,
        );
      })
    : withRetries(
        ({ index }) => raiseInStages(regionAt(index), fairness, start, run, index),
        EASINGS.length,
      );
  const size = ray ? largest(ray) : 0;
  return ray?.map((step) => settle(step, size)) ?? "fairest";
}
