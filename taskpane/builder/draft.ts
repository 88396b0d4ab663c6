import { toA1 } from "../../src/sheet/address.ts";
import { InvalidInputError } from "../../src/model/errors.ts";
import { owaWeights, WEIGHT_FAMILIES } from "../../src/owa/weights.ts";
import { parseNumber } from "../ui/numbers.ts";
import type { Area, Workbook } from "../../src/sheet/workbook.ts";
import { FieldError, OWN_WEIGHTS, type Form } from "./form.ts";
import { findRange, overlap, referenceTo, weightsNeeded, type Range } from "./ranges.ts";

/** The ranges that the form names, once found. */
export interface Inputs {
  readonly constraints?: Range;
  readonly outcomes?: Range;
  readonly weights?: Range;
  /** How many weights a family must give. */
  readonly count?: number;
}

export async function findInputs(
  workbook: Workbook,
  form: Pick<Form, "constraints" | "outcomes" | "weights">,
  ownWeights: boolean,
): Promise<Inputs> {
  const constraints = await findRange(workbook, "constraints", form.constraints);
  const outcomes = await findRange(workbook, "outcomes", form.outcomes);
  if (ownWeights) {
    return { constraints, outcomes, weights: await findRange(workbook, "weights", form.weights) };
  }
  const count = constraints && (await weightsNeeded(workbook, constraints, outcomes));
  return { constraints, outcomes, count };
}

function parameterOf({ family, parameter }: Pick<Form, "family" | "parameter">): number[] {
  if (!WEIGHT_FAMILIES.find(({ name }) => name === family)?.parameter) return [];
  const value = parseNumber(parameter);
  if (Number.isNaN(value)) throw new FieldError("parameter", "Enter a number.");
  return [value];
}

export function familyWeights(form: Pick<Form, "family" | "parameter">, count: number): number[] {
  try {
    return owaWeights(form.family, count, ...parameterOf(form));
  } catch (error) {
    if (!(error instanceof InvalidInputError)) throw error;
    throw error.field === "parameter"
      ? new FieldError("parameter", `The ${error.message}`)
      : new FieldError("family", `"${form.family}" is not defined for ${count} values.`);
  }
}

const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** The formula as it would stand on `sheet`. Throws a `FieldError` if something is missing. */
export function formulaFor(form: Form, inputs: Inputs, sheet: string): string {
  const { constraints, outcomes, weights, count } = inputs;
  if (!constraints) throw new FieldError("constraints", "Choose the table of constraints.");
  let weightsText: string;
  if (weights) weightsText = referenceTo(weights, sheet);
  else if (count === undefined) throw new FieldError("weights", "Choose the cells of the weights.");
  else {
    familyWeights(form, count);
    weightsText = `OWAWEIGHTS(${[quoted(form.family), count, ...parameterOf(form)].join(",")})`;
  }
  const options = form.options.trim();
  const args = [
    weightsText,
    referenceTo(constraints, sheet),
    outcomes ? referenceTo(outcomes, sheet) : "",
    options && quoted(options),
  ];
  while (args.at(-1) === "") args.pop();
  const sense = form.sense.toUpperCase();
  const opening = {
    value: `OWA${sense}(`,
    allocation: `OWAARG${sense}(`,
    report: `OWAREPORT(${quoted(form.sense)},`,
  }[form.output];
  return `=${opening}${args.join(",")})`;
}

export interface Draft {
  readonly formula: string;
  readonly cell: Area;
}

/** Reads the ranges afresh, since they may have changed since the preview. */
export async function draftFormula(workbook: Workbook, form: Form): Promise<Draft> {
  const inputs = await findInputs(workbook, form, form.family === OWN_WEIGHTS);
  const chosen = await findRange(workbook, "destination", form.destination);
  const area = chosen?.area ?? (await workbook.selection())?.area;
  if (!area) throw new FieldError("destination", "Choose a cell for the formula.");
  const cell = { ...area, rows: 1, columns: 1 };
  const formula = formulaFor(form, inputs, cell.sheet);
  for (const name of ["constraints", "outcomes", "weights"] as const) {
    const range = inputs[name];
    if (range && overlap(range.area, cell)) {
      throw new FieldError(
        "destination",
        `${toA1(cell)} is inside the ${name}. Choose another cell.`,
      );
    }
  }
  return { formula, cell };
}
