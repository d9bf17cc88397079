import { deliveryOf, pickupOf } from "../store/problem";
import { appendSlots, committedRoute, routeEndSlot, routeFirstSlot, routeHeldUntil } from "../store/routes";
import { NONE } from "../target/limits";
import { nodeSlot, pieceVehicle } from "./commit";
import { finishDraft } from "./draft";

/** Drafts the vehicle's route with the slots from `from` to `to` replaced by others. */
export function draftReplacing(vehicle: i32, from: i32, to: i32, otherFrom: i32, otherTo: i32): bool {
  const route = committedRoute[vehicle];
  appendSlots(routeFirstSlot[route], from);
  appendSlots(otherFrom, otherTo);
  appendSlots(to, routeEndSlot[route]);
  return finishDraft(vehicle, routeHeldUntil[route], NONE);
}

/** Drafts the route of `piece` with its block replaced by that of `other`, which is in another route. */
function draftHalfExchange(piece: i32, other: i32): bool {
  const to = nodeSlot[deliveryOf(piece)] + 1;
  const otherTo = nodeSlot[deliveryOf(other)] + 1;
  return draftReplacing(pieceVehicle[piece], nodeSlot[pickupOf(piece)], to, nodeSlot[pickupOf(other)], otherTo);
}

/** Exchanges two blocks. Fails if they overlap or a rule refuses. In one route, `piece` must be picked up first. */
export function draftBlockExchange(piece: i32, other: i32): bool {
  const vehicle = pieceVehicle[piece];
  if (pieceVehicle[other] !== vehicle) return draftHalfExchange(piece, other) && draftHalfExchange(other, piece);
  const from = nodeSlot[pickupOf(piece)];
  const to = nodeSlot[deliveryOf(piece)] + 1;
  const otherFrom = nodeSlot[pickupOf(other)];
  const otherTo = nodeSlot[deliveryOf(other)] + 1;
  if (otherFrom < to) return false;
  const route = committedRoute[vehicle];
  appendSlots(routeFirstSlot[route], from);
  appendSlots(otherFrom, otherTo);
  appendSlots(to, otherFrom);
  appendSlots(from, to);
  appendSlots(otherTo, routeEndSlot[route]);
  return finishDraft(vehicle, routeHeldUntil[route], NONE);
}
