// What a vehicle's time is worth to orders yet to come: a flat price for each second of work, and one that follows the curve.
import { arrivalOf, kindOf, leavingOf, PARK } from "../route/activities";
import { routeEnd, routeStart, routeStopCount } from "../route/store";
import { pricedSecondsUntil, priceShare } from "./price-curve";

export let workWeight: f64 = 0;
let scarceWeight: f64 = 0;

export function setWorkingTime(flatWeight: f64, weightOnCurve: f64): void {
  workWeight = flatWeight;
  scarceWeight = weightOnCurve;
}

/** On the curve, of a second at that time. */
export function scarceRate(time: i32): f64 {
  return scarceWeight > 0 ? scarceWeight * priceShare(time) : 0;
}

/** On the curve, of all the route but its parking. The cursor counts the flat price. */
export function scarceTimeCost(route: i32): f64 {
  if (scarceWeight === 0) return 0;
  const start = routeStart[route];
  const end = routeEnd[route];
  let seconds = pricedSecondsUntil(leavingOf(end)) - pricedSecondsUntil(leavingOf(start));
  if (end - start - 1 === routeStopCount[route]) return scarceWeight * seconds;
  for (let activity = start + 1; activity < end; activity++) {
    if (kindOf(activity) === PARK)
      seconds -= pricedSecondsUntil(leavingOf(activity)) - pricedSecondsUntil(arrivalOf(activity));
  }
  return scarceWeight * seconds;
}
