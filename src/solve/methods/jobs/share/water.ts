/**
 * Worst first with one budget, by water-filling. Money goes first where it helps, always to whoever is
 * worst off; then where it changes nothing; and last where it harms, always to whoever ends least badly.
 */
import { BoundHeap } from "../../../../numeric/heap.ts";
import { clamp } from "../../../../numeric/numbers.ts";
import { firstThat } from "../../../../numeric/sort.ts";
import { blend, bracket, sumOf, valuesAfter, type Budget } from "./budget.ts";

/** The level of the water, which rises as money is spent, at which each recipient starts and stops taking it. */
interface Basins {
  readonly floors: Float64Array;
  readonly widths: Float64Array;
  readonly rooms: Float64Array;
}

const pour = ({ floors, widths, rooms }: Basins, level: number): Float64Array =>
  rooms.map(
    (room, i) =>
      room &&
      (level >= floors[i] + widths[i] * room
        ? room
        : clamp((level - floors[i]) / widths[i], 0, room)),
  );

function edgesOf({ floors, widths, rooms }: Basins): Float64Array {
  return Float64Array.from([
    ...floors,
    ...floors.map((floor, i) => floor + widths[i] * rooms[i]),
  ]).sort();
}

/** Between two neighbouring edges every amount is linear in the level. */
function fill(basins: Basins, amount: number): Float64Array {
  const edges = edgesOf(basins);
  const high = firstThat((k) => sumOf(pour(basins, edges[k])) >= amount, 1, edges.length - 1);
  const under = high === 1 ? basins.rooms.map(() => 0) : pour(basins, edges[high - 1]);
  const over = pour(basins, edges[high]);
  return blend(under, over, (amount - sumOf(under)) / (sumOf(over) - sumOf(under)) || 0);
}

/**
 * A unit that helps is ranked by the value before it, and one that harms by the value after it. Of
 * units on one level, the one that takes its recipient furthest from there, for the better, goes first.
 */
function fillInUnits(basins: Basins, amount: number, harms: boolean): Float64Array {
  const { floors, widths, rooms } = basins;
  const edges = edgesOf(basins);
  const unitsBelow = (level: number): Float64Array =>
    pour(basins, level).map(harms ? Math.floor : Math.ceil);
  const range = [edges[0], edges[edges.length - 1]] as const;
  const [under] = bracket(unitsBelow, amount, range, (short) => amount - short <= rooms.length);
  // Rounding may have let in one unit too many, so each recipient's last is decided again.
  const spent = under.map((units) => Math.max(0, units - 1));
  const levelOf = (i: number): number => floors[i] + widths[i] * (spent[i] + Number(harms));
  const next = new BoundHeap<{ bound: number; i: number }>();
  const queue = (i: number): void =>
    void (spent[i] < rooms[i] && next.push({ bound: -levelOf(i), i }));
  rooms.forEach((_, i) => queue(i));
  for (let left = amount - sumOf(spent); left > 0 && next.length > 0;) {
    const tied: number[] = [];
    for (const bound = next.peek()?.bound; next.length > 0 && next.peek()?.bound === bound;)
      tied.push(next.pop()?.i as number);
    tied.sort((a, b) => (harms ? widths[a] - widths[b] : widths[b] - widths[a]) || a - b);
    for (const i of tied.slice(0, left)) {
      spent[i]++;
      left--;
      queue(i);
    }
  }
  return spent;
}

export function fairestSpending(budget: Budget): Float64Array {
  const { starts, slopes, rooms, rest, spare, isWhole } = budget;
  const helpful = rooms.map((room, i) => (slopes[i] < 0 ? room : 0));
  const harms = rest >= sumOf(helpful);
  const amount = harms ? rest - sumOf(helpful) - spare : rest;
  if (harms && amount <= 0) return helpful;
  const basins = {
    floors: harms ? valuesAfter(budget, helpful) : starts.map((start) => -start),
    widths: slopes.map(Math.abs),
    rooms: harms ? rooms.map((room, i) => room - helpful[i]) : helpful,
  };
  const spent = isWhole ? fillInUnits(basins, amount, harms) : fill(basins, amount);
  return harms ? spent.map((each, i) => each + helpful[i]) : spent;
}
