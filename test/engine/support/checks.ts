import assert from "node:assert/strict";
import { Clock } from "../../../src/solve/run/clock.ts";
import { solveConvex } from "../../../src/solve/methods/convex/solve.ts";
import { solveGeneral } from "../../../src/solve/methods/general/solve.ts";
import { generateColumns } from "../../../src/solve/methods/levels/generate.ts";
import { toModel } from "../../../src/solve/form/from-problem.ts";
import { makePlan } from "../../../src/solve/plan.ts";
import { solveBySearch } from "../../../src/solve/methods/search/solve.ts";
import { carryOut } from "../../../src/solve/solve.ts";
import { boundsOf, bruteForce, TooHard } from "./brute-force.ts";

const dot = (a: number[], b: number[]) => a.reduce((sum, value, j) => sum + value * b[j], 0);
const descending = (values: number[]) => values.toSorted((a, b) => b - a);

export function assertNear(actual: number, wanted: number, unit = 1, tolerance = 1.5e-6) {
  const allowed = tolerance * Math.abs(wanted) + 1e-9 * unit;
  assert.ok(Math.abs(actual - wanted) <= allowed, `${actual} is not ${wanted}`);
}

/** Checks a result's allocation against the problem as written, without the engine's help. */
export function assertAllocation(problem, result, unit = 1) {
  const x = result.allocation;
  boundsOf(problem).forEach(({ lower, upper, integer }, j) => {
    assert.ok(x[j] >= lower && x[j] <= upper, `variable ${j} is out of bounds`);
    assert.ok(!integer || Number.isInteger(x[j]), `variable ${j} is not whole`);
  });
  for (const [i, { coefficients, relation, limit, ranked }] of problem.constraints.entries()) {
    const point = ranked ? descending(x) : x;
    const excess = dot(coefficients, point) - limit;
    const slip = 2e-9 * (Math.abs(limit) + dot(coefficients.map(Math.abs), point.map(Math.abs)));
    assert.ok(relation === ">=" || excess <= slip, `constraint ${i} is exceeded`);
    assert.ok(relation === "<=" || excess >= -slip, `constraint ${i} is not reached`);
  }
  const y = problem.outcomes?.map((row) => dot(row.coefficients, x) + (row.offset ?? 0)) ?? x;
  const size = dot(problem.weights.map(Math.abs), descending(y).map(Math.abs));
  assertNear(dot(problem.weights, descending(y)), result.value, unit + 1e-5 * size, 1e-12);
  if (result.permutation)
    assert.deepEqual(
      result.permutation.map((j) => x[j]),
      descending(x),
    );
}

export function assertAnswer(problem, result, expected, unit = 1) {
  assert.equal(result.status, expected.status);
  if (expected.status !== "optimal") return;
  assertNear(result.value, expected.value, unit);
  assertAllocation(problem, result, unit);
}

/** Checks by brute force that the conflict cannot hold, and can once any one member is dropped. */
export function assertConflict(problem, { constraints, bounds, minimal }) {
  const all = boundsOf(problem);
  const holds = (rows: number[], kept) => {
    const side = (j: number, name: string) =>
      kept.some((bound) => bound.variable === j && bound.side === name) ? all[j][name] : null;
    const variables = all.map(({ integer }, j) => ({
      integer,
      lower: side(j, "lower"),
      upper: side(j, "upper"),
    }));
    const ranked = rows.some((i) => problem.constraints[i].ranked);
    const outcomes = ranked ? undefined : [{ coefficients: all.map(() => 0) }];
    const question = {
      sense: "max",
      weights: ranked ? all.map(() => 0) : [0],
      outcomes,
      variables,
      constraints: rows.map((i) => problem.constraints[i]),
    };
    try {
      return bruteForce(question).status !== "infeasible";
    } catch (error) {
      if (!(error instanceof TooHard)) throw error;
      // Branching on 4x + 6y = 1 never ends, so freed whole numbers are tried within a box.
      const boxed = variables.map(({ integer, lower, upper }) =>
        integer ? { integer, lower: lower ?? -9, upper: upper ?? 9 } : { lower, upper },
      );
      return bruteForce({ ...question, variables: boxed }).status !== "infeasible";
    }
  };
  assert.ok(minimal);
  assert.ok(!holds(constraints, bounds), "the conflict can hold");
  for (const i of constraints)
    assert.ok(
      holds(
        constraints.filter((k) => k !== i),
        bounds,
      ),
      `constraint ${i} is spare`,
    );
  for (const bound of bounds)
    assert.ok(
      holds(
        constraints,
        bounds.filter((other) => other !== bound),
      ),
      "a bound is spare",
    );
}

/** Leaves whole numbers to HiGHS at once, as for a model too large for the checked search to finish. */
const highsFirst = (plan) => (run) =>
  plan.solve(Object.assign(run, { attempt: { ...run.attempt, firstRegions: 0 } }));

const continuous = (model) => !model.hasIntegers;
const unranked = (model) => !model.rows.some((row) => row.ranked);

/** Every formulation, including those that `auto` keeps for large models. */
const ALGORITHMS = [
  { name: "closed form", method: "closed-form" },
  { name: "step program", method: "comonotone-lp" },
  {
    name: "prefix columns",
    method: "comonotone-lp",
    fits: continuous,
    solve: (run) => generateColumns(run, "prefixes"),
  },
  { name: "compact", method: "convex", solve: (run) => solveConvex(run, "compact") },
  { name: "cuts", method: "convex", fits: unranked, solve: (run) => solveConvex(run, "cuts") },
  {
    name: "set columns",
    method: "convex",
    fits: (model) => continuous(model) && !model.outcomes,
    solve: (run) => solveConvex(run, "columns"),
  },
  { name: "tree", method: "search", solve: (run) => solveBySearch(run, "tree") },
  { name: "milp", method: "search", solve: (run) => solveBySearch(run, "milp") },
  { name: "general", method: "search", solve: (run) => solveGeneral(run) },
  { name: "HiGHS first", method: "auto", fits: (model) => model.hasIntegers, adapt: highsFirst },
];

/**
 * A way to solve the problem for each formulation that applies to it. After `tries` that meet
 * numerical trouble, the engine chooses for itself.
 */
export function everyAlgorithm(problem, options = {}, tries = Infinity) {
  const model = toModel(problem);
  return ALGORITHMS.flatMap(({ name, method, fits, solve, adapt }) => {
    let plan;
    try {
      plan = makePlan(model, method);
    } catch (error) {
      if (error.field === "options.method") return [];
      throw error;
    }
    if (solve && !plan.model.rows) return [];
    if (fits && !fits(plan.model)) return [];
    const forced = solve ?? adapt?.(plan) ?? plan.solve;
    const each = (run) => (run.attempt.index < tries ? forced : plan.solve)(run);
    return [
      { name, solve: () => carryOut(model, { ...plan, solve: each }, new Clock(options), options) },
    ];
  });
}
