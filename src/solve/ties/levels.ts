/**
 * Worst first on a convex model. Each round raises the level of the values that are still free,
 *   max t  s.t.  y[i] ≥ t,
 * and fixes at that level every value whose dual is positive, since no optimum lifts it any higher.
 */
import { NumericalError } from "../../model/errors.ts";
import { columnAlone, minus, times, toRow } from "../form/formulation.ts";
import { countOf, fromRanked, type Model } from "../form/model.ts";
import { addColumn } from "../form/program.ts";
import { withInstance } from "../highs/instance.ts";
import { cutPlanes } from "../methods/cuts.ts";
import { withoutBigM } from "../methods/general/formulate.ts";
import { withRetries } from "../run/attempts.ts";
import type { Clock, Steps } from "../run/clock.ts";
import { Run } from "../run/run.ts";
import type { Fairness } from "./fairness.ts";

/** The duals of the free values add up to 1. One below this may be rounding, and its value waits a round. */
const POSITIVE = 1e-9;
/** A retry fixes each value this share lower for each try, in case rounding left no room at its level. */
const EASING = 1e-12;

function* raise(
  run: Run,
  { values: of, side, onAllocation }: Fairness,
): Steps<Float64Array | undefined> {
  const n = run.model.lower.length;
  const builder = withoutBigM(run);
  const { program, lazy } = builder;
  const values = builder.valuesOf(of, side).map((value) => times(side, value));
  // The level is counted from the least constant, which may be far larger than what the allocation adds.
  const base = values.reduce((least, { offset }) => Math.min(least, offset), Infinity);
  const level = addColumn(program, builder.unitOf(values), { cost: 1 });
  const above = values.map((value) => ({ ...value, offset: value.offset - base }));
  const rows = above.map(
    (value) => program.rows.push(toRow(minus(value, columnAlone(level)), 0, Infinity)) - 1,
  );

  return yield* withInstance(program, function* (instance) {
    for (let free = [...values.keys()]; free.length > 0;) {
      const solution = yield* cutPlanes(instance, lazy);
      if (solution.status === "unbounded") return solution.ray.slice(0, n);
      if (solution.status === "infeasible")
        throw new NumericalError("a level that was reached was lost again");
      const { x, duals, size } = solution;
      const most = free.reduce((a, i) => Math.max(a, -duals[rows[i]]), 0);
      const isHeld = (i: number): boolean => -duals[rows[i]] >= Math.min(POSITIVE, most);
      const reached = x[level] - run.attempt.index * EASING * size;
      for (const i of free.filter(isHeld))
        instance.dropFromRow(rows[i], level, reached - above[i].offset);
      free = free.filter((i) => !isHeld(i));
      onAllocation(x.slice(0, n), free.length === 0);
      instance.preferPrimal();
    }
    return undefined;
  });
}

/** Returns a direction if some value can improve without limit. */
export function raiseLevels(
  region: Model,
  fairness: Fairness,
  clock: Clock,
): Steps<Float64Array | undefined> {
  // Weights of 0 add nothing to the program, but let the values have a say in the units.
  const weights = new Float64Array(countOf(region, fairness.values));
  const model = { ...region, objective: fromRanked(fairness.values, weights) };
  return withRetries((attempt) => raise(new Run(model, "convex", clock, attempt, {}), fairness));
}
