import type { Problem } from "../../src/model/problem.ts";
import { describeGoal } from "../../src/sheet/describe-goal.ts";
import type { Note, SheetModel } from "../../src/sheet/types.ts";
import { notesOn } from "../../src/sheet/write/notes.ts";
import { extent, formatNumber } from "../ui/numbers.ts";

export interface Slip extends Note {
  readonly intent: "info" | "warning";
}

const TOLERANCE = 1e-9;

const total = (weights: readonly number[]) => weights.reduce((sum, weight) => sum + weight, 0);
const largest = (weights: readonly number[]) => Math.max(...extent(weights).map(Math.abs));

/** Weights that cancel out, as Gini's do, measure spread and are no slip. */
function cancelOut(weights: readonly number[]): boolean {
  return Math.abs(total(weights)) < TOLERANCE * largest(weights);
}

/** What is allowed, but more often a mistake than meant. */
export function slips(model: SheetModel): Slip[] {
  const { problem } = model;
  const found = notesOn(model).map((note): Slip => ({ ...note, intent: "warning" }));
  if (typeof problem.weights === "string") return found;
  const sum = total(problem.weights);
  if (Math.abs(sum - 1) > TOLERANCE && !cancelOut(problem.weights)) {
    found.push({
      intent: "info",
      text: `The weights add up to ${formatNumber(sum, 10)}, not 1. They are used as typed.`,
      places: [{ argument: "weights" }],
    });
  }
  return found;
}

/** Whether the weights, with this sense, push the values together or apart; or what the goal means. */
export function leaning({ weights, sense }: Pick<Problem, "weights" | "sense">): string {
  if (typeof weights === "string") return `The goal is ${describeGoal(weights, sense)}.`;
  const noise = TOLERANCE * largest(weights);
  const rise = weights.some((weight, k) => k > 0 && weight > weights[k - 1] + noise);
  const fall = weights.some((weight, k) => k > 0 && weight < weights[k - 1] - noise);
  const spread = cancelOut(weights) ? " They add up to 0, so the value measures spread only." : "";
  if (rise === fall) {
    const reason = rise ? "both rise and fall with rank" : "are all equal";
    return `The weights ${reason}, so they favour neither evenness nor concentration.${spread}`;
  }
  const goal = sense === "max" ? "maximising" : "minimising";
  const favoured = rise === (sense === "max") ? "evenness" : "concentration";
  const stressed = rise ? "smallest" : "largest";
  return `The weights stress the ${stressed} values, so ${goal} favours ${favoured}.${spread}`;
}
