import { toSolveTask } from "../../functions/excel/solve-task.ts";

const PROBLEM = {
  sense: "max",
  weights: "worst",
  constraints: [{ coefficients: [1, 1], relation: "<=", limit: 1 }],
} as const;

test("the rule for ties is part of a task and of its key", async () => {
  const [unset, any, fair] = await Promise.all(
    [{}, { ties: "any" }, { ties: "fair" }].map((settings) => toSolveTask(PROBLEM, settings)),
  );
  expect(fair.settings.ties).toBe("fair");
  expect(any.key).toBe(unset.key);
  expect(fair.key).not.toBe(any.key);
});
