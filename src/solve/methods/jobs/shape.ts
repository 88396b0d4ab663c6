/** The parts by which a job is told from other models. */
import { tied } from "../../../numeric/numbers.ts";
import type { RankWeights } from "../../../owa/rank-weights.ts";
import { isLinear, type Linear, type Model, type ModelConstraint } from "../../form/model.ts";

export interface Ranking {
  readonly values: readonly Linear[];
  readonly weights: RankWeights;
}

/** The objective, if it is one OWA of linear outcomes and every constraint is a plain row. */
export function rankingOf({ objective, constraints, leastIfUsed }: Model): Ranking | undefined {
  const { linear, ranked, counted } = objective;
  if (leastIfUsed || counted || ranked.length !== 1 || linear.index.length > 0) return undefined;
  const { of, weights } = ranked[0];
  if (of === "variables" || !of.every(isLinear)) return undefined;
  if (!constraints.every(({ expression }) => isLinear(expression) && !expression.linear.constant))
    return undefined;
  return { values: of.map((each) => each.linear), weights };
}

/** The variables that have a coefficient, and those coefficients. */
export function termsOf({ index, value }: Linear): { members: number[]; factors: number[] } {
  const [members, factors]: number[][] = [[], []];
  for (let k = 0; k < index.length; k++) {
    if (value[k] === 0) continue;
    members.push(index[k]);
    factors.push(value[k]);
  }
  return { members, factors };
}

/** lower ≤ the sum of these variables ≤ upper. */
export interface Tally {
  readonly members: number[];
  readonly lower: number;
  readonly upper: number;
}

export function tallyOf({ expression, lower, upper }: ModelConstraint): Tally | undefined {
  const { members, factors } = termsOf(expression.linear);
  if (members.length === 0 || factors.some((factor) => factor !== 1)) return undefined;
  const whole = (limit: number): number =>
    tied(limit, Math.round(limit)) ? Math.round(limit) : limit;
  return { members, lower: whole(lower), upper: whole(upper) };
}
