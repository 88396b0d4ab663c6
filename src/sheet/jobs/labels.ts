/** Which cells of a table or a list are names, and which lines are totals. */
import { tied } from "../../numeric/numbers.ts";
import type { Grid } from "../cells/grid.ts";
import { BLANK, EMPTY, FAULT, NUMBER, TEXT, ZERO } from "../cells/kinds.ts";
import { keyword } from "../cells/text.ts";
import { badInput } from "../formula-error.ts";
import { ASIDE, noteOn } from "../ranges/ledger.ts";
import { isSummaryLabel, isTotalLabel } from "../ranges/words.ts";
import type { Cell, Note, Place } from "../types.ts";
import { describeCell } from "../wording.ts";

/** The rows of a grid, or its columns, so that one rule serves both. */
export class Lines {
  readonly count: number;
  readonly length: number;

  constructor(
    readonly grid: Grid,
    readonly are: "row" | "column",
  ) {
    [this.count, this.length] = this.at(grid.height, grid.width);
  }

  /** The row and the column of a line's k-th cell. */
  at<T>(line: T, k: T): [T, T] {
    return this.are === "row" ? [line, k] : [k, line];
  }

  kind(line: number, k: number): number {
    return this.are === "row" ? this.grid.kind(line, k) : this.grid.kind(k, line);
  }

  kinds(line: number): number {
    return this.are === "row" ? this.grid.inRow(line) : this.grid.inColumn(line);
  }

  cell(line: number, k: number): Cell {
    return this.grid.cell(...this.at(line, k));
  }

  value(line: number, k: number): number {
    return this.grid.value(...this.at(line, k));
  }

  name(line: number | undefined, k: number): string | undefined {
    return this.grid.name(...this.at(line, k));
  }

  place(line: number, k?: number): Place {
    return this.grid.place(...this.at(line, k));
  }

  /**
   * Whether these cells of a line are names: words, and no number. "X" is a name among other
   * names, but only once. A 0 could be data, so it spoils them.
   */
  areNames(line: number, cells: readonly number[]): boolean {
    let [words, crosses] = [0, 0];
    for (const k of cells) {
      const kind = this.kind(line, k);
      if (kind & (NUMBER | ZERO | FAULT)) return false;
      if (kind !== TEXT) continue;
      if (isCross(this.cell(line, k))) crosses++;
      else words++;
    }
    return words > 0 && crosses < 2;
  }
}

export function isCross(cell: Cell): boolean {
  return cell === "x" || /^[x×✕✖✗✘]$/.test(keyword(cell));
}

/** Whether cells of these kinds may all be empty, on a host that hands those over as 0 or not. */
export function mayBeEmpty(grid: Grid, kinds: number): boolean {
  return (kinds & ~(grid.zerosAreTyped ? EMPTY : BLANK)) === 0;
}

/** Why a line after the last member was left out. */
export type Spare = "empty" | "zero" | "total";

/**
 * Leaves out the lines at the end that are empty or are labelled as totals, and refuses a total
 * among the rest. `blankAt` gives the kinds in a line that counts as empty.
 */
export function dropSpares(
  from: number,
  to: number,
  line: {
    blankAt(index: number): number | undefined;
    labelAt(index: number): string | undefined;
    placeAt(index: number): Place;
  },
): { end: number; spares: Spare[]; notes: Note[] } {
  const spares: Spare[] = [];
  const totals: Place[] = [];
  let end = to;
  for (; end > from; end--) {
    const blank = line.blankAt(end - 1);
    if (blank !== undefined) spares.push(blank === EMPTY ? "empty" : "zero");
    else if (end - 1 > from && isSummaryLabel(line.labelAt(end - 1))) {
      spares.push("total");
      totals.unshift(line.placeAt(end - 1));
    } else break;
  }
  for (let index = from; index < end && end - from > 1; index++) {
    const label = line.labelAt(index);
    if (!isTotalLabel(label)) continue;
    const fault = `is labelled ${describeCell(label)}, but is not the last. Leave totals out of the range, or rename it.`;
    throw badInput(line.placeAt(index), fault);
  }
  return {
    end,
    spares: spares.reverse(),
    notes: noteOn(totals, `is a total or an average, and is ${ASIDE}.`),
  };
}

/** Whether the last of the values is the sum of two or more before it. */
export function endsInSum(values: readonly number[]): boolean {
  const parts = values.slice(0, -1);
  const sum = parts.reduce((total, value) => total + value, 0);
  return parts.length > 1 && tied(sum, values[parts.length]);
}
