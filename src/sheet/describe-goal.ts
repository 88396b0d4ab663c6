/** What a goal means, in plain words. */
import { readGoal, type Goal } from "../model/goals.ts";
import type { Problem, Sense, SolveSettings } from "../model/problem.ts";

/** Whether it means the same in a maximum as in a minimum. */
export function isSameEitherWay({ word }: Goal): boolean {
  return !["worst", "best", "var", "fair"].includes(word);
}

/** Such as "the mean of the lowest 5%". */
export function describeGoal(text: string, sense: Sense): string {
  const { word, count, percent, inTurn } = readGoal("weights", text);
  const [worst, best] = sense === "max" ? ["lowest", "highest"] : ["highest", "lowest"];
  switch (word) {
    case "total":
      return "the sum";
    case "mean":
    case "median":
      return `the ${word}`;
    case "var":
      return `the ${best} value that at least ${percent}% equal or beat`;
    case "fair":
      return `a mean in which ${sense === "max" ? "lower" : "higher"} values weigh more`;
    case "gini":
      return "Gini's measure of inequality";
    case "spread":
      return "the largest value less the smallest";
    default: {
      const end = word === "worst" ? worst : best;
      if (inTurn) return `the ${end} value, then the next ${end}, and so on`;
      if (percent !== undefined) return `the mean of the ${end} ${percent}%`;
      return count === undefined ? `the ${end} value` : `the mean of the ${end} ${count}`;
    }
  }
}

/** Whether the solve goes on from the optimal value to the fairest allocation that has it. */
export function settlesTies({ weights }: Problem, { ties }: SolveSettings): boolean {
  return ties === "fair" || (typeof weights === "string" && !!readGoal("weights", weights).inTurn);
}
