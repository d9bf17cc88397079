// A plan costs the floors of its routes plus a surcharge for each stop: all that queuing there adds, to that stop and
// to the rest of the route. A stop where nobody waits has none, so most stops need no pricing at all.

import { isDelivery, pieceOf } from "../store/problem";
import {
  routeEndSlot,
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
import { delayCost, portCostChange, queueRate, workRate } from "../terms/all";
import { isSplit, noteArrival } from "./splits";

/** The vehicle arrives `delay` late from earlier queues and waits `wait` here. */
export function surchargeOf(route: i32, stop: i32, delay: i32, wait: i32): f64 {
  const total = delay + wait;
  if (total === 0) return 0;
  let cost: f64 = 0;
  if (wait > 0) {
    cost = (queueRate() + workRate()) * wait;
    cost += delayCost(slotMargin, stopEndSlot[stop], routeEndSlot[route], routeLeastMargin[route], total, wait);
  }
  return cost + portCostChange(stopFactory[stop], stopService[stop], stopArrival[stop], stopArrival[stop] + total);
}

export function noteSplitDeliveries(route: i32, stop: i32, delay: i32): void {
  if (routeSplitDeliveries[route] > 0) noteStopArrivals(route, stop, stopArrival[stop] + delay);
}

function noteStopArrivals(route: i32, stop: i32, time: i32): void {
  for (let slot = stopFirstSlot(route, stop); slot < stopEndSlot[stop] && isDelivery(slotNode[slot]); slot++) {
    const piece = pieceOf(slotNode[slot]);
    if (isSplit(piece)) noteArrival(piece, time);
  }
}
