import { parseAddress, toAddress } from "../../src/sheet/address.ts";
import type { Area, Workbook } from "../../src/sheet/workbook.ts";

export const at = (address: string): Area => parseAddress(address, "Sheet1")!;

/** A workbook of formulas by address, and of blocks of values by the address of each block. */
export function fakeWorkbook(formulas: Record<string, string> = {}, blocks = {}, names = {}) {
  const listeners = new Set<() => void>();
  const key = (area: Area) => toAddress(area).replace("Sheet1!", "");
  let selected = at("A1");
  const workbook = {
    selection: async () => ({ area: selected, cell: selected, formula: formulas[key(selected)] }),
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    formula: async (cell) => formulas[key(cell)],
    resolve: async (text, sheet) => parseAddress(names[text] ?? text, sheet),
    read: async (area) => blocks[key(area)],
    recalculate: jest.fn(async () => {}),
  } as Partial<Workbook> as Workbook;
  function select(address: string) {
    selected = at(address);
    listeners.forEach((listener) => listener());
  }
  return { workbook, select };
}
