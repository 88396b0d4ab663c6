import { memo, useDeferredValue, useMemo, type ReactNode } from "react";
import type { SheetModel } from "../../src/sheet/types.ts";
import { checkComonotone } from "../../src/solve/methods/comonotone/check.ts";
import { Notice } from "../ui/notice.tsx";
import { Allocation } from "./allocation.tsx";
import { Constraints } from "./constraints.tsx";
import { JobPlan } from "./job-plan.tsx";
import { slips } from "./notes.ts";
import { Order } from "./order.tsx";
import { SelectCells } from "./pointer.tsx";
import type { Solved } from "./solved.ts";
import { TradeOff } from "./trade-off.tsx";

export function Slips({ model }: { readonly model: SheetModel }): ReactNode {
  return slips(model).map(({ intent, text, places }) => (
    <Notice key={text} intent={intent}>
      {text} <SelectCells inline places={places} />
    </Notice>
  ));
}

const Sections = memo(function Sections({ model, result }: Solved): ReactNode {
  if (model.job) {
    return (
      <>
        <Slips model={model} />
        <JobPlan job={model.job} model={model} result={result} />
      </>
    );
  }
  return (
    <>
      <Slips model={model} />
      <Allocation model={model} result={result} />
      <Order model={model} permutation={result.permutation} crossing={result.crossing} />
      <Constraints model={model} result={result} />
      <TradeOff model={model} result={result} />
    </>
  );
});

/** Everything below the summary. Deferred, so that React draws a large model in short slices. */
export function Explanation({ model, result }: Solved): ReactNode {
  const latest = useMemo(() => ({ model, result }), [model, result]);
  const solved = useDeferredValue<Solved | null>(latest, null);
  return solved && <Sections {...solved} />;
}

/** For OWAORDER, which reads a model but solves none. */
export function OrderOnly({ model }: { readonly model: SheetModel }): ReactNode {
  const ordering = useMemo(() => checkComonotone(model.problem), [model]);
  return (
    <>
      <Slips model={model} />
      {ordering.comonotone ? (
        <Order model={model} permutation={ordering.permutation} />
      ) : (
        <Order model={model} crossing={ordering.crossing} />
      )}
    </>
  );
}
