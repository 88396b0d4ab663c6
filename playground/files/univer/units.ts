/** Univer measures in pixels. Its font is wider than Excel's, whose characters have 7. */
export const PIXELS_PER = { character: 8, point: 4 / 3 } as const;
