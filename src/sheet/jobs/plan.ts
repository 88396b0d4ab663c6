/** An allocation in a job's own terms, for its cell, its report and the pane. */
import { importancesOf, type Problem, type SparseCoefficients } from "../../model/problem.ts";
import type { Result } from "../../model/result.ts";
import { span } from "../cells/grid.ts";
import type { Place } from "../types.ts";
import { capitalised, headcount, nameAt, placeAt } from "./members.ts";
import type { Assign, Job, Members, Share, Sites } from "./types.ts";

export type Solution = Required<Pick<Result, "allocation" | "outcomes">>;

/** A row for each recipient, person or chosen site. */
export interface Plan {
  readonly title: string;
  readonly headings: readonly string[];
  /** The items or towns that the rows hold. */
  readonly held?: Members;
  readonly rows: readonly PlanRow[];
}

export interface PlanRow {
  readonly name: string;
  readonly place: Place;
  /** One for each heading. Undefined where a row has none. */
  readonly figures: readonly (number | undefined)[];
  readonly holds?: readonly number[];
}

/** Each item's person. The variables go item by item, and one of each item's is 1. */
export function ownersOf({ outcomes = [] }: Problem, allocation: readonly number[]): number[] {
  const personOf = new Int32Array(allocation.length);
  outcomes.forEach(({ coefficients }, person) => {
    for (const pair of (coefficients as SparseCoefficients).indices) personOf[pair] = person;
  });
  return Array.from(personOf.filter((_, pair) => allocation[pair] > 0.5));
}

/** For each of `count` holders, the indexes at which `holders` names it. */
function holdings(holders: readonly number[], count: number): number[][] {
  const held = span(0, count).map((): number[] => []);
  holders.forEach((holder, index) => held[holder].push(index));
  return held;
}

function rowOf(members: Members, index: number): Pick<PlanRow, "name" | "place"> {
  return { name: nameAt(members, index), place: placeAt(members, index) };
}

function sharePlan({ ranked }: Share, problem: Problem, { allocation, outcomes }: Solution): Plan {
  const importances = importancesOf(problem);
  return {
    title: "Recipient",
    headings: ["Amount", "Outcome", ...(importances ? ["Importance"] : [])],
    rows: allocation.map((amount, i) => ({
      ...rowOf(ranked, i),
      figures: [amount, outcomes[i], ...(importances ? [importances[i]] : [])],
    })),
  };
}

function assignPlan({ ranked, items }: Assign, problem: Problem, solution: Solution): Plan {
  const held = holdings(ownersOf(problem, solution.allocation), ranked.count);
  return {
    title: capitalised(ranked.noun),
    headings: ["Outcome", "Count"],
    held: items,
    rows: held.map((holds, p) => ({
      ...rowOf(ranked, p),
      figures: [solution.outcomes[p], holds.length],
      holds,
    })),
  };
}

/** A town that two chosen sites serve equally well goes to the first. */
function sitesPlan({ ranked, sites }: Sites, problem: Problem, solution: Solution): Plan {
  const { allocation, outcomes } = solution;
  const sign = problem.sense === "max" ? 1 : -1;
  const chosen = [...allocation.keys()].filter((j) => allocation[j] > 0.5);
  const servers = (problem.outcomes ?? []).map(({ coefficients }) => {
    const row = coefficients as readonly number[];
    return chosen.reduce((best, j) => (sign * row[j] > sign * row[best] ? j : best));
  });
  const held = holdings(servers, sites.count);
  const worstOf = (towns: readonly number[]): number | undefined =>
    towns.map((i) => outcomes[i]).sort((a, b) => sign * (a - b))[0];
  return {
    title: "Site",
    headings: ["Worst", "Count"],
    held: ranked,
    rows: chosen.map((j) => ({
      ...rowOf(sites, j),
      figures: [worstOf(held[j]), held[j].length],
      holds: held[j],
    })),
  };
}

export function planOf(job: Job, problem: Problem, solution: Solution): Plan {
  if (job.kind === "share") return sharePlan(job, problem, solution);
  if (job.kind === "assign") return assignPlan(job, problem, solution);
  return sitesPlan(job, problem, solution);
}

/** Such as "15 items, 4 people". */
export function describeJob(job: Job, { choose }: Problem): string {
  const ranked = headcount(job.ranked);
  if (job.kind === "share") return ranked;
  if (job.kind === "assign") return `${headcount(job.items)}, ${ranked}`;
  return `${choose} of ${headcount(job.sites)}, ${ranked}`;
}
