/** Goals in words, which may stand wherever weights go with a sense. */
import { InvalidInputError } from "./errors.ts";

/** "worst" and "best" with neither a count nor a percentage are that one value. */
export interface Goal {
  readonly word:
    "total" | "mean" | "worst" | "best" | "var" | "median" | "fair" | "gini" | "spread";
  /** How many values to average, or how much importance. */
  readonly count?: number;
  readonly percent?: number;
  /** After the worst value, the next worst is made as good as it can be, and so on. */
  readonly inTurn?: boolean;
}

export const GOAL_LIST =
  "total, mean, worst, best, worst 3, worst 20%, best 3, best 20%, worst first, cvar 95%, var 95%, median, fair, gini or spread";

const GOAL =
  /^(total|mean|average|worstfirst|leximin|worst|best|cvar|var|median|fair|gini|spread)(\d+(?:[.,]\d*)?|[.,]\d+)?(%)?$/;

const partsOf = (text: string): RegExpExecArray | null =>
  text.length > 100 ? null : GOAL.exec(text.toLowerCase().replace(/\s/g, ""));

/** Whether the text is meant as a goal, though its number may be wrong. */
export function looksLikeGoal(text: string): boolean {
  return partsOf(text) !== null;
}

const short = (value: number): number => Number(value.toPrecision(12));

/** The goal, or why the text is none. */
function parse(text: string): Goal | string {
  const [, word, digits, sign] = partsOf(text) ?? [];
  const takesNumber = ["worst", "best", "cvar", "var"].includes(word);
  if (!word || (digits ? !takesNumber : sign)) return `, which is not a goal. Use ${GOAL_LIST}.`;
  if (word === "worstfirst" || word === "leximin") return { word: "worst", inTurn: true };
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits ?? "") && !sign)
    return ". Write its number without a comma.";
  const number = digits ? Number(digits.replace(",", ".")) : undefined;
  if ((word === "cvar" || word === "var") && !sign) {
    const percent = number && number <= 100 ? short(number <= 1 ? 100 * number : number) : 95;
    return `. Give its confidence as a percentage, as in "${word} ${percent}%".`;
  }
  if (number === undefined) return { word: word === "average" ? "mean" : (word as Goal["word"]) };
  if (number === 0 || (sign && number > 100))
    return `. Its number must be above 0${sign ? " and at most 100%" : ""}.`;
  if (word !== "cvar") return { word: word as Goal["word"], [sign ? "percent" : "count"]: number };
  const tail = short(100 - number);
  if (number >= 50) return tail > 0 ? { word: "worst", percent: tail } : { word: "worst" };
  return `, which could mean the worst ${number}% or the worst ${tail}%. Write "worst ${number}%" (the same as "cvar ${tail}%") or "worst ${tail}%".`;
}

/**
 * Throws an `InvalidInputError` for `field`. A count is checked against the number of values, or
 * against their total importance if they are `weighted`.
 */
export function readGoal(field: string, text: string, total = Infinity, weighted = false): Goal {
  const refusal = (rest: string): InvalidInputError =>
    new InvalidInputError(
      field,
      `is ${JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text)}${rest}`,
    );
  const goal = parse(text);
  if (typeof goal === "string") throw refusal(goal);
  const { word, count = 0 } = goal;
  if (count > total * (1 + 1e-12)) {
    const there = weighted
      ? `the importances add up to ${short(total)}`
      : `there ${total === 1 ? "is 1 value" : `are ${total} values`}`;
    throw refusal(`, but ${there}. Use a smaller number, or a share such as "${word} 20%".`);
  }
  if (count > 0 && count < 1 && !weighted) {
    throw refusal(`, less than one value. For a share, write "${word} ${short(100 * count)}%".`);
  }
  return goal;
}
