import { NumericalError } from "../../../model/errors.ts";
import { CANCELLED } from "../../../numeric/tolerances.ts";
import type { Steps } from "../../run/clock.ts";
import {
  costAt,
  type Levels,
  type Plan,
  type Question,
  type Relaxed,
  type Search,
} from "./question.ts";

/** A search whose bound is the cheapest plan itself. It has no tree, and leaves all branching to the goal. */
export abstract class ExactSearch implements Search {
  abstract readonly levels: Levels;
  readonly isSmall = false;
  readonly takesFallingCosts = true;
  readonly boundsAnyMonotone = false;
  readonly leastError = 0;
  readonly mostBends = 2;

  abstract relax(question: Question): Steps<Relaxed>;

  effortBeforeSplit(): number {
    return 0;
  }

  protected found(question: Question, z: Float64Array, plan: Plan): Relaxed {
    question.visit(z, plan);
    const least = (sum: number, value: number, i: number): number => {
      const cost = question.mass[i] * costAt(question.cost, value);
      return sum + cost - (CANCELLED / 16) * Math.abs(cost);
    };
    return { bound: z.reduce(least, 0), guess: z };
  }

  /** It cannot list the plans under the ceiling, so a question that its cheapest leaves open is a failure. */
  *explore(question: Question): Steps<boolean> {
    if ((yield* this.relax(question)).bound > question.ceiling()) return true;
    throw new NumericalError("a bound could not be narrowed any further");
  }
}
