import { useCallback, useMemo, type ReactNode } from "react";
import type { Call } from "../../functions/excel/types.ts";
import { DEFAULT_SETTINGS } from "../../src/model/problem.ts";
import type { Conflict } from "../../src/model/result.ts";
import { settlesTies } from "../../src/sheet/describe-goal.ts";
import {
  AMONG_TIES,
  conflictMembers,
  describeUnbounded,
  SPARE_MEMBERS,
  UNBOUNDED_TIES,
} from "../../src/sheet/describe.ts";
import type { SheetModel } from "../../src/sheet/types.ts";
import { gapToAccept } from "../../src/sheet/write/gap.ts";
import { Hint, Paragraph } from "../ui/layout.tsx";
import { formatNumber } from "../ui/numbers.ts";
import { PagedTable } from "../ui/paged-table.tsx";
import { PlaceLink, SelectCells } from "./pointer.tsx";
import { requirement } from "./wording.ts";

/** Why a call has no proven optimum, and what to do about it. */
export function Cause({ call: { name, model, result, error } }: { call: Call }): ReactNode {
  const obstacle = error?.code === "#VALUE!" ? undefined : model?.job?.obstacle;
  if (obstacle) {
    return (
      <>
        <Paragraph>No plan is possible: {obstacle.text}.</Paragraph>
        <SelectCells places={obstacle.places} />
      </>
    );
  }
  if (model && !model.job && result?.conflict)
    return <Conflicting model={model} conflict={result.conflict} />;
  if (model && !model.job && result?.status === "unbounded") {
    const variables = result.unboundedVariables ?? [];
    return (
      <>
        <Paragraph>
          {describeUnbounded(model.problem, variables)} Add a constraint or a bound, and check the
          direction of each relation.
        </Paragraph>
        {settlesTies(model.problem, model.options) && <Hint>{UNBOUNDED_TIES}</Hint>}
        <SelectCells places={variables.map((j) => model.places.variables[j].column)} />
      </>
    );
  }
  if (model && result?.status === "timeLimit") {
    const { timeLimit = DEFAULT_SETTINGS.timeLimit, onTimeLimit } = model.options;
    const offer =
      onTimeLimit !== "best" && ' With "onTimeLimit=best" the cell shows the best found.';
    if (result.amongTies) {
      return (
        <>
          <Paragraph>{AMONG_TIES}</Paragraph>
          <Hint>
            In the formula&apos;s options, raise timeLimit from {formatNumber(timeLimit)} s.{offer}
          </Hint>
        </>
      );
    }
    const gap = gapToAccept(result);
    return (
      <>
        <Paragraph>
          The time limit of {formatNumber(timeLimit)} s ran out before the optimum was proven.
        </Paragraph>
        <Hint>
          In the formula&apos;s options, raise timeLimit
          {gap && `, or accept this value with "gap=${gap}"`}.{offer}
        </Hint>
      </>
    );
  }
  const isDrawnBelow = name === "OWAORDER" && model && error?.code === "#N/A";
  if (!error || isDrawnBelow) return null;
  return (
    <>
      <Paragraph>{error.message}</Paragraph>
      <SelectCells places={error.places} />
    </>
  );
}

function Conflicting({ model, conflict }: { model: SheetModel; conflict: Conflict }): ReactNode {
  const { problem, places } = model;
  const members = useMemo(
    () => conflictMembers(problem, conflict, places),
    [problem, conflict, places],
  );
  const nameOf = useCallback((row: number) => members[row].name, [members]);
  return (
    <>
      <Paragraph>
        No allocation {conflict.wholeNumbers && "in whole numbers "}meets all of these.
      </Paragraph>
      <PagedTable
        label="Conflict"
        rows={members.length}
        nameOf={nameOf}
        columns={[
          {
            title: "In conflict",
            kind: "name",
            cell: (row) => <PlaceLink place={members[row].place}>{nameOf(row)}</PlaceLink>,
          },
          {
            title: "Requires",
            kind: "number",
            cell: (row) => requirement(members[row].relation, members[row].limit),
          },
        ]}
      />
      <Hint>
        {conflict.minimal ? "Without any one of these, the others can hold." : SPARE_MEMBERS}
      </Hint>
      <SelectCells places={members.flatMap(({ place }) => place ?? [])} />
    </>
  );
}
