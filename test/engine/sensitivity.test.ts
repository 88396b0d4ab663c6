import { sensitivity, solve } from "../../src/index.ts";
import { assertNear } from "./support/checks.ts";
import { goalModel } from "./support/goal-models.ts";
import { goalReference, worthOf } from "./support/goal-reference.ts";
import { ecology, row } from "./support/paper.ts";
import { forSeeds } from "./support/seeds.ts";

const FEATURES = ["goal", "importance", "limit"];
const continuous = (seed) => goalModel(seed, FEATURES[seed % 3], { whole: false });

/** The problem with one limit or one bound changed. */
function changed(problem, kind: string, index: number, limit: number) {
  const [part, field] = kind === "constraint" ? ["constraints", "limit"] : ["variables", kind];
  return {
    ...problem,
    [part]: problem[part].with(index, { ...problem[part][index], [field]: limit }),
  };
}

/** How much better the changed problem is than predicted; −Infinity if it is infeasible. */
function surprise(problem, predicted: number) {
  const { status, value } = goalReference(problem);
  return status === "infeasible"
    ? -Infinity
    : (problem.sense === "max" ? 1 : -1) * (value - predicted);
}

test("a shadow price holds over its range, and no further", async () => {
  const seen = { global: 0, ordering: 0 };
  await forSeeds(continuous, async ({ problem }) => {
    const { result, limits, scope } = await sensitivity(problem);
    if (result.status !== "optimal") return;
    for (const [i, { shadowPrice, from, to }] of limits.entries()) {
      const { limit } = problem.constraints[i];
      const at = (moved) =>
        surprise(
          changed(problem, "constraint", i, moved),
          result.value + shadowPrice * (moved - limit),
        );
      expect([from ?? limit, to ?? limit]).toEqual([
        expect.closeTo(Math.min(from ?? limit, limit), 9),
        expect.closeTo(Math.max(to ?? limit, limit), 9),
      ]);
      for (const [end, side] of [
        [from, -1],
        [to, 1],
      ]) {
        const inside = end === null ? limit + 50 * side : end - 2 ** -26 * (end - limit);
        if (Math.abs(inside - limit) > 1e-9) expect(at(inside)).toBeGreaterThan(-1e-6);
        seen[scope]++;
        if (scope !== "global") continue;
        if (Math.abs(inside - limit) > 1e-9) expect(at(inside)).toBeLessThan(1e-6);
        if (end !== null) expect(at(end + side / 8)).toBeLessThan(-1e-7);
      }
    }
  });
  expect(Math.min(seen.global, seen.ordering)).toBeGreaterThan(10);
});

test("a reduced cost is a slope of the value in the variable's bound", async () => {
  let priced = 0;
  await forSeeds(continuous, async ({ problem }) => {
    const { result, reducedCosts, scope } = await sensitivity(problem);
    if (scope !== "global") return;
    for (const [j, cost] of reducedCosts.entries()) {
      const x = result.allocation[j];
      const side = (problem.sense === "max") === cost > 0 ? "upper" : "lower";
      if (cost !== 0) expect(x).toBe(problem.variables[j][side]);
      for (const step of [2 ** -8, -(2 ** -8)].filter(() => problem.variables[j][side] !== null)) {
        const moved = changed(problem, side, j, problem.variables[j][side] + step);
        expect(surprise(moved, result.value + cost * step)).toBeLessThan(1e-9);
      }
      priced += Number(cost !== 0);
    }
  });
  expect(priced).toBeGreaterThan(10);
});

test("an optimum is unique just when no variable can move without loss", async () => {
  const seen = new Set();
  await forSeeds(
    (seed) => goalModel(seed, ["goal", "importance", "limit", "count"][seed % 4]),
    async ({ problem }) => {
      const { result, unique, alternative } = await sensitivity(problem);
      if (result.status !== "optimal") return;
      seen.add(unique);
      if (!unique) {
        expect(alternative).not.toEqual(result.allocation);
        return assertNear(worthOf(problem, alternative), result.value, 1e3);
      }
      for (const [j, x] of result.allocation.entries()) {
        const step = problem.variables[j].integer ? 1 : 2 ** -6;
        const { lower, upper } = problem.variables[j];
        if (x + step <= (upper ?? Infinity))
          expect(surprise(changed(problem, "lower", j, x + step), result.value)).toBeLessThan(
            -1e-8,
          );
        if (x - step >= lower)
          expect(surprise(changed(problem, "upper", j, x - step), result.value)).toBeLessThan(
            -1e-8,
          );
      }
    },
  );
  expect(seen).toEqual(new Set([true, false]));
});

test("a remedy is enough, and a smaller change is not", async () => {
  const seen = new Set();
  await forSeeds(
    (seed) => goalModel(seed, seed % 2 ? "limit" : "count"),
    async ({ problem }) => {
      const { result, remedies } = await sensitivity(problem);
      if (result.status !== "infeasible") return;
      expect(remedies).toHaveLength(
        result.conflict.constraints.length + result.conflict.bounds.length,
      );
      for (const { kind, index, limit, change } of remedies) {
        const holdsAt = (moved) =>
          goalReference(changed(problem, kind, index, moved)).status !== "infeasible";
        const { limit: now, relation } =
          kind === "constraint"
            ? problem.constraints[index]
            : { limit: problem.variables[index][kind], relation: kind === "upper" ? "<=" : ">=" };
        seen.add(limit === null);
        if (limit === null) {
          const far = kind === "leastIfUsed" ? [2 ** -10] : [now + 3, now - 3];
          expect(far.filter(holdsAt)).toEqual([]);
          continue;
        }
        assertNear(now + change, limit);
        expect(holdsAt(limit - change / 1024)).toBe(false);
        if (relation !== "=") expect(holdsAt(limit + change * 2 ** -26)).toBe(true);
        else
          expect((await solve(changed(problem, kind, index, limit))).status).not.toBe("infeasible");
      }
    },
  );
  expect(seen).toEqual(new Set([true, false]));
});

test("the paper's example has the prices of its result", async () => {
  const { result, limits, unique } = await sensitivity(ecology());
  expect(limits.map(({ shadowPrice }) => shadowPrice)).toEqual(
    result.constraints.map(({ shadowPrice }) => expect.closeTo(shadowPrice, 9)),
  );
  expect(unique).toBe(true);
});

test("worst first is unique where the worst alone is not", async () => {
  const problem = {
    sense: "max",
    constraints: [row([1, 1, 1], "<=", 100)],
    variables: [{ upper: 10 }, {}, {}],
  };
  expect((await sensitivity({ ...problem, weights: "worst" })).unique).toBe(false);
  expect((await sensitivity({ ...problem, weights: "worst first" })).unique).toBe(true);
});

test("each finding that does not exist says why", async () => {
  const problem = { sense: "max", weights: "worst", constraints: [row([1, 1], "<=", 5)] };
  const reasons = async (change) => (await sensitivity({ ...problem, ...change })).missing;
  expect(await reasons({ variables: [{ integer: true }, {}] })).toEqual({
    reducedCosts: expect.stringContaining("whole numbers"),
    limits: expect.stringContaining("whole numbers"),
    remedies: expect.stringContaining("not known to be infeasible"),
  });
  expect((await reasons({ constraints: [row([1, 1], ">=", 5)] })).unique).toContain("unbounded");
  expect(Object.keys(await reasons({ constraints: [row([1, 1], "<=", -5)] }))).toEqual([
    "reducedCosts",
    "limits",
    "unique",
  ]);
});
