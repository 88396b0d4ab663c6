/** What kind of thing a cell holds, and its number if it has one. */
import { isDash, parseNumberText } from "./number-text.ts";
import { keyword } from "./text.ts";

// Kinds are bits, so that one number tells which kinds a row or a column holds.
/** Visibly empty: null, "" or spaces. */
export const EMPTY = 1;
/** Typed as zero, or empty on a platform that hands over empty cells as 0. */
export const ZERO = 2;
/** Any other number. */
export const NUMBER = 4;
/** TRUE or FALSE. */
export const FLAG = 8;
/** `none` or `inf`. */
export const NO_BOUND = 16;
/** Stands in for a number that is not known, such as `n/a`. */
export const PLACEHOLDER = 32;
/** An error, or text that could mean two numbers. */
export const FAULT = 64;
export const TEXT = 128;
export const BLANK = EMPTY | ZERO;

export interface Content {
  readonly kind: number;
  readonly value: number;
  readonly mark?: string;
}

const NO_BOUND_WORDS = /^(none|nolimit|nobound|unlimited|[+-]?(inf|infinity|∞))$/;
const PLACEHOLDERS = /^(n[./]?a\.?|nan|null|tb[acd]|\?+|\.{2,}|…)$/;
const ERROR_TEXT = /^#(n\/a|[a-z_/0]+[!?]|#+)$/;

/** Spares the usual labels the slower tests: no word for a value has a digit or ten letters. */
const PLAINLY_A_NAME = /^[a-z][a-z ]*\d[\w ]*$|^[a-z]{10}/i;

const NOTHING: Content = { kind: EMPTY, value: 0 };
const WORDS: Content = { kind: TEXT, value: 0 };

function classifyText(text: string): Content {
  if (PLAINLY_A_NAME.test(text)) return WORDS;
  const number = parseNumberText(text);
  if (number) {
    const kind = number.otherValue !== undefined ? FAULT : number.value === 0 ? ZERO : NUMBER;
    return { kind, value: number.value, mark: number.mark };
  }
  const word = keyword(text);
  if (word === "") return NOTHING;
  if (isDash(text)) return { kind: ZERO, value: 0 };
  if (word === "true" || word === "false") return { kind: FLAG, value: Number(word === "true") };
  if (NO_BOUND_WORDS.test(word)) return { kind: NO_BOUND, value: word[0] === "-" ? -1 : 1 };
  if (PLACEHOLDERS.test(word)) return { kind: PLACEHOLDER, value: 0 };
  return ERROR_TEXT.test(word) ? { kind: FAULT, value: 0 } : WORDS;
}

export function classify(cell: unknown, seen: Map<string, Content>): Content {
  if (cell == null) return NOTHING;
  if (typeof cell === "boolean") return { kind: FLAG, value: Number(cell) };
  if (cell === Infinity || cell === -Infinity) return { kind: NO_BOUND, value: Math.sign(cell) };
  if (typeof cell !== "string") return { kind: FAULT, value: 0 };
  const content = seen.get(cell) ?? classifyText(cell);
  // The texts that repeat, such as relations, turn up early.
  if (seen.size < 256) seen.set(cell, content);
  return content;
}

export function isBlank(kinds: number): boolean {
  return (kinds & ~BLANK) === 0;
}

/** Among other words, "None" or "NA" is a name; by themselves they stand for numbers. */
export function holdsValues(kinds: number): boolean {
  if (kinds & (NUMBER | FAULT)) return true;
  return (kinds & (FLAG | NO_BOUND | PLACEHOLDER)) !== 0 && !(kinds & TEXT);
}
