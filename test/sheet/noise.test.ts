import { OWAARGMAX, OWAMAX, OWAMIN, OWAVALUE, OWAWEIGHTS } from "../../src/formulas.ts";
import { Clock } from "../../src/solve/run/clock.ts";
import { toModel } from "../../src/solve/form/from-problem.ts";
import { makePlan } from "../../src/solve/plan.ts";
import { report } from "../../src/solve/analysis/report.ts";
import { Run } from "../../src/solve/run/run.ts";
import { range, readProblem } from "./cells.ts";

/** The result of a solve that ended on this allocation, with a bound whose terms have the given size. */
function clean(problem, allocation, boundSize = 0, duals = undefined) {
  const model = toModel(problem);
  const run = new Run(model, "search", new Clock({}), { index: 0, quantile: 0.5 }, {});
  expect(run.offer(Float64Array.from(allocation))).toBe(true);
  run.tighten(run.value, boundSize);
  const plan = { ...makePlan(model, "search"), order: undefined };
  return report(model, plan, run, { status: "optimal", duals });
}

describe("noise goes", () => {
  test("from an allocation, and from the value that rests on it", () => {
    const result = clean(
      readProblem("0|0|1", "1|1|1|<=|0.5"),
      [0.30000000000000004, 0.19999999999999998, 1e-17],
      1,
    );
    expect([result.allocation, result.value]).toEqual([[0.3, 0.2, 0], 0]);
  });

  test("from variables that only balance each other, and when nothing is allocated", () => {
    expect(
      clean(readProblem("1|1|1", "1|1|1|<=|1\n0|1|-1|=|0"), [1, 1e-17, 1e-17]).allocation,
    ).toEqual([1, 0, 0]);
    expect(clean(readProblem("1|1", "1|1|<=|1"), [2e-17, -0], 1).allocation).toEqual([0, 0]);
  });

  test("from use, slack and shadow prices", () => {
    const [cleaned] = clean(
      readProblem("1|1|1", "1|1|-1|<=|0"),
      [0.1, 0.2, 0.3],
      1,
      [3e-18],
    ).constraints;
    expect(cleaned).toEqual({ activity: 0, slack: 0, binding: true, shadowPrice: 0 });
  });

  test("from sums that cancel", async () => {
    expect(await OWAVALUE([[1, -1, -1]], [[0.1, 0.2, 0.3]])).toBe(0);
    expect(await OWAMIN(await OWAWEIGHTS("gini", 7), range("1|1|1|1|1|1|1|=|1"))).toBe(0);
  });
});

describe("a tiny number stays", () => {
  test("when the whole model is tiny", async () => {
    expect((await OWAMAX(1, 1e15)) / 1e-15).toBeCloseTo(1, 12);
    expect((await OWAMAX(1e-20, 4)) / 2.5e-21).toBeCloseTo(1, 12);
    expect(await OWAARGMAX([[0, 1]], range("1|1|<=|2e-20"))).toEqual([[1e-20, 1e-20]]);
    expect(await OWAVALUE([[0, 1]], [[1e-17, 5]])).toBe(1e-17);
  });

  test.each([
    ["a constraint", "1|1|1|<=|100\n0|1e15|0|<=|1"],
    ["another variable", "1|1|1|<=|100\n-1e-17|1|0|<=|0"],
    ["a ranked row", "1|1|1|<=|100\n0|1e15|0|ranked <=|1"],
    ["a bound", "1|1|1|<=|100\nnone|1e-15|none|upper"],
  ])("when %s holds it there, and so does one tied to it in rank", (_, constraints) => {
    const result = clean(readProblem("0|0|1", constraints), [100, 1e-15, 1e-15]);
    expect([result.allocation, result.value]).toEqual([[100, 1e-15, 1e-15], 1e-15]);
  });

  test("when it is the difference of two whole numbers near 1e14", async () => {
    expect(await OWAMIN([[1, -1]], range("1|1|=|200000000000001\n1|1|integer"))).toBe(1);
  });

  test("when an outcome magnifies it", () => {
    expect(clean(readProblem("1", "1|1|<=|1", "1|1e15"), [1, 1e-15]).value).toBe(2);
  });

  test("when it is the price of a limit in large units", () => {
    const use = { activity: 1e18, slack: 0, binding: true, shadowPrice: 1e-18 };
    expect(clean(readProblem("1", "1e18|<=|1e18"), [1], 1, [1e-18]).constraints).toEqual([use]);
  });
});
