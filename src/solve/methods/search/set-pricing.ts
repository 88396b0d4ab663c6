import { indexes } from "../../../numeric/numbers.ts";
import { insertionSort, sortBy } from "../../../numeric/sort.ts";
import type { Ranks } from "./ranks.ts";

/** Items grouped by a rank: those with rank k are items[starts[k]] to items[starts[k + 1] − 1]. */
class Buckets {
  readonly starts: Int32Array;
  readonly items: Int32Array;

  constructor(n: number) {
    this.starts = new Int32Array(n + 3);
    this.items = new Int32Array(n);
  }

  fill(ranks: Int32Array): void {
    const { starts, items } = this;
    starts.fill(0);
    for (let i = 0; i < ranks.length; i++) starts[ranks[i] + 2]++;
    for (let k = 1; k < starts.length; k++) starts[k] += starts[k - 1];
    for (let i = 0; i < ranks.length; i++) items[starts[ranks[i] + 1]++] = i;
  }
}

/**
 * Finds the cheapest set of each size that can be the top of a ranking within given intervals. A set
 * of size k holds every item whose worst rank is at most k, and none whose best rank is above k.
 */
export class SetPricer {
  /** To be filled before `price`. */
  readonly prices: Float64Array;
  /** costs[k], after `price`, for 0 < k < n. */
  readonly costs: Float64Array;
  private readonly sorted: Int32Array;
  /** `sorted` with the items that are not allowed moved to the end. */
  private readonly order: Int32Array;
  private readonly position: Int32Array;
  private readonly entering: Buckets;
  private readonly forced: Buckets;
  /** For each size, how far along `order` its free items reach. */
  private readonly reach: Int32Array;
  private ranks: Ranks;

  constructor(n: number) {
    this.prices = new Float64Array(n);
    this.costs = new Float64Array(n);
    this.sorted = indexes(n);
    this.order = indexes(n);
    this.position = new Int32Array(n);
    this.entering = new Buckets(n);
    this.forced = new Buckets(n);
    this.reach = new Int32Array(n);
    this.ranks = { best: this.order, worst: this.order };
  }

  restrict(ranks: Ranks): void {
    this.ranks = ranks;
    this.entering.fill(ranks.best);
    this.forced.fill(ranks.worst);
  }

  /** Call after changing `prices`. */
  sort(): void {
    if (this.sorted.length > 120) sortBy(this.sorted, this.prices);
    else insertionSort(this.sorted, this.prices);
  }

  /** Fills `costs` for sets of items whose tier is at least `least`: Infinity where there is none. */
  price(tiers: Int32Array, least: number): void {
    const { prices, costs, sorted, order, position, entering, forced, reach } = this;
    const { best, worst } = this.ranks;
    const n = order.length;
    let allowed = 0;
    for (let p = 0, last = n; p < n; p++) {
      const item = sorted[p];
      position[item] = tiers[item] >= least ? allowed++ : --last;
      order[position[item]] = item;
    }

    // The set is the forced items and the free ones before `end`; each size moves `end` a little.
    let end = 0;
    let count = 0;
    let cost = 0;
    let k = 1;
    for (; k < n && k <= allowed; k++) {
      for (let e = entering.starts[k]; e < entering.starts[k + 1]; e++) {
        const item = entering.items[e];
        if (position[item] >= end) continue;
        cost += prices[item];
        count++;
      }
      for (let e = forced.starts[k]; e < forced.starts[k + 1]; e++) {
        const item = forced.items[e];
        if (position[item] >= allowed) return void costs.fill(Infinity, k);
        if (position[item] < end) continue;
        cost += prices[item];
        count++;
      }
      while (count > k) {
        const item = order[--end];
        if (best[item] > k || worst[item] <= k) continue;
        cost -= prices[item];
        count--;
      }
      while (count < k && end < allowed) {
        const item = order[end++];
        if (best[item] > k || worst[item] <= k) continue;
        cost += prices[item];
        count++;
      }
      costs[k] = count === k ? cost : Infinity;
      reach[k] = end;
    }
    costs.fill(Infinity, k);
  }

  /** The cheapest set of this size at the last prices, as a flag for each item. */
  members(size: number): Uint8Array {
    const { position } = this;
    const { best, worst } = this.ranks;
    const end = this.reach[size];
    const members = new Uint8Array(position.length);
    for (let i = 0; i < members.length; i++) {
      if (worst[i] <= size || (best[i] <= size && position[i] < end)) members[i] = 1;
    }
    return members;
  }

  allows(members: Uint8Array, size: number): boolean {
    const { best, worst } = this.ranks;
    for (let i = 0; i < members.length; i++) {
      if (members[i] ? best[i] > size : worst[i] <= size) return false;
    }
    return true;
  }
}
