import { strToU8, zipSync } from "fflate";
import { solveWorkbook } from "../../src/workbook.ts";
import { compoundFile } from "../files/books.ts";
import { links, SMALL_MODEL, SMALL_ROWS, smallFile, solverNames, xlsxOf } from "./xlsx.ts";

test("shared and array formulas, tables, names and every kind of text are read", async () => {
  const plan = `
    <row r="2"><c r="A2" t="s"><v>0</v></c><c r="C2"><f t="shared" ref="C2:C3" si="0">B2*'R&amp;D'!B2*$E$2</f><v>0</v></c>
      <c r="D2"><f t="array" ref="D2:D3">B2:B3*Rates[Hours]</f><v>0</v></c><c r="E2" t="b"><v>1</v></c></row>
    <row><c t="inlineStr"><is><r><t>Ta</t></r><r><t>bles_x0021_</t></r></is></c><c/><c><f t="shared" si="0"/><v>0</v></c><c><v>0</v></c></row>
    <row r="4"><c r="C4"><f>SUM(C2:C3)</f></c><c r="D4"><f>SUM(D2:D3)</f><v></v></c></row>
    <row r="1048576"><c r="XFD1048576" t="e"><v>#NAME?</v></c></row>`;
  const data = `<x:row r="2"><x:c r="B2"><x:v>3</x:v></x:c><x:c r="C2"><x:v>1</x:v></x:c></x:row>
    <x:row r="3"><x:c r="B3"><x:v>5E0</x:v></x:c><x:c r="C3"><x:v>2</x:v></x:c></x:row>`;
  const model = {
    adj: "Plan!$B$2,Plan!$B$3",
    opt: "Plan!$C$4",
    typ: 1,
    num: 1,
    lhs1: "Plan!$D$4",
    rel1: 1,
    rhs1: "Hours",
  };
  const file = xlsxOf(
    { "R&amp;D": data, Plan: plan, Unread: "<row><c><v>broken" },
    `${solverNames(model, 1)}<definedName name="Hours">10</definedName>`,
    {
      parts: {
        "xl/sharedStrings.xml": "<sst><si><t>Chairs &#x1F4BA;</t><rPh><t>isu</t></rPh></si></sst>",
        "xl/worksheets/_rels/sheet1.xml.rels": links([["table", "../tables/table1.xml"]]),
        "xl/tables/table1.xml":
          '<table displayName="Rates" ref="B1:C3"><tableColumn name="Profit"/><tableColumn name="Hours"/></table>',
        "xl/vbaProject.bin": "never read",
      },
    },
  );
  expect(await solveWorkbook(file)).toMatchObject({
    status: "optimal",
    sheet: "Plan",
    value: 30,
    cells: [
      { address: "Plan!B2", name: "Chairs 💺", value: 10 },
      { address: "Plan!B3", name: "Tables!", value: 0 },
    ],
  });
});

test("a file that was never calculated is worked out", async () => {
  const rows = SMALL_ROWS.replace(
    "<f>3*A1</f><v>3</v></c>",
    '<f>C1*A1</f><v>0</v></c><c r="C1"><f>1+2</f><v>0</v></c>',
  );
  const file = xlsxOf({ Plan: rows }, solverNames(SMALL_MODEL), {
    settings: '<calcPr fullCalcOnLoad="1"/>',
  });
  expect((await solveWorkbook(file.buffer)).value).toBe(12);
});

test("a data table is not taken for a constant", async () => {
  const rows = SMALL_ROWS.replace("<f>3*A1</f>", '<f t="dataTable" ref="B1" r1="A1"/>');
  await expect(solveWorkbook(xlsxOf({ Plan: rows }, solverNames(SMALL_MODEL)))).rejects.toThrow(
    /^Plan!B1 is part of a data table/,
  );
});

test("with several models, one must be chosen", async () => {
  const names = solverNames(SMALL_MODEL) + solverNames({ ...SMALL_MODEL, rhs1: 5 }, 1);
  const file = xlsxOf({ One: SMALL_ROWS, "Two ": SMALL_ROWS, Notes: "" }, names);
  expect((await solveWorkbook(file, { sheet: "two" })).value).toBe(15);
  await expect(solveWorkbook(file)).rejects.toThrow('a model on each of "One" and "Two "');
  await expect(solveWorkbook(file, { sheet: "Notes" })).rejects.toThrow(
    '"Notes" has no Solver model',
  );
  await expect(solveWorkbook(file, { sheet: "Six" })).rejects.toThrow('There is no sheet "Six"');
  await expect(solveWorkbook(xlsxOf({ Notes: "" }, ""))).rejects.toThrow(
    "No sheet of this workbook",
  );
});

test("bad arguments are named", async () => {
  await expect(solveWorkbook("book.xlsx")).rejects.toThrow(/^bytes must be/);
  await expect(solveWorkbook(smallFile(), { timeLimit: -1 })).rejects.toThrow(/^options.timeLimit/);
  await expect(solveWorkbook(smallFile(), { sheet: 1 })).rejects.toThrow(/^options.sheet/);
});

function changed(file, change) {
  const bytes = Buffer.from(file);
  change(bytes);
  return bytes;
}

/** The size that the list of parts gives for the sheet. */
const claiming = (file, size) =>
  changed(file, (bytes) =>
    bytes.writeUInt32LE(size, bytes.lastIndexOf("xl/worksheets/sheet1.xml") - 22),
  );

test.each([
  ["a CSV table", strToU8("Name;Cost\r\nOak;1,5\r\n")],
  ["a CSV table", Buffer.from("\ufeffName\tCost\nOak\t2", "utf16le")],
  ["in LP format", strToU8("\\ a comment\nMaximize\n obj: 3 x\nSubject To\n c1: x <= 4\nEnd")],
  ["in LP format", strToU8("/* plan */\nmax: 3x;\nc1: x <= 4;")],
  ["in MPS format", strToU8("NAME PLAN\nROWS\n N COST\nCOLUMNS\nENDATA")],
  ["97-2003", compoundFile("Workbook")],
  ["encrypted", compoundFile("EncryptedPackage")],
  ["(.xlsb)", zipSync({ "xl/workbook.bin": strToU8("") })],
  ["OpenDocument", zipSync({ mimetype: strToU8(""), "content.xml": strToU8("") })],
  ["no workbook's parts", zipSync({ "book.xlsx": smallFile() })],
  ["HTML", strToU8("<html><table></table></html>")],
  ["empty", new Uint8Array()],
])("a file is told that it is %s, and what is read", async (words, bytes) => {
  const error = await solveWorkbook(bytes).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: "WorkbookError", message: expect.stringContaining(words) });
  expect(error.message).toContain(".xlsx or .xlsm");
});

test.each([
  ["damaged: its list of parts is cut off", smallFile().slice(0, -60)],
  [
    "sheet1.xml cannot be unpacked",
    changed(smallFile({ level: 0 }), (bytes) => bytes.write("7", bytes.indexOf("3*A1"))),
  ],
  [
    "sheet1.xml is not well formed",
    smallFile({ parts: { "xl/worksheets/sheet1.xml": `<worksheet>${SMALL_ROWS}` } }),
  ],
  [
    "row 1, column 1 holds a value that cannot be read",
    xlsxOf({ Plan: SMALL_ROWS.replace(">1<", ">one<") }, solverNames(SMALL_MODEL)),
  ],
  ["unpacks to 601 MB", claiming(smallFile(), 600e6)],
  [
    "sheet1.xml cannot be unpacked",
    claiming(xlsxOf({ Plan: " ".repeat(5e6) }, solverNames(SMALL_MODEL)), 500),
  ],
  ["has 51 MB", new Uint8Array(50e6 + 1)],
])("%s", async (words, bytes) => {
  await expect(solveWorkbook(bytes)).rejects.toThrow(words);
});
