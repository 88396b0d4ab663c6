import { limitOf, type Model } from "./dense.ts";
import { largest, powerOfTwo } from "../../numeric/numbers.ts";

/**
 * The sizes that a model's numbers are expected to have. HiGHS sees every variable in its unit, as
 * its tolerances are absolute. A poor guess costs a retry, never a wrong answer.
 */
export interface Units {
  readonly variables: Float64Array;
  readonly outcome: number;
}

export interface Guess {
  /** Which of the sizes that the data suggest to believe: 0 is the least and 1 the greatest. */
  readonly quantile: number;
  /** Give every variable the same effect on the ranked values, whatever its own rows suggest. */
  readonly level: boolean;
}

/** A bound this large is most likely a way of writing "none". */
const FAR = 1e15;

/** Beyond this many variables, a sample of them sets one unit for all. */
const SAMPLE_BEYOND = 2000;
const SAMPLE = 64;

/** 0 if there are no sizes. */
function pick(sizes: readonly number[], quantile: number): number {
  const sorted = new Float64Array(sizes.filter((size) => size > 0 && size < Infinity)).sort();
  return sorted[Math.floor(quantile * (sorted.length - 1))] ?? 0;
}

/** Each row's limit, or what a big-M leaves of it where the limit holds that M too. */
function roomsOf({ rows, integer, hasIntegers }: Model): number[] {
  return rows.map((row) => {
    const limit = limitOf(row);
    if (!hasIntegers || row.ranked) return limit;
    const left = (value: number, j: number): number => Math.abs(limit - integer[j] * value);
    const least = row.coefficients.map(left).reduce((a, b) => Math.min(a, b));
    return least < 1e-3 * Math.abs(limit) ? least : limit;
  });
}

/** The amount of the variable that reaches one of its bounds, or alone meets a limit or an offset. */
function ownUnit(model: Model, rooms: readonly number[], j: number, quantile: number): number {
  const sizes = model.rows.map((row, i) =>
    Math.abs((model.integer[j] ? limitOf(row) : rooms[i]) / row.coefficients[j]),
  );
  const bounds = [Math.abs(model.lower[j]), Math.abs(model.upper[j])];
  sizes.push(...bounds.filter((bound) => bound < FAR || quantile === 1));
  const { outcomes } = model;
  if (outcomes) {
    const offsets = outcomes.rows.map((row, i) => Math.abs(outcomes.offsets[i] / row[j]));
    sizes.push(pick(offsets, quantile));
  }
  const unit = pick(sizes, quantile);
  return model.integer[j] ? Math.max(unit, 1) : unit;
}

function termSize(row: Float64Array, units: Float64Array, quantile: number): number {
  return pick(
    Array.from(row, (value, j) => Math.abs(value) * units[j]),
    quantile,
  );
}

/** Gives each variable without a unit the one that balances it against its neighbours in a row. */
function spread(rows: readonly Float64Array[], units: Float64Array, quantile: number): void {
  const open = (row: Float64Array): boolean => row.some((value, j) => value !== 0 && !units[j]);
  let waiting = rows;
  for (let pass = 0; pass < 20 && units.includes(0) && waiting.length > 0; pass++) {
    const before = waiting.length;
    waiting = waiting.filter(open).filter((row) => {
      const size = termSize(row, units, quantile);
      if (size > 0) row.forEach((value, j) => (units[j] ||= value && size / Math.abs(value)));
      return size === 0;
    });
    if (waiting.length === before) units[waiting[0].findIndex((value) => value !== 0)] = 1;
  }
}

/** Each variable's greatest effect on any outcome. */
function effects({ outcomes, lower }: Model): Float64Array {
  const effect = new Float64Array(lower.length).fill(outcomes ? 0 : 1);
  for (const row of outcomes?.rows ?? []) {
    for (let j = 0; j < row.length; j++) effect[j] = Math.max(effect[j], Math.abs(row[j]));
  }
  return effect;
}

export function estimateUnits(model: Model, { quantile, level }: Guess): Units {
  const n = model.lower.length;
  const rooms = roomsOf(model);
  if (n > SAMPLE_BEYOND && !model.outcomes) {
    const sample = Array.from({ length: SAMPLE }, (_, k) => Math.floor((k * n) / SAMPLE));
    const unit = powerOfTwo(
      pick(
        sample.map((j) => ownUnit(model, rooms, j, quantile)),
        quantile,
      ),
    );
    return { variables: new Float64Array(n).fill(unit), outcome: unit };
  }
  const units = model.lower.map((_, j) => ownUnit(model, rooms, j, quantile));
  const effect = effects(model);
  spread([...model.rows.map((row) => row.coefficients), effect], units, quantile);
  const variables = units.map(powerOfTwo);
  const outcome = termSize(effect, variables, quantile) || largest(model.outcomes?.offsets ?? []);
  if (level) effect.forEach((size, j) => size > 0 && (variables[j] = powerOfTwo(outcome / size)));
  return { variables, outcome: powerOfTwo(outcome) };
}
