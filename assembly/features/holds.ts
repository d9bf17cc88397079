// When a vehicle may be held back. A hold that is not allowed is dropped, and the route starts at once.
import { deliveryOf, isDelivery, isLocked, nodeDue, pieceOf, vehicleReadyAt, vehicleWaited } from "../data/problem";
import { slotNode } from "../route/store";
import { NONE } from "../target/limits";
import { shiftEndAt } from "./shifts";

let holdsAreAllowed: bool = false;

export function allowHolds(areAllowed: bool): void {
  holdsAreAllowed = areAllowed;
}

/** For a route with the nodes in those slots. */
export function mayHold(vehicle: i32, until: i32, firstSlot: i32, endSlot: i32): bool {
  const readyAt = vehicleReadyAt[vehicle];
  if (until <= readyAt || !holdsAreAllowed || endSlot === firstSlot || isLocked(vehicle)) return false;
  // A hold to the end of the shift would last until the next, and one at a gate would pass waiting off as parking.
  if (until >= shiftEndAt(vehicle, readyAt) || vehicleWaited[vehicle] !== NONE) return false;
  // A route with an overdue open piece must be published, and a published route starts at once.
  for (let slot = firstSlot; slot < endSlot; slot++) {
    if (!isDelivery(slotNode[slot]) && nodeDue[deliveryOf(pieceOf(slotNode[slot]))] < 0) return false;
  }
  return true;
}
