// How an order's open items are divided into pieces.
import type { Fleet } from "../model/fleet.js";
import { type Item, totalQuarters } from "../model/items.js";

/** Each piece needs a vehicle and a port of its own to gain anything. Only an order that fills more is cut into more. */
const MOST_PIECES = 6;

/** Cuts an order's items, largest first, given how much of it each kind of vehicle holds: at least its largest item. */
export type Splitter = (items: readonly Item[], rooms: readonly number[], fleet: Fleet) => Item[][];

/** By item id: all the ids of its piece in the last epoch. */
type EarlierSplits = ReadonlyMap<string, readonly string[]>;

export function firstFitDecreasing(items: readonly Item[], capacityQuarters: number): Item[][] {
  const parts: Item[][] = [];
  const rooms: number[] = [];
  for (const item of items) {
    let part = rooms.findIndex((room) => room >= item.quarters);
    if (part < 0) {
      part = parts.push([]) - 1;
      rooms.push(capacityQuarters);
    }
    parts[part].push(item);
    rooms[part] -= item.quarters;
  }
  return parts;
}

/** `items` are those of one order, largest first. Some vehicle can take each part. */
export function partsOf(items: Item[], fleet: Fleet, earlier: EarlierSplits, split: Splitter): Item[][] {
  const { order } = items[0];
  if (items.length === 1 || !fleet.maySplit(order)) return [items];
  const fits = (part: readonly Item[]): boolean => fleet.canTake(order, fleet.dimensions.loadOf(part));
  const remembered = rememberedParts(items, earlier);
  if (remembered?.every(fits)) return remembered;
  const rooms = fleet
    .kindsFor(order)
    .map((vehicle) => fleet.quartersHeld(vehicle, order))
    .filter((room) => room >= items[0].quarters);
  const parts = split(items, rooms.length > 0 ? rooms : [items[0].quarters], fleet);
  // Amounts are rounded item by item, so a part may be a thousandth too large.
  return parts.flatMap((part) => (fits(part) ? [part] : part.map((item) => [item])));
}

/** An order that may be split is cut so that small vehicles can help; a large one can still take several pieces. */
export const cutIntoLoads: Splitter = (items, rooms) => {
  const most = Math.max(...rooms);
  const least = items[0].order.maySplit ? totalQuarters(items) / MOST_PIECES : most;
  return firstFitDecreasing(items, Math.min(most, ...rooms.filter((room) => room >= least)));
};

/** The order's earlier split, if it still covers these items. */
function rememberedParts(items: readonly Item[], earlier: EarlierSplits): Item[][] | undefined {
  const parts = new Map<readonly string[], Item[]>();
  for (const item of items) {
    const ids = earlier.get(item.id);
    if (!ids) return undefined;
    if (!parts.get(ids)?.push(item)) parts.set(ids, [item]);
  }
  return [...parts.values()];
}
