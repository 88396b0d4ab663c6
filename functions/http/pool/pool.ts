import { Worker } from "node:worker_threads";
import type { Deadline } from "../deadline.ts";
import { HttpError } from "../failure.ts";
import { errorEntry, type Log } from "../log.ts";
import type { Job, Order, Reply } from "./job.ts";

export interface Pool {
  readonly size: number;
  /** The answer as JSON. Rejects with an HttpError. Jobs start in the order they came. */
  run(job: Job, deadline: Deadline): Promise<string>;
  close(): Promise<void>;
}

interface Task {
  readonly order: Order;
  readonly answer: (reply: Reply) => void;
  crashes: number;
}

/** A solve has no side effects, so one that lost its worker is simply run again, once. */
const MOST_CRASHES = 2;

const CRASHED: Reply = {
  failure: { status: 500, detail: "The solver stopped unexpectedly, perhaps for want of memory." },
};

/** Up to `size` threads, started as they are needed and then kept. Idle ones let the process end. */
export function createPool(script: URL, size: number, log: Log): Pool {
  /** Every live worker, with its task if it has one. */
  const workers = new Map<Worker, Task | undefined>();
  const waiting: Task[] = [];

  function start(): Worker {
    // The host's own flags, such as a debugger's, may not be valid in a thread.
    const worker = new Worker(script, { execArgv: [] });
    let cause: unknown;
    worker.on("message", (reply: Reply) => finished(worker, reply));
    worker.on("error", (error) => (cause = error));
    worker.on("exit", () => crashed(worker, cause));
    rest(worker);
    return worker;
  }

  function rest(worker: Worker): void {
    workers.set(worker, undefined);
    worker.unref();
  }

  function workerWith(task: Task | undefined): Worker | undefined {
    return [...workers].find(([, held]) => held === task)?.[0];
  }

  function dispatch(): void {
    while (waiting.length > 0) {
      const worker = workerWith(undefined) ?? (workers.size < size ? start() : undefined);
      if (!worker) return;
      const [task] = waiting.splice(0, 1);
      workers.set(worker, task);
      worker.ref();
      worker.postMessage(task.order);
    }
  }

  function finished(worker: Worker, reply: Reply): void {
    const task = workers.get(worker);
    if (!task) return;
    rest(worker);
    task.answer(reply);
    dispatch();
  }

  function crashed(worker: Worker, cause: unknown): void {
    const task = workers.get(worker);
    if (!workers.delete(worker)) return;
    log(errorEntry("worker-crashed", cause));
    if (task && ++task.crashes < MOST_CRASHES) waiting.unshift(task);
    else task?.answer(CRASHED);
    dispatch();
  }

  /** HiGHS blocks its thread, so ending the thread is the one sure way to end a solve. */
  function cancel(task: Task): void {
    const worker = workerWith(task);
    if (worker) {
      workers.delete(worker);
      void worker.terminate();
    } else {
      waiting.splice(waiting.indexOf(task), 1);
    }
    // Tasks that share this one's deadline must leave the queue before the next is chosen.
    queueMicrotask(dispatch);
  }

  function run(job: Job, { stopAt, signal }: Deadline): Promise<string> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const onAbort = (): void => {
        cancel(task);
        reject(signal.reason);
      };
      const answer = (reply: Reply): void => {
        signal.removeEventListener("abort", onAbort);
        if ("json" in reply) resolve(reply.json);
        else reject(new HttpError(reply.failure));
      };
      const task: Task = { order: { job, stopAt }, answer, crashes: 0 };
      signal.addEventListener("abort", onAbort, { once: true });
      waiting.push(task);
      dispatch();
    });
  }

  async function close(): Promise<void> {
    const live = [...workers];
    workers.clear();
    const tasks = [...waiting.splice(0), ...live.map(([, task]) => task)];
    tasks.forEach((task) => task?.answer(CRASHED));
    await Promise.all(live.map(([worker]) => worker.terminate()));
  }

  start();
  return { size, run, close };
}
