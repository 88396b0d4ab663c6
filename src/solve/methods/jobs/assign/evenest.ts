import { descending } from "../../../../owa/evaluate.ts";
import { isLevel } from "../../../../numeric/numbers.ts";
import type { AssignTable } from "./table.ts";

/** The most even values that reach these floors and have this total, from the largest down. */
function fillUp(floors: Float64Array, total: number, isWhole: boolean): Float64Array {
  const values = descending(floors);
  let rest = total;
  let k = 0;
  while (k < values.length - 1 && values[k] * (values.length - k) > rest) rest -= values[k++];
  for (; k < values.length; k++) {
    const share = rest / (values.length - k);
    rest -= values[k] = isWhole ? Math.ceil(share) : share;
  }
  return values;
}

/**
 * Loads, from the worst on, whose running totals no plan undercuts: the least total, spread as evenly
 * as the starts, or else the largest items, allow. A convex loss is least there if it is monotone or
 * the total is fixed (it is Schur-convex).
 */
export function evenestLoads(table: AssignTable): Float64Array {
  const { starts, direction, isWhole, hasFixedTotal, cheapest } = table;
  const total = [...starts, ...cheapest].reduce((sum, each) => sum + each);
  if (direction === 0 || (direction < 0 && !hasFixedTotal))
    return fillUp(
      starts.map(() => -Infinity),
      total,
      isWhole,
    );
  const sizes = descending(cheapest.map((cost) => direction * cost));
  const alike = isLevel(starts);
  const floors = starts.map((start, j) => direction * start + (alike ? (sizes[j] ?? 0) : 0));
  return descending(fillUp(floors, direction * total, isWhole).map((load) => direction * load + 0));
}
