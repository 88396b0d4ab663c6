/** Checks of single fields. Each throws an `InvalidInputError` that names the field. */
import { InvalidInputError } from "./errors.ts";
import { LIBRARY_LIMITS } from "./limits.ts";

export type Fields = Readonly<Record<string, unknown>>;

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

export function refuse(field: string, value: unknown, wanted: string): never {
  throw new InvalidInputError(field, `is ${show(value)}. It must be ${wanted}.`);
}

export const count = (amount: number): string => amount.toLocaleString("en-US");

/** An unknown field is refused: a misspelt `upper`, if ignored, would change the answer silently. */
export function fields(field: string, value: unknown, known: readonly string[]): Fields {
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

export function list(field: string, value: unknown): ArrayLike<unknown> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) {
    return value as ArrayLike<unknown>;
  }
  return refuse(field, value, "a list");
}

export function finite(field: string, value: unknown): void {
  if (!Number.isFinite(value)) refuse(field, value, "a finite number");
}

export function optional(
  field: string,
  value: unknown,
  type: "string" | "boolean" | "function",
): void {
  if (value === undefined || typeof value === type) return;
  refuse(field, value, type === "boolean" ? "true or false" : `a ${type}`);
}

export function oneOf(field: string, value: unknown, allowed: readonly string[]): void {
  if (typeof value === "string" && allowed.includes(value)) return;
  refuse(field, value, `one of ${allowed.map((word) => `"${word}"`).join(", ")}`);
}

export function onePer(field: string, length: number, wanted: number, thing: string): void {
  if (length === wanted) return;
  const found = `${count(length)} ${length === 1 ? "entry" : "entries"}`;
  throw new InvalidInputError(field, `has ${found}. It needs ${count(wanted)}, one per ${thing}.`);
}

export function numbers(field: string, value: unknown, wanted: number, thing = "variable"): void {
  const values = list(field, value);
  onePer(field, values.length, wanted, thing);
  for (let j = 0; j < wanted; j++) {
    if (!Number.isFinite(values[j])) finite(`${field}[${j}]`, values[j]);
  }
}

export function within(field: string, amount: number, limit: number, things: string): void {
  if (amount <= limit) return;
  throw new InvalidInputError(
    field,
    `has ${count(amount)} ${things}. The limit is ${count(limit)}.`,
  );
}

export function sized(field: string, value: unknown): number {
  const { length } = list(field, value);
  if (length === 0) throw new InvalidInputError(field, "is empty. It needs at least one entry.");
  within(field, length, LIBRARY_LIMITS.variables, "entries");
  return length;
}

export function notNegative(field: string, value: unknown): void {
  if (value === undefined || (Number.isFinite(value) && (value as number) >= 0)) return;
  refuse(field, value, "a finite number, 0 or more");
}
