import { LRUCache } from "lru-cache";
import { findFormula, FORMULAS, type FormulaName } from "../../src/sheet/table.ts";
import { canonicalAddress } from "../../src/sheet/address.ts";
import { footprint } from "./footprint.ts";
import type { Call, Runtime } from "./types.ts";

export const LOG_BYTES = 64 * 2 ** 20;
/** A fill-down changes thousands of calls, and the pane needs to hear of it only now and then. */
const NOTIFY_MS = 30;

/** Holds a call's current snapshot. */
interface Entry {
  call: Call;
}

export interface CallLog extends Pick<Runtime, "callAt" | "latestCall" | "subscribe"> {
  /** Returns the function that records each change to the call. */
  begin(id: number, name: FormulaName, address?: string): (change: Partial<Call>) => void;
}

export function solvesModel(name: FormulaName): boolean {
  return findFormula(name)?.solves === true;
}

const isOver = (call: Call) => call.state !== "queued" && call.state !== "running";
const cellKey = (address: string) => canonicalAddress(address).toUpperCase();

/** Keeps each cell's last call of each formula; of those that are over, as many as fit in `bytes`. */
export function createCallLog(bytes = LOG_BYTES): CallLog {
  const active = new Map<string, Entry>();
  const over = new LRUCache<string, Entry>({
    maxSize: bytes,
    // However large, a call must stay until the next one, or the pane could never show it.
    sizeCalculation: ({ call }) => Math.min(footprint(call), bytes),
  });
  const listeners = new Set<() => void>();
  let latest: Entry | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function notify(): void {
    if (listeners.size === 0) return;
    timer ??= setTimeout(() => {
      timer = undefined;
      for (const listener of [...listeners]) listener();
    }, NOTIFY_MS);
  }

  return {
    begin(id, name, address) {
      const entry: Entry = {
        call: { id, name, address: address && canonicalAddress(address), state: "queued" },
      };
      const key = address && `${name} ${cellKey(address)}`;
      if (key) {
        over.delete(key);
        active.set(key, entry);
      }
      if (solvesModel(name)) latest = entry;
      notify();
      return (change) => {
        if (isOver(entry.call)) return;
        entry.call = { ...entry.call, ...change };
        if (key && isOver(entry.call) && active.get(key) === entry) {
          active.delete(key);
          over.set(key, entry);
        }
        notify();
      };
    },
    callAt(address, only) {
      const cell = cellKey(address);
      const calls = (only ? [only] : FORMULAS.map((formula) => formula.name))
        .flatMap(
          (name) => (active.get(`${name} ${cell}`) ?? over.get(`${name} ${cell}`))?.call ?? [],
        )
        .sort((a, b) => b.id - a.id);
      return calls.find((call) => solvesModel(call.name)) ?? calls[0];
    },
    latestCall: () => latest?.call,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
