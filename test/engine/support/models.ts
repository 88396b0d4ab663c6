import { seeded } from "../../../bench/random.ts";

export const KINDS = [
  "comonotone",
  "convex",
  "any",
  "ranked",
  "outcomes",
  "convex-outcomes",
] as const;

const WHOLENESS = {
  never: ["none"],
  sometimes: ["none", "none", "none", "all", "some"],
  always: ["all", "all", "some"],
  all: ["all"],
};

/** Small whole-number data, so that ties and degenerate vertices are common and rounding is not. */
export function smallModel(seed: number, kind: string, settings = {}) {
  const { whole = "sometimes", most = 4, mostRanks = most } = settings;
  const { integer, pick, chance, list, shuffled } = seeded(seed);
  const sense = pick(["max", "min"] as const);
  const hasOutcomes = kind.endsWith("outcomes");
  const n = integer(kind === "ranked" ? 2 : 1, hasOutcomes ? most : mostRanks);
  const ranks = hasOutcomes ? integer(1, mostRanks) : n;
  const [lightest, least] = [pick([-4, 0, 1]), pick([-3, 0, 1])];
  const weights = list(ranks, () => integer(lightest, pick([2, 6])));
  if (kind.startsWith("convex")) weights.sort((a, b) => (sense === "max" ? a - b : b - a));

  const order = shuffled([...Array(n).keys()]);
  const along = (values: number[]) => order.map((position) => values[position]);
  const usual = sense === "max" ? "<=" : ">=";
  const constraints = list(integer(0, 4), () => {
    const relation = pick([usual, usual, usual, "<=", "<=", ">=", "="] as const);
    let coefficients = list(n, () => integer(least, 8));
    const ranked = (kind === "ranked" && chance(0.5)) || (kind === "comonotone" && chance(0.15));
    if (kind === "comonotone" && !ranked) {
      coefficients.sort((a, b) => (relation === "<=" ? a - b : b - a));
      coefficients =
        relation === "=" ? coefficients.map(() => coefficients[0]) : along(coefficients);
    }
    return { coefficients, relation, limit: integer(-2, relation === "<=" ? 40 : 15), ranked };
  });

  const drawn = pick(WHOLENESS[whole]);
  const wholeness = drawn === "some" && kind === "comonotone" ? "all" : drawn;
  const boxed = wholeness !== "none";
  const lowers = list(n, () => pick([0, 0, 0, 1, -2, boxed ? -1 : -Infinity]));
  const uppers = list(n, () =>
    pick(
      [1, 2, 3, boxed ? 2.5 : 7, boxed ? 3 : Infinity, boxed ? 4 : Infinity].slice(
        0,
        boxed && n > 5 ? 2 : 6,
      ),
    ),
  );
  const arranged = (values: number[]) =>
    kind === "comonotone" ? along(values.sort((a, b) => b - a || 0)) : values;
  const [lower, upper] = [arranged(lowers), arranged(uppers)];
  const variables = list(n, (j) => ({
    lower: Number.isFinite(lower[j]) ? lower[j] : null,
    upper: Number.isFinite(upper[j]) ? upper[j] : null,
    integer: wholeness === "all" || (wholeness === "some" && chance(0.4)),
  }));
  const outcomes = list(ranks, () => ({
    coefficients: list(n, () => integer(-4, 8)),
    offset: pick([0, 0, integer(-5, 5)]),
  }));
  return {
    sense,
    weights,
    constraints,
    ...((boxed || chance(0.6)) && { variables }),
    ...(hasOutcomes && { outcomes }),
  };
}

/** The same model in other units, and the factor by which its value changes. */
export function inOtherUnits(problem, seed: number) {
  const { integer, list } = seeded(seed);
  const factor = () => 10 ** integer(-9, 9);
  const n = (problem.outcomes?.[0].coefficients ?? problem.weights).length;
  const isWhole = (j: number) => problem.variables?.[j].integer;
  const amount = !problem.outcomes && problem.variables?.some((_, j) => isWhole(j)) ? 1 : factor();
  // Only outcomes let each variable have a unit of its own.
  const units = list(n, (j) => (!problem.outcomes ? amount : isWhole(j) ? 1 : factor()));
  const weight = factor();
  const scaled = (row: number[], by: number) => row.map((value, j) => (value * by) / units[j]);
  const rescaled = {
    sense: problem.sense,
    weights: problem.weights.map((value) => value * weight),
    constraints: problem.constraints.map((row) => {
      const by = factor();
      return { ...row, coefficients: scaled(row.coefficients, by), limit: row.limit * by };
    }),
    variables: problem.variables?.map((variable, j) => ({
      ...variable,
      lower: variable.lower && variable.lower * units[j],
      upper: variable.upper && variable.upper * units[j],
    })),
    outcomes: problem.outcomes?.map((row) => ({
      coefficients: scaled(row.coefficients, amount),
      offset: row.offset * amount,
    })),
  };
  return { problem: rescaled, factor: amount * weight };
}

/** A model whose numbers differ by many powers of two in ways that no change of units removes. */
export function lopsided(problem, seed: number, reach = 30) {
  const { integer, chance, pick, list } = seeded(seed);
  const factor = () => (chance(0.35) ? 2 ** integer(-reach, reach) : 1);
  const n = (problem.outcomes?.[0].coefficients ?? problem.weights).length;
  const columns = list(n, factor);
  const style = pick(["columns", "limits", "bounds"]);
  return {
    ...problem,
    constraints: problem.constraints.map((row) => ({
      ...row,
      coefficients: row.coefficients.map(
        (value, j) => value * (style === "columns" && !row.ranked ? columns[j] : 1),
      ),
      limit: row.limit * (style === "limits" ? factor() : 1),
    })),
    variables: problem.variables?.map((variable) => ({
      ...variable,
      upper: variable.upper ?? (style === "bounds" ? pick([1e6, 1e9, 1e15, 1e30]) : null),
    })),
  };
}

/** The ranked values raised by a large amount, under weights that add up to 0: the value is then a small difference. */
export function farFromZero(problem, shift: number) {
  const total = problem.weights.reduce((a, b) => a + b);
  const weights = problem.weights.map((weight) => weight * problem.weights.length - total);
  if (problem.outcomes)
    return {
      ...problem,
      weights,
      outcomes: problem.outcomes.map((row) => ({ ...row, offset: row.offset + shift })),
    };
  const moved = (bound) => (bound === null ? null : bound + shift);
  return {
    ...problem,
    weights,
    constraints: problem.constraints.map((row) => ({
      ...row,
      limit: row.limit + shift * row.coefficients.reduce((a, b) => a + b),
    })),
    variables: weights.map((_, j) => {
      const { lower = 0, upper = null, integer = false } = problem.variables?.[j] ?? {};
      return { lower: moved(lower), upper: moved(upper), integer };
    }),
  };
}
