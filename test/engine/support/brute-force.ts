import { maximiseExactly, ratio, toIntegers } from "./exact-lp.ts";

export function* permutations(items: number[]): Generator<number[]> {
  if (items.length <= 1) return yield items;
  for (const first of items) {
    for (const rest of permutations(items.filter((item) => item !== first))) yield [first, ...rest];
  }
}

export function boundsOf(problem) {
  const n = (problem.outcomes?.[0].coefficients ?? problem.weights).length;
  return Array.from({ length: n }, (_, j) => {
    const { lower = 0, upper = null, integer = false } = problem.variables?.[j] ?? {};
    return { lower: lower ?? -Infinity, upper: upper ?? Infinity, integer };
  });
}

/** The reference gave up: its branch and bound took too many nodes. */
export class TooHard extends Error {}

const SIDES = { "<=": [1], ">=": [-1], "=": [1, -1] };
const MOST_POINTS = 400_000;
const MOST_NODES = 600;

const dot = (a: bigint[], b: bigint[]) => b.reduce((sum, value, j) => sum + value * a[j], 0n);
const falling = (a: bigint, b: bigint) => (a < b ? 1 : a > b ? -1 : 0);
const floorOf = (top: bigint, bottom: bigint) =>
  (top - (((top % bottom) + bottom) % bottom)) / bottom;

/** The problem in integers: rows of `terms · x ≤ limit`, and a maximum that is 2^shift times too large. */
function inIntegers(problem) {
  const bounds = boundsOf(problem);
  const n = bounds.length;
  const unit = (j: number) => bounds.map((_, k) => Number(j === k));
  const atMost = (coefficients: number[], side: number, limit: number, ranked = false) => {
    const { integers } = toIntegers([...coefficients, limit].map((value) => side * value));
    return { terms: integers.slice(0, n), limit: integers[n], ranked };
  };
  const rows = problem.constraints.flatMap(({ coefficients, relation, limit, ranked }) =>
    SIDES[relation].map((side) => atMost(coefficients, side, limit, ranked)),
  );
  const boundRows = bounds.flatMap(({ lower, upper }, j) => [
    ...(lower > -Infinity && lower !== 0 ? [atMost(unit(j), -1, lower)] : []),
    ...(upper < Infinity ? [atMost(unit(j), 1, upper)] : []),
  ]);
  const flat = toIntegers(
    problem.weights.flatMap((_, i) => [
      ...(problem.outcomes?.[i].coefficients ?? unit(i)),
      problem.outcomes?.[i].offset ?? 0,
    ]),
  );
  const outcomes = problem.weights.map((_, i) =>
    flat.integers.slice(i * (n + 1), (i + 1) * (n + 1)),
  );
  const sign = problem.sense === "max" ? 1 : -1;
  const weights = toIntegers(problem.weights.map((weight) => sign * weight));
  const shift = flat.shift + weights.shift;
  return { bounds, rows, boundRows, outcomes, weights: weights.integers, sign, shift };
}

/** Every point of a box of whole numbers. */
function enumerate({ bounds, rows, outcomes, weights }) {
  const x = bounds.map(() => 0n);
  let best: bigint | undefined;
  const visit = (j: number) => {
    if (j < x.length) {
      for (let value = Math.ceil(bounds[j].lower); value <= bounds[j].upper; value++) {
        x[j] = BigInt(value);
        visit(j + 1);
      }
    } else if (
      rows.every(
        ({ terms, limit, ranked }) => dot(terms, ranked ? x.toSorted(falling) : x) <= limit,
      )
    ) {
      const value = dot(weights, outcomes.map((row) => dot(row, x) + row[x.length]).sort(falling));
      if (best === undefined || value > best) best = value;
    }
  };
  visit(0);
  return best === undefined ? "infeasible" : { value: best, denominator: 1n };
}

/** The LP of one ranking, with more rows. A variable that may be negative is a difference of two. */
function solveRanking({ bounds, rows, boundRows, outcomes, weights }, order: number[], more) {
  const n = bounds.length;
  const signed = [...bounds.keys()].filter((j) => bounds[j].lower < 0);
  const split = (terms: bigint[]) => [...terms.slice(0, n), ...signed.map((j) => -terms[j])];
  const sorted = order.map((i) => outcomes[i]);
  const inOrder = sorted.slice(1).map((row, k) => ({
    terms: row.map((term, j) => term - sorted[k][j]),
    limit: sorted[k][n] - row[n],
  }));
  const total = sorted[0].map((_, j) =>
    dot(
      weights,
      sorted.map((row) => row[j]),
    ),
  );
  const best = maximiseExactly({
    cost: split(total),
    rows: [...rows, ...boundRows, ...inOrder, ...more].map(({ terms, limit, ranked }) => ({
      coefficients: split(ranked ? bounds.map((_, j) => terms[order.indexOf(j)]) : terms),
      limit,
    })),
  });
  if (typeof best === "string") return best;
  const point = best.point.slice(0, n);
  signed.forEach((j, k) => (point[j] -= best.point[n + k]));
  return { value: best.value + total[n] * best.denominator, point, denominator: best.denominator };
}

/** Branch and bound on exact LPs, the best bound first, from one root for each ranking. */
function branchAndBound(model) {
  const { bounds, weights } = model;
  const allWhole = bounds.every(({ integer }) => integer);
  const open = [];
  let unbounded = false;
  const add = (order: number[], more) => {
    const node = solveRanking(model, order, more);
    if (node === "unbounded") unbounded = true;
    if (typeof node === "string") return;
    const { value, denominator } = node;
    const bound = allWhole ? { value: floorOf(value, denominator), denominator: 1n } : node;
    open.push({ ...node, bound, order, more });
  };
  for (const order of permutations([...weights.keys()])) add(order, []);
  if (unbounded) {
    const level = { ...model, weights: weights.map(() => 0n) };
    const whole = bounds.some(({ integer }) => integer);
    if (whole && model.rows.some(({ ranked }) => ranked)) throw new TooHard();
    return whole && branchAndBound(level) === "infeasible" ? "infeasible" : "unbounded";
  }
  const lead = ({ bound: a }, { bound: b }) => a.value * b.denominator - b.value * a.denominator;
  for (let nodes = 0; open.length > 0; nodes++) {
    if (nodes > MOST_NODES) throw new TooHard();
    const top = open.reduce((a, b) => (lead(b, a) >= 0n ? b : a));
    open.splice(open.indexOf(top), 1);
    const { point, denominator, order, more } = top;
    const fractional = [...bounds.keys()].filter(
      (j) => bounds[j].integer && point[j] % denominator,
    );
    if (fractional.length === 0) return top;
    const j = fractional[nodes % fractional.length];
    const floor = floorOf(point[j], denominator);
    for (const [side, limit] of [
      [-1n, -floor - 1n],
      [1n, floor],
    ]) {
      const others = more.filter((row) => row.terms[j] !== side);
      add(order, [...others, { terms: bounds.map((_, k) => (k === j ? side : 0n)), limit }]);
    }
  }
  return "infeasible";
}

/** The true answer, in exact arithmetic: by enumeration, or else by exact LPs for each ranking. */
export function bruteForce(problem): { status: string; value?: number } {
  const model = inIntegers(problem);
  const points = model.bounds.reduce(
    (count, { lower, upper, integer }) => count * (integer ? upper - lower + 1 : Infinity),
    1,
  );
  const best = points <= MOST_POINTS ? enumerate(model) : branchAndBound(model);
  if (typeof best === "string") return { status: best };
  const value = model.sign * ratio(best.value, best.denominator) * 2 ** -model.shift;
  return { status: "optimal", value };
}
