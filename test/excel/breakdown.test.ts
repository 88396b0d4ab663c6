import { toEnding } from "../../functions/excel/protocol.ts";
import { createRuntime } from "../../functions/excel/runtime.ts";
import { OutOfMemoryError } from "../../src/solve/highs/memory.ts";
import { FakeWorker, track, useFakeWorkers } from "./fake-worker.ts";

useFakeWorkers();
Object.defineProperty(globalThis, "navigator", { value: { hardwareConcurrency: 2 } });

test.each([
  [new OutOfMemoryError(), /^The solver ran out of memory.* distinct weights\.$/],
  [new Error("Lost."), /^The solver could not run: Lost\. Check the connection and try again\.$/],
])("a worker's %p is given one remedy, and ends the worker", async (thrown, message) => {
  const runtime = createRuntime({ workerUrl: "worker.js" });
  const problem = { sense: "max", weights: [1], constraints: [] } as const;
  const call = track(runtime.sensitivity(problem, {}, new AbortController().signal));
  await jest.advanceTimersByTimeAsync(0);
  const worker = FakeWorker.all.find(({ current }) => current)!;
  await worker.start();
  await worker.say({ type: "ended", outcome: await toEnding(Promise.reject(thrown)) });
  expect(call.error).toMatchObject({ code: "#N/A", message: expect.stringMatching(message) });
  expect(worker.terminated).toBe(true);
});
