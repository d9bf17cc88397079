// For the host: the plan with its drafts.
import { vehicleCount, vehicleFactory } from "../data/problem";
import { eventWait, nextOfVehicle, vehicleFirstEvent } from "../docks/record";
import { distanceCost } from "../features/vehicle-costs";
import { CALL, kindOf, placeOf, STOP, stopAfter } from "../route/activities";
import { arrive, Cursor, depart } from "../route/cursor";
import {
  committedRoute,
  draftRoute,
  firstStopOf,
  routeEnd,
  routeFloor,
  routeStart,
  routeStopCount,
} from "../route/store";
import { HostTable, Ints, newInts, showToHost } from "../target/arrays";
import { FORBIDDEN } from "../target/limits";
import { newRouteNumbers, spellRoute } from "./plan-copy";

let spelled: Ints = newInts(0);
let cursor: Cursor = new Cursor();

export function allocateReadOut(): void {
  spelled = newRouteNumbers();
  cursor = new Cursor();
}

export function routeCount(): i32 {
  return vehicleCount;
}

/** The routes of the vehicles from `from` up to `to`, as `plan-copy.ts` spells them. */
export function spellRoutes(from: i32, to: i32): HostTable {
  for (let vehicle = from, at = 0; vehicle < to; vehicle++) at = spellRoute(draftRoute[vehicle], spelled, at);
  return showToHost(spelled);
}

/** What the vehicle's draft costs if it never queues, also if a rule refuses it. */
export function draftFloor(vehicle: i32): f64 {
  return routeFloor[draftRoute[vehicle]];
}

/** The plan's distance at its vehicles' rates, without the ways home. */
export function drivingCost(): f64 {
  let cost: f64 = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    const route = draftRoute[vehicle];
    for (
      let stop = firstStopOf(route), from = vehicleFactory[vehicle];
      stop < routeEnd[route];
      stop = stopAfter(stop)
    ) {
      cost += distanceCost(vehicle, from, placeOf(stop));
      from = placeOf(stop);
    }
  }
  return cost;
}

export function stopCount(): i32 {
  let count = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) count += routeStopCount[draftRoute[vehicle]];
  return count;
}

export function keepsHardTimes(vehicle: i32): bool {
  return routeFloor[draftRoute[vehicle]] < FORBIDDEN;
}

/** In the committed plan, with its queues. */
export function overtimeSecondsOf(vehicle: i32): i32 {
  const route = committedRoute[vehicle];
  let event = vehicleFirstEvent[vehicle];
  cursor.start(vehicle);
  for (let activity = routeStart[route] + 1; activity <= routeEnd[route]; activity++) {
    const isStop = kindOf(activity) === STOP || kindOf(activity) === CALL;
    arrive(cursor, activity);
    depart(cursor, activity, cursor.joinsAt + (isStop ? eventWait[event] : 0));
    if (isStop) event = nextOfVehicle[event];
  }
  return cursor.overtimeSeconds;
}
