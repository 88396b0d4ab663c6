import { NOISE } from "../../../numeric/tolerances.ts";

const SINGULAR = NOISE;

/** The inverse of a small square basis, kept in full. */
export class DenseInverse {
  /** Row by row. */
  private readonly cells: Float64Array;
  private readonly column: Float64Array;

  constructor(private readonly size: number) {
    this.cells = new Float64Array(size * size);
    this.column = new Float64Array(size);
  }

  /**
   * Inverts the matrix with these columns, pivoting as suits it. Returns the position that each
   * column was given, or undefined if they are singular.
   */
  invert(columns: readonly ArrayLike<number>[]): number[] | undefined {
    const { cells, size, column } = this;
    cells.fill(0);
    for (let i = 0; i < size; i++) cells[i * size + i] = 1;
    const positions: number[] = [];
    const taken = new Array<boolean>(size).fill(false);
    for (const entries of columns) {
      this.times(entries, column);
      let position = -1;
      let most = 0;
      let all = 0;
      for (let i = 0; i < size; i++) {
        const magnitude = Math.abs(column[i]);
        if (magnitude > all) all = magnitude;
        if (taken[i] || magnitude <= most) continue;
        most = magnitude;
        position = i;
      }
      if (!(most > SINGULAR * all)) return undefined;
      taken[position] = true;
      positions.push(position);
      this.pivot(position, column);
    }
    return positions;
  }

  /** result = B⁻¹ · vector. */
  times(vector: ArrayLike<number>, result: Float64Array): void {
    const { cells, size } = this;
    for (let i = 0; i < size; i++) result[i] = 0;
    for (let j = 0; j < size; j++) {
      const factor = vector[j];
      if (factor === 0) continue;
      for (let i = 0, at = j; i < size; i++, at += size) result[i] += cells[at] * factor;
    }
  }

  /** result = vector · B⁻¹. */
  timesLeft(vector: Float64Array, result: Float64Array): void {
    const { cells, size } = this;
    for (let j = 0; j < size; j++) result[j] = 0;
    for (let i = 0; i < size; i++) {
      const factor = vector[i];
      if (factor === 0) continue;
      for (let j = 0, at = i * size; j < size; j++, at++) result[j] += cells[at] * factor;
    }
  }

  /** Puts a column in at `position`. `moves` is B⁻¹ times that column. */
  pivot(position: number, moves: Float64Array): void {
    const { cells, size } = this;
    const from = position * size;
    const scale = 1 / moves[position];
    for (let j = 0; j < size; j++) cells[from + j] *= scale;
    for (let i = 0; i < size; i++) {
      const factor = moves[i];
      if (i === position || factor === 0) continue;
      for (let j = 0, at = i * size; j < size; j++, at++) cells[at] -= factor * cells[from + j];
    }
  }
}
