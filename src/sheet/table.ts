/** What hosts need to register and describe the formulas. It imports none of their code. */

export type FormulaName =
  | "OWAMAX"
  | "OWAMIN"
  | "OWAARGMAX"
  | "OWAARGMIN"
  | "OWAREPORT"
  | "OWASWEEP"
  | "OWASHARE"
  | "OWAASSIGN"
  | "OWASITES"
  | "OWAORDER"
  | "OWAVALUE"
  | "OWAWEIGHTS"
  | "OWACHOQUET";

export type Dimensionality = "scalar" | "matrix";

export interface Parameter {
  readonly name: string;
  readonly description: string;
  readonly optional: boolean;
  /** "matrix" for a range. */
  readonly dimensionality: Dimensionality;
}

export interface Formula {
  readonly name: FormulaName;
  readonly description: string;
  /** Its heading in docs/formulas.md, without the `#`. */
  readonly anchor: string;
  readonly parameters: readonly Parameter[];
  /** "matrix" for a spill. */
  readonly result: Dimensionality;
  /** Whether it reads a model and solves it. */
  readonly solves: boolean;
}

function range(name: string, description: string): Parameter {
  return { name, description, optional: false, dimensionality: "matrix" };
}

function scalar(name: string, description: string): Parameter {
  return { name, description, optional: false, dimensionality: "scalar" };
}

function optional(parameter: Parameter): Parameter {
  return { ...parameter, optional: true };
}

const SENSE = scalar("sense", '"max" or "min".');
const WEIGHTS = range(
  "weights",
  'A goal such as "worst 5%" or "fair", or a row or column of weights, the first for the largest value.',
);
const CONSTRAINTS = range(
  "constraints",
  "A row per constraint: a number per variable, a relation such as <= or count <=, and a limit.",
);
const OUTCOMES = optional(
  range(
    "outcomes",
    "A row per outcome, a column per variable, and perhaps one headed Probability. These are then ranked.",
  ),
);
const OPTIONS = optional(
  range("options", 'Text such as "timeLimit=30; ties=fair", or a range of names and values.'),
);
const MODEL = [WEIGHTS, CONSTRAINTS, OUTCOMES, OPTIONS];

function jobOptions(example: string): Parameter {
  const description = `Text such as "${example}", or a range of names and values. show is plan, value, outcomes or report.`;
  return optional(range("options", description));
}

const DEFINITIONS: Record<FormulaName, Omit<Formula, "name" | "anchor">> = {
  OWAMAX: {
    description: "Returns the largest ordered weighted average that the constraints allow.",
    parameters: MODEL,
    result: "scalar",
    solves: true,
  },
  OWAMIN: {
    description: "Returns the smallest ordered weighted average that the constraints allow.",
    parameters: MODEL,
    result: "scalar",
    solves: true,
  },
  OWAARGMAX: {
    description:
      "Returns the allocation with the largest ordered weighted average: one row, or one column if items are in rows.",
    parameters: MODEL,
    result: "matrix",
    solves: true,
  },
  OWAARGMIN: {
    description:
      "Returns the allocation with the smallest ordered weighted average: one row, or one column if items are in rows.",
    parameters: MODEL,
    result: "matrix",
    solves: true,
  },
  OWAREPORT: {
    description:
      "Returns a table of the optimum: value, allocation, slack and shadow prices, or the conflict.",
    parameters: [SENSE, ...MODEL],
    result: "matrix",
    solves: true,
  },
  OWASWEEP: {
    description:
      "Tries several limits for one constraint. Returns a row for each: limit, value, allocation.",
    parameters: [
      SENSE,
      WEIGHTS,
      CONSTRAINTS,
      scalar("constraint", "The constraint's label, or its number counting constraints from 1."),
      range("limits", "A row or column of limits to try."),
      OUTCOMES,
      OPTIONS,
    ],
    result: "matrix",
    solves: true,
  },
  OWASHARE: {
    description:
      "Splits a total among recipients, each with the outcome start + gain × amount. Returns the amounts.",
    parameters: [
      SENSE,
      WEIGHTS,
      scalar("total", "The amount to split. All of it is given out."),
      range(
        "gain",
        "What one unit adds to each recipient's outcome: a row, a column or one number.",
      ),
      optional(range("start", "Each recipient's outcome before any amount; 0 by default.")),
      optional(range("lower", "The least that each recipient gets; 0 by default.")),
      optional(range("upper", 'The most that each recipient gets, or "none".')),
      optional(range("importance", "A population or a probability for each recipient.")),
      jobOptions("whole=true; show=report"),
    ],
    result: "matrix",
    solves: true,
  },
  OWAASSIGN: {
    description:
      "Gives each item to one person, whose outcome is the sum of their entries. Returns each item's person.",
    parameters: [
      SENSE,
      WEIGHTS,
      range(
        "table",
        "A row per item and a column per person; x forbids a pair. With groups, one column of sizes.",
      ),
      optional(range("start", "Each person's outcome before any item; 0 by default.")),
      optional(range("fewest", "The fewest items for each person, or one number for all.")),
      optional(range("most", 'The most items for each person, one number for all, or "none".')),
      jobOptions("groups=4; show=report"),
    ],
    result: "matrix",
    solves: true,
  },
  OWASITES: {
    description:
      "Chooses sites, with each town served by its best chosen one. Returns a row of 1 and 0.",
    parameters: [
      SENSE,
      WEIGHTS,
      range("table", "A row per town and a column per site: distances, times, costs or scores."),
      scalar("count", "How many sites to choose."),
      optional(range("importance", "A population or a demand for each town.")),
      jobOptions("timeLimit=30; show=report"),
    ],
    result: "matrix",
    solves: true,
  },
  OWAORDER: {
    description:
      "Returns the variables' numbers, from the one that receives most to the one that receives least.",
    parameters: [SENSE, CONSTRAINTS],
    result: "matrix",
    solves: false,
  },
  OWAVALUE: {
    description: "Returns the ordered weighted average of the values.",
    parameters: [
      WEIGHTS,
      range("values", "A row or column of values, in any order."),
      optional(
        scalar(
          "sense",
          '"max" (the default) if the worst value is the lowest, or "min" if it is the highest.',
        ),
      ),
      optional(range("importance", "A probability or a population for each value.")),
    ],
    result: "scalar",
    solves: false,
  },
  OWAWEIGHTS: {
    description: "Returns a row of weights from a family such as mean, min, cvar or gini.",
    parameters: [
      scalar("family", 'A name such as "mean", "min", "median", "top", "cvar" or "gini".'),
      scalar("n", "The number of weights."),
      optional(
        scalar("parameter", "The family's k, share, alpha, ratio, exponent or orness, if any."),
      ),
    ],
    result: "matrix",
    solves: false,
  },
  OWACHOQUET: {
    description:
      "Returns constraint rows that guarantee a target output, whoever takes which shift.",
    parameters: [
      range("teams", "A row per team: 0 or 1 for each of up to 8 workers, then the team's output."),
      scalar("target", "The output to guarantee."),
    ],
    result: "matrix",
    solves: false,
  },
};

export const FORMULAS: readonly Formula[] = (Object.keys(DEFINITIONS) as FormulaName[]).map(
  (name) => ({ name, anchor: name.toLowerCase(), ...DEFINITIONS[name] }),
);

/** The formula of that name, in any case. */
export function findFormula(name: string): Formula | undefined {
  return FORMULAS.find((formula) => formula.name === name.toUpperCase());
}
