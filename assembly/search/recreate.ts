// Takes pieces out and puts them back, those of one lane mostly together, each bundle where the estimate of all costs is
// best among a few vehicles.

import {
  BOTH_ENDS,
  DELIVERY_ONLY,
  isDelivery,
  isSplit,
  nodeQuarters,
  PICKUP_ONLY,
  pickupOf,
  pieceOf,
  vehicleCount,
  vehicleRoom,
} from "../data/problem";
import { recordedRideCost } from "../docks/ride-times";
import { draftedSurchargeFrom, priceDrafts } from "../docks/trial";
import { allowsInsertion, hasLimits } from "../features/all";
import { hasPrices } from "../features/haulier";
import { isLifo } from "../features/loading";
import { hasTours } from "../features/tours";
import { commitDrafts, forbiddenCost, openCount, pieceVehicle, refreshRecord } from "../plan/commit";
import { finishDraft, finishDraftKeepingNights } from "../route/draft";
import { keepNightsOf, mayKeepNights } from "../route/kept-nights";
import { appendSpan, beginDraft } from "../route/outline";
import {
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  dropDrafts,
  hasRoomForAnyDraft,
  loosePickup,
  routeEndSlot,
  routeFirstSlot,
  routeHeldUntil,
  routeLength,
  slotNode,
} from "../route/store";
import { greater } from "../target/arrays";
import { FORBIDDEN, NONE } from "../target/limits";
import { appraiseDrafts } from "./appraisal";
import {
  addToBundle,
  beginBundle,
  bestEstimate,
  bundleDelivery,
  bundleEnds,
  bundlePickup,
  bundlePieces,
  bundleQuarters,
  bundleSize,
  closeBundle,
  draftBestPlace,
  hasPlace,
  isWorthConsidering,
  suitsBundle,
  takePlace,
} from "./bundle";
import { removeGroups } from "./groups";
import { nearbyCount, nearbyVehicle, randomNearbyVehicle, randomVisitor } from "./neighbours";
import { chooseNightsAnew, hasAnyKeptNights } from "./nights-anew";
import { considerVehicle, estimateHopeful } from "./placement";
import { oneIn, randomBelow } from "./random";
import { rankOfStep, ranksVehicles, usedChangeOfDrafts, WORSE } from "./rank";
import { beginRemoving, isRemoved, removedCount, removedPieces, takeRemoved } from "./removed";
import { allowedLoss, takeSteps } from "./step";
import { removeStrings } from "./strings";
import { considerNearTours, removeFromTours, triesOneTour } from "./tour-steps";
import {
  leaveOut,
  mayBeLeftOut,
  mayLeaveOut,
  triedCount,
  triesWorth,
  unassignedCount,
  unassignedWorth,
} from "./unassigned";
import { beginWeighing, handOverBundle, handOverUntried, hasBundlePrice, mostForBundle } from "./weighing";

/** Drawn for each bundle, besides one that visits its delivery. More steps over few vehicles gain more than fewer over many. */
const PICKUP_VISITORS: i32 = 3;
const NEARBY_VEHICLES: i32 = 2;
/** How seldom a step places every piece alone, a bundle leaves a piece out, and a changed vehicle is skipped. */
const STEPS_PER_LOOSE_STEP: i32 = 30;
const PIECES_PER_STRAY: i32 = 12;
const VEHICLES_PER_SKIP: i32 = 8;
const MOST_PIECES_FOR_CHANCE: i32 = 1000;
/** Estimates are so unsure of queues that a step whose routes queue is hardly ever given up on their word. */
const QUEUE_DOUBT: f64 = 1000;
/** A few roundings of an estimate. */
const UNDONE: f64 = 1e-3;
const MOST_STRINGS: i32 = 3;
const MOST_NODES_IN_A_STRING: i32 = 6;

let mostBundleQuarters: i32 = 0;

export function setBundleRoom(quarters: i32): void {
  mostBundleQuarters = quarters;
}

/**
 * Inserts an unplanned piece where the estimate is best among the nearby vehicles, or any if none of them fits it.
 * Returns false, with the plan as it was, if a rule refuses that place, or it breaks a hard time or a limit.
 */
export function insertByEstimate(piece: i32): bool {
  refreshRecord();
  beginBundle(piece);
  closeBundle(FORBIDDEN);
  for (let rank = 0; rank < nearbyCount; rank++) considerVehicle(nearbyVehicle(bundlePickup, rank));
  estimateHopeful();
  if (!hasPlace()) considerAll();
  const limit = forbiddenCost();
  const isPlaced =
    hasPlace() &&
    draftBestPlace() &&
    chooseNightsAnew() &&
    (!(mayLeaveOut || hasLimits()) || priceDrafts(limit, false) < limit);
  if (isPlaced) commitDrafts();
  else dropDrafts();
  return isPlaced;
}

export function searchGroups(steps: i32): void {
  if (openCount + unassignedCount > 0) takeSteps(steps, draftGroupsAnew, true);
}

export function searchPricedStrings(steps: i32): void {
  if (openCount + unassignedCount > 0) takeSteps(steps, draftStringsAnew, true);
}

function draftGroupsAnew(): bool {
  beginRemoving();
  if (hasTours) removeFromTours();
  else removeGroups();
  return draftRemovedAnew();
}

function draftStringsAnew(): bool {
  beginRemoving();
  removeStrings(MOST_STRINGS, MOST_NODES_IN_A_STRING, false);
  return draftRemovedAnew();
}

function draftRemovedAnew(): bool {
  if (hasPrices) beginWeighing();
  let hasSplit = false;
  for (let index = triedCount; index < removedCount; index++) {
    hasSplit = hasSplit || isSplit(removedPieces[index]);
    const vehicle = pieceVehicle[removedPieces[index]];
    if (draftRoute[vehicle] === committedRoute[vehicle]) draftWithoutRemoved(vehicle);
  }
  // Estimates have blind spots. In a small problem, chance reaches them.
  const isBlind = openCount < MOST_PIECES_FOR_CHANCE && oneIn(2 + openCount * openCount);
  const keepsLanes = !isBlind && !oneIn(triedCount > 0 ? 2 : STEPS_PER_LOOSE_STEP);
  const mayRankHigher = ranksVehicles || triesWorth();
  // A route of several days mostly queues on others than the step's.
  const mostLoss = allowedLoss + (hasAnyKeptNights() ? 1 : QUEUE_DOUBT) * draftedSurchargeFrom(0) + recordedRideCost;
  let spare = isBlind || mayRankHigher || hasSplit ? FORBIDDEN : mostLoss - appraiseDrafts();
  if (hasPrices) spare -= handOverUntried();
  let drawsVehicle = triesOneTour();
  while (removedCount > 0) {
    // Even the choice of a place may write a route.
    if (!hasRoomForAnyDraft()) return false;
    beginBundle(takeRemoved(randomBelow(removedCount)));
    if (keepsLanes) fillBundle();
    closeBundle(Math.min(spare, mostForBundle()));
    if (isBlind) considerRandomPlace();
    else if (!(drawsVehicle && hasPlaceInRandomVehicle())) considerSomeVehicles();
    drawsVehicle = false;
    if (hasBundlePrice() && !hasPlace()) {
      spare -= handOverBundle();
      if (spare < 0) return false;
      continue;
    }
    // A step that only undoes its ruin ends at the cost that it began with.
    if (removedCount === 0 && hasPlace() && Math.abs(spare - bestEstimate - mostLoss) < UNDONE) return false;
    if (!(hasPlace() ? draftBestPlace() : leaveBundleOut())) return false;
    if (spare < FORBIDDEN) spare -= bestEstimate;
  }
  return true;
}

export function draftWithoutRemoved(vehicle: i32): void {
  const route = committedRoute[vehicle];
  const end = routeEndSlot[route];
  let from = routeFirstSlot[route];
  beginDraft(vehicle);
  for (let slot = from; slot < end; slot++) {
    if (!isRemoved(pieceOf(slotNode[slot]))) continue;
    appendSpan(route, from, slot);
    from = slot + 1;
  }
  appendSpan(route, from, end);
  if (mayKeepNights(vehicle, route)) {
    keepNightsOf(vehicle, route);
    finishDraftKeepingNights(routeHeldUntil[route]);
  } else finishDraft(routeHeldUntil[route], NONE);
}

/** Returns whether the step can still pass. */
function leaveBundleOut(): bool {
  for (let index = 0; index < bundleSize; index++) {
    if (!mayBeLeftOut(bundlePieces[index])) return false;
    leaveOut(bundlePieces[index]);
  }
  return rankOfStep(usedChangeOfDrafts()) !== WORSE;
}

function fillBundle(): void {
  const isOfSplitOrder = isSplit(bundlePieces[0]);
  const room = isOfSplitOrder ? drawLoadSize() : mostBundleQuarters;
  for (let index = removedCount - 1; index >= 0; index--) {
    const piece = removedPieces[index];
    if (!suitsBundle(piece) || bundleQuarters + nodeQuarters[pickupOf(piece)] > room) continue;
    if ((isOfSplitOrder && isSplit(piece)) || !oneIn(PIECES_PER_STRAY)) addToBundle(takeRemoved(index));
  }
}

/** This is how the search cuts an order: for the largest vehicle, for one nearby, or smaller, to load side by side. */
function drawLoadSize(): i32 {
  const kind = randomBelow(3);
  if (kind === 0) return mostBundleQuarters;
  return kind === 1 ? vehicleRoom[randomNearbyVehicle(bundlePickup)] : 1 + randomBelow(greater(1, mostBundleQuarters));
}

function considerAll(): void {
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) considerVehicle(vehicle);
  estimateHopeful();
}

function hasPlaceInRandomVehicle(): bool {
  considerVehicle(randomNearbyVehicle(bundlePickup));
  estimateHopeful();
  return hasPlace();
}

function considerSomeVehicles(): void {
  // Skipping a changed vehicle now and then keeps the step from only undoing the ruin.
  for (let index = 0; index < draftCount; index++) {
    if (!oneIn(VEHICLES_PER_SKIP)) considerVehicle(draftedVehicles[index]);
  }
  estimateHopeful();
  if (hasTours) considerNearTours(bundlePickup);
  for (let draw = 0; draw < PICKUP_VISITORS; draw++) considerVehicle(randomVisitor(bundlePickup));
  considerVehicle(randomVisitor(bundleDelivery));
  for (let draw = 0; draw < NEARBY_VEHICLES; draw++) considerVehicle(randomNearbyVehicle(bundlePickup));
  estimateHopeful();
  if (!hasPlace() && unassignedWorth > 0) considerAll();
}

/** Any that keeps the loading order. For jobs, the draft is left to tell that. */
function considerRandomPlace(): void {
  const vehicle = randomNearbyVehicle(bundlePickup);
  if (!isWorthConsidering(vehicle)) return;
  const route = draftRoute[vehicle];
  const gap = routeFirstSlot[route] + randomBelow(routeLength(route) + 1);
  const pickupGap = bundleEnds === DELIVERY_ONLY ? routeFirstSlot[route] : gap;
  let deliveryGap = bundleEnds === PICKUP_ONLY ? routeEndSlot[route] : gap;
  if (bundleEnds === BOTH_ENDS) deliveryGap = randomDeliveryGap(vehicle, gap);
  if (allowsInsertion(vehicle, route, loosePickup(), pickupGap, deliveryGap))
    takePlace(vehicle, pickupGap, deliveryGap);
}

function randomDeliveryGap(vehicle: i32, pickupGap: i32): i32 {
  let deliveryGap = pickupGap;
  for (let slot = pickupGap, depth = 0, choices = 1; slot < routeEndSlot[draftRoute[vehicle]] && depth >= 0; slot++) {
    if (isLifo(vehicle)) depth += isDelivery(slotNode[slot]) ? -1 : 1;
    if (depth === 0 && oneIn(++choices)) deliveryGap = slot + 1;
  }
  return deliveryGap;
}
