/** The shapes of requests. They validate the bodies, and the OpenAPI description is made from them. */
import * as z from "zod";
import { GOAL_LIST } from "../../../src/model/goals.ts";
import type * as model from "../../../src/model/problem.ts";
import { DEFAULT_SETTINGS, METHODS, TIES } from "../../../src/model/problem.ts";
import { show } from "./field.ts";

/**
 * An object with no other fields than these: a misspelt "upper" must not pass as no bound.
 * z.strictObject would go on past the first unknown field, however long the list it stands in.
 */
function only<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const error = `is not a known field. Use ${Object.keys(shape).join(", ")}.`;
  const unknownField = z.unknown().refine(() => false, { error, abort: true });
  const schema: z.ZodType = z.object(shape).catchall(unknownField);
  return schema.meta({ additionalProperties: false }) as z.ZodType<z.output<z.ZodObject<Shape>>>;
}

/** Fails to compile when a type gains a field that its schema lacks. */
export type ShapeOf<T> = { [Field in keyof Required<T>]: z.ZodType<T[Field]> };

function mustBe(expected: string): (issue: { readonly input?: unknown }) => string {
  return ({ input }) => `is ${show(input)}. It must be ${expected}.`;
}

const numbers = z.array(z.number());
const name = z.string().optional();
const bound = z.number().nullable().optional();

export const SparseCoefficients = only({
  indices: numbers.describe("Variables, counted from 0, each at most once."),
  values: numbers.describe("One for each index."),
} satisfies ShapeOf<model.SparseCoefficients>);

export const Coefficients = z
  .union([numbers, SparseCoefficients], {
    error: mustBe("a list of numbers, or { indices, values }"),
  })
  .describe("One for each variable, or only those that are not 0.");

export const Weights = z
  .union([numbers, z.string()], {
    error: mustBe('a list of numbers, or a goal such as "worst 5%"'),
  })
  .describe(
    `One number for each outcome, or else each variable, the first for the largest value. Or a goal: ${GOAL_LIST}.`,
  );

export const Constraint = only({
  coefficients: Coefficients.optional(),
  weights: Weights.optional().describe(
    "Instead of coefficients: a limit on an OWA of the outcomes, or else of the variables.",
  ),
  relation: z.enum(["<=", ">=", "="]),
  limit: z.number(),
  ranked: z
    .boolean()
    .optional()
    .describe("The k-th coefficient goes with the k-th largest variable. Not with outcomes."),
  count: z
    .boolean()
    .optional()
    .describe("Each coefficient, 0 or more, counts if its variable is not 0."),
  name,
} satisfies ShapeOf<model.Constraint>);

export const Variable = only({
  name,
  lower: bound.describe("0 when left out; null for no bound."),
  upper: bound.describe("No bound when left out or null."),
  integer: z.boolean().optional(),
  leastIfUsed: z
    .number()
    .optional()
    .meta({ description: "The variable is 0, or at least this.", minimum: 0 }),
} satisfies ShapeOf<model.Variable>);

export const Outcome = only({
  coefficients: Coefficients,
  offset: z.number().optional(),
  importance: z.number().optional().meta({
    description: "A probability or a population. 0 leaves the outcome out.",
    minimum: 0,
    default: 1,
  }),
  name,
} satisfies ShapeOf<model.Outcome>);

export const Problem = only({
  sense: z.enum(["max", "min"]),
  weights: Weights,
  constraints: z.array(Constraint),
  variables: z.array(Variable).optional(),
  outcomes: z.array(Outcome).optional(),
  choose: z
    .number()
    .optional()
    .describe(
      "This many variables are 1 and the rest 0, and each outcome is its best coefficient among those chosen.",
    ),
} satisfies ShapeOf<model.Problem>);

export const Options = only({
  timeLimit: z.number().optional().meta({
    description: "Seconds. Cut short to fit the time that the request has left.",
    exclusiveMinimum: 0,
    default: DEFAULT_SETTINGS.timeLimit,
  }),
  gap: z.number().optional().meta({
    description: "The relative distance between value and bound that counts as proven.",
    minimum: 0,
    exclusiveMaximum: 1,
    default: DEFAULT_SETTINGS.gap,
  }),
  method: z
    .enum(["auto", ...METHODS])
    .optional()
    .meta({ default: DEFAULT_SETTINGS.method }),
  ties: z.enum(TIES).optional().meta({
    description: "With fair, the optimal allocation that is best worst first.",
    default: DEFAULT_SETTINGS.ties,
  }),
} satisfies ShapeOf<model.SolveSettings>);

export const SolveRequest = only({ problem: Problem, options: Options.optional() });

/** The items are checked one by one, so that a bad one fails alone. */
export const BatchRequest = only({
  requests: z.array(z.unknown().meta({ $ref: "#/components/schemas/SolveRequest" })),
});

export const ErrorCell = only({
  error: z.string().describe("Such as #DIV/0!."),
  message: z.string().optional(),
});

export const Cell = z.union([z.number(), z.string(), z.boolean(), z.null(), ErrorCell], {
  error: 'must be a cell: a number, text, true, false, null or { "error": "#DIV/0!" }.',
});

const Row = z.array(Cell, { error: "must be a row of cells. Write a range as [[1, 2], [3, 4]]." });

export const FormulaRequest = only({
  args: z
    .array(z.union([z.array(Row), Cell], { error: "must be a cell or a list of rows." }))
    .describe("The formula's arguments in order: a list of rows, one cell, or null to skip one."),
});
