import { NumericalError } from "../../model/errors.ts";
import { clamp, largest, negated, powerOfTwo } from "../../numeric/numbers.ts";
import { BESIDE_LARGEST, CANCELLED, LP_TOLERANCE, NOISE, SHARP } from "../../numeric/tolerances.ts";
import { objectiveAt, type LinearProgram, type Solution } from "../form/program.ts";
import { dualBound, primalFault } from "../proof/certificate.ts";
import type { Steps } from "../run/clock.ts";
import { withInstance, type Instance } from "./instance.ts";

/** What to change when a claim of HiGHS does not hold up. */
type Remedy = { readonly zoomValues: number } | "zoomCosts" | "restart";

/** An offset is added once, so it brings far less error than terms of its size would. */
const OFFSET_SHARE = 1e-4;
const MOST_ROUNDS = 9;
const RESTARTS = [
  { simplex_strategy: 4 },
  { simplex_strategy: 1, simplex_scale_strategy: 0 },
  { simplex_strategy: 1, simplex_scale_strategy: 4, presolve: "on" },
];

/** Pauses after a count of iterations, not after a time, so that the same input takes the same path. */
function* iterate({ native, highs, nonzeros, program }: Instance): Steps<number> {
  const size = nonzeros + 10 * (program.rows.length + program.columns.length);
  let slice = Math.ceil(clamp(3e7 / (size + 1), 50, 5000));
  for (; ; slice = Math.min(Math.ceil(slice * 1.05), 1e9)) {
    native.options.set("simplex_iteration_limit", slice);
    native.raw.run();
    const status = native.getModelStatus();
    if (status !== highs.constants.modelStatus.iterationLimit) return status;
    yield;
  }
}

function checkOptimum(instance: Instance): Solution | Remedy {
  const { program, rowUnits } = instance;
  const solution = instance.native.getSolution();
  const x = instance.unscaledValues(solution.colValue);
  const { value, size } = objectiveAt({ ...program, offset: 0 }, x);
  const fault = primalFault(program, x, rowUnits);
  if (fault !== 0) return { zoomValues: fault };
  // Duals without their rounding noise are the better ones, if they still prove the optimum.
  const noise = BESIDE_LARGEST * Math.max(1, largest(solution.rowDual));
  for (const scaled of [
    solution.rowDual.map((dual) => (Math.abs(dual) < noise ? 0 : dual)),
    solution.rowDual,
  ]) {
    const duals = instance.unscaledDuals(scaled);
    const proof = dualBound(program, duals, rowUnits, "optimum");
    const total = size + proof.size;
    const excess = Math.max(0, proof.bound - value);
    const rounding = program.rows.reduce(
      (sum, row, i) => sum + Math.abs(duals[i]) * (row.rounding ?? 0),
      0,
    );
    const isClose = excess <= LP_TOLERANCE * Math.abs(value) + CANCELLED * total + 8 * rounding;
    // Where every term is about 0, an excess that magnifying did not remove is rounding in the limits.
    const isDust = !isClose && instance.costZoom > 1 && excess <= CANCELLED * instance.largestCost;
    if ((isClose || isDust) && total < Infinity) {
      const { offset } = program;
      return {
        status: "optimal",
        x,
        value: offset + value,
        size: total + OFFSET_SHARE * Math.abs(offset) + (isDust ? (2 * excess) / NOISE : 0),
        bound: offset + value + excess,
        duals,
      };
    }
  }
  return "zoomCosts";
}

function checkInfeasible(instance: Instance): Solution | Remedy {
  const { program, rowUnits, native } = instance;
  const empty = (i: number): boolean =>
    program.rows[i].values.every((value) => value === 0) &&
    program.columns.every(({ entries }) => !entries?.[i]);
  const plainly =
    program.columns.some(({ lower, upper }) => lower > upper) ||
    program.rows.some(({ lower, upper }, i) => (lower > 0 || upper < 0) && empty(i));
  if (plainly) return { status: "infeasible" };
  const ray = native.raw.getDualRay().value?.values;
  const y = ray && instance.unscaledDuals(ray);
  for (const multipliers of y ? [negated(y), y] : []) {
    const { bound, size } = dualBound(program, multipliers, rowUnits, "infeasible");
    if (bound < -BESIDE_LARGEST * size) return { status: "infeasible" };
  }
  return "restart";
}

/** The best direction within a box, for when HiGHS keeps no ray. */
function* findRay(program: LinearProgram): Steps<Float64Array | undefined> {
  const side = (bound: number, open: number): number => (Number.isFinite(bound) ? 0 : open);
  const directions: LinearProgram = {
    offset: 0,
    columns: program.columns.map((column) => ({
      ...column,
      lower: side(column.lower, -column.unit),
      upper: side(column.upper, column.unit),
    })),
    rows: program.rows.map((row) => ({
      ...row,
      lower: side(row.lower, -Infinity),
      upper: side(row.upper, Infinity),
    })),
  };
  const solution = yield* solveLp(directions);
  return solution.status === "optimal" ? solution.x : undefined;
}

function* checkUnbounded(instance: Instance): Steps<Solution | Remedy> {
  const { program, rowUnits, native } = instance;
  const x = instance.unscaledValues(native.getSolution().colValue);
  const fault = primalFault(program, x, rowUnits);
  if (fault !== 0) return { zoomValues: fault };
  const improves = (ray: Float64Array | undefined): ray is Float64Array => {
    if (!ray || primalFault(program, ray, rowUnits, true) !== 0) return false;
    program.columns.forEach(({ lower, upper }, j) => {
      if (Number.isFinite(ray[j] > 0 ? upper : lower)) ray[j] = 0;
    });
    const { value, size } = objectiveAt({ ...program, offset: 0 }, ray);
    return value > CANCELLED * size;
  };
  const kept = native.raw.getPrimalRay().value?.values;
  const ray = kept && instance.unscaledValues(kept);
  if (improves(ray)) return { status: "unbounded", ray };
  const found = yield* findRay(program);
  return improves(found) ? { status: "unbounded", ray: found } : "restart";
}

function* attempt(instance: Instance): Steps<Solution | Remedy> {
  const { optimal, infeasible, unbounded } = instance.highs.constants.modelStatus;
  const status = yield* iterate(instance);
  if (status === optimal) return checkOptimum(instance);
  if (status === infeasible) return checkInfeasible(instance);
  return status === unbounded ? yield* checkUnbounded(instance) : "restart";
}

/**
 * Solves the instance from its last basis, ignoring whole-number marks. Whatever it returns has a
 * checked certificate; when one fails, it magnifies the program or starts over with other settings.
 */
export function* resolve(instance: Instance): Steps<Solution> {
  const { native } = instance;
  let restarts = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const answer = yield* attempt(instance);
    if (typeof answer === "object" && "status" in answer) {
      if (restarts > 0) native.options.set("presolve", "off");
      return answer;
    }
    // What HiGHS itself should have seen is not a matter of tolerances.
    const gross = typeof answer === "object" && !(answer.zoomValues * instance.valueZoom < SHARP);
    if (answer === "restart" || gross || round % 3 === 2) {
      if (restarts === RESTARTS.length) break;
      native.options.set(RESTARTS[restarts++] as Record<string, string | number>);
      instance.load();
      continue;
    }
    const basis = native.getBasis();
    if (answer === "zoomCosts") instance.costZoom *= 2 ** 10;
    else instance.valueZoom = powerOfTwo(SHARP / answer.zoomValues);
    instance.load();
    native.raw.setBasis(basis);
  }
  throw new NumericalError("a linear programme's solution failed its check");
}

export function solveLp(program: LinearProgram): Steps<Solution> {
  return withInstance(program, resolve);
}

/** For work that can do without an answer: undefined in place of a `NumericalError`. */
export function* ifCertain<T>(work: Steps<T>): Steps<T | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof NumericalError) return undefined;
    throw error;
  }
}
