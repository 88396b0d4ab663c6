import type { Steps } from "../../run/clock.ts";
import { solveFormulation } from "../solve-formulation.ts";
import { generateColumns } from "../levels/generate.ts";
import { defeatsSums, hasRankedRows, type Model } from "../../form/dense.ts";
import { followOnePiece, relaxFirst } from "../first-allocation.ts";
import type { Run, Verdict } from "../../run/run.ts";
import { compactSums, toCompactProgram } from "./compact.ts";
import { cutPlanes, cutProgram, cutWholeNumbers } from "./cuts.ts";

export type ConvexAlgorithm = "compact" | "cuts" | "columns";

/** Up to this many rows of its own, the compact program beats the rounds of the other two. */
const SMALL = 250;
const SMALL_IN_WHOLE_NUMBERS = 2500;
/** The largest compact program that is worth a try when the usual choice meets numerical trouble. */
const FALLBACK = 20_000;

/** The rounds that cuts need grow with the variables, and those of columns with the rows. */
function compactIsQuicker(model: Model, size: number): boolean {
  const variables = model.lower.length;
  if (model.hasIntegers) {
    return size <= Math.max(SMALL_IN_WHOLE_NUMBERS, 2 * model.weights.length, 100 * variables);
  }
  if (model.outcomes)
    return size <= Math.max(SMALL, Math.min(6 * variables, 2 * model.weights.length + variables));
  return Math.max(size, variables / 8) <= Math.max(SMALL, model.rows.length ** 2 / 4);
}

function chooseAlgorithm({ model, attempt }: Run): ConvexAlgorithm {
  if (model.hasIntegers && hasRankedRows(model)) return "compact";
  const size = compactSums(model) * model.weights.length;
  if (size <= FALLBACK && defeatsSums(model)) return "compact";
  const switched = attempt.index % 2 === 1 && size <= FALLBACK;
  if (compactIsQuicker(model, size) !== switched) return "compact";
  return model.outcomes || model.hasIntegers ? "cuts" : "columns";
}

function* solveByCuts(run: Run): Steps<Verdict> {
  if (!run.model.hasIntegers) return yield* cutPlanes(run);
  run.algorithm = "cutting planes with a MILP";
  const program = cutProgram(run);
  const verdict =
    (run.model.outcomes ? undefined : yield* relaxFirst(run, solveConvex)) ??
    (yield* relaxFirst(run, (relaxed) => cutPlanes(relaxed, program)));
  return verdict ?? (yield* cutWholeNumbers(run, program));
}

function* solveCompact(run: Run): Steps<Verdict> {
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

export function solveConvex(run: Run, algorithm = chooseAlgorithm(run)): Steps<Verdict> {
  if (algorithm === "columns") return generateColumns(run, "sets");
  return algorithm === "cuts" ? solveByCuts(run) : solveCompact(run);
}
