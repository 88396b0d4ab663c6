/** Seeded models whose numbers strain a solver's tolerances. All their data are exact in doubles. */
import { seeded } from "../../../bench/random.ts";
import { farFromZero, inOtherUnits, KINDS, lopsided, smallModel } from "./models.ts";

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

function someWeights({ integer, list, pick }, n: number, sense: string) {
  const towardsWorst = (weights: number[]) => (sense === "max" ? weights : weights.reverse());
  const uneven = sense === "max" ? -1 : 1;
  return pick([
    () => towardsWorst(list(n, (k) => Number(k === n - 1))),
    () => towardsWorst(list(n, (k) => 2 * k + 1)),
    () => list(n, (k) => uneven * (Number(k === 0) - Number(k === n - 1))),
    () => list(n, (k) => uneven * (n - 1 - 2 * k)),
    () => list(n, () => integer(-3, 7)),
    () => list(n, () => integer(0, 7)),
  ])();
}

/** Whole amounts of up to 1e12 under a budget or two, each with a wide range. */
function budget(seed: number) {
  const random = seeded(seed);
  const { integer, list, pick, chance, uniform } = random;
  const n = pick([2, 3, 3, 3, 4, 4, 5]);
  const scale = 10 ** integer(2, 11);
  const round = chance(0.5);
  const amount = (least: number, most: number) =>
    round ? scale * integer(least, most) : Math.floor(scale * uniform(least, most));
  const variables = list(n, () => {
    const lower = chance(0.3) ? 0 : amount(0, 4);
    return { lower, upper: chance(0.15) ? null : lower + amount(1, 6), integer: true };
  });
  const constraints = list(pick([1, 1, 2]), (i) => {
    const coefficients = list(n, i === 0 && chance(0.6) ? () => 1 : () => integer(1, 9));
    const used = variables.map(({ lower }, j) => coefficients[j] * (lower + amount(0, 3)));
    const relation = pick(i === 0 ? ["=", "<="] : ["<=", ">="]);
    return { coefficients, relation, limit: sum(used) + integer(0, 2) };
  });
  const sense = pick(["max", "min"]);
  const outcomes = chance(0.3)
    ? list(n, (i) => ({
        coefficients: list(n, (j) => (i === j ? integer(1, 5) : 0)),
        offset: amount(0, 3),
      }))
    : undefined;
  return { sense, weights: someWeights(random, n, sense), constraints, variables, outcomes };
}

/** Rows that mix single digits with numbers up to 1e10, and limits that only just hold or fail. */
function wideRows(seed: number, wholeShare: number, digits = [4, 9]) {
  const random = seeded(seed);
  const { integer, list, pick, chance } = random;
  const n = wholeShare === 1 ? integer(2, 7) : integer(2, 5);
  const variables = list(n, () => ({
    lower: pick([0, 0, -1]),
    upper: integer(1, n > 5 ? 2 : 4),
    integer: chance(wholeShare),
  }));
  const point = variables.map(({ lower, upper }) => integer(lower, upper));
  const huge = () => pick([1, 1, 2, 3, 10, -1]) * 10 ** integer(...digits) + integer(-3, 3);
  const constraints = list(integer(1, 3), () => {
    const coefficients = list(n, () => (chance(0.4) ? huge() : integer(-3, 8)));
    const relation = pick(["<=", "<=", ">=", ">=", "="]);
    const miss = relation === "=" && chance(0.8) ? 0 : integer(-6, 6);
    return { coefficients, relation, limit: sum(point.map((x, j) => x * coefficients[j])) + miss };
  });
  const sense = pick(["max", "min"]);
  const outcomes =
    chance(0.3) || (n > 4 && wholeShare < 1)
      ? list(integer(1, 3), () => ({ coefficients: list(n, () => integer(-4, 8)), offset: 0 }))
      : undefined;
  const weights = someWeights(random, outcomes?.length ?? n, sense);
  return { sense, weights, constraints, variables, outcomes };
}

/** Amounts that need a switch, or jobs that may not overlap, with a big-M of up to 1e15. */
function bigM(seed: number) {
  const random = seeded(seed);
  const { integer, list, pick, chance } = random;
  const n = integer(2, 3);
  const M = 10 ** integer(3, 15);
  const pairs = [
    [0, 1],
    [0, 2],
    [1, 2],
  ].slice(0, n === 2 ? 1 : 3);
  const scheduling = chance(0.5);
  const switches = scheduling ? pairs.length : n;
  const row = (terms: Record<number, number>, relation: string, limit: number) => ({
    coefficients: list(n + switches, (j) => terms[j] ?? 0),
    relation,
    limit,
  });
  const lengths = list(n, () => integer(1, 9));
  const constraints = scheduling
    ? pairs.flatMap(([a, b], k) => [
        row({ [a]: 1, [b]: -1, [n + k]: M }, "<=", M - lengths[a]),
        row({ [a]: -1, [b]: 1, [n + k]: -M }, "<=", -lengths[b]),
      ])
    : [
        row(
          list(2 * n, () => integer(1, 9)),
          pick(["<=", "<=", "="]),
          integer(10, 60),
        ),
        ...list(n, (j) => row({ [j]: 1, [n + j]: -M }, "<=", 0)),
        row(
          list(2 * n, (j) => Number(j >= n)),
          "<=",
          integer(1, n),
        ),
      ];
  const whole = chance(0.3);
  const variables = list(n + switches, (j) =>
    j < n
      ? { upper: chance(0.3) ? integer(5, 30) : null, integer: whole }
      : { upper: 1, integer: true },
  );
  const outcomes = list(n, (i) => ({
    coefficients: list(n + switches, (j) => Number(i === j)),
    offset: lengths[i],
  }));
  const weights = list(n, () => integer(0, 4));
  return { sense: scheduling ? "min" : "max", weights, constraints, variables, outcomes };
}

const anyKind = (seed: number, settings = {}) => smallModel(seed, KINDS[seed % 6], settings);
const whole = (seed: number) => anyKind(seed, { whole: "always" });

/** Up to 1e12 is added to every outcome, or to some. `constant` is what that adds to the value. */
function withConstant(seed: number) {
  const { integer, chance, pick } = seeded(-seed);
  const original = smallModel(seed, pick(["outcomes", "convex-outcomes"]), {
    most: 5,
    mostRanks: 4,
  });
  const added = pick([1, -1]) * 10 ** integer(6, 12);
  const raised =
    original.variables?.every(({ lower, upper }) => lower !== null && upper !== null) && chance(0.5)
      ? integer(1, original.weights.length)
      : original.weights.length;
  const outcomes = original.outcomes.map((row, i) => ({
    ...row,
    offset: row.offset + (i < raised ? added : 0),
  }));
  const ranks = added > 0 ? original.weights.slice(0, raised) : original.weights.slice(-raised);
  return { problem: { ...original, outcomes }, constant: added * sum(ranks) };
}

/** Every variable is raised by up to 1e12, under weights that do not cancel it. */
function onFloors(seed: number) {
  const original = smallModel(seed, KINDS[seed % 4], { whole: "always", most: 5, mostRanks: 4 });
  const shift = 10 ** seeded(-seed).integer(6, 12);
  const problem = { ...farFromZero(original, shift), weights: original.weights };
  return { problem, constant: shift * sum(original.weights) };
}

/** The answer of a model in decimals is that of the same model in whole numbers. */
function inDecimals(problem, seed: number) {
  const { pick } = seeded(-seed);
  const constraints = problem.constraints.map((row) => {
    const by = pick([10, 100, 1e6]);
    return { ...row, coefficients: row.coefficients.map((a) => a / by), limit: row.limit / by };
  });
  return { problem: { ...problem, constraints }, exact: problem };
}

function rescaled(exact, seed: number) {
  return { ...inOtherUnits(exact, seed), exact };
}

/**
 * Each makes `problem`. Its true value is that of `exact`, if given, times `factor`. Of that value,
 * `constant` is beyond the allocation's reach.
 */
export const FAMILIES = {
  small: (seed) => ({ problem: anyKind(seed) }),
  "up to eight whole numbers": (seed) => ({ problem: anyKind(seed, { whole: "all", most: 8 }) }),
  "up to eight variables": (seed) => ({
    problem: smallModel(seed, KINDS[4 + (seed % 2)], { most: 8, mostRanks: 4 }),
  }),
  "other units": (seed) => rescaled(anyKind(seed), seed),
  lopsided: (seed) => ({ problem: lopsided(anyKind(seed), seed, 16) }),
  budgets: (seed) => ({ problem: budget(seed) }),
  "wide rows": (seed) => ({ problem: wideRows(seed, 1) }),
  "wide rows, partly whole": (seed) => ({ problem: wideRows(seed, 0.6) }),
  "wide rows, continuous": (seed) => ({ problem: wideRows(seed, 0) }),
  "wide rows in decimals": (seed) => inDecimals(wideRows(seed, 1), seed),
  "big-M": (seed) => ({ problem: bigM(seed) }),
  "far from zero": (seed) => ({
    problem: farFromZero(whole(seed), 10 ** seeded(-seed).integer(6, 12)),
  }),
  "on floors": onFloors,
  "with a constant": withConstant,
};
