import { countWeights, readCallModel } from "../../src/sheet/evaluate.ts";
import { EMPTY_CELLS, failure, range, readProblem, withoutNames } from "./cells.ts";

const WEIGHTS = "0.5 | 0.3 | 0.2";
const TABLE = `
        | A | B | C | Relation | Limit
  Money | 3 | 1 | 2 | <=       | 10
  Time  | 2 | 0 | 5 | >=       | 4`;
const PROBLEM = {
  sense: "max",
  weights: [0.5, 0.3, 0.2],
  constraints: [
    { coefficients: [3, 1, 2], relation: "<=", limit: 10 },
    { coefficients: [2, 0, 5], relation: ">=", limit: 4 },
  ],
};
const withLimits = (...limits) => ({
  ...PROBLEM,
  constraints: PROBLEM.constraints.map((row, k) => ({ ...row, relation: "<=", limit: limits[k] })),
});

/** Rows are separated by ` / `. */
const lines = (text) => text.replaceAll(" / ", "\n");
const BODY = "Money|3|1|2|<=|10 / Time|2||5|>=|4";
const HEADER = "|A|B|C|Relation|Limit";

const WITH_RELATIONS = {
  "no header or labels": "3|1|2|<=|10 / 2||5|>=|4",
  "a title with a number": `Plan|2027 / Updated||45123 / | / ${HEADER} / ${BODY}`,
  "a title and no header": `Plan 2027 / ${BODY}`,
  "a title over a table with no labels": "Plan / A|B|C / 3|1|2|<=|10 / Other / 2||5|>=|4",
  "the weights above the header": `Weights|0.5|0.3|0.2 / ${HEADER} / ${BODY}`,
  "years with no other headings": `|2024|2025|2026 / ${BODY}`,
  "years under a corner heading": `Resource|2026|2025|2024 / ${BODY}`,
  "years and no labels": "2024|2025|2026 / 3|1|2|<=|10 / 2||5|>=|4",
  "uneven years": `|2025|2030|2050 / ${BODY}`,
  "months as names": `Month|45292|45323|45352 / ${BODY}`,
  "numbers as names": `|1|2|3 / ${BODY}`,
  "fractions as names": `|0.1|0.2|0.5 / ${BODY}`,
  "a first name that could head labels": "Day|Evening|Night / 3|1|2|<=|10 / 2||5|>=|4",
  "numbers from 0 as names": `|0|1|2|Relation|Limit / ${BODY}`,
  "numbers as names, in German": `Ort|10|20|40|Vergleich|Höchstens / ${BODY}`,
  "a two-line header": `|North||South / ${HEADER} / ${BODY}`,
  "years under words": `|Actual|Plan|Plan / |2024|2025|2026 / ${BODY}`,
  "a row of units": `${HEADER} / Unit|ha|kg|h||€ / ${BODY}`,
  "a sign over the signs": `|A|B|C|<=|RHS / ${BODY}`,
  "names that are keywords": `|None|Upper|NA|Relation|Limit / Upper|3|1|2|<=|10 / Bin|2||5|>=|4`,
  "names that look like relations": `|<18|18-65|>65|Relation|Limit / ${BODY}`,
  "a header that failed": `|A|#N/A|C|Relation|Limit / ${BODY}`,
  "a repeated header": `${HEADER} / Money|3|1|2|<=|10 / | / ${HEADER} / Time|2||5|>=|4`,
  "repeated years": `|2024|2025|2026 / Money|3|1|2|<=|10 / |2024|2025|2026 / Time|2||5|>=|4`,
  "a year as a section heading": `${HEADER} / 2024 / Money|3|1|2|<=|10 / 2025 / Time|2||5|>=|4`,
  "a rule of dashes": `${HEADER} / ---|---|---|---|---|--- / ${BODY}`,
  "a totals row": `${HEADER} / ${BODY} / Total|5|1|7||14`,
  footnotes: `${HEADER} / ${BODY} / | / * In thousands / Source:|Survey of 2024`,
  "empty columns at both edges": "||Money|3|1|2|<=|10|| / ||Time|2||5|>=|4||",
  "an empty column and no labels": "|3|1|2|<=|10 / |2||5|>=|4",
  "spacer columns": "||A||B|C||Relation||Limit / Money||3||1|2||<=||10 / Time||2|||5||>=||4",
  "group, name and unit":
    "Group|Name|Unit|A|B|C / Core|Money|€|3|1|2|<=|10 / Core|Time|h|2||5|>=|4",
  "a unit before the relation": "Money|3|1|2|€|<=|10 / Time|2||5|h|>=|4",
  "numbers and names": "1|Money|3|1|2|<=|10 / 2|Time|2||5|>=|4",
  "years as labels": "2024|3|1|2|<=|10 / 2025|2||5|>=|4",
  "numbers as labels under a heading": "No.|A|B|C / 17|3|1|2|<=|10 / 4|2||5|>=|4",
  "numbers as labels under no heading": `${HEADER} / 1|3|1|2|<=|10 / 2|2||5|>=|4`,
  "labels of both kinds": "2024|3|1|2|<=|10 / Later|2||5|>=|4",
  "one label missing": `${HEADER} / |3|1|2|<=|10 / Time|2||5|>=|4`,
  "a heading over no labels": "Constraint|A|B|C / |3|1|2|<=|10 / |2||5|>=|4",
  "notes of every kind": "Money|3|1|2|<=|10|integer|#N/A / Time|2||5|>=|4|2024|> last year",
  "a headed column of numbers after the limit": `${HEADER}|Last year / Money|3|1|2|<=|10|9 / Time|2||5|>=|4|3`,
  "spaces and wide signs": "3|1|2|' < =|10 / 2|-|5|＞＝|4",
  "apostrophes left by a paste": "3|1|2|''<=|''10 / 2||5|≧|4",
};

const NUMBERS_ONLY = {
  "nothing else": "3|1|2 / 2||5",
  "empty edges": "|||| / |3|1|2| / |2||5| / |",
  "a title, a heading and a footnote": "Plan / A|B|C / 3|1|2 / Other / 2||5 / * Rounded",
  "a title with a number": "Plan|2027 / |A|B|C / Money|3|1|2 / Time|2||5",
  "years as names": "|2024|2025|2026 / Money|3|1|2 / Time|2||5",
  "years and no labels": "2024|2025|2026 / 3|1|2 / 2||5",
  "column numbers in brackets": "(1)|(2)|(3) / 3|1|2 / 2||5",
  "names that are relation words": "|Upper|Middle|Lower / Upper|3|1|2 / Lower|2||5",
  "names that look like relations": "|<18|18-65|>65 / Money|3|1|2 / Time|2||5",
  notes: "Money|3|1|2|agreed / Time|2||5",
  "a note that could be a heading": "3|1|2|Limit / 2||5",
  "a starred footnote": "Money|3|1|2 / Time|2||5 / *|Rounded",
  "a heading over no notes": "A|B|C|Notes / 3|1|2 / 2||5",
  "a row of units": "|A|B|C / Unit|ha|kg|h / Money|3|1|2 / Time|2||5",
  "years as labels": "Year|A|B|C / 2024|3|1|2 / 2025|2||5",
};

const UNDER_A_LIMIT = {
  Limit: "|A|B|C|Limit / Money|3|1|2|10 / Time|2||5|4",
  "a unit in brackets": "A|B|C| right-hand side (t) / 3|1|2|10 / 2||5|4",
  Capacity: "A|B|C|Capacity / 3|1|2|10 / 2||5|4",
  "years as names": "2024|2025|2026|RHS / 3|1|2|10 / 2||5|4",
  "numbers as names": "1|2|3|RHS / 3|1|2|10 / 2||5|4",
  "no other heading": "|||Limit / 3|1|2|10 / 2||5|4",
  "notes and a spacer": "A|B|C||Limit|Note / 3|1|2||10|agreed / 2||5||4",
};

const REFUSED = [
  ["Money|3|1|2||10 / Time|2||5|>=|4", "row 1, column 5 has no relation"],
  ["3|1|2 / 2||5|>=|4", "row 1, column 4 has no relation"],
  [`${HEADER} / Cap|2000|2100|2150 / ${BODY}`, "row 2, column 5 has no relation"],
  [`${HEADER} / ${BODY} / Total|1|1|1||8`, "row 4, column 5 has no relation"],
  [`${BODY} / Cap||||| 5`, "row 3, column 5 has no relation"],
  [`${BODY} / Whole|TRUE|TRUE|TRUE`, "row 3, column 5 has no relation"],
  [`${BODY} / Floor|none|none|none|lowr`, 'row 3, column 5 holds "lowr", which is not a relation'],
  [`Floor|none|none|none|lowr / ${BODY}`, 'row 1, column 5 holds "lowr", which is not a relation'],
  [`Cap|5|4|2|max|per site / ${BODY}`, 'row 1, column 5 holds "max", which is not a relation'],
  ["3|1|2|≠|0", 'row 1, column 4 holds "≠", which is not a relation'],
  ["3|1|2|<=10", 'row 1, column 4 holds "<=10", which is not a relation'],
  ["A|B|C|Sign|Limit / 3|1|2|about|10", 'row 2, column 4 holds "about", which is not a relation'],
  ["A|B|C|Relation|Limit / 3|1|2||10", "row 2, column 4 has no relation"],
  ["3|1|2|<=", "row 1, column 4 has a relation, but no limit"],
  ["3|1|2|<=|none", 'row 1, column 5 holds "none"'],
  ["3|1|2|<=|TRUE", "row 1, column 5 holds TRUE"],
  ["A|B|C||Min||Max / 3|1|2|>=|2|<=|10", 'row 2, column 6 holds "<=", a second relation'],
  [">=|3|1|2", 'row 1, column 1 holds ">=" as a label'],
  ["Money|3|1|2 / Upper bound|5|5|5", 'row 2, column 1 holds "Upper bound" as a label'],
  ["Money|n/a|n/a|n/a / Time|2||5", 'row 1, column 2 holds "n/a"'],
  ["3|1|2|<=|10|12", "row 1, column 6 holds 12, after the limits"],
  ["3|1|2|<=||12", "row 1, column 6 holds 12, after the limits"],
  ["3|TRUE|2|<=|10", "row 1, column 2 holds TRUE"],
  ["3|abc|2|<=|10", 'row 1, column 2 holds "abc"'],
  ["3|1|abc|<=|10", 'row 1, column 3 holds "abc"'],
  ["n/a|1|2|<=|10", 'row 1, column 1 holds "n/a"'],
  ["abc|1|2|<=|10 / 2||5|>=|4", 'row 1, column 1 holds "abc"'],
  ["3|abc|2 / 2||5", 'row 1, column 2 holds "abc"'],
  ["3|1|abc / 2||5", 'row 1, column 3 holds "abc"'],
  ["Money|3|1|2 / Time|tbd|tbd|tbd", 'row 2, column 2 holds "tbd"'],
  ["|A|B|C / Money|n/a|n/a|n/a / Time|2||5", 'row 2, column 2 holds "n/a"'],
  ["Money|3|1|2 / Time|2 h|0 h|5 h", 'row 2, column 2 holds "2 h"'],
  ["|A|B|C / Time|2 h|0 h|5 h / Money|3|1|2", 'row 2, column 2 holds "2 h"'],
  ["Money|3|1|2 / Time|#REF!|#REF!|#REF!", "row 2, column 2 holds #REF!"],
  ["|1|2|3 / Money|3|1|2 / Time|2||5", "row 1 could be a header of numbers or a constraint"],
  ["Money|3|1|2 / Time|2||5 / Total|5|1|7", "row 3 sums up the rows above it"],
  [
    `${HEADER} / Money|3|1|2|<=|10 / |B|A|C / Time|2||5|>=|4`,
    "row 1 has the names in another order",
  ],
  ["A|B|C|Minimum / 3|1|2|10", "has 3 weights, but constraints has 4 columns"],
  ["A|B|C|Limit (min) / 3|1|2|10", "has 3 weights, but constraints has 4 columns"],
  ["A|B|Limit / 3|1|10", "has 3 weights, but constraints has 2 columns"],
  ["Year|A|B / 2024|3|1 / 2025|2|5", "has 3 weights, but constraints has 2 columns"],
  ["A|B|C|D / 3|1|2|", "has 3 weights, but constraints has 4 columns"],
  ["31251|3|1|2 / 42317|2||5", "has 3 weights, but constraints has 4 columns"],
  ["Day|Evening|Night|Weekend / 1|3|1|2 / 2|2||5", "has 3 weights, but constraints has 4 columns"],
  ["|0.1|0.2|0.5 / Money|3|1|2 / Time|2||5", "row 1 could be a header of numbers or a constraint"],
  ["Money|3|1|2 / Time|two", 'row 2, column 2 holds "two"'],
  ["1|3|1|2 / 2|2||5", "has 3 weights, but constraints has 4 columns"],
  [`${BODY} / Cap|1|1|1|upper|5`, 'row 3, column 6 holds 5, but "upper" takes no limit'],
  [`${BODY} / Cap|5|-|2|upper`, 'row 3, column 3 holds "-" in an upper row. Enter none'],
  [`${BODY} / Cap|5|-inf|2|upper`, 'row 3, column 3 holds "-inf"'],
  [
    `${BODY} / Cap|5|-1|2|upper`,
    "row 3, column 3 sets an upper bound of -1, below the lower bound of 0",
  ],
  [
    `${BODY} / |1|2|3|lower / |1|1|3|upper`,
    "below the lower bound of 2 in constraints row 3, column 3",
  ],
  [`${BODY} / |1|2|0|integer`, "row 3, column 3 holds 2. Enter 1 or TRUE"],
  ["3|1|2|<|10 / 1|||bin", 'row 1, column 4 holds "<", which is unclear with whole-number'],
  ["|A|B|C|Relation|Limit", "constraints has no coefficients"],
];

describe.each(EMPTY_CELLS)("where an empty cell arrives as %j", (empty) => {
  const read = (text, weights = WEIGHTS) =>
    readProblem(lines(weights), lines(text), undefined, empty);

  test.each(Object.entries(WITH_RELATIONS))("reads a table with %s", (_, text) => {
    expect(withoutNames(read(text))).toEqual(PROBLEM);
  });

  test.each(Object.entries(NUMBERS_ONLY))("reads numbers only, with %s", (_, text) => {
    expect(withoutNames(read(text))).toEqual(withLimits(1, 1));
  });

  test.each(Object.entries(UNDER_A_LIMIT))("reads limits under a heading: %s", (_, text) => {
    expect(withoutNames(read(text))).toEqual(withLimits(10, 4));
  });

  test.each(REFUSED)("refuses %s", async (text, words) => {
    const { code, message } = await failure(() => read(text));
    expect([code, message]).toEqual(["#VALUE!", expect.stringContaining(words)]);
  });

  test.each([
    ["a two-line header", ["A", "B", "C"], ["Money", "Time"]],
    ["a row of units", ["A", "B", "C"], ["Money", "Time"]],
    ["years under words", ["2024", "2025", "2026"], ["Money", "Time"]],
    ["the weights above the header", ["A", "B", "C"], ["Money", "Time"]],
    ["a title with a number", ["A", "B", "C"], ["Money", "Time"]],
    ["group, name and unit", ["A", "B", "C"], ["Money", "Time"]],
    ["a title and no header", undefined, ["Money", "Time"]],
    ["numbers and names", undefined, ["Money", "Time"]],
    ["years as labels", undefined, ["2024", "2025"]],
  ])("finds the names with %s", (layout, variables, constraints) => {
    const problem = read(WITH_RELATIONS[layout]);
    expect(problem.variables?.map(({ name }) => name)).toEqual(variables);
    expect(problem.constraints.map(({ name }) => name)).toEqual(constraints);
  });

  test.each([
    ["|1|2|<=|10", [0, 1, 2]],
    ["1|2||<=|10", [1, 2, 0]],
    ["Money|||2|<=|10", [0, 0, 2]],
    ["1|2|", [1, 2, 0]],
    ["|A|B|C| / Money|1|2||", [1, 2, 0]],
    ["|||>=|5", [0, 0, 0]],
    ["TRUE|FALSE|'true|<=|2", [1, 0, 1]],
    ["Cost|31250|42310|55120 / Time|1|2|3", [31250, 42310, 55120]],
    ["2024|2025|2026 / 2030|2010|2001", [2024, 2025, 2026]],
    ["Time|1|2|3 / Money|3|1|2", [1, 2, 3]],
  ])("keeps the coefficients of %s", (text, coefficients) => {
    expect(read(text).constraints[0].coefficients).toEqual(coefficients);
  });

  test("reads bounds and types, taking the tightest of several", () => {
    const text =
      "-1|NONE|none|Lower / 5|inf|9|upper / 7|∞|4| UPPER / |'TRUE|FALSE|int / ||1|binary";
    expect(read(text)).toMatchObject({ constraints: [] });
    expect(read(text).variables).toEqual([
      { lower: -1, upper: 5 },
      { lower: null, integer: true },
      { upper: 1, integer: true },
    ]);
  });

  test("reads ranked rows, and an empty limit as 0", () => {
    expect(read("1||-1|Ranked≥|").constraints).toEqual([
      { coefficients: [1, 0, -1], relation: ">=", limit: 0, ranked: true },
    ]);
  });

  test.each([
    "Weights|0.5|0.3|0.2||",
    "|0.5|0.3|0.2",
    "|Weights||0.5|0.3|0.2|",
    "Weights / 0.5 / 0.3 / 0.2 / ",
    "Rank|First|Second|Third / Weight|0.5|0.3|0.2 / |",
    "Largest|0.5| / Middle|30%| / Smallest|0,2|",
    "0.5|0.3|0.2|as agreed",
  ])("reads the weights %s", (weights) => {
    expect(read(TABLE, weights).weights).toEqual(PROBLEM.weights);
  });

  test("counts empty weights as 0 where the variables need them", () => {
    expect(read(TABLE, "1||").weights).toEqual([1, 0, 0]);
    expect(read(TABLE, "Weights|||1").weights).toEqual([0, 0, 1]);
  });

  test.each([
    ["0.5|n/a|0.2", 'weights row 1, column 2 holds "n/a"'],
    ["0.5|0.3|abc", 'weights row 1, column 3 holds "abc"'],
    ["0.5|#DIV/0!|0.2", "weights row 1, column 2 holds #DIV/0!"],
    ["0.5|0.3|0.2|1", "has 4 weights"],
    ["0|1|0|0", "has 4 weights"],
    ["0|0|0|1", "has 4 weights"],
    ["1|2|3 / 0.5|0.3|0.2", "weights has 2 rows and 3 columns"],
  ])("refuses the weights %s", async (weights, words) => {
    expect((await failure(() => read(TABLE, weights))).message).toMatch(words);
  });

  test("a zero weight does not hide a column left out of the selection", async () => {
    expect((await failure(() => read("1|2|<=|10", "1|0|0"))).message).toMatch("has 3 weights");
  });

  test.each(
    Object.entries({ ...UNDER_A_LIMIT, ...WITH_RELATIONS }).filter(
      ([name]) => !name.includes("no labels"),
    ),
  )("counts the variables without weights, given %s", (_, text) =>
    expect(countWeights(range(lines(text), empty))).toBe(3),
  );
});

test("weights and columns that both overshoot are trimmed only where 0 would give the same", async () => {
  expect(readProblem("0.6|0.4|", "1|2|").weights).toEqual([0.6, 0.4]);
  for (const [weights, constraints] of [
    ["1|-1|", "1|2|"],
    ["|0.6|0.4", "|1|2|<=|5"],
    ["0.6||0.4", "1||2"],
  ]) {
    const { message } = await failure(() => readProblem(weights, constraints));
    expect(message).toMatch(/^weights row 1, column \d is empty, and so is constraints column \d/);
  }
});

test.each([null, ""])("a visibly empty cell (%j) in an upper row is refused", async (empty) => {
  const { message } = await failure(() => readProblem("1|1", "5||upper", undefined, empty));
  expect(message).toMatch("row 1, column 2 is empty in an upper row. Enter none");
});

test("rows of unequal length are refused", async () => {
  const { message } = await failure(() => readCallModel("OWAMAX", [[[1, 1]], [[1, 2], [3]]]));
  expect(message).toMatch("constraints row 2 has 1 cell, but row 1 has 2");
});

test("every part keeps its place in the range", () => {
  const constraints = range(
    lines(`Plan / |${HEADER} / |Money|3|1|2|<=|10 / | / |Cap|5|none|2|upper / ||||1|int`),
  );
  const { places } = readCallModel("OWAMIN", [range(lines("w / 3 / 2 / 1")), constraints]);
  const at = (row, column) => ({ argument: "constraints", row, column });
  expect(places).toEqual({
    weights: [1, 2, 3].map((row) => ({ argument: "weights", row, column: 0 })),
    constraints: [{ row: at(2, undefined), limit: at(2, 6) }],
    variables: [
      { column: at(undefined, 2), upper: at(4, 2) },
      { column: at(undefined, 3) },
      { column: at(undefined, 4), upper: at(4, 4), integer: at(5, 4) },
    ],
    outcomes: [],
  });
});
