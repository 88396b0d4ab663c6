export { InvalidInputError, NumericalError, type Suspect } from "./model/errors.ts";
export { FORMULA_LIMITS, LIBRARY_LIMITS } from "./model/limits.ts";
export type {
  Constraint,
  Method,
  Outcome,
  Problem,
  Progress,
  Relation,
  Sense,
  SolveOptions,
  SolveSettings,
  Variable,
} from "./model/problem.ts";
export type {
  ClosedForm,
  Conflict,
  ConstraintResult,
  Crossing,
  Ordering,
  Preference,
  Result,
  Status,
} from "./model/result.ts";
export { validateOptions, validateProblem } from "./model/validate.ts";
export { checkComonotone } from "./solve/methods/comonotone/check.ts";
export { configureHighs, loadHighs, type HighsSettings } from "./solve/highs/load.ts";
export { solve } from "./solve/solve.ts";
