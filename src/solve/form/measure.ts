/** What follows from numbers being whole multiples of one amount. */
import { largest } from "../../numeric/numbers.ts";
import { HALF_DIGITS, TYPED } from "../../numeric/tolerances.ts";
import { mapColumns, type LinearProgram, type Row } from "./program.ts";

/** A wider box would not end a search in useful time. */
const WIDEST_BOX = 1e5;

/** The greatest amount of which every value is a whole multiple, if there is one of workable size. */
export function commonMeasure(values: readonly number[]): number | undefined {
  const most = largest(values);
  const negligible = values.every(Number.isSafeInteger) ? 0 : HALF_DIGITS * most;
  let measure = most;
  for (const value of values) {
    for (let rest = Math.abs(value); rest > negligible;) {
      [measure, rest] = [rest, Math.abs(measure - rest * Math.round(measure / rest))];
    }
    if (negligible > 0) measure = most / Math.round(most / measure);
  }
  const fits = (value: number): boolean =>
    Math.abs(value - measure * Math.round(value / measure)) <= TYPED * Math.abs(value);
  return most > 0 && values.every(fits) ? measure : undefined;
}

/** A row of whole-number columns can only total a multiple of its measure: 4x + 6y = 1 never holds. */
export function roundLimits(row: Row): Row {
  const measure = commonMeasure(row.values);
  if (!measure) return row;
  const down = (limit: number): number =>
    Math.floor(limit + TYPED * Math.min(Math.abs(limit), 1e13));
  return {
    indices: row.indices,
    values: row.values.map((value) => Math.round(value / measure)),
    lower: -down(-row.lower / measure),
    upper: down(row.upper / measure),
  };
}

/**
 * Closes the open ends of whole-number columns, along which a search can branch for ever. Some optimum
 * lies within n·Δ of the relaxation's, Δ being the largest subdeterminant of the rows in whole
 * numbers (Cook, Gerards, Schrijver and Tardos). Δ is bounded by the product of the rows' lengths.
 */
export function closeOpenEnds(program: LinearProgram, relaxed: Float64Array): LinearProgram {
  const { columns, rows } = program;
  if (columns.every(({ integer, lower, upper }) => !integer || upper - lower < Infinity))
    return program;
  const lengths = rows.map(({ values }) => {
    const length = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
    return length === 0 ? 1 : length / (commonMeasure(values) ?? 0);
  });
  const longest = lengths.sort((a, b) => b - a || 0).slice(0, columns.length);
  const reach = longest.reduce((product, length) => product * length, columns.length) + 1;
  // The relaxation's optimum is known only to the LP's precision.
  if (reach > WIDEST_BOX || largest(relaxed) > 1e6) return program;
  return mapColumns(program, ({ integer, lower, upper }, j) =>
    integer
      ? {
          lower: Math.max(lower, Math.floor(relaxed[j] - reach)),
          upper: Math.min(upper, Math.ceil(relaxed[j] + reach)),
        }
      : {},
  );
}
