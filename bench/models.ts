/** Seeded models. Columns come in random order, and the limits are set so that several rows bind. */
import type * as owa from "../src/index.ts";
import { seeded, type Random } from "./random.ts";

export interface Constraint extends owa.Constraint {
  readonly coefficients: readonly number[];
}

/** A problem in numbers alone, as the baselines take it. */
export interface Problem extends owa.Problem {
  readonly weights: readonly number[];
  readonly constraints: readonly Constraint[];
  readonly outcomes?: readonly (owa.Outcome & { readonly coefficients: readonly number[] })[];
}

const sum = (values: readonly number[]): number =>
  values.reduce((total, value) => total + value, 0);

function normalised(values: readonly number[]): number[] {
  const total = sum(values);
  return values.map((value) => value / total);
}

export const giniWeights = (n: number): number[] =>
  Array.from({ length: n }, (_, k) => (n - 1 - 2 * k) / n ** 2);
const welfareWeights = (n: number): number[] =>
  Array.from({ length: n }, (_, k) => (2 * k + 1) / n ** 2);

/** Sorted uniform draws, as in the paper, bent by a different power in each row so that the rows compete. */
export function comonotone(n: number, m: number, seed: number): Problem {
  const { list, uniform, shuffled } = seeded(seed);
  const sortedRow = (i: number): number[] => {
    const draws = new Float64Array(list(n, () => uniform())).sort();
    return normalised(
      Array.from(draws, (draw) => 0.05 + draw ** (2 ** (-2 + (5 * i) / Math.max(1, m - 1)))),
    );
  };
  const rows = list(m, sortedRow);
  // Weights near the rows' average, and limits that one falling allocation uses up, make it a close call.
  const weights = normalised(list(n, (k) => sum(rows.map((row) => row[k])) * uniform(0.5, 1.5)));
  const order = shuffled([...weights.keys()]);
  const constraints = rows.map((row): Constraint => {
    const used = sum(row.map((value, k) => value * (1 - k / n)));
    return { coefficients: order.map((k) => row[k] / used), relation: "<=", limit: 1 };
  });
  return { sense: "max", weights, constraints };
}

/** The least Gini mean difference of a long-only portfolio, on returns with three common factors. */
export function giniPortfolio(outcomes: number, assets: number, seed: number): Problem {
  const { list, uniform, normal } = seeded(seed);
  const traits = list(assets, () => ({
    mean: uniform(0, 0.001),
    own: uniform(0.008, 0.02),
    loadings: [uniform(0.5, 1.5), normal() / 2, normal() / 2],
  }));
  const day = (): number[] => {
    const factors = list(3, () => 0.007 * normal());
    return traits.map(
      ({ mean, own, loadings }) =>
        mean + own * normal() + sum(loadings.map((loading, f) => loading * factors[f])),
    );
  };
  return {
    sense: "min",
    weights: giniWeights(outcomes),
    outcomes: list(outcomes, () => ({ coefficients: day() })),
    constraints: [
      { coefficients: list(assets, () => 1), relation: "=", limit: 1 },
      { coefficients: traits.map(({ mean }) => mean), relation: ">=", limit: 0.0007 },
    ],
  };
}

/** Resources whose costs have nothing in common, each enough for about one unit a variable. */
function resources({ list, uniform }: Random, n: number, m: number): Constraint[] {
  return list(m, () => {
    const coefficients = list(n, () => uniform(0.05, 1));
    return { coefficients, relation: "<=", limit: sum(coefficients) * uniform(0.95, 1.05) };
  });
}

/** The greatest Gini welfare, on costs skewed enough that equal shares are not the answer. */
export function giniShares(n: number, m: number, seed: number, capped = false): Problem {
  const { list, uniform, normal } = seeded(seed);
  const dearness = list(n, () => Math.exp(1.2 * normal()));
  const constraints = list(m, (): Constraint => {
    const coefficients = dearness.map((factor) => factor * Math.exp(normal()));
    return { coefficients, relation: "<=", limit: sum(coefficients) / 2 };
  });
  const variables = capped ? list(n, () => ({ upper: uniform(0.3, 3) })) : undefined;
  return { sense: "max", weights: welfareWeights(n), constraints, variables };
}

export const SHAPES = {
  falling: ({ list, uniform }: Random, n: number): number[] =>
    list(n, () => uniform()).sort((a, b) => b - a),
  random: ({ list, uniform }: Random, n: number): number[] => list(n, () => uniform()),
  bell: ({ list }: Random, n: number): number[] =>
    list(n, (k) => Math.exp(-(((k - (n - 1) / 2) / (n / 6)) ** 2) / 2)),
};

export type Shape = keyof typeof SHAPES;

/** A maximum that is neither comonotone nor convex. */
export function hardMaximum(shape: Shape, n: number, m: number, seed: number): Problem {
  const random = seeded(seed);
  const constraints = resources(random, n, m);
  return { sense: "max", weights: normalised(SHAPES[shape](random, n)), constraints };
}

export function withCaps(problem: Problem, seed: number): Problem {
  const { uniform } = seeded(-seed);
  return { ...problem, variables: problem.weights.map(() => ({ upper: uniform(1, 4) })) };
}

export function inWholeNumbers(problem: Problem): Problem {
  return { ...problem, variables: problem.weights.map(() => ({ integer: true })) };
}

/** Projects that each benefit some groups, with the most weight on the groups that gain most. */
export function groupBenefits(groups: number, projects: number, seed: number): Problem {
  const random = seeded(seed);
  const { list, chance, integer } = random;
  return {
    sense: "max",
    weights: normalised(SHAPES.falling(random, groups)),
    constraints: resources(random, projects, 4),
    outcomes: list(groups, () => ({
      coefficients: list(projects, () => (chance(0.4) ? integer(1, 20) : 0)),
    })),
  };
}

/** The best return that 95% of the outcomes reach. */
export function valueAtRisk(outcomes: number, assets: number, seed: number): Problem {
  const portfolio = giniPortfolio(outcomes, assets, seed);
  const rank = Math.ceil(0.95 * outcomes) - 1;
  const weights = portfolio.weights.map((_, k) => Number(k === rank));
  return { ...portfolio, sense: "max", weights, constraints: portfolio.constraints.slice(0, 1) };
}
