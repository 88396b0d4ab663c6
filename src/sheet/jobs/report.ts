/** The table that `show=report` spills. */
import { DEFAULT_SETTINGS, type Problem } from "../../model/problem.ts";
import type { Result } from "../../model/result.ts";
import { describeGoal } from "../describe-goal.ts";
import { AMONG_TIES, STATUS_WORDS } from "../describe.ts";
import type { SheetModel, Spill } from "../types.ts";
import { whyNoOptimum } from "../write/no-optimum.ts";
import { joinSections, notesInOneCell } from "../write/report.ts";
import { capitalised, namesAt } from "./members.ts";
import { planOf, type Plan } from "./plan.ts";
import type { Job } from "./types.ts";

const WIDTH = 4;
/** The longest summary, the gap after it and the headings. */
const OTHER_ROWS = 8;
/** A cell of Excel's holds 32,767 characters. */
const LONGEST_LIST = 32_000;

export function jobReportSize({ ranked }: Job, { choose }: Problem): number {
  return WIDTH * (OTHER_ROWS + (choose ?? ranked.count));
}

function summary(model: SheetModel, status: Result["status"], value?: number): Spill {
  const { weights, sense } = model.problem;
  const goal = typeof weights === "string" ? describeGoal(weights, sense) : "the weights by rank";
  return [
    ["Status", STATUS_WORDS[status], "", notesInOneCell(model)],
    ["Value", value ?? ""],
    ["Goal", sense, capitalised(goal)],
  ];
}

function planSection({ title, headings, held, rows }: Plan): Spill {
  return [
    [title, ...headings, ...(held ? [`${capitalised(held.noun)}s`] : [])],
    ...rows.map(({ name, figures, holds = [] }) => [
      name,
      ...figures.map((figure) => figure ?? ""),
      ...(held ? [namesAt(held, holds, LONGEST_LIST)] : []),
    ]),
  ];
}

export function reportObstacle(model: SheetModel, cause: string): Spill {
  return joinSections([[...summary(model, "infeasible"), ["Cause", cause]]], WIDTH);
}

export function reportJob(job: Job, model: SheetModel, result: Result): Spill {
  const { status, value, bound, gap, allocation = [], outcomes = [], amongTies } = result;
  const refusal = whyNoOptimum(model, result);
  if (refusal) return joinSections([[...summary(model, status), ["Note", refusal.message]]], WIDTH);
  const isOpen = status === "timeLimit" || (gap ?? 0) > DEFAULT_SETTINGS.gap;
  const head = summary(model, status, value);
  if (isOpen) head.push(["Bound", bound ?? ""], ["Gap", gap ?? ""]);
  if (amongTies) head.push(["Note", AMONG_TIES]);
  const plan = planOf(job, model.problem, { allocation, outcomes });
  return joinSections([head, planSection(plan)], WIDTH);
}
