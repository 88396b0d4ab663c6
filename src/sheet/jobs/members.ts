/** Names and places of a job's members. */
import type { Place } from "../types.ts";
import { clip, countOf, listOf } from "../wording.ts";
import type { Members, Run } from "./types.ts";

export function placeAt({ first, along }: Run, index: number): Place {
  return along ? { ...first, [along]: (first[along] ?? 0) + index } : first;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Its own name, or one such as "Town 3". */
export function nameAt({ names, noun }: Members, index: number): string {
  return names[index] ?? `${capitalised(noun)} ${index + 1}`;
}

/** Such as "Ann, Bo and 7 more". */
export function namesAt(members: Members, indexes: readonly number[], room: number): string {
  const names = indexes.map((index) => clip(nameAt(members, index), Math.max(24, room / 2)));
  return listOf(names, room);
}

/** Such as "4 people". */
export function headcount({ count, noun }: Pick<Members, "count" | "noun">): string {
  return countOf(count, noun).replace("persons", "people");
}
