import { SHARP } from "../../../numeric/tolerances.ts";
import type { DenseModel } from "../../form/dense.ts";
import type { Narrowing } from "../../form/propagate.ts";
import type { Ranks, RankSplit } from "./ranks.ts";
import type { Relaxed } from "./relaxation.ts";

/** A whole-number variable goes to at most `floor` or to at least `floor + 1`. */
export interface ValueSplit {
  readonly variable: number;
  readonly floor: number;
}

export type Split = RankSplit | ValueSplit;

/** next[k] is the first boundary at or after k, or n if there is none. */
export function nextBoundaries(boundaries: readonly number[], n: number): Int32Array {
  const next = new Int32Array(n + 1).fill(n);
  let from = 0;
  for (const boundary of boundaries) {
    next.fill(boundary, from, boundary + 1);
    from = boundary + 1;
  }
  return next;
}

/**
 * Splits that part sets which are not nested, the most telling first. An item in a set of at most
 * `count` and missing from one of at least `count` loses one of the two on either side.
 */
export function crossingSplits({ layers }: Relaxed, next: Int32Array, most: number): RankSplit[] {
  const n = next.length - 1;
  const found: { item: number; count: number; score: number }[] = [];
  const largestSize = layers.at(-1)?.layer.size ?? 0;
  for (let l = 0, last = 0; l < layers.length; l++) {
    const count = next[layers[l].layer.size];
    if (count === last || count > largestSize) continue;
    last = count;
    for (let item = 0; item < n; item++) {
      let inside = 0;
      let outside = 0;
      for (let k = 0; k < layers.length; k++) {
        const { layer, height } = layers[k];
        if (layer.members[item]) inside += layer.size <= count ? height : 0;
        else outside += layer.size >= count ? height : 0;
      }
      if (inside > 0 && outside > 0) found.push({ item, count, score: inside * outside });
    }
  }
  return found.sort((a, b) => b.score - a.score).slice(0, most);
}

/** Some split that decides more of the ranking, from the top; undefined once it is all decided. */
export function anySplit({ best, worst }: Ranks, next: Int32Array): RankSplit | undefined {
  let split: RankSplit | undefined;
  for (let item = 0; item < best.length; item++) {
    const count = next[best[item]];
    if (count < worst[item] && count < (split?.count ?? Infinity)) split = { item, count };
  }
  return split;
}

/** Splits on whole-number variables that are not whole at x, the furthest from whole first. */
export function fractionalSplits(
  model: DenseModel,
  x: Float64Array,
  cuts: Narrowing | undefined,
  most: number,
): ValueSplit[] {
  const distance = (j: number): number => Math.abs(x[j] - Math.round(x[j]));
  // A value that is outside its range by the relaxation's tolerance would be split for ever.
  const inside = (j: number): boolean => {
    for (let cut = cuts; cut; cut = cut.earlier) {
      if (cut.column === j && (x[j] < cut.lower || x[j] > cut.upper)) return false;
    }
    return x[j] > model.lower[j] && x[j] < model.upper[j];
  };
  return [...x.keys()]
    .filter((j) => model.integer[j] && distance(j) > SHARP && inside(j))
    .sort((a, b) => distance(b) - distance(a))
    .slice(0, most)
    .map((variable) => ({ variable, floor: Math.floor(x[variable]) }));
}
