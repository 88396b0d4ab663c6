/**
 * Goals, importances, limits on an OWA, counts and least amounts by brute force. Within one ranking
 * and one choice of the variables that are used, the problem is linear, and goes to the exact solver.
 */
import { boundsOf, bruteForce, permutations } from "./brute-force.ts";

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

/** The weight of each single unit of importance, from the largest value down, straight from the goal's words. */
export function unitWeights(weights, sense: string, total: number): number[] {
  const units = [...Array(total).keys()];
  const overlap = (k: number, from: number, to: number) =>
    Math.max(0, Math.min(k + 1, to) - Math.max(k, from));
  if (typeof weights !== "string") {
    const width = total / weights.length;
    return units.map((k) =>
      sum(weights.map((w, r) => (w * overlap(k, r * width, (r + 1) * width)) / width)),
    );
  }
  const [word, amount = "1"] = weights.replace(" first", "").split(" ");
  const stated = amount.endsWith("%") ? (parseFloat(amount) * total) / 100 : Number(amount);
  const length = word === "cvar" ? total - stated : stated;
  const fromBest = (each: (k: number) => number) =>
    units.map((k) => each(sense === "max" ? k : total - 1 - k));
  const worst = () => fromBest((k) => overlap(k, total - length, total) / length);
  return {
    total: () => units.map(() => 1),
    mean: () => units.map(() => 1 / total),
    worst,
    cvar: worst,
    best: () => fromBest((k) => overlap(k, 0, length) / length),
    var: () => fromBest((k) => Number(k === Math.ceil(length) - 1)),
    median: () => units.map((k) => overlap(k, (total - 1) / 2, (total + 1) / 2)),
    fair: () => fromBest((k) => (2 * k + 1) / total ** 2),
    gini: () => units.map((k) => (total - 1 - 2 * k) / total ** 2),
    spread: () => units.map((k) => Number(k === 0) - Number(k === total - 1)),
  }[word]();
}

export function dense(coefficients, n: number): number[] {
  if (!coefficients.indices) return coefficients;
  return Array.from(
    { length: n },
    (_, j) => coefficients.values[coefficients.indices.indexOf(j)] ?? 0,
  );
}

/** The ranked values as rows, with whole importances above 0. */
export function valuesOf(problem) {
  const n = problem.variables.length;
  const rows =
    problem.outcomes ??
    problem.variables.map((_, j) => ({ coefficients: { indices: [j], values: [1] } }));
  return rows
    .map(({ coefficients, offset = 0, importance = 1 }) => ({
      coefficients: dense(coefficients, n),
      offset,
      importance,
    }))
    .filter(({ importance }) => importance > 0);
}

const blend = (rows, factors: number[]) => ({
  coefficients: rows[0].coefficients.map((_, j) =>
    sum(rows.map((row, k) => factors[k] * row.coefficients[j])),
  ),
  offset: sum(rows.map((row, k) => factors[k] * row.offset)),
});

/** `scale` times the OWA of values that fall in the order given. The scale makes every weight whole. */
function owaRow(weights, sense: string, sorted) {
  const total = sum(sorted.map(({ importance }) => importance));
  const scale = 6 * total ** 2;
  const units = unitWeights(weights, sense, total);
  const factors = sorted.map(({ importance }) =>
    Math.round(scale * sum(units.splice(0, importance))),
  );
  return { ...blend(sorted, factors), scale };
}

/** Each way to choose which of the counted variables, and of those with a least amount, are used. */
function* usages(problem, j = 0, variables = []) {
  const n = problem.variables.length;
  if (j === n) return yield variables;
  const { lower, upper, integer } = boundsOf({
    weights: problem.variables,
    variables: problem.variables,
  })[j];
  const least = problem.variables[j].leastIfUsed ?? 0;
  const counted = problem.constraints.some((row) => row.count && dense(row.coefficients, n)[j] > 0);
  const step = least || Number(integer);
  const choices =
    !least && !counted
      ? [[lower, upper, 0]]
      : [
          [Math.max(lower, 0), Math.min(upper, 0), 0],
          [Math.max(lower, step), upper, 1],
          ...(least ? [] : [[lower, Math.min(upper, -step), 1]]),
        ];
  for (const [from, to, used] of choices.filter(([from, to]) => from <= to))
    yield* usages(problem, j + 1, [...variables, { lower: from, upper: to, integer, used }]);
}

const bounded = ({ coefficients, offset }, relation: string, limit: number) => ({
  coefficients,
  relation,
  limit: limit - offset,
});

/** The linear pieces of the problem, each with its values from the largest down. */
function* pieces(problem) {
  const n = problem.variables.length;
  const values = valuesOf(problem);
  for (const variables of usages(problem)) {
    const counts = problem.constraints.filter(({ count }) => count);
    const holds = counts.every(({ coefficients, relation, limit }) => {
      const used = sum(dense(coefficients, n).map((value, j) => value * variables[j].used));
      return (relation === ">=" || used <= limit) && (relation === "<=" || used >= limit);
    });
    for (const order of holds ? permutations([...values.keys()]) : []) {
      const sorted = order.map((i) => values[i]);
      const falling = sorted
        .slice(1)
        .map((low, k) => bounded(blend([sorted[k], low], [1, -1]), ">=", 0));
      const rows = problem.constraints.flatMap(
        ({ coefficients, weights, relation, limit, count }) => {
          if (!weights)
            return count ? [] : { coefficients: dense(coefficients, n), relation, limit };
          const row = owaRow(
            weights,
            { "<=": "min", ">=": "max", "=": problem.sense }[relation],
            sorted,
          );
          return bounded(row, relation, row.scale * limit);
        },
      );
      yield { variables, sorted, constraints: [...rows, ...falling] };
    }
  }
}

/** The true status and value; if `fairest`, also the values from the worst to the best, best worst first. */
export function goalReference(problem, fairest = false) {
  const { sense } = problem;
  const sign = sense === "max" ? 1 : -1;
  let open = [...pieces(problem)];
  /** Optimises over the pieces that are left, and keeps each at that level. */
  const optimise = (rowOf) => {
    const found = open.map((piece) => {
      const { scale = 1, ...row } = rowOf(piece.sorted);
      const { status, value } = bruteForce({ ...piece, sense, weights: [1], outcomes: [row] });
      const worth = { optimal: (sign * value) / scale, infeasible: -Infinity, unbounded: Infinity }[
        status
      ];
      const floor = bounded(row, sign > 0 ? ">=" : "<=", value - sign * 2 ** -36 * scale);
      return { worth, piece: { ...piece, constraints: [...piece.constraints, floor] } };
    });
    const best = Math.max(...found.map(({ worth }) => worth));
    open = found.filter(({ worth }) => worth > best - 1e-8).map(({ piece }) => piece);
    return best;
  };
  const best = optimise((sorted) => owaRow(problem.weights, sense, sorted));
  if (best === -Infinity) return { status: "infeasible" };
  const levels = [];
  for (let k = 0, last = best; last < Infinity && fairest && k < valuesOf(problem).length; k++)
    levels.push((last = optimise((sorted) => sorted.at(sign > 0 ? -1 - k : k))));
  if (best === Infinity || levels.includes(Infinity)) return { status: "unbounded" };
  return { status: "optimal", value: sign * best, levels: levels.map((level) => sign * level) };
}

/** The goal's value at an allocation, if that breaks nothing by more than rounding. */
export function worthOf(problem, allocation: number[]) {
  const variables = problem.variables.map((variable, j) => {
    const x = allocation[j];
    const slip = x === 0 || variable.integer ? 0 : 2 ** -30 * Math.abs(x);
    const { lower, upper } = boundsOf({ weights: [0], variables: [variable] })[0];
    return { ...variable, lower: Math.max(lower, x - slip), upper: Math.min(upper, x + slip) };
  });
  return goalReference({ ...problem, variables }).value;
}
