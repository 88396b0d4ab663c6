import type { Result } from "../../model/result.ts";

/**
 * The `gap` option that would accept a result's value, rounded up to one digit; undefined if none
 * would. A result's gap g is a share of the larger of value and bound, but the option is a share
 * of the value, so it may need to be g / (1 − g).
 */
export function gapToAccept({ gap }: Result): number | undefined {
  if (gap === undefined || !(gap > 0 && gap < 1)) return undefined;
  const [digits, exponent] = (gap / (1 - gap)).toExponential().split("e");
  const enough = Number(`${Math.floor(Number(digits)) + 1}e${exponent}`);
  return enough < 1 ? enough : undefined;
}
