import { InvalidInputError } from "../../../src/model/errors.ts";
import { clip } from "../../../src/sheet/wording.ts";

/** A path as text, such as `constraints[2].limit`. */
export function fieldAt(path: readonly PropertyKey[]): string {
  const step = (key: PropertyKey): string =>
    typeof key === "number" ? `[${key}]` : `.${clip(String(key), 40)}`;
  return path.map(step).join("").replace(/^\./, "");
}

/** A field's value, as a message quotes it. */
export function show(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string") return JSON.stringify(clip(value, 40));
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "a list" : "an object";
}

/** The engine names fields from the problem; in a request they stand under `problem`. */
export function withinRequest(error: InvalidInputError): InvalidInputError {
  if (/^(options|problem)\b/.test(error.field)) return error;
  return new InvalidInputError(`problem.${error.field}`, error.reason);
}
