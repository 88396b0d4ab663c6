import { combine, type Expression } from "./formulation.ts";
import { addColumn, addRow, plus, type LinearProgram } from "./program.ts";
import { largest, ULPS } from "../../numeric/numbers.ts";

/** The ranks k after which the weights rise, by more than rounding. */
export function rises(weights: Float64Array): number[] {
  const rounding = ULPS * largest(weights);
  const found: number[] = [];
  for (let k = 1, level = weights[0]; k < weights.length; k++) {
    if (weights[k] - level <= rounding) continue;
    found.push(k);
    level = weights[k];
  }
  return found;
}

/**
 * At most side · (the sum of the `count` smallest of side · y), and able to reach it:
 * count·t − Σ d[i]  s.t.  t − d[i] ≤ side·y[i],  d ≥ 0. A count of 1 needs no d.
 */
function sumOfLeast(
  program: LinearProgram,
  values: readonly Expression[],
  unit: number,
  count: number,
  side: number,
): Expression {
  const t = addColumn(program, unit);
  const indices = [t];
  for (const value of values) {
    const terms = plus(value, [t, -side]);
    if (count > 1) indices.push(addColumn(program, unit, { lower: 0 }));
    const row = count > 1 ? plus(terms, [indices[indices.length - 1], side]) : terms;
    addRow(program, row, side > 0 ? -value.offset : -Infinity, side > 0 ? Infinity : -value.offset);
  }
  return { indices, values: indices.map((_, k) => (k === 0 ? count : -1)), offset: 0 };
}

/**
 * An expression that is at most Σ weights[k]·y₍k₎ and can reach it, for weights that never fall
 * (Ogryczak and Śliwiński). It is a level weight on all values, less each rise in the upper half
 * times the sum above it, plus each rise in the lower half times the sum below it.
 */
export function concaveTerms(
  program: LinearProgram,
  values: readonly Expression[],
  unit: number,
  weights: Float64Array,
): Expression {
  const n = weights.length;
  const ranks = rises(weights);
  const inUpperHalf = (k: number): boolean => k <= n - k;
  const level = weights[ranks.findLast(inUpperHalf) ?? 0];
  const sums = ranks.map((k) =>
    inUpperHalf(k)
      ? sumOfLeast(program, values, unit, k, -1)
      : sumOfLeast(program, values, unit, n - k, 1),
  );
  const rise = (r: number): number => weights[ranks[r]] - weights[ranks[r - 1] ?? 0];
  return combine([...sums, ...values], (r) => (r < sums.length ? rise(r) : level));
}
