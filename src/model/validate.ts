import { InvalidInputError } from "./errors.ts";
import { LIBRARY_LIMITS } from "./limits.ts";
import { METHODS, type Problem, type SolveOptions } from "./problem.ts";

type Fields = Readonly<Record<string, unknown>>;

function show(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string") {
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  }
  if (Array.isArray(value)) return "a list";
  if (typeof value === "bigint") return "a BigInt";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function refuse(field: string, value: unknown, wanted: string): never {
  throw new InvalidInputError(field, `is ${show(value)}. It must be ${wanted}.`);
}

const count = (amount: number): string => amount.toLocaleString("en-US");

/** An unknown field is refused: a misspelt `upper`, if ignored, would change the answer silently. */
function fields(field: string, value: unknown, known: readonly string[]): Fields {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    refuse(field, value, "an object");
  }
  for (const key of Object.keys(value)) {
    if (known.includes(key)) continue;
    const path = field === "problem" ? key : `${field}.${key}`;
    throw new InvalidInputError(path, `is not a known field. Use ${known.join(", ")}.`);
  }
  return value as Fields;
}

function list(field: string, value: unknown): ArrayLike<unknown> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) {
    return value as ArrayLike<unknown>;
  }
  return refuse(field, value, "a list");
}

function finite(field: string, value: unknown): void {
  if (!Number.isFinite(value)) refuse(field, value, "a finite number");
}

function optional(field: string, value: unknown, type: "string" | "boolean" | "function"): void {
  if (value === undefined || typeof value === type) return;
  refuse(field, value, type === "boolean" ? "true or false" : `a ${type}`);
}

function oneOf(field: string, value: unknown, allowed: readonly string[]): void {
  if (typeof value === "string" && allowed.includes(value)) return;
  refuse(field, value, `one of ${allowed.map((word) => `"${word}"`).join(", ")}`);
}

function onePer(field: string, length: number, wanted: number, thing: string): void {
  if (length === wanted) return;
  const found = `${count(length)} ${length === 1 ? "entry" : "entries"}`;
  throw new InvalidInputError(field, `has ${found}. It needs ${count(wanted)}, one per ${thing}.`);
}

function numbers(field: string, value: unknown, wanted: number, thing = "variable"): void {
  const values = list(field, value);
  onePer(field, values.length, wanted, thing);
  for (let j = 0; j < wanted; j++) {
    if (!Number.isFinite(values[j])) finite(`${field}[${j}]`, values[j]);
  }
}

function within(field: string, amount: number, limit: number, things: string): void {
  if (amount <= limit) return;
  throw new InvalidInputError(
    field,
    `has ${count(amount)} ${things}. The limit is ${count(limit)}.`,
  );
}

function sized(field: string, value: unknown): number {
  const { length } = list(field, value);
  if (length === 0) throw new InvalidInputError(field, "is empty. It needs at least one entry.");
  within(field, length, LIBRARY_LIMITS.variables, "entries");
  return length;
}

const OUTCOME_FIELDS = ["coefficients", "offset", "name"];
const CONSTRAINT_FIELDS = ["coefficients", "relation", "limit", "ranked", "name"];
const VARIABLE_FIELDS = ["name", "lower", "upper", "integer"];

function validateOutcome(field: string, value: unknown, variables: number): void {
  const { coefficients, offset, name } = fields(field, value, OUTCOME_FIELDS);
  numbers(`${field}.coefficients`, coefficients, variables);
  if (offset !== undefined) finite(`${field}.offset`, offset);
  optional(`${field}.name`, name, "string");
}

function validateConstraint(
  field: string,
  value: unknown,
  variables: number,
  hasOutcomes: boolean,
): void {
  const { coefficients, relation, limit, ranked, name } = fields(field, value, CONSTRAINT_FIELDS);
  numbers(`${field}.coefficients`, coefficients, variables);
  oneOf(`${field}.relation`, relation, ["<=", ">=", "="]);
  finite(`${field}.limit`, limit);
  optional(`${field}.ranked`, ranked, "boolean");
  optional(`${field}.name`, name, "string");
  if (ranked && hasOutcomes) {
    throw new InvalidInputError(`${field}.ranked`, "cannot be used together with outcomes.");
  }
}

function bound(field: string, value: unknown, none: number): number {
  if (value === null || value === none) return none;
  if (!Number.isFinite(value)) refuse(field, value, "a finite number, or null for no bound");
  return value as number;
}

function validateVariable(field: string, value: unknown): void {
  const { name, lower, upper = null, integer } = fields(field, value, VARIABLE_FIELDS);
  optional(`${field}.name`, name, "string");
  optional(`${field}.integer`, integer, "boolean");
  const least = lower === undefined ? 0 : bound(`${field}.lower`, lower, -Infinity);
  const most = bound(`${field}.upper`, upper, Infinity);
  // 1.1 * 3 is a little above 3.3.
  if (least - most <= 16 * Number.EPSILON * Math.abs(most) || least <= most) return;
  const stated = lower === undefined ? "0 by default" : least;
  throw new InvalidInputError(`${field}.lower`, `is ${stated}, above the upper bound of ${most}.`);
}

/** Throws an `InvalidInputError` for the first fault. Sizes are checked before any number is read. */
export function validateProblem(problem: unknown): asserts problem is Problem {
  const known = ["sense", "weights", "constraints", "variables", "outcomes"];
  const given = fields("problem", problem, known);
  oneOf("sense", given.sense, ["max", "min"]);
  const ranks = sized("weights", given.weights);
  const constraints = list("constraints", given.constraints);
  const outcomes = given.outcomes === undefined ? [] : list("outcomes", given.outcomes);

  let variables = ranks;
  if (given.outcomes !== undefined) {
    sized("outcomes", outcomes);
    const { coefficients } = fields("outcomes[0]", outcomes[0], OUTCOME_FIELDS);
    variables = sized("outcomes[0].coefficients", coefficients);
  }
  within(
    outcomes.length > constraints.length ? "outcomes" : "constraints",
    variables * (constraints.length + outcomes.length),
    LIBRARY_LIMITS.coefficients,
    outcomes.length > 0 ? "coefficients, counting constraints and outcomes" : "coefficients",
  );

  numbers("weights", given.weights, outcomes.length || ranks, "outcome");
  for (let i = 0; i < outcomes.length; i++) {
    validateOutcome(`outcomes[${i}]`, outcomes[i], variables);
  }
  for (let i = 0; i < constraints.length; i++) {
    validateConstraint(`constraints[${i}]`, constraints[i], variables, outcomes.length > 0);
  }
  if (given.variables === undefined) return;
  const declared = list("variables", given.variables);
  onePer("variables", declared.length, variables, "variable");
  for (let j = 0; j < variables; j++) validateVariable(`variables[${j}]`, declared[j]);
}

export function validateOptions(options: unknown): asserts options is SolveOptions {
  const known = ["timeLimit", "gap", "method", "signal", "onProgress"];
  const { timeLimit, gap, method, signal, onProgress } = fields("options", options, known);
  if (timeLimit !== undefined && !(typeof timeLimit === "number" && timeLimit > 0)) {
    refuse("options.timeLimit", timeLimit, "a number of seconds above 0");
  }
  if (gap !== undefined && !(typeof gap === "number" && gap >= 0 && gap < 1)) {
    refuse("options.gap", gap, "at least 0 and below 1");
  }
  if (method !== undefined) oneOf("options.method", method, ["auto", ...METHODS]);
  if (signal !== undefined && typeof (signal as AbortSignal | null)?.aborted !== "boolean") {
    refuse("options.signal", signal, "an AbortSignal");
  }
  optional("options.onProgress", onProgress, "function");
}
