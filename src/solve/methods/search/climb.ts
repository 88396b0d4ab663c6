/** Local search over rankings. Each step solves one ranking exactly, then reorders its ties by price. */
import { largest } from "../../../numeric/numbers.ts";
import { fallingOrder, sortBy } from "../../../numeric/sort.ts";
import { LP_TOLERANCE } from "../../../numeric/tolerances.ts";
import { concaveTerms, rises } from "../../form/concave-terms.ts";
import { outcomesAt, type DenseModel } from "../../form/dense.ts";
import { addToObjective, outcomeColumns, plainProgram } from "../../form/formulation.ts";
import { toOrderedProgram } from "../../form/ordered-program.ts";
import { ifCertain, solveLp } from "../../highs/simplex.ts";
import type { Steps } from "../../run/clock.ts";
import type { DenseRun } from "../../run/run.ts";
import { seekPoints } from "../whole/solve.ts";
import { fixedRanks } from "./ranks.ts";
import type { Relaxation, Relaxed } from "./relaxation.ts";

const MOST_STEPS = 50;
/** The most rows to spend on a starting point. */
const LARGEST_START = 5000;

/** The ranking at x. Among tied values the cheaper goes first, as it is the one that would rise. */
export function rankingAt(model: DenseModel, x: Float64Array, prices?: Float64Array): Int32Array {
  const y = outcomesAt(model, x);
  const order = fallingOrder(y);
  if (!prices) return order;
  const tie = LP_TOLERANCE * largest(y);
  for (let start = 0, end = 1; end <= order.length; end++) {
    if (end < order.length && y[order[start]] - y[order[end]] <= tie) continue;
    if (end - start > 1) sortBy(order.subarray(start, end), prices);
    start = end;
  }
  return order;
}

const gains = (value: number, before: number): boolean =>
  value - before > LP_TOLERANCE * Math.abs(value);

/** Climbs with the search's own relaxation, which is exact once the ranking is fixed. */
export function* climbQuickly(
  run: DenseRun,
  relaxation: Relaxation,
  start: Int32Array,
  from: Relaxed,
): Steps<void> {
  let order = start;
  let { basis } = from;
  for (let step = 0, value = -Infinity; step < MOST_STEPS; step++) {
    const solved = yield* relaxation.solve(fixedRanks(order), undefined, basis);
    if (solved.status !== "optimal" || !gains(solved.bound, value)) return;
    const x = relaxation.point();
    if (solved.bound > run.value) run.offer(x);
    [value, basis] = [solved.bound, solved.basis];
    order = rankingAt(run.model, x, relaxation.prices());
  }
}

/** Climbs with HiGHS, for any model. Returns a ray if it meets a ranking that is unbounded. */
export function* climb(run: DenseRun, start: Int32Array): Steps<Float64Array | undefined> {
  const { model, units } = run;
  let order = start;
  for (let step = 0, value = -Infinity; step < MOST_STEPS; step++) {
    const { program, allocation, prices } = toOrderedProgram(model, units, order);
    const solution = yield* ifCertain(solveLp(program));
    if (solution?.status !== "optimal" || !gains(solution.value, value)) break;
    value = solution.value;
    run.offer(allocation(solution.x));
    order = rankingAt(model, allocation(solution.x), prices(solution.duals));
    yield;
  }
  const { program, allocation } = toOrderedProgram(model, units, order);
  const ray = yield* seekPoints(program, run, (x) => run.offer(allocation(x)));
  return ray && allocation(ray);
}

/** The weights of the greatest concave OWA that is nowhere above this one, by pooling ranks where they fall. */
function concaveMinorant(weights: Float64Array): Float64Array {
  const pools: { total: number; count: number }[] = [];
  for (const weight of weights) {
    const pool = { total: weight, count: 1 };
    for (
      let last = pools.at(-1);
      last && last.total * pool.count >= pool.total * last.count;
      last = pools.at(-1)
    ) {
      pool.total += last.total;
      pool.count += last.count;
      pools.pop();
    }
    pools.push(pool);
  }
  return Float64Array.from(
    pools.flatMap(({ total, count }) => new Array<number>(count).fill(total / count)),
  );
}

/** The optimum of the nearest convex problem, as a start for climbing: for value at risk, that of CVaR. */
export function* convexStart({ model, units }: DenseRun): Steps<Float64Array | undefined> {
  const weights = concaveMinorant(model.weights);
  if (rises(weights).length * weights.length > LARGEST_START) return undefined;
  const program = plainProgram(model, units);
  addToObjective(
    program,
    concaveTerms(program, outcomeColumns(model, units, program), units.outcome, weights),
  );
  const solution = yield* ifCertain(solveLp(program));
  return solution?.status === "optimal" ? solution.x.slice(0, model.lower.length) : undefined;
}
