import type { Steps } from "../../../run/clock.ts";
import type { SiteTable } from "./table.ts";

/** A covering problem: the towns and sites still in play, and the towns that each site reaches. */
export interface Reach {
  readonly towns: readonly number[];
  readonly sites: readonly number[];
  readonly townsOf: readonly (readonly number[])[];
}

export function reachWithin({ distances, nearest, sites }: SiteTable, radius: number): Reach {
  const townsOf = Array.from({ length: sites }, (): number[] => []);
  nearest.forEach((order, i) => {
    for (let k = 0; k < sites && distances[i][order[k]] <= radius; k++) townsOf[order[k]].push(i);
  });
  return { towns: [...distances.keys()], sites: [...townsOf.keys()], townsOf };
}

export function sitesOfEach({ towns, sites, townsOf }: Reach): number[][] {
  const sitesOf: number[][] = [];
  for (const i of towns) sitesOf[i] = [];
  for (const j of sites) for (const i of townsOf[j]) sitesOf[i].push(j);
  return sitesOf;
}

/** Those whose set has no other's inside it, or with `largest`, lies inside no other's. Of equal sets one stays. */
function extremes(
  owners: readonly number[],
  sets: readonly (readonly number[])[],
  universe: number,
  largest: boolean,
): number[] {
  const words = (universe + 31) >> 5;
  const bits = new Int32Array(owners.length * words);
  const kept: number[] = [];
  const bySize = [...owners].sort((a, b) => (largest ? -1 : 1) * (sets[a].length - sets[b].length));
  for (const owner of bySize) {
    const own = kept.length * words;
    bits.fill(0, own, own + words);
    for (const member of sets[owner]) bits[own + (member >> 5)] |= 1 << member;
    let isNested = false;
    for (let other = 0; other < own && !isNested; other += words) {
      const inner = largest ? own : other;
      const outer = largest ? other : own;
      let word = 0;
      while (word < words && (bits[inner + word] & ~bits[outer + word]) === 0) word++;
      isNested = word === words;
    }
    if (!isNested) kept.push(owner);
  }
  return kept;
}

/** Drops each town that is covered whenever another is, and each site that another can stand in for. */
export function* withoutDominated(given: Reach): Steps<Reach> {
  const [townCount, siteCount] = [given.towns.length, given.sites.length];
  for (let reach = given; ;) {
    const towns = extremes(reach.towns, sitesOfEach(reach), siteCount, false);
    const stays = new Uint8Array(townCount);
    for (const i of towns) stays[i] = 1;
    const townsOf: number[][] = [];
    for (const j of reach.sites) townsOf[j] = reach.townsOf[j].filter((i) => stays[i]);
    const sites = extremes(reach.sites, townsOf, townCount, true);
    if (sites.length === reach.sites.length) return { towns, sites, townsOf };
    reach = { towns, sites, townsOf };
    yield;
  }
}
