// The best insertion of an unplanned piece: every pair of positions that keeps the LIFO order, in every route.

import { isTimeUp } from "../budget";
import { commitDrafts } from "../plan/commit";
import { appendNode, appendSlots, finishDraft } from "../plan/draft";
import { committedRoute, dropDrafts, routeEndSlot, routeFirstSlot, routeLength, slotNode } from "../plan/routes";
import { deliveryOf, nodeQuarters, pickupOf, vehicleCount, vehicleRoom } from "../problem";
import { NONE } from "../target/limits";
import { beginScan, bestCost, keepsDestination, offerDrafts } from "./best-move";

function draftInsertion(piece: i32, vehicle: i32, pickupAt: i32, deliveryAt: i32): bool {
  const first = routeFirstSlot[committedRoute[vehicle]];
  appendSlots(first, first + pickupAt);
  appendNode(pickupOf(piece));
  appendSlots(first + pickupAt, first + deliveryAt);
  appendNode(deliveryOf(piece));
  appendSlots(first + deliveryAt, routeEndSlot[committedRoute[vehicle]]);
  return finishDraft(vehicle, 0, NONE);
}

function scanRoute(piece: i32, vehicle: i32): void {
  const first = routeFirstSlot[committedRoute[vehicle]];
  const length = routeLength(committedRoute[vehicle]);
  let spare = vehicleRoom[vehicle] - nodeQuarters[pickupOf(piece)];
  for (let pickupAt = 0; pickupAt <= length; pickupAt++) {
    // `above` is the load stacked on the piece: it can be delivered only where that is 0.
    for (let deliveryAt = pickupAt, above = 0; above >= 0 && above <= spare && !isTimeUp(); deliveryAt++) {
      if (above === 0 && draftInsertion(piece, vehicle, pickupAt, deliveryAt)) {
        if (keepsDestination(vehicle)) offerDrafts(vehicle, pickupAt, deliveryAt);
        else dropDrafts();
      }
      if (deliveryAt === length) break;
      above += nodeQuarters[slotNode[first + deliveryAt]];
    }
    if (pickupAt < length) spare -= nodeQuarters[slotNode[first + pickupAt]];
  }
}

export function scanInsertion(piece: i32, limit: f64): f64 {
  beginScan(limit);
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) scanRoute(piece, vehicle);
  return bestCost;
}

export function applyInsertion(piece: i32, vehicle: i32, pickupAt: i32, deliveryAt: i32): void {
  draftInsertion(piece, vehicle, pickupAt, deliveryAt);
  commitDrafts();
}
