/** What the causes of infeasibility share. */
import type { Note } from "../types.ts";
import { EMPTY_AS_ZERO, type Amounts } from "./amounts.ts";

/** With thousands separators, and digits enough to tell it from an amount that it just misses. */
export function formatAmount(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e21 || (size > 0 && size < 1e-9)) return String(Number(value.toPrecision(15)));
  return (value + 0).toLocaleString("en-US", { maximumSignificantDigits: 15 });
}

/** Adds that a limit of 0 may be an empty cell, if one of these members has such a limit. */
export function blamingZeros(cause: Note, limits: Amounts, indexes: readonly number[]): Note {
  const hasZero = indexes.some((index) => limits.values[index] === 0);
  return hasZero ? { ...cause, text: `${cause.text}. ${EMPTY_AS_ZERO}` } : cause;
}
