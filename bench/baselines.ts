/** The published formulations, built directly and solved by the same HiGHS at its default settings. */
import type { Highs } from "highs";
import { Builder, type Answer, type Term } from "./builder.ts";
import type { Problem } from "./models.ts";

export type Baseline = (highs: Highs, problem: Problem, seconds: number) => Answer;

/** The benchmark's comonotone models have no ties, so their first row gives the order. */
function sorter({
  constraints: [{ coefficients }],
}: Problem): (row: readonly number[]) => number[] {
  const order = [...coefficients.keys()].sort((a, b) => coefficients[a] - coefficients[b]);
  return (row) => order.map((j) => row[j]);
}

/** The paper's (8): the sorted rows, and x[j] ≥ x[j+1]. */
export const orderedLp: Baseline = (highs, problem, seconds) => {
  const lp = new Builder();
  for (const weight of problem.weights) lp.column(weight);
  lp.constraints(problem, sorter(problem));
  for (let j = 1; j < problem.weights.length; j++)
    lp.row(
      [
        [j - 1, 1],
        [j, -1],
      ],
      ">=",
      0,
    );
  return lp.maximise(highs, seconds);
};

/** The paper's section 4.1, with every column. */
export const stepLp: Baseline = (highs, problem, seconds) => {
  const cumulative = (values: readonly number[]): number[] => {
    let total = 0;
    return values.map((value) => (total += value));
  };
  const sort = sorter(problem);
  const lp = new Builder();
  for (const weight of cumulative(problem.weights)) lp.column(weight);
  lp.constraints(problem, (row) => cumulative(sort(row)));
  return lp.maximise(highs, seconds);
};

/** The dual of assigning weights to values: max Σ a[i] + Σ b[k]  s.t.  a[i] + b[k] ≤ w[k]·y[i]. */
export const assignmentLp: Baseline = (highs, problem, seconds) => {
  const { outcomes, sense } = problem;
  const sign = sense === "max" ? 1 : -1;
  // Weights of size 1/n would leave this LP's answer at the mercy of HiGHS's absolute tolerances.
  const scale = 1 / Math.max(...problem.weights.map(Math.abs));
  const weights = problem.weights.map((weight) => sign * scale * weight);
  const lp = new Builder();
  const x = (outcomes?.[0].coefficients ?? weights).map(() => lp.column(0));
  lp.constraints(problem);
  const y =
    outcomes?.map(({ coefficients }) => {
      const column = lp.column(0, -Infinity);
      lp.row([...coefficients.entries(), [column, -1]], "=", 0);
      return column;
    }) ?? x;
  const [a, b] = [0, 1].map(() => weights.map(() => lp.column(1, -Infinity)));
  y.forEach((value, i) =>
    weights.forEach((weight, k) =>
      lp.row(
        [
          [a[i], 1],
          [b[k], 1],
          [value, -weight],
        ],
        "<=",
        0,
      ),
    ),
  );
  const { value, proven } = lp.maximise(highs, seconds);
  return { value: (sign * value) / scale, proven };
};

/**
 * After Yager, for a maximum with positive weights and costs: y falls, and y[k] ≤ x[i] + M·z[i][k]
 * with at most n − k of the z set. M is the tightest that one row gives for the k-th largest. The z are
 * nested and Σ y = Σ x, without which HiGHS proves far less.
 */
export const yagerMilp: Baseline = (highs, problem, seconds) => {
  const n = problem.weights.length;
  const milp = new Builder();
  const x = problem.weights.map(() => milp.column(0));
  milp.constraints(problem);
  const y = problem.weights.map((weight) => milp.column(weight));
  milp.row([...x.map((j): Term => [j, 1]), ...y.map((j): Term => [j, -1])], "=", 0);
  let earlier: number[] = [];
  y.forEach((rank, k) => {
    const reaches = problem.constraints.map(
      ({ coefficients, limit }) =>
        limit /
        coefficients
          .toSorted((p, q) => p - q)
          .slice(0, k + 1)
          .reduce((p, q) => p + q),
    );
    const z = x.map(() => milp.column(0, 0, 1, true));
    x.forEach((value, i) =>
      milp.row(
        [
          [rank, 1],
          [value, -1],
          [z[i], -Math.min(...reaches)],
        ],
        "<=",
        0,
      ),
    );
    milp.row(
      z.map((flag): Term => [flag, 1]),
      "<=",
      n - 1 - k,
    );
    if (k > 0)
      milp.row(
        [
          [y[k - 1], 1],
          [rank, -1],
        ],
        ">=",
        0,
      );
    earlier.forEach((flag, i) =>
      milp.row(
        [
          [flag, 1],
          [z[i], -1],
        ],
        ">=",
        0,
      ),
    );
    earlier = z;
  });
  return milp.maximise(highs, seconds);
};

/** The LP that maximises the sum of the k worst, k·t − Σ d[i] with d[i] ≥ t − y[i], and keeps the k − 1 `sums` before it. */
function nextRankLp(problem: Problem, sums: readonly number[]): Builder {
  const { outcomes = [] } = problem;
  const lp = new Builder();
  outcomes[0].coefficients.forEach(() => lp.column(0));
  lp.constraints(problem);
  for (let count = 1; count <= sums.length + 1; count++) {
    const isLast = count > sums.length;
    const t = lp.column(isLast ? count : 0, -Infinity);
    const shortfalls = outcomes.map(({ coefficients, offset = 0 }): Term => {
      const d = lp.column(isLast ? -1 : 0);
      lp.row([...coefficients.entries(), [t, -1], [d, 1]], ">=", -offset);
      return [d, -1];
    });
    if (!isLast) lp.row([[t, count], ...shortfalls], ">=", sums[count - 1]);
  }
  return lp;
}

/**
 * Worst first by ordered outcomes (Ogryczak and Śliwiński): a fresh LP for each rank. Sums that are kept
 * exactly leave HiGHS no room, so they are eased until it can go on. The later ranks trade on that, so the
 * answer is the worst value alone.
 */
export const orderedOutcomesLps: Baseline = (highs, problem, seconds) => {
  let sums: number[] = [];
  let easing = 1e-11;
  let worst = NaN;
  while (sums.length < (problem.outcomes?.length ?? 0)) {
    const { value, proven } = nextRankLp(problem, sums).maximise(highs, seconds);
    if (sums.length === 0) worst = value;
    if (proven) sums.push(value * (1 - easing));
    else if ((easing *= 10) < 1e-4) sums = sums.map((sum) => sum * (1 - easing));
    else throw new Error(`The ordered-outcomes LP for rank ${sums.length + 1} was not solved.`);
  }
  return { value: worst, proven: true };
};
