/** One cell of a valid sheet is changed. The model follows it, or an error or a note names it. */
import fc from "fast-check";
import { readCallModel } from "../../src/sheet/evaluate.ts";
import { FormulaError } from "../../src/sheet/formula-error.ts";
import { EMPTY_CELLS, range, turn } from "./cells.ts";
import { expressible, layouts, models, writeSheet } from "./random-sheets.ts";

const SEED = Number(process.env.SEED ?? 4);
const RUNS = Number(process.env.RUNS ?? 600);
const ARGUMENTS = ["weights", "constraints", "outcomes"];
/** An amount, numbers that could be years or dates, and a number spoilt by its unit. */
const MARKERS = [7.375, 1990, 2023, 45_508, "7 kg"];

function read(sense, ranges) {
  try {
    return readCallModel(sense === "max" ? "OWAMAX" : "OWAMIN", ranges);
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

/** The table with one more column before `column`, which has a number in each constraint's row. */
function withColumn(table, { places }, column, heading, value, empty) {
  const header = table.findIndex((row) => row.includes("Oak") || row.includes(2024));
  const isConstraint = (k) => places.constraints.some(({ row }) => row.row === k);
  return table.map((row, k) =>
    row.toSpliced(column, 0, k === header ? heading : isConstraint(k) ? value : empty),
  );
}

/** Each takes a table with a header and a constraint in each row, and the model read from it. */
const REWRITES = {
  "as it is": (table) => table,
  "items in rows": turn,
  "changing cells": (table, { places }, empty) => [
    table[0].map((_, k) =>
      places.variables.some(({ column }) => column.column === k) ? 2.5 : empty,
    ),
    ...table,
  ],
  "a Used column": (table, model, empty) =>
    withColumn(table, model, model.places.variables.at(-1).column.column + 1, "Used", 12, empty),
  "Min and Max": (table, model, empty) => {
    const column = model.places.constraints[0].limit?.column ?? 0;
    const renamed = table.map((row) => row.map((cell) => (cell === "RHS" ? "Max" : cell)));
    return withColumn(renamed, model, column, "Min", -9000, empty);
  },
};

function sheetOf(model, layout, rewrite, empty) {
  const form = { "Min and Max": "limit heading" }[rewrite] ?? layout.form;
  if (rewrite !== "as it is")
    layout = {
      ...layout,
      form: form === "numbers only" ? "relations" : form,
      header: "words",
      labels: true,
    };
  const problem = expressible(model, layout);
  // One year above one column cannot be told from a coefficient.
  const fewest = layout.header === "years" ? 2 : 1;
  if (!(problem.constraints[0]?.coefficients.length >= fewest)) return undefined;
  const ranges = writeSheet(problem, layout, empty);
  const plain = read(problem.sense, ranges);
  if (plain instanceof FormulaError || plain.problem.constraints.length === 0) return undefined;
  ranges[1] = REWRITES[rewrite](ranges[1], plain, empty);
  const before = read(problem.sense, ranges);
  if (before instanceof FormulaError) return undefined;
  const isWhole = before.problem.constraints.every(
    ({ limit }, i) => rewrite === "Min and Max" || limit === problem.constraints[i]?.limit,
  );
  return isWhole && lost(numbersOf({ problem }), numbersOf(before)) === 0
    ? { ranges, before }
    : undefined;
}

const covers = (place, cell) =>
  place?.argument === cell.argument &&
  (place.row ?? cell.row) === cell.row &&
  (place.column ?? cell.column) === cell.column;

/** What the problem should become, if the cell is a weight, a coefficient, a limit or the like. */
function following({ problem, places }, cell, value) {
  const changed = JSON.parse(JSON.stringify(problem));
  const variable = places.variables.findIndex(({ column }) => covers(column, cell));
  const weight = places.weights.findIndex((place) => covers(place, cell));
  if (weight >= 0) changed.weights[weight] = value;
  const outcome = places.outcomes.findIndex((place) => covers(place, cell));
  if (outcome >= 0 && covers(places.importance, cell)) changed.outcomes[outcome].importance = value;
  if (covers(places.variables[variable]?.leastIfUsed, cell))
    changed.variables[variable].leastIfUsed = value;
  places.constraints.forEach(({ row, limit }, i) => {
    if (covers(limit, cell)) changed.constraints[i].limit = value;
    if (covers(row, cell) && variable >= 0 && !problem.constraints[i].weights)
      changed.constraints[i].coefficients[variable] = value;
  });
  return JSON.stringify(changed) === JSON.stringify(problem) ? undefined : changed;
}

/** The problem's numbers other than 0, in order. */
function numbersOf({ problem: { weights, constraints, outcomes = [], variables = [] } }) {
  const rows = [...constraints, ...outcomes].map((row) => [
    row.coefficients,
    row.limit,
    row.offset,
    row.importance,
  ]);
  return [weights, rows, variables.map(({ leastIfUsed }) => leastIfUsed)].flat(3).filter(Boolean);
}

const namesOf = ({ problem }) => (problem.variables ?? []).flatMap(({ name }) => name ?? []);

/** How many of the `items` are not among the `others`. */
const lost = (items, others) => items.filter((item) => !others.includes(item)).length;

/** How the reader accounted for the change, or undefined if it did not. */
function verdictOn(before, after, cell, marker) {
  const expected = following(before, cell, marker);
  const isText = typeof marker === "string";
  const isNamed = ({ places }) =>
    places.some((place) => (place.row ?? place.column) !== undefined && covers(place, cell));
  // A number in a margin makes a row or a column of it, and the error is then about that line. A
  // changed heading, or a number that became text, may leave the range with a count that is wrong.
  const isAbout = ({ argument, row, column }) =>
    argument === cell.argument &&
    ((row ?? column) === undefined || row === cell.row || column === cell.column);
  if (after instanceof FormulaError) {
    if (isNamed(after)) return "error";
    if (expected && !isText) return undefined;
    return after.places.some(isAbout) ? "its line" : "elsewhere";
  }

  const text = JSON.stringify(after.problem);
  const isTaken = text.includes(String(marker));
  const gone = lost(numbersOf(before), numbersOf(after));
  const renamed =
    lost(namesOf(before), namesOf(after)) - Number(namesOf(after).includes(String(marker)));
  if (expected ? text === JSON.stringify(expected) : isTaken && gone <= 1 && renamed <= 0)
    return "followed";
  // A cell that is taken may change how others are read, but only with a note.
  const isNoted =
    after.notes.length > before.notes.length ||
    after.notes.some(({ places }) => places[0].argument === cell.argument);
  if (after.notes.some(isNamed) || (isTaken && isNoted)) return "note";
  // Words outside the table are a title or a remark.
  return isText && !expected && gone === 0 ? "remark" : undefined;
}

const cellsOf = (ranges) =>
  ranges.flatMap((rows = [], k) =>
    rows.flatMap((line, row) => line.map((_, column) => ({ argument: ARGUMENTS[k], row, column }))),
  );

const withCell = (ranges, { argument, row, column }, value) =>
  ranges.map((rows, k) =>
    ARGUMENTS[k] === argument ? rows.with(row, rows[row].with(column, value)) : rows,
  );

test.each(Object.keys(REWRITES))("a changed cell is never passed over: %s", (rewrite) => {
  const seen = [];
  const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...MARKERS)), {
    minLength: 8,
    maxLength: 8,
  });
  fc.assert(
    fc.property(
      models,
      layouts,
      fc.constantFrom(...EMPTY_CELLS),
      changes,
      (model, layout, empty, changes) => {
        const sheet = sheetOf(model, layout, rewrite, empty);
        fc.pre(sheet !== undefined);
        const { ranges, before } = sheet;
        const cells = cellsOf(ranges);
        for (const [index, marker] of changes) {
          const cell = cells[index % cells.length];
          const changed = withCell(ranges, cell, marker);
          const after = read(model.sense, changed);
          const verdict = verdictOn(before, after, cell, marker);
          if (!verdict) throw new Error(JSON.stringify({ cell, changed, after }));
          seen.push(verdict);
        }
      },
    ),
    { seed: SEED, numRuns: RUNS / 2 },
  );
  expect(seen).toEqual(expect.arrayContaining(["followed", "error", "note"]));
  // A stray number can make another reading the likelier, whose first fault is then what is named.
  expect(seen.filter((verdict) => verdict === "elsewhere").length).toBeLessThan(0.05 * seen.length);
});

const FUNDS = `
          | Oak  | Ash  | Elm  | Relation      | Limit
  Risk    |      |      |      | worst 30% >=  | -0.5
  Land    | 1.5  | 2.5  | 3.5  | <=            | 40
  Even    |      |      |      | spread <=     | 19
  Kinds   | 11   | 12   | 13   | count <=      | 25
  Batch   | 0.25 |      | 0.75 | least if used |`;
const SEASONS = [
  ["Season", "Oak", "Ash", "Elm"],
  ["Wet", 4.1, 4.2, 4.3],
  ["Mild", 5.1, -5.2, 5.3],
  ["Dry", 6.1, 6.2, -6.3],
];
const CHANCES = ["Probability", 0.2, 0.35, 0.45];

describe.each([
  ["a goal", [["Goal", "fair"]]],
  ["weights", [[0.1, 0.3, 0.6]]],
])("with %s, no cell is passed over", (_, weights) => {
  const withChances = (column) => SEASONS.map((row, k) => row.toSpliced(column, 0, CHANCES[k]));

  test.each([
    ["in limits on goals, counts and least amounts", (table) => table, undefined],
    ["in the same with items in rows", turn, undefined],
    ["beside importances that come first", (table) => table, withChances(1)],
    ["beside importances that come last", (table) => table, withChances(4)],
  ])("%s", (_, rewrite, outcomes) => {
    const seen = [];
    for (const empty of EMPTY_CELLS) {
      const ranges = [weights, rewrite(range(FUNDS, empty)), outcomes];
      const before = read("max", ranges);
      expect(before.notes).toEqual([]);
      for (const cell of cellsOf(ranges)) {
        for (const marker of MARKERS) {
          const after = read("max", withCell(ranges, cell, marker));
          const verdict = verdictOn(before, after, cell, marker);
          if (!verdict) throw new Error(JSON.stringify({ cell, marker, empty, after }));
          seen.push(verdict);
        }
      }
    }
    expect(seen).toEqual(expect.arrayContaining(["followed", "error"]));
    expect(seen.filter((verdict) => verdict === "elsewhere").length).toBeLessThan(
      0.05 * seen.length,
    );
  });
});
