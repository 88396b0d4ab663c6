/** What OWASHARE, OWAASSIGN and OWASITES know beyond their `Problem`. It is plain data. */
import type { Note, Place } from "../place.ts";

/** Places in a run: the first, and the index that counts up. Without one, all share the first. */
export interface Run {
  readonly first: Place;
  readonly along?: "row" | "column";
}

/** The recipients, items, people, groups, towns or sites of a job. */
export interface Members extends Run {
  /** What one of them is called, in lower case. */
  readonly noun: string;
  readonly count: number;
  /** Empty if they have no names. */
  readonly names: readonly (string | undefined)[];
}

interface Common {
  /** Those who have an outcome each. */
  readonly ranked: Members;
  /** Why no plan exists, as a clause. The problem is then not solved, and may not be valid. */
  readonly obstacle?: Note;
}

export interface Share extends Common {
  readonly kind: "share";
}

export interface Assign extends Common {
  readonly kind: "assign";
  readonly items: Members;
  /** The table's own, which the plan shows. Other names may come from the lists. */
  readonly headings: Members["names"];
}

export interface Sites extends Common {
  readonly kind: "sites";
  readonly sites: Members;
}

export type Job = Share | Assign | Sites;
