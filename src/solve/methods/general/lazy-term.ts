import { gather, powerOfTwo, settle } from "../../../numeric/numbers.ts";
import { fallingOrder } from "../../../numeric/sort.ts";
import { weightsAlong, type Curve } from "../../../owa/curve.ts";
import type { Series } from "../../form/concave-terms.ts";
import { affineAt, type LazyTerm, type Piece } from "../../form/formulation.ts";
import { addColumn, type LinearProgram } from "../../form/program.ts";
import { toCut } from "../cuts.ts";

/** Adds a column for a concave OWA that is too large to write out, and a first cut on it. */
export function addLazyTerm(
  program: LinearProgram,
  { values, lengths, unit }: Series,
  curve: Curve,
): LazyTerm {
  const width = program.columns.length;
  const pieceAt = (x: Float64Array, direction = false): Piece => {
    const y = Float64Array.from(values, (value) =>
      affineAt(direction ? { ...value, offset: 0 } : value, x),
    );
    const order = fallingOrder(y);
    // The last entry of each is the offset's.
    const [sums, sizes] = [new Float64Array(width + 1), new Float64Array(width + 1)];
    const add = (j: number, term: number): void => {
      sums[j] += term;
      sizes[j] += Math.abs(term);
    };
    let value = 0;
    weightsAlong(curve, gather(lengths, order)).forEach((weight, rank) => {
      if (weight === 0) return;
      const { indices, values: terms, offset } = values[order[rank]];
      for (let k = 0; k < indices.length; k++) add(indices[k], weight * terms[k]);
      add(width, weight * offset);
      value += weight * y[order[rank]];
    });
    const slopes = sums.map((sum, j) => settle(sum, sizes[j]));
    return { slopes: slopes.subarray(0, width), offset: slopes[width], value };
  };
  const size = weightsAlong(curve, lengths).reduce((sum, weight) => sum + Math.abs(weight), 0);
  const units = Float64Array.from(program.columns, (column) => column.unit);
  const term = { column: addColumn(program, powerOfTwo((size * unit) / 8)), pieceAt };
  program.rows.push(toCut(term, pieceAt(units)));
  return term;
}
