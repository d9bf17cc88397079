// A piece is a part of an order that travels together: the whole order, unless it is larger than every vehicle.
import type { Order } from "../model/instance.js";
import { type Item, largestCapacityQuarters, orderQuarters, totalQuarters } from "../model/items.js";
import type { State } from "../model/state.js";
import type { Memory } from "./memory.js";

export interface Piece {
  /** The id of its first item, by which it is known from one epoch to the next. */
  readonly key: string;
  readonly order: Order;
  /** In loading order. */
  readonly items: readonly Item[];
  readonly quarters: number;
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

function pieceFrom(items: readonly Item[]): Piece {
  return { key: items[0].id, order: items[0].order, items, quarters: totalQuarters(items) };
}

/** The result does not depend on the order of `openItems`, which differs from one simulator to another. */
export function cutPieces(state: State, memory: Memory, split: Splitter): Pieces {
  const capacity = largestCapacityQuarters(state.vehicles.map(({ vehicle }) => vehicle));
  const splitOf = new Map(memory.splits.flatMap((ids) => ids.map((id) => [id, ids] as const)));
  const all: Piece[] = [];
  for (const items of openItemsByOrder(state)) {
    const parts =
      rememberedParts(items, splitOf, capacity) ?? (totalQuarters(items) > capacity ? split(items, capacity) : [items]);
    for (const part of parts) all.push(pieceFrom(part));
  }
  const openCount = all.length;
  const stacks = state.vehicles.map(({ carrying }) =>
    runsOfOneOrder(carrying).map((run) => all.push(pieceFrom(run)) - 1),
  );
  return { all, openCount, mostQuarters: capacity, stacks };
}

function openItemsByOrder({ openItems }: State): Item[][] {
  const groups = new Map<Order, Item[]>();
  for (const item of openItems) {
    const group = groups.get(item.order);
    if (group) group.push(item);
    else groups.set(item.order, [item]);
  }
  return [...groups]
    .sort(([a], [b]) => a.createdAt - b.createdAt || (a.id < b.id ? -1 : 1))
    .map(([, items]) => items.sort((a, b) => b.quarters - a.quarters || a.number - b.number));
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
