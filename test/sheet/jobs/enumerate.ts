/** Random small jobs' objectives, and their optima by trying every plan. */
import type { seeded } from "../../../bench/random.ts";

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

const GOALS = [
  ...["total", "mean", "worst", "best", "worst 2", "best 2", "worst 30%", "best 40%"],
  ...["worst first", "cvar 75%", "var 60%", "median", "fair", "gini", "spread"],
];

export interface Objective {
  sense: "max" | "min";
  weights: string | number[];
  importance?: number[];
  fair: boolean;
}

/** For two or more outcomes. The seed walks through the goals, and then numeric weights. */
export function objectiveOf(
  random: ReturnType<typeof seeded>,
  seed: number,
  count: number,
  weighted: boolean,
): Objective {
  const { pick, chance, list, integer } = random;
  const weights = GOALS[seed % (GOALS.length + 4)] ?? list(count, () => integer(-3, 4));
  const importance = list(count, (i) => integer(i < 2 ? 1 : 0, 3)).reverse();
  return {
    sense: pick(["max", "min"] as const),
    weights,
    importance: weighted && chance(0.5) ? importance : undefined,
    fair: chance(0.3),
  };
}

/** The goal's value, from its definition, with each outcome repeated as its importance says. */
export function worth({ sense, weights, importance }: Objective, outcomes: number[]): number {
  const falling = outcomes
    .flatMap((value, i) => new Array(importance?.[i] ?? 1).fill(value))
    .sort((a, b) => b - a);
  const n = falling.length;
  const bestFirst = sense === "max" ? falling : falling.toReversed();
  const meanOf = (values: number[], from: number, to: number) =>
    sum(values.map((value, k) => value * Math.max(0, Math.min(k + 1, to) - Math.max(k, from)))) /
    (to - from);
  if (typeof weights !== "string") {
    const width = n / weights.length;
    return sum(weights.map((w, k) => w * meanOf(falling, k * width, (k + 1) * width)));
  }
  const [word, amount = "1"] = weights.replace(" first", "").split(" ");
  const size = amount.endsWith("%") ? (parseFloat(amount) * n) / 100 : Number(amount);
  return {
    total: () => sum(falling),
    mean: () => sum(falling) / n,
    worst: () => meanOf(bestFirst, n - size, n),
    best: () => meanOf(bestFirst, 0, size),
    cvar: () => meanOf(bestFirst, size, n),
    var: () => bestFirst[Math.ceil(size) - 1],
    median: () => (falling[(n - 1) >> 1] + falling[n >> 1]) / 2,
    fair: () => sum(bestFirst.map((value, k) => (2 * k + 1) * value)) / n ** 2,
    gini: () => sum(falling.map((value, k) => (n - 1 - 2 * k) * value)) / n ** 2,
    spread: () => falling[0] - falling[n - 1],
  }[word]();
}

/** The outcomes that count, from the worst to the best. */
export function levelsOf({ sense, importance }: Objective, outcomes: number[]): number[] {
  const counted = outcomes.filter((_, i) => importance?.[i] !== 0);
  return counted.sort((a, b) => (sense === "max" ? a - b : b - a));
}

/** The best value among the plans' outcomes, and the levels of the fairest plan that has it. */
export function optimumOf(objective: Objective, all: number[][]) {
  if (all.length === 0) return undefined;
  const sign = objective.sense === "max" ? 1 : -1;
  const values = all.map((outcomes) => sign * worth(objective, outcomes));
  const best = Math.max(...values);
  const [levels] = all
    .filter((_, k) => values[k] > best - 1e-9)
    .map((outcomes) => levelsOf(objective, outcomes))
    .sort((a, b) => sign * (b.map((level, k) => level - a[k]).find(Boolean) ?? 0));
  return { value: sign * best, levels };
}

/** Every way to take one entry from each list. */
export function product(lists: number[][]): number[][] {
  return lists.reduce<number[][]>(
    (heads, list) => heads.flatMap((head) => list.map((entry) => [...head, entry])),
    [[]],
  );
}
