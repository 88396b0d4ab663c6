/** The problem or the options are invalid. The message starts with the field. */
export class InvalidInputError extends Error {
  override readonly name = "InvalidInputError";

  constructor(
    /** A path such as `constraints[2].coefficients[0]` or `options.timeLimit`. */
    readonly field: string,
    /** The message without the field. */
    readonly reason: string,
  ) {
    super(`${field} ${reason}`);
  }
}

/** The row, or the variable's bounds, whose numbers lie furthest apart. */
export interface Suspect {
  readonly part: "constraints" | "outcomes" | "variables";
  /** From 0. */
  readonly index: number;
  readonly name?: string;
  /** The sizes of its smallest and its largest number. */
  readonly least: number;
  readonly most: number;
}

function advice(suspect: Suspect | undefined): string {
  if (!suspect) return "Look for numbers of very different sizes.";
  const { part, index, name, least, most } = suspect;
  const short = (size: number): string =>
    size >= 1e-3 && size < 1e6
      ? String(Number(size.toPrecision(3)))
      : size.toExponential(2).replace(/\.?0*e\+?/, "e");
  return (
    `The numbers furthest apart are in ${part.slice(0, -1)} ${index + 1}${name ? ` ("${name}")` : ""}, ` +
    `from ${short(least)} to ${short(most)}. Bring them closer, with larger units or a smaller big-M, ` +
    "and look for constraints that nearly repeat each other."
  );
}

/** The solver could not reach an answer that passes verification, so it gives none. */
export class NumericalError extends Error {
  override readonly name = "NumericalError";

  constructor(
    readonly detail: string,
    readonly suspect?: Suspect,
  ) {
    super(`No answer could be verified: ${detail}. ${advice(suspect)}`);
  }
}
