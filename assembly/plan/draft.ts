// Writes a draft route: append its nodes, then `finishDraft` groups them into stops and prices the route alone.
import { countWork } from "../budget";
import { tieOf } from "../cost/arrivals";
import { isSplit, pieceLead } from "../cost/splits";
import { busyWeight, delayCost, idleWeight, metreWeight, portPrice, priceShare } from "../cost/weights";
import {
  dockingSeconds,
  epochSeconds,
  isDelivery,
  isLocked,
  leg,
  legMetres,
  legSeconds,
  nodeFactory,
  nodeQuarters,
  pieceDue,
  pieceHandling,
  pieceOf,
  vehicleFactory,
  vehicleLockedLeg,
  vehicleReadyAt,
  vehicleRoom,
} from "../problem";
import { greater, Ints, lesser } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import {
  PADDING,
  pushDraft,
  routeEndFactory,
  routeEndSlot,
  routeEndStop,
  routeEndsAt,
  routeFirstSlot,
  routeFirstStop,
  routeFloor,
  routeHeldUntil,
  routeLeastMargin,
  routeSplitDeliveries,
  routeStamp,
  routeStandby,
  routeTop,
  slotMargin,
  slotNode,
  slotTop,
  stopArrival,
  stopEndSlot,
  stopFactory,
  stopService,
  stopTie,
  stopTop,
} from "./routes";

let appended: i32 = 0;
let holdsAreAllowed: bool = false;

export function allowHolds(areAllowed: bool): void {
  holdsAreAllowed = areAllowed;
}

export function appendNode(node: i32): void {
  slotNode[slotTop + appended++] = node;
}

export function appendNodes(nodes: Ints, from: i32, to: i32): void {
  const slots = slotNode;
  const shift = slotTop + appended - from;
  for (let index = from; index < to; index++) slots[index + shift] = nodes[index];
  appended += to - from;
}

export function appendSlots(from: i32, to: i32): void {
  appendNodes(slotNode, from, to);
}

/** A route with an overdue open piece must be published, and a published route starts at once. */
function mayBeHeld(vehicle: i32, first: i32, end: i32): bool {
  for (let slot = first; slot < end; slot++) {
    if (!isDelivery(slotNode[slot]) && pieceDue[pieceOf(slotNode[slot])] < 0) return false;
  }
  return holdsAreAllowed && end > first && !isLocked(vehicle);
}

/** Returns false, and drafts nothing, if the load would pass the vehicle's capacity. */
export function finishDraft(vehicle: i32, heldUntil: i32, standby: i32): bool {
  const route = routeTop;
  const first = slotTop;
  const end = first + appended;
  countWork(appended + PADDING);
  appended = 0;
  const readyAt = vehicleReadyAt[vehicle];
  const isHeld = heldUntil > readyAt && mayBeHeld(vehicle, first, end);
  const startsAt = isHeld ? heldUntil : readyAt;
  const locked = isLocked(vehicle);
  const emptyStop = locked ? vehicleFactory[vehicle] : end === first ? standby : NONE;

  // WebAssembly would read each of these globals from memory again at every node.
  const nodes = slotNode;
  const margins = slotMargin;
  const factories = nodeFactory;
  const handling = pieceHandling;
  const quarters = nodeQuarters;
  let factory = vehicleFactory[vehicle];
  let time = startsAt;
  let room = vehicleRoom[vehicle];
  let floor: f64 = 0;
  let leastMargin = NEVER;
  let splitDeliveries = 0;
  let stop = stopTop;
  let slot = first;
  let next = emptyStop !== NONE || slot === end ? emptyStop : nodeFactory[slotNode[slot]];
  while (next !== NONE) {
    const driving = legSeconds[leg(factory, next)];
    floor += metreWeight * legMetres[leg(factory, next)];
    factory = next;
    time += driving;
    let service = dockingSeconds;
    for (; slot < end; slot++) {
      const node = nodes[slot];
      if (!isDelivery(node) || factories[node] !== factory) break;
      const piece = pieceOf(node);
      const margin = pieceLead[piece] === piece ? pieceDue[piece] - time : NEVER;
      margins[slot] = margin;
      leastMargin = lesser(leastMargin, margin);
      splitDeliveries += isSplit(piece) ? 1 : 0;
      service += handling[piece];
      room -= quarters[node];
    }
    for (; slot < end; slot++) {
      const node = nodes[slot];
      if (isDelivery(node) || factories[node] !== factory) break;
      margins[slot] = NEVER;
      service += handling[pieceOf(node)];
      room -= quarters[node];
    }
    if (room < 0) return false;
    // A stop of no length would let a vehicle's next arrival sort before this one.
    service = greater(service, 1);
    if (portPrice[factory] > 0) floor += portPrice[factory] * service * priceShare(time);
    stopFactory[stop] = factory;
    stopArrival[stop] = time;
    stopService[stop] = service;
    stopTie[stop] = tieOf(vehicle, locked && stop === stopTop ? vehicleLockedLeg[vehicle] : driving);
    stopEndSlot[stop++] = slot;
    time += service;
    next = slot < end ? nodeFactory[slotNode[slot]] : NONE;
  }
  for (let padding = 0; padding < PADDING; padding++) slotMargin[end + padding] = NEVER;

  floor += delayCost(slotMargin, first, end, leastMargin, 0, NEVER);
  floor += busyWeight * (time - startsAt);
  if (stop === stopTop && readyAt < epochSeconds) floor += idleWeight;
  routeFirstSlot[route] = first;
  routeEndSlot[route] = end;
  routeFirstStop[route] = stopTop;
  routeEndStop[route] = stop;
  routeLeastMargin[route] = leastMargin;
  routeSplitDeliveries[route] = splitDeliveries;
  routeHeldUntil[route] = isHeld ? heldUntil : 0;
  routeStandby[route] = locked ? NONE : emptyStop;
  routeEndFactory[route] = factory;
  routeEndsAt[route] = time;
  routeFloor[route] = floor;
  routeStamp[route] = 0;
  pushDraft(vehicle);
  return true;
}
