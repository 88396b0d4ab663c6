import type { Result } from "../../src/model/result.ts";
import type { Report, SolveTask, Task, ToWorker } from "../../functions/excel/protocol.ts";

/** Stands in for a Web Worker, so that a test decides what it says and when. */
export class FakeWorker {
  static all: FakeWorker[] = [];
  onmessage?: (event: { data: unknown }) => void;
  onerror?: (event: { message?: string; preventDefault(): void }) => void;
  terminated = false;
  /** The task in hand. */
  current?: { id: number; task: Task; aborted: boolean };

  constructor() {
    FakeWorker.all.push(this);
  }

  postMessage(message: ToWorker) {
    if (message.type === "run") this.current = { ...message, aborted: false };
    if (message.type === "abort") this.current!.aborted = true;
  }

  terminate() {
    this.terminated = true;
    this.current = undefined;
  }

  async say(report: Report) {
    const { id } = this.current!;
    if (report.type === "ended") this.current = undefined;
    this.onmessage!({ data: { id, ...report } });
    await jest.advanceTimersByTimeAsync(0);
  }

  start() {
    return this.say({ type: "started" });
  }

  finish(result: Partial<Result> = { status: "optimal" }) {
    return this.say({ type: "ended", outcome: { value: { result, milliseconds: 1 } } });
  }

  fail(message: string, name: "Error" | "NumericalError" = "Error") {
    return this.say({ type: "ended", outcome: { failure: { name, message } } });
  }

  async crash(message?: string) {
    this.onerror!({ message, preventDefault() {} });
    await jest.advanceTimersByTimeAsync(0);
  }
}

export function useFakeWorkers() {
  beforeEach(() => {
    jest.useFakeTimers();
    FakeWorker.all = [];
    Object.assign(globalThis, { Worker: FakeWorker });
  });
  afterEach(() => jest.useRealTimers());
}

export function solveTask(key: string): SolveTask {
  return {
    kind: "solve",
    key,
    problem: "",
    settings: { timeLimit: 10, gap: 0, method: "auto", ties: "any" },
  };
}

const keyOf = (worker: FakeWorker) => (worker.current?.task as SolveTask | undefined)?.key;

export const workerOn = (key: string) => FakeWorker.all.find((worker) => keyOf(worker) === key)!;
export const inHand = () => FakeWorker.all.flatMap((worker) => keyOf(worker) ?? []).sort();

/** The promise's state, to be read later without waiting for it. */
export function track<T>(promise: Promise<T>) {
  const tracked: { value?: T; error?: Error } = {};
  promise.then(
    (value) => (tracked.value = value),
    (error) => (tracked.error = error),
  );
  return tracked;
}
