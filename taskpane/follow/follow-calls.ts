import { parseAddress, toAddress } from "../../src/sheet/address.ts";
import type { Call } from "../../functions/excel/types.ts";
import { findFormula, type FormulaName } from "../../src/sheet/table.ts";
import type { Host } from "../host.ts";
import type { Area, Selection } from "../../src/sheet/workbook.ts";
import { writtenCalls } from "./parse-formula.ts";

/** What the pane explains. */
export interface Subject {
  readonly address?: string;
  readonly cell?: Area;
  readonly name: FormulaName;
  /** Absent until the cell's formula has run. */
  readonly call?: Call;
  /** `call` is the answer before the last edit; the new one has only just been asked for. */
  readonly stale: boolean;
}

export interface Follower {
  subject(): Subject | undefined;
  /** Also reports every change in the workbook, such as its theme. */
  subscribe(listener: () => void): () => void;
}

/** Quick solves replace the old answer directly, with no flash of a progress bar between. */
const STALE_MS = 400;
/** How long a followed cell has to join a recalculation before the pane leaves it for another. */
const SETTLE_MS = 700;
/** How long a formula that was just entered has to start by itself. */
const START_MS = 300;

interface Followed {
  readonly cell: Area;
  /** Our functions in its formula, inner before outer. */
  readonly names: readonly FormulaName[];
}

/** A call that stopped with no error was cancelled by an edit, and another is on its way. */
const isPending = ({ state, error }: Call) => state !== "done" && !error;

const hasModel = (name: FormulaName) => name === "OWAORDER" || findFormula(name)?.solves === true;

/**
 * Decides which call the pane shows: the selected cell's; while other cells are selected, still
 * that one, for as long as edits recalculate it; and otherwise the latest solve.
 */
export function followCalls({ workbook, runtime }: Host): Follower {
  const listeners = new Set<() => void>();
  let subject: Subject | undefined;
  let selected: Followed | undefined;
  let followed: Followed | undefined;
  /** The latest call when the followed cell last took part in a recalculation, or was selected. */
  let seenId = -1;
  /** A call whose formula has since been deleted. */
  let deletedId: number | undefined;
  let recalculated: string | undefined;
  let staleTimer: ReturnType<typeof setTimeout> | undefined;
  let settleTimer: ReturnType<typeof setTimeout> | undefined;
  let reading = false;
  let readAgain = false;

  const notify = () => listeners.forEach((listener) => listener());

  function callOf({ cell, names }: Followed): Call | undefined {
    const calls = names.flatMap((name) => runtime.callAt(toAddress(cell), name) ?? []);
    // When OWAWEIGHTS fails inside OWAMAX, its message is the one that names the cause.
    const failedHelper = calls.find((call) => call.error && !hasModel(call.name));
    return failedHelper ?? calls.findLast((call) => hasModel(call.name));
  }

  function current(): Subject | undefined {
    // A helper such as OWAWEIGHTS is an input like any other, unless it has failed.
    const target = selected && callOf(selected)?.error ? selected : followed;
    if (target) {
      const call = callOf(target);
      const name = call?.name ?? target.names.findLast(hasModel) ?? target.names[0];
      return { address: toAddress(target.cell), cell: target.cell, name, call, stale: false };
    }
    const call = runtime.latestCall();
    if (!call || call.id === deletedId) return undefined;
    const cell = call.address ? parseAddress(call.address) : undefined;
    return { address: call.address, cell, name: call.name, call, stale: false };
  }

  function show(next: Subject | undefined) {
    const same = (key: keyof Subject) => next?.[key] === subject?.[key];
    if (same("address") && same("name") && same("call") && same("stale")) return;
    subject = next;
    notify();
  }

  function update() {
    const next = current();
    const answered = subject?.call && !isPending(subject.call) && subject.address === next?.address;
    if (subject && answered && next?.call && isPending(next.call)) {
      staleTimer ??= setTimeout(() => {
        staleTimer = undefined;
        show(current());
      }, STALE_MS);
      return show({ ...subject, stale: true });
    }
    clearTimeout(staleTimer);
    staleTimer = undefined;
    show(next);
  }

  function catchUp() {
    const latestId = runtime.latestCall()?.id ?? -1;
    const call = followed && callOf(followed);
    const leftOut = call && !isPending(call) && call.id <= seenId && latestId > seenId;
    if (leftOut && followed !== selected) followed = undefined;
    seenId = latestId;
    update();
  }

  function select(selection: Selection | undefined) {
    const names = writtenCalls(selection?.formula ?? "").map((call) => call.name);
    selected = selection && names.length ? { cell: selection.cell, names } : undefined;
    if (!selected) return;
    if (names.some(hasModel)) {
      followed = selected;
      seenId = runtime.latestCall()?.id ?? -1;
    }
    const target = selected;
    const address = toAddress(target.cell);
    const key = address + selection?.formula;
    const hasRun = () => (names.some(hasModel) ? callOf(target) : runtime.callAt(address));
    if (hasRun() || key === recalculated) return;
    recalculated = key;
    // A reopened workbook shows saved values without running its formulas.
    setTimeout(() => {
      // On a protected sheet, say, this fails; the pane then offers a button, which says why.
      if (!hasRun() && key === recalculated)
        workbook.recalculate(target.cell).catch(() => undefined);
    }, START_MS);
  }

  async function forgetDeleted() {
    if (followed && followed !== selected) {
      const { cell } = followed;
      const names = writtenCalls((await workbook.formula(cell)) ?? "").map((call) => call.name);
      followed = names.some(hasModel) ? { cell, names } : undefined;
    }
    const latest = followed ? undefined : runtime.latestCall();
    const cell = latest?.address ? parseAddress(latest.address) : undefined;
    if (cell) deletedId = (await workbook.formula(cell)) ? undefined : latest?.id;
  }

  async function readWorkbook() {
    readAgain = true;
    if (reading) return;
    reading = true;
    while (readAgain) {
      readAgain = false;
      try {
        select(await workbook.selection());
        await forgetDeleted();
      } catch {
        // Excel refuses requests while a cell is being edited. The edit's end brings us back.
      }
      update();
    }
    reading = false;
  }

  workbook.subscribe(() => {
    notify();
    void readWorkbook();
  });
  runtime.subscribe(() => {
    update();
    clearTimeout(settleTimer);
    settleTimer = setTimeout(catchUp, SETTLE_MS);
  });
  update();
  void readWorkbook();

  return {
    subject: () => subject,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
