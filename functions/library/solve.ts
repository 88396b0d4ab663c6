import { Worker } from "node:worker_threads";
import { InvalidInputError, NumericalError, type Suspect } from "../../src/model/errors.ts";
import {
  DEFAULT_SETTINGS,
  type Problem,
  type Progress,
  type SolveOptions,
  type SolveSettings,
} from "../../src/model/problem.ts";
import type { Result } from "../../src/model/result.ts";
import { validateOptions } from "../../src/model/validate.ts";
import { solve as solveHere } from "../../src/solve/solve.ts";

export interface ThreadJob {
  readonly problem: Problem;
  readonly settings: SolveSettings;
}

export type ThreadMessage =
  | { readonly progress: Progress }
  | { readonly result: Result }
  | { readonly field: string; readonly reason: string }
  | { readonly numerical: string; readonly suspect?: Suspect };

/** How long the event loop may stand still before the solve moves to a thread. */
const STARVED_MS = 300;
/** With less than this left, finishing is quicker than starting again. */
const WORTH_MOVING_SECONDS = 1;

async function solveInThread(
  job: ThreadJob,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<Result> {
  const worker = new Worker(new URL("./thread.js", import.meta.url), {
    workerData: job,
    execArgv: [],
  });
  const finished = new AbortController();
  try {
    return await new Promise<Result>((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason), { signal: finished.signal });
      worker.on("error", reject);
      worker.on("exit", () => reject(new Error("The solver's thread ended without an answer.")));
      worker.on("message", (message: ThreadMessage) => {
        try {
          if ("numerical" in message) throw new NumericalError(message.numerical, message.suspect);
          if ("field" in message) throw new InvalidInputError(message.field, message.reason);
          if ("result" in message) resolve(message.result);
          else if (!finished.signal.aborted) onProgress(message.progress);
        } catch (error) {
          reject(error);
        }
      });
    });
  } finally {
    finished.abort();
    void worker.terminate();
  }
}

/** The result, or undefined as soon as the solve has kept the event loop waiting too long. */
async function solveUnlessStarving(
  problem: Problem,
  options: SolveOptions,
  signal: AbortSignal,
): Promise<Result | undefined> {
  const starved = new AbortController();
  const { timeLimit = DEFAULT_SETTINGS.timeLimit } = options;
  let turnStarted: number | undefined;
  const onProgress = (progress: Progress): void => {
    options.onProgress?.(progress);
    if (turnStarted === undefined) {
      turnStarted = performance.now();
      setImmediate(() => (turnStarted = undefined));
    }
    const worthMoving = timeLimit - progress.seconds > WORTH_MOVING_SECONDS;
    if (worthMoving && performance.now() - turnStarted > STARVED_MS) starved.abort();
  };
  const forward = (): void => starved.abort();
  signal.addEventListener("abort", forward);
  try {
    return await solveHere(problem, { ...options, signal: starved.signal, onProgress });
  } catch (error) {
    signal.throwIfAborted();
    if (error !== starved.signal.reason) throw error;
    return undefined;
  } finally {
    signal.removeEventListener("abort", forward);
  }
}

/**
 * Finds the optimum and proves it, by the first method that applies. Every solver status resolves;
 * it rejects with an `InvalidInputError`, a `NumericalError` or the abort signal's reason.
 *
 * HiGHS holds its thread for the whole of a MILP, so a timer or socket could never fire the signal.
 * A solve with a signal that runs into a long MILP therefore starts again in a worker thread.
 */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Result> {
  validateOptions(options);
  const { signal, onProgress, timeLimit = DEFAULT_SETTINGS.timeLimit, ...others } = options;
  if (!signal) return solveHere(problem, options);
  signal.throwIfAborted();
  const started = performance.now();
  const result = await solveUnlessStarving(problem, options, signal);
  if (result) return result;

  const spent = (performance.now() - started) / 1000;
  const settings = {
    ...others,
    timeLimit: Math.max(timeLimit - spent, WORTH_MOVING_SECONDS / 2),
  };
  return solveInThread({ problem, settings }, signal, (progress) => {
    // Until the thread has caught up, its figures are worse than those already reported.
    if (progress.seconds > spent) onProgress?.({ ...progress, seconds: progress.seconds + spent });
  });
}
