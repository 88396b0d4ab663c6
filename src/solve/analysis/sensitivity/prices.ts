/**
 * Reduced costs, and how far each shadow price holds. Prices stay optimal for just those limits at
 * which some point is complementary to them, so with every priced row and bound made tight, the range
 * of a limit is the range of its row. That is the whole linear piece, not one basis's part of it.
 */
import { NumericalError } from "../../../model/errors.ts";
import type { Sensitivity } from "../../../model/sensitivity.ts";
import { indexes } from "../../../numeric/numbers.ts";
import { SOLVER } from "../../../numeric/tolerances.ts";
import { Evaluator } from "../../form/evaluate.ts";
import { limitOf } from "../../form/model.ts";
import { withInstance } from "../../highs/instance.ts";
import { keepToOptimalFace } from "../../highs/optimal-face.ts";
import { cutPlanes } from "../../methods/cuts.ts";
import { withoutBigM } from "../../methods/general/formulate.ts";
import { cleanSum, shortDecimal } from "../../proof/clean.ts";
import type { Steps } from "../../run/clock.ts";
import type { Run } from "../../run/run.ts";

export type Prices = Required<Pick<Sensitivity, "reducedCosts" | "limits" | "scope">>;

/** For a continuous model with an optimum at x. In a comonotone model, `order` ranks its ties. */
export function findPrices(run: Run, x: Float64Array, order?: Int32Array): Steps<Prices> {
  const { model } = run;
  const at = new Evaluator(x, undefined, order);
  const { program, lazy, holds } = withoutBigM(run, at);
  return withInstance(program, function* (instance) {
    const optimum = yield* cutPlanes(instance, lazy);
    if (optimum.status !== "optimal")
      throw new NumericalError("the optimum was lost on the way to its prices");
    const rows = model.constraints.map((_, i) => program.rows[i]);
    const { duals, reduced } = keepToOptimalFace(instance, optimum);
    instance.preferPrimal();

    const limits = [];
    for (const [i, row] of rows.entries()) {
      const dual = duals[i];
      const shift = limitOf(model.constraints[i]) - limitOf(row);
      const { lower, upper } = program.rows[i];
      instance.setRowBounds(i, -Infinity, Infinity);
      const ends = [];
      for (const side of [-1, 1]) {
        const isOpen =
          dual === 0 && row.lower < row.upper && Number.isFinite(side > 0 ? row.upper : row.lower);
        instance.setObjective(row, side);
        const end = isOpen ? undefined : yield* cutPlanes(instance, lazy);
        if (end?.status === "infeasible")
          throw new NumericalError("the optimum was lost on the way to its prices");
        ends.push(
          end?.status === "optimal" ? cleanSum(side * end.value + shift, SOLVER * end.size) : null,
        );
      }
      instance.setRowBounds(i, lower, upper);
      limits.push({
        shadowPrice: model.sign * shortDecimal(dual, SOLVER) + 0,
        from: ends[0],
        to: ends[1],
      });
    }
    return {
      reducedCosts: Array.from(
        indexes(x.length),
        (j) => model.sign * shortDecimal(reduced[j], SOLVER) + 0,
      ),
      limits,
      scope: holds ? "ordering" : "global",
    };
  });
}
