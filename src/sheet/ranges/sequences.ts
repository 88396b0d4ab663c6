/** Numbers that are names: years, dates and running numbers. */

type Band = readonly [number, number];

const YEARS: Band = [1800, 2200];
/** Excel's day numbers for 1927 to 2119. */
const DAYS: Band = [10_000, 80_000];
const YEAR_MONTHS: Band = [1800_01, 2200_12];
const YEAR_MONTH_DAYS: Band = [1800_01_01, 2200_12_31];

/** The days from one to the next, for working days, weeks, months, quarters, halves and years. */
const PERIODS: readonly Band[] = [
  [1, 4],
  [7, 7],
  [14, 14],
  [28, 33],
  [89, 94],
  [181, 184],
  [364, 368],
];

function within(values: readonly number[], [low, high]: Band): boolean {
  return values.every((value) => value >= low && value <= high);
}

export const areYears = (values: readonly number[]): boolean => within(values, YEARS);

/** The steps, if all go the same way. */
function stepsOf(values: readonly number[]): number[] | undefined {
  const direction = Math.sign(values[values.length - 1] - values[0]);
  const steps: number[] = [];
  for (let k = 1; k < values.length; k++) {
    steps.push(direction * (values[k] - values[k - 1]));
    if (direction === 0 || steps[k - 1] < 0) return undefined;
  }
  return steps;
}

/** In order, either way, and of a size that years or dates have. Round amounts are not. */
export function runsLikeCalendar(values: readonly number[]): boolean {
  if (!stepsOf(values) || values.every((value) => value % 50 === 0)) return false;
  const whole = values.every(Number.isInteger);
  // Fractions are times of day, which come with dates that are close together.
  if (within(values, DAYS))
    return whole || Math.abs(values[0] - (values.at(-1) ?? 0)) <= 31 * values.length;
  const bands = [YEARS, YEAR_MONTHS, YEAR_MONTH_DAYS];
  return whole && bands.some((band) => within(values, band));
}

/** Years or dates so evenly spaced that they cannot be coefficients. */
export function isTimeline(values: readonly number[]): boolean {
  const steps = stepsOf(values);
  if (!steps?.length || !values.every(Number.isInteger)) return false;
  if (within(values, YEARS)) {
    return [1, 2, 5, 10].some((period) => within(steps, [period, period]));
  }
  return within(values, DAYS) && PERIODS.some((period) => within(steps, period));
}

/** 1, 2, 3 …, or 0, 1, 2 …, or the same counting down. */
export function isCount(values: readonly number[]): boolean {
  const steps = stepsOf(values);
  const first = Math.min(values[0], values[values.length - 1]);
  if (!steps?.length || !within(steps, [1, 1])) return false;
  return values.length === 2
    ? values[0] === 1 && first === 1
    : Number.isInteger(first) && first >= 0;
}

export function areDistinctWholes(values: readonly number[]): boolean {
  return (
    values.every((value) => Number.isInteger(value) && value >= 0) &&
    new Set(values).size === values.length
  );
}
