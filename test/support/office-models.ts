/** Sheets for the add-in's tests and benchmark. Each has its weights in row 1, from A1. */
import { columnName } from "../../src/sheet/address.ts";
import type { Typed } from "./office/calculation.ts";

export interface Block {
  readonly cells: Typed[][];
  /** The arguments that name its weights and constraints. */
  readonly ranges: string;
}

/** Section 4.2 of the paper. The second species' limit is in G5. */
export const ECOLOGY: Block = {
  cells: [
    ["Weights", 1, 0.5, 0.25, 0.125, null, null],
    [null, null, null, null, null, null, null],
    [null, "Recent", "Young", "Mature", "Old", "Relation", "Limit"],
    ["Species 1", 0.1, 0.4, 0.7, 0.8, ">=", 0.4],
    ["Species 2", 0.3, 0.5, 0.8, 0.9, ">=", 0.3],
    ["Species 3", 0.2, 0.6, 0.7, 0.8, ">=", 0.6],
    ["All land", 1, 1, 1, 1, "'=", 1],
  ],
  ranges: "B1:E1, A3:G7",
};

function numbersOnly(sheet: string, weights: number[], rows: number[][]): Block {
  const last = columnName(weights.length - 1);
  return {
    cells: [weights, ...rows],
    ranges: `${sheet}!A1:${last}1, ${sheet}!A2:${last}${rows.length + 1}`,
  };
}

function table(m: number, n: number, entry: (i: number, j: number) => number): number[][] {
  return Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
}

/** Evenly spread over [0, 1), and the same in every run. */
const noise = (i: number, j: number) => Math.abs(Math.sin(i * 127.1 + j * 311.7) * 43_758.5453) % 1;

/** For the sheet "Slow": bell-shaped weights on crossing rows, whose maximum no search here proves. */
export const SLOW = numbersOnly(
  "Slow",
  table(1, 120, (_, k) => Math.exp(-(((k - 40) / 15) ** 2)))[0],
  table(20, 120, (i, j) => 0.05 + noise(i + 1, j)),
);

/** For the sheet "Wide": comonotone, with its columns out of order. */
export function wideModel(n: number, m: number): Block {
  return numbersOnly(
    "Wide",
    table(1, n, (_, k) => noise(0, k))[0],
    table(m, n, (i, j) => (0.1 + noise(-1, j) ** (0.25 + i / 2)) * (1 + i / 8)),
  );
}
