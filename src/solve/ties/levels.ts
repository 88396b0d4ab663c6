/**
 * Worst first on a convex model. Each round raises the level of the values that are still free,
 *   max t  s.t.  y[i] ≥ t,
 * and fixes at that level every value whose dual is positive, since no optimum lifts it any higher.
 */
import { NumericalError } from "../../model/errors.ts";
import { clamp } from "../../numeric/numbers.ts";
import { CANCELLED, LP_TOLERANCE } from "../../numeric/tolerances.ts";
import { affineAt, columnAlone, minus, times, toRow, type Affine } from "../form/formulation.ts";
import { countOf, fromRanked, type Model } from "../form/model.ts";
import { addColumn, type LinearProgram, type Optimum } from "../form/program.ts";
import { withInstance, type Instance } from "../highs/instance.ts";
import { keepToOptimalFace } from "../highs/optimal-face.ts";
import { cutPlanes } from "../methods/cuts.ts";
import { withoutBigM } from "../methods/general/formulate.ts";
import type { Clock, Steps } from "../run/clock.ts";
import { Run, type Attempt } from "../run/run.ts";
import type { Fairness } from "./fairness.ts";

/** The duals of the free values add up to 1. One below this may be rounding, and its value waits a round. */
const POSITIVE = LP_TOLERANCE;
/** A retry fixes each value this share lower for each try, in case rounding left no room at its level. */
const EASING = CANCELLED;

/** What the optimum's small misses of its priced rows are worth. Left in, they would build up from round to round. */
function missedValue({ rows }: LinearProgram, { x, duals }: Optimum): number {
  return rows.reduce((sum, row, i) => {
    if (duals[i] === 0) return sum;
    return (
      sum + duals[i] * ((duals[i] > 0 ? row.upper : row.lower) - affineAt({ ...row, offset: 0 }, x))
    );
  }, 0);
}

/** Keeps a value at what it has reached. Where one variable makes up the value, its bound does that exactly. */
function hold(
  instance: Instance,
  row: number,
  value: Affine,
  level: number,
  reached: number,
): void {
  const { indices, values, offset } = value;
  if (indices.length > 1) return instance.dropFromRow(row, level, reached - offset);
  instance.setRowBounds(row, -Infinity, Infinity);
  if (indices.length === 0) return;
  const { lower, upper } = instance.program.columns[indices[0]];
  const amount = clamp((reached - offset) / values[0], lower, upper);
  instance.setBounds(indices[0], amount, amount);
}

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
  const level = addColumn(program, builder.unitOf(values));
  const above = values.map((value) => ({ ...value, offset: value.offset - base }));
  const rows = above.map(
    (value) => program.rows.push(toRow(minus(value, columnAlone(level)), 0, Infinity)) - 1,
  );

  return yield* withInstance(program, function* (instance) {
    // Each round ends on a face with no room to spare, which a magnified LP would find infeasible.
    instance.tolerate(run.model.constraints.length, CANCELLED);
    if (program.columns.some(({ cost }) => cost !== 0)) {
      const optimum = yield* cutPlanes(instance, lazy);
      if (optimum.status !== "optimal")
        throw new NumericalError("the optimum was lost among its ties");
      keepToOptimalFace(instance, optimum);
    }
    instance.setObjective(columnAlone(level), 1);
    for (let free = [...values.keys()]; free.length > 0;) {
      const solution = yield* cutPlanes(instance, lazy);
      if (solution.status === "unbounded") return solution.ray.slice(0, n);
      if (solution.status === "infeasible")
        throw new NumericalError("a level that was reached was lost again");
      const { x, duals, size } = solution;
      const most = free.reduce((a, i) => Math.max(a, -duals[rows[i]]), 0);
      const isHeld = (i: number): boolean => -duals[rows[i]] >= Math.min(POSITIVE, most);
      const reached = x[level] + missedValue(program, solution) - run.attempt.index * EASING * size;
      for (const i of free.filter(isHeld)) hold(instance, rows[i], above[i], level, reached);
      free = free.filter((i) => !isHeld(i));
      const { columns } = program;
      onAllocation(
        x.slice(0, n).map((value, j) => clamp(value, columns[j].lower, columns[j].upper)),
        free.length === 0,
      );
      instance.preferPrimal();
    }
    return undefined;
  });
}

/**
 * Keeps to the optima of the region's objective if `optimise` is set, and else ignores it. Returns a
 * direction if some value can improve without limit.
 */
export function raiseLevels(
  region: Model,
  optimise: boolean,
  fairness: Fairness,
  clock: Clock,
  attempt: Attempt,
): Steps<Float64Array | undefined> {
  // Weights of 0 add nothing to the program, but let the values have a say in the units.
  const weights = new Float64Array(countOf(region, fairness.values));
  const model = optimise ? region : { ...region, objective: fromRanked(fairness.values, weights) };
  return raise(new Run(model, "convex", clock, attempt, {}), fairness);
}
