import { addScaled, clamp, largest } from "../../../numeric/numbers.ts";
import { fallingOrder, risingOrder } from "../../../numeric/sort.ts";
import { outcomesAt, type DenseModel } from "../../form/dense.ts";
import { criteria } from "../../form/preferences.ts";
import type { Ranges } from "../../form/ranges.ts";

/** Pairs of ranked values that some optimum has in a known order. It holds for all pairs at once. */
export interface Dominance {
  /** For each value, those that rank before it. */
  readonly above: readonly (readonly number[])[];
  readonly below: readonly (readonly number[])[];
}

/** The most comparisons to make. Past it, only the leading values are tried as the higher of a pair. */
const BUDGET = 1e6;

interface Comparison {
  /** An order that the dominance agrees with, which rules out cycles among equals. */
  readonly order: Int32Array;
  readonly dominates: (i: number, j: number) => boolean;
}

/** The paper's Theorem 3, pair by pair: a variable that is no worse by any criterion goes first. */
function byColumns(model: DenseModel): Comparison {
  const all = criteria(model).map(({ keys }) => keys);
  const total = new Float64Array(model.lower.length);
  for (const keys of all) {
    const size = largest(keys.filter(Number.isFinite)) || 1;
    addScaled(
      total,
      1 / size,
      keys.map((key) => clamp(key, -2 * size, 2 * size)),
    );
  }
  const dominates = (i: number, j: number): boolean => {
    for (let c = 0; c < all.length; c++) if (all[c][i] > all[c][j]) return false;
    return true;
  };
  return { order: risingOrder(total), dominates };
}

/** An outcome goes first if it is no smaller anywhere within the variables' ranges. */
function byRanges(
  model: DenseModel,
  rows: readonly Float64Array[],
  offsets: Float64Array,
  { lower, upper }: Ranges,
): Comparison {
  const inside = lower.map((least, j) => {
    const from = Number.isFinite(least) ? least : Math.min(upper[j], 1) - 1;
    return Number.isFinite(upper[j]) ? (from + upper[j]) / 2 : from + 1;
  });
  const dominates = (i: number, k: number): boolean => {
    let lead = offsets[i] - offsets[k];
    for (let j = 0; j < lower.length; j++) {
      const difference = rows[i][j] - rows[k][j];
      if (difference !== 0) lead += difference * (difference > 0 ? lower[j] : upper[j]);
    }
    return lead >= 0;
  };
  return { order: fallingOrder(outcomesAt(model, inside)), dominates };
}

export function findDominance(model: DenseModel, variables: Ranges): Dominance {
  const { outcomes } = model;
  const { order, dominates } = outcomes
    ? byRanges(model, outcomes.rows, outcomes.offsets, variables)
    : byColumns(model);
  const n = order.length;
  const above = Array.from(order, (): number[] => []);
  const below = Array.from(order, (): number[] => []);
  const leaders = Math.min(n, BUDGET / n / (outcomes ? model.lower.length / 4 : 1));
  for (let p = 0; p < leaders; p++) {
    for (let q = p + 1; q < n; q++) {
      if (!dominates(order[p], order[q])) continue;
      below[order[p]].push(order[q]);
      above[order[q]].push(order[p]);
    }
  }
  return { above, below };
}
