import { solve, type Problem, type Result } from "../src/index.ts";

/** A baseline stopped here counts as having taken this long, which understates the ratio. */
export const BASELINE_SECONDS = 30;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export interface Timed<T> {
  readonly answer: T;
  readonly ms: number;
}

/** The median of up to nine runs; work that has taken a second in all is not repeated. */
export async function timed<T>(work: () => T | Promise<T>): Promise<Timed<T>> {
  const times: number[] = [];
  for (;;) {
    const started = performance.now();
    const answer = await work();
    times.push(performance.now() - started);
    if (times.length === 9 || times.reduce((a, b) => a + b) > 1000)
      return { answer, ms: median(times) };
  }
}

/** Repeats the work for a second, so that it is not timed while it is being compiled. */
export async function warmUp(work: () => unknown): Promise<void> {
  const started = performance.now();
  while (performance.now() - started < 1000) await work();
}

export const timedSolve = (problem: Problem): Promise<Timed<Result>> => timed(() => solve(problem));

export const seeds = (count: number): number[] => Array.from({ length: count }, (_, k) => k + 1);

export const rounded = (value: number): string =>
  value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

export const duration = (ms: number): string =>
  ms < 1000 ? `${rounded(ms)} ms` : `${rounded(ms / 1000)} s`;

export function printHeading(title: string, columns: readonly string[]): void {
  console.log(`\n## ${title}\n`);
  printRow(columns);
  printRow(columns.map(() => "---"));
}

export function printRow(cells: readonly (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}
