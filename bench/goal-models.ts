/** Seeded models with goals in words, importances, limits on an OWA, counts and sparse rows. */
import type { Problem, SparseCoefficients } from "../src/index.ts";
import { giniPortfolio, type Problem as InNumbers } from "./models.ts";
import { seeded } from "./random.ts";

const ones = (indices: number[]): SparseCoefficients => ({ indices, values: indices.map(() => 1) });

/** Flows that each cross two to six links, and share the links' capacities worst first. */
export function fairFlows(flows: number, links: number, seed: number): Problem {
  const { list, integer } = seeded(seed);
  const users = list(links, () => new Set<number>());
  for (let flow = 0; flow < flows; flow++)
    list(integer(2, 6), () => users[integer(0, links - 1)].add(flow));
  return {
    sense: "max",
    weights: "worst first",
    variables: list(flows, () => ({})),
    constraints: users.map((used) => ({
      coefficients: ones([...used]),
      relation: "<=",
      limit: integer(20, 400),
    })),
  };
}

/** Groups that each gain from three projects, under budgets that each cover a few of them. The weights give the worst. */
export function groupGains(groups: number, seed: number): InNumbers {
  const { list, integer, uniform } = seeded(seed);
  const projects = 2 * groups;
  const near = (i: number, reach: number, size: () => number): number[] =>
    list(projects, (j) => ((j - i + projects) % projects < reach ? size() : 0));
  return {
    sense: "max",
    weights: list(groups, (k) => Number(k === groups - 1)),
    outcomes: list(groups, (i) => ({
      coefficients: near(2 * i, 3, () => uniform(1, 9)),
      offset: integer(0, 20),
    })),
    constraints: list(groups / 2, (i) => ({
      coefficients: near(4 * i, 5, () => uniform(1, 5)),
      relation: "<=",
      limit: uniform(10, 100),
    })),
  };
}

/** The best mean return with the worst 5% held well short of what the best single asset would lose. */
export function meanUnderCvar(outcomes: number, assets: number, seed: number): Problem {
  const portfolio = giniPortfolio(outcomes, assets, seed);
  const limit = { weights: "cvar 95%", relation: ">=", limit: -0.016 } as const;
  return {
    ...portfolio,
    sense: "max",
    weights: "mean",
    constraints: [portfolio.constraints[0], limit],
  };
}

/** The same with at most five assets, and at least 5% in each that is held. */
export function fewAssets(outcomes: number, assets: number, seed: number): Problem {
  const problem = meanUnderCvar(outcomes, assets, seed);
  const all = seeded(seed).list(assets, () => 1);
  const [invested, tail] = problem.constraints;
  return {
    ...problem,
    constraints: [
      invested,
      { ...tail, limit: -0.02 },
      { count: true, coefficients: all, relation: "<=", limit: 5 },
    ],
    variables: all.map(() => ({ leastIfUsed: 0.05 })),
  };
}

/** The least Gini mean difference, with scenarios that differ in probability. */
export function weightedGini(outcomes: number, assets: number, seed: number): Problem {
  const { uniform } = seeded(-seed);
  const portfolio = giniPortfolio(outcomes, assets, seed);
  const weighted = portfolio.outcomes?.map((outcome) => ({
    ...outcome,
    importance: uniform(0.2, 2),
  }));
  return { ...portfolio, weights: "gini", outcomes: weighted };
}

/** One job for each person at the least total cost, with a binary variable for each pair. */
export function assignment(size: number, seed: number): Problem {
  const { list, integer } = seeded(seed);
  const ofPerson = (i: number): number[] => list(size, (j) => i * size + j);
  const ofJob = (j: number): number[] => list(size, (i) => i * size + j);
  return {
    sense: "min",
    weights: "total",
    variables: list(size * size, () => ({ upper: 1, integer: true })),
    outcomes: list(size, (i) => ({
      coefficients: { indices: ofPerson(i), values: list(size, () => integer(1, 100)) },
    })),
    constraints: [...list(size, ofPerson), ...list(size, ofJob)].map((indices) => ({
      coefficients: ones(indices),
      relation: "=",
      limit: 1,
    })),
  };
}
