import type { Formulation } from "../form/formulation.ts";
import type { Steps } from "../run/clock.ts";
import type { Run, Verdict } from "../run/run.ts";
import { solveProgram } from "./whole/solve.ts";

/** Solves a formulation that is exactly the run's model. */
export function* solveFormulation(run: Run, { program, allocation }: Formulation): Steps<Verdict> {
  const solution = yield* solveProgram(program, run, {
    onPoint: (x) => run.offer(allocation(x)),
    onBound: (bound, size) => run.tighten(bound, size),
    boundsValue: true,
  });
  if (solution.status === "unbounded")
    return { status: "unbounded", ray: allocation(solution.ray) };
  if (solution.status === "infeasible") return solution;
  run.tighten(solution.bound, solution.size);
  if (solution.status === "beaten") return { status: "optimal" };
  run.prefer(allocation(solution.x));
  return { status: "optimal", duals: solution.duals.slice(0, run.model.rows.length) };
}
