/**
 * Exact reasoning about whole numbers, for the nodes at which the relaxation cannot see them: beside
 * a coefficient of a billion, a step of 1 in another variable is within its tolerance.
 */
import { plainProgram } from "../../form/formulation.ts";
import type { LinearProgram } from "../../form/program.ts";
import { rangesAfter, type Narrowing } from "../../form/propagate.ts";
import type { Ranges } from "../../form/ranges.ts";
import type { DenseRun } from "../../run/run.ts";
import { leverages } from "../whole/brancher.ts";
import type { ValueSplit } from "./branching.ts";

/** A coefficient this many times another in its row hides that one from the relaxation. */
const WIDE = 1e5;

export class WholeSplits {
  /** Whether some row is so wide that whole numbers are best split before any rank is. */
  readonly wide: boolean;
  private readonly program: LinearProgram;
  private readonly byLeverage: readonly number[];

  constructor({ model, units }: DenseRun) {
    this.program = plainProgram(model, units);
    const leverage = leverages(this.program);
    this.byLeverage = [...leverage.keys()]
      .filter((j) => model.integer[j])
      .sort((a, b) => leverage[b] - leverage[a]);
    this.wide = leverage[this.byLeverage[0]] > WIDE;
  }

  /** What the plain rows leave each variable after the cuts; undefined if nothing. */
  ranges(cuts: Narrowing | undefined): Ranges | undefined {
    return rangesAfter(this.program, cuts);
  }

  /** Halves the range of the unfixed whole number that moves its rows most. */
  split({ lower, upper }: Ranges): ValueSplit | undefined {
    const variable = this.byLeverage.find((j) => lower[j] < upper[j]);
    if (variable === undefined) return undefined;
    return { variable, floor: Math.floor((lower[variable] + upper[variable]) / 2) };
  }
}
