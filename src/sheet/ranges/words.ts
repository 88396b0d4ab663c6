/** The words that give a cell a role in a table. */
import { looksLikeGoal } from "../../model/goals.ts";
import type { Relation } from "../../model/problem.ts";
import type { Grid } from "../cells/grid.ts";
import { isBlank, NUMBER } from "../cells/kinds.ts";
import { keyword, plainText } from "../cells/text.ts";

export interface Comparison {
  readonly role: "constraint";
  readonly relation: Relation;
  readonly ranked?: boolean;
  readonly count?: boolean;
  /** The words before the sign, in a limit on an OWA. */
  readonly goal?: string;
  /** Written `<` or `>`. */
  readonly strict?: boolean;
}

export type RowMeaning =
  Comparison | { readonly role: "lower" | "upper" | "integer" | "binary" | "least if used" };

const SIGNS: Readonly<Record<Relation, readonly string[]>> = {
  "<=": ["<=", "≤", "=<", "≦", "⩽", "<"],
  ">=": [">=", "≥", "=>", "≧", "⩾", ">"],
  "=": ["=", "=="],
};

const WORDS = { lower: "lowerbound", upper: "upperbound", integer: "int", binary: "bin" };
const MEANINGS = new Map<string, RowMeaning>([["leastifused", { role: "least if used" }]]);
for (const role of ["lower", "upper", "integer", "binary"] as const)
  MEANINGS.set(role, { role }).set(WORDS[role], { role });
for (const relation of ["<=", ">=", "="] as const) {
  for (const sign of SIGNS[relation]) {
    const plain = { role: "constraint", relation, strict: sign === "<" || sign === ">" } as const;
    MEANINGS.set(sign, plain).set(`ranked${sign}`, { ...plain, ranked: true });
    MEANINGS.set(`count${sign}`, { ...plain, count: true });
  }
}

/** The apostrophe that keeps `=` from being a formula survives some ways of pasting. */
function signOf(cell: unknown): string {
  return keyword(cell).replace(/^'/, "");
}

/** Such as "worst 5%" and ">=". Undefined unless the cell is words followed by a sign. */
export function splitAtSign(cell: unknown): { words: string; sign: string } | undefined {
  if (typeof cell !== "string") return undefined;
  const parts = /^'?([^<>=≤≥≦≧⩽⩾]+)([<>=≤≥≦≧⩽⩾][<>= ]*)$/.exec(plainText(cell));
  return parts ? { words: parts[1].trim().toLowerCase(), sign: keyword(parts[2]) } : undefined;
}

export function meaningOf(cell: unknown): RowMeaning | undefined {
  if (typeof cell !== "string") return undefined;
  const known = MEANINGS.get(cell) ?? MEANINGS.get(signOf(cell));
  if (known) return known;
  const { words = "", sign = "" } = splitAtSign(cell) ?? {};
  const plain = MEANINGS.get(sign);
  return plain?.role === "constraint" && looksLikeGoal(words)
    ? { ...plain, goal: words }
    : undefined;
}

export function isGoalLimit(cell: unknown): boolean {
  const meaning = meaningOf(cell);
  return meaning?.role === "constraint" && meaning.goal !== undefined;
}

/** With items in rows, a column's heading can make it bounds, as "Min" and "Max" do, or types. */
export function boundOf(grid: Grid, row: number): RowMeaning | undefined {
  if (!grid.turned) return undefined;
  for (let column = 0, first = true; column < grid.width; column++) {
    const [cell, kind] = [grid.cell(row, column), grid.kind(row, column)];
    if (kind === NUMBER) break;
    const side = directionOf(cell) === "<=" ? "upper" : "lower";
    const meaning = isMinOrMax(cell) ? meaningOf(side) : meaningOf(cell);
    // Beside numbers, "Max" is the name of an item, unless those numbers are headings too.
    if (meaning && !isSign(cell) && (first || !(grid.inColumn(column) & NUMBER))) return meaning;
    first &&= isBlank(kind);
  }
  return undefined;
}

export function isSign(cell: unknown): boolean {
  // Looking for the sign first spares a long header or column of labels the slower test.
  return typeof cell === "string" && /[^\w ]/.test(cell) && meaningOf(cell)?.role === "constraint";
}

export function isPlus(cell: unknown): boolean {
  return cell === "+" || signOf(cell) === "+";
}

function matcher(pattern: RegExp): (cell: unknown) => boolean {
  return (cell) => typeof cell === "string" && pattern.test(keyword(cell));
}

/** One of these words, perhaps with a unit in brackets. */
function oneOf(words: string): (cell: unknown) => boolean {
  return matcher(new RegExp(`^(${words})([([].*[)\\]])?:?$`));
}

/** Meant as a relation, though it may not be one that we know. */
export const resemblesRelation = matcher(
  /[<>=≤≥]$|^([<>=≤≥≠]|!=|ranked|leastif|(atleast|atmost|exactly|equals?(to)?|min|max|[lg]eq?|eq|up+e?r|lowe?r)[\d.,%]*$)/,
);

/** A relation that nobody would use as a name, as one might "Upper" or "Bin". */
export function isMisplacedRelation(cell: unknown): boolean {
  return isSign(cell) || /^((low|upp)erbounds?|integer|binary|leastifused)$/.test(keyword(cell));
}

export const isRelationHeading = matcher(
  /^(relation(ship)?|rel|sign|sense|op|operator|comparison|direction|(constraint)?type)[.:]?$/,
);

/** A unit may follow in brackets, but not a direction: that belongs in a relation column. */
export const isLimitHeading = matcher(
  /^(limits?|limite|límite|grenze|r\.?h\.?s\.?|right-?(hand)?-?side|bound):?([([](?!.*(min|max|low|up|least|most|[<>=≤≥])).*[)\]])?$/,
);

const isUpperWord = oneOf("capacity|cap|supply|available|availability|max|maximum");
const isLowerWord = oneOf("required|requirements?|demand|target|min|minimum");

/** The relation that a word such as "Capacity" gives the limits under it. It may also be a name. */
export function directionOf(cell: unknown): Relation | undefined {
  return isUpperWord(cell) ? "<=" : isLowerWord(cell) ? ">=" : undefined;
}

export const isMinOrMax = oneOf("min|minimum|max|maximum");
export const isBudget = oneOf("budget");
/** The words for limits that are hardly ever the name of a constraint. */
export const isSureLimitLabel = oneOf("available|availability|required|requirements?");
export const isUsedHeading = oneOf("used|amountused|l\\.?h\\.?s\\.?|total");
export const isObjectiveLabel = matcher(/^(unit|total|net)?(profit|objective|revenue|margin)/);

/** Numbers under one of these are amounts, however much they look like dates. */
export const isAmountHeading = oneOf(
  "(base(line)?|start|current|initial|existing|today|now|constant|offset|fixed|amount|value|income|cost|price|budget|population|frequency|importance|weight|limit)s?|probability|prob\\.?",
);

export const isImportanceHeading = oneOf(
  "(probability|probabilities|prob\\.?|importance|population|frequency|weight)%?",
);

export const isLabelHeading = matcher(
  /^(#|№|no\.?|nr\.?|id|index|row|date|datum|fecha|日付|日期|time(stamp)?|day|week|month|quarter|year|jahr|année|año|period|scenario|case|state|outcome|obs(ervation)?|group|team|label|name|constraint)s?(#|no\.?|id|number|end(ing)?|\(.*\))?:?$|^(trade|trading|asof|start|end|fiscal)(date|day|year)$/,
);

/** The label headings that could not as well name a variable, as "Day" or "Index" could. */
export const isIdHeading = matcher(
  /^(#|№|no\.|nr\.?|id|row|label|name|constraint|date|scenario)s?(#|no\.?|id|number)?:?$/,
);

export const isNoteHeading = matcher(/^((note|comment|remark|source|unit|description)s?:?|[*†]+)$/);

const QUANTITY = matcher(
  /^(about|ca\.?|[~≈])?[-+\p{Sc}]*\d[\d.,]*(?!(st|nd|rd|th))[\p{L}\p{Sc}%°*?][\p{L}/²³.*]{0,9}$/u,
);

/** A number spoilt by a unit or a remark, such as "2 kg". */
export function isQuantity(cell: unknown): boolean {
  return typeof cell === "string" && /^\D{0,6}\d.{0,20}\D$/.test(cell) && QUANTITY(cell);
}

export const isSummaryLabel = matcher(
  /^((grand|sub-?|column)?totals?|sum|σ|average|avg\.?|mean):?$/,
);

/** "Average" may be a scenario, between "Good" and "Bad". These are never the name of one. */
export const isTotalLabel = matcher(/^((grand|sub-?|column)?totals?|sum|σ):?$/);

/** A label that may stand beside figures worked out from the other rows. */
export const isStatisticLabel = matcher(
  /total|average|^(all|overall|expected(value)?|min(imum)?|max(imum)?|median|variance|std?\.?dev\.?|standarddeviation):?$/,
);

/** A date or a period, in digits or in words, or a heading over some. */
export const isDateLike = matcher(
  /\d{4}|\d[-/.]\d+[-/.]\d|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|q)[a-z]*\W?\d|dat(e|um)|^(day|week|month|quarter|year|period|time)/,
);
