import fc from "fast-check";
import { columnName, parseAddress, quoteSheet, toAddress } from "../../src/sheet/address.ts";

test("columns are named as in Excel", () => {
  expect([0, 25, 26, 701, 702, 16_383].map(columnName)).toEqual([
    "A",
    "Z",
    "AA",
    "ZZ",
    "AAA",
    "XFD",
  ]);
});

test.each([
  ["Sheet1", "Sheet1"],
  ["Données", "Données"],
  ["Land use", "'Land use'"],
  ["Ann's", "'Ann''s'"],
  ["2024", "'2024'"],
  ["Q1", "'Q1'"],
  ["R1C1", "'R1C1'"],
])("the sheet %s is written %s", (sheet, written) => {
  expect(quoteSheet(sheet)).toBe(written);
});

test.each([
  ["b2", "Home!B2"],
  ["$E$5:$B$2", "Home!B2:E5"],
  ["A:C", "Home!A1:C1048576"],
  ["$2:$3", "Home!A2:XFD3"],
  ["'Wow!'!A1", "'Wow!'!A1"],
])("%s is %s", (reference, address) => {
  expect(toAddress(parseAddress(reference, "Home")!)).toBe(address);
});

test.each([
  "",
  "Weights",
  "Weights2",
  "A0",
  "XFE1",
  "A1048577",
  "3",
  "A1:B",
  "A1:B2:C3",
  "A1#",
  "{1,2}",
])("%j is not an address", (text) => expect(parseAddress(text, "Home")).toBeUndefined());

test("any area survives being written and read", () => {
  const area = fc.record({
    sheet: fc.string({ minLength: 1, unit: fc.constantFrom(..."aR1 '!é#.") }),
    row: fc.nat(1_000_000),
    column: fc.nat(16_000),
    rows: fc.integer({ min: 1, max: 100 }),
    columns: fc.integer({ min: 1, max: 100 }),
  });
  fc.assert(
    fc.property(area, fc.boolean(), (given, absolute) => {
      expect(parseAddress(toAddress(given, { absolute }))).toEqual(given);
    }),
    { seed: 1 },
  );
});
