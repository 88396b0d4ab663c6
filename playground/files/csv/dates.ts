import { parseDate, parseTime } from "numfmt";
import { FIRST_TRUE_DAY, toSerial } from "../../../src/sheet/dates.ts";
import type { Typed } from "./numbers.ts";
import type { Assumption } from "./options.ts";

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?:[ T](.+))?$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})(?: (.+))?$/;
const MONTH_IN_WORDS = /^(\d\d?[- ][a-z]{3,9}[- ]|[a-z]{3,9} \d\d?,? )\d{4}$/i;
const TIME = /^\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m)?$/i;
const DATE_FORMAT = "yyyy-mm-dd";

function timeOf(text: string): Typed | undefined {
  const value = TIME.test(text) ? parseTime(text)?.value : undefined;
  if (value === undefined) return undefined;
  const hours = value >= 1 ? "[h]" : "hh";
  return { value, numberFormat: /:.*:/.test(text) ? `${hours}:mm:ss` : `${hours}:mm` };
}

function dateOf(year: string, month: string, day: string, clock?: string): Typed | undefined {
  const date = new Date(Date.UTC(+year, +month - 1, +day));
  const value = toSerial(date.getTime());
  const exists = date.getUTCFullYear() === +year && date.getUTCMonth() === +month - 1;
  if (!exists || value < FIRST_TRUE_DAY) return undefined;
  if (clock === undefined) return { value, numberFormat: DATE_FORMAT };
  const time = timeOf(clock);
  return time && { value: value + time.value, numberFormat: `${DATE_FORMAT} ${time.numberFormat}` };
}

export interface DateReader {
  read(text: string): Typed | undefined;
  readonly assumption?: Assumption;
}

/** Dates such as 01/02/2024 stay text unless the file's other dates, or the user, give the order. */
export function dateReader(texts: readonly string[], wanted?: string): DateReader {
  const orders = new Set<string>();
  let example: string | undefined;
  for (const text of texts) {
    const [, first, , second] = YEAR_LAST.exec(text) ?? [];
    if (!first) continue;
    if (+first > 12 !== +second > 12) orders.add(+first > 12 ? "dmy" : "mdy");
    else example ??= text;
  }
  const order = wanted ?? (orders.size === 1 ? [...orders][0] : "text");

  function read(text: string): Typed | undefined {
    const iso = YEAR_FIRST.exec(text);
    if (iso) return dateOf(iso[1], iso[3], iso[4], iso[5]);
    const [, first, , second, year, clock] = YEAR_LAST.exec(text) ?? [];
    if (first && order === "dmy") return dateOf(year, second, first, clock);
    if (first && order === "mdy") return dateOf(year, first, second, clock);
    const value = MONTH_IN_WORDS.test(text) ? parseDate(text)?.value : undefined;
    return value === undefined ? timeOf(text) : { value, numberFormat: DATE_FORMAT };
  }

  if (example === undefined && orders.size < 2) return { read };
  const label =
    example === undefined ? "Dates are read as" : `Dates such as ${example} are read as`;
  const choices = { text: "text", dmy: "day, month, year", mdy: "month, day, year" };
  return { read, assumption: { option: "dates", label, chosen: order, choices } };
}
