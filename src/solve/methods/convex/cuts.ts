/**
 * Cutting planes. A concave OWA is the least of its linear pieces, one for each ranking:
 * max t  s.t.  t ≤ piece(x) for the pieces met so far, and the model's rows.
 */
import { NumericalError } from "../../../model/errors.ts";
import type { Steps } from "../../run/clock.ts";
import { plainProgram } from "../../form/formulation.ts";
import { pieceAt, type Piece } from "../../form/gradient.ts";
import { withInstance, type Instance } from "../../highs/instance.ts";
import { solveProgram } from "../whole/solve.ts";
import { addColumn, plus, sparse, type LinearProgram, type Row } from "../../form/program.ts";
import { resolve } from "../../highs/simplex.ts";
import { outcomesAt, recessionModel } from "../../form/dense.ts";
import { dot, dotSize, negated, powerOfTwo } from "../../../numeric/numbers.ts";
import { finisher, type Run, type Verdict } from "../../run/run.ts";
import { verifyRay } from "../../proof/verify.ts";

/** Cuts are taken this far from the LP's point towards the best point, which damps zigzags. */
const SMOOTHING = 0.8;
/** Rounds that a cut may stay slack before it is dropped. */
const PATIENCE = 30;

function toCut({ slopes, offset }: Piece): Row {
  return { ...plus(sparse(negated(slopes)), [slopes.length, 1]), lower: -Infinity, upper: offset };
}

function cutsOff({ slopes, offset }: Piece, x: Float64Array, claimed: number): boolean {
  const size = dotSize(slopes, x) + Math.abs(offset) + Math.abs(claimed);
  return claimed - dot(slopes, x) - offset > 2e-10 * size;
}

/** The model's rows and a first cut, with t as the last column. */
export function cutProgram(run: Run): LinearProgram {
  const { model, units } = run;
  const program = plainProgram(model, units);
  const first = pieceAt(model, units.variables);
  const size = model.weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  addColumn(program, powerOfTwo((size * units.outcome) / 8), { cost: 1 });
  program.rows.push(toCut(first));
  return program;
}

/** Drops the cuts that have long been slack. `lastTight` has an entry for each row. */
function dropStale(
  instance: Instance,
  lastTight: number[],
  firstCut: number,
  round: number,
): number[] {
  const basic = instance.basis().rows;
  const stale = lastTight.map((last, i) => i >= firstCut && basic[i] && round - last > PATIENCE);
  const doomed = [...stale.keys()].filter((i) => stale[i]);
  if (doomed.length > 0) instance.deleteRows(doomed);
  return lastTight.filter((_, i) => !stale[i]);
}

function* iterate(run: Run, instance: Instance): Steps<Verdict> {
  const { model } = run;
  const n = model.lower.length;
  let lastTight: number[] = [];
  let centre: { x: Float64Array; value: number } | undefined;
  let previous: Float64Array | undefined;
  const finished = finisher(run);
  let droppedAt = Infinity;

  for (let round = 1; ; round++) {
    yield;
    const solution = yield* resolve(instance);
    if (solution.status === "infeasible") return solution;
    if (solution.status === "unbounded") {
      // The relaxation's ray is the model's only if the objective really grows along it.
      const ray = solution.ray.slice(0, n);
      if (verifyRay(model, ray, run.units.variables)) return { status: "unbounded", ray };
      if (previous?.every((value, j) => value === ray[j]))
        throw new NumericalError("a ray could not be cut off");
      previous = ray;
      instance.addRows([toCut(pieceAt(model, ray, outcomesAt(recessionModel(model), ray)))]);
      continue;
    }

    const x = solution.x.slice(0, n);
    run.tighten(solution.bound, solution.size);
    const cuts: Row[] = [];
    const tryAt = (point: Float64Array): boolean => {
      const piece = pieceAt(model, point);
      if (piece.value > (centre?.value ?? -Infinity)) {
        centre = { x: point, value: piece.value };
        run.offerLater(piece.value, () => point);
      }
      return cutsOff(piece, x, solution.value) && cuts.push(toCut(piece)) > 0;
    };
    const stalled = previous?.every((value, j) => value === solution.x[j]);
    previous = solution.x;
    for (let tries = 0; centre && tries < 3 && cuts.length === 0; tries++) {
      const towards = centre.x;
      tryAt(x.map((value, j) => value + SMOOTHING * (towards[j] - value)));
    }
    if (cuts.length === 0) tryAt(x);

    if (cuts.length === 0 || stalled || finished()) {
      run.collectPending();
      run.prefer(x);
      return { status: "optimal", duals: solution.duals.slice(0, model.rows.length) };
    }

    solution.duals.forEach(
      (dual, i) => (lastTight[i] = dual !== 0 ? round : (lastTight[i] ?? round)),
    );
    // Dropping cuts only after the bound has moved rules out going round in circles.
    if (round % 10 === 0 && solution.value < droppedAt) {
      lastTight = dropStale(instance, lastTight, model.rows.length, round);
      droppedAt = solution.value;
    }
    instance.addRows(cuts);
  }
}

/** Solves a continuous model. The cuts that it ends with stay in `program`. */
export function cutPlanes(run: Run, program = cutProgram(run)): Steps<Verdict> {
  run.algorithm = "cutting planes";
  return withInstance(program, (instance) => iterate(run, instance));
}

/** Outer approximation: solves the cuts in whole numbers, and cuts again at each solution met. */
export function* cutWholeNumbers(run: Run, program: LinearProgram): Steps<Verdict> {
  const { model } = run;
  const n = model.lower.length;
  for (;;) {
    const met: Float64Array[] = [];
    const solution = yield* solveProgram(program, run, {
      start: run.best?.x,
      onPoint: (x) => void (met.push(x), run.offer(x.slice(0, n))),
      onBound: (bound, size) => run.tighten(bound, size),
      boundsValue: true,
    });
    if (solution.status === "infeasible") return solution;
    if (solution.status === "unbounded") throw new NumericalError("the cuts lost their bound");
    run.tighten(solution.bound, solution.size);
    if (solution.status === "beaten") return { status: "optimal" };
    run.offer(solution.x.slice(0, n));
    if (
      run.proven() ||
      !cutsOff(pieceAt(model, solution.x.slice(0, n)), solution.x.slice(0, n), solution.value)
    ) {
      return { status: "optimal" };
    }
    for (const x of [...met, solution.x]) program.rows.push(toCut(pieceAt(model, x.slice(0, n))));
    yield;
  }
}
