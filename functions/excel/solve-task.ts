import { DEFAULT_SETTINGS, type Problem, type SolveSettings } from "../../src/model/problem.ts";
import { validateOptions, validateProblem } from "../../src/model/validate.ts";
import type { SolveTask } from "./protocol.ts";

/** Leaves out what cannot change the answer, so that renaming a row does not repeat a solve. */
export async function toSolveTask(problem: Problem, given: SolveSettings): Promise<SolveTask> {
  const settings = {
    timeLimit: given.timeLimit ?? DEFAULT_SETTINGS.timeLimit,
    gap: given.gap ?? DEFAULT_SETTINGS.gap,
    method: given.method ?? DEFAULT_SETTINGS.method,
    ties: given.ties ?? DEFAULT_SETTINGS.ties,
  };
  // JSON would turn a bound of NaN into null, which means no bound.
  validateProblem(problem);
  validateOptions(settings);
  const text = JSON.stringify({
    sense: problem.sense,
    weights: problem.weights,
    constraints: problem.constraints.map(unnamed),
    variables: problem.variables?.map(unnamed),
    outcomes: problem.outcomes?.map(unnamed),
    choose: problem.choose,
  });
  const key = await digest(`${Object.values(settings).join(" ")} ${text}`);
  return { kind: "solve", key, problem: text, settings };
}

function unnamed<T extends { readonly name?: string }>(part: T): T {
  return { ...part, name: undefined };
}

/** A page served over plain HTTP from another machine has no SHA-256; the text is then its own key. */
async function digest(text: string): Promise<string> {
  if (!crypto.subtle) return text;
  const hash = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return String.fromCharCode(...new Uint8Array(hash));
}
