import { OWAMAX, OWAREPORT } from "../../src/formulas.ts";
import { countWeights, readCallModel } from "../../src/sheet/evaluate.ts";
import { toFormulaError } from "../../src/sheet/write/no-optimum.ts";
import { InvalidInputError } from "../../src/model/errors.ts";
import { EMPTY_CELLS, failure, range } from "./cells.ts";

const BUDGET = "| Oak | Ash\nBudget | 1 | 1 | <= | 10";
const TOWNS = "Town | Oak | Ash | Population\nAyr | 1 | 3 | 1\nEly | 5 | 1 | 2\nRye | 2 | 2 | 3";
const EXPECTED = [
  { coefficients: [1, 3], importance: 1 },
  { coefficients: [5, 1], importance: 2 },
  { coefficients: [2, 2], importance: 3 },
];

describe.each(EMPTY_CELLS)("with empty cells as %j", (empty) => {
  const read = (outcomes, constraints = BUDGET, weights = "fair") =>
    readCallModel(
      "OWAMAX",
      [weights, constraints, outcomes].map((text) => range(text, empty)),
    );

  test.each([
    TOWNS,
    "Prob. | Oak | Ash\n1 | 1 | 3\n2 | 5 | 1\n3 | 2 | 2",
    "Weight | Town | Oak | Ash\n1 | Ayr | 1 | 3\n2 | Ely | 5 | 1\n3 | Rye | 2 | 2",
    "Year | Probability (%) | Oak | Ash\n2024 | 1 | 1 | 3\n2025 | 2 | 5 | 1\n2026 | 3 | 2 | 2",
    "Oak | Ash | FREQUENCY | | Today\n1 | 3 | 1 | + | 0\n5 | 1 | 2 | + | 0\n2 | 2 | 3 | + | 0",
    "Oak | Ash | | Today | Importance\n1 | 3 | + | 0 | 1\n5 | 1 | + | 0 | 2\n2 | 2 | + | 0 | 3",
    `${TOWNS}\nTotal | | | 6`,
    `${TOWNS}\nTotal | 8 | 6 | 6`,
  ])("importances are read from %j", (outcomes) => {
    for (const weights of ["fair", "0.2 | 0.3 | 0.5"]) {
      for (const constraints of [BUDGET, "1 | 1 | <= | 10"])
        expect(read(outcomes, constraints, weights).problem.outcomes).toMatchObject(EXPECTED);
    }
    expect(countWeights(range(BUDGET, empty), range(outcomes, empty))).toBe(3);
  });

  test("a row of zeros that has an importance is an outcome", () => {
    const { problem, notes } = read(`${TOWNS}\nLooe | | | 4`);
    expect([problem.outcomes[3], notes]).toEqual([
      { name: "Looe", coefficients: [0, 0], importance: 4 },
      [],
    ]);
  });

  test("a variable may be called Weight", () => {
    const constraints = "| Oak | Weight\nBudget | 1 | 1 | <= | 10";
    const plain = read("Oak | Weight\n1 | 3\n5 | 1", constraints);
    expect([plain.problem.outcomes, plain.notes]).toEqual([
      [{ coefficients: [1, 3] }, { coefficients: [5, 1] }],
      [],
    ]);
    const both = read("Prob. | Oak | Weight\n1 | 1 | 3\n2 | 5 | 1", constraints);
    expect(both.problem.outcomes).toEqual(EXPECTED.slice(0, 2));
  });

  test.each([
    ["Oak | Probability\n1 | 0.4\n5 | 0.6", /^outcomes row 1, column 2 is read as a variable/],
    [
      "Oak | Ash | Importance\n1 | 3 | high\n5 | 1 | low",
      /^outcomes row 1, column 3 is not read as importances/,
    ],
  ])("%j has no importances, and a note", (outcomes, note) => {
    const { problem, notes } = read(outcomes);
    expect(problem.outcomes[0]).not.toHaveProperty("importance");
    expect(notes).toMatchObject([{ text: expect.stringMatching(note) }]);
  });

  test.each([
    [`${TOWNS}\nLooe | 1 | 1 | -4`, /^outcomes row 5, column 4 holds -4/],
    [`${TOWNS}\nLooe | 1 | 1 | n/a`, /^outcomes row 5, column 4 holds "n\/a"/],
    [`${TOWNS}\n | | | 6`, /^outcomes row 5 could be an outcome or a summary/],
    ["Oak | Ash | Weight\n1 | 3 | 0\n5 | 1 | 0", /^outcomes column 3 has no importance above 0/],
    ["Oak | Weight | Ash\n1 | 3 | 2\n5 | 1 | 2", /Put "Weight" before the first variable/],
    ["Weight | Oak | Prob.\n1 | 3 | 2\n5 | 1 | 2", /headed like importances too/],
  ])("%j is refused", async (outcomes, message) => {
    expect((await failure(() => read(outcomes))).message).toMatch(message);
  });

  test("an empty importance is named", async () => {
    const call = () => read(`${TOWNS}\nLooe | 1 | 1 |`);
    const { places } = empty === 0 ? call().notes[0] : await failure(call);
    expect(places).toEqual([{ argument: "outcomes", row: 4, column: 3 }]);
  });
});

test.each(["fair", "worst 4", "median", [[0, 0, 0.1, 0.2, 0.3, 0.4]]])(
  "with %j, whole importances mean repeated outcomes",
  async (weights) => {
    const repeated = EXPECTED.flatMap(({ coefficients, importance }) =>
      Array(importance).fill(coefficients),
    );
    expect(await OWAMAX(weights, range(BUDGET), range(TOWNS))).toBeCloseTo(
      await OWAMAX(weights, range(BUDGET), repeated),
      6,
    );
  },
);

test("the report lists the importances", async () => {
  const report = await OWAREPORT("max", "mean", range(BUDGET), range(TOWNS));
  expect(report.slice(8, 10).map((row) => row.slice(0, 4))).toEqual([
    ["Outcome", "Amount", "Rank", "Importance"],
    ["Ayr", 10, 3, 1],
  ]);
});

test("the engine's error about an importance points at its cell", () => {
  const model = readCallModel("OWAMAX", ["fair", range(BUDGET), range(TOWNS)]);
  const error = toFormulaError(new InvalidInputError("outcomes[1].importance", "is wrong."), model);
  expect(error.message).toBe("outcomes row 3, column 4 is wrong.");
});
