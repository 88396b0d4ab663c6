import { scatter } from "../../numeric/numbers.ts";
import type { DenseModel } from "./dense.ts";
import {
  addToObjective,
  combine,
  inVariables,
  outcomeExpressions,
  plainProgram,
  type Formulation,
} from "./formulation.ts";
import { addColumn, addRow, plus } from "./program.ts";
import type { Units } from "./units.ts";

/**
 * The counts k for which it matters which values are the k largest, because the weights or a ranked
 * row change between ranks k and k + 1.
 */
export function rankBoundaries({ weights, rows }: DenseModel): number[] {
  const series = [weights, ...rows.filter((row) => row.ranked).map((row) => row.coefficients)];
  const boundaries: number[] = [];
  for (let k = 1; k < weights.length; k++) {
    if (series.some((values) => values[k - 1] !== values[k])) boundaries.push(k);
  }
  return boundaries;
}

export interface OrderedFormulation extends Formulation {
  /** From the program's duals, what raising each ranked value by a unit costs in the model's rows. */
  readonly prices: (duals: Float64Array) => Float64Array;
}

/**
 * The model with the ranking fixed, which makes it linear (the paper's LP (8)):
 * max Σ w[k]·y[order[k]]  s.t. the rows, and the values before each boundary ≥ those after it.
 */
export function toOrderedProgram(
  model: DenseModel,
  units: Units,
  order: Int32Array,
): OrderedFormulation {
  const program = plainProgram(model, units);
  const outcomes = outcomeExpressions(model);
  const ranked = Array.from(order, (i) => outcomes[i]);
  addToObjective(
    program,
    combine(ranked, (k) => model.weights[k]),
  );
  model.rows.forEach(({ coefficients, lower, upper, ranked: isRanked }, i) => {
    if (isRanked) program.rows[i] = { ...combine(ranked, (k) => coefficients[k]), lower, upper };
  });

  const appearances: (readonly [row: number, rank: number, coefficient: number])[] = [];
  const edges = [0, ...rankBoundaries(model), ranked.length];
  for (let b = 1; b < edges.length - 1; b++) {
    const pair = ranked.slice(edges[b - 1], edges[b + 1]);
    if (pair.length === 2) {
      const lead = combine(pair, (k) => (k === 0 ? 1 : -1));
      const row = addRow(program, lead, -lead.offset, Infinity);
      appearances.push([row, edges[b] - 1, 1], [row, edges[b], -1]);
      continue;
    }
    const threshold = addColumn(program, units.outcome);
    pair.forEach((outcome, k) => {
      const above = edges[b - 1] + k < edges[b];
      const [lower, upper] = above ? [-outcome.offset, Infinity] : [-Infinity, -outcome.offset];
      appearances.push([
        addRow(program, plus(outcome, [threshold, -1]), lower, upper),
        edges[b - 1] + k,
        1,
      ]);
    });
  }
  const prices = (duals: Float64Array): Float64Array => {
    const byRank = model.weights.slice();
    for (const [row, rank, coefficient] of appearances) byRank[rank] -= duals[row] * coefficient;
    return scatter(byRank, order);
  };
  return { ...inVariables(model, program), prices };
}
