import type { BoundSide, Result } from "./result.ts";

/** While a constraint's limit stays in this range, each unit of it changes the value by `shadowPrice`. */
export interface LimitRange {
  readonly shadowPrice: number;
  /** `null` for no end. */
  readonly from: number | null;
  readonly to: number | null;
}

/** The nearest limit or bound, changed by itself, that makes the whole model feasible. */
export interface Remedy {
  readonly kind: "constraint" | BoundSide;
  /** The constraint's index, or the variable's. */
  readonly index: number;
  /** Both are `null` if no change to this one alone is enough. */
  readonly limit: number | null;
  readonly change: number | null;
}

export type Finding = "reducedCosts" | "limits" | "unique" | "remedies";

/** Plain JSON. Each finding is either present, or has its reason in `missing`. */
export interface Sensitivity {
  readonly result: Result;
  /** For each variable, the change in value per unit that its bound pushes it up; 0 between its bounds. */
  readonly reducedCosts?: number[];
  readonly limits?: LimitRange[];
  /** With "ordering", those two hold only while the values keep their present ranking. */
  readonly scope?: "global" | "ordering";
  readonly unique?: boolean;
  /** Another optimal allocation, if the optimum is not unique. */
  readonly alternative?: number[];
  /** One for each member of the conflict. */
  readonly remedies?: Remedy[];
  readonly missing: Partial<Record<Finding, string>>;
}
