/** How finely a model's value can change, and from where its changes are counted. */
import { owa } from "../../owa/evaluate.ts";
import { outcomesAt, type Model } from "../form/dense.ts";
import { clamp, largest, toArray } from "../../numeric/numbers.ts";
import { impliedRanges } from "../form/ranges.ts";
import type { Units } from "../form/units.ts";
import { commonMeasure } from "../form/measure.ts";

/** Whether only whole-number variables move the ranked values. */
function movesInSteps({ integer, outcomes, hasIntegers }: Model): boolean {
  if (!hasIntegers) return false;
  if (!outcomes) return !integer.includes(0);
  return outcomes.rows.every((row) => row.every((value, j) => value === 0 || integer[j]));
}

/** The amount of which every allocation's value is a multiple, or 0 if there is none. */
export function valueStep(model: Model): number {
  if (!movesInSteps(model)) return 0;
  const { outcomes, weights } = model;
  const terms = outcomes ? [...outcomes.rows, outcomes.offsets].flatMap(toArray) : [1];
  return (commonMeasure(toArray(weights)) ?? 0) * (commonMeasure(terms) ?? 0);
}

/** A change in value that is negligible beside one step of a whole number, or one unit of another. */
export function resolution(model: Model, units: Units): number {
  const { outcomes, weights, integer, lower, upper } = model;
  let least = Infinity;
  integer.forEach((whole, j) => {
    const effect = outcomes ? largest(outcomes.rows.map((row) => row[j])) : 1;
    const move = whole ? 1e-4 : 1e-7 * Math.min(units.variables[j], upper[j] - lower[j]);
    least = Math.min(least, effect * move || Infinity);
  });
  return least * (largest(weights) || Infinity);
}

/** The value with every variable as near to 0 as its bounds and rows force it to stay. */
export function restingValue(model: Model): number {
  const allowsZero = ({ lower, upper }: { lower: number; upper: number }): boolean =>
    lower <= 0 && upper >= 0;
  const { lower, upper } = model.rows.every(allowsZero) ? model : impliedRanges(model);
  const x = lower.map((least, j) => clamp(0, least, upper[j]));
  return !model.outcomes && largest(x) === 0 ? 0 : owa(model.weights, outcomesAt(model, x));
}
