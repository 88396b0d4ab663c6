import type { Result } from "../model/result.ts";
import { FormulaError } from "./formula-error.ts";
import type { FormulaContext, SheetModel } from "./types.ts";
import { isNumericalError, toFormulaError, unverified, whyNoOptimum } from "./write/no-optimum.ts";

export interface Optimum {
  readonly value: number;
  readonly allocation: number[];
}

/**
 * The result, whatever its status; or the `#N/A` for a model that defeats the
 * solver's arithmetic. Rejects for bad input, and with the host's reason when it ends the solve.
 */
export async function solveModel(
  { problem, options, places }: SheetModel,
  context: FormulaContext,
): Promise<Result | FormulaError> {
  const { timeLimit, gap, method } = options;
  const settings = Object.entries({ timeLimit, gap, method }).filter(
    ([, value]) => value !== undefined,
  );
  try {
    return await context.solve(problem, Object.fromEntries(settings));
  } catch (error) {
    if (!isNumericalError(error)) throw toFormulaError(error, places);
    return unverified(error, places);
  }
}

/** An allocation that a cell may show, or the `#N/A` that says why there is none. */
export async function findOptimum(
  model: SheetModel,
  context: FormulaContext,
): Promise<Optimum | FormulaError> {
  const result = await solveModel(model, context);
  if (result instanceof FormulaError) return result;
  const { value, allocation } = result;
  const optimum = value !== undefined && allocation ? { value, allocation } : undefined;
  return (
    whyNoOptimum(model, result) ??
    optimum ??
    new FormulaError("#N/A", "The solver gave no allocation.")
  );
}

export function orThrow<T>(answer: T | FormulaError): T {
  if (answer instanceof FormulaError) throw answer;
  return answer;
}
