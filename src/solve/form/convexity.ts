import { isConcave, levelWeights, scaledWeights, weightSigns } from "../../owa/rank-weights.ts";
import { isLinear, type Expression, type Model } from "./model.ts";

/** Whether side · expression is concave, counts aside. */
export function isConcaveExpression({ ranked }: Expression, side: number): boolean {
  return ranked.every((term) => {
    const weights = scaledWeights(term.weights, side);
    if (!levelWeights(weights) && !isConcave(weights)) return false;
    if (term.of === "variables") return true;
    const { positive, negative } = weightSigns(weights);
    return term.of.every(
      (value) =>
        isLinear(value) ||
        ((!positive || isConcaveExpression(value, 1)) &&
          (!negative || isConcaveExpression(value, -1))),
    );
  });
}

/** Why the model is not convex, whole numbers, counts and least amounts aside; undefined if it is. */
export function convexObstacle({ objective, constraints, sign }: Model): string | undefined {
  if (!isConcaveExpression(objective, 1))
    return sign > 0
      ? "a maximum needs weights that never fall"
      : "a minimum needs weights that never rise";
  const index = constraints.findIndex(
    ({ expression, lower, upper }) =>
      (lower > -Infinity && !isConcaveExpression(expression, 1)) ||
      (upper < Infinity && !isConcaveExpression(expression, -1)),
  );
  return index < 0 ? undefined : `ranked constraint ${index + 1} does not bound a convex region`;
}
