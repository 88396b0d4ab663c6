/** Cells that look like something else are read for what they are, refused or noted. */
import { OWAMAX, OWAORDER, OWAREPORT } from "../../src/formulas.ts";
import { countWeights, readCallModel } from "../../src/sheet/evaluate.ts";
import { EMPTY_CELLS, failure, range } from "./cells.ts";

const BUDGET = "|Oak|Ash / Money|1|1|<=|10";

describe.each(EMPTY_CELLS)("where an empty cell arrives as %j", (empty) => {
  const cells = (text) => text && range(text.replaceAll(" / ", "\n"), empty);
  const read = (...ranges) => readCallModel("OWAMAX", ranges.map(cells));
  const refusal = async (...ranges) => (await failure(() => read(...ranges))).message;
  const notes = (...ranges) => read(...ranges).notes.map(({ text }) => text);

  test.each([
    ["|A|B|Limit / Cost|1990|2000|9000 / Time|4|6|80", [1990, 2000]],
    ["A|B|Limit / 1990|2000|9000 / 4|6|80", [1990, 2000]],
    ["||Limit / 1990|2000|9000 / 4|6|80", [1990, 2000]],
    ["|A|B|Capacity / Cost|1990|2000|9000 / Time|4|6|80", [1990, 2000]],
    ["A|B|Capacity / 1990|2000|9000 / 4|6|80", [1990, 2000]],
    ["|A|B|Min|Max / Cost|1990|2000|2010|2020 / Time|4|6|1|80", [1990, 2000]],
    ["|A|B / Cost|45292|45299 / Time|4|6", [45292, 45299]],
    ["|Day|Night / Pay|1851|1200|>=|9100 / Tax|2091|1300|>=|5000", [1851, 1200]],
    ["Day|Night / 1990|1200|>=|9100 / 2000|1300|>=|5000", [1990, 1200]],
    ["|Team|Solo / Pay|31251|1200|>=|9100 / Tax|42317|1300|>=|5000", [31251, 1200]],
    ["Month|Year / 31251|1200|>=|9100 / 42317|1300|>=|5000", [31251, 1200]],
  ])("keeps the amounts of %s", (text, coefficients) => {
    expect(read("0|1", text).problem.constraints[0].coefficients).toEqual(coefficients);
    expect(read("1", text, "2|3").problem.constraints[0].coefficients).toEqual(coefficients);
    expect(countWeights(cells(text))).toBe(2);
  });

  test("keeps outcomes that look like years", () => {
    for (const text of ["|Oak|Ash / Wet|1990|2000 / Dry|4|6", "Oak|Ash / 1990|2000 / 4|6"])
      expect(read("0|1", BUDGET, text).problem.outcomes[0].coefficients).toEqual([1990, 2000]);
  });

  test.each([
    ["A|B / 1990|2000 / 4|6", "row 2 could be a header of numbers or a constraint"],
    ["|A|B / Cost|1990|2000 / Time|4|6|<=|80", "row 2, column 4 has no relation"],
    ["|A|B / Water|4 kg|8|<=|55", 'row 2, column 2 holds "4 kg"'],
    ["|A|B / Water|8|$4k|<=|55", 'row 2, column 3 holds "$4k"'],
    ["|A|B / Water|4 kg|8 / Land|2 ha|1 / Time|3|1", 'row 2, column 2 holds "4 kg"'],
    ["Land|||1|1|>=|2 / Water|36|<=|9|7|<=|45", 'row 2, column 3 holds "<=", a second relation'],
    ["|Stock||A|B / Water|36|>=|9|7", "row 2, column 2 holds 36, a limit on the left"],
    ["|Limit|A|B / Water|36|9|7", "row 2, column 2 holds 36, a limit on the left"],
    ["|A|B|Available / Water|2|4|30 / Gain|31|36|", "row 3, column 4 is empty"],
    ["|A|B|Limit / Water|2|4|30 / Profit|31|-2|", "row 3, column 4 is empty"],
    ["|A|B / Water|2|4|<=|30 / Profit|31|36|=|", "row 3, column 5 is empty"],
  ])("refuses %s, whatever counts its variables", async (text, words) => {
    expect(await refusal("0|1", text)).toContain(words);
    expect((await failure(() => OWAORDER("max", cells(text)))).message).toContain(words);
  });

  test("spare zero weights do not hide text in the first variable", async () => {
    for (const text of [
      "|A|B|C / Water|lots|8|4|<=|55",
      "Water|4 kg|8|4|<=|55",
      "A|B|C / 4 kg|8|4|<=|55",
    ])
      expect(await refusal("1|0|0", text)).toMatch(/holds "(lots|4 kg)"/);
  });

  test.each([
    ["|Baseline|Oak|Ash / Town|12630|1| / Coast|15813||1", '"Baseline"'],
    ["|Einkommen|Oak|Ash / Town|1990|1| / Coast|2000||1", '"Einkommen"'],
    ["Income|Oak|Ash / 12630|1| / 15813||1", '"Income"'],
    ["Town|12630|1|2 / Coast|15813|2|1", "has 3 columns"],
  ])("refuses the column of amounts in the outcomes %s", async (text, words) => {
    expect(await refusal("0|1", BUDGET, text)).toContain(words);
  });

  test("reads every option in a row, and refuses a bad one beside a label", async () => {
    const options = (text) => read("1", "1|<=|2", undefined, text).options;
    expect(options("Options|gap=0.1|timeLimit=5")).toEqual({ gap: 0.1, timeLimit: 5 });
    expect(options("Options|gap|0.1|timeLimit|5|source: Ann")).toEqual({ gap: 0.1, timeLimit: 5 });
    expect(options("Option|Choice|Why / gap|0.1|fast")).toEqual({ gap: 0.1 });
    for (const text of [
      "Options|method=quick",
      "Settings|method|quick",
      "Options|quick",
      "gap|0.1|quick=1",
    ])
      expect(await refusal("1", "1|<=|2", undefined, text)).toContain('"quick"');
  });

  test("does not advise emptying a cell whose number is not known", async () => {
    for (const text of ["NA", "missing"]) {
      const message = await refusal("0|1", BUDGET, `45292|1|${text} / 45293|2|1`);
      expect(message).toContain(`holds "${text}". Enter a number.`);
      expect(message).not.toContain("empty");
    }
  });

  test.each([
    [["Make|4|3 / |Oak|Ash / Money|1|1|<=|10"], 'constraints row 1 ("Make") is set aside'],
    [["Make|4|3 / |Oak|Ash|Capacity / Money|1|1|10"], 'constraints row 1 ("Make") is set aside'],
    [["Make|4|3 / Gain|5|6 / |Oak|Ash|Limit / Money|1|1|10"], 'and row 2 ("Gain") are set aside'],
    [["|Oak|Ash|Used / Money|1|1|0|<=|10"], 'constraints column 4 ("Used") is set aside'],
    [["|New|Used / Money|1|1|<=|10"], "row 1, column 3 is read as a variable"],
    [["|Oak|Ash|||Last year / Money|1|1|<=|10|9"], 'column 6 ("Last year") is set aside'],
    [[`${BUDGET} / Time|2 h|3 h`], 'constraints row 3 ("Time") is set aside'],
    [["Item|Cost / Oak|1 / Ash|2 / Total|3 / Limit|10"], 'row 4 ("Total") is set aside'],
    [["|2024|2025 / Money|1|1|<=|10"], "constraints row 1 is read as names"],
    [["|Oak|Ash|Min|Max / Money|1|1|2|10|9"], "constraints column 6 is set aside"],
    [["|Oak|Ash|Limit|2027 / Money|1|1|10"], "constraints row 1, column 5 is set aside"],
    [["Group|Size|Oak|Ash / Feed|5 kg|1|1|<=|10"], 'constraints column 2 ("Size") is set aside'],
    [["1|1|<=|10", "2 kg|3 kg / 1|2 / 3|1"], "outcomes row 1 is read as names"],
    [["1|2"], "each row is taken as <= 1"],
    [["A|B|Limit / 1|1|10 / 1|-1|"], "row 3, column 3 is empty or 0, and is read as a limit of 0"],
    [[`${BUDGET} / Time|2|3|<=|`], "row 3, column 5 is empty or 0, and is read as a limit of 0"],
    [[BUDGET, "1|3|1 / 2|1|2"], "outcomes column 1 is read as names"],
    [[BUDGET, "Wet|3|1 / Dry|1|2 / Average|2|1.5"], 'outcomes row 3 ("Average") is set aside'],
    [[BUDGET, undefined, "gap|0.1|0.2"], "options row 1, column 3 is set aside"],
  ])("notes of %j: %s", (ranges, words) => {
    expect(notes("0.4|0.6", ...ranges)).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    [45292, 45293, 45294],
    ["2024-01-01", "2024-01-02", "2024-01-03"],
    ["Jan 24", "Feb 24", "Mar 24"],
  ])("notes missing history in outcomes dated %j", (a, b, c) => {
    const { notes } = read("0|0|1", BUDGET, `When|Oak|Ash / ${a}|0.1| / ${b}|-0.2| / ${c}|0.3|0.1`);
    expect(notes[0]).toEqual({
      text: expect.stringMatching(
        /^outcomes row 2, column 3 \(and 1 more\) is empty.*free of risk/,
      ),
      places: [1, 2].map((row) => ({ argument: "outcomes", row, column: 2 })),
    });
  });

  test("notes a spare weight that may have been typed", () => {
    expect(notes("0.4|0.6|0", BUDGET)).toEqual([
      expect.stringContaining("weights row 1, column 3 is set aside"),
    ]);
  });

  test("has no note on a plain sheet", () => {
    expect(notes("0|1", BUDGET, "|Oak|Ash / North|1| / South|1| ")).toEqual([]);
    expect(notes("0|1", BUDGET, "Date|Oak|Ash / 45292|1|2 / 45293|3|1")).toEqual([]);
    expect(notes("0|1", "Plan 2027 / |2024|2025|Relation|Limit / Money|1|1|<=|10|5 kg")).toEqual(
      [],
    );
  });
});

describe("rounding", () => {
  const left = 0.07 * 100 - 7;
  const withRow = (...row) => [[3, 3, "<=", 12], row];
  const read = (...row) => readCallModel("OWAMAX", [[[0, 1]], withRow(...row)]);

  test.each([
    [left, 0, "<=", 0],
    [left / 3, 0, "<=", 0],
    [left * 1.19, 0, "=", 0],
    [8.88178419700125e-16, 0, "<=", 0],
    [0.3 - 0.1 * 3, 0, "=", 0],
    [1, -1, "=", left],
    [0, 0, "<=", -left],
    [left, 0, "lower", 0],
  ])("is read as 0 in %j, %j %s %j, with a note", async (...row) => {
    expect(await OWAMAX([[0, 1]], withRow(...row))).toBe(2);
    expect(read(...row).notes).toEqual([
      { text: expect.stringContaining("rounding"), places: [expect.objectContaining({ row: 1 })] },
    ]);
  });

  test.each([
    [1e-15, 0, "<=", 0],
    [8.9e-16, 1, "<=", 5],
    [2 ** -40, -1, "<=", 0],
    [2 ** -30, 0, "<=", 0],
  ])("is not what the true coefficient %j is", (...row) => {
    expect(read(...row).problem.constraints[1].coefficients[0]).toBe(row[0]);
  });

  test("is not what a whole model in tiny units is", async () => {
    expect(await OWAMAX([[0, 1]], [[2 ** -50, 2 ** -50, "<=", 2 ** -48]])).toBe(2);
  });

  test.each([
    [1.1 * 3, 3.3],
    [1 / 3 + 2 ** -54, 1 / 3],
    [0, -left],
  ])("does not put a lower bound of %j above an upper one of %j", async (lower, upper) => {
    const table = [...withRow(lower, 0, "lower", ""), [upper, 50, "upper", ""]];
    expect(await OWAMAX([[0, 1]], table)).toBeCloseTo(Math.min(upper, 4 - upper), 12);
  });

  test("leaves bounds that truly cross refused", async () => {
    const table = [...withRow(3.3000001, 0, "lower", ""), [3.3, 50, "upper", ""]];
    expect((await failure(() => OWAMAX([[0, 1]], table))).message).toMatch("below the lower bound");
  });
});

test("a report has its notes in one spare cell, and is otherwise the same", async () => {
  const table = "|Oak|Ash|Relation|Limit\nMoney|1|1|<=|10\nCap|0|none|upper";
  const plain = await OWAREPORT("max", [[1, 0]], range(table));
  const noted = await OWAREPORT("max", [[1, 0]], range(`Make|4|3\n${table}`));
  expect(plain[0][5]).toMatch(/^Note: Oak has an upper bound of 0/);
  expect(noted[0][5]).toBe(
    `Note: constraints row 1 ("Make") is set aside, as no part of the model. ${plain[0][5]}`,
  );
  expect(noted.with(0, noted[0].with(5, plain[0][5]))).toEqual(plain);
});
