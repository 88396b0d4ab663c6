import type { ClosedForm } from "../../../model/result.ts";
import { prefixSums, tied } from "../../../numeric/numbers.ts";
import { TYPED } from "../../../numeric/tolerances.ts";
import type { DenseModel, DenseRow } from "../../form/dense.ts";
import { limitOf } from "../../form/model.ts";

/** A solution of a sorted model, by formula. */
export interface Formula {
  readonly closedForm: ClosedForm;
  /** The allocation, or in Theorem 5 (i) the direction in which it is unbounded. */
  readonly x: Float64Array;
  readonly duals?: Float64Array;
}

/** The paper's (18) for one row: ratios[k] is how much of its limit a unit of value takes at cut-off k. */
interface Usage {
  readonly limit: number;
  readonly ratios: Float64Array;
}

/** One cut-off or two, the share of the value that each supplies, and the duals of the rows `≤ 1`. */
interface Mix {
  readonly case: ClosedForm["case"];
  readonly shares: readonly (readonly [cutoff: number, share: number])[];
  readonly prices: readonly number[];
}

function allPositive(values: Float64Array, sign: number): boolean {
  for (let j = 0; j < values.length; j++) if (!(sign * values[j] > 0)) return false;
  return true;
}

/** Why the theorems do not cover a comonotone model, or undefined if they do. */
export function closedFormObstacle(model: DenseModel): string | undefined {
  const { rows, sign, lower, upper } = model;
  if (rows.length < 1 || rows.length > 2) return "it needs one or two constraints";
  if (model.hasIntegers) return "it needs continuous variables";
  // The bounds do not rise along the ordering, so the first and last variable speak for all.
  if (lower[0] !== 0 || lower.at(-1) !== 0 || upper.at(-1) !== Infinity) {
    return "it needs variables whose only bound is ≥ 0";
  }
  if (!allPositive(model.weights, sign)) return "it needs positive weights";
  const fits = rows.every((row) => {
    const side = Math.sign(limitOf(row));
    const open = side * sign > 0 ? row.lower === -Infinity : row.upper === Infinity;
    const anySigns = sign > 0 && rows.length === 1;
    return !row.ranked && side !== 0 && open && (anySigns || allPositive(row.coefficients, side));
  });
  if (fits) return undefined;
  return `it needs plain ${sign > 0 ? "<=" : ">="} constraints with positive coefficients and limits`;
}

/** The cut-off at which sign · (s·a + t·b) is least. */
function extreme(sign: number, a: Float64Array, s: number, b: Float64Array, t: number): number {
  let best = 1;
  let least = Infinity;
  for (let k = 1; k < a.length; k++) {
    const score = sign * (s * a[k] + t * b[k]);
    if (!(score < least)) continue;
    best = k;
    least = score;
  }
  return best;
}

/**
 * Theorems 8 and 11. The optimum is where the hull of the points (a[k], b[k]) meets the diagonal,
 * unless one row's own best point (i, ii) already respects the other row. The edge that crosses the
 * diagonal is found by moving one of its ends to the point furthest beyond it.
 */
function mixTwo(sign: number, a: Float64Array, b: Float64Array): Mix {
  let first = extreme(sign, a, 1, b, 0);
  if (sign * (a[first] - b[first]) >= 0) {
    return { case: "i", shares: [[first, 1]], prices: [1 / a[first], 0] };
  }
  let second = extreme(sign, a, 0, b, 1);
  if (sign * (b[second] - a[second]) >= 0) {
    return { case: "ii", shares: [[second, 1]], prices: [0, 1 / b[second]] };
  }
  for (;;) {
    const determinant = a[first] * b[second] - a[second] * b[first];
    const s = (b[second] - b[first]) / determinant;
    const t = (a[first] - a[second]) / determinant;
    const k = extreme(sign, a, s, b, t);
    if (k !== first && k !== second && sign * (s * a[k] + t * b[k] - 1) < -TYPED) {
      if (sign * (a[k] - b[k]) < 0) first = k;
      else second = k;
      continue;
    }
    const prices = [s, t];
    const level = [first, second].find((end) => tied(a[end], b[end]));
    if (level) return { case: "iii", shares: [[level, 1]], prices };
    const [under, over] = [b[first] - a[first], a[second] - b[second]];
    const shares = [
      [first, over / (under + over)],
      [second, under / (under + over)],
    ] as const;
    return { case: "iv", shares, prices };
  }
}

function mixOne(sign: number, a: Float64Array): Mix {
  const k = extreme(sign, a, 1, a, 0);
  return { case: sign > 0 ? "ii" : undefined, shares: [[k, 1]], prices: [1 / a[k]] };
}

function theoremFor({ rows, sign }: DenseModel, reordered: boolean): number {
  if (rows.length === 1) return sign > 0 ? 5 : 6;
  const level = rows.some(({ coefficients: row }) => tied(row[0], row[row.length - 1]));
  return (sign > 0 ? 8 : 11) + (!reordered ? 0 : level ? 2 : 1);
}

function usageOf(row: DenseRow, worth: Float64Array, sign: number): Usage {
  const limit = limitOf(row);
  const share = sign / limit;
  const ratios = prefixSums(row.coefficients);
  for (let k = 1; k < ratios.length; k++) ratios[k] = (ratios[k] * share) / worth[k];
  return { limit, ratios };
}

/** Theorems 5, 6 and 8 to 13, for a sorted model with no obstacle. */
export function solveClosedForm(sorted: DenseModel, reordered: boolean): Formula {
  const { rows, sign, weights } = sorted;
  const theorem = theoremFor(sorted, reordered);
  const x = new Float64Array(weights.length);
  const isFree = (value: number): boolean => value * Math.sign(limitOf(rows[0])) <= 0;
  if (isFree(rows[0].coefficients[0])) {
    const ray = rows[0].coefficients.map((value) => Number(isFree(value)));
    return { closedForm: { theorem, case: "i", cutoffs: [] }, x: ray };
  }

  const worth = prefixSums(weights);
  const usages = rows.map((row) => usageOf(row, worth, sign));
  const [a, b] = usages.map(({ ratios }) => ratios);
  const mix = b ? mixTwo(sign, a, b) : mixOne(sign, a);
  const binding = mix.case === "ii" && b ? b : a;
  const value = 1 / mix.shares.reduce((sum, [k, share]) => sum + share * binding[k], 0);
  const steps = [...mix.shares].sort(([p], [q]) => q - p);
  let height = 0;
  for (const [cutoff, share] of steps)
    x.fill((height += (share * value) / (sign * worth[cutoff])), 0, cutoff);
  const cutoffs = steps.map(([cutoff]) => cutoff).reverse();
  return {
    closedForm: { theorem, ...(mix.case && { case: mix.case }), cutoffs },
    x,
    duals: Float64Array.from(usages, ({ limit }, i) => (sign * mix.prices[i]) / limit),
  };
}
