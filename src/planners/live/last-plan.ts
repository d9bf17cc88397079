// The last plan, as far as it still fits, and as the promises that the search must pay to break.
import type { CarriedOver } from "../../compile/carry-over.js";
import { type Epoch, hasLeg } from "../../compile/epoch.js";
import type { PiecePromise } from "../../compile/features/promise.js";
import { isPickup, type KernelCall, NONE, type Problem, pieceOf, type Route } from "../../engine/problem.js";
import { missingEquipment } from "../../model/fleet.js";
import type { Task } from "../decision.js";
import type { Past, StandbyMove } from "./dispatcher-memory.js";
import { mendedNodes } from "./mend-route.js";

/** A vehicle gives up only the pieces that it may no longer load, where a policy would drop its whole route. */
export function resumedPlan({ epoch, start }: Task, past: Past): CarriedOver {
  const { state, pieces } = epoch;
  const standbyOf = new Map(past.standbyMoves);
  const remembered = new Map(past.policy.routes.map(({ vehicleId, nodes }) => [vehicleId, nodes]));
  const lost = new Map(start.unplanned.map((piece) => [pieces.all[piece].key, piece]));
  const barred: number[] = [];
  const routes = start.routes.map((route, index): Route => {
    const { vehicle } = state.vehicles[index];
    const wasDropped = !route.nodes.some(isPickup);
    const mended = wasDropped ? mendedNodes(epoch, index, remembered.get(vehicle.id) ?? [], lost) : undefined;
    const nodes = (mended ?? route.nodes).filter((node) => {
      const piece = pieceOf(node);
      if (piece >= pieces.openCount) return true;
      const { key, order } = pieces.all[piece];
      lost.delete(key);
      const isBarred = missingEquipment(vehicle, order) !== undefined;
      if (isBarred && isPickup(node)) barred.push(piece);
      return !isBarred;
    });
    return { ...route, nodes, standby: standbyPlace(epoch, index, standbyOf.get(vehicle.id)) };
  });
  return { routes, unplanned: [...lost.values(), ...barred] };
}

/** NONE unless the vehicle has yet to go there, and can. */
function standbyPlace({ state, facts, factoryOf }: Epoch, vehicle: number, factoryId: string | undefined): number {
  if (factoryId === undefined || state.vehicles[vehicle].destination) return NONE;
  const { portCounts } = facts;
  const { factory: from, home = NONE } = facts.vehicles[vehicle];
  const place = portCounts.findIndex((_, place) => state.network.factories[factoryOf[place]].id === factoryId);
  const canGo =
    place >= 0 && place !== from && hasLeg(facts, from, place) && (home === NONE || hasLeg(facts, place, home));
  return canGo ? place : NONE;
}

export function standbyMovesOf({ state, factoryOf }: Epoch, routes: readonly Route[]): StandbyMove[] {
  return routes.flatMap(({ standby }, index): StandbyMove[] =>
    standby === NONE ? [] : [[state.vehicles[index].vehicle.id, state.network.factories[factoryOf[standby]].id]],
  );
}

/** `carriers` are from `lastCarriers`, and `binding` holds the first items of the firm ones. A piece whose vehicle is gone has no promise. */
export function piecePromises(
  { state, pieces }: Epoch,
  past: Past,
  carriers: ReadonlyMap<string, string>,
  binding: ReadonlyMap<string, number>,
): PiecePromise[] {
  const indexOf = new Map<string | undefined, number>(state.vehicles.map(({ vehicle }, index) => [vehicle.id, index]));
  // Up to its `promisedBy`, a later delivery breaks no promise.
  const promised = new Map(past.orders.map(({ id, promise }) => [id, promise?.promisedBy ?? promise?.deliveryAt]));
  const aboard = new Map(pieces.stacks.flatMap((stack, vehicle) => stack.map((piece) => [piece, vehicle])));
  return pieces.all.flatMap(({ key, order }, piece) => {
    const vehicle = aboard.get(piece) ?? indexOf.get(carriers.get(key));
    const deliveryAt = promised.get(order.id);
    if (vehicle === undefined || deliveryAt === undefined) return [];
    return { piece, vehicle, deliveryAt, isFirm: binding.has(key) };
  });
}

/** The search takes a `promisedBy` for the due time, where it is the earlier. The state keeps the order's own. */
export function withPromisedTimes({ epoch, problem }: Task, past: Past): Problem {
  const promised = new Map(past.orders.map(({ id, promise }) => [id, promise?.promisedBy]));
  const priorities: KernelCall[] = [];
  const pieces = problem.pieces.map((piece, index) => {
    const { id, dueAt, priority = 1 } = epoch.pieces.all[index].order;
    const promisedBy = promised.get(id);
    if (promisedBy === undefined) return piece;
    // An order without a deadline was only being hastened, at a small share of its priority.
    if (priority !== (piece.priority ?? 1)) priorities.push(["setPriority", index, priority]);
    return { ...piece, dueAt: Math.min(promisedBy, dueAt) - epoch.state.now, priority };
  });
  return { ...problem, pieces, setup: problem.setup.concat(priorities) };
}
