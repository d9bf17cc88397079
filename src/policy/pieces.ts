// A piece is a part of an order that travels together: the whole order, unless it is larger than every vehicle.
import type { Order } from "../model/instance.js";
import { type Item, itemCount, largestCapacityQuarters, orderQuarters, totalQuarters } from "../model/items.js";
import { handlingSeconds, type Rules } from "../model/rules.js";
import type { State } from "../model/state.js";
import type { Memory } from "./memory.js";

export interface Piece {
  /** The id of its first item, by which it is known from one epoch to the next. */
  readonly key: string;
  readonly order: Order;
  /** In loading order. */
  readonly items: readonly Item[];
  readonly quarters: number;
  readonly handlingSeconds: number;
  readonly isWholeOrder: boolean;
}

export interface Pieces {
  /** The open ones first, oldest order first. */
  readonly all: readonly Piece[];
  readonly openCount: number;
  /** The capacity of the largest vehicle. */
  readonly mostQuarters: number;
  /** By vehicle, the indexes of its pieces in loading order. */
  readonly stacks: readonly (readonly number[])[];
}

/** Cuts the open items of an oversized order, largest first, into parts of at most `capacityQuarters`. */
export type Splitter = (items: readonly Item[], capacityQuarters: number) => Item[][];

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

// From one epoch to the next most orders and loads are the same objects, and then their pieces are kept. A day's rules
// are fixed, and no two days share an item.
const keptWholeOrders = new WeakMap<Item, Piece>();
const keptLoads = new WeakMap<readonly Item[], readonly Piece[]>();

function pieceFrom(items: readonly Item[], rules: Rules): Piece {
  const { id: key, order } = items[0];
  return {
    key,
    order,
    items,
    quarters: totalQuarters(items),
    handlingSeconds: handlingSeconds(rules, items, "pickupSeconds"),
    isWholeOrder: items.length === itemCount(order),
  };
}

/** The result does not depend on the order of `openItems`, which differs from one simulator to another. */
export function cutPieces(state: State, memory: Memory, split: Splitter): Pieces {
  const { rules, vehicles } = state;
  const capacity = largestCapacityQuarters(vehicles.map(({ vehicle }) => vehicle));
  const splitOf = new Map(memory.splits.flatMap((ids) => ids.map((id) => [id, ids] as const)));
  const all: Piece[] = [];
  for (const items of openItemsByOrder(state)) {
    const kept = keptWholeOrders.get(items[0]);
    if (kept?.items.length === items.length && kept.quarters <= capacity) {
      all.push(kept);
      continue;
    }
    items.sort((a, b) => b.quarters - a.quarters || a.number - b.number);
    const parts =
      rememberedParts(items, splitOf, capacity) ?? (totalQuarters(items) > capacity ? split(items, capacity) : [items]);
    for (const part of parts) {
      const piece = pieceFrom(part, rules);
      if (piece.isWholeOrder) keptWholeOrders.set(part[0], piece);
      all.push(piece);
    }
  }
  const openCount = all.length;
  const stacks = vehicles.map(({ carrying }) => piecesAboard(carrying, rules).map((piece) => all.push(piece) - 1));
  return { all, openCount, mostQuarters: capacity, stacks };
}

function piecesAboard(carrying: readonly Item[], rules: Rules): readonly Piece[] {
  let pieces = keptLoads.get(carrying);
  if (!pieces) {
    pieces = runsOfOneOrder(carrying).map((run) => pieceFrom(run, rules));
    keptLoads.set(carrying, pieces);
  }
  return pieces;
}

function openItemsByOrder({ openItems }: State): Item[][] {
  const groups = new Map<Order, Item[]>();
  let group: Item[] | undefined;
  for (const item of openItems) {
    if (group?.[0].order !== item.order) group = groups.get(item.order);
    if (group) group.push(item);
    else {
      group = [item];
      groups.set(item.order, group);
    }
  }
  return [...groups.values()].sort((a, b) => oldestFirst(a[0].order, b[0].order));
}

function oldestFirst(a: Order, b: Order): number {
  return a.createdAt - b.createdAt || (a.id < b.id ? -1 : 1);
}

/** The order's earlier split, if it still covers these items, fits the fleet and is allowed. */
function rememberedParts(
  items: Item[],
  splitOf: Map<string, readonly string[]>,
  capacity: number,
): Item[][] | undefined {
  if (!splitOf.has(items[0].id) || orderQuarters(items[0].order) <= capacity) return undefined;
  const parts = new Map<readonly string[] | undefined, Item[]>();
  for (const item of items) {
    const ids = splitOf.get(item.id);
    if (!parts.get(ids)?.push(item)) parts.set(ids, [item]);
  }
  const found = [...parts.values()];
  return !parts.has(undefined) && found.every((part) => totalQuarters(part) <= capacity) ? found : undefined;
}

function runsOfOneOrder(items: readonly Item[]): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run?.[0].order === item.order) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
