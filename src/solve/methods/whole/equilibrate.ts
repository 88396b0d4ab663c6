/** Geometric scaling, for a program in distances, whose columns' usual sizes no longer apply. */
import { powerOfTwo } from "../../../numeric/numbers.ts";
import { mapColumns, middleSize, type LinearProgram, type Terms } from "../../form/program.ts";

const PASSES = 4;

function rowSize({ indices, values }: Terms, units: Float64Array): number {
  return middleSize(values.map((value, k) => value * units[indices[k]]));
}

/** Units that balance the entries of each row and column, the objective counting as a row. */
function balancedUnits({ columns, rows }: LinearProgram, wholeAsOne: boolean): Float64Array {
  const objective = { indices: [...columns.keys()], values: columns.map(({ cost }) => cost) };
  const pinned = columns.map(({ integer }) => wholeAsOne && integer);
  const units = Float64Array.from(columns, ({ unit, integer }) => (integer ? 1 : unit));
  for (let pass = 0; pass < (wholeAsOne ? 8 : 1) * PASSES; pass++) {
    const entries = columns.map((): number[] => []);
    for (const row of [...rows, objective]) {
      const size = rowSize(row, units);
      row.indices.forEach((j, k) => entries[j].push((row.values[k] * units[j]) / size));
    }
    const factors = entries.map((column, j) => (pinned[j] ? 1 : middleSize(column)));
    if (factors.every((factor) => factor === 1)) break;
    factors.forEach((factor, j) => (units[j] /= factor));
  }
  return units;
}

/** The distance, in those units, that the solution is expected to move. */
function usualDistance({ columns, rows }: LinearProgram, units: Float64Array): number {
  const steps = [...columns.keys()]
    .filter((j) => columns[j].integer && columns[j].lower < columns[j].upper)
    .map((j) => 1 / units[j]);
  if (steps.length > 0) return middleSize(steps);
  const distances = [
    ...rows.flatMap((row) =>
      [row.lower, row.upper]
        .filter((end) => row.indices.length > 0 && Math.abs(end) > 1e3 * (row.rounding ?? 0))
        .map((end) => end / rowSize(row, units)),
    ),
    ...columns.flatMap(({ lower, upper }, j) => [lower / units[j], upper / units[j]]),
  ];
  const sizes = Float64Array.from(
    distances.map(Math.abs).filter((size) => size > 0 && size < Infinity),
  ).sort();
  return powerOfTwo(sizes[sizes.length >> 2] ?? 1);
}

/** With `wholeAsOne`, whole-number columns keep a unit of 1, as a MILP needs. */
export function equilibrate(program: LinearProgram, wholeAsOne = false): LinearProgram {
  const units = balancedUnits(program, wholeAsOne);
  const distance = wholeAsOne ? 1 : usualDistance(program, units);
  return mapColumns(program, (_, j) => ({ unit: units[j] * distance }));
}
