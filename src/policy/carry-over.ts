// The last plan as the start of the next: from memory to routes, and from routes to memory.
import { deliveryOf, isPickup, NONE, pickupOf, pieceOf, plainRoute, type Route } from "../engine/problem.js";
import { capacityQuarters, itemCount } from "../model/items.js";
import { LIMITS } from "../model/limits.js";
import type { State } from "../model/state.js";
import type { Memory, RememberedNode } from "./memory.js";
import type { Pieces } from "./pieces.js";

export interface CarriedOver {
  readonly routes: readonly Route[];
  /** The open pieces that are in no route. */
  readonly unplanned: readonly number[];
}

/** A remembered route that no longer fits its vehicle's load is replaced by just delivering that load. */
export function carryOver(state: State, pieces: Pieces, memory: Memory): CarriedOver {
  const pieceByKey = new Map<string, number>();
  for (let piece = 0; piece < pieces.all.length; piece++) pieceByKey.set(pieces.all[piece].key, piece);
  const remembered = new Map(memory.routes.map((route) => [route.vehicleId, route]));
  const isPlanned = new Uint8Array(pieces.all.length);
  const routes = state.vehicles.map(({ vehicle }, index): Route => {
    const stack = pieces.stacks[index];
    const { nodes: old = [], heldUntil = 0 } = remembered.get(vehicle.id) ?? {};
    const nodes: number[] = [];
    for (const [key, wasPickup] of old) {
      const piece = pieceByKey.get(key);
      if (piece === undefined || isPlanned[piece] || (wasPickup && piece >= pieces.openCount)) continue;
      nodes.push(wasPickup ? pickupOf(piece) : deliveryOf(piece));
    }
    if (!isFeasible(nodes, stack, pieces, capacityQuarters(vehicle)))
      return plainRoute(stack.toReversed().map(deliveryOf));
    for (const node of nodes) isPlanned[pieceOf(node)] = 1;
    return { nodes, heldUntil: Math.min(Math.max(0, heldUntil - state.now), LIMITS.horizonSeconds), standby: NONE };
  });
  const unplanned = Array.from({ length: pieces.openCount }, (_, piece) => piece).filter((piece) => !isPlanned[piece]);
  return { routes, unplanned };
}

function isFeasible(nodes: readonly number[], aboard: readonly number[], { all }: Pieces, capacity: number): boolean {
  const stack = [...aboard];
  let quarters = stack.reduce((sum, piece) => sum + all[piece].quarters, 0);
  for (const node of nodes) {
    const piece = pieceOf(node);
    if (isPickup(node)) stack.push(piece);
    else if (stack.pop() !== piece) return false;
    quarters += isPickup(node) ? all[piece].quarters : -all[piece].quarters;
    if (quarters > capacity) return false;
  }
  return stack.length === 0 && new Set(nodes).size === nodes.length;
}

export function remember(
  state: State,
  { all, openCount }: Pieces,
  routes: readonly Route[],
): Omit<Memory, "seenOrders"> {
  return {
    routes: routes.map(({ nodes, heldUntil }, index) => ({
      vehicleId: state.vehicles[index].vehicle.id,
      heldUntil: heldUntil > 0 ? state.now + heldUntil : 0,
      nodes: nodes.map((node): RememberedNode => [all[pieceOf(node)].key, isPickup(node)]),
    })),
    splits: all
      .slice(0, openCount)
      .filter(({ items, order }) => items.length < itemCount(order))
      .map(({ items }) => items.map(({ id }) => id)),
  };
}
