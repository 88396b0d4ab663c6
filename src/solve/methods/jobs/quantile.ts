/**
 * The worst value, a value at risk or a median, by bisection on the level t: is there a better plan
 * that leaves no more than the allowed importance above t? For the worst value that is a covering problem.
 */
import { CANCELLED, ULPS } from "../../../numeric/tolerances.ts";
import type { Steps } from "../../run/clock.ts";
import type { Incumbent } from "./incumbent.ts";
import type { Quantile } from "./loss.ts";
import { countAbove, NO_COST, type Question, type Search } from "./question.ts";

/** For the plans whose last quantile is from `low` to `level`. The first of two is then held down as well. */
function questionAt(
  best: Incumbent,
  quantiles: readonly Quantile[],
  level: number,
  low = -Infinity,
): Question {
  const { mass, whole } = best.loss;
  const [last, first] = [...quantiles].reverse();
  const total = mass.reduce((sum, each) => sum + each);
  const higher = first ? (best.target / whole - last.share * low) / first.share : Infinity;
  const levels =
    higher < Infinity ? [level, Math.max(level, higher + ULPS * Math.abs(higher))] : [level];
  const most = last.above + (higher < Infinity ? first.above : 0) + 4 * CANCELLED * total;
  const cost = last.above === 0 ? { ...NO_COST, cap: level } : countAbove(...levels);
  return {
    ...best.asking(cost, () => (level <= best.target / whole ? most : -Infinity)),
    grain: total / mass.length,
    caps: last.above === 0 ? mass.map(() => level) : undefined,
    anyWillDo: !first && !best.amongTies,
  };
}

export function* lowerQuantile(
  search: Search,
  best: Incumbent,
  quantiles: readonly Quantile[],
): Steps<void> {
  const { levels } = search;
  const { whole } = best.loss;
  const top = (): number => levels.atMost(best.target / whole);
  if (best.amongTies) return void (yield* search.explore(questionAt(best, quantiles, top())));

  let low = Math.max(levels.lowest, levels.atMost(best.bound / whole));
  const refute = (level: number): void => {
    low = levels.above(level);
    best.raise(level >= top() ? Infinity : whole * low);
  };
  best.raise(whole * low);
  // Bounds alone go first, since they are quick, and the search that follows may never end.
  let high = top();
  for (let tries = 0; tries < 12 && !search.isSmall && low <= high && !best.proven; tries++) {
    const level = levels.atMost((low + high) / 2);
    const question = questionAt(best, quantiles, level, low);
    const { bound } = yield* search.relax(question);
    if (question.ceiling() > -Infinity && bound > question.ceiling()) refute(level);
    else if (level <= low) break;
    else high = level;
    high = Math.min(high, top());
  }
  for (let halve = true; !best.proven;) {
    if (low > top()) return best.raise(Infinity);
    // A pair's question is the sharper, the closer the level is to `low`.
    const part: number = quantiles.length > 1 && levels.isDiscrete ? 1 / 4 : halve ? 1 / 2 : 1;
    const level: number = part < 1 ? levels.atMost(low + part * (top() - low)) : top();
    const question = questionAt(best, quantiles, level, low);
    yield* search.explore(question);
    // After a failure the best plan is likely to be optimal, which one search at the top proves.
    halve = question.ceiling() === -Infinity;
    if (!halve) refute(level);
  }
}
