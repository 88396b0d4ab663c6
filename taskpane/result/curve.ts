import { useEffect, useState } from "react";
import { isSparse, type Constraint } from "../../src/model/problem.ts";
import type { Result, Status } from "../../src/model/result.ts";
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

export const provenValue = ({ status, amongTies, value }: Result): number | undefined =>
  status === "optimal" || amongTies ? value : undefined;

/** The most that a count of whole numbers can reach; undefined for any other constraint. */
export function wholeCountOf({ count, coefficients = [] }: Constraint): number | undefined {
  const values = isSparse(coefficients) ? coefficients.values : coefficients;
  if (!count || !values.every(Number.isInteger)) return undefined;
  return values.reduce((sum, value) => sum + value, 0);
}

/** Evenly spaced limits; for a count, the whole numbers in the span or a choice of them. */
export function limitsToTry(constraint: Constraint, from: number, to: number): number[] {
  const spaced = (first: number, last: number) =>
    Array.from({ length: CURVE_POINTS }, (_, k) => {
      const share = k / (CURVE_POINTS - 1);
      return roundWithin(first * (1 - share) + last * share, last - first);
    });
  const [first, last] = [Math.ceil(from), Math.floor(to)];
  if (wholeCountOf(constraint) === undefined || first > last) return spaced(from, to);
  return [...new Set(spaced(first, last).map(Math.round))];
}

/** A small count is tried from 1 to all that it counts. */
export function suggestedSpanFor(constraint: Constraint, use?: number): [number, number] {
  const [from, to] = suggestedSpan(constraint.limit, use);
  const most = wholeCountOf(constraint);
  if (most === undefined) return [from, to];
  if (most <= CURVE_POINTS) return [most > 1 ? 1 : 0, Math.max(most, 1)];
  return [Math.max(0, Math.floor(from)), Math.max(1, Math.ceil(to))];
}

/** Round numbers from about half the limit to half as much again. A limit of 0 looks to its use. */
export function suggestedSpan(limit: number, use = 0): [number, number] {
  const reach = Math.abs(limit) / 2 || Math.abs(use) || 1;
  const round = ticks([limit - reach, limit + reach], 10);
  return [round[0], round[round.length - 1]];
}

/** Solves the model at several limits of one constraint, one at a time, while `running`. */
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
    const settings = { timeLimit: options.timeLimit, gap: options.gap, ties: options.ties };
    const limits = limitsToTry(problem.constraints[constraint], from, to);

    async function trace() {
      const points: Point[] = [];
      let failure: string | undefined;
      for (const limit of limits) {
        if (signal.aborted) return;
        const constraints = problem.constraints.map((row, i) =>
          i === constraint ? { ...row, limit } : row,
        );
        try {
          const result = await runtime.solve({ ...problem, constraints }, settings, signal);
          points.push({ limit, status: result.status, value: provenValue(result) });
        } catch (error) {
          points.push({ limit, status: "failed" });
          failure ??= messageOf(error);
        }
        const finished = points.length === limits.length;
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
