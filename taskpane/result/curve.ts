import { useEffect, useState } from "react";
import type { Status } from "../../src/model/result.ts";
import type { SheetModel } from "../../src/sheet/types.ts";
import { ticks } from "../charts/scale.ts";
import { useHost } from "../host.ts";
import { messageOf } from "../ui/use-action.ts";

export interface Point {
  readonly limit: number;
  readonly status: Status | "failed";
  /** Only a proven optimum has one. */
  readonly value?: number;
}

export interface Curve {
  readonly points: readonly Point[];
  readonly finished: boolean;
  /** Why the first failed point failed. */
  readonly failure?: string;
}

export const CURVE_POINTS = 21;
/** Lets the user finish typing a number before its solves begin. */
const PAUSE_MS = 200;

/** Round numbers from about half the limit to half as much again. A limit of 0 looks to its use. */
export function suggestedSpan(limit: number, use = 0): [number, number] {
  const reach = Math.abs(limit) / 2 || Math.abs(use) || 1;
  const round = ticks([limit - reach, limit + reach], 10);
  return [round[0], round[round.length - 1]];
}

/** Solves the model at evenly spaced limits of one constraint, one at a time, while `running`. */
export function useCurve(
  model: SheetModel,
  constraint: number,
  [from, to]: readonly [number, number],
  running: boolean,
): Curve | undefined {
  const { runtime } = useHost();
  const key = `${constraint} ${from} ${to}`;
  const [state, setState] = useState<Curve & { model: SheetModel; key: string }>();

  useEffect(() => {
    if (!running) return;
    const controller = new AbortController();
    const { signal } = controller;
    const { problem, options } = model;
    const settings = { timeLimit: options.timeLimit, gap: options.gap };

    async function trace() {
      const points: Point[] = [];
      let failure: string | undefined;
      for (let k = 0; k < CURVE_POINTS && !signal.aborted; k++) {
        const share = k / (CURVE_POINTS - 1);
        const limit = roundWithin(from * (1 - share) + to * share, to - from);
        const constraints = problem.constraints.map((row, i) =>
          i === constraint ? { ...row, limit } : row,
        );
        try {
          const { status, value } = await runtime.solve(
            { ...problem, constraints },
            settings,
            signal,
          );
          points.push({ limit, status, value: status === "optimal" ? value : undefined });
        } catch (error) {
          points.push({ limit, status: "failed" });
          failure ??= messageOf(error);
        }
        const finished = points.length === CURVE_POINTS;
        if (!signal.aborted) setState({ model, key, points: [...points], finished, failure });
      }
    }

    const timer = setTimeout(trace, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [runtime, model, constraint, from, to, key, running]);

  return state?.model === model && state.key === key ? state : undefined;
}

/** 0.3 for 0.30000000000000004, so that a limit on the edge of feasibility is tried as meant. */
function roundWithin(value: number, span: number): number {
  return Math.abs(value) < 1e-12 * span ? 0 : Number(value.toPrecision(14));
}
