// A plan costs the floors of its routes plus a surcharge for each stop: all that queuing there adds, to that stop and
// to the rest of the route. A stop where nobody waits has none, so most stops need no pricing at all.

import { isDelivery, pieceOf } from "../store/problem";
import {
  routeEndSlot,
  routeEndsAt,
  routeLeastMargin,
  routeSplitDeliveries,
  slotMargin,
  slotNode,
  stopArrival,
  stopEndSlot,
  stopFactory,
  stopFirstSlot,
  stopService,
} from "../store/routes";
import { isTimed } from "../store/timed-problem";
import { delayCost, portCostChange, queueRate, workRate } from "../terms/all";
import { joinsQueueAt } from "./arrivals";
import { isSplit, noteArrival } from "./splits";
import { noteTimedDeliveries, timedSurcharge } from "./timed-surcharge";

/** The vehicle arrives `delay` late from earlier queues and waits `wait` here. */
export function surchargeOf(route: i32, stop: i32, delay: i32, wait: i32): f64 {
  if (!isTimed) return untimedSurcharge(route, stop, delay, wait);
  return wait === 0 ? 0 : timedSurcharge(route, stop, delay, wait);
}

export function untimedSurcharge(route: i32, stop: i32, delay: i32, wait: i32): f64 {
  const total = delay + wait;
  if (total === 0) return 0;
  let cost: f64 = 0;
  if (wait > 0) {
    cost = (queueRate() + workRate(routeEndsAt[route])) * wait;
    cost += delayCost(slotMargin, stopEndSlot[stop], routeEndSlot[route], routeLeastMargin[route], total, wait);
  }
  return cost + portCostChange(stopFactory[stop], stopService[stop], stopArrival[stop], stopArrival[stop] + total);
}

export function noteSplitDeliveries(route: i32, stop: i32, delay: i32, wait: i32): void {
  if (routeSplitDeliveries[route] === 0) return;
  if (isTimed) noteTimedDeliveries(stop, joinsQueueAt(stop, delay), wait);
  else noteStopArrivals(route, stop, stopArrival[stop] + delay);
}

function noteStopArrivals(route: i32, stop: i32, time: i32): void {
  for (let slot = stopFirstSlot(route, stop); slot < stopEndSlot[stop] && isDelivery(slotNode[slot]); slot++) {
    const piece = pieceOf(slotNode[slot]);
    if (isSplit(piece)) noteArrival(piece, time);
  }
}
