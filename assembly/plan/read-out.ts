// For the host: the plan with its drafts.
import { vehicleCount, vehicleFactory } from "../data/problem";
import { distanceCost } from "../features/vehicle-costs";
import { placeOf, stopAfter } from "../route/activities";
import { draftRoute, firstStopOf, routeEnd, routeFloor, routeStopCount } from "../route/store";
import { HostTable, Ints, newInts, showToHost } from "../target/arrays";
import { FORBIDDEN } from "../target/limits";
import { newRouteNumbers, spellRoute } from "./plan-copy";

let spelled: Ints = newInts(0);

export function allocateReadOut(): void {
  spelled = newRouteNumbers();
}

export function routeCount(): i32 {
  return vehicleCount;
}

/** The routes of the vehicles from `from` up to `to`, as `plan-copy.ts` spells them. */
export function spellRoutes(from: i32, to: i32): HostTable {
  for (let vehicle = from, at = 0; vehicle < to; vehicle++) at = spellRoute(draftRoute[vehicle], spelled, at);
  return showToHost(spelled);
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
