export { InvalidInputError, NumericalError, type Suspect } from "./model/errors.ts";
export { FORMULA_LIMITS, LIBRARY_LIMITS } from "./model/limits.ts";
export type {
  Coefficients,
  Constraint,
  Method,
  Outcome,
  Problem,
  Progress,
  Relation,
  Sense,
  SolveOptions,
  SolveSettings,
  SparseCoefficients,
  Variable,
  Weights,
} from "./model/problem.ts";
export type {
  BoundSide,
  ClosedForm,
  Conflict,
  ConstraintResult,
  Crossing,
  Ordering,
  Preference,
  Result,
  Status,
} from "./model/result.ts";
export type { Finding, LimitRange, Remedy, Sensitivity } from "./model/sensitivity.ts";
export { validateOptions, validateProblem } from "./model/validate.ts";
export { checkComonotone } from "./solve/methods/comonotone/check.ts";
export { configureHighs, loadHighs, type HighsSettings } from "./solve/highs/load.ts";
export { sensitivity } from "./solve/analysis/sensitivity/sensitivity.ts";
export { solve } from "./solve/solve.ts";
