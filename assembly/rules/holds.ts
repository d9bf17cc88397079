// When a vehicle may be held back. A hold that is not allowed is dropped, and the route starts at once.
import { isDelivery, isLocked, pieceDue, pieceOf } from "../store/problem";
import { slotNode } from "../store/routes";

let holdsAreAllowed: bool = false;

export function allowHolds(areAllowed: bool): void {
  holdsAreAllowed = areAllowed;
}

/** A route with an overdue open piece must be published, and a published route starts at once. */
export function mayBeHeld(vehicle: i32, firstSlot: i32, endSlot: i32): bool {
  for (let slot = firstSlot; slot < endSlot; slot++) {
    if (!isDelivery(slotNode[slot]) && pieceDue[pieceOf(slotNode[slot])] < 0) return false;
  }
  return holdsAreAllowed && endSlot > firstSlot && !isLocked(vehicle);
}
