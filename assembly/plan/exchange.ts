import { deliveryOf, pickupOf } from "../data/problem";
import { finishDraft } from "../route/draft";
import { appendSpan, beginDraft } from "../route/outline";
import { committedRoute, routeEndSlot, routeFirstSlot, routeHeldUntil } from "../route/store";
import { NONE } from "../target/limits";
import { nodeSlot, pieceVehicle } from "./commit";

/** Drafts the vehicle's route with the slots from `from` to `to` replaced by some of the `other` vehicle's. */
export function draftReplacing(vehicle: i32, from: i32, to: i32, other: i32, otherFrom: i32, otherTo: i32): bool {
  const route = committedRoute[vehicle];
  beginDraft(vehicle);
  appendSpan(route, routeFirstSlot[route], from);
  appendSpan(committedRoute[other], otherFrom, otherTo);
  appendSpan(route, to, routeEndSlot[route]);
  return finishDraft(routeHeldUntil[route], NONE);
}

export function draftWithout(vehicle: i32, from: i32, to: i32): bool {
  return draftReplacing(vehicle, from, to, vehicle, 0, 0);
}

/** Drafts the vehicle's route with two spans of it swapped. The first ends no later than the second starts. */
export function draftSwapped(vehicle: i32, from: i32, to: i32, otherFrom: i32, otherTo: i32): bool {
  const route = committedRoute[vehicle];
  beginDraft(vehicle);
  appendSpan(route, routeFirstSlot[route], from);
  appendSpan(route, otherFrom, otherTo);
  appendSpan(route, to, otherFrom);
  appendSpan(route, from, to);
  appendSpan(route, otherTo, routeEndSlot[route]);
  return finishDraft(routeHeldUntil[route], NONE);
}

/** Exchanges two blocks. Fails if they overlap or a rule refuses. In one route, `piece` must be picked up first. */
export function draftBlockExchange(piece: i32, other: i32): bool {
  const vehicle = pieceVehicle[piece];
  const otherVehicle = pieceVehicle[other];
  const from = nodeSlot[pickupOf(piece)];
  const to = nodeSlot[deliveryOf(piece)] + 1;
  const otherFrom = nodeSlot[pickupOf(other)];
  const otherTo = nodeSlot[deliveryOf(other)] + 1;
  if (otherVehicle === vehicle) return otherFrom >= to && draftSwapped(vehicle, from, to, otherFrom, otherTo);
  return (
    draftReplacing(vehicle, from, to, otherVehicle, otherFrom, otherTo) &&
    draftReplacing(otherVehicle, otherFrom, otherTo, vehicle, from, to)
  );
}
