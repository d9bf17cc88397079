// Puts pieces back, those of one lane mostly together, each bundle where the estimate is best among a few vehicles.
import { commitDrafts, openCount } from "../plan/commit";
import { nodeQuarters, pickupOf, vehicleCount } from "../store/problem";
import { draftCount, draftedVehicles, dropDrafts, hasRoomForAnyDraft } from "../store/routes";
import { isTimed } from "../store/timed-problem";
import {
  addToBundle,
  beginBundle,
  bundleDelivery,
  bundlePickup,
  bundleQuarters,
  draftBestPlace,
  hasPlace,
  suitsBundle,
} from "./bundle";
import { nearbyCount, nearbyVehicle, randomNearbyVehicle, randomVisitor } from "./neighbours";
import { considerVehicle } from "./placement";
import { oneIn, randomBelow } from "./random";
import { draftRuin, isOrderRuined, removedCount, removedPieces, takeRemoved } from "./ruin";
import { takeSteps } from "./step";
import { considerTimedVehicle } from "./timed-placement";
import { measureBundle } from "./timed-visits";

/** Vehicles drawn for each bundle. More steps over few vehicles gain more than fewer over many. */
const PICKUP_VISITORS: i32 = 3;
const NEARBY_VEHICLES: i32 = 2;
/** How seldom a step places every piece alone, a bundle leaves a piece out, and a changed vehicle is skipped. */
const STEPS_PER_LOOSE_STEP: i32 = 30;
const PIECES_PER_STRAY: i32 = 12;
const VEHICLES_PER_SKIP: i32 = 8;

let mostBundleQuarters: i32 = 0;

/**
 * Inserts an unplanned piece where the estimate is best among the nearby vehicles, or any if none of them fits it.
 * Returns false, with the plan as it was, if a rule refuses that place.
 */
export function insertByEstimate(piece: i32): bool {
  beginBundle(piece);
  if (isTimed) measureBundle();
  for (let rank = 0; rank < nearbyCount; rank++) considerAny(nearbyVehicle(bundlePickup, rank));
  if (!hasPlace()) for (let vehicle = 0; vehicle < vehicleCount; vehicle++) considerAny(vehicle);
  const isPlaced = draftBestPlace();
  if (isPlaced) commitDrafts();
  else dropDrafts();
  return isPlaced;
}

export function searchRuinAndRecreate(steps: i32, capacityQuarters: i32): void {
  mostBundleQuarters = capacityQuarters;
  if (openCount > 0) takeSteps(steps, draftRuinAndRecreate, true);
}

function draftRuinAndRecreate(): bool {
  draftRuin();
  const keepsLanes = !isOrderRuined && !oneIn(STEPS_PER_LOOSE_STEP);
  while (removedCount > 0) {
    beginBundle(takeRemoved(randomBelow(removedCount)));
    for (let index = removedCount - 1; index >= 0 && keepsLanes; index--) {
      if (fitsBundle(removedPieces[index]) && !oneIn(PIECES_PER_STRAY)) addToBundle(takeRemoved(index));
    }
    if (isTimed) measureBundle();
    considerSomeVehicles();
    if (!hasRoomForAnyDraft() || !draftBestPlace()) return false;
  }
  return true;
}

function fitsBundle(piece: i32): bool {
  return suitsBundle(piece) && bundleQuarters + nodeQuarters[pickupOf(piece)] <= mostBundleQuarters;
}

function considerAny(vehicle: i32): void {
  if (isTimed) considerTimedVehicle(vehicle);
  else considerVehicle(vehicle);
}

function considerSomeVehicles(): void {
  // Skipping a changed vehicle now and then keeps the step from only undoing the ruin.
  for (let index = 0; index < draftCount; index++) {
    if (!oneIn(VEHICLES_PER_SKIP)) considerAny(draftedVehicles[index]);
  }
  for (let draw = 0; draw < PICKUP_VISITORS; draw++) considerAny(randomVisitor(bundlePickup));
  considerAny(randomVisitor(bundleDelivery));
  for (let draw = 0; draw < NEARBY_VEHICLES; draw++) considerAny(randomNearbyVehicle(bundlePickup));
}
