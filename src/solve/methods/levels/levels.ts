import { clamp, isLevel } from "../../../numeric/numbers.ts";
import type { DenseModel } from "../../form/dense.ts";

/** Layers `first` to `end − 1`, all on one side of the base. Only a single layer can be endless. */
export interface Band {
  readonly first: number;
  readonly end: number;
  readonly height: number;
  readonly below: boolean;
}

/**
 * The number line cut at every bound. Layer t runs from edges[t] to edges[t + 1], and within it each
 * variable must reach through, must stay below, or is free to do either.
 */
export interface Levels {
  readonly edges: Float64Array;
  /** The edge nearest to 0. An allocation is this level, plus layers above, minus layers below. */
  readonly base: number;
  /** For each variable, the edges of its bounds. */
  readonly lowest: Int32Array;
  readonly highest: Int32Array;
  readonly bands: readonly Band[];
}

/** More bands need fewer rounds of pricing, but each is a row of the master. */
const BANDS = 24;
/** A band holds layers of similar size, so that none is lost to rounding. */
const SPREAD = 1e3;

function toBands(edges: Float64Array, base: number): Band[] {
  const layers = edges.length - 1;
  const most = Math.ceil(layers / BANDS);
  const bands: Band[] = [];
  for (let first = 0, end = 1; end <= layers; end++) {
    const ends = [Math.abs(edges[first] - edges[base]), Math.abs(edges[end + 1] - edges[base])];
    const similar = Math.max(...ends) < SPREAD * Math.min(...ends);
    if (end < layers && end !== base && end - first < most && similar) continue;
    bands.push({ first, end, height: edges[end] - edges[first], below: first < base });
    first = end;
  }
  return bands;
}

export function toLevels({ lower, upper }: DenseModel): Levels {
  const distinct = new Set([lower[0], upper[0]]);
  for (const values of [lower, upper].filter((side) => !isLevel(side))) {
    for (let j = 1; j < values.length; j++)
      if (values[j] !== values[j - 1]) distinct.add(values[j]);
  }
  const bounds = Float64Array.from(distinct).sort();
  const level = clamp(0, bounds[0], bounds[bounds.length - 1]);
  const edges = Float64Array.from(distinct.add(level)).sort();
  const positions = new Map(Array.from(edges, (edge, t) => [edge, t]));
  const locate = (values: Float64Array): Int32Array => {
    const found = new Int32Array(values.length);
    if (isLevel(values)) return found.fill(positions.get(values[0]) ?? 0);
    for (let j = 0; j < values.length; j++) {
      found[j] =
        j > 0 && values[j] === values[j - 1] ? found[j - 1] : (positions.get(values[j]) ?? 0);
    }
    return found;
  };
  const base = positions.get(level) ?? 0;
  return {
    edges,
    base,
    lowest: locate(lower),
    highest: locate(upper),
    bands: toBands(edges, base),
  };
}
