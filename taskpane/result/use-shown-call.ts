import { useEffect, useState } from "react";
import type { Call } from "../../functions/excel/types.ts";
import { FormulaError } from "../../src/sheet/formula-error.ts";
import { settingsOf } from "../../src/sheet/solve-model.ts";
import { useHost } from "../host.ts";
import { messageOf } from "../ui/use-action.ts";

/** A sweep has no result of its own, so it is given that of its model at the sheet's own limits. */
export function useShownCall(call: Call | undefined): Call | undefined {
  const { runtime } = useHost();
  const [completed, setCompleted] = useState<Call>();
  const sweep = call?.name === "OWASWEEP" && call.state === "done" ? call : undefined;

  useEffect(() => {
    if (!sweep?.model) return;
    const controller = new AbortController();
    runtime.solve(sweep.model.problem, settingsOf(sweep.model.options), controller.signal).then(
      (result) => setCompleted({ ...sweep, result }),
      (cause: unknown) => {
        if (controller.signal.aborted) return;
        setCompleted({ ...sweep, error: new FormulaError("#N/A", messageOf(cause)) });
      },
    );
    return () => controller.abort();
  }, [runtime, sweep]);

  return sweep && completed?.id === sweep.id ? completed : call;
}
