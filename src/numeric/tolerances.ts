/**
 * The engine's tolerances, from the finest to the widest. Each is a share of the size of the terms
 * concerned, unless it says otherwise, so none depends on the user's units.
 */

/** The rounding in one sum. */
export const SUM_ROUNDING = 4 * Number.EPSILON;
/** What a few steps of spreadsheet arithmetic, or 15 typed digits, leave: numbers this close are tied. */
export const ULPS = 16 * Number.EPSILON;
/** How far a number that is not whole may be from the one that was meant. */
export const TYPED = 1e-14;
/** What a solver's many steps leave in an amount. A short decimal this close is shown instead. */
export const SOLVER = 5e-14;
/** What solving a linear system leaves in any entry, beside the largest. */
export const BESIDE_LARGEST = 1e-13;
/** A sum this small is only what is left of terms that cancel. */
export const CANCELLED = 1e-12;
/** How far a certificate may miss a row or a reduced cost. It leaves verification room to spare. */
export const CERTIFIED = 2e-12;
/** How far a verified allocation may miss a constraint, and how far a value or a bound may be off. */
export const NOISE = 1e-11;
/** How much a new column or a new cut must matter to be added. */
export const SIGNIFICANT = 2e-10;
/** The LP solver's own tolerance. No gap is narrower. */
export const LP_TOLERANCE = 1e-9;
/** A term this far below another is lost in their sums and quotients. */
export const HALF_DIGITS = 1e-8;
/** Well within the default gap, yet well clear of the LP solver's tolerance. */
export const SHARP = 1e-7;
/** How far, in units, a relaxation's value may be from a whole number and look whole. */
export const LOOKS_WHOLE = 1e-6;
