import { NumericalError, type Suspect } from "../../model/errors.ts";
import type { Problem } from "../../model/problem.ts";

interface Line {
  readonly part: Suspect["part"];
  readonly index: number;
  readonly name: string | undefined;
  readonly numbers: Iterable<number>;
}

function* linesOf({ constraints, outcomes = [], variables = [] }: Problem): Iterable<Line> {
  for (const [index, { coefficients, limit, name }] of constraints.entries())
    yield { part: "constraints", index, name, numbers: [...coefficients, limit] };
  for (const [index, { coefficients, offset = 0, name }] of outcomes.entries())
    yield { part: "outcomes", index, name, numbers: [...coefficients, offset] };
  for (const [index, { lower, upper, integer, name }] of variables.entries())
    yield { part: "variables", index, name, numbers: [lower ?? 0, upper ?? 0, Number(!!integer)] };
}

/** The error with the row, or the variable's bounds, whose numbers lie furthest apart. */
export function blame(problem: Problem, { detail }: NumericalError): NumericalError {
  let worst: Suspect | undefined;
  for (const { numbers, ...line } of linesOf(problem)) {
    let [least, most] = [Infinity, 0];
    for (const size of Array.from(numbers, Math.abs)) {
      if (size > 0 && size < Infinity)
        [least, most] = [Math.min(least, size), Math.max(most, size)];
    }
    if (most / least > (worst ? worst.most / worst.least : 0)) worst = { ...line, least, most };
  }
  return new NumericalError(detail, worst);
}
