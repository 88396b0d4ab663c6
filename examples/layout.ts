/** What the example sheets share: placing blocks of cells, and one look. */
import { parseAddress } from "../src/sheet/address.ts";
import type { Area, Entry, Format } from "../src/sheet/workbook.ts";
import type { Example } from "./types.ts";

type Block = readonly (readonly Entry[])[];

export const HEADING: Format = { bold: true, fill: "#e8eef4" };
export const ANSWER: Format = { bold: true, fill: "#e2f0d9" };
export const BOLD: Format = { bold: true };
export const RIGHT: Format = { align: "right" };

export function areaOf(range: string): Area {
  const area = parseAddress(range);
  if (!area) throw new Error(`"${range}" is not a range.`);
  return area;
}

/** The cells of `range`, empty but for the blocks, each of which is keyed by its first cell. */
export function layOut(range: string, blocks: Readonly<Record<string, Block>>): Block {
  const { rows, columns } = areaOf(range);
  const cells = Array.from({ length: rows }, () => new Array<Entry>(columns).fill(null));
  for (const [corner, block] of Object.entries(blocks)) {
    const { row, column } = areaOf(corner);
    block.forEach((entries, offset) =>
      cells[row + offset].splice(column, entries.length, ...entries),
    );
  }
  return cells;
}

/** Each format with the ranges it applies to, separated by spaces. */
export function formats(...groups: readonly (readonly [string, Format])[]): Example["formats"] {
  return groups.flatMap(([ranges, format]) =>
    ranges.split(" ").map((range) => ({ range, format })),
  );
}
