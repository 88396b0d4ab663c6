/** Models on which a solver's tolerances can pass a wrong verdict for a proven one. */
import { inWholeNumbers, giniShares } from "../../bench/models.ts";
import { seeded } from "../../bench/random.ts";
import { NumericalError, solve } from "../../src/index.ts";
import * as mip from "../../src/solve/highs/mip.ts";
import { everyAlgorithm } from "./support/checks.ts";
import { judge } from "./support/judge.ts";
import { row } from "./support/paper.ts";

jest.mock("../../src/solve/highs/mip.ts", () => ({
  __esModule: true,
  ...jest.requireActual("../../src/solve/highs/mip.ts"),
}));
afterEach(() => jest.restoreAllMocks());

const whole = (...bounds) => bounds.map(([lower, upper]) => ({ lower, upper, integer: true }));
const lastOf = (n: number) => Array(n).fill(0).with(-1, 1);

async function expectEverywhere(problem, expected) {
  expect(await solve(problem)).toMatchObject(expected);
  for (const algorithm of everyAlgorithm(problem, {}, 1))
    expect(await algorithm.solve()).toMatchObject(expected);
}

test.each([1, 1e3])("a budget of %d times 1.2e9 in whole numbers is split evenly", (by) =>
  expectEverywhere(
    {
      sense: "max",
      weights: lastOf(3),
      constraints: [row([1, 1, 1], "=", 1.2e9 * by)],
      variables: whole([2e8 * by, 9e8 * by], [2e8 * by, 1e9 * by], [3e8 * by, 8e8 * by]),
    },
    { status: "optimal", value: 4e8 * by },
  ),
);

test("a budget in cents among 200 recipients reaches the level that bisection finds", async () => {
  const { list, integer } = seeded(3);
  const variables = list(200, () => ({
    lower: integer(0, 6e6),
    upper: integer(7e6, 2e7),
    integer: true,
  }));
  const costs = list(200, () => integer(1, 9));
  const needs = (level) =>
    variables.reduce((sum, { lower }, j) => sum + costs[j] * Math.max(lower, level), 0);
  const constraints = [row(costs, "<=", needs(5_432_109) + 7)];
  const result = await solve(
    { sense: "max", weights: lastOf(200), constraints, variables },
    { gap: 0, timeLimit: 100 },
  );
  expect(result).toMatchObject({ status: "optimal", value: 5_432_109, certified: true });
});

test("the small term of a wide row counts", async () => {
  const variables = whole([-1, 3], [0, 2]);
  const constraints = [row([4, 199_999_997], ">=", 200_000_004)];
  await expectEverywhere({ sense: "min", weights: [6, 2], constraints, variables }, { value: 10 });
});

test("a wide row that only just holds is feasible", () =>
  expectEverywhere(
    {
      sense: "max",
      weights: [0, 1],
      constraints: [row([3e9, 5], ">=", 3e9), row([2, 8], "<=", 1)],
      variables: whole([0, 2], [-1, 2]),
    },
    { status: "optimal", value: -1 },
  ));

test.each([1e6, 1e12, 1e15])("a big-M of %d keeps two jobs apart", (M) =>
  expectEverywhere(
    {
      sense: "min",
      weights: [1, 0],
      outcomes: [
        { coefficients: [1, 0, 0], offset: 2 },
        { coefficients: [0, 1, 0], offset: 7 },
      ],
      constraints: [row([1, -1, M], "<=", M - 2), row([-1, 1, -M], "<=", -7)],
      variables: [{}, {}, { integer: true, upper: 1 }],
    },
    { status: "optimal", value: 9 },
  ),
);

test.each([
  ["min", ">=", 400e9 + 400, 400e9 + 400],
  ["min", "=", 400e9 + 3, 400e9 + 3],
  ["max", "=", 401e9, 401e9],
])(
  "column generation meets a row above large floors: %s, %s",
  async (sense, relation, limit, value) => {
    const ones = Array(400).fill(1);
    const variables = ones.map(() => ({ lower: 1e9 }));
    const weights = ones.map(() => 1e6);
    const result = await solve({
      sense,
      weights,
      constraints: [row(ones, relation, limit)],
      variables,
    });
    expect(result).toMatchObject({ status: "optimal", algorithm: "column generation" });
    expect(Math.abs(result.value / 1e6 - value)).toBeLessThan(0.01);
  },
);

describe.each([1e8, -1e8, 1e13])("a constant of %d", (constant) => {
  const problem = (offsets, weights) => ({
    sense: "max",
    weights,
    constraints: [row([3, 5, 7], "<=", 62)],
    variables: whole([0, null], [0, null], [0, null]),
    outcomes: offsets.map((offset, i) => ({
      coefficients: [2, 3, 5].map((a, j) => a * +(i === j)),
      offset,
    })),
  });

  test("in every outcome does not widen the gap", () =>
    expectEverywhere(problem([constant, constant, constant], lastOf(3)), {
      value: constant + 12,
    }));

  test("in one outcome does not widen the gap", () =>
    expectEverywhere(problem([constant, 0, 0], [1, 1, 1]), { value: constant + 44 }));
});

test("floors of a billion do not widen a gap that the user chose", async () => {
  const plain = inWholeNumbers(giniShares(12, 2, 1));
  const raised = {
    ...plain,
    constraints: plain.constraints.map(({ coefficients, limit }) =>
      row(coefficients, "<=", limit + 1e9 * coefficients.reduce((a, b) => a + b)),
    ),
    variables: plain.weights.map(() => ({ integer: true, lower: 1e9 })),
  };
  const { value } = await solve(plain);
  expect((await solve(raised, { gap: 0.01 })).value - 1e9).toBeGreaterThan(0.99 * value);
});

test("whole numbers near 1e13 keep their difference of one", async () => {
  const constraints = [row([1, 1, 1], "=", 3e13 + 1)];
  const variables = whole([0, null], [0, null], [0, null]);
  expect(await solve({ sense: "min", weights: [1, 0, -1], constraints, variables })).toMatchObject({
    value: 1,
    allocation: [1e13 + 1, 1e13, 1e13],
  });
});

test("bounds that cross by rounding alone fix the variable", async () => {
  const variables = [{ lower: 1.1 * 3, upper: 3.3 }];
  expect((await solve({ sense: "max", weights: [1], constraints: [], variables })).value).toBe(3.3);
});

describe("HiGHS's verdict", () => {
  /** Too large for the checked search to finish in its first regions. */
  function knapsack(scale = 1) {
    const { list, integer } = seeded(5);
    const sizes = list(3, () =>
      list(16, (j) => integer(100, 999) * (j < 15 ? scale : 1) + integer(0, 9)),
    );
    return {
      sense: "max",
      weights: [1],
      outcomes: [
        {
          coefficients: sizes[0].map(
            (_, j) => Math.round((sizes[0][j] + sizes[1][j] + sizes[2][j]) / scale) + 200,
          ),
        },
      ],
      constraints: sizes.map((size, i) => ({
        ...row(size, "<=", 4000 * scale),
        name: `Sack ${i + 1}`,
      })),
      variables: list(16, () => ({ integer: true, upper: 1 })),
    };
  }

  test("is marked as having no certificate", async () => {
    expect(await solve(knapsack(), { timeLimit: 100 })).toMatchObject({
      status: "optimal",
      certified: false,
    });
  });

  test.each([
    ["infeasible", () => ({ bound: -Infinity, unit: 1, finished: true })],
    ["optimal at 0", (n) => ({ x: new Float64Array(n), bound: 0, unit: 1, finished: true })],
  ])("is overruled if it is a false %s", async (_, claim) => {
    const problem = knapsack();
    const { value } = await solve(problem, { timeLimit: 100 });
    // eslint-disable-next-line require-yield
    const lie = jest.spyOn(mip, "solveMip").mockImplementation(function* ({ columns }) {
      return claim(columns.length);
    });
    expect(await solve(problem, { timeLimit: 100 })).toMatchObject({ value, certified: true });
    expect(lie).toHaveBeenCalled();
  });

  test("on a wide row gives an error that names the row, if time ends before it is confirmed", async () => {
    const { solveMip } = mip;
    jest.spyOn(mip, "solveMip").mockImplementation(function* (program, run, settings) {
      const claim = yield* solveMip(program, run, { ...settings, nodeLimit: undefined });
      run.clock.expire();
      return claim;
    });
    const error = await solve(knapsack(1e8), { timeLimit: 100 }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(NumericalError);
    expect(error.suspect).toMatchObject({ part: "constraints", index: expect.any(Number) });
    expect(error.message).toMatch(/confirmed.*constraint \d \("Sack \d"\), from \d+ to 4e11/);
  });
});

test.each([21382, 21560])(
  "an ulp of a huge term at a round amount pays for no move of a small one, seed %i",
  async (seed) => {
    const { verdict, detail } = await judge("wide rows, continuous", seed);
    expect(`${verdict}: ${detail}`).toMatch(/^(right|error)/);
  },
);
