export type Sense = "max" | "min";
export type Relation = "<=" | ">=" | "=";

/** The coefficients that are not 0, by their variables' indexes from 0. */
export interface SparseCoefficients {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

export type Coefficients = readonly number[] | SparseCoefficients;

/** Numbers, of which the first goes with the largest value, or a goal in words such as "worst 5%". */
export type Weights = readonly number[] | string;

/** It has either `coefficients` or `weights`. */
export interface Constraint {
  readonly coefficients?: Coefficients;
  /** A limit on an OWA of the outcomes, or of the variables if there are none. */
  readonly weights?: Weights;
  readonly relation: Relation;
  readonly limit: number;
  /** The k-th coefficient goes with the k-th largest variable. Refused together with outcomes. */
  readonly ranked?: boolean;
  /** Each coefficient counts if its variable is not 0. */
  readonly count?: boolean;
  readonly name?: string;
}

export interface Variable {
  readonly name?: string;
  /** 0 when left out; `null` for no bound. */
  readonly lower?: number | null;
  /** No bound when left out or `null`. */
  readonly upper?: number | null;
  readonly integer?: boolean;
  /** The variable is 0, or at least this. */
  readonly leastIfUsed?: number;
}

export interface Outcome {
  readonly coefficients: Coefficients;
  readonly offset?: number;
  /** A probability or a population; 1 when left out. */
  readonly importance?: number;
  readonly name?: string;
}

/** Optimise Σ weights[k] · (k-th largest of y), where y is the outcomes or else the variables. */
export interface Problem {
  readonly sense: Sense;
  readonly weights: Weights;
  readonly constraints: readonly Constraint[];
  readonly variables?: readonly Variable[];
  readonly outcomes?: readonly Outcome[];
  /**
   * This many variables are 1 and the rest 0, and each outcome is its best coefficient among those
   * chosen. There are then no constraints, and the variables have only names.
   */
  readonly choose?: number;
}

export const METHODS = ["closed-form", "comonotone-lp", "convex", "search"] as const;
export type Method = (typeof METHODS)[number];

export const TIES = ["any", "fair"] as const;

/** A running solve's state. A field is absent until it is known. */
export interface Progress {
  readonly method: Method;
  readonly seconds: number;
  /** The value of the best allocation so far. */
  readonly value?: number;
  /** No allocation is better than this. */
  readonly bound?: number;
  readonly gap?: number;
}

/** The options that can be written as JSON. */
export interface SolveSettings {
  /** Seconds; 10 by default. */
  readonly timeLimit?: number;
  /** The relative distance between value and bound that counts as proven; 1e-6 by default. */
  readonly gap?: number;
  readonly method?: Method | "auto";
  /** With "fair", the optimal allocation that is best worst first. */
  readonly ties?: (typeof TIES)[number];
}

export interface SolveOptions extends SolveSettings {
  /** Aborting rejects the solve with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export const DEFAULT_SETTINGS: Required<SolveSettings> = {
  timeLimit: 10,
  gap: 1e-6,
  method: "auto",
  ties: "any",
};

export function isSparse(coefficients: Coefficients): coefficients is SparseCoefficients {
  return "indices" in coefficients;
}

/** Undefined if nothing in the problem tells, which validation refuses. */
function countVariables({
  weights,
  constraints,
  variables,
  outcomes,
}: Problem): number | undefined {
  const lengthOf = ({ coefficients }: Constraint | Outcome): number | undefined =>
    coefficients && !isSparse(coefficients) ? coefficients.length : undefined;
  const stated = outcomes
    ? lengthOf(outcomes[0])
    : typeof weights === "string"
      ? undefined
      : weights.length;
  if (stated !== undefined || variables) return stated ?? variables?.length;
  const dense = [...(outcomes ?? []), ...constraints].find((row) => lengthOf(row) !== undefined);
  return dense && lengthOf(dense);
}

export function variableCount(problem: Problem): number {
  return countVariables(problem) ?? 0;
}

/** How a constraint reads a goal: `>=` as a maximum does, `<=` as a minimum, and `=` as the problem. */
export function senseOfLimit(relation: Relation, sense: Sense): Sense {
  return relation === "=" ? sense : relation === ">=" ? "max" : "min";
}

/** One for each outcome, or undefined if no outcome has one. */
export function importancesOf({ outcomes }: Problem): number[] | undefined {
  const given = outcomes?.some(({ importance }) => importance !== undefined);
  return given ? outcomes?.map(({ importance = 1 }) => importance) : undefined;
}

/** The problem with another limit in one constraint. */
export function withLimitAt(problem: Problem, index: number, limit: number): Problem {
  const constraints = problem.constraints.map((row, i) => (i === index ? { ...row, limit } : row));
  return { ...problem, constraints };
}
