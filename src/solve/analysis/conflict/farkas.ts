/**
 * A conflict among plain rows and bounds from one LP: min t  s.t. every row holds when eased by t.
 * A vertex of its dual rests on independent rows and bounds, so none of them is spare (Gleeson and Ryan).
 */
import { clamp, largest } from "../../../numeric/numbers.ts";
import { CANCELLED, LP_TOLERANCE, NOISE } from "../../../numeric/tolerances.ts";
import { isLinear, limitOf, type Linear, type Model } from "../../form/model.ts";
import { addColumn, addRow, type LinearProgram } from "../../form/program.ts";
import type { Units } from "../../form/units.ts";
import { solveLp } from "../../highs/simplex.ts";
import type { Steps } from "../../run/clock.ts";
import type { Member } from "./members.ts";

/** How many variables the LP takes in at a time. The rest wait at a bound. */
const BATCH = 400;

interface Side {
  readonly index: number;
  /** The row is sign · linear ≤ sign · limit. */
  readonly linear: Linear;
  readonly limit: number;
  readonly sign: number;
  readonly size: number;
}

function sidesOf({ constraints }: Model, units: Units): Side[] {
  return constraints.flatMap((constraint, index) => {
    if (!isLinear(constraint.expression)) return [];
    const { linear } = constraint.expression;
    const limit = limitOf(constraint) - linear.constant;
    const size =
      largest(linear.value.map((value, k) => value * units.variables[linear.index[k]])) ||
      Math.abs(limit) ||
      1;
    return [1, -1]
      .filter((sign) => Number.isFinite(sign > 0 ? constraint.upper : constraint.lower))
      .map((sign) => ({ index, linear, limit, sign, size }));
  });
}

function easedProgram(
  model: Model,
  units: Units,
  sides: readonly Side[],
  x: Float64Array,
  open: readonly number[],
): LinearProgram {
  const program: LinearProgram = { columns: [], rows: [], offset: 0 };
  const columns = new Int32Array(x.length).fill(-1);
  for (const j of open)
    columns[j] = addColumn(program, units.variables[j], {
      lower: model.lower[j],
      upper: model.upper[j],
    });
  const ease = addColumn(program, 1, { cost: -1, lower: 0 });
  for (const { linear, limit, sign, size } of sides) {
    const terms = { indices: [ease], values: [-size] };
    let room = limit;
    linear.index.forEach((j, k) => {
      if (columns[j] < 0) room -= linear.value[k] * x[j];
      if (columns[j] < 0 || linear.value[k] === 0) return;
      terms.indices.push(columns[j]);
      terms.values.push(sign * linear.value[k]);
    });
    addRow(program, terms, -Infinity, sign * room);
  }
  return program;
}

/** How hard the combined row presses on each variable, per unit; 0 where the rows cancel. */
function pressures(model: Model, sides: readonly Side[], duals: Float64Array): Float64Array {
  const [sums, sizes] = [0, 1].map(() => new Float64Array(model.lower.length));
  sides.forEach(({ linear, sign }, s) => {
    if (!(duals[s] > 0)) return;
    linear.index.forEach((j, k) => {
      const term = duals[s] * sign * linear.value[k];
      sums[j] += term;
      sizes[j] += Math.abs(term);
    });
  });
  return sums.map((sum, j) => (Math.abs(sum) > LP_TOLERANCE * sizes[j] ? sum : 0));
}

/** Undefined if the plain rows and bounds of this continuous model can hold together. */
export function* linearConflict(model: Model, units: Units): Steps<Member[] | undefined> {
  const { lower, upper } = model;
  const sides = sidesOf(model, units);
  const x = lower.map((least, j) => clamp(0, least, upper[j]));
  let open = [...x.keys()].slice(0, BATCH);
  for (;;) {
    const solution = yield* solveLp(easedProgram(model, units, sides, x, open));
    if (solution.status !== "optimal" || solution.value >= -CANCELLED * solution.size)
      return undefined;
    open.forEach((j, k) => (x[j] = solution.x[k]));
    const duals = solution.duals.map((dual, s) => (dual * sides[s].size > NOISE ? dual : 0));
    const pressure = pressures(model, sides, duals);
    const isOpen = new Set(open);
    const movable = [...x.keys()].filter(
      (j) =>
        !isOpen.has(j) && pressure[j] !== 0 && x[j] !== (pressure[j] > 0 ? lower[j] : upper[j]),
    );
    if (movable.length === 0) {
      const rows = new Set(sides.filter((_, s) => duals[s] > 0).map(({ index }) => index));
      const bounds = [...x.keys()].filter(
        (j) => pressure[j] !== 0 && Number.isFinite(pressure[j] > 0 ? lower[j] : upper[j]),
      );
      return [
        ...[...rows].map((index): Member => ({ kind: "constraint", index })),
        ...bounds.map((index): Member => ({
          kind: pressure[index] > 0 ? "lower" : "upper",
          index,
        })),
      ];
    }
    const urge = (j: number): number => Math.abs(pressure[j]) * units.variables[j];
    open = open.concat(
      movable.sort((a, b) => urge(b) - urge(a)).slice(0, Math.max(BATCH, open.length)),
    );
    yield;
  }
}
