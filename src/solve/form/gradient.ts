import { dot, dotSize, scatter, settle } from "../../numeric/numbers.ts";
import { fallingOrder } from "../../numeric/sort.ts";
import { outcomesAt, type DenseModel } from "./dense.ts";
import type { Piece } from "./formulation.ts";

/** The piece for the ranking of y. For a concave objective it lies above the objective everywhere. */
export function pieceAt(model: DenseModel, x: Float64Array, y = outcomesAt(model, x)): Piece {
  const weights = scatter(model.weights, fallingOrder(y));
  const value = dot(weights, y);
  if (!model.outcomes) return { slopes: weights, offset: 0, value };
  const { rows, offsets } = model.outcomes;
  const slopes = new Float64Array(x.length);
  const sizes = new Float64Array(x.length);
  for (let i = 0; i < rows.length; i++) {
    const weight = weights[i];
    if (weight === 0) continue;
    const row = rows[i];
    for (let j = 0; j < row.length; j++) {
      const term = weight * row[j];
      slopes[j] += term;
      sizes[j] += Math.abs(term);
    }
  }
  return {
    slopes: slopes.map((slope, j) => settle(slope, sizes[j])),
    offset: settle(dot(weights, offsets), dotSize(weights, offsets)),
    value,
  };
}
