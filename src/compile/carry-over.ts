// The last plan as the start of the next: from memory to routes, and from routes to memory.
import { deliveryOf, isPickup, NONE, pickupOf, pieceOf, plainRoute, type Route } from "../engine/problem.js";
import { hasPrice } from "../model/haulier.js";
import type { Vehicle } from "../model/instance.js";
import { capacityQuarters } from "../model/items.js";
import { LIMITS } from "../model/limits.js";
import type { Memory, RememberedNode, RememberedRoute } from "../model/memory.js";
import type { State } from "../model/state.js";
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
  const remembered = new Map<string, RememberedRoute>();
  for (const route of memory.routes) remembered.set(route.vehicleId, route);
  const isPlanned = new Uint8Array(pieces.all.length);
  const lastSeenIn = new Int32Array(2 * pieces.all.length);
  const routes = state.vehicles.map(({ vehicle }, index): Route => {
    const stack = pieces.stacks[index];
    const { nodes: old = [], heldUntil = 0 } = remembered.get(vehicle.id) ?? {};
    const nodes: number[] = [];
    // A pattern would make an iterator for each pair, as this code mostly runs cold.
    for (const node of old) {
      const piece = pieceByKey.get(node[0]);
      const wasPickup = node[1];
      if (piece === undefined || isPlanned[piece] || (wasPickup && piece >= pieces.openCount)) continue;
      nodes.push(wasPickup ? pickupOf(piece) : deliveryOf(piece));
    }
    if (hasTwice(nodes, index + 1, lastSeenIn) || !isFeasible(nodes, stack, pieces, vehicle))
      return plainRoute(stack.toReversed().map(deliveryOf));
    for (const node of nodes) isPlanned[pieceOf(node)] = 1;
    return { nodes, heldUntil: Math.min(Math.max(0, heldUntil - state.now), LIMITS.horizonSeconds), standby: NONE };
  });
  const unplanned: number[] = [];
  for (let piece = 0; piece < pieces.openCount; piece++) if (!isPlanned[piece]) unplanned.push(piece);
  return { routes, unplanned };
}

/** `lastSeenIn` holds, by node, the last `route` that had it. */
function hasTwice(nodes: readonly number[], route: number, lastSeenIn: Int32Array): boolean {
  for (const node of nodes) {
    if (lastSeenIn[node] === route) return true;
    lastSeenIn[node] = route;
  }
  return false;
}

export function isFeasible(
  nodes: readonly number[],
  aboard: readonly number[],
  { all }: Pieces,
  vehicle: Vehicle,
): boolean {
  const capacity = capacityQuarters(vehicle);
  const stack = [...aboard];
  let quarters = stack.reduce((sum, piece) => sum + all[piece].quarters, 0);
  for (const node of nodes) {
    const piece = pieceOf(node);
    if (isPickup(node)) stack.push(piece);
    else if (stack.at(-1) === piece) stack.pop();
    else if (vehicle.loading === "any" && stack.includes(piece)) stack.splice(stack.indexOf(piece), 1);
    else return false;
    quarters += isPickup(node) ? all[piece].quarters : -all[piece].quarters;
    if (quarters > capacity) return false;
  }
  return stack.length === 0;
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
      .filter(({ isWholeOrder, order }) => !isWholeOrder || hasPrice(order))
      .map(({ items }) => items.map(({ id }) => id)),
  };
}
