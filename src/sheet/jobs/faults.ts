/** The engine's errors, pointed at a job's own arguments. */
import type { Suspect } from "../../model/errors.ts";
import { FormulaError } from "../formula-error.ts";
import type { Place } from "../types.ts";
import { describePlace } from "../wording.ts";
import { placeAt } from "./members.ts";
import type { Job } from "./types.ts";

/** The cells behind a part of the job's problem, such as its third outcome. */
export function placeInJob(job: Job, part: string, index?: number, member?: string): Place {
  const argument = { importance: "importance", offset: "start" }[member ?? ""];
  if (argument) return { argument };
  if (job.kind === "share" && part === "constraints") return { argument: "total" };
  if (job.kind === "share" && (member === "lower" || member === "upper"))
    return { argument: member };
  const isRanked = part === "outcomes" || job.kind === "share";
  if (isRanked && index !== undefined && job.ranked.along) return placeAt(job.ranked, index);
  return { argument: job.kind === "share" ? "gain" : "table" };
}

/** The engine's own advice is about constraints, which a job's author never wrote. */
export function unverifiedJob(job: Job, suspect?: Suspect): FormulaError {
  const place = placeInJob(job, suspect?.part ?? "outcomes", suspect?.index);
  const [least, most] = [suspect?.least, suspect?.most].map((size) => Number(size?.toPrecision(3)));
  const advice = suspect
    ? `The numbers that go with ${describePlace(place)} lie furthest apart, from ${least} to ${most}. Bring them closer, or round them.`
    : `Look for numbers of very different sizes, starting with ${describePlace(place)}.`;
  return new FormulaError("#N/A", `No answer could be verified. ${advice}`, [place]);
}
