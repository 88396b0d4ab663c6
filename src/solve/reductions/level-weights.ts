/** An OWA whose weights are level, such as a mean or a total, is linear: a constraint on one is a plain row. */
import { indexes } from "../../numeric/numbers.ts";
import { levelWeights } from "../../owa/rank-weights.ts";
import { combine, toAffine } from "../form/formulation.ts";
import { fromLinear, isLinear, type Expression, type Model } from "../form/model.ts";

function flattened(expression: Expression, n: number): Expression {
  const { linear, ranked, counted } = expression;
  if (counted || ranked.length !== 1 || linear.index.length > 0) return expression;
  const { of } = ranked[0];
  const weights = levelWeights(ranked[0].weights);
  if (!weights) return expression;
  if (of === "variables") return fromLinear({ ...linear, index: indexes(n), value: weights });
  if (!of.every(isLinear)) return expression;
  const { indices, values, offset } = combine(
    of.map((each) => toAffine(each.linear)),
    (i) => weights[i],
  );
  const order = indexes(indices.length).sort((a, b) => indices[a] - indices[b]);
  return fromLinear({
    index: order.map((k) => indices[k]),
    value: Float64Array.from(order, (k) => values[k]),
    constant: linear.constant + offset,
  });
}

export function flattenLevelWeights(model: Model): Model {
  const constraints = model.constraints.map((constraint) => ({
    ...constraint,
    expression: flattened(constraint.expression, model.lower.length),
  }));
  return { ...model, constraints };
}
