/** The shapes of replies, for the OpenAPI description. The compiler holds them to the types. */
import * as z from "zod";
import { METHODS } from "../../src/model/problem.ts";
import type * as model from "../../src/model/result.ts";
import { ErrorCell, type ShapeOf } from "./input/schemas.ts";

const numbers = z.array(z.number());
const index = z.int().min(0);
const indexes = z.array(index);

const Preference = z.union([
  z.object({ kind: z.literal("constraint"), index }),
  z.object({ kind: z.enum(["lower", "upper", "integer"]) }),
]);

const Crossing = z.object({
  variables: z.tuple([index, index]),
  preferences: z.tuple([Preference, Preference]),
} satisfies ShapeOf<model.Crossing>);

const ClosedForm = z.object({
  theorem: z.int(),
  case: z.enum(["i", "ii", "iii", "iv"]).optional(),
  cutoffs: indexes.describe("The ranks, from 1, after which the allocation steps down."),
} satisfies ShapeOf<model.ClosedForm>);

const ConstraintResult = z.object({
  activity: z.number(),
  slack: z.number(),
  binding: z.boolean(),
  shadowPrice: z.number().optional().describe("The change in value per unit of limit."),
} satisfies ShapeOf<model.ConstraintResult>);

const Conflict = z.object({
  constraints: indexes,
  bounds: z.array(z.object({ variable: index, side: z.enum(["lower", "upper", "leastIfUsed"]) })),
  wholeNumbers: z.boolean().describe("They could hold together if no variable had to be whole."),
  minimal: z.boolean().describe("No member is spare."),
} satisfies ShapeOf<model.Conflict>);

export const Result = z
  .object({
    status: z.enum(["optimal", "infeasible", "unbounded", "timeLimit"]),
    method: z.enum(METHODS),
    algorithm: z.string().describe("The formulation used. For people to read."),
    certified: z.boolean().optional().describe("False if the verdict rests on a bound by HiGHS."),
    comonotone: z.boolean(),
    permutation: indexes.optional().describe("The variables, from most received to least."),
    crossing: Crossing.optional().describe("Why the model is not comonotone."),
    closedForm: ClosedForm.optional(),
    value: z
      .number()
      .optional()
      .describe("A proven optimum only when the status is optimal, or with amongTies."),
    bound: z.number().optional().describe("No allocation is better than this."),
    gap: z.number().optional(),
    allocation: numbers.optional(),
    outcomes: numbers.optional(),
    constraints: z.array(ConstraintResult).optional(),
    shadowPriceScope: z.enum(["global", "ordering"]).optional(),
    amongTies: z
      .boolean()
      .optional()
      .describe(
        "At the time limit: the value is proven, but not that the allocation is the fairest that has it.",
      ),
    conflict: Conflict.optional().describe("Constraints and bounds that cannot hold together."),
    unboundedVariables: indexes.optional(),
  } satisfies ShapeOf<model.Result>)
  .describe("Indexes count from 0.");

export const ProblemDetails = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    field: z.string().optional().describe("The path of the mistake."),
    code: z.enum(["#VALUE!", "#N/A"]).optional().describe("The error that a cell would show."),
    places: z
      .array(z.object({ argument: z.string(), row: index.optional(), column: index.optional() }))
      .optional()
      .describe("The cells concerned, counted from 0 within their argument."),
  })
  .describe("RFC 9457.");

export const BatchReply = z.object({
  results: z.array(
    z.union([Result, z.object({ status: z.literal("error"), error: ProblemDetails })]),
  ),
});

export const FormulaReply = z.object({
  result: z.union([z.number(), z.array(z.array(z.union([z.number(), z.string(), ErrorCell])))]),
});

export const Health = z.object({ status: z.literal("ok") });
