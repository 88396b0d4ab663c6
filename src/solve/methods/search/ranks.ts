import type { Dominance } from "./dominance.ts";

/** For each ranked value, the best and the worst rank that it may take, counted from 1. */
export interface Ranks {
  readonly best: Int32Array;
  readonly worst: Int32Array;
}

/** Either the value is among the `count` largest, or it is not. */
export interface RankSplit {
  readonly item: number;
  readonly count: number;
}

export function fixedRanks(order: Int32Array): Ranks {
  const best = new Int32Array(order.length);
  order.forEach((item, k) => (best[item] = k + 1));
  return { best, worst: best };
}

/** Narrows intervals of ranks, and draws the consequences. */
export class RankPropagator {
  private readonly tally: Int32Array;
  private readonly full: Int32Array;

  constructor(private readonly dominance: Dominance) {
    this.tally = new Int32Array(dominance.above.length + 2);
    this.full = new Int32Array(this.tally.length);
  }

  root(): Ranks {
    const { above, below } = this.dominance;
    const ranks = {
      best: Int32Array.from(above, (items) => items.length + 1),
      worst: Int32Array.from(below, (items) => below.length - items.length),
    };
    this.propagate(ranks);
    return ranks;
  }

  /** One side of a split, or undefined if no ranking fits it. */
  child({ best, worst }: Ranks, { item, count }: RankSplit, among: boolean): Ranks | undefined {
    const ranks = { best: best.slice(), worst: worst.slice() };
    if (among) this.atWorst(ranks, item, count);
    else this.atBest(ranks, item, count + 1);
    return this.propagate(ranks) ? ranks : undefined;
  }

  private atWorst({ worst }: Ranks, item: number, rank: number): void {
    worst[item] = rank;
    for (const other of this.dominance.above[item])
      if (worst[other] >= rank) worst[other] = rank - 1;
  }

  private atBest({ best }: Ranks, item: number, rank: number): void {
    best[item] = rank;
    for (const other of this.dominance.below[item]) if (best[other] <= rank) best[other] = rank + 1;
  }

  /** When k values are known to fill the top k ranks, the rest are below; and so from the bottom. */
  private propagate(ranks: Ranks): boolean {
    const { best, worst } = ranks;
    const { tally, full } = this;
    const n = best.length;
    for (let changed = true; changed;) {
      changed = false;
      tally.fill(0);
      for (let i = 0; i < n; i++) {
        if (best[i] > worst[i]) return false;
        tally[worst[i]]++;
      }
      // full[k] is the last count below k that is filled.
      for (let k = 1, taken = 0, last = 0; k <= n; k++) {
        full[k] = last;
        if ((taken += tally[k]) > k) return false;
        if (taken === k) last = k;
      }
      for (let i = 0; i < n; i++) {
        if (best[i] > full[worst[i]]) continue;
        this.atBest(ranks, i, full[worst[i]] + 1);
        changed = true;
      }

      tally.fill(0);
      for (let i = 0; i < n; i++) {
        if (best[i] > worst[i]) return false;
        tally[best[i]]++;
      }
      for (let k = n, taken = 0, next = n + 1; k >= 1; k--) {
        full[k] = next;
        if ((taken += tally[k]) > n + 1 - k) return false;
        if (taken === n + 1 - k) next = k;
      }
      for (let i = 0; i < n; i++) {
        if (worst[i] < full[best[i]]) continue;
        this.atWorst(ranks, i, full[best[i]] - 1);
        changed = true;
      }
    }
    return true;
  }
}
