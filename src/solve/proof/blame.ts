import { InvalidInputError, NumericalError, type Suspect } from "../../model/errors.ts";
import { isSparse, type Coefficients, type Problem } from "../../model/problem.ts";

interface Line {
  readonly part: Suspect["part"];
  readonly index: number;
  readonly name: string | undefined;
  readonly numbers: Iterable<number>;
}

const valuesOf = (coefficients: Coefficients = []): readonly number[] =>
  isSparse(coefficients) ? coefficients.values : coefficients;

function* linesOf({ constraints, outcomes = [], variables = [] }: Problem): Iterable<Line> {
  for (const [index, { coefficients, limit, name }] of constraints.entries())
    yield { part: "constraints", index, name, numbers: [...valuesOf(coefficients), limit] };
  for (const [index, { coefficients, offset = 0, name }] of outcomes.entries())
    yield { part: "outcomes", index, name, numbers: [...valuesOf(coefficients), offset] };
  for (const [index, { lower, upper, integer, name }] of variables.entries())
    yield { part: "variables", index, name, numbers: [lower ?? 0, upper ?? 0, Number(!!integer)] };
}

/** The engine's error in the problem's terms: with a variable's name, or with the row, or the variable's bounds, whose numbers lie furthest apart. */
export function blame(problem: Problem, error: unknown): unknown {
  if (error instanceof InvalidInputError) {
    const index = Number(/^variables\[(\d+)\]/.exec(error.field)?.[1]);
    const name = problem.variables?.[index]?.name;
    const named = (): string => JSON.stringify(name);
    return name
      ? new InvalidInputError(error.field, error.reason.replace(`Variable ${index + 1}`, named))
      : error;
  }
  if (!(error instanceof NumericalError)) return error;
  let worst: Suspect | undefined;
  for (const { numbers, ...line } of linesOf(problem)) {
    let [least, most] = [Infinity, 0];
    for (const size of Array.from(numbers, Math.abs)) {
      if (size > 0 && size < Infinity)
        [least, most] = [Math.min(least, size), Math.max(most, size)];
    }
    if (most / least > (worst ? worst.most / worst.least : 0)) worst = { ...line, least, most };
  }
  return new NumericalError(error.detail, worst);
}
