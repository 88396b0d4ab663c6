import { largest, toArray } from "../../../../numeric/numbers.ts";
import { ULPS } from "../../../../numeric/tolerances.ts";
import { commonMeasure } from "../../../form/measure.ts";
import type { Levels } from "../question.ts";

/** Each item goes to one person, whose load is their start plus their costs of their items. */
export interface Assignment {
  /** A row for each item, with Infinity for a pair that is forbidden. */
  readonly costs: readonly Float64Array[];
  readonly starts: Float64Array;
  readonly fewest: readonly number[];
  readonly most: readonly number[];
}

/** Sums of this size are still exact in whole numbers, with room to spare. */
const EXACT = 2 ** 45;

/** An assignment in whole multiples of `unit`, where its numbers have a common measure. */
export class AssignTable implements Assignment {
  readonly costs: readonly Float64Array[];
  readonly starts: Float64Array;
  readonly fewest: readonly number[];
  readonly most: readonly number[];
  readonly unit: number;
  readonly isWhole: boolean;
  readonly people: number;
  /** For each item, who may take it. */
  readonly choices: readonly number[][];
  /** 1 if no cost is below 0, −1 if none is above, and otherwise 0. */
  readonly direction: number;
  /** Every item costs the same whoever takes it, so the loads' total is fixed. */
  readonly hasFixedTotal: boolean;
  readonly hasQuotas: boolean;
  /** For each person, the first who differs from them in nothing. */
  readonly twin: Int32Array;

  constructor({ costs, starts, fewest, most }: Assignment) {
    const distinct = new Set(starts);
    for (const row of costs) for (const cost of row) if (cost < Infinity) distinct.add(cost);
    const numbers = [...distinct];
    const measure = largest(numbers) === 0 ? 1 : commonMeasure(numbers);
    this.isWhole = !!measure && (largest(numbers) / measure) * (costs.length + 1) < EXACT;
    const unit = (this.unit = measure && this.isWhole ? measure : 1);
    const inUnits = (row: Float64Array): Float64Array =>
      this.isWhole ? row.map((value) => Math.round(value / unit) + 0) : row;
    [this.costs, this.starts] = [costs.map(inUnits), inUnits(starts)];
    [this.fewest, this.most, this.people] = [fewest, most, starts.length];
    const everyone = [...starts.keys()];
    this.choices = costs.map((row) => everyone.filter((j) => row[j] < Infinity));
    const all = (holds: (cost: number, i: number) => boolean): boolean =>
      this.choices.every((own, i) => own.every((j) => holds(this.costs[i][j], i)));
    this.direction = all((cost) => cost >= 0) ? 1 : all((cost) => cost <= 0) ? -1 : 0;
    this.hasFixedTotal = all((cost, i) => cost === this.costs[i][this.choices[i][0]]);
    this.hasQuotas = everyone.some((j) => fewest[j] > 0 || most[j] < costs.length);
    const alike = (a: number, b: number): boolean =>
      [starts, fewest, most].every((list) => list[a] === list[b]) &&
      costs.every((row) => row[a] === row[b]);
    this.twin = Int32Array.from(everyone, (j) => everyone.findIndex((k) => alike(j, k)));
  }

  loadsOf(plan: Int32Array, z: Float64Array = new Float64Array(this.people)): Float64Array {
    z.set(this.starts);
    for (let i = 0; i < plan.length; i++) z[plan[i]] += this.costs[i][plan[i]];
    return z;
  }

  meetsQuotas(plan: Int32Array): boolean {
    const counts = new Int32Array(this.people);
    for (const j of plan) counts[j]++;
    return counts.every((count, j) => count >= this.fewest[j] && count <= this.most[j]);
  }

  /** Each item's least cost. */
  cheapest(): number[] {
    return this.costs.map((row) => row.reduce((a, b) => Math.min(a, b)));
  }

  /** `typical` holds the loads of some good plan, whose size tells how much rounding to expect. */
  levels(typical: Float64Array): Levels {
    const { costs, choices, starts, isWhole } = this;
    const [least, most] = [starts.slice(), starts.slice()];
    choices.forEach((own, i) =>
      own.forEach((j) => ((costs[i][j] < 0 ? least : most)[j] += costs[i][j])),
    );
    const noise = isWhole ? 0 : ULPS * (largest(typical) + largest(starts));
    const same = (level: number): number => level;
    const highest = Math.max(...toArray(most)) + noise;
    return {
      isDiscrete: isWhole,
      lowest: Math.min(...toArray(least)) - noise,
      highest,
      reached: highest,
      measure: Number(isWhole),
      noise,
      atMost: isWhole ? Math.floor : same,
      above: isWhole ? (level) => Math.floor(level) + 1 : same,
      below: isWhole ? (level) => Math.ceil(level) - 1 : same,
    };
  }
}
