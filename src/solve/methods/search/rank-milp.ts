/**
 * The model as one MILP. A flag says whether value i is among the k largest; r[k] stands for the
 * k-th largest, held below the flagged values or above the others:
 *   r[k] ≤ y[i] + M·(1 − flag[i][k]),   r[k] ≥ y[i] − M·flag[i][k−1],   Σᵢ flag[i][k] = k.
 * Each M is the distance between the proven ranges of y[i] and of the k-th largest value.
 */
import { commonest } from "../../../owa/rank-weights.ts";
import { sortedDown, type DenseModel } from "../../form/dense.ts";
import {
  addToObjective,
  combine,
  inVariables,
  outcomeColumns,
  plainProgram,
  type Affine,
  type Formulation,
} from "../../form/formulation.ts";
import { addColumn, addRow, plus, type LinearProgram } from "../../form/program.ts";
import type { Ranges } from "../../form/ranges.ts";
import type { Units } from "../../form/units.ts";
import type { Dominance } from "./dominance.ts";

/** How many ranks need a column of their own. */
export function namedRanks({ weights, rows }: DenseModel): number {
  const level = commonest(weights);
  return rows.some((row) => row.ranked)
    ? weights.length
    : weights.filter((weight) => weight !== level).length;
}

/** Makes the flags for a count when first asked for them. */
function flagMaker(
  program: LinearProgram,
  { above, below }: Dominance,
): (count: number) => readonly number[] {
  const n = above.length;
  const made = new Map<number, number[]>();
  return (count) => {
    const known = made.get(count);
    if (known) return known;
    const flags = above.map((higher, i) =>
      addColumn(program, 1, {
        lower: Number(n - below[i].length <= count),
        upper: Number(higher.length < count),
        integer: true,
      }),
    );
    addRow(program, { indices: flags, values: flags.map(() => 1) }, count, count);
    made
      .get(count - 1)
      ?.forEach((fewer, i) =>
        addRow(program, { indices: [fewer, flags[i]], values: [-1, 1] }, 0, Infinity),
      );
    made.set(count, flags);
    return flags;
  };
}

/** `ranges` must be finite. */
export function toRankMilp(
  model: DenseModel,
  units: Units,
  ranges: Ranges,
  dominance: Dominance,
): Formulation {
  const program = plainProgram(model, units);
  const values = outcomeColumns(model, units, program);
  const n = values.length;
  const everyRank = namedRanks(model) > n / 2;
  const level = everyRank ? 0 : commonest(model.weights);
  const [least, most] = [sortedDown(ranges.lower), sortedDown(ranges.upper)];
  const flagsOf = flagMaker(program, dominance);

  const ranks = values.map((_, k): Affine => {
    const weight = model.weights[k] - level;
    if (weight === 0 && !everyRank) return { indices: [], values: [], offset: 0 };
    const rank = addColumn(program, units.outcome, { lower: least[k], upper: most[k] });
    const tie = (side: number, flags: readonly number[]): void =>
      values.forEach((value, i) => {
        const room = side > 0 ? most[k] - ranges.lower[i] : ranges.upper[i] - least[k];
        if (room <= 0) return;
        const terms = plus(value, [rank, -1], [flags[i], -room]);
        if (side > 0) addRow(program, terms, -room - value.offset, Infinity);
        else addRow(program, terms, -Infinity, -value.offset);
      });
    if (everyRank || weight < 0) tie(-1, flagsOf(k));
    if (everyRank || weight > 0) tie(1, flagsOf(k + 1));
    return { indices: [rank], values: [1], offset: 0 };
  });

  addToObjective(
    program,
    combine([...ranks, ...values], (k) => (k < n ? model.weights[k] - level : level)),
  );
  if (everyRank) {
    const total = combine([...ranks, ...values], (k) => (k < n ? 1 : -1));
    addRow(program, total, -total.offset, -total.offset);
    for (let k = 1; k < n; k++)
      addRow(
        program,
        combine(ranks.slice(k - 1, k + 1), (p) => 1 - 2 * p),
        0,
        Infinity,
      );
  }
  model.rows.forEach(({ coefficients, lower, upper, ranked }, i) => {
    if (ranked) program.rows[i] = { ...combine(ranks, (k) => coefficients[k]), lower, upper };
  });
  return inVariables(model, program);
}
