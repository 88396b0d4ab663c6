/** Bipartite matching with quotas, by augmenting paths. */

/** Why no matching exists (Hall's condition). */
export interface Obstruction {
  /**
   * "most": these items can go only to these people, who together may not take so many.
   * "fewest": these people can take only these items, and together must take more.
   */
  readonly quota: "fewest" | "most";
  readonly items: number[];
  readonly people: number[];
}

type Choices = readonly (readonly number[])[];

class Matching {
  readonly owner: Int32Array;
  readonly held: Set<number>[];

  constructor(
    private readonly choices: Choices,
    people: number,
  ) {
    this.owner = new Int32Array(choices.length).fill(-1);
    this.held = Array.from({ length: people }, () => new Set());
  }

  /** Passes items along until someone has room. On failure, adds all whom it reached to `full`. */
  place(item: number, room: ArrayLike<number>, full: Set<number>): boolean {
    const { choices, owner, held } = this;
    const offered = new Map<number, number>();
    const offer = (each: number): number | undefined =>
      choices[each].find((person) => {
        if (offered.has(person) || full.has(person)) return false;
        offered.set(person, each);
        return held[person].size < room[person];
      });
    let taker = offer(item);
    for (const person of offered.keys()) {
      if (taker !== undefined) break;
      for (const each of held[person]) if ((taker = offer(each)) !== undefined) break;
    }
    if (taker === undefined) for (const person of offered.keys()) full.add(person);
    for (let to = taker ?? -1; to >= 0;) {
      const moved = offered.get(to) as number;
      const from = owner[moved];
      held[from]?.delete(moved);
      held[(owner[moved] = to)].add(moved);
      to = from;
    }
    return taker !== undefined;
  }

  /** Someone who is short of items, and all from whom they could take one, however indirectly. */
  rivalsOf(short: number): Obstruction {
    const wanted = this.held.map((): number[] => []);
    this.choices.forEach((people, item) => people.forEach((person) => wanted[person].push(item)));
    const people = new Set([short]);
    for (const person of people) for (const item of wanted[person]) people.add(this.owner[item]);
    return this.obstruction("fewest", people, []);
  }

  obstruction(quota: Obstruction["quota"], people: Set<number>, more: number[]): Obstruction {
    const items = [...more, ...[...people].flatMap((person) => [...this.held[person]])];
    const rising = (a: number, b: number): number => a - b;
    return { quota, items: items.sort(rising), people: [...people].sort(rising) };
  }
}

/**
 * Gives each item to one of its `choices`, the earlier the better, so that each person has from
 * `fewest` to `most`. These are whole numbers, and `fewest` is never the larger.
 */
export function matchWithin(
  choices: Choices,
  fewest: readonly number[],
  most: readonly number[],
): Int32Array | Obstruction {
  const matching = new Matching(choices, most.length);
  const served = new Set<number>();
  const left = [...choices.keys()].filter((item) => !matching.place(item, fewest, served));
  const short = fewest.findIndex((count, person) => matching.held[person].size < count);
  if (short >= 0) return matching.rivalsOf(short);
  const full = new Set<number>();
  const stuck = left.find((item) => !matching.place(item, most, full));
  return stuck === undefined ? matching.owner : matching.obstruction("most", full, [stuck]);
}
