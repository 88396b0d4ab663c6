/** Limits on goals, counts and least amounts. */
import { OWAARGMAX, OWAMAX, OWAORDER, OWAREPORT, OWASWEEP } from "../../src/formulas.ts";
import { readCallModel } from "../../src/sheet/evaluate.ts";
import { notesOn } from "../../src/sheet/write/notes.ts";
import { closeTo, EMPTY_CELLS, failure, range, turn } from "./cells.ts";

const HEAD = "| Oak | Ash | Elm | Relation | Limit\n";
const LAND = "Land | 1 | 2 | 4 | <= | 12\n";
const ALL = `${HEAD}Floor | | | | Worst 50 % ≥ | -1
  ${LAND}Kinds | 1 | 1 | | Count <= | 1
  Batch | 2 | | none | Least If Used
  Lorry | 1 | 3 | | least if used`;

describe.each(EMPTY_CELLS)("with empty cells as %j", (empty) => {
  const read = (text, weights = "total") => readCallModel("OWAMAX", [weights, range(text, empty)]);

  test.each([
    ["as they are", (rows) => rows],
    ["with items in rows", turn],
  ])("the rows are read %s", (_, rewrite) => {
    for (const weights of ["total", [[1, 1, 1]]]) {
      const { problem, notes } = readCallModel("OWAMAX", [weights, rewrite(range(ALL, empty))]);
      expect(notes).toEqual([]);
      expect(problem.constraints).toEqual([
        { name: "Floor", weights: "worst 50 %", relation: ">=", limit: -1 },
        { name: "Land", coefficients: [1, 2, 4], relation: "<=", limit: 12 },
        { name: "Kinds", coefficients: [1, 1, 0], relation: "<=", limit: 1, count: true },
      ]);
      expect(problem.variables.map(({ leastIfUsed }) => leastIfUsed)).toEqual([2, 3, undefined]);
    }
  });

  test.each(["Total = | 55", "| | Total = | 55", "Amount | 1 | 2 | 3 | Total = | 55"])(
    "%j above the header is set aside",
    (caption) => {
      const { problem, notes } = read(`${caption}\n${HEAD}${LAND}`, [[1, 1, 1]]);
      expect(problem.constraints).toMatchObject([{ name: "Land" }]);
      expect(notes).toMatchObject([{ places: [{ argument: "constraints", row: 0 }] }]);
    },
  );

  test("a limit on a goal may be the only constraint", () => {
    const table = range(`${HEAD}Even | | | | spread <= | 2\nMost | 1 | 5 | 9 | upper`, empty);
    for (const cells of [table, turn(table)]) {
      expect(readCallModel("OWAMAX", ["total", cells]).problem).toMatchObject({
        constraints: [{ weights: "spread", relation: "<=", limit: 2 }],
        variables: [{ upper: 1 }, { upper: 5 }, { upper: 9 }],
      });
    }
  });

  test("with items in rows, a heading makes least amounts", () => {
    const { problem } = read(
      "Item | Land | Least if used\nOak | 1 | 2\nAsh | 2 |\nAvailable | 12 |",
    );
    expect(problem.variables).toEqual([{ name: "Oak", leastIfUsed: 2 }, { name: "Ash" }]);
  });

  test.each([
    [
      "| | 1 | | mean >= | 1",
      /row 2, column 3 holds 1, but a limit on a goal takes no coefficients/,
    ],
    [
      "| | | | wrost 5% >= | 1",
      /row 2, column 5 holds "wrost 5% >=".*median, fair, gini or spread\.$/,
    ],
    ["| | | | wrost >= | 0", /row 2, column 5 holds "wrost >="/],
    ["| | | | worst 5% | 0", /row 2, column 5 holds "worst 5%", which is not a relation/],
    ["| | | | cvar 5% >= | 1", /row 2, column 5 is "cvar 5%", which could mean/],
    ["| | | | count <= | 2", /row 2 counts nothing/],
    ["| 1 | 1 | 1 | count < | 2", /row 2, column 5 holds "count <", which is unclear/],
    ["| 1 | -1 | 1 | least if used", /row 2, column 3 holds -1/],
    [
      "| 1 | 1 | 1 | least if used | 2",
      /row 2, column 6 holds 2, but "least if used" takes no limit/,
    ],
  ])("%j is refused", async (row, message) => {
    expect((await failure(() => read(`${HEAD}Rule ${row}\n${LAND}`))).message).toMatch(message);
  });

  test("an empty limit on a goal is named", async () => {
    const call = () => read(`${HEAD}${LAND}Floor | | | | worst >= |`);
    const { places } = empty === 0 ? call().notes[0] : await failure(call);
    expect(places).toEqual([{ argument: "constraints", row: 2, column: 5 }]);
  });

  test("only a goal that reads the same both ways may have a Min and a Max", async () => {
    const table = (goal) =>
      `| Oak | Ash | | Min | Max\nLand | 1 | 2 | <= | none | 9\nBand | | | ${goal} >= | 1 | 2`;
    expect(read(table("mean")).problem.constraints.slice(1)).toMatchObject([
      { weights: "mean", relation: ">=", limit: 1 },
      { weights: "mean", relation: "<=", limit: 2 },
    ]);
    expect((await failure(() => read(table("worst")))).message).toMatch(/a row of its own/);
  });
});

test("a limit that turns the goal round gets a note", () => {
  const notes = (relation) =>
    notesOn(
      readCallModel("OWAMAX", ["total", range(`${HEAD}${LAND}Rule | | | | ${relation} | 3`)]),
    );
  expect(notes("worst <=")).toMatchObject([
    { text: expect.stringContaining("limits the highest value") },
  ]);
  for (const relation of ["worst >=", "worst =", "spread <="]) expect(notes(relation)).toEqual([]);
});

test.each([
  ["Rule | | | | worst 4 >= | 1", { row: 2, column: 4 }, /"worst 4", but there are 3 values/],
  ["Rule | 1 | -1 | 1 | count <= | 1", { row: 2, column: 2 }, /0 or more in a count/],
  ["Rule | | 1 | 1 | count >= | 1", { row: 2, column: 2 }, /counts "Ash".*least amount/],
])("the engine's error for %j points at the cell", async (row, { row: i, column: j }, message) => {
  const table = range(HEAD + LAND + row);
  expect(await failure(() => OWAMAX("total", table))).toMatchObject({
    code: "#VALUE!",
    message: expect.stringMatching(message),
    places: [{ argument: "constraints", row: i, column: j }],
  });
  const { places } = await failure(() => OWAMAX("total", turn(table)));
  expect(places).toEqual([{ argument: "constraints", row: j, column: i }]);
});

test("a counted variable with no finite range is named", async () => {
  const table = range(`${HEAD}Land | 1 | | 4 | <= | 12\nKinds | 1 | 1 | 1 | count <= | 2`);
  expect(await failure(() => OWAMAX("median", table))).toMatchObject({
    code: "#VALUE!",
    message: expect.stringMatching(/^constraints column 3 \("Ash"\) needs an upper bound/),
  });
  const free = range(
    `${HEAD}${LAND}Kinds | 1 | 1 | 1 | count <= | 2\nLeast | | none | | lower\nMost | 9 | 9 | 9 | upper`,
  );
  expect((await failure(() => OWAMAX("median", free))).message).toMatch(
    /\("Ash"\) needs a lower bound/,
  );
});

describe("solving", () => {
  const PLAN = `${HEAD}${LAND}Most | 4 | 3 | 3 | upper\nKinds | 1 | 1 | 1 | count <= | 2`;

  test.each([
    ["Even | | | | spread <= | 0", [12 / 7, 12 / 7, 12 / 7]],
    ["Floor | | | | worst >= | 1", [6, 1, 1]],
    ["Floor | | | | worst = | 1", [6, 1, 1]],
    ["Kinds | 1 | 1 | 1 | count = | 2\nBatch | 1 | 2 | 2 | least if used", [8, 2, 0]],
  ])("%j", async (rows, allocation) => {
    expect(await OWAARGMAX("total", range(HEAD + LAND + rows))).toEqual(closeTo([allocation]));
  });

  test("the report shows them", async () => {
    const table = range(`${PLAN}\nTop | | | | mean >= | 1\nBatch | 2 | | | least if used`);
    expect(await OWAREPORT("max", "total", table)).toEqual(
      expect.arrayContaining(
        closeTo([
          ["Variable", "Amount", "Rank", "Least if used", "", ""],
          ["Oak", 4, 1, 2, "", ""],
          ["Kinds", 2, "count <=", 2, 0, ""],
          ["Top", 7 / 3, "mean >=", 1, 4 / 3, ""],
        ]),
      ),
    );
  });

  test("a count and a limit on a goal can be swept", async () => {
    const values = async (table, label, limits) =>
      (await OWASWEEP("max", "total", range(table), label, [limits])).map(
        ([, value]) => value.error ?? value,
      );
    expect(await values(PLAN, "Kinds", [1, 2, 3])).toEqual([4, 7, 7.5]);
    expect(await values(`${HEAD}${LAND}Floor | | | | worst >= | 1`, 2, [0, 1, 2])).toEqual([
      12,
      8,
      "#N/A",
    ]);
  });

  test("least amounts are swept by their row's label, and other rows still hold", async () => {
    const table = range(
      `${HEAD}${LAND}Most | 4 | 9 | 9 | upper\nBatch | | 1 | 1 | least if used\nLorry | | | 3 | least if used`,
    );
    expect(await OWASWEEP("max", "total", table, "batch", [[0, 5, 7]])).toEqual(
      closeTo([
        [0, 8, 4, 4, 0],
        [5, 7, 2, 5, 0],
        [7, 4, 4, 0, 0],
      ]),
    );
    const capped = table.with(2, ["Most", 4, 0, 9, "upper", null]);
    expect(await OWASWEEP("max", "total", capped, "Batch", 1)).toEqual(closeTo([[1, 4, 4, 0, 0]]));
    expect((await failure(() => OWASWEEP("max", "total", table, "Batch", -1))).message).toMatch(
      /^limits has -1/,
    );
  });

  test("a conflict names a least amount and points at it", async () => {
    const table = range(`${HEAD}${LAND}Shade | | | 1 | >= | 1\nBatch | | | 5 | least if used`);
    const { message, places } = await failure(() => OWAMAX("total", table));
    expect(message).toMatch(/Elm >= 5 if used/);
    expect(places).toContainEqual({ argument: "constraints", row: 3, column: 3 });
    expect(await OWAREPORT("max", "total", table)).toContainEqual([
      "Least amount of Elm",
      "0 or >=",
      5,
      "",
      "",
      "",
    ]);
  });

  test.each([
    [PLAN, /^constraints row 4 is a count, for which OWAORDER/],
    [
      `${HEAD}${LAND}Batch | | 2 | | least if used`,
      /^constraints row 3, column 3 is a least amount/,
    ],
  ])("OWAORDER refuses %j", async (table, message) => {
    expect(await failure(() => OWAORDER("max", range(table)))).toMatchObject({
      code: "#VALUE!",
      message: expect.stringMatching(message),
    });
  });

  test("a limit on a goal fits any order", async () => {
    expect(await OWAORDER("max", range(`${HEAD}${LAND}Even | | | | spread <= | 1`))).toEqual([
      [1, 2, 3],
    ]);
  });
});
