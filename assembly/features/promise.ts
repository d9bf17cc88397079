// Going back on what the last plan promised: another vehicle for a piece, or a later delivery.
import { isDelivery, pieceCount, pieceOf } from "../data/problem";
import { endSlotOf, joiningOf } from "../route/activities";
import { routeEnd, routeFirstSlot, routeStart, slotNode } from "../route/store";
import { Floats, greater, Ints, newFloats, newInts } from "../target/arrays";

export let hasPromises: bool = false;
let laterWeight: f64 = 0;
let promisedVehicle: Ints = newInts(0);
let promisedAt: Ints = newInts(0);
/** 0 for a piece with no promise. */
let moveWeight: Floats = newFloats(0);

export function forgetPromises(): void {
  hasPromises = false;
}

export function allocatePromises(weightOfALaterSecond: f64): void {
  hasPromises = true;
  laterWeight = weightOfALaterSecond;
  promisedVehicle = newInts(pieceCount);
  promisedAt = newInts(pieceCount);
  moveWeight = newFloats(pieceCount);
}

export function setPromise(piece: i32, vehicle: i32, deliveryAt: i32, weight: f64): void {
  promisedVehicle[piece] = vehicle;
  promisedAt[piece] = deliveryAt;
  moveWeight[piece] = weight;
}

export function promiseMoveCost(piece: i32, vehicle: i32): f64 {
  return promisedVehicle[piece] === vehicle ? 0 : moveWeight[piece];
}

export function promiseCost(vehicle: i32, route: i32): f64 {
  let cost: f64 = 0;
  let slot = routeFirstSlot[route];
  for (let stop = routeStart[route] + 1; stop < routeEnd[route]; stop++) {
    for (; slot < endSlotOf(stop); slot++) {
      const piece = pieceOf(slotNode[slot]);
      if (!isDelivery(slotNode[slot]) || moveWeight[piece] === 0) continue;
      cost += promiseMoveCost(piece, vehicle) + laterWeight * greater(0, joiningOf(stop) - promisedAt[piece]);
    }
  }
  return cost;
}
