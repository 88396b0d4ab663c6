import type { Steps } from "../../run/clock.ts";
import { outcomeExpressions, plainProgram } from "../../form/formulation.ts";
import { withInstance } from "../../highs/instance.ts";
import { ifCertain, resolve } from "../../highs/simplex.ts";
import type { Ranges } from "../../form/ranges.ts";
import type { Run } from "../../run/run.ts";

/** Room for the error of the LP that found an end. */
const MARGIN = 1e-9;

/** The least and the most that each ranked value can be under the plain rows, by an LP for each end. */
export function tightRanges(run: Run, loose: Ranges): Steps<Ranges> {
  const program = plainProgram(run.model, run.units);
  return withInstance(program, function* (instance) {
    const lower = loose.lower.slice();
    const upper = loose.upper.slice();
    instance.preferPrimal();
    for (const [i, { indices, values, offset }] of outcomeExpressions(run.model).entries()) {
      for (const side of [1, -1]) {
        for (const column of program.columns) column.cost = 0;
        indices.forEach((j, k) => (program.columns[j].cost = side * values[k]));
        instance.passCosts();
        const solution = yield* ifCertain(resolve(instance));
        if (solution?.status !== "optimal") continue;
        run.offer(solution.x);
        const end = offset + side * (solution.value + MARGIN * solution.size);
        if (side > 0) upper[i] = Math.min(upper[i], end);
        else lower[i] = Math.max(lower[i], end);
        yield;
      }
    }
    return { lower, upper };
  });
}
