/**
 * Cutting planes. A concave OWA is the least of its linear pieces, one for each ranking, so a column
 * t stands for it under  t ≤ piece(x)  for the pieces met so far.
 */
import { NumericalError } from "../../model/errors.ts";
import { dot, dotSize, negated } from "../../numeric/numbers.ts";
import { CERTIFIED, SIGNIFICANT } from "../../numeric/tolerances.ts";
import type { LazyTerm, Piece } from "../form/formulation.ts";
import {
  hasWhole,
  objectiveAt,
  plus,
  sparse,
  withoutCosts,
  type LinearProgram,
  type Row,
  type Solution,
} from "../form/program.ts";
import { withInstance, type Instance } from "../highs/instance.ts";
import { resolve } from "../highs/simplex.ts";
import type { Steps } from "../run/clock.ts";
import { finisher, type Run } from "../run/run.ts";
import { solveProgram, type WholeSettings, type WholeSolution } from "./whole/solve.ts";

export interface CutSettings extends Pick<WholeSettings, "onBound"> {
  /** Hears of each better point at which cuts are taken, and of its value if no term is a limit. */
  readonly onTrial?: (x: Float64Array, value: number) => void;
  /** Asked after each round whether to stop short of the vertex. */
  readonly finished?: () => boolean;
}

/** Cuts are taken this far from the LP's point towards the best point, which damps zigzags. */
const SMOOTHING = 0.8;
/** Rounds that a cut may stay slack before it is dropped. */
const PATIENCE = 30;
/** The share of its terms by which a column may exceed its OWA, in the objective and in a limit. */
const IN_OBJECTIVE = SIGNIFICANT;
const IN_LIMIT = CERTIFIED;

export function toCut({ column }: LazyTerm, { slopes, offset }: Piece): Row {
  return { ...plus(sparse(negated(slopes)), [column, 1]), lower: -Infinity, upper: offset };
}

function cutsOff(
  { columns }: LinearProgram,
  { column }: LazyTerm,
  { slopes, offset }: Piece,
  x: Float64Array,
): boolean {
  const size = dotSize(slopes, x) + Math.abs(offset) + Math.abs(x[column]);
  return (
    x[column] - dot(slopes, x) - offset > (columns[column].cost ? IN_OBJECTIVE : IN_LIMIT) * size
  );
}

/** The cuts that a point, or a direction, breaks. */
function brokenAt(
  program: LinearProgram,
  terms: readonly LazyTerm[],
  x: Float64Array,
  direction = false,
): Row[] {
  return terms.flatMap((term) => {
    const piece = term.pieceAt(x, direction);
    return cutsOff(program, term, direction ? { ...piece, offset: 0 } : piece, x)
      ? toCut(term, piece)
      : [];
  });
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

/** What raising each term's OWA by 1 is worth: the total dual of the cuts on its column. */
function pricesOf(
  { rows }: LinearProgram,
  terms: readonly LazyTerm[],
  duals: Float64Array,
): number[] {
  const isCut = ({ indices, values, lower }: Row, column: number): boolean =>
    lower === -Infinity && indices.at(-1) === column && values.at(-1) === 1;
  return terms.map(({ column }) =>
    rows.reduce((sum, row, i) => sum + (duals[i] && isCut(row, column) ? duals[i] : 0), 0),
  );
}

/** A point, its objective, and by how much each term's column exceeds its OWA there. */
interface Trial {
  readonly x: Float64Array;
  readonly value: number;
  readonly excesses: readonly number[];
}

/** Solves the instance, ignoring whole-number marks, and adds cuts until none is broken. */
export function* cutPlanes(
  instance: Instance,
  terms: readonly LazyTerm[],
  settings: CutSettings = {},
): Steps<Solution> {
  const { program } = instance;
  const firstCut = program.rows.length;
  let lastTight: number[] = [];
  let centre: Trial | undefined;
  let previous: Float64Array | undefined;
  let droppedAt = Infinity;

  for (let round = 1; ; round++) {
    yield;
    const solution = yield* resolve(instance);
    if (solution.status === "infeasible" || terms.length === 0) return solution;
    const x = solution.status === "optimal" ? solution.x : solution.ray;
    const stalled = previous?.every((value, j) => value === x[j]);
    previous = x;
    if (solution.status === "unbounded") {
      const cuts = brokenAt(program, terms, x, true);
      if (cuts.length === 0) return solution;
      if (stalled) throw new NumericalError("a ray could not be cut off");
      instance.addRows(cuts);
      continue;
    }

    settings.onBound?.(solution.bound, solution.size);
    const prices = pricesOf(program, terms, solution.duals);
    const merit = ({ value, excesses }: Trial): number =>
      excesses.reduce((sum, excess, t) => sum - prices[t] * excess, value);
    const cuts: Row[] = [];
    const tryAt = (point: Float64Array): void => {
      const pieces = terms.map((term) => term.pieceAt(point));
      const excesses = pieces.map(({ value }, t) => point[terms[t].column] - value);
      const trial = { x: point, value: objectiveAt(program, point).value, excesses };
      if (!centre || merit(trial) > merit(centre)) {
        centre = trial;
        settings.onTrial?.(
          point,
          excesses.reduce(
            (sum, excess, t) => sum - program.columns[terms[t].column].cost * excess,
            trial.value,
          ),
        );
      }
      pieces.forEach(
        (piece, t) => cutsOff(program, terms[t], piece, x) && cuts.push(toCut(terms[t], piece)),
      );
    };
    for (let tries = 0; centre && tries < 3 && cuts.length === 0; tries++) {
      const towards = centre.x;
      tryAt(x.map((value, j) => value + SMOOTHING * (towards[j] - value)));
    }
    if (cuts.length === 0) tryAt(x);
    if (cuts.length === 0 || stalled || settings.finished?.()) return solution;

    solution.duals.forEach(
      (dual, i) => (lastTight[i] = dual !== 0 ? round : (lastTight[i] ?? round)),
    );
    // Dropping cuts only after the bound has moved rules out going round in circles.
    if (round % 10 === 0 && solution.value < droppedAt) {
      lastTight = dropStale(instance, lastTight, firstCut, round);
      droppedAt = solution.value;
    }
    instance.addRows(cuts);
  }
}

/** Outer approximation: solves the cuts in whole numbers, and cuts again at each solution met. */
function* cutWholeNumbers(
  program: LinearProgram,
  terms: readonly LazyTerm[],
  run: Run,
  settings: WholeSettings,
): Steps<WholeSolution> {
  for (let { start } = settings; ; start = run.best?.x) {
    const met: Float64Array[] = [];
    const onPoint = (x: Float64Array): void => {
      met.push(x);
      settings.onPoint?.(x);
    };
    const solution = yield* solveProgram(program, run, { ...settings, start, onPoint });
    if (solution.status === "unbounded") throw new NumericalError("the cuts lost their bound");
    if (solution.status !== "optimal") return solution;
    const { x, bound, size } = solution;
    settings.onBound?.(bound, size);
    const cuts = brokenAt(program, terms, x);
    if (cuts.length === 0) return solution;
    if (settings.boundsValue && run.settles(bound, size)) return { status: "beaten", bound, size };
    const others = met.filter((point) => point !== x);
    program.rows.push(...cuts, ...others.flatMap((point) => brokenAt(program, terms, point)));
    yield;
  }
}

/** Solves a program, in whole numbers or not, whose terms are known only by their cuts. Those stay in `program`. */
export function* solveLazily(
  program: LinearProgram,
  terms: readonly LazyTerm[],
  run: Run,
  settings: WholeSettings & CutSettings,
): Steps<WholeSolution> {
  if (terms.length === 0) return yield* solveProgram(program, run, settings);
  const whole = hasWhole(program);
  const finished = settings.boundsValue ? finisher(run) : undefined;
  const continuous = { ...settings, finished, ...(whole && { onTrial: undefined }) };
  const relaxed = yield* withInstance(program, (instance) =>
    cutPlanes(instance, terms, continuous),
  );
  if (relaxed.status === "unbounded") {
    const limits = terms.filter(({ column }) => program.columns[column].cost === 0);
    const point = yield* solveLazily(withoutCosts(program), limits, run, {});
    return point.status === "optimal" ? relaxed : point;
  }
  if (relaxed.status === "infeasible" || !whole) return relaxed;
  return yield* cutWholeNumbers(program, terms, run, settings);
}
