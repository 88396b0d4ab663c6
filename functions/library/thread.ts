import { parentPort, workerData } from "node:worker_threads";
import { NumericalError } from "../../src/model/errors.ts";
import { solve } from "../../src/solve/solve.ts";
import type { ThreadJob, ThreadMessage } from "./solve.ts";

const { problem, settings } = workerData as ThreadJob;
const send = (message: ThreadMessage): void => parentPort?.postMessage(message);

try {
  send({
    result: await solve(problem, { ...settings, onProgress: (progress) => send({ progress }) }),
  });
} catch (error) {
  if (!(error instanceof NumericalError)) throw error;
  send({ numerical: error.detail, suspect: error.suspect });
}
