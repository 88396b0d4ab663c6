import { seeded } from "../../bench/random.ts";
import { solve } from "../../src/index.ts";
import { bruteForce } from "./support/brute-force.ts";
import { assertAnswer, assertConflict, everyAlgorithm } from "./support/checks.ts";
import { FAMILIES } from "./support/hard-models.ts";
import { judge } from "./support/judge.ts";
import { farFromZero, inOtherUnits, KINDS, lopsided, smallModel } from "./support/models.ts";
import { forSeeds, SEEDS } from "./support/seeds.ts";

function forModels(kind: string, check) {
  const own = (seed: number) => seed * KINDS.length + KINDS.indexOf(kind);
  return forSeeds(
    (seed) => smallModel(own(seed), kind),
    (problem, seed) => check(problem, own(seed)),
  );
}

function shuffleColumns(problem, seed: number) {
  const n = (problem.outcomes?.[0].coefficients ?? problem.weights).length;
  const order = seeded(seed).shuffled([...Array(n).keys()]);
  const moved = (items) => items && order.map((j) => items[j]);
  const movedRow = (row) => (row.ranked ? row : { ...row, coefficients: moved(row.coefficients) });
  return {
    ...problem,
    constraints: problem.constraints.map(movedRow),
    variables: moved(problem.variables),
    outcomes: problem.outcomes?.map(movedRow),
  };
}

/** The problem with its values held in the order that they have in the result. Tied values stay tied. */
function inRanking(problem, { allocation, outcomes = allocation }) {
  const rows =
    problem.outcomes ??
    allocation.map((_, i) => ({ coefficients: allocation.map((_, j) => +(i === j)) }));
  const order = [...rows.keys()].sort((a, b) => outcomes[b] - outcomes[a]);
  const held = order.slice(1).map((low, k) => ({
    coefficients: rows[order[k]].coefficients.map((value, j) => value - rows[low].coefficients[j]),
    relation: outcomes[order[k]] - outcomes[low] < 1e-9 ? "=" : ">=",
    limit: (rows[low].offset ?? 0) - (rows[order[k]].offset ?? 0),
  }));
  return { ...problem, constraints: [...problem.constraints, ...held] };
}

describe.each(KINDS)("%s models", (kind) => {
  test("every formulation that applies agrees with exact brute force", () =>
    forModels(kind, async (problem) => {
      const expected = bruteForce(problem);
      const result = await solve(problem);
      assertAnswer(problem, result, expected);
      expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      if (kind === "comonotone") expect(result.comonotone).toBe(true);
      for (const algorithm of everyAlgorithm(problem))
        assertAnswer(problem, await algorithm.solve(), expected);
    }));

  test("shuffled columns and other units change nothing", () =>
    forModels(kind, async (original, seed) => {
      const { status, value, comonotone } = await solve(original);
      const { problem, factor } = inOtherUnits(shuffleColumns(original, seed), seed);
      const result = await solve(problem);
      assertAnswer(problem, result, { status, value: value * factor }, factor);
      expect(result.comonotone).toBe(comonotone);
    }));

  test("lopsided numbers give the right answer or an error, never a wrong one", async () => {
    let refused = 0;
    const check = async (original, seed) => {
      const problem = lopsided(original, seed);
      const expected = bruteForce(problem);
      try {
        assertAnswer(problem, await solve(problem), expected, expected.value ? 0 : 1e-3);
      } catch (error) {
        if (error.name !== "NumericalError") throw error;
        refused++;
      }
    };
    await forModels(kind, check);
    expect(refused).toBeLessThan(SEEDS / 20);
  });

  test("a value that is a small difference between billions is still right", () =>
    forModels(kind, async (original) => {
      const problem = farFromZero(original, 1e9);
      // The unit allows 1e-3: about 1e-13 of the terms, and far less than a step of 1.
      assertAnswer(problem, await solve(problem), bruteForce(problem), 1e6);
    }));

  test("a conflict cannot hold and has no spare member", () =>
    forModels(kind, async (problem) => {
      const { status, conflict } = await solve(problem);
      expect(conflict !== undefined).toBe(status === "infeasible");
      if (conflict) assertConflict(problem, conflict);
    }));

  test("shadow prices lie between the finite differences, and whole numbers have none", async () => {
    let compared = 0;
    await forModels(kind, async (problem) => {
      const result = await solve(problem, kind === "ranked" ? { method: "search" } : {});
      if (result.status !== "optimal") return;
      const whole = problem.variables?.some(({ integer }) => integer) ?? false;
      const scope = result.method === "search" ? "ordering" : "global";
      expect(result.shadowPriceScope).toBe(whole ? undefined : scope);
      const sign = problem.sense === "max" ? 1 : -1;
      const held = scope === "ordering" ? inRanking(problem, result) : problem;
      for (const [i, { shadowPrice }] of result.constraints.entries()) {
        expect(shadowPrice === undefined).toBe(whole);
        for (const step of whole ? [] : [2 ** -12, -(2 ** -12)]) {
          const moved = { ...held.constraints[i], limit: held.constraints[i].limit + step };
          const after = bruteForce({ ...held, constraints: held.constraints.with(i, moved) });
          if (after.status !== "optimal") continue;
          expect(sign * (after.value - result.value - shadowPrice * step)).toBeLessThan(1e-9);
          compared++;
        }
      }
    });
    expect(compared).toBeGreaterThan(SEEDS / 3);
  });
});

test.each(Object.keys(FAMILIES))("hard models agree with exact arithmetic: %s", async (family) => {
  const verdicts = [];
  for (let seed = 0; seed < SEEDS / 2; seed++) verdicts.push(await judge(family, seed));
  const judged = verdicts.filter(({ verdict }) => verdict !== "no reference");
  expect(judged.filter(({ verdict }) => verdict !== "right")).toEqual([]);
  expect(judged.length).toBeGreaterThan(SEEDS / 3);
});
