/**
 * Column generation over level sets, for models whose ranked values are the variables. An allocation
 * is a stack of layers, each raising a set S of variables, worth W(|S|) = w₁ + … + w_|S| a unit:
 *   max Σ W(|S|)·h[S]  s.t.  Σ a[i](S)·h[S] ≤ b[i].
 * With prefixes this is the LP of section 4.1. With all sets it is exact for concave objectives,
 * as sets that are not nested add up to an allocation worth at least as much.
 */
import { NumericalError } from "../../../model/errors.ts";
import { dot, dotSize } from "../../../numeric/numbers.ts";
import { BESIDE_LARGEST, SHARP, SIGNIFICANT, TYPED } from "../../../numeric/tolerances.ts";
import type { Optimum } from "../../form/program.ts";
import { impliedRanges } from "../../form/ranges.ts";
import { withInstance } from "../../highs/instance.ts";
import { resolve } from "../../highs/simplex.ts";
import type { Steps } from "../../run/clock.ts";
import { finisher, type DenseRun, type Verdict } from "../../run/run.ts";
import { toLevels, type Levels } from "./levels.ts";
import { Master, masterProgram, type Prices } from "./master.ts";
import { Pricer, type Family, type Slice } from "./pricing.ts";

/** Pricing this far towards the best duals so far damps their swings. */
const SMOOTHING = 0.8;

interface Generation {
  readonly run: DenseRun;
  readonly levels: Levels;
  readonly pricer: Pricer;
  readonly master: Master;
  /** For each band, the most height that it can have. Worked out when first needed. */
  heights?: readonly number[];
  readonly smoothing: number;
  /** The duals with the best bound so far. */
  centre?: { readonly duals: Float64Array; readonly bound: number };
}

function reachableHeights(run: DenseRun, { bands, edges }: Levels): number[] {
  if (bands.every(({ height }) => height < Infinity)) return bands.map(({ height }) => height);
  const { lower, upper } = impliedRanges(run.model);
  return bands.map(({ height, below, first, end }) => {
    if (height < Infinity) return height;
    const reach = below
      ? edges[end] - lower.reduce((a, b) => Math.min(a, b))
      : upper.reduce((a, b) => Math.max(a, b)) - edges[first];
    return Math.max(0, reach);
  });
}

/** What a slice gains at the given prices, or 0 if that is within tolerance. */
function gain(
  { value, entries }: Slice,
  { duals, weight }: Prices,
  hurdle: number,
  share: number,
): number {
  const net = weight * value - dot(entries, duals) - hurdle;
  const size = Math.abs(weight * value) + dotSize(entries, duals) + Math.abs(hurdle);
  return Math.abs(net) > share * size ? net : 0;
}

/** The Lagrangian bound: the limits at their prices, and each band filled with its best slice. */
function boundAt(generation: Generation, prices: Prices, slices: readonly Slice[]): number {
  const { run, levels, master } = generation;
  const { rows, offset } = master.instance.program;
  let bound = offset;
  prices.duals.forEach(
    (dual, i) => (bound += dual && dual * (dual > 0 ? rows[i].upper : rows[i].lower)),
  );
  slices.forEach((slice, band) => {
    const net = gain(slice, prices, 0, TYPED);
    if (net > 0 || master.heightRows[band] >= 0)
      bound += net * (generation.heights ??= reachableHeights(run, levels))[band];
  });
  return bound;
}

/** Adds the slices that improve on the master's solution, and says whether there were any. */
function addImproving(
  { master }: Generation,
  solution: Optimum,
  slices: Iterable<readonly [band: number, Slice]>,
  origin: Prices,
  share: number,
): boolean {
  const prices = { duals: solution.duals, weight: master.weight };
  const improving = [...slices].filter(
    ([band, slice]) => gain(slice, prices, solution.duals[master.heightRows[band]] ?? 0, share) > 0,
  );
  for (const [band, slice] of improving) master.add(band, slice, origin);
  return improving.length > 0;
}

/** Prices at the given duals, records the bounds that they give, and says whether the master grew. */
function priceAt(
  generation: Generation,
  solution: Optimum,
  duals: Float64Array,
  share: number,
): boolean {
  const { run, levels, pricer, master } = generation;
  const prices = { duals, weight: master.weight };
  const stack = pricer.price(duals, master.weight);
  const slices = pricer.slices(stack);
  const top = slices.length - 1;
  const openTop = top >= 0 && master.heightRows[top] < 0 && !levels.bands[top].below;

  const record = (at: Prices, best: readonly Slice[]): void => {
    const bound = boundAt(generation, at, best);
    if (bound < (generation.centre?.bound ?? Infinity))
      generation.centre = { duals: at.duals, bound };
    run.tighten(bound, solution.size);
  };
  if (master.weight > 0) {
    const factor = openTop && top === 0 ? pricer.stretch(stack) : undefined;
    if (factor !== undefined) record({ ...prices, duals: duals.map((dual) => factor * dual) }, []);
    // Farley's bound is usually the better one, and only smoothing has a use for both.
    if (factor === undefined || generation.smoothing > 0) record(prices, slices);
  }

  if (!addImproving(generation, solution, slices.entries(), prices, share)) return false;
  const steepest = openTop ? pricer.steepest(stack) : stack;
  if (steepest.counts.at(-1) !== stack.counts.at(-1)) {
    const slice = pricer.slices(steepest)[top];
    addImproving(generation, solution, [[top, slice]], { ...prices, steepest: true }, share);
  }
  return true;
}

/** Adds the improving prefixes that the coarsest scan finds, and says whether any did. */
function addScanned(
  generation: Generation,
  solution: Optimum,
  duals: Float64Array,
  share: number,
): boolean {
  const { run, pricer, master } = generation;
  const { scan } = pricer;
  // A scan gives no bound, and a run that is cut off should have one.
  const needsBound = master.weight > 0 && run.bound === Infinity && duals.some(Boolean);
  if (!scan || needsBound) return false;
  do {
    const added = scan.promising(duals, master.weight).filter((length) => {
      const origin = { duals, weight: master.weight, length };
      return addImproving(
        generation,
        solution,
        pricer.slices(pricer.prefix(length)).entries(),
        origin,
        share,
      );
    });
    if (added.length > 0) return true;
  } while (scan.refine());
  return false;
}

function grow(generation: Generation, solution: Optimum, share: number): boolean {
  const { run, master, centre, smoothing } = generation;
  if (master.weight === 0 && solution.value >= 0) return false;
  const duals = solution.duals.slice(0, run.model.rows.length);
  const damped =
    centre && smoothing > 0 && duals.map((dual, i) => dual + smoothing * (centre.duals[i] - dual));
  return (
    addScanned(generation, solution, duals, share) ||
    (damped && priceAt(generation, solution, damped, share)) ||
    priceAt(generation, solution, duals, share)
  );
}

/** Whether the duals of the feasibility phase show that no stack at all can meet the rows. */
function deniesEveryStack(generation: Generation, solution: Optimum): boolean {
  const { run, pricer } = generation;
  const duals = solution.duals.slice(0, run.model.rows.length);
  const slices = pricer.slices(pricer.price(duals, 0));
  return boundAt(generation, { duals, weight: 0 }, slices) < -BESIDE_LARGEST * solution.size;
}

function* iterate(generation: Generation): Steps<Verdict> {
  const { run, master } = generation;
  const finished = finisher(run);
  let previous: Float64Array | undefined;
  let share = SIGNIFICANT;
  let denied = false;
  for (;;) {
    const solution = yield* resolve(master.instance);
    if (solution.status === "infeasible") {
      if (denied) return solution;
      throw new NumericalError("column generation found no allocation, and no proof of that");
    }
    if (solution.status === "unbounded") {
      return { status: "unbounded", ray: master.recipe(solution.ray, true)() };
    }
    const allocation = master.recipe(solution.x);
    if (master.weight > 0) run.offerLater(solution.value, allocation);
    master.retire(solution.x);

    // Unchanged duals mean that the LP's own tolerance hides the last column.
    if (previous?.every((dual, i) => dual === solution.duals[i])) share *= 4;
    const stalled = share > SHARP;
    if (stalled && !run.proven()) throw new NumericalError("column generation stalled");
    previous = solution.duals;

    const grew = grow(generation, solution, share);
    if (!grew && master.weight === 0) {
      denied = deniesEveryStack(generation, solution);
      master.endFeasibilityPhase();
      previous = undefined;
    } else if (!grew || stalled || finished()) {
      if (!grew) run.tighten(solution.bound, solution.size);
      run.prefer(allocation());
      return { status: "optimal", duals: solution.duals.slice(0, run.model.rows.length) };
    }
    yield;
  }
}

export function generateColumns(run: DenseRun, family: Family): Steps<Verdict> {
  run.algorithm = "column generation";
  const { model } = run;
  const levels = toLevels(model);
  const pricer = new Pricer(model, levels, family);
  const unit = run.units.outcome;
  return withInstance(masterProgram(model, levels, unit), (instance) => {
    const master = new Master(instance, model, levels, pricer, unit);
    instance.preferPrimal();
    master.seed();
    return iterate({ run, levels, pricer, master, smoothing: family === "sets" ? SMOOTHING : 0 });
  });
}
