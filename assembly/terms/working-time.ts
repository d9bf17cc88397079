// Each second from when a vehicle sets out until it is free again.
import { routeEndsAt, routeStartsAt } from "../store/routes";
import { isTimed } from "../store/timed-problem";

export let workWeight: f64 = 0;

export function setWorkingTime(weight: f64): void {
  workWeight = weight;
}

/** A timed route may park, so there `workCost` counts its time. */
export function workingTimeCost(vehicle: i32, route: i32): f64 {
  return isTimed ? 0 : workWeight * (routeEndsAt[route] - routeStartsAt(vehicle, route));
}
