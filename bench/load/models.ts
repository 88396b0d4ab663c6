import type { Problem } from "../models.ts";

/** A table with no common order, the same for the same seed. */
function table(seed: number, rows: number, n: number): Problem["constraints"] {
  const entry = (i: number, j: number): number =>
    0.1 + Math.abs((Math.sin(seed * 12.9898 + i * 78.233 + j * 37.719) * 43758.5453) % 1);
  return Array.from({ length: rows }, (_, i) => ({
    coefficients: Array.from({ length: n }, (_, j) => entry(i, j)),
    relation: "<=",
    limit: 1,
  }));
}

/** Solved at once, with a different optimum for each seed. */
export function quickProblem(seed: number): Problem {
  const weights = [0.3, 0.25, 0.2, 0.15, 0.1];
  return {
    sense: "max",
    weights: seed % 2 === 0 ? weights : weights.toReversed(),
    constraints: table(seed, 1 + (seed % 3), weights.length),
  };
}

/** Bell-shaped weights over 120 variables: an allocation comes at once, and a proof is far out of reach. */
export function slowProblem(seed = 1): Problem {
  const n = 120;
  const weights = Array.from({ length: n }, (_, k) => Math.exp(-(((k - n / 4) / (n / 16)) ** 2)));
  return { sense: "max", weights, constraints: table(seed, 30, n) };
}
