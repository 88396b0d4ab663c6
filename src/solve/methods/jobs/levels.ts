import { largest } from "../../../numeric/numbers.ts";
import { commonMeasure } from "../../form/measure.ts";
import type { Levels } from "./question.ts";

/** For values within the range of `ends` that are whole, or else can be anything. */
export function evenLevels(ends: readonly Float64Array[], noise: number, isWhole: boolean): Levels {
  const [lowest, highest] = [Math.min, Math.max].map((pick) =>
    pick(...ends.map((values) => values.reduce((a, b) => pick(a, b)))),
  );
  const same = (level: number): number => level;
  return {
    isDiscrete: isWhole,
    lowest: lowest - noise,
    highest: highest + noise,
    reached: highest + noise,
    measure: Number(isWhole),
    noise,
    atMost: isWhole ? Math.floor : same,
    above: isWhole ? (level) => Math.floor(level) + 1 : same,
    below: isWhole ? (level) => Math.ceil(level) - 1 : same,
  };
}

/** Sums of this size are still exact in whole numbers, with room to spare. */
const EXACT = 2 ** 45;

/** The common measure of the numbers, if they have one in which sums of so many of them are exact. */
export function wholeUnit(numbers: readonly number[], terms: number): number | undefined {
  const measure = largest(numbers) === 0 ? 1 : commonMeasure(numbers);
  return measure && (largest(numbers) / measure) * terms < EXACT ? measure : undefined;
}

export const inUnits = (values: Float64Array, unit: number | undefined): Float64Array =>
  unit ? values.map((value) => Math.round(value / unit) + 0) : values;
