/** Picks the way to prove a goal, for any job whose search can minimise a total. */
import { HALF_DIGITS } from "../../../numeric/tolerances.ts";
import type { Steps } from "../../run/clock.ts";
import type { Run, Verdict } from "../../run/run.ts";
import { Bands } from "./bands.ts";
import { searchWithinEnvelope } from "./envelope.ts";
import type { Incumbent } from "./incumbent.ts";
import { branchOnProfile } from "./profile.ts";
import { lowerQuantile } from "./quantile.ts";
import { NO_COST, type Search } from "./question.ts";
import { levelByLevel } from "./worst-first.ts";

/** A method for one kind of model. Either part may decline, by returning undefined, after any amount of work. */
export interface JobMethod {
  solve(run: Run): Steps<Verdict | undefined>;
  /** Moves the run from its optimum to the fairest of the ties. */
  fairest(run: Run): Steps<"fairest" | undefined>;
}

/** The way to bound the loss by totals, if there is one. */
export function boundByTotals(
  search: Search,
  { loss }: Incumbent,
): ((bands: Bands) => Steps<void>) | undefined {
  if (!loss.isConvex)
    return loss.isMonotone && search.mostBends < Infinity ? searchWithinEnvelope : undefined;
  const vertices = loss.vertices();
  const slopes = vertices
    .slice(1)
    .map(({ mass, weight }, k) => (weight - vertices[k].weight) / (mass - vertices[k].mass));
  const bends = slopes.filter(
    (slope, k) => slopes[k - 1] - slope > HALF_DIGITS * Math.abs(slopes[0]),
  ).length;
  if (bends > search.mostBends) return loss.isMonotone ? searchWithinEnvelope : undefined;
  // A spread falls only where every value is above a level, which cannot be if the lowest is always reached.
  const reachable = slopes.slice(
    0,
    search.levels.reached === search.levels.lowest ? -1 : undefined,
  );
  return search.takesFallingCosts || reachable.every((slope) => slope >= 0)
    ? branchOnProfile
    : undefined;
}

/** Looks at every wanted plan, so that the incumbent ends as the optimum, or as the fairest of its ties. */
export function* exhaust(search: Search, best: Incumbent): Steps<void> {
  if (!best.proven) {
    const quantiles = best.loss.quantiles();
    const byTotals = !quantiles && !search.isSmall && boundByTotals(search, best);
    if (quantiles) yield* lowerQuantile(search, best, quantiles);
    else
      yield* byTotals
        ? byTotals(new Bands(search, best))
        : search.explore(best.asking(NO_COST, () => 1));
  }
  best.raise(best.proven ? best.bound : Infinity);
}

export const isWorst = ({ loss }: Incumbent): boolean => loss.quantiles()?.at(-1)?.above === 0;

/** `inLevels` says that every plan with a better worst value would be optimal too. */
export function* settleTies(
  search: Search,
  best: Incumbent,
  inLevels = isWorst(best),
): Steps<"fairest"> {
  if (!best.amongTies) best.turnToTies();
  yield* inLevels ? levelByLevel(search, best, isWorst(best) ? 1 : 0) : exhaust(search, best);
  return best.handOver();
}
