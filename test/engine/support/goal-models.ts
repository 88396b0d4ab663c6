import { seeded } from "../../../bench/random.ts";

const GOALS = [
  "total",
  "mean",
  "worst",
  "best",
  "worst 2",
  "best 2",
  "worst 30%",
  "best 25%",
  "cvar 75%",
  "var 75%",
  "var 50%",
  "median",
  "fair",
  "gini",
  "spread",
];

export const FEATURES = [
  "goal",
  "importance",
  "limit",
  "count",
  "worst first",
  "fair ties",
  "everything",
];

/** A small model with one of the features, or by chance any of them. */
export function goalModel(seed: number, feature: string, { whole = true } = {}) {
  const { integer, pick, chance, list } = seeded(seed);
  const has = (name: string) => feature === name || (feature === "everything" && chance(0.5));
  const n = integer(2, 4);
  const weighted = has("importance");
  const outcomes =
    weighted || chance(0.6)
      ? list(integer(2, 4), (i) => ({
          coefficients: list(n, () => (chance(0.4) ? 0 : integer(-3, 8))),
          offset: pick([0, 0, integer(-5, 5)]),
          ...(weighted && { importance: integer(i < 2 ? 1 : 0, 4) }),
        }))
      : undefined;
  const someWeights = () =>
    chance(0.2) ? list(outcomes?.length ?? n, () => integer(-2, 5)) : pick(GOALS);
  const counted = has("count");
  const wholeness = whole ? pick([0, 0, 0.5, 1]) : 0;
  const variables = list(n, () => {
    const isWhole = chance(wholeness);
    return {
      lower: pick([0, 0, 0, 0, -2, 1]),
      upper: isWhole || counted || chance(0.7) ? integer(2, 6) : null,
      integer: isWhole,
      ...(counted && chance(0.5) && { leastIfUsed: pick([1, 1.5, 2, 3]) }),
    };
  });
  const constraints = list(integer(0, 2), (i) => ({
    coefficients: list(n, () => integer(0, 6)),
    relation: i === 0 ? "<=" : pick([">=", ">=", "="]),
    limit: i === 0 ? integer(12, 35) : integer(2, 12),
  }));
  for (let limits = has("limit") ? integer(1, 2) : 0; limits > 0; limits--) {
    const relation = pick(["<=", "<=", ">=", ">=", "="]);
    constraints.push({
      weights: someWeights(),
      relation,
      limit: integer(0, relation === "<=" ? 14 : 6),
    });
  }
  if (counted) {
    const relation = pick(["<=", "<=", ">=", "="]);
    const isClear = ({ integer, leastIfUsed }) => relation === "<=" || integer || leastIfUsed;
    const coefficients = variables.map((variable) => (isClear(variable) ? pick([1, 1, 2, 0]) : 0));
    constraints.push({
      count: true,
      coefficients,
      relation,
      limit: integer(1, relation === "<=" ? 3 : 2),
    });
  }
  const weights = has("worst first") ? "worst first" : someWeights();
  return {
    problem: {
      sense: pick(["max", "min"]),
      weights,
      constraints,
      variables,
      ...(outcomes && { outcomes }),
    },
    options: has("fair ties") ? { ties: "fair" } : {},
  };
}
