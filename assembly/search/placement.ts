// Estimates where a bundle is cheapest to insert in a route that is not timed. Each position takes a few steps: the bundle
// joins a stop or makes a new one, and what follows is taken to shift in time and to queue as long as before.
import { countWork } from "../budget";
import {
  deliveryOf,
  dockingSeconds,
  isLocked,
  leg,
  legSeconds,
  nodeFactory,
  pieceOf,
  vehicleFactory,
} from "../store/problem";
import {
  draftRoute,
  PADDING,
  routeEndSlot,
  routeEndStop,
  routeLength,
  routeStartsAt,
  slotNode,
  stopFactory,
} from "../store/routes";
import { greater } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import { delayCost, legCost, portCost, queueRate } from "../terms/all";
import {
  appraise,
  delayRate,
  expectedArrival,
  expectedLeave,
  expectedMargin,
  firstAppraisedStop,
  firstLoadSlot,
  handlingRate,
  leastMarginFrom,
  legCostInto,
  roomBefore,
  slotStop,
  stopStartSlot,
} from "./appraisal";
import {
  bestEstimate,
  bundleDelivery,
  bundleDues,
  bundleHandling,
  bundleLeastDue,
  bundlePickup,
  bundleQuarters,
  bundleSize,
  consider,
  isWorthConsidering,
} from "./bundle";
import { expectedStart, profileCell, queuePriceAt } from "./dock-profile";

/** Second results of `newStopCost` and `rejoinCost`. */
let newStopArrival: i32 = 0;
let newStopLeave: i32 = 0;
let rejoinShift: i32 = 0;

function bundleLateness(arrival: i32): f64 {
  return delayCost(bundleDues, 0, bundleSize, bundleLeastDue, arrival, NEVER);
}

function newStopCost(from: i32, leave: i32, factory: i32): f64 {
  const arrival = leave + legSeconds[leg(from, factory)];
  const cell = profileCell(factory, arrival);
  const start = expectedStart(factory, cell, arrival);
  const service = dockingSeconds + bundleHandling;
  newStopArrival = arrival;
  newStopLeave = start + service;
  const rate = queuePriceAt(cell) + portCost(factory, 1, start);
  const atDock = queueRate() * (start - arrival) + rate * service;
  return legCost(from, factory) + atDock;
}

function shiftCost(stop: i32, endSlot: i32, shift: i32, added: i32): f64 {
  const lateness = delayCost(expectedMargin, stopStartSlot[stop], endSlot, leastMarginFrom[stop], shift, added);
  return delayRate[stop] * added + lateness;
}

/** The cost of going on to `stop` from elsewhere, when a shift of `paid` seconds is already counted. */
function rejoinCost(from: i32, leave: i32, stop: i32, endSlot: i32, paid: i32): f64 {
  const factory = stopFactory[stop];
  const arrival = factory === NONE ? leave : leave + legSeconds[leg(from, factory)];
  const detour = factory === NONE ? 0 : legCost(from, factory) - legCostInto[stop];
  rejoinShift = greater(paid, arrival - expectedArrival[stop]);
  return detour + shiftCost(stop, endSlot, rejoinShift, rejoinShift - paid);
}

function joinedDeliveryCost(stop: i32, endSlot: i32, shift: i32): f64 {
  const later = shiftCost(stop + 1, endSlot, shift + bundleHandling, bundleHandling);
  return handlingRate[stop] * bundleHandling + bundleLateness(expectedArrival[stop] + shift) + later;
}

function newDeliveryCost(from: i32, leave: i32, next: i32, endSlot: i32, paid: i32): f64 {
  const cost = newStopCost(from, leave, bundleDelivery);
  return cost + bundleLateness(newStopArrival) + rejoinCost(bundleDelivery, newStopLeave, next, endSlot, paid);
}

/** Tries the delivery of a pickup at `gap` that shifts the later stops, at the cost `carriedOn`. */
function considerLaterDeliveries(vehicle: i32, gap: i32, carriedOn: f64, shift: i32): void {
  const endSlot = routeEndSlot[draftRoute[vehicle]];
  const room = roomBefore[gap];
  for (let later = gap + 1; later <= endSlot; later++) {
    const laterRoom = roomBefore[later];
    if (laterRoom > room || laterRoom < bundleQuarters) break;
    // The bundle is on top again wherever the room is back to what it was.
    if (laterRoom !== room) continue;
    const previous = slotStop[later - 1];
    const next = slotStop[later];
    if (carriedOn + bundleLateness(expectedArrival[previous] + shift) >= bestEstimate) break;
    let cost: f64 = Infinity;
    if (stopFactory[previous] === bundleDelivery) cost = joinedDeliveryCost(previous, endSlot, shift);
    else if (stopFactory[next] === bundleDelivery) cost = joinedDeliveryCost(next, endSlot, shift);
    else if (previous !== next) {
      cost = newDeliveryCost(stopFactory[previous], expectedLeave[previous] + shift, next, endSlot, shift);
    }
    consider(carriedOn + cost, vehicle, gap, later);
  }
}

/** The pickup costs `pickupCost` and ends at `leave`. It may take any gap from `firstGap` up to the stop `after`. */
function considerDeliveries(vehicle: i32, firstGap: i32, pickupCost: f64, leave: i32, after: i32): void {
  const endSlot = routeEndSlot[draftRoute[vehicle]];
  const carriedOn = pickupCost + rejoinCost(bundlePickup, leave, after, endSlot, 0);
  if (carriedOn >= bestEstimate) return;
  const shift = rejoinShift;
  const lastGap = stopStartSlot[after];
  const direct =
    stopFactory[after] === bundleDelivery
      ? carriedOn + joinedDeliveryCost(after, endSlot, shift)
      : pickupCost + newDeliveryCost(bundlePickup, leave, after, endSlot, 0);
  consider(direct, vehicle, lastGap, lastGap);
  for (let gap = firstGap; gap <= lastGap; gap++) {
    // Between two pieces for one factory is no better than below both.
    const isInsideLane = gap > firstGap && gap < lastGap && destinationOf(gap - 1) === destinationOf(gap);
    if (!isInsideLane) considerLaterDeliveries(vehicle, gap, carriedOn, shift);
  }
}

function destinationOf(slot: i32): i32 {
  return nodeFactory[deliveryOf(pieceOf(slotNode[slot]))];
}

function considerNewPickupStop(vehicle: i32, from: i32, leave: i32, before: i32): void {
  const gap = stopStartSlot[before];
  if (roomBefore[gap] < bundleQuarters || stopFactory[before] === bundlePickup) return;
  const cost = newStopCost(from, leave, bundlePickup);
  if (cost < bestEstimate) considerDeliveries(vehicle, gap, cost, newStopLeave, before);
}

/** Looks for a better place for the bundle in the vehicle's draft. It never cuts a stop in two. */
export function considerVehicle(vehicle: i32): void {
  const route = draftRoute[vehicle];
  countWork(routeLength(route) + PADDING);
  if (!isWorthConsidering(vehicle)) return;
  appraise(vehicle);
  const firstStop = firstAppraisedStop(route);
  if (!isLocked(vehicle))
    considerNewPickupStop(vehicle, vehicleFactory[vehicle], routeStartsAt(vehicle, route), firstStop);
  for (let stop = firstStop; stop < routeEndStop[route]; stop++) {
    if (stopFactory[stop] !== bundlePickup)
      considerNewPickupStop(vehicle, stopFactory[stop], expectedLeave[stop], stop + 1);
    else if (roomBefore[stopStartSlot[stop + 1]] >= bundleQuarters) {
      const leave = expectedLeave[stop] + bundleHandling;
      considerDeliveries(vehicle, firstLoadSlot[stop], handlingRate[stop] * bundleHandling, leave, stop + 1);
    }
  }
}
