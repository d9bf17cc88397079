// For the host, number by number: the plan with its drafts, and in a timed problem its stops.
import { joinsQueueAt } from "../replay/arrivals";
import { vehicleCount } from "../store/problem";
import {
  draftRoute,
  routeEndStop,
  routeFirstSlot,
  routeFirstStop,
  routeHeldUntil,
  routeLength,
  routeStandby,
  slotNode,
  stopEndSlot,
  stopService,
} from "../store/routes";
import { stopParksUntil, stopRests, stopUnloadSlot } from "../store/timed-stops";

export function routeCount(): i32 {
  return vehicleCount;
}

export function nodeCountOf(vehicle: i32): i32 {
  return routeLength(draftRoute[vehicle]);
}

export function nodeOf(vehicle: i32, position: i32): i32 {
  return slotNode[routeFirstSlot[draftRoute[vehicle]] + position];
}

export function heldUntilOf(vehicle: i32): i32 {
  return routeHeldUntil[draftRoute[vehicle]];
}

export function standbyOf(vehicle: i32): i32 {
  return routeStandby[draftRoute[vehicle]];
}

export function stopCountOf(vehicle: i32): i32 {
  return routeEndStop[draftRoute[vehicle]] - routeFirstStop[draftRoute[vehicle]];
}

function stopAt(vehicle: i32, position: i32): i32 {
  return routeFirstStop[draftRoute[vehicle]] + position;
}

export function nodeCountAt(vehicle: i32, position: i32): i32 {
  return stopEndSlot[stopAt(vehicle, position)] - stopUnloadSlot[stopAt(vehicle, position)];
}

export function parksUntilBefore(vehicle: i32, position: i32): i32 {
  return stopParksUntil[stopAt(vehicle, position)];
}

export function restsBefore(vehicle: i32, position: i32): bool {
  return stopRests[stopAt(vehicle, position)] !== 0;
}

/** If the vehicle never queues. */
export function leavesStopAt(vehicle: i32, position: i32): i32 {
  return joinsQueueAt(stopAt(vehicle, position), 0) + stopService[stopAt(vehicle, position)];
}
