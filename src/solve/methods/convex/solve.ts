import { dot, powerOfTwo } from "../../../numeric/numbers.ts";
import { defeatsSums, hasRankedRows, type DenseModel } from "../../form/dense.ts";
import {
  inVariables,
  plainProgram,
  type Formulation,
  type LazyTerm,
} from "../../form/formulation.ts";
import { pieceAt } from "../../form/gradient.ts";
import { addColumn } from "../../form/program.ts";
import type { Steps } from "../../run/clock.ts";
import type { DenseRun, Verdict } from "../../run/run.ts";
import { toCut } from "../cuts.ts";
import { followOnePiece, relaxFirst } from "../first-allocation.ts";
import { generateColumns } from "../levels/generate.ts";
import { solveFormulation } from "../solve-formulation.ts";
import { compactSums, toCompactProgram } from "./compact.ts";

export type ConvexAlgorithm = "compact" | "cuts" | "columns";

/** Up to this many rows of its own, the compact program beats the rounds of the other two. */
const SMALL = 250;
const SMALL_IN_WHOLE_NUMBERS = 2500;
/** The largest compact program that is worth a try when the usual choice meets numerical trouble. */
const FALLBACK = 20_000;

/** The rounds that cuts need grow with the variables, and those of columns with the rows. */
function compactIsQuicker(model: DenseModel, size: number): boolean {
  const variables = model.lower.length;
  if (model.hasIntegers) {
    return size <= Math.max(SMALL_IN_WHOLE_NUMBERS, 2 * model.weights.length, 100 * variables);
  }
  if (model.outcomes)
    return size <= Math.max(SMALL, Math.min(6 * variables, 2 * model.weights.length + variables));
  return Math.max(size, variables / 8) <= Math.max(SMALL, model.rows.length ** 2 / 4);
}

function chooseAlgorithm({ model, attempt }: DenseRun): ConvexAlgorithm {
  if (model.hasIntegers && hasRankedRows(model)) return "compact";
  const size = compactSums(model) * model.weights.length;
  if (size <= FALLBACK && defeatsSums(model)) return "compact";
  const switched = attempt.index % 2 === 1 && size <= FALLBACK;
  if (compactIsQuicker(model, size) !== switched) return "compact";
  return model.outcomes || model.hasIntegers ? "cuts" : "columns";
}

/** The model's rows and a first cut, with the objective as the last column. */
function toCutProgram({ model, units }: DenseRun): Formulation {
  const program = plainProgram(model, units);
  const n = model.lower.length;
  const size = model.weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  const term: LazyTerm = {
    column: addColumn(program, powerOfTwo((size * units.outcome) / 8), { cost: 1 }),
    pieceAt(point, direction) {
      const x = point.subarray(0, n);
      const rows = direction ? model.outcomes?.rows : undefined;
      return pieceAt(model, x, rows && Float64Array.from(rows, (row) => dot(row, x)));
    },
  };
  program.rows.push(toCut(term, term.pieceAt(units.variables)));
  return { ...inVariables(model, program), lazy: [term] };
}

function* solveByCuts(run: DenseRun): Steps<Verdict> {
  const { hasIntegers } = run.model;
  run.algorithm = hasIntegers ? "cutting planes with a MILP" : "cutting planes";
  const early = hasIntegers && (yield* relaxFirst(run, solveConvex));
  return early || (yield* solveFormulation(run, toCutProgram(run)));
}

function* solveCompact(run: DenseRun): Steps<Verdict> {
  const { model } = run;
  run.algorithm = model.hasIntegers ? "compact MILP" : "compact LP";
  // A large program has nothing to show until it is solved, so something quicker goes first.
  if (compactSums(model) * model.weights.length > SMALL && !hasRankedRows(model)) {
    const verdict = model.hasIntegers
      ? yield* relaxFirst(run, solveConvex)
      : yield* followOnePiece(run);
    if (verdict) return verdict;
  }
  return yield* solveFormulation(run, toCompactProgram(model, run.units));
}

export function solveConvex(run: DenseRun, algorithm = chooseAlgorithm(run)): Steps<Verdict> {
  if (algorithm === "columns") return generateColumns(run, "sets");
  return algorithm === "cuts" ? solveByCuts(run) : solveCompact(run);
}
