/** A worker thread: loads HiGHS once, then answers one job at a time. */
import { parentPort } from "node:worker_threads";
import { InvalidInputError, NumericalError } from "../../../src/model/errors.ts";
import { DEFAULT_SETTINGS } from "../../../src/model/problem.ts";
import type { Result } from "../../../src/model/result.ts";
import { evaluateFormula } from "../../../src/sheet/evaluate.ts";
import { FormulaError } from "../../../src/sheet/formula-error.ts";
import type { FormulaContext } from "../../../src/sheet/types.ts";
import { loadHighs } from "../../../src/solve/highs/load.ts";
import { solve } from "../../../src/solve/solve.ts";
import { outOfTime } from "../deadline.ts";
import { type Failure, invalidInput } from "../failure.ts";
import { withinRequest } from "../input/field.ts";
import type { Order, Reply } from "./job.ts";

const LEAST_SECONDS = 0.001;

/** Solves within the time left, so that a deadline gives the best so far rather than an error. */
function solvingUntil(stopAt: number): FormulaContext {
  let previous: Result | undefined;
  return {
    async solve(problem, { timeLimit = DEFAULT_SETTINGS.timeLimit, ...settings }) {
      const left = (stopAt - Date.now()) / 1000;
      if (left <= 0 && previous) {
        // Even starting each of a sweep's remaining solves could cost the rows that are finished.
        const { method, algorithm, comonotone } = previous;
        return { status: "timeLimit", method, algorithm, comonotone };
      }
      const allowed = Math.min(timeLimit, Math.max(left, LEAST_SECONDS));
      previous = await solve(problem, { ...settings, timeLimit: allowed });
      return previous;
    },
  };
}

/** Any other error may have left HiGHS unsound, so it ends the thread and the pool replaces it. */
function expectedFailure(error: unknown): Failure {
  if (error instanceof InvalidInputError) return invalidInput(withinRequest(error));
  if (error instanceof NumericalError) return { status: 422, detail: error.message };
  if (!(error instanceof FormulaError)) throw error;
  return { status: 422, detail: error.message, code: error.code, places: error.places };
}

async function answer({ job, stopAt }: Order): Promise<Reply> {
  await loadHighs();
  if (Date.now() >= stopAt) return { failure: outOfTime().failure };
  const context = solvingUntil(stopAt);
  try {
    const body =
      "problem" in job
        ? await context.solve(job.problem, job.options)
        : { result: await evaluateFormula(job.formula, job.args, context) };
    return { json: JSON.stringify(body) };
  } catch (error) {
    return { failure: expectedFailure(error) };
  }
}

parentPort?.on("message", (order: Order) => {
  answer(order).then(
    (reply) => parentPort?.postMessage(reply),
    // Thrown outside the promise, so that it ends the thread under any --unhandled-rejections mode.
    (error: unknown) =>
      setImmediate(() => {
        throw error;
      }),
  );
});

// A failed warm-up is tried again, and reported, with the first job.
loadHighs().catch(() => undefined);
