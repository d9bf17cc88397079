// For the host, number by number: the plan with its drafts, and in a timed problem its stops.
import { joinsQueueAt } from "../replay/arrivals";
import { leg, legMetres, vehicleCount, vehicleFactory } from "../store/problem";
import {
  draftRoute,
  routeEndStop,
  routeFirstSlot,
  routeFirstStop,
  routeFloor,
  routeHeldUntil,
  routeLength,
  routeStandby,
  slotNode,
  stopEndSlot,
  stopFactory,
  stopService,
} from "../store/routes";
import { stopParksUntil, stopRests, stopUnloadSlot } from "../store/timed-stops";
import { FORBIDDEN } from "../target/limits";
import { metreRate } from "../terms/all";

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

/** The plan's distance at its vehicles' rates, without the ways home. */
export function drivingCost(): f64 {
  let cost: f64 = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    const route = draftRoute[vehicle];
    for (let stop = routeFirstStop[route], from = vehicleFactory[vehicle]; stop < routeEndStop[route]; stop++) {
      cost += metreRate(vehicle) * legMetres[leg(from, stopFactory[stop])];
      from = stopFactory[stop];
    }
  }
  return cost;
}

export function stopCount(): i32 {
  let count = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) count += stopCountOf(vehicle);
  return count;
}

export function keepsHardTimes(vehicle: i32): bool {
  return routeFloor[draftRoute[vehicle]] < FORBIDDEN;
}
