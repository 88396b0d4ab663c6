import { createContext, useContext } from "react";
import type { Runtime } from "../functions/excel/types.ts";
import type { Workbook } from "../src/sheet/workbook.ts";

export interface Host {
  readonly workbook: Workbook;
  readonly runtime: Runtime;
}

export const HostContext = createContext<Host | undefined>(undefined);

export function useHost(): Host {
  const host = useContext(HostContext);
  if (!host) throw new Error("The pane's components need mountPane.");
  return host;
}
