import { seeded } from "../../bench/random.ts";
import { solve } from "../../src/index.ts";
import { assertNear } from "./support/checks.ts";
import { FEATURES, goalModel } from "./support/goal-models.ts";
import { goalReference, valuesOf, worthOf } from "./support/goal-reference.ts";
import { forSeeds } from "./support/seeds.ts";

function valuesAt(problem, { allocation }) {
  const values = valuesOf(problem).map(({ coefficients, offset }) =>
    coefficients.reduce((sum, value, j) => sum + value * allocation[j], offset),
  );
  return values.sort((a, b) => (problem.sense === "max" ? a - b : b - a));
}

function expectSame(result, other) {
  expect(result.status).toBe(other.status);
  if (result.status === "optimal") assertNear(result.value, other.value, 100);
}

describe.each(FEATURES)("%s", (feature) => {
  const forModels = (check) =>
    forSeeds(
      (seed) => goalModel(seed * FEATURES.length + FEATURES.indexOf(feature), feature),
      check,
    );

  test("agrees with brute force", () =>
    forModels(async ({ problem, options }) => {
      const fairest = problem.weights === "worst first" || options.ties === "fair";
      const expected = goalReference(problem, fairest);
      const result = await solve(problem, options);
      expectSame(result, expected);
      expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      if (result.status !== "optimal") return;
      assertNear(worthOf(problem, result.allocation), expected.value, 1e3);
      expected.levels.forEach((level, k) => assertNear(valuesAt(problem, result)[k], level, 1e3));
    }));

  test("sparse equals dense, also among thousands of unused variables", () =>
    forModels(async ({ problem, options }, seed) => {
      const spare = problem.outcomes && seed % 20 === 0 ? 2500 : 0;
      const thinned = (row) => {
        if (!row.coefficients) return row;
        const indices = seeded(seed).shuffled(
          [...row.coefficients.keys()].filter((j) => row.coefficients[j] !== 0),
        );
        return {
          ...row,
          coefficients: { indices, values: indices.map((j) => row.coefficients[j]) },
        };
      };
      const sparse = {
        ...problem,
        constraints: problem.constraints.map(thinned),
        outcomes: problem.outcomes?.map(thinned),
        variables: [...problem.variables, ...Array(spare).fill({ upper: 0 })],
      };
      expectSame(
        await solve(sparse, { ...options, timeLimit: 100 }),
        await solve(problem, options),
      );
    }));
});

test("whole-number importances equal repeated outcomes, in any unit of importance", () =>
  forSeeds(
    (seed) => goalModel(seed, "importance"),
    async ({ problem }, seed) => {
      const outcomes = problem.outcomes.flatMap(({ importance, ...outcome }) =>
        Array(importance).fill(outcome),
      );
      const { list, integer } = seeded(seed);
      const weights =
        typeof problem.weights === "string"
          ? problem.weights
          : list(outcomes.length, () => integer(0, 3)).sort();
      const result = await solve({ ...problem, weights });
      expectSame(result, await solve({ ...problem, weights, outcomes }, { timeLimit: 100 }));
      if (typeof weights !== "string" || /total|\d$/.test(weights)) return;
      const shares = problem.outcomes.map((outcome) => ({
        ...outcome,
        importance: outcome.importance / outcomes.length,
      }));
      expectSame(await solve({ ...problem, outcomes: shares }), result);
    },
  ));

test("a conflict among the new constraints cannot hold, and has no spare member", async () => {
  let conflicts = 0;
  await forSeeds(
    (seed) => goalModel(seed, seed % 2 ? "limit" : "count", { whole: false }),
    async ({ problem }) => {
      const { conflict } = await solve(problem);
      if (!conflict) return;
      const holds = (constraints, bounds) => {
        const variables = problem.variables.map((variable, j) => {
          const kept = (side, otherwise) =>
            bounds.some((bound) => bound.variable === j && bound.side === side)
              ? variable[side]
              : otherwise;
          return {
            lower: kept("lower", null),
            upper: kept("upper", null),
            leastIfUsed: kept("leastIfUsed", 0),
          };
        });
        return (
          goalReference({
            ...problem,
            variables,
            constraints: constraints.map((i) => problem.constraints[i]),
          }).status !== "infeasible"
        );
      };
      const { constraints, bounds, minimal } = conflict;
      const less = (all, one) => all.filter((other) => other !== one);
      expect([minimal, holds(constraints, bounds)]).toEqual([true, false]);
      for (const i of constraints) expect(holds(less(constraints, i), bounds)).toBe(true);
      for (const bound of bounds) expect(holds(constraints, less(bounds, bound))).toBe(true);
      conflicts++;
    },
  );
  expect(conflicts).toBeGreaterThan(5);
});
