/** The linear assignment problem, by shortest augmenting paths (the Hungarian method). */

export interface Paired {
  /** For each column, its row. */
  readonly rowOf: Int32Array;
  /** No cost is below its row's price plus its column's, and those of the pairing equal that. */
  readonly rowPrices: Float64Array;
  readonly columnPrices: Float64Array;
}

/**
 * The cheapest pairing of a square table, or undefined if each has an infinite cost. It pauses after
 * every row.
 */
export function* cheapestPairing(
  costs: readonly Float64Array[],
): Generator<undefined, Paired | undefined> {
  const n = costs.length;
  const [rowPrices, columnPrices, distances] = [0, 1, 2].map(() => new Float64Array(n));
  const [rowOf, cameFrom] = [0, 1].map(() => new Int32Array(n).fill(-1));
  const isReached = new Uint8Array(n);
  for (let start = 0; start < n; start++) {
    distances.fill(Infinity);
    isReached.fill(0);
    let [column, reach] = [-1, 0];
    for (let row = start; row >= 0; row = rowOf[column]) {
      const own = costs[row];
      const [from, base] = [column, reach - rowPrices[row]];
      reach = Infinity;
      for (let j = 0; j < n; j++) {
        if (isReached[j]) continue;
        const distance = base + own[j] - columnPrices[j];
        if (distance < distances[j]) {
          distances[j] = distance;
          cameFrom[j] = from;
        }
        if (distances[j] < reach || (distances[j] === reach && rowOf[j] < 0))
          reach = distances[(column = j)];
      }
      if (reach === Infinity) return undefined;
      isReached[column] = 1;
    }
    rowPrices[start] += reach;
    for (let j = 0; j < n; j++) {
      if (!isReached[j] || j === column) continue;
      rowPrices[rowOf[j]] += reach - distances[j];
      columnPrices[j] -= reach - distances[j];
    }
    for (; column >= 0; column = cameFrom[column])
      rowOf[column] = cameFrom[column] < 0 ? start : rowOf[cameFrom[column]];
    yield;
  }
  return { rowOf, rowPrices, columnPrices };
}
