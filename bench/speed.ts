import load from "highs";
import { solve } from "../src/index.ts";
import {
  assignmentLp,
  orderedLp,
  orderedOutcomesLps,
  stepLp,
  yagerMilp,
  type Baseline,
} from "./baselines.ts";
import { groupGains } from "./goal-models.ts";
import {
  BASELINE_SECONDS,
  duration,
  median,
  printHeading,
  printRow,
  rounded,
  seeds,
  timed,
  timedSolve,
  warmUp,
} from "./measure.ts";
import { comonotone, giniPortfolio, giniShares, hardMaximum, type Problem } from "./models.ts";

interface Race {
  readonly model: string;
  readonly make: (seed: number) => Problem;
  readonly models: number;
  readonly against: string;
  readonly baseline: Baseline;
  readonly target: number;
  readonly worstFirst?: boolean;
}

const paper = {
  model: "Comonotone 10,000 × 2",
  make: (seed: number) => comonotone(10_000, 2, seed),
  models: 5,
};
const assignment = { models: 3, against: "n² assignment LP", baseline: assignmentLp, target: 100 };
const yager = { models: 10, against: "Yager-style MILP", baseline: yagerMilp, target: 30 };
const steps = { against: "LP of 4.1", baseline: stepLp };

const RACES: readonly Race[] = [
  { ...paper, against: "LP (8)", baseline: orderedLp, target: 200 },
  { ...paper, ...steps, target: 50 },
  {
    model: "Comonotone 100,000 × 10",
    make: (seed) => comonotone(100_000, 10, seed),
    models: 3,
    ...steps,
    target: 100,
  },
  {
    model: "Gini portfolio, 250 × 20",
    make: (seed) => giniPortfolio(250, 20, seed),
    ...assignment,
  },
  { model: "Gini shares, 200 × 10", make: (seed) => giniShares(200, 10, seed), ...assignment },
  {
    model: "Falling weights, 20 × 4",
    make: (seed) => hardMaximum("falling", 20, 4, seed),
    ...yager,
  },
  { model: "Random weights, 12 × 3", make: (seed) => hardMaximum("random", 12, 3, seed), ...yager },
  {
    model: "Worst first, 50 outcomes",
    make: (seed) => groupGains(50, seed),
    models: 3,
    against: "An LP for each rank",
    baseline: orderedOutcomesLps,
    target: 100,
    worstFirst: true,
  },
];

/** Races `solve` against each baseline, and throws if their answers differ. */
export async function speed(): Promise<void> {
  const highs = await load();
  printHeading("Speed", [
    "Model",
    "Rows binding",
    "`solve`",
    "Baseline",
    "Its time",
    "Ratio",
    "Target",
    "Largest difference",
  ]);
  for (const { model, make, models, against, baseline, target, worstFirst } of RACES) {
    const asked = (problem: Problem) =>
      worstFirst ? { ...problem, weights: "worst first" } : problem;
    const untimed = make(0);
    await warmUp(() => solve(asked(untimed)));
    await warmUp(() => baseline(highs, untimed, 1));
    const runs = [];
    for (const seed of seeds(models)) {
      const problem = make(seed);
      const ours = await timedSolve(asked(problem));
      const theirs = await timed(() => baseline(highs, problem, BASELINE_SECONDS));
      // A baseline that was stopped may fall short of the optimum, but must not beat it.
      const { value } = ours.answer;
      const excess = theirs.answer.value / (value ?? NaN) - 1;
      const difference = theirs.answer.proven ? Math.abs(excess) : Math.max(excess, 0);
      if (ours.answer.status !== "optimal" || !(difference < 1e-5)) {
        throw new Error(`${model}, seed ${seed}: ${value} against ${theirs.answer.value}`);
      }
      runs.push({ ours, theirs, difference });
    }
    const ratio = median(runs.map(({ ours, theirs }) => theirs.ms / ours.ms));
    const stopped = runs.filter(({ theirs }) => !theirs.answer.proven).length;
    printRow([
      `${model}, ${models} models`,
      median(
        runs.map(
          ({ ours }) => ours.answer.constraints?.filter(({ binding }) => binding).length ?? 0,
        ),
      ),
      duration(median(runs.map(({ ours }) => ours.ms))),
      against,
      duration(median(runs.map(({ theirs }) => theirs.ms))) +
        (stopped > 0 ? ` (${stopped} stopped)` : ""),
      `${rounded(ratio)}×`,
      `${target}×${ratio < target ? ", missed" : ""}`,
      Math.max(...runs.map(({ difference }) => difference)).toExponential(0),
    ]);
  }
}
