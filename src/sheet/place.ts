/** Cells of one argument, counted from 0 within it: one cell, a row, a column, or all of it. */
export interface Place {
  /** The parameter's name, such as "constraints". */
  readonly argument: string;
  readonly row?: number;
  readonly column?: number;
}

/** Something that the reader assumed or left out, and that may not be what was meant. */
export interface Note {
  readonly text: string;
  readonly places: readonly Place[];
}
