/** A simplex method in exact arithmetic that shares nothing with the engine. For tiny models. */

/** max cost · z  s.t.  row · z ≤ limit for each row,  z ≥ 0. */
export interface ExactLp {
  cost: bigint[];
  rows: { coefficients: bigint[]; limit: bigint }[];
}

/** The same numbers times one power of two, and its exponent. Every double is such a fraction. */
export function toIntegers(values: readonly number[]): { integers: bigint[]; shift: number } {
  const parts = values.map((value) => {
    let shift = 0;
    for (; !Number.isInteger(value); shift++) value *= 2;
    return { whole: BigInt(value), shift };
  });
  const shift = Math.max(0, ...parts.map((part) => part.shift));
  return { integers: parts.map((part) => part.whole << BigInt(shift - part.shift)), shift };
}

export function ratio(top: bigint, bottom: bigint): number {
  if (top === 0n) return 0;
  const bits = (value: bigint) => value.toString(2).length;
  const shift = 80 + bits(bottom) - bits(top);
  const scaled = shift >= 0 ? (top << BigInt(shift)) / bottom : top / (bottom << BigInt(-shift));
  return Number(scaled) * 2 ** -shift;
}

/** The value and the point, each to be divided by the denominator, which is positive. */
export interface ExactOptimum {
  value: bigint;
  point: bigint[];
  denominator: bigint;
}

/** Integer pivoting and Bland's rule. */
export function maximiseExactly({
  cost,
  rows,
}: ExactLp): ExactOptimum | "infeasible" | "unbounded" {
  const n = cost.length;
  const m = rows.length;
  // Column n is the one artificial variable and column n + 1 the limits.
  const table = rows.map(({ coefficients, limit }) => [...coefficients, -1n, limit]);
  table.push([...cost.map((value) => -value), 0n, 0n], [...cost.map(() => 0n), 1n, 0n]);
  const outside = [...cost.keys(), -1];
  const inside = rows.map((_, i) => n + i);
  let denominator = 1n;

  const pivot = (r: number, s: number) => {
    const p = table[r][s];
    const sign = p < 0n ? -1n : 1n;
    for (const [i, row] of table.entries()) {
      if (i === r) continue;
      const factor = row[s];
      for (let j = 0; j < n + 2; j++)
        row[j] = (sign * (row[j] * p - factor * table[r][j])) / denominator;
      row[s] = -sign * factor;
    }
    table[r][s] = denominator;
    table[r] = table[r].map((value) => sign * value);
    denominator = sign * p;
    [inside[r], outside[s]] = [outside[s], inside[r]];
  };

  const optimise = (objective: number) => {
    for (;;) {
      const s = [...outside.keys()]
        .filter((j) => table[objective][j] < 0n && (objective > m || outside[j] >= 0))
        .sort((a, b) => outside[a] - outside[b])[0];
      if (s === undefined) return true;
      const r = [...inside.keys()]
        .filter((i) => table[i][s] > 0n)
        .sort(
          (a, b) =>
            Number(table[a][n + 1] * table[b][s] - table[b][n + 1] * table[a][s]) ||
            inside[a] - inside[b],
        )[0];
      if (r === undefined) return false;
      pivot(r, s);
    }
  };

  const worst = [...inside.keys()].sort((a, b) => Number(table[a][n + 1] - table[b][n + 1]))[0];
  if (m > 0 && table[worst][n + 1] < 0n) {
    pivot(worst, n);
    optimise(m + 1);
    if (table[m + 1][n + 1] < 0n) return "infeasible";
    const r = inside.indexOf(-1);
    if (r >= 0)
      pivot(
        r,
        table[r].findIndex((value, j) => j <= n && value !== 0n),
      );
  }
  if (!optimise(m)) return "unbounded";
  const point = cost.map((_, j) => (inside.includes(j) ? table[inside.indexOf(j)][n + 1] : 0n));
  return { value: table[m][n + 1], point, denominator };
}
