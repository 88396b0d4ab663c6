import type { Method } from "./problem.ts";

export type Status = "optimal" | "infeasible" | "unbounded" | "timeLimit";

export interface ConstraintResult {
  /** The left-hand side at the allocation. */
  readonly activity: number;
  /** The distance to the limit; never negative. */
  readonly slack: number;
  readonly binding: boolean;
  /** The change in value per unit of limit. Absent with whole-number variables or without proof. */
  readonly shadowPrice?: number;
}

/** Something that makes one variable cheaper than another: a constraint, or their bounds or types. */
export type Preference =
  | { readonly kind: "constraint"; readonly index: number }
  | { readonly kind: "lower" | "upper" | "integer" };

/**
 * Why a model is not comonotone: `preferences[0]` would rank `variables[0]` first and
 * `preferences[1]` would rank `variables[1]` first. An equality with unequal coefficients crosses
 * itself, and so does a whole-number variable beside a continuous one.
 */
export interface Crossing {
  readonly variables: readonly [number, number];
  readonly preferences: readonly [Preference, Preference];
}

export type Ordering =
  | { readonly comonotone: true; readonly permutation: number[] }
  | { readonly comonotone: false; readonly crossing: Crossing };

export type BoundSide = "lower" | "upper" | "leastIfUsed";

/** Constraints and bounds that cannot hold together. Indexes count from 0. */
export interface Conflict {
  readonly constraints: number[];
  readonly bounds: { readonly variable: number; readonly side: BoundSide }[];
  /** They could hold together if no variable had to be whole. */
  readonly wholeNumbers: boolean;
  /** No member is spare. False only if narrowing the conflict could not be finished. */
  readonly minimal: boolean;
}

export interface ClosedForm {
  /** The theorem of Coroianu, Fullér, Gagolewski and James that gives the formula: 5, 6 or 8 to 13. */
  readonly theorem: number;
  /** The case of Theorem 5, 8 or 11; Theorems 9, 10, 12 and 13 sort the variables and then use it. */
  readonly case?: "i" | "ii" | "iii" | "iv";
  /** The ranks, from 1, after which the allocation steps down. */
  readonly cutoffs: number[];
}

/** Plain JSON: no NaN, Infinity or typed arrays. Indexes count from 0. */
export interface Result {
  readonly status: Status;
  readonly method: Method;
  /** The formulation that the method used, such as "column generation". For people to read. */
  readonly algorithm: string;
  /**
   * Whether the verdict was proven without taking HiGHS's word for a whole-number bound. Absent at
   * the time limit.
   */
  readonly certified?: boolean;
  /**
   * False, with no permutation and no crossing, where the check does not apply: with outcomes,
   * counts or least amounts, and for a large sparse model.
   */
  readonly comonotone: boolean;
  /** The variables, from the one that receives most to the one that receives least. */
  readonly permutation?: number[];
  readonly crossing?: Crossing;
  readonly closedForm?: ClosedForm;
  readonly value?: number;
  /** No allocation is better than this. Absent if time ran out before any finite bound was known. */
  readonly bound?: number;
  /** The distance between bound and value, relative to the larger of the two, less any constant. */
  readonly gap?: number;
  readonly allocation?: number[];
  /** Each outcome at the allocation, when the problem has outcomes. */
  readonly outcomes?: number[];
  readonly constraints?: ConstraintResult[];
  /** With "ordering", the shadow prices hold only while the allocation keeps its present ranking. */
  readonly shadowPriceScope?: "global" | "ordering";
  /** At the time limit: the value is proven, but not that the allocation is the fairest that has it. */
  readonly amongTies?: boolean;
  readonly conflict?: Conflict;
  /** For an unbounded model, the variables that can move without limit as the value improves. */
  readonly unboundedVariables?: number[];
}
