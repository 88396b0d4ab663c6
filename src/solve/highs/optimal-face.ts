/** Complementary slackness: the optima of an LP are its solutions in which every priced row and bound is tight. */
import { largest } from "../../numeric/numbers.ts";
import { LP_TOLERANCE } from "../../numeric/tolerances.ts";
import type { Optimum } from "../form/program.ts";
import type { Instance } from "./instance.ts";

/** A price below this share of the terms that it is made of, or of the other prices, is 0. */
const UNPRICED = LP_TOLERANCE;

/** Narrows the instance to its optima, and returns the prices of its rows and of its columns. */
export function keepToOptimalFace(
  instance: Instance,
  optimum: Optimum,
): { duals: Float64Array; reduced: Float64Array } {
  const { columns, rows } = instance.program;
  const worth = optimum.duals.map((dual, i) => Math.abs(dual) * instance.rowUnits[i]);
  const least = UNPRICED * largest(worth);
  const duals = optimum.duals.map((dual, i) => (worth[i] > least ? dual : 0));
  const sums = Float64Array.from(columns, ({ cost }) => cost);
  const sizes = sums.map(Math.abs);
  rows.forEach(({ indices, values, lower, upper }, i) => {
    indices.forEach((j, k) => {
      sums[j] -= optimum.duals[i] * values[k];
      sizes[j] += Math.abs(optimum.duals[i] * values[k]);
    });
    const end = duals[i] > 0 ? upper : lower;
    if (duals[i] !== 0) instance.setRowBounds(i, end, end);
  });
  const reduced = sums.map((sum, j) => {
    const { lower, upper, unit } = columns[j];
    const end = sum > 0 ? upper : lower;
    const isPriced = Math.abs(sum) > UNPRICED * sizes[j] && Math.abs(sum) * unit > 1e-3 * least;
    if (!isPriced || !Number.isFinite(end)) return 0;
    instance.setBounds(j, end, end);
    return sum;
  });
  return { duals, reduced };
}
