/** The paper's Theorem 3: with its variables in the comonotone order, a model has an optimum that never rises. */
import { gather, indexes, isLevel } from "../../numeric/numbers.ts";
import type { DenseModel } from "../form/dense.ts";
import { fromLinear } from "../form/model.ts";

export function sortModel(model: DenseModel, order: Int32Array): DenseModel {
  const { lower, upper, integer } = model;
  const index = indexes(order.length);
  const rows = model.rows.map((row) =>
    row.ranked ? row : { ...row, coefficients: gather(row.coefficients, order) },
  );
  const constraints = model.constraints.map((constraint, i) => {
    if (rows[i].ranked) return constraint;
    const { constant } = constraint.expression.linear;
    return {
      ...constraint,
      expression: fromLinear({ index, value: rows[i].coefficients, constant }),
    };
  });
  return {
    ...model,
    rows,
    constraints,
    lower: isLevel(lower) ? lower : gather(lower, order),
    upper: isLevel(upper) ? upper : gather(upper, order),
    integer: model.hasIntegers ? Uint8Array.from(order, (j) => integer[j]) : integer,
  };
}
