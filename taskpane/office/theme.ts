import type { Theme } from "../../src/sheet/workbook.ts";

/** Office's theme, which need not be the system's. Older hosts name only its colours, or nothing. */
export function officeTheme(): Theme {
  if (matchMedia("(forced-colors: active)").matches) return "highContrast";
  const theme = hostTheme();
  const channels = theme?.bodyBackgroundColor
    ?.match(/[\da-f]{2}/gi)
    ?.map((hex) => parseInt(hex, 16));
  const isDark = channels ? Math.max(...channels) < 128 : theme?.isDarkTheme;
  return isDark ? "dark" : "light";
}

function hostTheme(): Partial<Office.OfficeTheme> | undefined {
  try {
    return Office.context.officeTheme;
  } catch {
    // The getter calls the host without checking that it has themes.
    return undefined;
  }
}
