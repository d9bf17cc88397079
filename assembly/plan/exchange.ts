// Drafts that move spans of the committed routes. Each fails if a rule refuses it, or its floor must pass `mostFloor`.

import { countWork } from "../budget";
import { firstNodeOf, lastNodeOf, vehicleFactory, vehicleReadyAt, vehicleRoom } from "../data/problem";
import { arrivalAt } from "../data/travel";
import { startQuartersIn } from "../features/capacity";
import { leastLateRate } from "../features/deadlines";
import { distanceCost } from "../features/vehicle-costs";
import { deliverByOf, placeOf, quartersOf, releaseOf, serviceOf, sharedDuesOf } from "../route/activities";
import { finishDraft } from "../route/draft";
import { appendSpan, beginDraft, outlinedVehicle, outlineEnd, outlineEndSlot } from "../route/outline";
import {
  committedRoute,
  firstOutlined,
  PADDING,
  routeEndSlot,
  routeFirstSlot,
  routeHeldUntil,
  slotTop,
} from "../route/store";
import { greater } from "../target/arrays";
import { NONE } from "../target/limits";
import { nodeSlot, pieceVehicle } from "./commit";

/** Drafts the vehicle's route with the slots from `from` to `to` replaced by some of the `other` vehicle's. */
export function draftReplacing(
  vehicle: i32,
  from: i32,
  to: i32,
  other: i32,
  otherFrom: i32,
  otherTo: i32,
  mostFloor: f64,
): bool {
  const route = committedRoute[vehicle];
  beginDraft(vehicle);
  appendSpan(route, routeFirstSlot[route], from);
  appendSpan(committedRoute[other], otherFrom, otherTo);
  appendSpan(route, to, routeEndSlot[route]);
  return finishBelow(route, mostFloor);
}

export function draftWithout(vehicle: i32, from: i32, to: i32): bool {
  return draftReplacing(vehicle, from, to, vehicle, 0, 0, Infinity);
}

/** Drafts the vehicle's route with two spans of it swapped. The first ends no later than the second starts. */
export function draftSwapped(vehicle: i32, from: i32, to: i32, otherFrom: i32, otherTo: i32, mostFloor: f64): bool {
  const route = committedRoute[vehicle];
  beginDraft(vehicle);
  appendSpan(route, routeFirstSlot[route], from);
  appendSpan(route, otherFrom, otherTo);
  appendSpan(route, to, otherFrom);
  appendSpan(route, from, to);
  appendSpan(route, otherTo, routeEndSlot[route]);
  return finishBelow(route, mostFloor);
}

/** Exchanges two blocks. Fails if they overlap or a rule refuses. In one route, `piece` must be picked up first. */
export function draftBlockExchange(piece: i32, other: i32, mostFloor: f64): bool {
  const vehicle = pieceVehicle[piece];
  const otherVehicle = pieceVehicle[other];
  const from = nodeSlot[firstNodeOf(piece)];
  const to = nodeSlot[lastNodeOf(piece)] + 1;
  const otherFrom = nodeSlot[firstNodeOf(other)];
  const otherTo = nodeSlot[lastNodeOf(other)] + 1;
  if (otherVehicle === vehicle)
    return otherFrom >= to && draftSwapped(vehicle, from, to, otherFrom, otherTo, mostFloor);
  return (
    draftReplacing(vehicle, from, to, otherVehicle, otherFrom, otherTo, mostFloor) &&
    draftReplacing(otherVehicle, otherFrom, otherTo, vehicle, from, to, mostFloor)
  );
}

/** Most random moves overload a vehicle or make some order very late, which shows without writing the route. */
function finishBelow(route: i32, mostFloor: f64): bool {
  if (mostFloor === Infinity) return finishDraft(routeHeldUntil[route], NONE);
  const vehicle = outlinedVehicle;
  let place = vehicleFactory[vehicle];
  let time = vehicleReadyAt[vehicle];
  let room = vehicleRoom[vehicle] - startQuartersIn(slotTop, outlineEndSlot);
  let floor: f64 = 0;
  for (let stop = firstOutlined(); stop < outlineEnd && room >= 0; stop++) {
    time = arrivalAt(vehicle, place, placeOf(stop), time);
    floor += distanceCost(vehicle, place, placeOf(stop));
    if (sharedDuesOf(stop) === 0) floor += leastLateRate() * greater(0, time - deliverByOf(stop));
    // Even if the stop is divided, its last part starts no sooner than its release.
    time = greater(time + serviceOf(stop), releaseOf(stop));
    place = placeOf(stop);
    room -= quartersOf(stop);
  }
  if (room >= 0 && floor <= mostFloor) return finishDraft(routeHeldUntil[route], NONE);
  countWork(outlineEndSlot - slotTop + PADDING);
  return false;
}
