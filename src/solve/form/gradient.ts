import { outcomesAt, type Model } from "./dense.ts";
import { dot, dotSize, scatter, settle } from "../../numeric/numbers.ts";
import { fallingOrder } from "../../numeric/sort.ts";

/** The objective as it is while the ranking at some point holds: slopes · x + offset. */
export interface Piece {
  readonly slopes: Float64Array;
  readonly offset: number;
  /** The objective at that point. */
  readonly value: number;
}

/** The piece for the ranking of y. For a concave objective it lies above the objective everywhere. */
export function pieceAt(model: Model, x: Float64Array, y = outcomesAt(model, x)): Piece {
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
