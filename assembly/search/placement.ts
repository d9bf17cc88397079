// Estimates where a bundle, some pieces of one lane, is cheapest to insert. Each position takes a few steps: the bundle
// joins a stop or makes a new one, and what follows is taken to shift in time and to queue as long as before.
import { countCandidate, countWork } from "../budget";
import { delayCost, metreWeight, portPrice, priceShare, queueWeight, stopPrice } from "../cost/weights";
import { appendNode, appendSlots, finishDraft } from "../plan/draft";
import {
  draftRoute,
  PADDING,
  routeEndSlot,
  routeFirstSlot,
  routeFirstStop,
  routeHeldUntil,
  slotNode,
  stopFactory,
} from "../plan/routes";
import {
  deliveryOf,
  dockingSeconds,
  isDelivery,
  isLocked,
  leg,
  legMetres,
  legSeconds,
  nodeFactory,
  nodeQuarters,
  pickupOf,
  pieceDue,
  pieceHandling,
  vehicleFactory,
} from "../problem";
import { greater, Ints, lesser, newInts } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import {
  appraise,
  delayRate,
  departureOf,
  expectedArrival,
  expectedLeave,
  expectedMargin,
  handlingRate,
  leastMarginFrom,
  metresInto,
  roomBefore,
  slotStop,
  stopStartSlot,
} from "./appraisal";
import { expectedStart, profileCell, queuePriceAt } from "./dock-profile";

/** Keeps the search for a place linear in the length of a route. */
const MOST_STOPS_ABOARD: i32 = 8;

let bundlePieces: Ints = newInts(0);
let bundleDues: Ints = newInts(0);
let bundleSize: i32 = 0;
let bundleLeastDue: i32 = 0;
let bundleHandling: i32 = 0;
export let bundleQuarters: i32 = 0;
export let bundlePickup: i32 = 0;
export let bundleDelivery: i32 = 0;

let bestCost: f64 = 0;
let bestVehicle: i32 = 0;
let bestPickupGap: i32 = 0;
let bestDeliveryGap: i32 = 0;

/** Second results of `newStopCost` and `rejoinCost`. */
let newStopArrival: i32 = 0;
let newStopLeave: i32 = 0;
let rejoinShift: i32 = 0;

export function allocateBundle(pieces: i32): void {
  bundlePieces = newInts(pieces);
  bundleDues = newInts(pieces + PADDING);
}

export function beginBundle(piece: i32): void {
  bundleSize = 0;
  bundleLeastDue = NEVER;
  bundleHandling = 0;
  bundleQuarters = 0;
  bundlePickup = nodeFactory[pickupOf(piece)];
  bundleDelivery = nodeFactory[deliveryOf(piece)];
  bestCost = Infinity;
  addToBundle(piece);
}

export function addToBundle(piece: i32): void {
  bundlePieces[bundleSize] = piece;
  bundleDues[bundleSize++] = pieceDue[piece];
  for (let padding = 0; padding < PADDING; padding++) bundleDues[bundleSize + padding] = NEVER;
  bundleLeastDue = lesser(bundleLeastDue, pieceDue[piece]);
  bundleHandling += pieceHandling[piece];
  bundleQuarters += nodeQuarters[pickupOf(piece)];
}

function bundleLateness(arrival: i32): f64 {
  return delayCost(bundleDues, 0, bundleSize, bundleLeastDue, arrival, NEVER);
}

function newStopCost(from: i32, leave: i32, factory: i32): f64 {
  const arrival = leave + legSeconds[leg(from, factory)];
  const cell = profileCell(factory, arrival);
  const start = expectedStart(cell, arrival);
  const service = dockingSeconds + bundleHandling;
  newStopArrival = arrival;
  newStopLeave = start + service;
  const rate = queuePriceAt(cell) + (portPrice[factory] > 0 ? portPrice[factory] * priceShare(start) : 0);
  const atDock = stopPrice[factory] + queueWeight * (start - arrival) + rate * service;
  return metreWeight * legMetres[leg(from, factory)] + atDock;
}

function shiftCost(stop: i32, endSlot: i32, shift: i32, added: i32): f64 {
  const lateness = delayCost(expectedMargin, stopStartSlot[stop], endSlot, leastMarginFrom[stop], shift, added);
  return delayRate[stop] * added + lateness;
}

/** The cost of going on to `stop` from elsewhere, when a shift of `paid` seconds is already counted. */
function rejoinCost(from: i32, leave: i32, stop: i32, endSlot: i32, paid: i32): f64 {
  const factory = stopFactory[stop];
  const arrival = factory === NONE ? leave : leave + legSeconds[leg(from, factory)];
  const detour = factory === NONE ? 0 : legMetres[leg(from, factory)] - metresInto[stop];
  rejoinShift = greater(paid, arrival - expectedArrival[stop]);
  return metreWeight * detour + shiftCost(stop, endSlot, rejoinShift, rejoinShift - paid);
}

function joinedDeliveryCost(stop: i32, endSlot: i32, shift: i32): f64 {
  const later = shiftCost(stop + 1, endSlot, shift + bundleHandling, bundleHandling);
  return handlingRate[stop] * bundleHandling + bundleLateness(expectedArrival[stop] + shift) + later;
}

function newDeliveryCost(from: i32, leave: i32, next: i32, endSlot: i32, paid: i32): f64 {
  const cost = newStopCost(from, leave, bundleDelivery);
  return cost + bundleLateness(newStopArrival) + rejoinCost(bundleDelivery, newStopLeave, next, endSlot, paid);
}

function consider(cost: f64, vehicle: i32, pickupGap: i32, deliveryGap: i32): void {
  countCandidate();
  if (cost >= bestCost) return;
  bestCost = cost;
  bestVehicle = vehicle;
  bestPickupGap = pickupGap;
  bestDeliveryGap = deliveryGap;
}

/** The pickup, which costs `pickupCost`, ends at `leave`; `after` is the stop that follows it. */
function considerDeliveries(vehicle: i32, gap: i32, pickupCost: f64, leave: i32, after: i32): void {
  const endSlot = routeEndSlot[draftRoute[vehicle]];
  const carriedOn = pickupCost + rejoinCost(bundlePickup, leave, after, endSlot, 0);
  if (carriedOn >= bestCost) return;
  const shift = rejoinShift;
  if (slotStop[gap] === after) {
    const cost =
      stopFactory[after] === bundleDelivery
        ? carriedOn + joinedDeliveryCost(after, endSlot, shift)
        : pickupCost + newDeliveryCost(bundlePickup, leave, after, endSlot, 0);
    consider(cost, vehicle, gap, gap);
  }
  // The bundle is on top again wherever the room is back to what it was.
  const room = roomBefore[gap];
  for (let later = gap + 1; later <= endSlot && slotStop[later] <= after + MOST_STOPS_ABOARD; later++) {
    if (roomBefore[later] > room || roomBefore[later] < bundleQuarters) break;
    if (roomBefore[later] !== room) continue;
    const previous = slotStop[later - 1];
    const next = slotStop[later];
    let cost: f64 = Infinity;
    if (stopFactory[previous] === bundleDelivery) cost = joinedDeliveryCost(previous, endSlot, shift);
    else if (stopFactory[next] === bundleDelivery) cost = joinedDeliveryCost(next, endSlot, shift);
    else if (previous !== next) {
      cost = newDeliveryCost(stopFactory[previous], expectedLeave[previous] + shift, next, endSlot, shift);
    }
    consider(carriedOn + cost, vehicle, gap, later);
  }
}

/** Looks for a better place for the bundle in the vehicle's draft. It never cuts a stop in two. */
export function considerVehicle(vehicle: i32): void {
  appraise(vehicle);
  const route = draftRoute[vehicle];
  const endSlot = routeEndSlot[route];
  countWork(endSlot - routeFirstSlot[route] + PADDING);
  let previous = isLocked(vehicle) ? routeFirstStop[route] : NONE;
  for (let gap = routeFirstSlot[route]; gap <= endSlot; previous = slotStop[gap++]) {
    if (roomBefore[gap] < bundleQuarters) continue;
    const next = slotStop[gap];
    const loadsNext = gap < endSlot && !isDelivery(slotNode[gap]);
    const joinsPrevious =
      previous !== NONE && stopFactory[previous] === bundlePickup && (previous !== next || loadsNext);
    if (joinsPrevious || (loadsNext && stopFactory[next] === bundlePickup)) {
      const joined = joinsPrevious ? previous : next;
      const leave = expectedLeave[joined] + bundleHandling;
      considerDeliveries(vehicle, gap, handlingRate[joined] * bundleHandling, leave, joined + 1);
    } else if (previous !== next) {
      const from = previous === NONE ? vehicleFactory[vehicle] : stopFactory[previous];
      const cost = newStopCost(from, previous === NONE ? departureOf(vehicle) : expectedLeave[previous], bundlePickup);
      if (cost < bestCost) considerDeliveries(vehicle, gap, cost, newStopLeave, next);
    }
  }
}

/** Returns false if no vehicle considered has room. */
export function draftBestPlace(): bool {
  if (bestCost === Infinity) return false;
  const route = draftRoute[bestVehicle];
  appendSlots(routeFirstSlot[route], bestPickupGap);
  for (let index = 0; index < bundleSize; index++) appendNode(pickupOf(bundlePieces[index]));
  appendSlots(bestPickupGap, bestDeliveryGap);
  for (let index = bundleSize - 1; index >= 0; index--) appendNode(deliveryOf(bundlePieces[index]));
  appendSlots(bestDeliveryGap, routeEndSlot[route]);
  return finishDraft(bestVehicle, routeHeldUntil[route], NONE);
}
