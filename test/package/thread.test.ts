import { node } from "../cli/support.ts";
import { slowProblem } from "../http/support.ts";

test("a solve that moves to a thread keeps its settings", () => {
  // A slow listener holds up the event loop. The stand-in prints what the thread would be given.
  const script = `
    import { syncBuiltinESMExports } from "node:module";
    import { json } from "node:stream/consumers";
    import threads from "node:worker_threads";
    threads.Worker = function (_, { workerData }) {
      console.log(JSON.stringify(workerData.settings));
      process.exit();
    };
    syncBuiltinESMExports();
    const { solve } = await import("./dist/lib/index.js");
    await solve(await json(process.stdin), {
      ties: "fair",
      gap: 0,
      timeLimit: 20,
      signal: new AbortController().signal,
      onProgress: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 350),
    });`;
  const { stdout } = node(["--input-type=module", "-e", script], {
    input: JSON.stringify(slowProblem()),
  });
  expect(JSON.parse(stdout)).toEqual({ ties: "fair", gap: 0, timeLimit: expect.any(Number) });
});
