import { solve, type Problem, type SolveSettings } from "../src/index.ts";
import {
  assignment,
  fairFlows,
  fewAssets,
  groupGains,
  meanUnderCvar,
  weightedGini,
} from "./goal-models.ts";
import { duration, median, printHeading, printRow, rounded, seeds } from "./measure.ts";
import {
  giniPortfolio,
  giniShares,
  groupBenefits,
  hardMaximum,
  inWholeNumbers,
  valueAtRisk,
  withCaps,
} from "./models.ts";

export type Family = readonly [
  name: string,
  models: number,
  make: (seed: number) => Problem,
  settings?: SolveSettings,
];

const TARGETS: readonly Family[] = [
  ["Gini portfolio, 2,500 × 100", 3, (seed) => giniPortfolio(2500, 100, seed)],
  ["Gini shares, 10,000 × 30", 3, (seed) => giniShares(10_000, 30, seed)],
  ["Gini shares, 1,000 × 10, each capped", 3, (seed) => giniShares(1000, 10, seed, true)],
  ["Falling weights, 200 × 5", 10, (seed) => hardMaximum("falling", 200, 5, seed)],
  ["Random weights, 100 × 5", 10, (seed) => hardMaximum("random", 100, 5, seed)],
  ["Bell weights, 20 × 4", 10, (seed) => hardMaximum("bell", 20, 4, seed)],
  ["Worst first, 2,000 flows over 200 links", 3, (seed) => fairFlows(2000, 200, seed)],
  ["Best mean under a 5% CVaR limit, 2,500 × 100", 3, (seed) => meanUnderCvar(2500, 100, seed)],
  ["The same with five assets at most, 250 × 20", 3, (seed) => fewAssets(250, 20, seed)],
  ["Gini portfolio with probabilities, 2,500 × 100", 3, (seed) => weightedGini(2500, 100, seed)],
  ["Assignment, 190 × 190", 3, (seed) => assignment(190, seed)],
];

const FRONTIER: readonly Family[] = [
  ["Falling weights, 2,000 × 10", 10, (seed) => hardMaximum("falling", 2000, 10, seed)],
  ["Random weights, 1,000 × 10", 10, (seed) => hardMaximum("random", 1000, 10, seed)],
  ["Bell weights, 100 × 5", 10, (seed) => hardMaximum("bell", 100, 5, seed)],
  ["Bell weights, 200 × 10", 10, (seed) => hardMaximum("bell", 200, 10, seed)],
  [
    "Falling weights, 20 × 4, each capped",
    10,
    (seed) => withCaps(hardMaximum("falling", 20, 4, seed), seed),
  ],
  [
    "Falling weights, 40 × 4, each capped",
    10,
    (seed) => withCaps(hardMaximum("falling", 40, 4, seed), seed),
  ],
  [
    "Random weights, 20 × 4, whole numbers",
    10,
    (seed) => inWholeNumbers(hardMaximum("random", 20, 4, seed)),
  ],
  ["Gini shares, 30 × 3, whole numbers", 10, (seed) => inWholeNumbers(giniShares(30, 3, seed))],
  ["Falling weights on 12 outcomes of 30 variables", 10, (seed) => groupBenefits(12, 30, seed)],
  ["Falling weights on 20 outcomes of 30 variables", 10, (seed) => groupBenefits(20, 30, seed)],
  ["95% value at risk, 100 × 10", 10, (seed) => valueAtRisk(100, 10, seed)],
  ["95% value at risk, 250 × 10", 10, (seed) => valueAtRisk(250, 10, seed)],
  [
    "Worst first on 20 outcomes of 40 whole numbers",
    5,
    (seed) => ({
      ...groupGains(20, seed),
      weights: "worst first",
      variables: Array(40).fill({ integer: true }),
    }),
  ],
];

export async function tabulate(title: string, families: readonly Family[]): Promise<void> {
  printHeading(title, ["Model", "Proven", "Median", "Slowest", "Gaps of the rest"]);
  for (const [name, models, make, settings] of families) {
    const times: number[] = [];
    const gaps: number[] = [];
    for (const seed of seeds(models)) {
      const problem = make(seed);
      const started = performance.now();
      const { status, gap = Infinity } = await solve(problem, settings);
      times.push(performance.now() - started);
      if (status !== "optimal") gaps.push(100 * gap);
    }
    const ends = new Set(
      [Math.min(...gaps), Math.max(...gaps)].map(
        (gap) => `${rounded(Number(gap.toPrecision(2)))}%`,
      ),
    );
    printRow([
      name,
      `${models - gaps.length} of ${models}`,
      duration(median(times)),
      duration(Math.max(...times)),
      gaps.length > 0 ? [...ends].join(" to ") : "",
    ]);
  }
}

export const reach = (): Promise<void> => tabulate("Reach", TARGETS);
export const frontier = (): Promise<void> => tabulate("Where proofs run out", FRONTIER);
