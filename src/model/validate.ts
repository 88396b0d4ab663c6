import {
  count,
  fields,
  finite,
  list,
  notNegative,
  numbers,
  oneOf,
  onePer,
  optional,
  refuse,
  sized,
  within,
  type Fields,
} from "./checks.ts";
import { InvalidInputError } from "./errors.ts";
import { readGoal } from "./goals.ts";
import { LIBRARY_LIMITS } from "./limits.ts";
import {
  importancesOf,
  isSparse,
  METHODS,
  TIES,
  variableCount,
  type Coefficients,
  type Constraint,
  type Problem,
  type SolveOptions,
} from "./problem.ts";

const OUTCOME_FIELDS = ["coefficients", "offset", "importance", "name"];
const CONSTRAINT_FIELDS = [
  "coefficients",
  "weights",
  "relation",
  "limit",
  "ranked",
  "count",
  "name",
];
const VARIABLE_FIELDS = ["name", "lower", "upper", "integer", "leastIfUsed"];

const looksSparse = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !("length" in value);

/** How many coefficients the rows give. One of no known shape counts as `usual`, and is refused later. */
function givenIn(rows: ArrayLike<unknown>, usual: number): number {
  type Sized = { readonly length?: number; readonly indices?: Sized } | undefined;
  let total = 0;
  for (let i = 0; i < rows.length; i++) {
    const { coefficients, weights } = (rows[i] ?? {}) as Record<string, Sized>;
    total += (coefficients?.indices ?? coefficients ?? weights)?.length ?? usual;
  }
  return total;
}

function validateShapes(part: string, rows: ArrayLike<unknown>, known: readonly string[]): void {
  for (let i = 0; i < rows.length; i++) {
    const { coefficients, weights } = fields(`${part}[${i}]`, rows[i], known);
    const path = `${part}[${i}].coefficients`;
    if (coefficients === undefined && weights !== undefined) continue;
    if (!looksSparse(coefficients)) list(path, coefficients);
    else list(`${path}.indices`, fields(path, coefficients, ["indices", "values"]).indices);
  }
}

/** Checks the numbers of each row. `seen` has an entry for each variable. */
function coefficientsChecker(variables: number): (field: string, value: unknown) => void {
  let seen: Int32Array | undefined;
  let row = 0;
  return (field, value) => {
    const coefficients = value as Coefficients;
    if (!isSparse(coefficients)) return numbers(field, coefficients, variables);
    const { indices, values } = coefficients;
    numbers(`${field}.values`, values, indices.length, "index");
    seen ??= new Int32Array(variables);
    row++;
    for (let k = 0; k < indices.length; k++) {
      const j = indices[k];
      if (!Number.isInteger(j) || j < 0 || j >= variables)
        refuse(`${field}.indices[${k}]`, j, `a whole number from 0 to ${count(variables - 1)}`);
      if (seen[j] === row)
        throw new InvalidInputError(
          `${field}.indices[${k}]`,
          `is ${j} again. Give each variable once.`,
        );
      seen[j] = row;
    }
  };
}

/** Numeric weights number one for each value, or one for each unit of their total importance. */
function weightsChecker(problem: Problem): (field: string, value: unknown) => void {
  const values = problem.outcomes?.length ?? variableCount(problem);
  const importances = importancesOf(problem);
  const total = importances?.reduce((sum, value) => sum + value, 0) ?? values;
  if (!(total > 0 && total < Infinity)) {
    const advice = total > 0 ? "Use smaller numbers." : "At least one must be above 0.";
    throw new InvalidInputError("outcomes", `have importances that add up to ${total}. ${advice}`);
  }
  const repeats = importances?.every(Number.isInteger);
  return (field, value) => {
    if (typeof value === "string") return void readGoal(field, value, total, !!importances);
    const wanted = repeats && list(field, value).length === total ? total : values;
    numbers(field, value, wanted, problem.outcomes ? "outcome" : "variable");
  };
}

/** Whether a variable is used must be clear-cut for a count that it may be needed to reach. */
function validateCount(
  field: string,
  { coefficients = [], relation }: Constraint,
  { variables }: Problem,
): void {
  const sparse = isSparse(coefficients);
  (sparse ? coefficients.values : coefficients).forEach((value, k) => {
    if (value < 0)
      refuse(
        `${field}.coefficients${sparse ? ".values" : ""}[${k}]`,
        value,
        "0 or more in a count",
      );
    const j = sparse ? coefficients.indices[k] : k;
    const { integer, leastIfUsed, name } = variables?.[j] ?? {};
    if (value === 0 || relation === "<=" || integer || leastIfUsed) return;
    throw new InvalidInputError(
      `${field}.coefficients${sparse ? ".values" : ""}[${k}]`,
      `counts ${name ? JSON.stringify(name) : `variable ${j + 1}`} with "${relation}", which any tiny amount would meet. Make that variable whole, or give it a least amount.`,
    );
  });
}

function validateKind(
  field: string,
  { coefficients, weights, ranked, count }: Fields,
  hasOutcomes: boolean,
): void {
  optional(`${field}.ranked`, ranked, "boolean");
  optional(`${field}.count`, count, "boolean");
  const clash = (name: string, other: string): never => {
    throw new InvalidInputError(`${field}.${name}`, `cannot be used together with ${other}.`);
  };
  if (weights !== undefined && coefficients !== undefined) clash("weights", "coefficients");
  if (weights !== undefined && (ranked || count)) clash("weights", ranked ? "ranked" : "count");
  if (ranked && (count || hasOutcomes)) clash("ranked", count ? "count" : "outcomes");
}

function bound(field: string, value: unknown, none: number): number {
  if (value === null || value === none) return none;
  if (!Number.isFinite(value)) refuse(field, value, "a finite number, or null for no bound");
  return value as number;
}

function validateVariable(field: string, value: unknown): void {
  const { name, lower, upper = null, integer, leastIfUsed } = fields(field, value, VARIABLE_FIELDS);
  optional(`${field}.name`, name, "string");
  optional(`${field}.integer`, integer, "boolean");
  notNegative(`${field}.leastIfUsed`, leastIfUsed);
  const least = lower === undefined ? 0 : bound(`${field}.lower`, lower, -Infinity);
  const most = bound(`${field}.upper`, upper, Infinity);
  // 1.1 * 3 is a little above 3.3.
  if (least - most <= 16 * Number.EPSILON * Math.abs(most) || least <= most) return;
  const stated = lower === undefined ? "0 by default" : least;
  throw new InvalidInputError(`${field}.lower`, `is ${stated}, above the upper bound of ${most}.`);
}

function validateChoice(
  { choose, constraints, variables, outcomes = [] }: Problem,
  n: number,
): void {
  if (!Number.isInteger(choose) || !choose || choose < 1 || choose > n)
    refuse("choose", choose, `a whole number from 1 to ${count(n)}, the number of variables`);
  if (outcomes.length === 0 || constraints.length > 0)
    throw new InvalidInputError("choose", "needs outcomes, and an empty list of constraints.");
  within("outcomes", n * outcomes.length, LIBRARY_LIMITS.coefficients, "entries to choose among");
  variables?.forEach((variable, j) => {
    const [field] =
      Object.entries(variable).find(([key, value]) => key !== "name" && value !== undefined) ?? [];
    if (field)
      throw new InvalidInputError(
        `variables[${j}].${field}`,
        "cannot be used together with choose.",
      );
  });
}

/** Checks the problem's shape and its sizes, and reads no coefficient. Returns the count of variables. */
function validateSizes(problem: unknown): number {
  const known = ["sense", "weights", "constraints", "variables", "outcomes", "choose"];
  const { sense, weights, constraints, variables, outcomes } = fields("problem", problem, known);
  oneOf("sense", sense, ["max", "min"]);
  const usual = typeof weights === "string" ? 1 : sized("weights", weights);
  const rows = list("constraints", constraints);
  if (outcomes !== undefined) sized("outcomes", outcomes);
  if (variables !== undefined) list("variables", variables);
  const values = list("outcomes", outcomes ?? []);
  const [inRows, inOutcomes] = [givenIn(rows, usual), givenIn(values, usual)];
  within(
    inOutcomes > inRows ? "outcomes" : "constraints",
    inRows + inOutcomes,
    LIBRARY_LIMITS.coefficients,
    outcomes ? "coefficients, counting constraints and outcomes" : "coefficients",
  );
  validateShapes("outcomes", values, OUTCOME_FIELDS);
  validateShapes("constraints", rows, CONSTRAINT_FIELDS);
  const first = (problem as Problem).outcomes?.[0].coefficients;
  if (first && !isSparse(first)) sized("outcomes[0].coefficients", first);
  const n = variableCount(problem as Problem);
  within("variables", n, LIBRARY_LIMITS.variables, "entries");
  if (n > 0) return n;
  throw new InvalidInputError(
    "variables",
    `is ${variables ? "empty" : "missing"}, and nothing else says how many there are. List them, as {} if they have no bounds.`,
  );
}

/** Throws an `InvalidInputError` for the first fault. Sizes are checked before any number is read. */
export function validateProblem(value: unknown): asserts value is Problem {
  const n = validateSizes(value);
  const problem = value as Problem;
  const { constraints, variables, outcomes } = problem;
  const checkCoefficients = coefficientsChecker(n);
  outcomes?.forEach(({ importance }, i) => notNegative(`outcomes[${i}].importance`, importance));
  const checkWeights = weightsChecker(problem);
  checkWeights("weights", problem.weights);
  outcomes?.forEach(({ coefficients, offset, name }, i) => {
    checkCoefficients(`outcomes[${i}].coefficients`, coefficients);
    if (offset !== undefined) finite(`outcomes[${i}].offset`, offset);
    optional(`outcomes[${i}].name`, name, "string");
  });
  constraints.forEach((constraint, i) => {
    const field = `constraints[${i}]`;
    validateKind(field, { ...constraint }, outcomes !== undefined);
    if (constraint.weights !== undefined) checkWeights(`${field}.weights`, constraint.weights);
    else checkCoefficients(`${field}.coefficients`, constraint.coefficients);
    oneOf(`${field}.relation`, constraint.relation, ["<=", ">=", "="]);
    finite(`${field}.limit`, constraint.limit);
    optional(`${field}.name`, constraint.name, "string");
  });
  if (variables) {
    onePer("variables", variables.length, n, "variable");
    for (let j = 0; j < n; j++) validateVariable(`variables[${j}]`, variables[j]);
  }
  constraints.forEach((row, i) => row.count && validateCount(`constraints[${i}]`, row, problem));
  if (problem.choose !== undefined) validateChoice(problem, n);
}

export function validateOptions(options: unknown): asserts options is SolveOptions {
  const known = ["timeLimit", "gap", "method", "ties", "signal", "onProgress"];
  const { timeLimit, gap, method, ties, signal, onProgress } = fields("options", options, known);
  if (timeLimit !== undefined && !(typeof timeLimit === "number" && timeLimit > 0)) {
    refuse("options.timeLimit", timeLimit, "a number of seconds above 0");
  }
  if (gap !== undefined && !(typeof gap === "number" && gap >= 0 && gap < 1)) {
    refuse("options.gap", gap, "at least 0 and below 1");
  }
  if (method !== undefined) oneOf("options.method", method, ["auto", ...METHODS]);
  if (ties !== undefined) oneOf("options.ties", ties, TIES);
  if (signal !== undefined && typeof (signal as AbortSignal | null)?.aborted !== "boolean") {
    refuse("options.signal", signal, "an AbortSignal");
  }
  optional("options.onProgress", onProgress, "function");
}
