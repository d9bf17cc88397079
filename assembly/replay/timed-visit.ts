// What a stop of a timed problem costs, given when it is made.

import { pieceOf } from "../store/problem";
import { slotNode, stopEndSlot, stopFactory, stopService } from "../store/routes";
import { countsUnloaded, piecePriority } from "../store/timed-problem";
import { slotDeadline, stopDeliverBy, stopLoadSlot, stopPickUpBy, stopUnloadSlot } from "../store/timed-stops";
import { arrivalCost, portCost } from "../terms/all";
import { pieceLead } from "./splits";

/** A split order is late by its lead alone, but what shapes a route must not change with the lead: `countsAllPieces`. */
export function deadlineCost(stop: i32, arrival: i32, joinsAt: i32, start: i32, countsAllPieces: bool): f64 {
  const deliveredAt = countsUnloaded ? start : joinsAt;
  let cost: f64 = 0;
  if (arrivalCost(deliveredAt - stopDeliverBy[stop]) > 0) {
    for (let slot = stopUnloadSlot[stop]; slot < stopLoadSlot[stop]; slot++) {
      const piece = pieceOf(slotNode[slot]);
      if (countsAllPieces || pieceLead[piece] === piece) cost += lateCostOf(slot, deliveredAt);
    }
  }
  if (arrivalCost(arrival - stopPickUpBy[stop]) > 0) {
    for (let slot = stopLoadSlot[stop]; slot < stopEndSlot[stop]; slot++) cost += lateCostOf(slot, arrival);
  }
  return cost;
}

function lateCostOf(slot: i32, time: i32): f64 {
  return piecePriority[pieceOf(slotNode[slot])] * arrivalCost(time - slotDeadline[slot]);
}

/** All but the way there and the vehicle's time. */
export function visitCost(stop: i32, arrival: i32, joinsAt: i32, start: i32): f64 {
  return deadlineCost(stop, arrival, joinsAt, start, false) + portCost(stopFactory[stop], stopService[stop], start);
}
