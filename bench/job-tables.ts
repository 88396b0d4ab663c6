/** Tables for the three jobs, and the problems that the formulas make of them. */
import type { Constraint, Problem, Sense, SparseCoefficients, Weights } from "../src/index.ts";
import { seeded } from "./random.ts";

export type Table = readonly (readonly number[])[];

/** Shortest paths in a sparse random network of roads from 1 to 100 long, as in OR-Library's p-median problems. */
export function roadDistances(towns: number, seed: number): Table {
  const { integer, list } = seeded(seed);
  const table = list(towns, (i) => list(towns, (j) => (i === j ? 0 : Infinity)));
  for (let road = 0; road < Math.max(2 * towns, towns ** 2 / 50); road++) {
    const [a, b] = road < towns ? [road, (road + 1) % towns] : list(2, () => integer(0, towns - 1));
    if (a !== b) table[a][b] = table[b][a] = integer(1, 100);
  }
  for (const [k, through] of table.entries())
    for (const row of table)
      for (let j = 0; j < towns; j++) row[j] = Math.min(row[j], row[k] + through[j]);
  return table;
}

/** Straight distances between random points of a square, to one decimal. */
export function mapDistances(towns: number, sites: number, seed: number): Table {
  const { uniform, list } = seeded(seed);
  const [from, to] = [towns, sites].map((n) => list(n, () => [uniform(0, 100), uniform(0, 100)]));
  return from.map(([x, y]) => to.map(([u, v]) => Math.round(10 * Math.hypot(x - u, y - v)) / 10));
}

/** Whole sizes from 200 to 1,000, the same for every group. */
export function lots(count: number, groups: number, seed: number): Table {
  const { integer, list } = seeded(seed);
  return list(count, () => new Array<number>(groups).fill(integer(200, 1000)));
}

/** Jobs of 20 to 80 hours, which each person does up to 30% quicker or slower, after a pace of their own. */
export function hours(jobs: number, people: number, seed: number, pace = 0): Table {
  const { uniform, list } = seeded(seed);
  const paces = list(people, () => uniform(1 - pace, 1 + pace));
  return list(jobs, () => uniform(20, 80)).map((size) =>
    paces.map((own) => Math.round(size * own * uniform(0.7, 1.3))),
  );
}

/** Each job takes 0 to 12 hours more than its least, and some plan gives everyone 600 at the least. */
export function evenHours(jobs: number, people: number, seed: number): Table {
  const { uniform, integer, list, shuffled } = seeded(seed);
  const rows = list(people, (own) => {
    const parts = list(jobs / people, () => uniform(30, 90));
    const total = parts.reduce((sum, part) => sum + part);
    const sizes = parts.map((part) => Math.floor((600 * part) / total));
    sizes[0] += 600 - sizes.reduce((sum, size) => sum + size);
    return sizes.map((size) => list(people, (j) => size + (j === own ? 0 : integer(0, 12))));
  });
  return shuffled(rows.flat());
}

export function choosing(
  table: Table,
  choose: number,
  weights: Weights,
  sense: Sense = "min",
): Problem {
  const outcomes = table.map((coefficients) => ({ coefficients }));
  return { sense, weights, choose, outcomes, constraints: [] };
}

const sumOf = (indices: number[]): SparseCoefficients => ({
  indices,
  values: indices.map(() => 1),
});

/** A choice of sites as the textbook writes it, with a row for each pair or, if `aggregated`, for each site. */
export function asTextbook(
  { choose = 1, outcomes = [], sense, weights }: Problem,
  aggregated = false,
): Problem {
  const rows = outcomes.map(({ coefficients }) => coefficients as readonly number[]);
  const [towns, sites] = [[...rows.keys()], [...rows[0].keys()]];
  const pairsOf = (i: number): number[] => sites.map((j) => (i + 1) * sites.length + j);
  const link = (j: number, served: number[]): Constraint => ({
    coefficients: {
      indices: [j, ...served.map((i) => (i + 1) * sites.length + j)],
      values: [-served.length, ...served.map(() => 1)],
    },
    relation: "<=",
    limit: 0,
  });
  return {
    sense,
    weights,
    variables: [
      ...sites.map(() => ({ integer: true, upper: 1 })),
      ...towns.flatMap(() => sites.map(() => ({ integer: aggregated }))),
    ],
    constraints: [
      ...towns.map((i): Constraint => ({
        coefficients: sumOf(pairsOf(i)),
        relation: "=",
        limit: 1,
      })),
      ...sites.flatMap((j) => (aggregated ? [link(j, towns)] : towns.map((i) => link(j, [i])))),
      { coefficients: sumOf(sites), relation: aggregated ? "<=" : "=", limit: choose },
    ],
    outcomes: outcomes.map(({ importance }, i) => ({
      coefficients: { indices: pairsOf(i), values: rows[i] },
      importance,
    })),
  };
}

export function assigning(table: Table, weights: Weights, sense: Sense = "min"): Problem {
  const people = [...table[0].keys()];
  const pair = (i: number, j: number): number => i * people.length + j;
  return {
    sense,
    weights,
    variables: table.flatMap((row) => row.map(() => ({ integer: true, upper: 1 }))),
    constraints: table.map((_, i) => ({
      coefficients: sumOf(people.map((j) => pair(i, j))),
      relation: "=",
      limit: 1,
    })),
    outcomes: people.map((j) => ({
      coefficients: {
        indices: table.map((_, i) => pair(i, j)),
        values: table.map((row) => row[j]),
      },
    })),
  };
}

/** With every person taking the same number of items. */
export function inEqualNumbers(problem: Problem): Problem {
  const { constraints, outcomes = [] } = problem;
  const counts = outcomes.map(({ coefficients }): Constraint => {
    const { indices } = coefficients as SparseCoefficients;
    const limit = constraints.length / outcomes.length;
    return { coefficients: sumOf([...indices]), relation: "=", limit };
  });
  return { ...problem, constraints: [...constraints, ...counts] };
}

/** 12 units for each recipient, who gains 1 to 20 from a unit, starts at up to 400, and can take 5 to 50. */
export function sharing(
  recipients: number,
  seed: number,
  weights: Weights,
  whole = false,
  sense: Sense = "max",
): Problem {
  const { integer, list } = seeded(seed);
  return {
    sense,
    weights,
    variables: list(recipients, () => ({ upper: integer(5, 50), integer: whole })),
    constraints: [
      { coefficients: list(recipients, () => 1), relation: "=", limit: 12 * recipients },
    ],
    outcomes: list(recipients, (i) => ({
      coefficients: { indices: [i], values: [integer(1, 20)] },
      offset: integer(0, 400),
    })),
  };
}
