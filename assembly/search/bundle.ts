// A bundle is some pieces of one lane that are inserted together. Its pickups form one loose stop and its deliveries
// another, so that estimates can time them like any stop. This holds it, and the best place found for it.
// A bundle of jobs is placed as if its other stop were at the route's first or last gap, but that stop is not made.

import {
  BOTH_ENDS,
  DELIVERY_ONLY,
  deliveryOf,
  epochSeconds,
  factoryDocking,
  lastNodeOf,
  nodeDue,
  nodeFactory,
  nodeQuarters,
  nodeRelease,
  PICKUP_ONLY,
  pickupOf,
  pieceCount,
  pieceEnds,
  vehicleCount,
} from "../data/problem";
import { leastCostOfMean, leastLateRate, priorityOf } from "../features/deadlines";
import { isEquippedFor, needsOf } from "../features/equipment";
import { hasOwnStop } from "../features/own-stops";
import { hasStopsToSpare } from "../features/tours";
import { overtimeWeight } from "../features/vehicle-costs";
import { isInScope } from "../plan/scope";
import { STOP, writeEmpty } from "../route/activities";
import { finishDraft, finishDraftKeepingNights, floorOfOutline } from "../route/draft";
import { keepNightsOf, mayKeepNights, serveOn, serveWith } from "../route/kept-nights";
import { appendLooseStop, appendSpan, beginDraft, extendStopTo } from "../route/outline";
import {
  committedRoute,
  draftRoute,
  dropDraftOf,
  haveSameNodes,
  looseDelivery,
  loosePickup,
  routeEndSlot,
  routeFirstSlot,
  routeFloor,
  routeHeldUntil,
  routeLength,
  slotCapacity,
  writeSlot,
} from "../route/store";
import { DIRECTLY } from "../route/ways";
import { greater, Ints, newInts, truncate } from "../target/arrays";
import { FORBIDDEN, NEVER, NONE } from "../target/limits";
import { mayUseAnother, ranksVehicles, usedChangeOfDrafts } from "./rank";

export let bundlePieces: Ints = newInts(0);
export let bundleSize: i32 = 0;
export let bundleQuarters: i32 = 0;
export let bundlePickup: i32 = 0;
export let bundleDelivery: i32 = 0;
/** As `pieceEnds`, which is the same for all its pieces. */
export let bundleEnds: i32 = 0;

let priorities: f64 = 0;
let meanDue: i32 = 0;
let bundleNumber: i32 = 0;
/** By vehicle: the last bundle that it was considered for. */
let consideredFor: Ints = newInts(0);

/** Two gaps of a vehicle's draft. */
export class Place {
  cost: f64 = 0;
  vehicle: i32 = NONE;
  pickupGap: i32 = 0;
  deliveryGap: i32 = 0;
  /** The activities that the bundle's stops join or follow. NONE if the route's nights must be chosen anew. */
  pickupActivity: i32 = NONE;
  deliveryActivity: i32 = NONE;
  /** Of a working day that the route has not used so far, or 0. */
  morning: i32 = 0;

  set(cost: f64, other: Place): void {
    this.cost = cost;
    this.vehicle = other.vehicle;
    this.pickupGap = other.pickupGap;
    this.deliveryGap = other.deliveryGap;
    this.pickupActivity = other.pickupActivity;
    this.deliveryActivity = other.deliveryActivity;
    this.morning = other.morning;
  }
}

/** One bundle in so many may move the nights of a long route. */
const BUNDLES_PER_DOUBT: i32 = 64;

/** The least that a second costs by which a due time or a shift is overrun. */
export let leastOverrunRate: f64 = 0;
/** Of the best place so far. */
export let bestEstimate: f64 = 0;
let best: Place = new Place();
/** The most hopeful of the places whose cost depends on where the vehicle will rest. Only a draft can tell that. */
let doubtful: Place = new Place();
let queuingOfDoubtful: f64 = 0;
let doubtsEveryRoute: bool = false;

export function allocateBundle(): void {
  bundlePieces = newInts(pieceCount);
  consideredFor = newInts(vehicleCount);
  bundleNumber = 0;
  best = new Place();
  doubtful = new Place();
}

export function beginBundle(piece: i32): void {
  bundleNumber = (bundleNumber + 1) | 0;
  bundleSize = 0;
  bundleQuarters = 0;
  bundlePickup = nodeFactory[pickupOf(piece)];
  bundleDelivery = nodeFactory[deliveryOf(piece)];
  bundleEnds = pieceEnds[piece];
  addToBundle(piece);
}

export function addToBundle(piece: i32): void {
  bundlePieces[bundleSize++] = piece;
  bundleQuarters += nodeQuarters[pickupOf(piece)];
}

/** Must follow the last piece. Any piece of a split order may turn out to be its last, so each keeps its due time. Only places that cost less than `limit` count. */
export function closeBundle(limit: f64): void {
  const pickups = loosePickup();
  const deliveries = looseDelivery();
  writeEmpty(pickups, STOP, bundlePickup, factoryDocking[bundlePickup], 0, slotCapacity);
  writeEmpty(deliveries, STOP, bundleDelivery, factoryDocking[bundleDelivery], 0, slotCapacity + bundleSize);
  let dues: f64 = 0;
  priorities = 0;
  for (let index = 0; index < bundleSize; index++) {
    const piece = bundlePieces[index];
    const due = nodeDue[deliveryOf(piece)];
    writeSlot(slotCapacity + index, pickupOf(piece), nodeDue[pickupOf(piece)]);
    writeSlot(slotCapacity + 2 * bundleSize - 1 - index, deliveryOf(piece), due);
    priorities += priorityOf(piece);
    dues += priorityOf(piece) * nodeDue[lastNodeOf(piece)];
  }
  extendStopTo(pickups, slotCapacity + bundleSize);
  extendStopTo(deliveries, slotCapacity + 2 * bundleSize);
  meanDue = priorities > 0 ? truncate(dues / priorities) + 1 : NEVER;
  leastOverrunRate = leastLateRate() < overtimeWeight ? leastLateRate() : overtimeWeight;
  bestEstimate = limit;
  best.vehicle = NONE;
  forgetDoubtful();
  doubtsEveryRoute = limit >= FORBIDDEN || bundleNumber % BUNDLES_PER_DOUBT === 0;
}

function forgetDoubtful(): void {
  doubtful.cost = bestEstimate;
  doubtful.vehicle = NONE;
}

/** The one that a route makes first, which for jobs is the only one. */
export function firstStopOfBundle(): i32 {
  return bundleEnds === DELIVERY_ONLY ? looseDelivery() : loosePickup();
}

/** Of the bundle, if it gets to its last stop no sooner than that. */
export function leastLateness(arrival: i32): f64 {
  return leastCostOfMean(priorities, arrival - meanDue);
}

export function suitsBundle(piece: i32): bool {
  const first = bundlePieces[0];
  if (hasOwnStop(piece) || hasOwnStop(first)) return false;
  if (nodeFactory[pickupOf(piece)] !== bundlePickup || nodeFactory[deliveryOf(piece)] !== bundleDelivery) return false;
  return (
    pieceEnds[piece] === bundleEnds &&
    needsOf(piece) === needsOf(first) &&
    areReleasedTogether(pickupOf(piece), pickupOf(first)) &&
    areReleasedTogether(deliveryOf(piece), deliveryOf(first))
  );
}

/** Whether waiting for both takes about as long as a stop for each. */
function areReleasedTogether(node: i32, other: i32): bool {
  const apart = nodeRelease[node] - nodeRelease[other];
  return greater(apart, -apart) <= factoryDocking[nodeFactory[node]] + epochSeconds;
}

/** False if the vehicle has been considered for this bundle already, or cannot take it. */
export function isWorthConsidering(vehicle: i32): bool {
  // Vehicles are drawn at random, and in a small fleet often twice.
  if (consideredFor[vehicle] === bundleNumber) return false;
  if (ranksVehicles && routeLength(draftRoute[vehicle]) === 0 && !mayUseAnother(usedChangeOfDrafts())) return false;
  consideredFor[vehicle] = bundleNumber;
  const newStops = !hasOwnStop(bundlePieces[0]) ? 0 : bundleEnds === BOTH_ENDS ? 2 : 1;
  return (
    isInScope(vehicle) &&
    isEquippedFor(vehicle, bundlePieces[0]) &&
    hasStopsToSpare(vehicle, draftRoute[vehicle], newStops)
  );
}

/** The rules must allow the place: see `allowsInsertion`. */
export function offerPlace(cost: f64, place: Place): void {
  if (cost >= bestEstimate) return;
  best.set(cost, place);
  bestEstimate = cost;
}

/** Whatever it costs. */
export function takePlace(vehicle: i32, pickupGap: i32, deliveryGap: i32): void {
  best.vehicle = vehicle;
  best.pickupGap = pickupGap;
  best.deliveryGap = deliveryGap;
  best.pickupActivity = NONE;
  bestEstimate = 0;
}

export function mayDoubt(vehicle: i32): bool {
  return doubtsEveryRoute || !mayKeepNights(vehicle, draftRoute[vehicle]);
}

/** `queuing` is the part of its `hope` that the route's floor will not show. */
export function offerDoubtfulPlace(hope: f64, queuing: f64, place: Place): void {
  if (hope >= doubtful.cost) return;
  doubtful.set(hope, place);
  doubtful.pickupActivity = NONE;
  queuingOfDoubtful = queuing;
}

/** At what it adds to its route's floor, and `queuing`. */
export function offerPricedPlace(queuing: f64, place: Place): void {
  const route = draftRoute[place.vehicle];
  outlineWithBundle(place);
  offerPlace(floorOfOutline(routeHeldUntil[route]) - routeFloor[route] + queuing, place);
}

/** Whether some vehicle considered has room. It prices the doubtful place, if that could be the best. */
export function hasPlace(): bool {
  if (doubtful.vehicle !== NONE && doubtful.cost < bestEstimate) {
    offerPricedPlace(queuingOfDoubtful, doubtful);
    forgetDoubtful();
  }
  return best.vehicle !== NONE;
}

/** Needs `hasPlace`. Returns false if a rule refuses the place. */
export function draftBestPlace(): bool {
  if (restoresRoute()) {
    dropDraftOf(best.vehicle);
    return true;
  }
  const vehicle = best.vehicle;
  const route = draftRoute[vehicle];
  outlineWithBundle(best);
  if (best.pickupActivity === NONE || !mayKeepNights(vehicle, route)) return finishDraft(routeHeldUntil[route], NONE);
  keepNightsOf(vehicle, route);
  if (bundleEnds !== DELIVERY_ONLY) giveDay(loosePickup(), best.pickupActivity);
  if (bundleEnds !== PICKUP_ONLY) giveDay(looseDelivery(), best.deliveryActivity);
  return finishDraftKeepingNights(routeHeldUntil[route]);
}

function giveDay(stop: i32, activity: i32): void {
  if (best.morning > 0) serveOn(stop, best.morning, DIRECTLY);
  else serveWith(stop, best.vehicle, draftRoute[best.vehicle], activity);
}

/** Most bundles go back to where they were. If that gives the committed route again, it need not be written or appraised. */
function restoresRoute(): bool {
  const route = committedRoute[best.vehicle];
  const draft = draftRoute[best.vehicle];
  const pickups = bundleEnds === DELIVERY_ONLY ? 0 : bundleSize;
  const deliveries = bundleEnds === PICKUP_ONLY ? 0 : bundleSize;
  if (routeLength(draft) + pickups + deliveries !== routeLength(route)) return false;
  const shift = routeFirstSlot[route] - routeFirstSlot[draft];
  return (
    haveSameNodes(best.pickupGap + shift, slotCapacity, pickups) &&
    haveSameNodes(best.deliveryGap + shift + pickups, slotCapacity + bundleSize, deliveries) &&
    haveSameNodes(routeFirstSlot[route], routeFirstSlot[draft], best.pickupGap - routeFirstSlot[draft]) &&
    haveSameNodes(best.pickupGap + shift + pickups, best.pickupGap, best.deliveryGap - best.pickupGap) &&
    haveSameNodes(
      best.deliveryGap + shift + pickups + deliveries,
      best.deliveryGap,
      routeEndSlot[draft] - best.deliveryGap,
    )
  );
}

function outlineWithBundle(place: Place): void {
  const route = draftRoute[place.vehicle];
  beginDraft(place.vehicle);
  appendSpan(route, routeFirstSlot[route], place.pickupGap);
  if (bundleEnds !== DELIVERY_ONLY) appendLooseStop(loosePickup());
  appendSpan(route, place.pickupGap, place.deliveryGap);
  if (bundleEnds !== PICKUP_ONLY) appendLooseStop(looseDelivery());
  appendSpan(route, place.deliveryGap, routeEndSlot[route]);
}
