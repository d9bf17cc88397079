// A caller may divide an order anywhere, so the policy's pieces are cut further until each travels whole in the plan.

import type { Item } from "../model/items.js";
import type { Rules } from "../model/rules.js";
import type { Plan } from "../model/state.js";
import { type Piece, type Pieces, pieceFrom } from "./pieces.js";

export type PieceIndex = ReadonlyMap<Item, number>;

export function pieceIndexOf({ all }: Pieces): PieceIndex {
  const index = new Map<Item, number>();
  for (const [piece, { items }] of all.entries()) for (const item of items) index.set(item, piece);
  return index;
}

/** `pieces` itself if the plan, which must be valid, divides none. */
export function cutFor(plan: Plan, pieces: Pieces, index: PieceIndex, rules: Rules): Pieces {
  const loadRuns = runsOf(plan, "load", index);
  const unloadRuns = runsOf(plan, "unload", index);
  function partsOf(piece: Piece): Piece[] {
    const [first] = piece.items;
    const goesWithFirst = (item: Item): boolean =>
      loadRuns.get(item) === loadRuns.get(first) && unloadRuns.get(item) === unloadRuns.get(first);
    if (piece.items.every(goesWithFirst)) return [piece];
    const parts = new Map<string, Item[]>();
    for (const item of piece.items) {
      const runs = `${loadRuns.get(item)} ${unloadRuns.get(item)}`;
      if (!parts.get(runs)?.push(item)) parts.set(runs, [item]);
    }
    return [...parts.values()].map((items) => pieceFrom(items, rules, pieces.dimensions));
  }
  const all = pieces.all.slice(0, pieces.openCount).flatMap(partsOf);
  const openCount = all.length;
  const stacks = pieces.stacks.map((stack) =>
    stack.flatMap((piece) => partsOf(pieces.all[piece])).map((part) => all.push(part) - 1),
  );
  return all.length === pieces.all.length ? pieces : { ...pieces, all, openCount, stacks };
}

/** Items share a number if they are of one piece, and one stop handles them in a row. */
function runsOf(plan: Plan, side: "load" | "unload", index: PieceIndex): Map<Item, number> {
  const runs = new Map<Item, number>();
  let run = 0;
  for (const stop of plan.flat()) {
    let last: number | undefined;
    for (const item of stop[side]) {
      const piece = index.get(item);
      if (piece !== last) run++;
      runs.set(item, run);
      last = piece;
    }
  }
  return runs;
}
