// A piece is a part of an order that travels together: the whole order, unless it must or may be split.
import { Fleet } from "../model/fleet.js";
import type { Order } from "../model/instance.js";
import { type Item, itemCount, largestCapacityQuarters } from "../model/items.js";
import type { Dimensions, Load } from "../model/loads.js";
import type { Memory } from "../model/memory.js";
import { handlingSeconds, type Rules } from "../model/rules.js";
import type { State } from "../model/state.js";
import { partsOf, type Splitter } from "./splitting.js";

export interface Piece {
  /** The id of its first item, by which it is known from one epoch to the next. */
  readonly key: string;
  readonly order: Order;
  /** In loading order. */
  readonly items: readonly Item[];
  readonly quarters: number;
  /** In the fleet's dimensions. The first is `quarters`. */
  readonly load: Load;
  /** To load it. */
  readonly handlingSeconds: number;
  readonly isWholeOrder: boolean;
}

export interface Pieces {
  /** The open ones first, oldest order first. */
  readonly all: readonly Piece[];
  readonly openCount: number;
  readonly dimensions: Dimensions;
  /** The capacity of the largest vehicle. */
  readonly mostQuarters: number;
  /** By vehicle, the indexes of its pieces in loading order. */
  readonly stacks: readonly (readonly number[])[];
}

/** A whole order's piece by its first item, and the pieces of a load by its list of items. */
interface Kept {
  /** A live fleet may gain or lose a dimension, and then no load is kept. */
  readonly dimensionsKey: string;
  readonly wholeOrders: WeakMap<Item, Piece>;
  readonly loads: WeakMap<readonly Item[], readonly Piece[]>;
}

// From one epoch to the next most orders and loads are the same objects, and then their pieces are kept. They are kept
// for the object that holds the rules, so a policy or an evaluator with a copy of its own sees no other's pieces.
const keptByRules = new WeakMap<Rules, Kept>();

export function pieceFrom(items: readonly Item[], rules: Rules, dimensions: Dimensions): Piece {
  const { id: key, order } = items[0];
  const load = dimensions.loadOf(items);
  return {
    key,
    order,
    items,
    quarters: load[0],
    load,
    handlingSeconds: handlingSeconds(rules, items, "pickupSeconds"),
    isWholeOrder: items.length === itemCount(order),
  };
}

/** The result does not depend on the order of `openItems`, which differs from one simulator to another. */
export function cutPieces(state: State, memory: Memory, split: Splitter): Pieces {
  const { rules, vehicles } = state;
  const fleet = new Fleet(vehicles.map(({ vehicle }) => vehicle));
  const { dimensions } = fleet;
  const splitOf = new Map(memory.splits.flatMap((ids) => ids.map((id) => [id, ids] as const)));
  const { wholeOrders, loads } = keptFor(rules, dimensions);
  const all: Piece[] = [];
  for (const items of openItemsByOrder(state)) {
    const kept = wholeOrders.get(items[0]);
    if (kept?.items.length === items.length && fleet.canTake(kept.order, kept.load)) {
      all.push(kept);
      continue;
    }
    items.sort((a, b) => b.quarters - a.quarters || a.number - b.number);
    for (const part of partsOf(items, fleet, splitOf, split)) {
      const piece = pieceFrom(part, rules, dimensions);
      if (piece.isWholeOrder) wholeOrders.set(part[0], piece);
      all.push(piece);
    }
  }
  const openCount = all.length;
  const stacks = vehicles.map(({ carrying }) =>
    piecesAboard(carrying, rules, dimensions, loads).map((piece) => all.push(piece) - 1),
  );
  return { all, openCount, dimensions, mostQuarters: largestCapacityQuarters(fleet.kinds), stacks };
}

function keptFor(rules: Rules, { key }: Dimensions): Kept {
  let kept = keptByRules.get(rules);
  if (kept?.dimensionsKey !== key) {
    kept = { dimensionsKey: key, wholeOrders: new WeakMap(), loads: new WeakMap() };
    keptByRules.set(rules, kept);
  }
  return kept;
}

function piecesAboard(
  carrying: readonly Item[],
  rules: Rules,
  dimensions: Dimensions,
  keptLoads: Kept["loads"],
): readonly Piece[] {
  let pieces = keptLoads.get(carrying);
  if (!pieces) {
    pieces = runsOfOneOrder(carrying).map((run) => pieceFrom(run, rules, dimensions));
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

function runsOfOneOrder(items: readonly Item[]): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run?.[0].order === item.order) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
