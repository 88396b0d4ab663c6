import { ECOLOGY } from "../support/office-models.ts";
import { error, useExcel } from "./session.ts";

const { open, refused } = useExcel();
const near = (numbers: number[]) => numbers.map((number) => expect.closeTo(number, 7));
const OWAMIN = `=OWAMIN(${ECOLOGY.ranges})`;

test("the ecology table is solved by HiGHS in a worker, and a changed cell gives the new optimum", async () => {
  const excel = await open();
  const fetched: string[] = [];
  excel.page.on("request", (request) => fetched.push(new URL(request.url()).pathname));
  expect(excel.page.workers()).toHaveLength(0);

  await excel.do("enter", "A1", ECOLOGY.cells);
  await excel.calculate("A9", [
    [OWAMIN],
    [`=OWAARGMIN(${ECOLOGY.ranges})`],
    ['=OWAORDER("min", A3:G7)'],
  ]);
  expect(await excel.value("A9")).toBeCloseTo(0.4916667, 7);
  expect(await excel.do("values", "A10:D11")).toEqual([
    near([1 / 5, 4 / 15, 4 / 15, 4 / 15]),
    [4, 3, 2, 1],
  ]);
  expect(fetched).toEqual(expect.arrayContaining(["/worker.js", "/highs.wasm"]));

  await excel.calculate("G5", [[0.7]]);
  expect(await excel.value("A9")).toBeCloseTo(0.5480769, 7);
  expect(await excel.do("values", "A10:D10")).toEqual([near([1 / 13, 4 / 13, 4 / 13, 4 / 13])]);
});

test("a goal in words is solved, and ties=fair does not share the cached answer of ties=any", async () => {
  const excel = await open();
  await excel.do("enter", "A1", [
    ["Budget", 1, 1, 1, "<=", 30],
    ["Most", 4, "none", "none", "upper", ""],
    ["Goal", "Worst", "", "", "", ""],
  ]);
  await excel.calculate("A5", [["=OWAARGMAX(A3:B3, A1:F2)"]]);
  await excel.calculate("A6", [
    ['=OWAARGMAX("worst", A1:F2, , "ties=fair")'],
    ['=OWAVALUE("worst 50%", {4,13,13}, "min", {3,1,0})'],
  ]);
  expect(await excel.do("values", "A5:C6")).toEqual([
    [expect.closeTo(4, 7), expect.any(Number), expect.any(Number)],
    near([4, 13, 13]),
  ]);
  expect(await excel.value("A7")).toBe(8.5);
});

test("errors reach the cell with their code and message", async () => {
  const excel = await open();
  await excel.do("enter", "A1", ECOLOGY.cells);
  await excel.do("enter", "A9", [[OWAMIN]]);
  await excel.calculate("C5", [["n/a"]]);
  expect(await excel.value("A9")).toEqual(
    error("#VALUE!", /constraints row 3, column 3 holds "n\/a"/),
  );
  await excel.calculate("C5", [["#DIV/0!"]]);
  expect(await excel.value("A9")).toEqual(
    error("#VALUE!", /constraints row 3, column 3 .*#DIV\/0!/),
  );
  await excel.calculate("C5", [[0.5, 0.8, 0.9, ">=", 2]]);
  expect(await excel.value("A9")).toEqual(error("#N/A", /infeasible.*Species 2/s));
  await excel.calculate("A9", [["=OWAMAX({1,1}, {1,0})"]]);
  expect(await excel.value("A9")).toEqual(error("#N/A", /unbounded/));
});

test("reports, sweeps and nested formulas spill, with an error inside where it belongs", async () => {
  const excel = await open();
  await excel.do("enter", "A1", ECOLOGY.cells);
  await excel.do("enter", "J1", [[`=OWAREPORT("min", ${ECOLOGY.ranges})`]]);
  await excel.calculate("A9", [
    ['=OWAMIN(OWAWEIGHTS("max", 4), A3:G7, , "timeLimit=30")'],
    [`=OWASWEEP("min", ${ECOLOGY.ranges}, "Species 2", {0.7,2})`],
  ]);
  expect(await excel.value("A9")).toBeCloseTo(4 / 15, 7);
  expect(await excel.do("values", "A10:B11")).toEqual([
    near([0.7, 0.5480769]),
    [2, error("#N/A", /infeasible/)],
  ]);
  const report = (await excel.do("values", "J1:Q30")).flat();
  expect(report).toEqual(expect.arrayContaining(["Species 3", ...near([0.4916667])]));
});

test("ranges past the limit are refused without a worker", async () => {
  const excel = await open();
  await excel.calculate("A1", [["=OWAMAX({1,0}, C1:XFD123)"]]);
  expect(await excel.value("A1")).toEqual(error("#VALUE!", /past the limit of 2,000,000 cells/));
  expect(excel.page.workers()).toHaveLength(0);
});

test.each(["/worker.js", "/highs.wasm"])(
  "when %s fails to load, the next call loads it",
  async (path) => {
    const excel = await open();
    refused.add(path);
    await excel.do("enter", "A1", ECOLOGY.cells);
    await excel.calculate("A9", [[OWAMIN]]);
    expect(await excel.value("A9")).toEqual(error("#N/A", /The solver could not run/));
    refused.clear();
    await excel.calculate("A9", [[OWAMIN]]);
    expect(await excel.value("A9")).toBeCloseTo(0.4916667, 7);
  },
);

test("the formulas work when the pane's code fails to load, and the pane can be retried", async () => {
  refused.add("/taskpane.js");
  const excel = await open();
  await excel.calculate("A1", [["=OWAMAX({1,0}, {2,4})"]]);
  expect(await excel.value("A1")).toBe(0.5);
  refused.clear();
  await excel.page.getByRole("button", { name: "Try again" }).click();
  await excel.page.getByRole("tab", { name: "Result" }).waitFor();
  expect(await excel.page.locator(".notice").count()).toBe(0);
});
