/** Items in rows, Solver's Used column, and Min and Max columns. */
import { OWAARGMAX, OWAARGMIN, OWAMAX, OWAORDER, OWAREPORT, OWASWEEP } from "../../src/formulas.ts";
import { InvalidInputError } from "../../src/model/errors.ts";
import { countWeights, evaluateFormula, readCallModel } from "../../src/sheet/evaluate.ts";
import { closeTo, EMPTY_CELLS, failure, range, readProblem, turn, withoutNames } from "./cells.ts";

const lines = (text) => text.replaceAll(" / ", "\n");
const ITEMS = "Oak|3|2 / Ash|1| / Elm|2|5";
const TURNED = `Item|Water|Land / ${ITEMS}`;
const rows = (first, second = first) => [
  { coefficients: [3, 1, 2], relation: first, limit: 12 },
  { coefficients: [2, 0, 5], relation: second, limit: 14 },
];
const at = (row, column) => ({ argument: "constraints", row, column });

describe.each(EMPTY_CELLS)("where an empty cell arrives as %j", (empty) => {
  const cells = (text) => range(lines(text), empty);
  const read = (text, weights = "0.2|0.3|0.5", outcomes = undefined) =>
    readProblem(lines(weights), lines(text), outcomes && lines(outcomes), empty);
  const refusal = async (...args) => (await failure(() => read(...args))).message;

  describe("items in rows", () => {
    test.each([
      [`${TURNED} / Relation|<=|>= / Limit|12|14`, rows("<=", ">=")],
      ["3|2 / 1| / 2|5 / ≤|= / 12|14", rows("<=", "=")],
      [`${TURNED} / Used|6|7 / |<=|<= / Available|12|14`, rows("<=")],
      [`${TURNED} / Limit|12|14`, rows("<=")],
      [`${ITEMS} / RHS|12|14`, rows("<=")],
      [`Plan 2027 / | / ${TURNED} / | / Available (t)|12|14 / * Rounded`, rows("<=")],
      [`${TURNED} / Total|6|7 / Available|12|14`, rows("<=")],
      [`${TURNED} / Available|12|14 / Used|6|7`, rows("<=")],
      [`${TURNED} / Required|12|14`, rows(">=")],
      [`${TURNED} / Budget|12|14`, rows("<=")],
      [`${TURNED} / Capacity|12|14`, rows("<=")],
      ["|2026|2027 / Oak|3|2 / Ash|1| / Elm|2|5 / Available|12|14", rows("<=")],
      [
        "Item|Unit|Water|Land|Note / Oak|ha|3|2|old / Ash|ha|1||new / Elm|ha|2|5|new / Limit||12|14",
        rows("<="),
      ],
    ])("reads %s", (text, constraints) => {
      expect(withoutNames(read(text))).toMatchObject({ constraints });
    });

    test.each(["Available|12|14", "Budget|12|14", "|<=|<= / |12|14", "|<=|<=|>=|<= / |12|14"])(
      "has bounds in Min and Max columns, over %s",
      (end) => {
        const table = `Item|Water|Land|Minimum|Max / Oak|3|2|1|4 / Ash|1|||none / Elm|2|5|2|3 / ${end}`;
        expect(read(table).constraints).toMatchObject(rows("<="));
        expect(read(table).variables).toEqual([
          { name: "Oak", lower: 1, upper: 4 },
          { name: "Ash" },
          { name: "Elm", lower: 2, upper: 3 },
        ]);
      },
    );

    test("may have bounds first, of 0, and an item called Max", () => {
      const table = "Who|Min|Max|Hours / Ann|0|4|3 / Max|0|5|1 / Bo|0|6|2";
      for (const end of ["Budget|||12", "|||<= / |||12"]) {
        const model = readCallModel("OWAMAX", [[[0, 0, 1]], cells(`${table} / ${end}`)]);
        expect([model.problem.variables[1], model.notes]).toEqual([{ name: "Max", upper: 5 }, []]);
      }
    });

    test("has types in a column of their own", () => {
      const table = "Item|Cost|Integer / Oak|3|1 / Ash|1| / Elm|2|TRUE / Available|12";
      expect(read(table).variables.map(({ integer }) => integer)).toEqual([true, undefined, true]);
    });

    test("is not what a label makes of a table that fits as it stands", () => {
      const kept = (text, weights) => read(text, weights).constraints.map(({ name }) => name);
      expect(kept("|A|B / Time|3|2 / Land|1|1 / Budget|2|5", "0.4|0.6")).toEqual([
        "Time",
        "Land",
        "Budget",
      ]);
      for (const end of [
        "Limit / Time|3|2|9 / Required|1|1|4",
        "Capacity / Time|3|2|9 / Required|1|1|4",
        " / Time|3|2|<=|9 / Required|1|1|>=|4",
      ])
        expect(kept(`|A|B|${end}`, "0.4|0.6")).toEqual(["Time", "Required"]);
    });

    test("goes with outcomes, and is counted for the builder", () => {
      const problem = read(
        `${TURNED} / Budget|12|14`,
        "0|1",
        "|Oak|Ash|Elm / Wet|1|2|3 / Dry|3|1|1",
      );
      expect(problem.constraints).toMatchObject(rows("<="));
      expect(countWeights(cells(`${TURNED} / Available|12|14`))).toBe(3);
    });

    test.each([
      [`${TURNED} / Fir|2 kg|1 / Limit|12|14`, 'row 5, column 2 holds "2 kg"', "1|1|1|1"],
      [`${TURNED} / Limit|12|14`, "has 3 rows of variables (rows 2 to 4)", "1|1"],
      [`${TURNED} / |<=|about / |12|14`, 'row 5, column 3 holds "about", which is not a relation'],
      [`${TURNED} / |<=| / |12|14`, "row 5, column 3 has no relation"],
      [`${TURNED} / Required|1|2 / Available|12|14`, "may be a second limit", "0|0|1|0"],
      [`${TURNED} / |<=|<=`, "Extend the range to the row of limits"],
      [
        "Item|Water|Profit / Oak|3|20 / Ash|1| / Elm|2|50 / Available|12",
        "row 5, column 3 is empty",
      ],
      [
        "Item|Water|Min|Max / Oak|3|5|4 / Ash|1|1|2 / Elm|2|1|3 / Limit|12",
        "row 2, column 4 sets an upper bound of 4, below the lower bound of 5 in constraints row 2, column 3",
      ],
    ])("refuses %s", async (text, words, weights = undefined) => {
      expect(await refusal(text, weights)).toContain(words);
    });

    test("spills allocations down, and keeps the other results' shapes", async () => {
      const [weights, table] = [[[0, 0, 1]], cells(`${TURNED} / Limit|12|21`)];
      expect(await OWAARGMAX(weights, table)).toEqual(closeTo([[2], [2], [2]]));
      expect(await OWAARGMIN([[1, 0, 0]], table)).toEqual(
        closeTo(turn(await OWAARGMIN([[1, 0, 0]], turn(table)))),
      );
      expect(await OWAREPORT("max", weights, table)).toEqual(
        await OWAREPORT("max", weights, turn(table)),
      );
      expect(await OWASWEEP("max", weights, table, "Water", 6)).toEqual(closeTo([[6, 1, 1, 1, 1]]));
      expect(await OWAORDER("max", cells("Oak|3 / Ash|1 / Elm|2 / Limit|9"))).toEqual([[2, 3, 1]]);
    });

    test("points at the sheet's own cells", async () => {
      const bounded = cells("Item|Water|Max / Oak|3|4 / Ash|1|2 / Required|20");
      expect(readCallModel("OWAMAX", [[[0, 1]], bounded]).places).toMatchObject({
        constraints: [{ row: { column: 1 }, limit: at(3, 1) }],
        variables: [1, 2].map((row) => ({ column: { row }, upper: at(row, 2) })),
      });
      const conflict = await failure(() => OWAMAX([[0, 1]], cells("1|1 / 1|1 / <=|>= / 2|3")));
      expect(conflict.message).toContain("Constraint 1 (column 1) and Constraint 2 (column 2)");
      expect(conflict.places).toEqual([at(undefined, 0), at(undefined, 1)]);
      const crossing = await failure(() => OWAORDER("max", cells("Oak|1|4 / Ash|2|3 / Limit|9|9")));
      expect(crossing.places.map(({ row, column }) => `${row},${column}`).sort()).toEqual([
        "0,1",
        "0,2",
        "1,1",
        "1,2",
      ]);
      const solve = () =>
        Promise.reject(new InvalidInputError("constraints[0].coefficients[1]", "is wrong."));
      const invalid = await failure(() =>
        evaluateFormula("OWAMAX", [[[0, 1]], bounded], { solve }),
      );
      expect(invalid.places).toEqual([at(2, 1)]);
    });
  });

  describe("a Used column", () => {
    const solver = (heading, used = "7") =>
      `|A|B|C|${heading}||Available / Water|3|1|2|${used}|<=|12 / Land|2||5|${used}|<=|14`;

    test.each(["Used", "Amount used", "LHS", "Total"])("headed %s is no variable", (heading) => {
      for (const table of [solver(heading), solver(heading, "0")]) {
        expect(read(table).constraints).toMatchObject(rows("<="));
        expect(read(table, "0|1", "1|2|3 / 3|1|2").constraints).toMatchObject(rows("<="));
        expect(countWeights(cells(table))).toBe(3);
      }
    });

    test("is a variable if the weights or the outcomes count it", () => {
      const cars = "|New|Used / Money|9|4|<=|50";
      for (const [weights, outcomes] of [["0|1"], ["1|0"], ["0|1", "New|Used / 1|5 / 2|3"]])
        expect(read(cars, weights, outcomes).constraints[0].coefficients).toEqual([9, 4]);
    });

    test("is not made a variable by a spare empty weight", async () => {
      expect(await refusal(solver("Used", "0"), "0|0|1|")).toContain('column 5 holds "Used"');
      expect(await refusal(solver("LHS"), "0|0|1|")).toContain('column 5 holds "LHS"');
    });
  });

  describe("Min and Max columns", () => {
    test.each([
      "|A|B|C|Min|Max / Water|3|1|2|4|12",
      "|A|B|C||Min|Max / Water|3|1|2|>=|4|12",
      "|A|B|C|Used|Min|Max / Water|3|1|2|6|4|12",
      "|Min|A|B|C|Max / Water|4|3|1|2|12",
      "|Min|A|B|C||Max / Water|4|3|1|2|<=|12",
    ])("make a row two-sided in %s", (text) => {
      expect(read(text).constraints.toSorted((a, b) => a.limit - b.limit)).toEqual([
        { coefficients: [3, 1, 2], relation: ">=", limit: 4, name: "Water (Min)" },
        { coefficients: [3, 1, 2], relation: "<=", limit: 12, name: "Water (Max)" },
      ]);
    });

    test("may leave a side open, and can be swept", async () => {
      const table = cells("|A|B|Maximum|Minimum / Water|1|1|10|none / Oak|1||none|7");
      expect(await OWAARGMAX([[0, 1]], table)).toEqual([[7, 3]]);
      expect(await OWASWEEP("max", [[0, 1]], table, "Oak (Minimum)", 8)).toEqual([[8, 2, 8, 2]]);
    });

    test("never take an empty Max for 0", async () => {
      const text = "|A|B|Min|Max / Water|1|1|2|10 / Oak|1||7|";
      if (empty === 0)
        expect(await refusal(text, "0|1")).toContain("row 3, column 5 is empty or 0");
      else expect(read(text, "0|1").constraints.map(({ limit }) => limit)).toEqual([2, 10, 7]);
    });

    test("are variables if the weights count them", () => {
      for (const text of ["Min|Mid|Max / 3|1|2", "Min|Mid|Max / 3|1|2|<=|12"])
        expect(read(text).constraints[0].coefficients).toEqual([3, 1, 2]);
    });

    test.each([
      ["|A|B|C||Min|Max / Water|3|1|2|=|4|12", "row 2, column 5 has no limit for its relation"],
      ["|A|B|C||Lower|Upper / Water|3|1|2|>=|4|12", 'holds "Upper", which may be a second limit'],
      ["|A|B|C|Min|Max / Water|3|1|2|none|none", "row 2 has no limit"],
      ["|A|B|C||Limit|Max / Water|3|1|2|>=|4|12", 'holds "Max", which may be a second limit'],
    ])("refuse %s", async (text, words) => expect(await refusal(text)).toContain(words));
  });
});
