// Items as people count them. This file imports nothing from Node, so that a page can use it.
import { BOX, type Item, PALLET, SMALL_PALLET } from "../../model/items.js";

const KINDS = [
  [PALLET, "pallet", "pallets"],
  [SMALL_PALLET, "small pallet", "small pallets"],
  [BOX, "box", "boxes"],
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

/** As "8 pallets, 1 box". */
export function describeCargo(items: readonly Item[]): string {
  return KINDS.flatMap(([size, one, many]) => {
    const count = items.filter(({ quarters }) => quarters === size).length;
    return count === 0 ? [] : `${count} ${count === 1 ? one : many}`;
  }).join(", ");
}
