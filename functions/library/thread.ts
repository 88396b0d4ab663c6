import { parentPort, workerData } from "node:worker_threads";
import { InvalidInputError, NumericalError } from "../../src/model/errors.ts";
import { solve } from "../../src/solve/solve.ts";
import type { ThreadJob, ThreadMessage } from "./solve.ts";

const { problem, settings } = workerData as ThreadJob;
const send = (message: ThreadMessage): void => parentPort?.postMessage(message);

try {
  send({
    result: await solve(problem, { ...settings, onProgress: (progress) => send({ progress }) }),
  });
} catch (error) {
  if (error instanceof InvalidInputError) send({ field: error.field, reason: error.reason });
  else if (error instanceof NumericalError)
    send({ numerical: error.detail, suspect: error.suspect });
  else throw error;
}
