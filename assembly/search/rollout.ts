// Plays the committed plan for one epoch inside the kernel, so that a rollout need not leave it between decisions.
// Destinations get locked as they would under late commitment.
import { ports, portWidth, presentPorts } from "../cost/ports";
import {
  eventArrival,
  eventCount,
  eventPorts,
  eventStop,
  eventWait,
  factoryLastEvent,
  nextOfVehicle,
  previousAtFactory,
  vehicleFirstEvent,
} from "../cost/record";
import { pieceLead } from "../cost/splits";
import { lateWeight, metreWeight } from "../cost/weights";
import { commitDrafts, listOpenPieces, openCount } from "../plan/commit";
import { appendSlots, finishDraft } from "../plan/draft";
import {
  committedRoute,
  routeEndSlot,
  routeFirstSlot,
  routeHeldUntil,
  routeStandby,
  slotNode,
  stopEndSlot,
  stopFactory,
  stopService,
} from "../plan/routes";
import {
  epochSeconds,
  factoryCount,
  isDelivery,
  isLocked,
  leg,
  legMetres,
  nodeQuarters,
  now,
  pieceDue,
  pieceOf,
  setNow,
  setVehicle,
  vehicleCount,
  vehicleFactory,
  vehicleReadyAt,
  vehicleRoom,
  vehicleTieRank,
} from "../problem";
import { greater } from "../target/arrays";
import { NONE } from "../target/limits";

/** Returns the distance and lateness that the epoch made final, weighted. */
export function playEpoch(): f64 {
  setNow(now + epochSeconds);
  for (let factory = 0; factory < factoryCount; factory++) movePorts(factory);
  let cost: f64 = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) cost += moveVehicle(vehicle);
  commitDrafts();
  listOpenPieces();
  return cost;
}

/** Equal for two plans that have led to the same positions, loads and locked destinations. */
export function fleetHash(): i32 {
  let hash = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    hash = mixedWith(hash, 2 * vehicleFactory[vehicle] + (isLocked(vehicle) ? 1 : 0));
    hash = mixedWith(mixedWith(hash, vehicleReadyAt[vehicle]), vehicleRoom[vehicle]);
  }
  return hash;
}

function mixedWith(hash: i32, value: i32): i32 {
  return ((hash << 7) - hash + (hash >>> 25) + value) | 0;
}

function movePorts(factory: i32): void {
  let event = factoryLastEvent[factory];
  while (event !== NONE && eventArrival(event) > now) event = previousAtFactory[event];
  if (event === NONE) return;
  for (let port = 0; port < portWidth[factory]; port++)
    ports[presentPorts[factory] + port] = ports[eventPorts[event] + port];
}

function isLoadedAt(slot: i32, end: i32): bool {
  let quarters = 0;
  for (let later = slot; later < end; later++) quarters -= nodeQuarters[slotNode[later]];
  return quarters > 0;
}

function moveVehicle(vehicle: i32): f64 {
  const route = committedRoute[vehicle];
  const firstEvent = vehicleFirstEvent[vehicle];
  let cost: f64 = 0;
  let factory = vehicleFactory[vehicle];
  let freeAt = vehicleReadyAt[vehicle];
  let room = vehicleRoom[vehicle];
  let slot = routeFirstSlot[route];
  let event = firstEvent;
  for (; event < eventCount && eventArrival(event) <= now; event = nextOfVehicle[event]) {
    const stop = eventStop[event];
    cost += metreWeight * legMetres[leg(factory, stopFactory[stop])];
    factory = stopFactory[stop];
    freeAt = eventArrival(event) + eventWait[event] + stopService[stop];
    for (; slot < stopEndSlot[stop]; slot++) {
      const piece = pieceOf(slotNode[slot]);
      room -= nodeQuarters[slotNode[slot]];
      if (isDelivery(slotNode[slot]) && pieceLead[piece] === piece) {
        cost += lateWeight * greater(0, eventArrival(event) - pieceDue[piece]);
      }
    }
  }
  const hasArrived = event !== firstEvent;
  const hasLeft = hasArrived ? freeAt < now : isLocked(vehicle) || greater(freeAt, routeHeldUntil[route]) < now;
  const wasPublished = (hasArrived || openCount === 0) && isLoadedAt(slot, routeEndSlot[route]);
  if (event < eventCount && (hasLeft || wasPublished)) {
    const destination = stopFactory[eventStop[event]];
    cost += metreWeight * legMetres[leg(factory, destination)];
    setVehicle(vehicle, destination, eventArrival(event), 0, room, vehicleTieRank[vehicle]);
  } else setVehicle(vehicle, factory, greater(freeAt, now), NONE, room, vehicleTieRank[vehicle]);
  appendSlots(slot, routeEndSlot[route]);
  finishDraft(vehicle, routeHeldUntil[route], hasArrived ? NONE : routeStandby[route]);
  return cost;
}
