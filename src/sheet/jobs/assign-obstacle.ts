/** Why the items cannot be given out: the counts alone, or Hall's condition. */
import { matchWithin, type Obstruction } from "../../numeric/matching.ts";
import { span } from "../cells/grid.ts";
import type { Note } from "../types.ts";
import { clip, countOf } from "../wording.ts";
import { placesOf, type Amounts } from "./amounts.ts";
import { nameAt, namesAt, placeAt } from "./members.ts";
import { blamingZeros, formatAmount } from "./obstacle.ts";
import type { Members } from "./types.ts";

interface Terms {
  readonly items: Members;
  readonly people: Members;
  /** For each item, the people who may take it. */
  readonly choices: readonly (readonly number[])[];
  readonly fewest: Amounts;
  readonly most: Amounts;
}

/** The characters for one list of names, so that two fit in a cell's message. */
const ROOM = 36;

const sumOver = ({ values }: Amounts, people: readonly number[]): number =>
  people.reduce((sum, p) => sum + values[p], 0);

function forbiddenToAll({ items, choices }: Terms): Note | undefined {
  const unwanted = [...choices.keys()].filter((i) => choices[i].length === 0);
  if (unwanted.length === 0) return undefined;
  const text = `${namesAt(items, unwanted, 100)} ${unwanted.length > 1 ? "are" : "is"} forbidden to everyone`;
  return { text, places: unwanted.map((i) => placeAt(items, i)) };
}

function clashingCounts({ items, people, fewest, most }: Terms): Note | undefined {
  const everyone = span(0, people.count);
  const p = everyone.find((each) => fewest.values[each] > most.values[each]);
  if (p !== undefined) {
    const text = `${clip(nameAt(people, p))} must take at least ${countOf(fewest.values[p], "item")}, but at most ${formatAmount(most.values[p])}`;
    const places = [...placesOf(fewest, [p]), ...placesOf(most, [p])];
    return blamingZeros({ text, places }, most, [p]);
  }
  const against = (counts: Amounts, comparison: string): Note => {
    const { argument } = counts.first;
    const text = `the counts in ${argument} add up to ${formatAmount(sumOver(counts, everyone))}, ${comparison} than the ${countOf(items.count, "item")}`;
    return { text, places: [{ argument }] };
  };
  if (sumOver(fewest, everyone) > items.count) return against(fewest, "more");
  if (sumOver(most, everyone) >= items.count) return undefined;
  return blamingZeros(against(most, "fewer"), most, everyone);
}

function describeObstruction(terms: Terms, { quota, items, people }: Obstruction): Note {
  const [what, who] = [namesAt(terms.items, items, ROOM), namesAt(terms.people, people, ROOM)];
  const count = countOf(sumOver(terms[quota], people), "item");
  const together = people.length > 1 ? " between them" : "";
  const places = [...placesOf(terms[quota], people), ...items.map((i) => placeAt(terms.items, i))];
  if (quota === "most") {
    const text = `${what} can go only to ${who}, who may take at most ${count}${together}`;
    return blamingZeros({ text, places }, terms.most, people);
  }
  const allowed = items.length > 0 ? `only ${what}` : "none";
  return { text: `${who} must take at least ${count}${together}, but may take ${allowed}`, places };
}

export function assignObstacle(terms: Terms): Note | undefined {
  const plain = forbiddenToAll(terms) ?? clashingCounts(terms);
  const { choices, people, fewest, most } = terms;
  const isOpen = choices.every(({ length }) => length === people.count);
  if (plain || isOpen || !(fewest.given || most.given)) return plain;
  const matching = matchWithin(choices, fewest.values, most.values);
  return "quota" in matching ? describeObstruction(terms, matching) : undefined;
}
