/** How far a comonotone solve is from the least that any method must do: one sort, and one pass over the matrix. */
import { solve } from "../src/index.ts";
import {
  duration,
  median,
  printHeading,
  printRow,
  rounded,
  seeds,
  timed,
  timedSolve,
  warmUp,
} from "./measure.ts";
import { comonotone, type Problem } from "./models.ts";

/** The sort is the runtime's own, of one row's values alone, which is quicker than any that finds their order. */
function sortAndPass({ constraints }: Problem): number {
  let total = new Float64Array(constraints[0].coefficients).sort()[0];
  for (const { coefficients } of constraints) {
    for (let j = 0; j < coefficients.length; j++) total += coefficients[j];
  }
  return total;
}

export async function floor(): Promise<void> {
  printHeading("Floor", ["Comonotone model", "`solve`", "One sort and one pass", "Ratio"]);
  for (const [n, m] of [
    [10_000, 2],
    [100_000, 10],
  ]) {
    const untimed = comonotone(n, m, 0);
    await warmUp(() => solve(untimed));
    await warmUp(() => sortAndPass(untimed));
    const runs: { ours: number; least: number }[] = [];
    for (const seed of seeds(3)) {
      const problem = comonotone(n, m, seed);
      runs.push({
        ours: (await timedSolve(problem)).ms,
        least: (await timed(() => sortAndPass(problem))).ms,
      });
    }
    printRow([
      `${n.toLocaleString("en-US")} × ${m}`,
      duration(median(runs.map(({ ours }) => ours))),
      duration(median(runs.map(({ least }) => least))),
      `${rounded(median(runs.map(({ ours, least }) => ours / least)))}×`,
    ]);
  }
}
