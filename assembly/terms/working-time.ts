// Each second from when a vehicle sets out until it is free again: at a flat price, and one that follows the curve.
import { routeEndsAt, routeStartsAt } from "../store/routes";
import { isTimed } from "../store/timed-problem";
import { pricedSecondsUntil, priceShare } from "./price-curve";

export let workWeight: f64 = 0;
let scarceWeight: f64 = 0;

export function setWorkingTime(flatWeight: f64, weightOnCurve: f64): void {
  workWeight = flatWeight;
  scarceWeight = weightOnCurve;
}

export function workWeightAt(time: i32): f64 {
  return scarceWeight > 0 ? workWeight + scarceWeight * priceShare(time) : workWeight;
}

/** A timed route may park, so there `workCost` counts its time, at the flat price. */
export function workingTimeCost(vehicle: i32, route: i32): f64 {
  if (isTimed) return 0;
  const from = routeStartsAt(vehicle, route);
  const to = routeEndsAt[route];
  const flat = workWeight * (to - from);
  return scarceWeight > 0 ? flat + scarceWeight * (pricedSecondsUntil(to) - pricedSecondsUntil(from)) : flat;
}
