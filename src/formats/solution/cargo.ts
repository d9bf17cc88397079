// Items as people count them. This file imports nothing from Node, so that a page can use it.

import { grouped } from "../../model/grouped.js";
import { BOX, type Item, NO_SIZE, PALLET, SMALL_PALLET } from "../../model/items.js";
import { Dimensions } from "../../model/loads.js";
import type { Order } from "../../model/order.js";

const KINDS = [
  [PALLET, "pallet", "pallets"],
  [SMALL_PALLET, "small pallet", "small pallets"],
  [BOX, "box", "boxes"],
  [NO_SIZE, "item", "items"],
] as const;

/** Neighbouring items of one order, together. */
export function piecesOf(items: readonly Item[]): Item[][] {
  const pieces: Item[][] = [];
  for (const item of items) {
    const last = pieces.at(-1);
    if (last?.[0].order === item.order) last.push(item);
    else pieces.push([item]);
  }
  return pieces;
}

/** All the items of each order, wherever they stand. */
export function byOrder(items: readonly Item[]): Map<Order, Item[]> {
  return grouped(items, ({ order }) => order);
}

/** What a piece has beside its pallets, as "1200 kg" and "2.4 ldm". Weight is rounded up. */
export function describeAmounts(piece: readonly Item[]): string[] {
  const dimensions = new Dimensions([], [piece[0].order]);
  const load = dimensions.loadOf(piece);
  return dimensions.measures.flatMap(({ rule, scale, unit }, dimension) => {
    const value = load[dimension] / scale;
    return dimension === 0 || value === 0 ? [] : `${rule === "weight" ? Math.ceil(value) : value} ${unit}`;
  });
}

/** As "collect 4 crates", or empty. */
export function describeCollected(order: Order): string {
  const amounts = Object.entries(order.collects ?? {}).filter(([, amount]) => amount > 0);
  return amounts.length > 0 ? `collect ${amounts.map(([name, amount]) => `${amount} ${name}`).join(", ")}` : "";
}

/** As "8 pallets, 1 box". */
export function describeCargo(items: readonly Item[]): string {
  return KINDS.flatMap(([size, one, many]) => {
    const count = items.filter(({ quarters }) => quarters === size).length;
    return count === 0 ? [] : `${count} ${count === 1 ? one : many}`;
  }).join(", ");
}
