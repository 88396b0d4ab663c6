/** The inner model takes more than a problem can state: sums of several OWAs, and OWAs of OWAs. */
import { seeded } from "../../bench/random.ts";
import { makePlan, runPlan } from "../../src/solve/plan.ts";
import { Clock } from "../../src/solve/run/clock.ts";
import { assertNear } from "./support/checks.ts";
import { forSeeds } from "./support/seeds.ts";

const N = 3;

/** Linear terms, and up to two OWAs of expressions that are less deep. */
function someExpression(random, depth: number) {
  const { integer, list } = random;
  const terms = list(depth && integer(depth - 1, 2), () => {
    const count = integer(2, 3);
    return {
      of: list(count, () => someExpression(random, integer(0, depth - 1))),
      weights: list(count, () => integer(-1, 2)),
    };
  });
  return { coefficients: list(N, () => integer(-2, 3)), constant: integer(-3, 3), terms };
}

function valueAt({ coefficients, constant, terms }, x: number[]): number {
  const owa = ({ of, weights }) =>
    of
      .map((each) => valueAt(each, x))
      .sort((a, b) => b - a)
      .reduce((sum, value, k) => sum + weights[k] * value, 0);
  return [...coefficients.map((value, j) => value * x[j]), ...terms.map(owa)].reduce(
    (a, b) => a + b,
    constant,
  );
}

const toExpression = ({ coefficients, constant, terms }) => ({
  linear: {
    index: Int32Array.from(coefficients.keys()),
    value: Float64Array.from(coefficients),
    constant,
  },
  ranked: terms.map(({ of, weights }) => ({
    of: of.map(toExpression),
    weights: Float64Array.from(weights),
  })),
});

async function maximise(objective, limited, limit: number, whole: boolean, upper = 3) {
  const plan = makePlan({
    sign: 1,
    constant: 0,
    lower: new Float64Array(N),
    upper: new Float64Array(N).fill(upper),
    integer: new Uint8Array(N).fill(Number(whole)),
    hasIntegers: whole,
    objective: toExpression(objective),
    constraints: [{ expression: toExpression(limited), lower: -Infinity, upper: limit }],
  });
  const clock = new Clock({ timeLimit: 100 });
  const { run, verdict } = await clock.drive(runPlan(plan, clock));
  return {
    status: verdict.status,
    method: plan.method,
    x: run.best && [...run.best.x],
    value: run.value + plan.model.constant,
  };
}

test("nested OWAs, in the objective and in a limit, agree with enumeration", () =>
  forSeeds(
    (seed) => {
      const random = seeded(seed);
      return {
        objective: someExpression(random, 2),
        limited: someExpression(random, 2),
        limit: random.integer(0, 12),
      };
    },
    async ({ objective, limited, limit }) => {
      const points = Array.from({ length: 4 ** N }, (_, k) => [k & 3, (k >> 2) & 3, k >> 4]);
      const best = Math.max(
        ...points.filter((x) => valueAt(limited, x) <= limit).map((x) => valueAt(objective, x)),
      );
      const whole = await maximise(objective, limited, limit, true);
      expect(whole.value).toBe(best);
      const { status, x, value } = await maximise(objective, limited, limit, false);
      expect(value).toBeGreaterThanOrEqual(best - 1e-6 * Math.abs(best) - 1e-9);
      if (status === "infeasible") return;
      assertNear(valueAt(objective, x), value);
      expect(valueAt(limited, x)).toBeLessThan(limit + 1e-8);
    },
  ));

test("the largest of several distances is an LP, and needs no bounds", async () => {
  const linear = (coefficients, constant = 0) => ({ coefficients, constant, terms: [] });
  const sum = (...terms) => ({ ...linear([0, 0, 0]), terms });
  const distance = (j: number, target: number) =>
    sum({
      of: [1, -1].map((side) => linear([0, 0, 0].with(j, side), -side * target)),
      weights: [1, 0],
    });
  const objective = sum({
    of: [distance(0, 10), distance(1, 20), distance(2, 30)],
    weights: [-1, 0, 0],
  });
  expect(await maximise(objective, linear([1, 1, 1]), 45, false, Infinity)).toMatchObject({
    method: "convex",
    x: [5, 15, 25],
    value: -5,
  });
});
