import { BLANK, FLAG, NO_BOUND, NUMBER, TEXT } from "../cells/kinds.ts";
import { keyword } from "../cells/text.ts";
import type { Layout, Verdict } from "./layout.ts";
import { areDistinctWholes, areYears, isCount, isTimeline, runsLikeCalendar } from "./sequences.ts";
import { directionOf, isAmountHeading, isIdHeading, isLabelHeading, isQuantity } from "./words.ts";

/**
 * Whether the first column of numbers holds labels, such as dates. It is `setApart` if it alone has
 * no name, or text follows it. With a `blankAtEnd`, a count that includes it proves nothing.
 */
export function holdsLabels(
  layout: Layout,
  setApart: boolean,
  blankAtEnd: boolean,
  ofOutcomes: boolean,
): Verdict {
  const { grid, rows, header, label } = layout;
  const column = layout.columns[0];
  const heading = keyword(grid.cell(header, column));
  const [identified, headed] = [isIdHeading(heading), isLabelHeading(heading)];
  const isWholeOrDate = (value: number): boolean => value % 1 === 0 || runsLikeCalendar([value]);
  if (!identified && !isWholeOrDate(grid.value(rows[0], column))) return undefined;
  const kinds = grid.inColumn(column, rows);
  const worded = (kinds & TEXT) !== 0;
  if (worded ? rows.some((row) => isQuantity(grid.cell(row, column))) : kinds & (FLAG | NO_BOUND))
    return identified ? "likely" : undefined;

  const values = rows.map((row) => grid.value(row, column));
  const numbers = values.filter((_, k) => grid.kind(rows[k], column) === NUMBER);
  const calendar =
    (worded || numbers.length === rows.length || numbers.length > 2) &&
    runsLikeCalendar(numbers) &&
    !(/^(day|time|week|month)/.test(heading) && areYears(numbers));
  const [count, even] = [isCount(worded ? numbers : values), calendar && isTimeline(numbers)];
  if (isAmountHeading(heading) || directionOf(heading))
    return even && numbers.length > 2 && !areYears(numbers) ? "possibly" : undefined;
  // A few amounts of money can run in order by chance.
  const dates = even || (calendar && (numbers.length > 5 || heading.includes("year")));
  if ((identified || setApart) && (count || (calendar && rows.length > 1))) return "surely";
  if (identified) return "likely";
  if (label !== undefined && !setApart) {
    // The rows have labels already.
    const bare = grid.kind(header, column) & BLANK && even && numbers.length > 2;
    return bare || (headed && (dates || (ofOutcomes && (calendar || count))))
      ? "possibly"
      : undefined;
  }
  if (dates && rows.length > 1 && (headed || blankAtEnd)) return "surely";
  if (worded && (calendar || count || 2 * numbers.length < rows.length)) return "likely";
  if (even || (setApart && areDistinctWholes(numbers))) return "likely";
  if (ofOutcomes && (calendar || count || (headed && values.every(isWholeOrDate)))) return "likely";
  return calendar && headed ? "possibly" : undefined;
}
