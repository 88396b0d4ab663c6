import type { Problem } from "../../../model/problem.ts";
import type { Conflict } from "../../../model/result.ts";
import { confirm, withRetries } from "../../run/attempts.ts";
import type { Clock, Steps } from "../../run/clock.ts";
import { ifCertain } from "../../highs/simplex.ts";
import { toModel } from "../../form/dense.ts";
import { makePlan } from "../../plan.ts";
import { Run } from "../../run/run.ts";
import { estimateUnits } from "../../form/units.ts";
import { linearConflict } from "./farkas.ts";
import { allMembers, restrict, toConflict, type Member } from "./members.ts";

/** Freed of their bounds, whole numbers can make a question far harder than the model was. */
const PATIENCE = 100;
const MOST_UNDECIDED = 3;

/** Narrows an infeasible problem down to a conflict. It can be cut off, and `conflict` still holds. */
export class ConflictFinder {
  private members: Member[];
  private wholeNumbers: boolean;
  private minimal = false;
  private undecided = 0;

  constructor(
    private readonly problem: Problem,
    private readonly clock: Clock,
  ) {
    this.members = allMembers(problem);
    this.wholeNumbers = problem.variables?.some(({ integer }) => integer) ?? false;
  }

  get conflict(): Conflict {
    return toConflict(this.members, this.wholeNumbers, this.minimal);
  }

  /** A question that cannot be decided counts as a yes, which keeps a member that may be spare. */
  private *canHold(members: readonly Member[], whole: boolean): Steps<boolean> {
    const plan = makePlan(toModel(restrict(this.problem, members, whole)));
    const { clock } = this;
    const verdict = yield* ifCertain(
      withRetries(
        function* (attempt) {
          const run = new Run(
            plan.model,
            plan.method,
            clock,
            { ...attempt, mostRegions: PATIENCE },
            {},
          );
          return confirm(run, yield* plan.solve(run));
        },
        plan.model.hasIntegers ? 1 : undefined,
      ),
    );
    if (!verdict) this.undecided++;
    return verdict?.status !== "infeasible";
  }

  /** Drops what it can, halves at a time: few tests where most members are spare. */
  private *drop(suspects: readonly Member[]): Steps<void> {
    if (suspects.length === 0 || this.undecided >= MOST_UNDECIDED) return;
    const gone = new Set(suspects);
    const rest = this.members.filter((member) => !gone.has(member));
    yield;
    if (rest.length > 0 && !(yield* this.canHold(rest, true))) this.members = rest;
    else if (suspects.length > 1) {
      yield* this.drop(suspects.slice(0, suspects.length >> 1));
      yield* this.drop(suspects.slice(suspects.length >> 1));
    }
  }

  *narrow(): Steps<void> {
    const hasIntegers = this.wholeNumbers;
    const relaxed = toModel(restrict(this.problem, this.members, false));
    const linear = yield* withRetries((attempt) =>
      linearConflict(relaxed, estimateUnits(relaxed, attempt)),
    );
    if (linear) [this.members, this.wholeNumbers] = [linear, false];
    if (!linear || hasIntegers) {
      // Constraints first: with every bound in place, whole-number tests are at their quickest.
      yield* this.drop(this.members.filter(({ kind }) => kind === "constraint"));
      yield* this.drop(this.members.filter(({ kind }) => kind !== "constraint"));
      const narrowed = this.members.length !== linear?.length;
      this.wholeNumbers = hasIntegers && narrowed && (yield* this.canHold(this.members, false));
    }
    this.minimal = this.undecided === 0;
  }
}
