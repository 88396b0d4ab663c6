import * as formulas from "../../src/formulas.ts";
import { InvalidInputError, NumericalError } from "../../src/model/errors.ts";
import { evaluateFormula, readCallModel } from "../../src/sheet/evaluate.ts";
import { FormulaError } from "../../src/sheet/formula-error.ts";
import { FORMULAS } from "../../src/sheet/table.ts";
import { solve } from "../../src/solve/solve.ts";
import { closeTo, EMPTY_CELLS, failure, LAND, LAND_WEIGHTS, range } from "./cells.ts";

const {
  OWAMAX,
  OWAMIN,
  OWAARGMAX,
  OWAARGMIN,
  OWAREPORT,
  OWASWEEP,
  OWAORDER,
  OWAVALUE,
  OWAWEIGHTS,
} = formulas;
const INFEASIBLE = [...LAND, ["Too much", 1, 1, 1, 1, ">=", 2]];
const answering = (result) => ({ solve: async () => result });
const rejecting = (error) => ({ solve: () => Promise.reject(error) });
const padded = (rows) => closeTo(rows.map((row) => [...row, ...Array(6 - row.length).fill("")]));

test("every formula in the table is exported, with descriptions that Excel can show", () => {
  const exported = Object.keys(formulas).filter((name) => name.startsWith("OWA"));
  expect(exported.sort()).toEqual(FORMULAS.map(({ name }) => name).sort());
  for (const { description } of FORMULAS.flatMap((formula) => [formula, ...formula.parameters])) {
    expect(description).toMatch(/^.{10,128}\.$/);
  }
});

describe("the optimum", () => {
  test("of the paper's land use, and its allocation in the order of the columns", async () => {
    expect(await OWAMIN(LAND_WEIGHTS, LAND)).toBeCloseTo(59 / 120, 12);
    expect(await OWAARGMIN(LAND_WEIGHTS, LAND)).toEqual(closeTo([[1 / 5, 4 / 15, 4 / 15, 4 / 15]]));
  });

  test("of numbers only is under ≤ 1 for a maximum and ≥ 1 for a minimum", async () => {
    expect([await OWAMAX(1, 4), await OWAMIN(1, 4, null, null)]).toEqual([0.25, 0.25]);
    expect(await OWAARGMAX([[0, 1]], [[1, 3]])).toEqual([[0.25, 0.25]]);
  });

  test("with whole numbers, bounds, ranked rows and outcomes", async () => {
    expect(await OWAMAX([[0, 0, 1]], range("1|1|1|<=|10\n1|1|1|int"))).toBe(3);
    expect(await OWAMAX([[0, 0, 1]], range("1|1|1|<=|10\n5|none|2|upper"))).toBe(2);
    expect(await OWAMAX([[1, 0, 0]], range("1|1|1|<=|10\n1|0|-1|ranked <=|4"))).toBe(6);
    expect(await OWAARGMAX([[0, 1]], range("1|1|<=|10"), range("1|0|+|4\n0|1|+|0"))).toEqual([
      [3, 7],
    ]);
  });

  test("of an infeasible model is #N/A, naming the conflict and its rows", async () => {
    const { code, message, places } = await failure(() => OWAMIN(LAND_WEIGHTS, INFEASIBLE));
    expect([code, message]).toEqual([
      "#N/A",
      "The model is infeasible. All land and Too much cannot hold together. Relax a limit or a bound.",
    ]);
    expect(places).toEqual([4, 5].map((row) => ({ argument: "constraints", row })));
  });

  test("of an unbounded model is #N/A, naming what can grow", async () => {
    const { code, message } = await failure(() => OWAMAX([[1, 0]], range("Oak|Ash\n1|0")));
    expect([code, message]).toEqual(["#N/A", expect.stringMatching(/unbounded\. Ash can grow/)]);
  });

  test("a large conflict still leaves room for the advice", async () => {
    const rows = Array.from({ length: 200 }, (_, k) => [
      `${"Long name ".repeat(9)}${k}`,
      1,
      "<=",
      1,
    ]);
    const conflict = {
      constraints: rows.map((_, k) => k),
      bounds: [],
      wholeNumbers: true,
      minimal: true,
    };
    const context = answering({ status: "infeasible", conflict });
    const { message } = await failure(() => evaluateFormula("OWAMAX", [1, rows], context));
    expect(message).toMatch(
      /and 197 more cannot hold together in whole numbers\. Relax a limit or a bound\.$/,
    );
  });
});

describe("when time runs out", () => {
  const stopped = {
    status: "timeLimit",
    method: "search",
    algorithm: "branch and bound",
    bound: 3,
  };
  const context = answering({ ...stopped, value: 2.5, gap: 0.5 / 3, allocation: [2.5] });
  const call = (name, options, ...first) =>
    evaluateFormula(name, [...first, 1, 0.25, null, options], context);

  test("a cell gets no number, but is told the best value and the bound", async () => {
    const { code, message } = await failure(() => call("OWAMAX", null));
    expect([code, message]).toEqual([
      "#N/A",
      expect.stringMatching(/time limit.* 2\.5 .*bound is 3\./),
    ]);
    const report = await call("OWAREPORT", null, "max");
    expect(report[0].slice(0, 2)).toEqual(["Status", "time limit"]);
    expect(report.flat().filter((cell) => typeof cell === "number")).toEqual([]);
  });

  test("onTimeLimit=best shows the best allocation, if there is one", async () => {
    expect(await call("OWAMAX", "onTimeLimit=best")).toBe(2.5);
    expect(await call("OWAARGMAX", "onTimeLimit=best")).toEqual([[2.5]]);
    expect(await call("OWAREPORT", "onTimeLimit=best", "max")).toContainEqual(
      padded([["Bound", 3]])[0],
    );
    const none = await failure(() =>
      evaluateFormula("OWAMAX", [1, 1, null, "onTimeLimit=best"], answering(stopped)),
    );
    expect(none.message).toMatch(/time limit.*No allocation was found/);
  });
});

describe("options", () => {
  const read = (options) => readCallModel("OWAMAX", [1, 1, null, options]).options;

  test.each([
    "timeLimit=30; gap=0.01",
    " TIME LIMIT = 30 s ;; Gap = 1% ; ",
    "time_limit: 30, gap: 0,01",
    "timeLimit=30 gap=0.01",
    "timeLimit=30\ngap=1e-2",
    "timeLimit＝３０；gap＝0.01",
  ])("are read from %j", (text) => expect(read(text)).toEqual({ timeLimit: 30, gap: 0.01 }));

  test.each(EMPTY_CELLS)("are read from a range whose empty cells are %j", (empty) => {
    const cells = range(
      "Option|Value\nTime limit (s)|30|agreed\n|\nmethod|\ngap|\nOn time limit|BEST",
      empty,
    );
    expect(read(cells)).toEqual({ timeLimit: 30, gap: 0, onTimeLimit: "best" });
    expect(read(range("method=Comonotone LP\n\non time limit=best", empty))).toEqual({
      method: "comonotone-lp",
      onTimeLimit: "best",
    });
    expect(read([[empty]])).toEqual({});
  });

  test.each([
    ["timelimt=5", '"timelimt", which is not an option'],
    [30, "30, which is not an option"],
    ["timeLimit", "no value for timeLimit"],
    ["gap=; method=auto", "no value for gap"],
    ["timeLimit=0", "above 0"],
    ["timeLimit=601", "limit of 600"],
    ["timeLimit=soon", '"soon"'],
    ["timeLimit=1,500", "could mean"],
    ["gap=1", "below 1"],
    ["gap=0.1; GAP=0.2", "sets gap twice"],
    ["method=fast", "auto, closed-form, comonotone-lp, convex or search"],
    ["onTimeLimit=stop", "error or best"],
    [[["gap", { error: "#REF!" }]], "options row 1, column 2 sets gap to #REF!"],
  ])("%j is refused", async (options, words) => {
    const { code, message } = await failure(() => read(options));
    expect([code, message]).toEqual(["#VALUE!", expect.stringContaining(words)]);
  });

  test("reach the solver, and the host is told the model first", async () => {
    const context = { solve: jest.fn(solve), onModel: jest.fn() };
    await evaluateFormula("OWAMAX", [1, 4, null, "gap=0.5; onTimeLimit=best"], context);
    expect(context.solve.mock.calls).toStrictEqual([
      [context.onModel.mock.calls[0][0].problem, { gap: 0.5 }],
    ]);
  });
});

describe("errors of the engine", () => {
  const call = (error) => evaluateFormula("OWAMIN", [LAND_WEIGHTS, LAND], rejecting(error));

  test.each([
    ["constraints[1].coefficients[2]", "constraints row 3, column 4"],
    ["constraints[1].limit", "constraints row 3, column 7"],
    ["variables[0].lower", "constraints column 2"],
    ["weights[3]", "weights row 1, column 4"],
    ["options.gap", "options gap"],
  ])("about %s point at %s", async (field, place) => {
    const { code, message } = await failure(() => call(new InvalidInputError(field, "is wrong.")));
    expect([code, message]).toEqual(["#VALUE!", `${place} is wrong.`]);
  });

  test("a method that does not apply is bad input", async () => {
    const { code, message } = await failure(() =>
      OWAMIN(LAND_WEIGHTS, LAND, null, "method=closed-form"),
    );
    expect([code, message]).toEqual([
      "#VALUE!",
      expect.stringMatching(/^options method .*closed-form/),
    ]);
  });

  test("an answer that fails verification is #N/A, and an abort passes through", async () => {
    expect((await failure(() => call(new NumericalError("a row is broken")))).code).toBe("#N/A");
    const suspect = { part: "constraints", index: 0, least: 4, most: 2e8 } as const;
    expect(await failure(() => call(new NumericalError("a row is broken", suspect)))).toMatchObject(
      {
        message: expect.stringMatching(/constraint 1, from 4 to 2e8.*See constraints row 2/),
        places: [{ argument: "constraints", row: 1 }],
      },
    );
    await expect(call("cancelled")).rejects.toBe("cancelled");
  });
});

describe("OWAREPORT", () => {
  test("lays out the optimum", async () => {
    const constraints = range("|Oak|Ash\nLand|1|1|<=|10\n|2|0|<=|30");
    expect(
      await OWAREPORT("Maximise", [[0, 1]], constraints, range("North|1|0|+|4\nSouth|0|1|+|0")),
    ).toEqual(
      padded([
        ["Status", "optimal"],
        ["Value", 7],
        ["Method", "convex"],
        [],
        ["Variable", "Amount", "Rank"],
        ["Oak", 3, 2],
        ["Ash", 7, 1],
        [],
        ["Outcome", "Amount", "Rank"],
        ["North", 7, 1],
        ["South", 7, 1],
        [],
        ["Constraint", "Use", "Relation", "Limit", "Slack", "Shadow price"],
        ["Land", 10, "<=", 10, 0, 0.5],
        ["Constraint 2 (row 3)", 6, "<=", 30, 24, 0],
      ]),
    );
  });

  test("names the theorem of a closed form", async () => {
    const report = await OWAREPORT("max", [[0.2, 0.8]], [[1, 2]]);
    expect(report[2].slice(0, 3)).toEqual([
      "Method",
      "closed-form",
      expect.stringMatching(/^Theorem \d/),
    ]);
  });

  test("leaves shadow prices empty with whole numbers", async () => {
    const report = await OWAREPORT("max", [[0, 1]], range("Land|2|2|<=|5\n|1|1|int"));
    expect(report.at(-1)).toEqual(["Land", 4, "<=", 5, 1, ""]);
  });

  test("lists the conflict, or what is unbounded", async () => {
    const conflict = await OWAREPORT(
      "max",
      [[1, 1]],
      range("|Oak|Ash\nNeed|1|0|>=|5\nCap|4|9|upper"),
    );
    expect(conflict[0][1]).toBe("infeasible");
    expect(conflict.slice(4)).toEqual(
      padded([
        ["Conflict", "Relation", "Limit"],
        ["Need", ">=", 5],
        ["Upper bound of Oak", "<=", 4],
      ]),
    );
    const unbounded = await OWAREPORT("max", [[1, 0]], range("Oak|Ash\n1|0"));
    expect([unbounded[0][1], unbounded.at(-1)[0]]).toEqual(["unbounded", "Ash"]);
  });

  test("refuses any other sense", async () => {
    expect((await failure(() => OWAREPORT("best", 1, 1))).message).toBe(
      'sense holds "best". Enter "max" or "min".',
    );
  });
});

describe("OWASWEEP", () => {
  const sweep = (constraint, limits, table = LAND) =>
    OWASWEEP("min", LAND_WEIGHTS, table, constraint, limits);

  test.each(["Species 2", " species2 ", 2, "2", [[2]]])(
    "finds the constraint by %j",
    async (constraint) => {
      expect(await sweep(constraint, range("Limits\n0.3\n0.95\n70%\n"))).toEqual(
        closeTo([
          [0.3, 59 / 120, 1 / 5, 4 / 15, 4 / 15, 4 / 15],
          [
            0.95,
            { error: "#N/A", message: expect.stringMatching(/infeasible.*Species 2/) },
            "",
            "",
            "",
            "",
          ],
          [0.7, 57 / 104, 1 / 13, 4 / 13, 4 / 13, 4 / 13],
        ]),
      );
    },
  );

  test("varies the implied limit of numbers only, and takes a year as a label", async () => {
    expect(await OWASWEEP("max", 1, range("2024|2\n2025|4"), 2025, [[0, 1, 8]])).toEqual([
      [0, 0, 0],
      [1, 0.25, 0.25],
      [8, 0.5, 0.5],
    ]);
  });

  test.each([
    ["Species 9", LAND, "there are 4 constraints, labelled Species 1, "],
    [5, LAND, "holds 5, but there are 4 constraints"],
    [1.5, LAND, "holds 1.5"],
    [0, LAND, "holds 0"],
    ["All land", [...LAND, LAND[4]], "fits constraints 4 and 5"],
  ])("refuses the constraint %j", async (constraint, table, words) => {
    expect((await failure(() => sweep(constraint, 1, table))).message).toMatch(words);
  });

  test("keeps a numerical failure to its row, but ends when the host stops it", async () => {
    const run = (context) => evaluateFormula("OWASWEEP", ["max", 1, 1, 1, [[1, 2]]], context);
    const failing = jest.fn(solve).mockRejectedValueOnce(new NumericalError("a row is broken"));
    expect(await run({ solve: failing })).toEqual([
      [1, expect.objectContaining({ error: "#N/A" }), ""],
      [2, 2, 2],
    ]);
    const stopped = new FormulaError("#N/A", "Stopped.");
    await expect(run(rejecting(stopped))).rejects.toBe(stopped);
  });
});

describe("OWAORDER", () => {
  test("gives the order for either sense", async () => {
    expect(await OWAORDER("min", LAND)).toEqual([[4, 3, 2, 1]]);
    expect(await OWAORDER("max", range("3|1|2\n5|5|5\n9|2|4"))).toEqual([[2, 3, 1]]);
  });

  test("names the crossing and its cells", async () => {
    const { code, message, places } = await failure(() =>
      OWAORDER("max", range("|Oak|Ash\nLand|1|2\nWater|4|3")),
    );
    expect(code).toBe("#N/A");
    for (const words of ["not comonotone", "Oak", "Ash", "Land", "Water"])
      expect(message).toMatch(words);
    expect(places.map(({ row, column }) => `${row},${column}`).sort()).toEqual([
      "1,1",
      "1,2",
      "2,1",
      "2,2",
    ]);
  });

  test("asks about an edge column of zeros that nothing counts or names", async () => {
    expect(await OWAORDER("max", range("|3|1|"))).toEqual([[2, 1]]);
    expect(await OWAORDER("max", range("|A|B|\n|3|1|", 0))).toEqual([[2, 1]]);
    expect((await failure(() => OWAORDER("max", [[0, 3, 1]]))).message).toMatch(
      "column 1 holds only 0",
    );
  });
});

describe("OWAVALUE", () => {
  test.each(EMPTY_CELLS)("takes rows, columns and labels, and %j as 0", async (empty) => {
    expect(await OWAVALUE(range("w|0.5|0.3|0.2"), range("x\n1\n9\n4"))).toBe(5.9);
    expect(await OWAVALUE(range("1||", empty), range("-4||-2", empty === 0 ? 0 : "0"))).toBe(0);
    expect(await OWAVALUE(range("0.5|0.5|", empty), range("4|2|", empty))).toBe(3);
  });

  test("refuses what it cannot pair off", async () => {
    expect((await failure(() => OWAVALUE([[1, 0]], [[1, 2, 3]]))).message).toMatch(
      "2 weights, but values has 3 values",
    );
    expect((await failure(() => OWAVALUE(range("1|"), range("-4|")))).message).toMatch(
      "is empty, and so is values",
    );
    expect((await failure(() => OWAVALUE([[1e308, 1e308]], [[9, 9]]))).message).toMatch(
      "too large",
    );
  });
});

describe("OWAWEIGHTS", () => {
  test("takes any case, spaces and text numbers, and leaves no noise", async () => {
    expect(await OWAWEIGHTS(" Min Variance", "5", "80%")).toEqual([[0.46, 0.32, 0.18, 0.04, 0]]);
    expect(await OWAWEIGHTS([["hurwicz"]], [[3]], [[0.7]])).toEqual([[0.7, 0, 0.3]]);
  });

  test.each(EMPTY_CELLS)("takes %j as no parameter", async (empty) => {
    expect(await OWAWEIGHTS("mean", 2, empty)).toEqual([[0.5, 0.5]]);
  });

  test.each([
    [["averag", 3], 'family holds "averag". Use one of mean, max'],
    [["mean", 2.5], "n is 2.5. Enter a whole number"],
    [["mean", null], "n is empty"],
    [["mean", [[1, 2]]], "n has 2 cells"],
    [["top", 3], 'parameter is missing. "top" needs its k, a whole number from 1 to 3.'],
    [["cvar", 3, 5], "a number above 0 and up to 1"],
    [["gini", 3, 2], "takes none"],
  ])("refuses %j", async (args, words) => {
    const { code, message } = await failure(() => OWAWEIGHTS(...args));
    expect([code, message]).toEqual(["#VALUE!", expect.stringContaining(words)]);
  });
});

describe("a call past a limit is refused before any solve", () => {
  const wide = (count) => [new Array(count).fill(1)];
  const unreadable = new Proxy(new Array(1001), {
    get: (row, key) => (key === "length" ? row.length : fail()),
  });
  const fail = () => {
    throw new Error("A cell was read.");
  };

  test.each([
    ["OWAMAX", [1, new Array(2000).fill(unreadable)], "limit of 2,000,000 cells"],
    ["OWAARGMAX", [wide(200_001), wide(200_001)], "limit of 200,000 cells"],
    ["OWAREPORT", ["max", wide(40_000), wide(40_000)], "limit of 200,000 cells"],
    ["OWASWEEP", ["max", wide(1000), wide(1000), 1, wide(200)], "limit of 200,000 cells"],
    ["OWAWEIGHTS", ["mean", 1e12], "limit of 200,000 cells"],
    ["OWAVALUE", [1, 1, "max", 1, 1], "at most 4 arguments"],
  ])("%s", async (name, args, words) => {
    const { code, message } = await failure(() => evaluateFormula(name, args, { solve: fail }));
    expect([code, message]).toEqual(["#VALUE!", expect.stringContaining(words)]);
  });
});
