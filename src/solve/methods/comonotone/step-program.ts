import { powerOfTwo, prefixSums } from "../../../numeric/numbers.ts";
import type { DenseModel } from "../../form/dense.ts";
import type { Formulation } from "../../form/formulation.ts";
import { addRow, sparse, type LinearProgram } from "../../form/program.ts";
import type { Units } from "../../form/units.ts";

/** The ranks whose bounds the ordering does not already imply, the last rank aside. */
export function boundedRanks({ lower, upper }: DenseModel): number[] {
  const ranks: number[] = [];
  for (let j = 0; j < lower.length - 1; j++) {
    if (lower[j] > lower[j + 1] || upper[j] < (upper[j - 1] ?? Infinity)) ranks.push(j);
  }
  return ranks;
}

/**
 * Section 4.1, for a sorted model. With step[j] = x[j] − x[j+1] ≥ 0 the ordering rows vanish:
 * max Σ W[j]·step[j]  s.t.  Σ A[i][j]·step[j] ≤ b[i],  W and A being prefix sums.
 */
export function toStepProgram(sorted: DenseModel, units: Units): Formulation {
  const { lower, upper, hasIntegers } = sorted;
  const last = lower.length - 1;
  const worth = prefixSums(sorted.weights);
  // A step raises every variable before it, so it is expected to be no larger than the least of them.
  let unit = Infinity;
  const program: LinearProgram = {
    offset: 0,
    columns: Array.from(lower, (_, j) => ({
      cost: worth[j + 1],
      lower: j === last ? lower[j] : 0,
      upper: j === last ? upper[j] : Infinity,
      unit: (unit = Math.min(unit, units.variables[j])) / powerOfTwo(j + 1),
      integer: hasIntegers,
    })),
    rows: sorted.rows.map((row) => ({
      ...sparse(prefixSums(row.coefficients).subarray(1)),
      lower: row.lower,
      upper: row.upper,
    })),
  };
  for (const j of boundedRanks(sorted)) {
    addRow(program, sparse(new Float64Array(last + 1).fill(1, j)), lower[j], upper[j]);
  }
  const allocation = (steps: Float64Array): Float64Array => {
    const x = steps.slice();
    for (let j = last - 1; j >= 0; j--) x[j] += x[j + 1];
    return x;
  };
  return { program, allocation };
}
