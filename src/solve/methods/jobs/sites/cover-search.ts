/**
 * Local search for a cover, by weighting the towns. Each step brings in the site that best serves one
 * uncovered town, sends out the one that is missed least, and makes the towns still uncovered weigh more.
 */
import { xorshift } from "../../../../numeric/xorshift.ts";
import { sitesOfEach, type Reach } from "./reach.ts";

/** Returns a function that takes so many more steps, and gives a cover once it has one. */
export function seekCover(reach: Reach, count: number): (steps: number) => number[] | undefined {
  const { towns, townsOf } = reach;
  const sitesOf = sitesOfEach(reach);
  const random = xorshift();
  const weights = new Float64Array(sitesOf.length).fill(1);
  const covers = new Int32Array(sitesOf.length);
  /** The sum of a town's chosen sites, which names the site when there is one. */
  const coverers = new Int32Array(sitesOf.length);
  /** The weight that a site would newly cover or, if it is chosen, the weight that only it covers. */
  const scores = Float64Array.from(townsOf, (own) => own?.length ?? 0);
  const movedAt = new Float64Array(townsOf.length).fill(-Infinity);
  const chosen: number[] = [];
  let uncovered = [...towns];
  let now = 0;

  const move = (site: number, by: 1 | -1): void => {
    for (const i of townsOf[site]) {
      if (by < 0) coverers[i] -= site;
      const others = by > 0 ? covers[i]++ : --covers[i];
      if (others === 1) scores[coverers[i]] -= by * weights[i];
      if (others === 0) for (const j of sitesOf[i]) if (j !== site) scores[j] -= by * weights[i];
      if (others === 0 && by < 0) uncovered.push(i);
      if (by > 0) coverers[i] += site;
    }
    if (by > 0) uncovered = uncovered.filter((i) => covers[i] === 0);
    movedAt[site] = now;
  };
  /** The highest score times `side`; of equals, the one that has rested longest. */
  const pick = (sites: readonly number[], side: number): number => {
    let [found, most] = [sites[0], -Infinity];
    for (const j of sites) {
      const score = side * scores[j];
      if (now - movedAt[j] <= 1) continue;
      if (score > most || (score === most && movedAt[j] < movedAt[found]))
        [found, most] = [j, score];
    }
    return found;
  };

  return (steps) => {
    for (let step = 0; step < steps && uncovered.length > 0; step++, now++) {
      if (chosen.length === count) move(chosen.splice(chosen.indexOf(pick(chosen, -1)), 1)[0], -1);
      const site = pick(sitesOf[uncovered[Math.floor(random() * uncovered.length)]], 1);
      chosen.push(site);
      move(site, 1);
      for (const i of uncovered) {
        weights[i]++;
        for (const j of sitesOf[i]) scores[j]++;
      }
    }
    return uncovered.length === 0 ? chosen : undefined;
  };
}
