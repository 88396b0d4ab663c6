import { readCallModel } from "../../src/sheet/evaluate.ts";
import { FormulaError } from "../../src/sheet/formula-error.ts";

/** The three ways in which Excel hands over an empty cell. */
export const EMPTY_CELLS = [0, null, ""];

/** A cell as if typed: an apostrophe makes text of a number. */
export function typed(text, empty) {
  if (text === "") return empty;
  if (text.startsWith("'")) return text.slice(1);
  if (text === "TRUE" || text === "FALSE") return text === "TRUE";
  if (/^#[A-Z]/.test(text)) return { error: text };
  return /^-?[\d.]+(e-?\d+)?$/.test(text) ? Number(text) : text;
}

/** A range from lines of cells separated by `|`. Short lines are filled with empty cells. */
export function range(text, empty = null) {
  const rows = text.split("\n").map((line) => line.split("|").map((cell) => cell.trim()));
  const lines = text.startsWith("\n") ? rows.slice(1) : rows;
  const width = Math.max(...lines.map((line) => line.length));
  return lines.map((line) => Array.from({ length: width }, (_, k) => typed(line[k] ?? "", empty)));
}

/** A range with its rows for columns. */
export function turn(rows) {
  return rows[0].map((_, k) => rows.map((row) => row[k]));
}

export function readProblem(weights, constraints, outcomes = undefined, empty = null) {
  const args = [weights, constraints, outcomes].map((text) => text && range(text, empty));
  return readCallModel("OWAMAX", args).problem;
}

export function withoutNames(problem) {
  const plain = JSON.parse(
    JSON.stringify(problem, (key, value) => (key === "name" ? undefined : value)),
  );
  if (plain.variables?.every((variable) => Object.keys(variable).length === 0))
    delete plain.variables;
  return plain;
}

/** The formula error that a call throws or rejects with. */
export async function failure(call) {
  let result;
  try {
    result = await call();
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
  throw new Error(`Expected a formula error, but got ${JSON.stringify(result)}`);
}

export function closeTo(rows) {
  return rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell, 9) : cell)),
  );
}

export const LAND_WEIGHTS = [[1, 0.5, 0.25, 0.125]];
export const LAND = range(`
            | Recent | Young | Mature | Old | Relation | Limit
  Species 1 | 0.1    | 0.4   | 0.7    | 0.8 | >=       | 0.4
  Species 2 | 0.3    | 0.5   | 0.8    | 0.9 | >=       | 0.3
  Species 3 | 0.2    | 0.6   | 0.7    | 0.8 | >=       | 0.6
  All land  | 1      | 1     | 1      | 1   | =        | 1`);
