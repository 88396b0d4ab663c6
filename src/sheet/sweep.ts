/** OWASWEEP: one solve for each limit of one constraint. */
import { variableCount, withLimitAt, type Problem } from "../model/problem.ts";
import { shortDecimal } from "../solve/proof/clean.ts";
import { Grid } from "./cells/grid.ts";
import { BLANK, EMPTY, NUMBER } from "./cells/kinds.ts";
import { keyword } from "./cells/text.ts";
import { badInput, FormulaError } from "./formula-error.ts";
import { checkSpillSize, readCell } from "./read/arguments.ts";
import { margins, readList } from "./read/list.ts";
import { findOptimum } from "./solve-model.ts";
import type { Argument, FormulaContext, SheetModel, Spill } from "./types.ts";
import { clip, countOf, describeCell, listOf } from "./wording.ts";
import { notStarted } from "./write/no-optimum.ts";

export async function sweep(
  model: SheetModel,
  constraint: Argument,
  limitCells: Argument,
  context: FormulaContext,
): Promise<Spill> {
  const withLimit =
    varyLeastAmounts(model, constraint) ?? varyConstraint(model.problem, constraint);
  const list = readList("limits", limitCells);
  if (list.noteError) throw list.noteError;
  const limits = list.values.slice(0, list.values.length - margins(list, EMPTY)[1]);
  const variables = variableCount(model.problem);
  checkSpillSize(limits.length * (2 + variables), "limits", "Try fewer limits.");

  const rows: Spill = [];
  // One error serves all the rows that are left, so that they cannot cost the finished ones.
  let outOfTime: FormulaError | undefined;
  for (const limit of limits) {
    const setting = context.expiredSetting?.();
    if (setting) outOfTime ??= notStarted(setting);
    const optimum =
      outOfTime ?? (await findOptimum({ ...model, problem: withLimit(limit) }, context));
    const cells =
      optimum instanceof FormulaError
        ? [
            { error: optimum.code, message: optimum.message },
            ...new Array<string>(variables).fill(""),
          ]
        : [optimum.value, ...optimum.allocation];
    rows.push([shortDecimal(limit), ...cells]);
  }
  return rows;
}

type Variation = (limit: number) => Problem;

function varyConstraint(problem: Problem, argument: Argument): Variation {
  const index = findConstraint(problem, argument);
  return (limit) => withLimitAt(problem, index, limit);
}

/** A `least if used` row is chosen by its label, and each amount in it becomes the limit. */
function varyLeastAmounts(
  { problem, leastAmounts = [] }: SheetModel,
  argument: Argument,
): Variation | undefined {
  const place = { argument: "constraint" };
  const cell = readCell(place.argument, argument);
  const isChosen = ({ name }: { readonly name?: string }): boolean =>
    !!name && keyword(name) === keyword(cell);
  const [chosen, ...namesakes] = leastAmounts.filter(isChosen);
  if (!chosen) return undefined;
  const found = `holds ${describeCell(cell)}`;
  if (namesakes.length > 0 || problem.constraints.some(isChosen))
    throw badInput(place, `${found}, which fits several rows. Give each a label of its own.`);
  if (!chosen.amounts.some(Boolean))
    throw badInput(
      place,
      `${found}, which has no least amounts. Enter one for each variable to vary.`,
    );
  return (limit) => {
    if (limit < 0)
      throw badInput({ argument: "limits" }, `has ${limit}, but a least amount must be 0 or more.`);
    const variables = problem.variables?.map((variable, j) => {
      const amounts = leastAmounts.map((row) =>
        row === chosen && row.amounts[j] > 0 ? shortDecimal(limit) : row.amounts[j],
      );
      return { ...variable, leastIfUsed: Math.max(...amounts) };
    });
    return { ...problem, variables };
  };
}

/** The index of the constraint with that label, or with that number counting from 1. */
function findConstraint({ constraints }: Problem, argument: Argument): number {
  const place = { argument: "constraint" };
  const cell = readCell(place.argument, argument);
  const { kinds, values } = new Grid(place.argument, [[cell]]);
  const label =
    kinds[0] & BLANK ? undefined : keyword(typeof cell === "number" ? String(cell) : cell);
  const labelled = constraints.flatMap(({ name }, index) =>
    name && keyword(name) === label ? [index] : [],
  );
  const numbered = kinds[0] === NUMBER && constraints[values[0] - 1] ? [values[0] - 1] : [];
  const matches = [
    ...new Set([...labelled, ...(typeof cell === "string" && labelled.length > 0 ? [] : numbered)]),
  ];
  if (matches.length === 1) return matches[0];

  const found = `holds ${describeCell(cell)}`;
  if (matches.length > 1) {
    const numbers = listOf(
      matches.map((index) => String(index + 1)),
      60,
    );
    throw badInput(
      place,
      `${found}, which fits constraints ${numbers}. Give each a label of its own, in words.`,
    );
  }
  const names = constraints.flatMap(({ name }) => (name ? [clip(name, 24)] : []));
  const labels = names.length > 0 ? `, labelled ${listOf(names, 80)}` : "";
  throw badInput(
    place,
    `${found}, but there ${constraints.length === 1 ? "is" : "are"} ${countOf(constraints.length, "constraint")}${labels}. Enter a label, or a number counting from 1.`,
  );
}
