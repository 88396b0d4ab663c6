import { InvalidInputError } from "../model/errors.ts";
import { METHODS, type Method } from "../model/problem.ts";
import type { Crossing } from "../model/result.ts";
import type { Steps } from "./run/clock.ts";
import { findOrder } from "./methods/comonotone/check.ts";
import { closedFormObstacle } from "./methods/comonotone/closed-form.ts";
import { solveByFormula, solveComonotone, sortModel } from "./methods/comonotone/solve.ts";
import { takeOutConstant } from "./reductions/constant.ts";
import { convexObstacle } from "./methods/convex/shape.ts";
import { solveConvex } from "./methods/convex/solve.ts";
import type { Model } from "./form/dense.ts";
import type { Run, Verdict } from "./run/run.ts";
import { solveBySearch } from "./methods/search/solve.ts";

/** The method for a model, and the model in the form that the method takes. */
export interface Plan {
  readonly method: Method;
  /** The comonotone methods take the variables in the comonotone order. */
  readonly sorted: boolean;
  readonly model: Model;
  readonly order?: Int32Array;
  readonly crossing?: Crossing;
  readonly solve: (run: Run) => Steps<Verdict>;
}

/** Picks the first method that applies, or checks that the one asked for does. */
export function makePlan(given: Model, asked: Method | "auto" = "auto"): Plan {
  const model = takeOutConstant(given);
  const found = model.outcomes ? undefined : findOrder(model);
  const order = found && !("variables" in found) ? found : undefined;
  const crossing = found && "variables" in found ? found : undefined;
  const sorted = order && sortModel(model, order);
  const unsorted = crossing
    ? `the constraints are not comonotone (variables ${crossing.variables.map((j) => j + 1).join(" and ")} cross)`
    : "it needs a model without outcomes";
  const obstacles: Record<Method, () => string | undefined> = {
    "closed-form": () => (sorted ? closedFormObstacle(sorted) : unsorted),
    "comonotone-lp": () => (sorted ? undefined : unsorted),
    convex: () => convexObstacle(model),
    search: () => undefined,
  };
  const method =
    asked === "auto" ? (METHODS.find((name) => !obstacles[name]()) ?? "search") : asked;
  const obstacle = asked !== "auto" && obstacles[asked]();
  if (obstacle) {
    throw new InvalidInputError(
      "options.method",
      `is "${asked}", which does not apply: ${obstacle}. Use "auto".`,
    );
  }

  const common = { method, order, crossing };
  if (method === "convex") return { ...common, sorted: false, model, solve: solveConvex };
  if (method === "search" || !sorted)
    return { ...common, sorted: false, model, solve: solveBySearch };
  // Where a formula loses its precision, later tries leave the model to the LP.
  const solve = (run: Run): Steps<Verdict> =>
    method === "closed-form" && run.attempt.index === 0
      ? solveByFormula(
          run,
          order.some((j, k) => j !== k),
        )
      : solveComonotone(run);
  return { ...common, sorted: true, model: sorted, solve };
}
