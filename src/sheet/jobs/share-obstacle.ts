/** Why a total cannot be shared. The bounds and their sums decide that. */
import { ExactSum } from "../../numeric/exact-sum.ts";
import { tied } from "../../numeric/numbers.ts";
import { shortDecimal } from "../../solve/proof/clean.ts";
import { span } from "../cells/grid.ts";
import type { Note } from "../types.ts";
import { clip } from "../wording.ts";
import { placesOf, type Amounts } from "./amounts.ts";
import { nameAt } from "./members.ts";
import { blamingZeros, formatAmount } from "./obstacle.ts";
import type { Members } from "./types.ts";

interface Terms {
  readonly members: Members;
  readonly total: number;
  readonly lower: Amounts;
  readonly upper: Amounts;
  readonly whole: boolean;
}

const TOTAL = { argument: "total" };

/** The whole numbers between two bounds. A bound that only rounding keeps from being whole is whole. */
export function wholeRange(lower: number, upper: number): [number, number] {
  return [Math.ceil(shortDecimal(lower)) + 0, Math.floor(shortDecimal(upper))];
}

function emptyRange({ members, lower, upper, whole }: Terms, i: number): Note | undefined {
  const [least, most] = [lower.values[i], upper.values[i]];
  const [first, last] = whole ? wholeRange(least, most) : [least, most];
  if (first <= last || (!whole && tied(first, last))) return undefined;
  const name = clip(nameAt(members, i));
  const text =
    least > most
      ? `the lower amount of ${name} is ${formatAmount(least)}, above its upper amount of ${formatAmount(most)}`
      : `no whole number lies between the lower and upper amounts of ${name}, ${formatAmount(least)} and ${formatAmount(most)}`;
  const places = [...placesOf(lower, [i]), ...placesOf(upper, [i])];
  return blamingZeros({ text, places }, upper, [i]);
}

/** `side` is 1 for the lower amounts, which must not pass the total, and -1 for the upper. */
function missedTotal({ total, whole }: Terms, bounds: Amounts, side: 1 | -1): Note | undefined {
  const values = whole
    ? bounds.values.map((value) => wholeRange(value, value)[side > 0 ? 0 : 1])
    : bounds.values;
  if (values.includes(Infinity)) return undefined;
  const sum = values.reduce((sum, value) => sum.add(value, 1), new ExactSum());
  const stated = formatAmount(sum.value);
  sum.add(total, -1);
  if (!(side * sum.value > sum.rounding)) return undefined;
  const rounded = values.some((value, i) => value !== bounds.values[i]) ? " in whole units" : "";
  const text = bounds.given
    ? `the ${bounds.first.argument} amounts add up to ${stated}${rounded}, ${side > 0 ? "more" : "less"} than the total of ${formatAmount(total)}`
    : `the total is ${formatAmount(total)}, but no amount may be below 0 unless lower says so`;
  return { text, places: [...(bounds.given ? [{ argument: bounds.first.argument }] : []), TOTAL] };
}

export function shareObstacle(terms: Terms): Note | undefined {
  const { members, total, lower, upper, whole } = terms;
  const all = span(0, members.count);
  for (const i of all) {
    const cause = emptyRange(terms, i);
    if (cause) return cause;
  }
  if (whole && !Number.isInteger(total)) {
    const text = `the total is ${formatAmount(total)}, which whole amounts cannot add up to`;
    return { text, places: [TOTAL] };
  }
  const short = missedTotal(terms, upper, -1);
  return short ? blamingZeros(short, upper, all) : missedTotal(terms, lower, 1);
}
