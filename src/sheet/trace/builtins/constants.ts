/**
 * Functions for the parts of a formula that do not depend on the changing cells, as the rate in
 * `=EXP(-B1)*C2`. A cell that has no other part needs none of them: it gives its value.
 */
import { FV, NORM, PMT, PV, STDEV, VAR } from "@formulajs/formulajs";
import { FIRST_TRUE_DAY, fromSerial, toSerial } from "../../dates.ts";
import { Block, eachPlace, Reference, type Value } from "../block.ts";
import { UNCHECKABLE } from "../context.ts";
import { Term } from "../graph.ts";
import { toBlock } from "../references.ts";
import {
  BAD_VALUE,
  BY_ZERO,
  cannotWorkOut,
  Fault,
  finite,
  isAmount,
  isFailure,
  NOT_FOUND,
  Refusal,
  rounded,
  toAmount,
  toConstant,
  toNumber,
  toText,
  toTruth,
  type Failure,
  type Scalar,
} from "../values.ts";
import { Amounts } from "./amounts.ts";
import type { Call, Spec, Specs } from "./spec.ts";

/** The library's errors are not always Excel's, so none is passed on to IFERROR as one. */
function fromResult(result: unknown, { name }: Call): Scalar {
  if (result instanceof Fault) return result;
  return typeof result === "number" ? finite(result) : cannotWorkOut(`${name} with these values`);
}

const numeric = (takes: string, work: (...numbers: number[]) => unknown): Spec => ({
  takes,
  run(args, call) {
    const numbers = args.map((value) => toNumber(value as Scalar, call.name));
    return numbers.find(isFailure) ?? fromResult(work(...(numbers as number[])), call);
  },
});

const statistic = (work: (numbers: readonly Scalar[]) => unknown): Spec => ({
  takes: "r|r",
  run(args, call) {
    const list = new Amounts(call.cells, args).list();
    if (isFailure(list)) return list;
    const varying = list.find((each) => each instanceof Term);
    return varying ? toConstant(varying, call.name) : fromResult(work(list), call);
  },
});

const rounding = (toWhole: (size: number) => number): Spec =>
  numeric("vV", (value, digits = 0) => {
    const scale = 10 ** Math.trunc(digits);
    return rounded((Math.sign(value) * toWhole(rounded(Math.abs(value) * scale))) / scale);
  });

const textual = (takes: string, work: (...texts: string[]) => Scalar): Spec => ({
  takes,
  run(args, { name }) {
    const texts = args.map((value) => toText(value as Scalar, name));
    return texts.find(isFailure) ?? work(...(texts as string[]));
  },
});

const slicing = (takes: string, slice: (text: string, ...counts: number[]) => string): Spec =>
  textual(takes, (text, ...rest) => {
    const counts = rest.map((each) => Math.trunc(Number(each)));
    return counts.every((count) => count >= 0) ? slice(text, ...counts) : BAD_VALUE;
  });

/** What kind of value a changing cell holds is settled once it is filled. */
const asking = (holds: (value: Scalar) => Scalar): Spec => ({
  takes: "v",
  run([value], { cells }) {
    if (cells.isUnfilled(value as Scalar)) cells.depend(UNCHECKABLE);
    return value instanceof Refusal ? value : holds(value as Scalar);
  },
});

/** Visits every value of the arguments, and says whether it stands in a range or an array. */
function eachValue(
  args: readonly Value[],
  { cells }: Call,
  visit: (value: Scalar, times: number, isListed: boolean) => void,
): void {
  for (const value of args) {
    const isListed = value instanceof Reference || value instanceof Block;
    const blocks =
      value instanceof Reference
        ? value.areas.map((area) => cells.block(area))
        : [toBlock(value, cells)];
    for (const block of blocks) {
      cells.budget.spend("steps", block.values.length);
      eachPlace(block.shape, (i, j, times) => visit(block.at(i, j), times, isListed));
    }
  }
}

const counting = (counts: (value: Scalar, isListed: boolean) => boolean): Spec => ({
  takes: "r|r",
  run(args, call) {
    let [count, refusal]: [number, Refusal?] = [0];
    eachValue(args, call, (value, times, isListed) => {
      if (call.cells.isUnfilled(value)) call.cells.depend(UNCHECKABLE);
      if (value instanceof Refusal) refusal ??= value;
      else if (counts(value, isListed)) count += times;
    });
    return refusal ?? count;
  },
});

const logical = (all: boolean): Spec => ({
  takes: "r|r",
  run(args, call) {
    const truths: (boolean | Failure)[] = [];
    eachValue(args, call, (value, _, isListed) => {
      if (!isListed || (value !== null && typeof value !== "string"))
        truths.push(toTruth(value, call.name));
    });
    if (truths.length === 0) return BAD_VALUE;
    return truths.find(isFailure) ?? (all ? truths.every(Boolean) : truths.some(Boolean));
  },
});

const dated = (takes: string, work: (...numbers: number[]) => unknown): Spec => {
  const { run } = numeric(takes, work) as Extract<Spec, { run: unknown }>;
  return {
    takes,
    run: (args, call) =>
      !call.cells.book.countsFrom1904
        ? run(args, call)
        : (args.map((value) => toConstant(value as Scalar, call.name)).find(isFailure) ??
          cannotWorkOut(call.name)),
  };
};

const ofDate = (part: (date: Date) => number): Spec =>
  dated("v", (day) => day >= FIRST_TRUE_DAY && part(fromSerial(Math.floor(day))));

const normal = numeric("v", (p) => NORM.S.INV(p));
const quantile = numeric("vvv", (p, mean, spread) => NORM.INV(p, mean, spread));
const deviation = statistic((list) => STDEV.S(list));
const joined = textual("v|v", (...texts) => texts.join(""));

export const CONSTANTS: Specs = {
  SQRT: numeric("v", Math.sqrt),
  EXP: numeric("v", Math.exp),
  LN: numeric("v", Math.log),
  LOG10: numeric("v", Math.log10),
  LOG: numeric("vV", (value, base = 10) => rounded(Math.log(value) / Math.log(base))),
  SIN: numeric("v", Math.sin),
  COS: numeric("v", Math.cos),
  PI: numeric("", () => Math.PI),
  SIGN: numeric("v", Math.sign),
  INT: numeric("v", (value) => Math.floor(rounded(value))),
  MOD: numeric("vv", (value, by) => (by === 0 ? BY_ZERO : value - by * Math.floor(value / by))),
  ROUND: rounding(Math.round),
  ROUNDUP: rounding(Math.ceil),
  ROUNDDOWN: rounding(Math.floor),
  TRUNC: rounding(Math.floor),
  PMT: numeric("vvvVV", PMT),
  PV: numeric("vvvVV", PV),
  FV: numeric("vvvVV", FV),
  "NORM.S.INV": normal,
  NORMSINV: normal,
  "NORM.INV": quantile,
  NORMINV: quantile,
  STDEV: deviation,
  "STDEV.S": deviation,
  "STDEV.P": statistic((list) => STDEV.P(list)),
  "VAR.S": statistic((list) => VAR.S(list)),
  "VAR.P": statistic((list) => VAR.P(list)),
  DATE: dated(
    "vvv",
    (year, month, day) => year > 1900 && toSerial(Date.UTC(year, Math.trunc(month) - 1, day)),
  ),
  YEAR: ofDate((date) => date.getUTCFullYear()),
  MONTH: ofDate((date) => date.getUTCMonth() + 1),
  DAY: ofDate((date) => date.getUTCDate()),
  WEEKDAY: ofDate((date) => date.getUTCDay() + 1),
  CONCATENATE: joined,
  LEFT: slicing("vV", (text, count = 1) => text.slice(0, count)),
  RIGHT: slicing("vV", (text, count = 1) => text.slice(Math.max(text.length - count, 0))),
  MID: slicing("vvv", (text, from, count) => text.slice(from - 1, from - 1 + count)),
  LEN: textual("v", (text) => text.length),
  TRIM: textual("v", (text) => text.split(" ").filter(Boolean).join(" ")),
  UPPER: textual("v", (text) => text.toUpperCase()),
  LOWER: textual("v", (text) => text.toLowerCase()),
  EXACT: textual("vv", (one, other) => one === other),
  TRUE: { takes: "", run: () => true },
  FALSE: { takes: "", run: () => false },
  NA: { takes: "", run: () => NOT_FOUND },
  AND: logical(true),
  OR: logical(false),
  NOT: {
    takes: "v",
    run([value], { name }) {
      const truth = toTruth(value as Scalar, name);
      return isFailure(truth) ? truth : !truth;
    },
  },
  ISNUMBER: asking(isAmount),
  ISTEXT: asking((value) => typeof value === "string"),
  ISBLANK: asking((value) => value === null),
  ISERROR: asking((value) => value instanceof Fault),
  ISNA: asking((value) => value instanceof Fault && value.code === NOT_FOUND.code),
  N: asking((value) => (typeof value === "string" ? 0 : toAmount(value))),
  COUNT: counting((value, isListed) => isAmount(isListed ? value : toAmount(value))),
  COUNTA: counting((value, isListed) => value !== null || !isListed),
};
