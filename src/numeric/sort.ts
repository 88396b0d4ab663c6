import { indexes, negated } from "./numbers.ts";

const SHORT = 48;

/** Stable, and linear on an order that is nearly right. */
export function insertionSort(order: Int32Array, keys: Float64Array): void {
  for (let k = 1; k < order.length; k++) {
    const item = order[k];
    const key = keys[item];
    let place = k;
    for (; place > 0 && keys[order[place - 1]] > key; place--) order[place] = order[place - 1];
    order[place] = item;
  }
}

/** Deals the items into equally wide buckets. Returns where each bucket ends. */
function distribute(
  order: Int32Array,
  keys: Float64Array,
  least: number,
  width: number,
): Int32Array {
  const items = order.slice();
  const buckets = new Int32Array(items.length);
  const ends = new Int32Array(items.length + 1);
  const last = items.length - 1;
  for (let k = 0; k <= last; k++) {
    buckets[k] = ((keys[items[k]] - least) / width) * last;
    ends[buckets[k] + 1]++;
  }
  for (let bucket = 1; bucket <= last; bucket++) ends[bucket] += ends[bucket - 1];
  for (let k = 0; k <= last; k++) order[ends[buckets[k]]++] = items[k];
  return ends;
}

/**
 * Sorts `order` by rising key, stably. A comparison callback would be most of a large comonotone
 * solve, so this is a bucket sort, which leaves only badly skewed keys to the built-in sort.
 */
export function sortBy(order: Int32Array, keys: Float64Array, depth = 0): void {
  if (order.length <= SHORT) return insertionSort(order, keys);
  let least = Infinity;
  let most = -Infinity;
  for (let k = 0; k < order.length; k++) {
    const key = keys[order[k]];
    if (key < least) least = key;
    if (key > most) most = key;
  }
  if (least === most) return;
  if (depth > 3 || most - least === Infinity) {
    order.sort((a, b) => (keys[a] === keys[b] ? 0 : keys[a] - keys[b]));
    return;
  }
  const ends = distribute(order, keys, least, most - least);
  for (let bucket = 0, start = 0; bucket < order.length; start = ends[bucket++]) {
    if (ends[bucket] - start > SHORT) sortBy(order.subarray(start, ends[bucket]), keys, depth + 1);
  }
  insertionSort(order, keys);
}

export function risingOrder(keys: Float64Array): Int32Array {
  const order = indexes(keys.length);
  sortBy(order, keys);
  return order;
}

/** Whether the keys never rise along the order. */
export function fallsAlong(order: Int32Array, keys: Float64Array): boolean {
  for (let k = 1; k < order.length; k++) if (keys[order[k]] > keys[order[k - 1]]) return false;
  return true;
}

export function fallingOrder(keys: Float64Array): Int32Array {
  const order = indexes(keys.length);
  if (!fallsAlong(order, keys)) sortBy(order, negated(keys));
  return order;
}

/** The first whole number from `low` on that passes, or else `high`. All after it must pass too. */
export function firstThat(passes: (index: number) => boolean, low: number, high: number): number {
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
