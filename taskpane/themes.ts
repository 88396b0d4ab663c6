import {
  createDarkTheme,
  createLightTheme,
  teamsHighContrastTheme,
  type BrandVariants,
  type Theme as FluentTheme,
} from "@fluentui/react-components";
import type { Theme } from "../src/sheet/workbook.ts";

/** A ramp around Excel's green. */
const GREEN: BrandVariants = {
  10: "#03160b",
  20: "#052912",
  30: "#073a1c",
  40: "#094624",
  50: "#0a5325",
  60: "#0c5f32",
  70: "#0f703b",
  80: "#107c41",
  90: "#218d51",
  100: "#55b17e",
  110: "#6fc093",
  120: "#88cda7",
  130: "#a0d8b9",
  140: "#b7e3ca",
  150: "#caead8",
  160: "#e6f4ec",
};

export const THEMES: Record<Theme, FluentTheme> = {
  light: createLightTheme(GREEN),
  dark: createDarkTheme(GREEN),
  highContrast: {
    ...teamsHighContrastTheme,
    fontFamilyBase: createLightTheme(GREEN).fontFamilyBase,
  },
};
