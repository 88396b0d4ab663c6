import type { Workbook } from "../../src/sheet/workbook.ts";
import { query } from "./batch.ts";
import { officeTheme } from "./theme.ts";

/** Excel has no event for a new theme. */
const POLL_MS = 2000;

/** Listens to Excel for as long as the page lives. A closed pane hears nothing until it reopens. */
export function watchWorkbook(): Workbook["subscribe"] {
  const listeners = new Set<() => void>();
  let isHidden = false;
  let isRegistered = false;
  let theme = officeTheme();

  async function report(): Promise<void> {
    if (!isHidden) for (const listener of [...listeners]) listener();
  }

  async function register(): Promise<void> {
    isRegistered = true;
    try {
      await query("report changes", async (context) => {
        const { worksheets } = context.workbook;
        worksheets.onSelectionChanged.add(report);
        worksheets.onActivated.add(report);
        worksheets.onChanged.add(report);
        await context.sync();
      });
      // The selection may have moved in the meantime.
      await report();
    } catch (error) {
      console.error(error);
      isRegistered = false;
    }
  }

  void register();
  setInterval(() => {
    if (!isRegistered) void register();
    const before = theme;
    theme = officeTheme();
    if (theme !== before) void report();
  }, POLL_MS);
  Office.addin
    .onVisibilityModeChanged(({ visibilityMode }) => {
      isHidden = visibilityMode === Office.VisibilityMode.hidden;
      void report();
    })
    .catch(console.error);

  return (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
}
