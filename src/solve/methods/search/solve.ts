import { NumericalError } from "../../../model/errors.ts";
import { largest } from "../../../numeric/numbers.ts";
import { defeatsSums, type DenseModel } from "../../form/dense.ts";
import { outcomeExpressions, plainProgram } from "../../form/formulation.ts";
import { toOrderedProgram } from "../../form/ordered-program.ts";
import { boundFromRanges, impliedRanges, RangeFinder, type Ranges } from "../../form/ranges.ts";
import type { Steps } from "../../run/clock.ts";
import type { DenseRun, Verdict } from "../../run/run.ts";
import { findFeasible } from "../first-allocation.ts";
import { solveFormulation } from "../solve-formulation.ts";
import { tightRanges } from "../tight-ranges.ts";
import { solveProgram } from "../whole/solve.ts";
import { climb, convexStart, rankingAt } from "./climb.ts";
import { findDominance } from "./dominance.ts";
import { extraRows } from "./envelope.ts";
import { namedRanks, toRankMilp } from "./rank-milp.ts";
import { Relaxation } from "./relaxation.ts";
import { searchTree } from "./tree.ts";

export type SearchAlgorithm = "tree" | "milp";

/** The dense relaxation costs the square of its rows for each pivot. */
const MOST_DENSE_ROWS = 400;
/** The most ranked values for which two LPs each are worth their time. */
const MOST_TIGHTENED = 600;
/** A big-M this many times the values' own size would swamp HiGHS's tolerances. */
const WIDEST_RANGE = 1e4;
const MOST_FLAGS = 20_000;
const MOST_WHOLE = 100;
const LARGEST_WHOLE = 1e6;

const isFinite = ({ lower, upper }: Ranges): boolean => largest(lower) + largest(upper) < Infinity;

function milpIsSound(run: DenseRun, ranges: Ranges): boolean {
  const widest = Math.max(largest(ranges.lower), largest(ranges.upper));
  return (
    widest <= WIDEST_RANGE * run.units.outcome &&
    namedRanks(run.model) * ranges.lower.length <= MOST_FLAGS
  );
}

/** HiGHS's cuts beat the envelope's speed where only a few of many outcomes' ranks carry weight. */
function milpIsBetter(model: DenseModel, denseRows: number, branchesOnWhole: boolean): boolean {
  if (denseRows > MOST_DENSE_ROWS) return true;
  if (!model.outcomes) return false;
  const fewRanks = namedRanks(model) <= 3 && model.weights.length > 12;
  return fewRanks || (model.hasIntegers && !branchesOnWhole);
}

/** The tree takes on whole numbers itself only if there are few, and it can tell each from the next. */
function canBranchOnWhole({ integer, hasIntegers }: DenseModel, { lower, upper }: Ranges): boolean {
  const whole = [...integer.keys()].filter((j) => integer[j]);
  const modest = (j: number): boolean => Math.max(-lower[j], upper[j]) <= LARGEST_WHOLE;
  return hasIntegers && whole.length <= MOST_WHOLE && whole.every(modest);
}

/** Finishes on a vertex of the best ranking, whose duals are the shadow prices. */
function* polish(run: DenseRun): Steps<Verdict> {
  const { model, best } = run;
  if (!best || model.hasIntegers) return { status: "optimal" };
  const { program, allocation } = toOrderedProgram(model, run.units, rankingAt(model, best.x));
  const solution = yield* solveProgram(program, run);
  const exact = solution.status === "optimal" && run.prefer(allocation(solution.x));
  return {
    status: "optimal",
    duals: exact ? solution.duals.slice(0, model.rows.length) : undefined,
  };
}

function* prove(
  run: DenseRun,
  start: Float64Array,
  forced: SearchAlgorithm | undefined,
): Steps<Verdict> {
  const { model } = run;
  const variables = impliedRanges(model);
  let ranges = new RangeFinder(variables).ofValues(model.objective.ranked[0].of);
  run.tighten(boundFromRanges(model.weights, ranges));
  if (
    (model.outcomes || ranges.lower.includes(-Infinity)) &&
    model.weights.length <= MOST_TIGHTENED
  ) {
    ranges = yield* tightRanges(
      plainProgram(model, run.units),
      outcomeExpressions(model),
      ranges,
      (x) => run.offer(x),
    );
    run.tighten(boundFromRanges(model.weights, ranges));
  }

  const branchesOnWhole = canBranchOnWhole(model, variables);
  const extra = extraRows(model, ranges, branchesOnWhole);
  const denseRows = model.rows.length + extra.caps.length + extra.items.length;
  const preferred = forced ?? (milpIsBetter(model, denseRows, branchesOnWhole) ? "milp" : "tree");
  if (preferred === "milp" || model.hasIntegers || !isFinite(ranges)) {
    const known = run.best?.x ?? start;
    for (const from of [yield* convexStart(run), known]) {
      const ray = from && (yield* climb(run, rankingAt(model, from)));
      if (ray) return { status: "unbounded", ray };
    }
  }

  const dominance = findDominance(model, variables);
  if (preferred === "milp" && milpIsSound(run, ranges) && run.attempt.index === 0) {
    run.algorithm = "MILP over ranks";
    const verdict = yield* solveFormulation(run, toRankMilp(model, run.units, ranges, dominance));
    if (verdict.status !== "optimal" && run.best)
      throw new NumericalError("the MILP lost a known allocation");
    return verdict;
  }
  const relaxation =
    denseRows <= MOST_DENSE_ROWS && !defeatsSums(model)
      ? new Relaxation(model, run.units, extra)
      : undefined;
  return yield* searchTree(run, { dominance, relaxation, branchesOnWhole });
}

export function* solveBySearch(run: DenseRun, forced?: SearchAlgorithm): Steps<Verdict> {
  run.algorithm = "branch and bound over ranks";
  const start = yield* findFeasible(run);
  if (!start) return { status: "infeasible" };
  const verdict = yield* prove(run, start, forced);
  return verdict.status === "optimal" ? yield* polish(run) : verdict;
}
