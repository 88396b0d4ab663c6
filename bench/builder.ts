/** A baseline's program, handed straight to HiGHS at its default settings. */
import type { Highs } from "highs";
import type { Problem } from "./models.ts";

export interface Answer {
  readonly value: number;
  /** False if HiGHS was stopped at the time limit. */
  readonly proven: boolean;
}

export type Term = readonly [column: number, coefficient: number];

export class Builder {
  private readonly columns = { cost: [] as number[], lower: [] as number[], upper: [] as number[] };
  private readonly integrality: (0 | 1)[] = [];
  private readonly rows = { lower: [] as number[], upper: [] as number[] };
  private readonly matrix = { starts: [0], indices: [] as number[], values: [] as number[] };

  column(cost: number, lower = 0, upper = Infinity, integer = false): number {
    this.columns.cost.push(cost);
    this.columns.lower.push(lower);
    this.columns.upper.push(upper);
    return this.integrality.push(integer ? 1 : 0) - 1;
  }

  row(terms: Iterable<Term>, relation: "<=" | ">=" | "=", limit: number): void {
    for (const [column, coefficient] of terms) {
      if (coefficient === 0) continue;
      this.matrix.indices.push(column);
      this.matrix.values.push(coefficient);
    }
    this.matrix.starts.push(this.matrix.indices.length);
    this.rows.lower.push(relation === "<=" ? -Infinity : limit);
    this.rows.upper.push(relation === ">=" ? Infinity : limit);
  }

  /** The problem's rows, on the first columns, each after `change`. */
  constraints(
    { constraints }: Problem,
    change = (row: readonly number[]): readonly number[] => row,
  ): void {
    for (const { coefficients, relation, limit } of constraints)
      this.row(change(coefficients).entries(), relation, limit);
  }

  maximise(highs: Highs, seconds: number): Answer {
    const size = { numCols: this.integrality.length, numRows: this.rows.lower.length };
    const data = {
      ...size,
      sense: highs.constants.objectiveSense.maximize,
      colCost: this.columns.cost,
      colLower: this.columns.lower,
      colUpper: this.columns.upper,
      rowLower: this.rows.lower,
      rowUpper: this.rows.upper,
      matrix: { format: "csr" as const, ...size, ...this.matrix },
      ...(this.integrality.includes(1) && { integrality: this.integrality }),
    };
    return highs.withModel((model) => {
      model.options.set({
        output_flag: false,
        time_limit: seconds,
        mip_rel_gap: 1e-6,
        mip_abs_gap: 0,
      });
      model.passModel(data);
      const proven = model.run().modelStatus === highs.constants.modelStatus.optimal;
      return { value: model.getObjectiveValue(), proven };
    });
  }
}
