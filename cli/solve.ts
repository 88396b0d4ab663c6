import type { SolveSettings } from "../src/model/problem.ts";
import { solve } from "../src/solve/solve.ts";
import { EXIT_CODES } from "./exit.ts";
import { readProblemFile } from "./problem-file.ts";
import { progressLine } from "./progress.ts";
import { formatReport } from "./report.ts";

export interface SolveFlags extends SolveSettings {
  readonly json?: boolean;
}

/** Prints the result and gives the exit code. A flag overrides the file's own option. */
export async function solveFile(path: string, { json, ...flags }: SolveFlags): Promise<number> {
  const { problem, options } = await readProblemFile(path);
  const progress = progressLine(process.stderr);
  const settings = { ...options, ...flags };
  const result = await solve(problem, { ...settings, onProgress: progress.show }).finally(
    progress.clear,
  );
  process.stdout.write(
    `${json ? JSON.stringify(result) : formatReport(problem, result, settings)}\n`,
  );
  return EXIT_CODES[result.status];
}
