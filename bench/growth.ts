import { getHeapCodeStatistics } from "node:v8";
import { loadHighs, solve, type Method, type Problem } from "../src/index.ts";
import { forgetHighs, loadedHighs } from "../src/solve/highs/load.ts";
import { assignment } from "./goal-models.ts";
import { duration, median, printHeading, printRow, rounded, seeds, timedSolve } from "./measure.ts";
import { comonotone, giniPortfolio, giniShares, hardMaximum, inWholeNumbers } from "./models.ts";

const megabytes = (bytes: number): string => `${rounded(bytes / 1e6)} MB`;

/** What JavaScript holds, typed arrays included, once garbage is collected. */
function liveBytes(): number {
  if (!globalThis.gc)
    throw new Error("Run this with `npm run bench`, which lets it collect garbage.");
  // The second pass frees the buffers that the first found dead.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const wasmBytes = (): number => loadedHighs()?.memoryBytes ?? 0;

/**
 * The most that a solve holds at any of its progress reports, or in its result. With `stallMs` as long
 * as the time between reports, there is one at every step, however quick the solve.
 */
async function peakBytes(problem: Problem, stallMs = 0, method?: Method): Promise<number> {
  const held = (): number => liveBytes() + wasmBytes();
  const before = held();
  let peak = 0;
  const result = await solve(problem, {
    timeLimit: 600,
    method,
    onProgress() {
      peak = Math.max(peak, held());
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, stallMs);
    },
  });
  if (result.status !== "optimal")
    throw new Error("A model whose memory is measured was not solved.");
  return Math.max(peak, held()) - before;
}

export async function growth(): Promise<void> {
  printHeading("Growth", [
    "Comonotone model",
    "Time",
    "Against the last",
    "Memory",
    "Against the last",
  ]);
  await timedSolve(comonotone(10_000, 10, 0));
  let last: { ms: number; bytes: number } | undefined;
  for (const n of [10_000, 100_000, 1_000_000]) {
    const times: number[] = [];
    for (const seed of seeds(3)) times.push((await timedSolve(comonotone(n, 10, seed))).ms);
    const now = { ms: median(times), bytes: await peakBytes(comonotone(n, 10, 1), 100) };
    const ratio = (key: "ms" | "bytes", target: number): string =>
      last
        ? `${rounded(now[key] / last[key])}×${now[key] / last[key] > target ? ", missed" : ""}`
        : "";
    printRow([
      `${n.toLocaleString("en-US")} × 10`,
      duration(now.ms),
      ratio("ms", 15),
      megabytes(now.bytes),
      ratio("bytes", 12),
    ]);
    last = now;
  }
}

/**
 * WebAssembly memory never shrinks, so each model gets a module of its own. The memory that a module
 * starts with is counted, since a solve fills that before it asks for more.
 */
export async function sparseGrowth(): Promise<void> {
  printHeading("Memory by nonzeros", ["Assignment", "Nonzeros", "Memory", "Against the last"]);
  // The method is named, since the assignment would otherwise never reach the sparse LP.
  await solve(assignment(30, 1), { method: "convex" });
  let last: number | undefined;
  for (const size of [190, 601]) {
    forgetHighs();
    await loadHighs();
    const bytes = wasmBytes() + (await peakBytes(assignment(size, 1), 0, "convex"));
    const ratio = last && `${rounded(bytes / last)}×${bytes / last > 12 ? ", missed" : ""}`;
    printRow([
      `${size} × ${size}`,
      (3 * size ** 2).toLocaleString("en-US"),
      megabytes(bytes),
      ratio ?? "",
    ]);
    last = bytes;
  }
}

export async function heaps(): Promise<void> {
  const makers = [
    (seed: number): Problem => comonotone(30, 4, seed),
    (seed: number): Problem => comonotone(400, 3, seed),
    (seed: number): Problem => giniShares(8, 3, seed),
    (seed: number): Problem => giniPortfolio(20, 4, seed),
    (seed: number): Problem => hardMaximum("random", 8, 3, seed),
    (seed: number): Problem => inWholeNumbers(giniShares(3, 2, seed)),
  ];
  await loadHighs();
  printHeading("Heaps", ["Solves in a row", "WebAssembly", "JavaScript", "Of which compiled code"]);
  for (let count = 1; count <= 10_000; count++) {
    await solve(makers[count % makers.length](count));
    if ([1000, 5000, 10_000].includes(count))
      printRow([
        rounded(count),
        megabytes(wasmBytes()),
        megabytes(liveBytes()),
        megabytes(getHeapCodeStatistics().code_and_metadata_size),
      ]);
  }
}
