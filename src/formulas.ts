/**
 * `owa-solver/formulas`: each formula as an async function of cells. A range is a matrix of cells
 * or one bare cell. A failure rejects with a `FormulaError` whose `code` is `#VALUE!` or `#N/A`.
 */
import { evaluateFormula } from "./sheet/evaluate.ts";
import type { FormulaName } from "./sheet/table.ts";
import type { Argument, FormulaValue, Spill } from "./sheet/types.ts";
import { solve } from "./solve/solve.ts";

export { FormulaError, type FormulaErrorCode } from "./sheet/formula-error.ts";
export type {
  Argument,
  Cell,
  ErrorCell,
  FormulaValue,
  Matrix,
  Place,
  Spill,
} from "./sheet/types.ts";

type Extras = [outcomes?: Argument, options?: Argument];
type Model = [weights: Argument, constraints: Argument, ...Extras];
type Sweep = [
  weights: Argument,
  constraints: Argument,
  constraint: Argument,
  limits: Argument,
  ...Extras,
];
type Job<Rest extends Argument[]> = [sense: Argument, weights: Argument, ...Rest];

function formula<Args extends Argument[], Value extends FormulaValue>(
  name: FormulaName,
): (...args: Args) => Promise<Value> {
  return (...args) => evaluateFormula(name, args, { solve }) as Promise<Value>;
}

/** The largest OWA that the constraints allow. */
export const OWAMAX = formula<Model, number>("OWAMAX");
/** The smallest OWA that the constraints allow. */
export const OWAMIN = formula<Model, number>("OWAMIN");
/** The allocation that gives `OWAMAX`: one row, or one column if the items are in rows. */
export const OWAARGMAX = formula<Model, number[][]>("OWAARGMAX");
/** The allocation that gives `OWAMIN`: one row, or one column if the items are in rows. */
export const OWAARGMIN = formula<Model, number[][]>("OWAARGMIN");
/** A labelled table of the optimum, or of why there is none. */
export const OWAREPORT = formula<[sense: Argument, ...Model], Spill>("OWAREPORT");
/** A row for each limit of one constraint: limit, value, allocation. */
export const OWASWEEP = formula<[sense: Argument, ...Sweep], Spill>("OWASWEEP");
/** The split of `total`, shaped like `gain`. With `show=value`, this and the next two give a number. */
export const OWASHARE = formula<
  Job<
    [
      total: Argument,
      gain: Argument,
      start?: Argument,
      lower?: Argument,
      upper?: Argument,
      importance?: Argument,
      options?: Argument,
    ]
  >,
  FormulaValue
>("OWASHARE");
/** One column with each item's person, by heading or else by number from 1. */
export const OWAASSIGN = formula<
  Job<[table: Argument, start?: Argument, fewest?: Argument, most?: Argument, options?: Argument]>,
  FormulaValue
>("OWAASSIGN");
/** One row with 1 for each of the `count` sites that are chosen, and 0 for the others. */
export const OWASITES = formula<
  Job<[table: Argument, count: Argument, importance?: Argument, options?: Argument]>,
  FormulaValue
>("OWASITES");
/** One row of variable numbers, from the one that receives most to the one that receives least. */
export const OWAORDER = formula<[sense: Argument, constraints: Argument], number[][]>("OWAORDER");
/** The OWA of given values. */
export const OWAVALUE = formula<
  [weights: Argument, values: Argument, sense?: Argument, importance?: Argument],
  number
>("OWAVALUE");
/** One row of `n` weights from a named family. */
export const OWAWEIGHTS = formula<
  [family: Argument, n: Argument, parameter?: Argument],
  number[][]
>("OWAWEIGHTS");
/** `ranked >=` rows that guarantee the target, whoever takes which shift. */
export const OWACHOQUET = formula<[teams: Argument, target: Argument], Spill>("OWACHOQUET");
