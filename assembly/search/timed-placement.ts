// Estimates where a bundle is cheapest to insert in a timed route. A wait may take up a shift in time, and a closing
// time or the end of a shift may multiply it, so the stops after the bundle are followed until they are as before.
import { countWork } from "../budget";
import { nextShiftStart } from "../rules/shifts";
import { isLocked, vehicleFactory } from "../store/problem";
import {
  draftRoute,
  PADDING,
  routeEndStop,
  routeLength,
  routeStartsAt,
  stopEndSlot,
  stopFactory,
} from "../store/routes";
import { stopLoadSlot } from "../store/timed-stops";
import { dayWeight, paidUntil } from "../terms/vehicle-costs";
import { expectedArrival, expectedLeave, firstAppraisedStop, roomBefore, stopStartSlot } from "./appraisal";
import { bestEstimate, bundleDelivery, bundlePickup, bundleQuarters, consider, isWorthConsidering } from "./bundle";
import { appraiseTimed, closingCost, expectedClosingCost } from "./timed-appraisal";
import {
  fitsBeforeRelease,
  leastDeliveryCost,
  leastLateCost,
  mayShareStop,
  ownStopCost,
  sharedStopCost,
  shiftedStopCost,
  visitJoinsAt,
  visitLeavesAt,
} from "./timed-visits";

/** As `considerVehicle`. Needs `measureBundle`. */
export function considerTimedVehicle(vehicle: i32): void {
  const route = draftRoute[vehicle];
  countWork(PADDING);
  if (!isWorthConsidering(vehicle)) return;
  countWork(routeLength(route));
  appraiseTimed(vehicle);
  let from = vehicleFactory[vehicle];
  let leave = routeStartsAt(vehicle, route);
  let mayInsert = !isLocked(vehicle);
  for (let stop = firstAppraisedStop(route); leastLateCost(leave) < bestEstimate; stop++) {
    const isEnd = stop === routeEndStop[route];
    const shares = stopFactory[stop] === bundlePickup && mayShareStop(stop, false);
    const gap = stopStartSlot[stop];
    if (mayInsert && !shares && roomBefore[gap] >= bundleQuarters && (isEnd || !fitsBeforeRelease(stop))) {
      considerTimedDeliveries(vehicle, gap, stop, ownStopCost(vehicle, false, from, leave));
    }
    if (isEnd) return;
    if (shares && roomBefore[stopEndSlot[stop]] >= bundleQuarters) {
      considerTimedDeliveries(vehicle, stopLoadSlot[stop], stop + 1, sharedStopCost(vehicle, stop, false, from, leave));
    }
    mayInsert = !shares;
    from = stopFactory[stop];
    leave = expectedLeave[stop];
  }
}

/** The pickup has just been timed. It may take any gap from `firstGap` up to the stop `after`. */
function considerTimedDeliveries(vehicle: i32, firstGap: i32, after: i32, pickupCost: f64): void {
  let leastDelivery = leastDeliveryCost(bundlePickup);
  const endStop = routeEndStop[draftRoute[vehicle]];
  let cost = pickupCost;
  let from = bundlePickup;
  let leave = visitLeavesAt;
  // The bundle lies below what is loaded after this gap, and is on top wherever the room is back to what it was there.
  let pickupGap = stopStartSlot[after];
  let mayInsert = true;
  for (let stop = after; cost + leastDelivery < bestEstimate; stop++) {
    countWork(1);
    let gap = stopStartSlot[stop];
    const isThere = stopFactory[stop] === bundleDelivery && mayShareStop(stop, true);
    if (mayInsert && !isThere && roomBefore[gap] === roomBefore[pickupGap]) {
      const delivered = cost + ownStopCost(vehicle, true, from, leave);
      consider(withRestOfRoute(vehicle, stop, bundleDelivery, delivered), vehicle, pickupGap, gap);
    }
    if (stop === endStop) return;
    mayInsert = true;
    for (; gap <= stopLoadSlot[stop]; gap++) {
      if (roomBefore[gap] > roomBefore[pickupGap] && --pickupGap < firstGap) return;
      if (!isThere || !mayInsert || roomBefore[gap] !== roomBefore[pickupGap]) continue;
      const delivered = cost + sharedStopCost(vehicle, stop, true, from, leave);
      consider(withRestOfRoute(vehicle, stop + 1, bundleDelivery, delivered), vehicle, pickupGap, gap);
      mayInsert = false;
    }
    if (roomBefore[stopEndSlot[stop]] < bundleQuarters) return;
    cost += shiftedStopCost(vehicle, stop, from, leave, 0);
    from = stopFactory[stop];
    leave = visitLeavesAt;
    leastDelivery = leastDeliveryCost(from);
  }
}

/** Adds to `paid` what follows the delivery just timed. It gives up once that is no better than the best place. */
function withRestOfRoute(vehicle: i32, next: i32, origin: i32, paid: f64): f64 {
  const route = draftRoute[vehicle];
  const endStop = routeEndStop[route];
  let cost = paid + (visitJoinsAt < firstUnpaid(vehicle, route) ? 0 : dayWeight[vehicle]);
  let from = origin;
  for (let stop = next; stop < endStop; stop++) {
    countWork(1);
    cost += shiftedStopCost(vehicle, stop, from, visitLeavesAt, 0);
    if (visitLeavesAt === expectedLeave[stop] || cost >= bestEstimate) return cost;
    from = stopFactory[stop];
  }
  return cost + closingCost(vehicle, from, visitLeavesAt) - expectedClosingCost[endStop];
}

/** A service from this time on adds a working day to the route. */
function firstUnpaid(vehicle: i32, route: i32): i32 {
  const last = routeEndStop[route] - 1;
  return last < firstAppraisedStop(route) ? paidUntil[vehicle] : nextShiftStart(vehicle, expectedArrival[last]);
}
