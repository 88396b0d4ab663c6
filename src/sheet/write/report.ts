/** OWAREPORT's table. */
import { importancesOf, variableCount, type Problem } from "../../model/problem.ts";
import type { Result } from "../../model/result.ts";
import { describeGoal, settlesTies } from "../describe-goal.ts";
import {
  AMONG_TIES,
  conflictMembers,
  constraintName,
  describeClosedForm,
  leastAmountsOf,
  outcomeName,
  ranksOf,
  relationText,
  SPARE_MEMBERS,
  STATUS_WORDS,
  UNBOUNDED_TIES,
  variableName,
} from "../describe.ts";
import type { SheetModel, Spill } from "../types.ts";
import { whyNoOptimum } from "./no-optimum.ts";
import { notesOn } from "./notes.ts";

const WIDTH = 6;
/** The summary, the headings and the gaps between sections. */
const OTHER_ROWS = 13;

export function reportSize(problem: Problem): number {
  return (
    WIDTH *
    (OTHER_ROWS +
      variableCount(problem) +
      problem.constraints.length +
      (problem.outcomes?.length ?? 0))
  );
}

export function writeReport(model: SheetModel, result: Result): Spill {
  const refusal = whyNoOptimum(model, result);
  const { weights, sense } = model.problem;
  const goal = typeof weights === "string" ? `Goal: ${describeGoal(weights, sense)}` : "";
  const theorem = result.closedForm ? describeClosedForm(result.closedForm) : "";
  const summary: Spill = [
    // In the last column, long text can run on over the empty cells beside the report.
    ["Status", STATUS_WORDS[result.status], "", "", "", notesInOneCell(model)],
    ["Value", refusal ? "" : (result.value ?? ""), goal],
    ["Method", result.method, theorem],
  ];
  if (result.status === "timeLimit") {
    summary.push(
      ...(refusal
        ? [["Note", refusal.message]]
        : [
            ["Bound", result.bound ?? ""],
            ["Gap", result.gap ?? ""],
            ...(result.amongTies ? [["Note", AMONG_TIES]] : []),
          ]),
    );
  }
  if (result.status === "unbounded" && settlesTies(model.problem, model.options))
    summary.push(["Note", UNBOUNDED_TIES]);
  const sections = [summary, ...(refusal ? causes(model, result) : solution(model, result))];
  return joinSections(sections, WIDTH);
}

export function notesInOneCell(model: SheetModel): string {
  return notesOn(model)
    .map(({ text }) => `Note: ${text}`)
    .join(" ");
}

/** One rectangle, with an empty row between sections. Those with only a heading are left out. */
export function joinSections(sections: readonly Spill[], width: number): Spill {
  return sections
    .filter((section) => section.length > 1)
    .flatMap((section, index) => (index === 0 ? section : [[], ...section]))
    .map((row) => [...row, ...new Array<string>(width - row.length).fill("")]);
}

function solution({ problem, places }: SheetModel, result: Result): Spill[] {
  const ranked = (values: readonly number[], name: typeof variableName): Spill =>
    ranksOf(values).map((rank, index) => [name(problem, index), values[index], rank]);
  const uses = (result.constraints ?? []).map(({ activity, slack, shadowPrice }, index) => {
    const constraint = problem.constraints[index];
    return [
      constraintName(problem, index, places),
      activity,
      relationText(constraint),
      constraint.limit,
      slack,
      shadowPrice ?? "",
    ];
  });
  if (uses.length > 0 && result.shadowPriceScope === "ordering") {
    uses.push(["Note", "Shadow prices hold only while the ranking stays as it is."]);
  }
  return [
    withColumn(
      [["Variable", "Amount", "Rank"], ...ranked(result.allocation ?? [], variableName)],
      "Least if used",
      leastAmountsOf(problem),
    ),
    withColumn(
      [["Outcome", "Amount", "Rank"], ...ranked(result.outcomes ?? [], outcomeName)],
      "Importance",
      importancesOf(problem),
    ),
    [["Constraint", "Use", "Relation", "Limit", "Slack", "Shadow price"], ...uses],
  ];
}

function withColumn(
  section: Spill,
  heading: string,
  values?: readonly (number | undefined)[],
): Spill {
  if (!values) return section;
  return section.map((row, index) => [...row, index === 0 ? heading : (values[index - 1] ?? "")]);
}

function causes(
  { problem, places }: SheetModel,
  { conflict, unboundedVariables = [] }: Result,
): Spill[] {
  if (!conflict) {
    return [
      [
        ["Unbounded variable"],
        ...unboundedVariables.map((index) => [variableName(problem, index)]),
      ],
    ];
  }
  const members = conflictMembers(problem, conflict, places);
  return [
    [
      ["Conflict", "Relation", "Limit"],
      ...members.map(({ name, relation, limit }) => [name, relation, limit]),
      ...(conflict.wholeNumbers ? [["Whole numbers"]] : []),
      ...(conflict.minimal ? [] : [["Note", SPARE_MEMBERS]]),
    ],
  ];
}
