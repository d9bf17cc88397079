// Estimates of single stops with the bundle in a timed route. Each returns the change in cost, and leaves its times in
// `visitJoinsAt` and `visitLeavesAt`. A stop of the route is taken to queue as long as before.
import { restingPlace } from "../plan/rests";
import { deadlineCost } from "../replay/timed-visit";
import { openFrom } from "../rules/opening-hours";
import { mayStartAt } from "../rules/service-start";
import { nextShiftStart, shiftEndAt } from "../rules/shifts";
import { deliveryOf, leg, legSeconds, pickupOf } from "../store/problem";
import { stopArrival, stopFactory, stopService } from "../store/routes";
import {
  countsUnloaded,
  factoryDocking,
  nodeDue,
  nodeHandling,
  nodeRelease,
  piecePriority,
} from "../store/timed-problem";
import {
  stopLoadSlot,
  stopParksUntil,
  stopPickUpBy,
  stopRelease,
  stopRests,
  stopUnloadSlot,
} from "../store/timed-stops";
import { greater, lesser } from "../target/arrays";
import { DAY, NEVER } from "../target/limits";
import { arrivalCost, driveCost, portCost, queueRate, secondRate } from "../terms/all";
import { overtimeWeight } from "../terms/vehicle-costs";
import { expectedArrival, expectedLeave, handlingRate } from "./appraisal";
import { bundleDelivery, bundlePickup, bundlePieces, bundleSize } from "./bundle";
import { expectedStart, profileCell, queuePriceAt } from "./dock-profile";
import { closingCost, expectedClosingCost, expectedCost } from "./timed-appraisal";

export let visitJoinsAt: i32 = 0;
export let visitLeavesAt: i32 = 0;
let visitStartsAt: i32 = 0;

/** Of all the bundle's pickups, and of all its deliveries. */
let loadSeconds: i32 = 0;
let unloadSeconds: i32 = 0;
let loadRelease: i32 = 0;
let unloadRelease: i32 = 0;
let pickUpBy: i32 = 0;
let deliverBy: i32 = 0;

export function measureBundle(): void {
  loadSeconds = 0;
  unloadSeconds = 0;
  loadRelease = 0;
  unloadRelease = 0;
  pickUpBy = NEVER;
  deliverBy = NEVER;
  for (let index = 0; index < bundleSize; index++) {
    const piece = bundlePieces[index];
    loadSeconds += nodeHandling[pickupOf(piece)];
    unloadSeconds += nodeHandling[deliveryOf(piece)];
    loadRelease = greater(loadRelease, nodeRelease[pickupOf(piece)]);
    unloadRelease = greater(unloadRelease, nodeRelease[deliveryOf(piece)]);
    pickUpBy = lesser(pickUpBy, nodeDue[pickupOf(piece)]);
    deliverBy = lesser(deliverBy, nodeDue[deliveryOf(piece)]);
  }
}

function bundleLateCost(isUnloading: bool, time: i32): f64 {
  if (arrivalCost(time - (isUnloading ? deliverBy : pickUpBy)) === 0) return 0;
  let cost: f64 = 0;
  for (let index = 0; index < bundleSize; index++) {
    const piece = bundlePieces[index];
    cost += piecePriority[piece] * arrivalCost(time - nodeDue[isUnloading ? deliveryOf(piece) : pickupOf(piece)]);
  }
  return cost;
}

/** Of the bundle's part in the visit just timed. */
function handlingLateCost(isUnloading: bool, arrival: i32): f64 {
  const unloadedAt = visitStartsAt + factoryDocking[bundleDelivery] + unloadSeconds;
  return bundleLateCost(isUnloading, !isUnloading ? arrival : countsUnloaded ? unloadedAt : visitJoinsAt);
}

/** The least that the delivery can cost, after the visit just timed, at `from`. */
export function leastDeliveryCost(from: i32): f64 {
  const arrival = visitLeavesAt + legSeconds[leg(from, bundleDelivery)];
  return bundleLateCost(true, mayStartAt(bundleDelivery, arrival, unloadRelease));
}

/** The least that the bundle's lateness can cost with a vehicle that sets out for it at `leave` or later. */
export function leastLateCost(leave: i32): f64 {
  const loadedAt = greater(leave, loadRelease) + factoryDocking[bundlePickup] + loadSeconds;
  return bundleLateCost(true, loadedAt + legSeconds[leg(bundlePickup, bundleDelivery)]);
}

/** Whether the vehicle can make this stop first, and still be at the pickup by its release. */
export function fitsBeforeRelease(stop: i32): bool {
  return expectedLeave[stop] + legSeconds[leg(stopFactory[stop], bundlePickup)] <= loadRelease;
}

function directStopCost(vehicle: i32, isUnloading: bool, from: i32, leave: i32): f64 {
  const factory = isUnloading ? bundleDelivery : bundlePickup;
  const arrival = leave + legSeconds[leg(from, factory)];
  const service = factoryDocking[factory] + (isUnloading ? unloadSeconds : loadSeconds);
  visitJoinsAt = mayStartAt(factory, arrival, isUnloading ? unloadRelease : loadRelease);
  const cell = profileCell(factory, visitJoinsAt);
  visitStartsAt = expectedStart(factory, cell, visitJoinsAt);
  visitLeavesAt = visitStartsAt + service;
  const atDock =
    queueRate() * (visitStartsAt - visitJoinsAt) + (queuePriceAt(cell) + portCost(factory, 1, visitStartsAt)) * service;
  // Before a pickup the vehicle is mostly empty, and so parks rather than waits.
  const work = secondRate(vehicle) * (visitLeavesAt - (isUnloading ? arrival : visitJoinsAt));
  return driveCost(vehicle, from, factory) + atDock + work + handlingLateCost(isUnloading, arrival);
}

/** Of a stop for the bundle alone: at once, or in the next shift if that seems cheaper. */
export function ownStopCost(vehicle: i32, isUnloading: bool, from: i32, leave: i32): f64 {
  const cost = directStopCost(vehicle, isUnloading, from, leave);
  const overtime = visitLeavesAt - shiftEndAt(vehicle, leave);
  if (overtime <= 0) return cost;
  const nextStart = nextShiftStart(vehicle, greater(leave, (isUnloading ? unloadRelease : loadRelease) - DAY));
  const mustRest = visitJoinsAt >= nextStart;
  const goingOn = cost + overtimeWeight * overtime + (isUnloading ? 0 : leastDeliveryCost(bundlePickup));
  const joinsAt = visitJoinsAt;
  const leavesAt = visitLeavesAt;
  const resting =
    closingCost(vehicle, from, leave) + directStopCost(vehicle, isUnloading, restingPlace(vehicle, from), nextStart);
  if (mustRest || resting + (isUnloading ? 0 : leastDeliveryCost(bundlePickup)) < goingOn) return resting;
  visitJoinsAt = joinsAt;
  visitLeavesAt = leavesAt;
  return cost;
}

/** Of a stop of the route, reached from elsewhere or at another time. It is not released before `release`. */
export function shiftedStopCost(vehicle: i32, stop: i32, from: i32, leave: i32, release: i32): f64 {
  const factory = stopFactory[stop];
  const stillRests = stopRests[stop] !== 0 && shiftEndAt(vehicle, leave) < stopParksUntil[stop];
  const origin = stillRests ? restingPlace(vehicle, from) : from;
  const arrival = stillRests ? stopArrival[stop] : leave + legSeconds[leg(from, factory)];
  const wait = expectedLeave[stop] - stopService[stop] - expectedArrival[stop];
  visitJoinsAt = mayStartAt(factory, arrival, greater(release, stopRelease[stop]));
  visitStartsAt = wait === 0 ? visitJoinsAt : openFrom(factory, visitJoinsAt + wait);
  visitLeavesAt = visitStartsAt + stopService[stop];
  const closing = (stillRests ? closingCost(vehicle, from, leave) : 0) - expectedClosingCost[stop];
  const lateness = deadlineCost(stop, arrival, visitJoinsAt, visitStartsAt, true);
  return closing + driveCost(vehicle, origin, factory) + lateness - expectedCost[stop];
}

/** Whether the bundle's release would not cut the stop in two: see `timed-grouping.ts`. */
export function mayShareStop(stop: i32, isUnloading: bool): bool {
  const release = isUnloading ? unloadRelease : loadRelease;
  if (stopLoadSlot[stop] === stopUnloadSlot[stop]) return release <= greater(expectedArrival[stop], stopPickUpBy[stop]);
  return release <= expectedArrival[stop] + stopService[stop];
}

/** Of a stop of the route that also handles the bundle. */
export function sharedStopCost(vehicle: i32, stop: i32, isUnloading: bool, from: i32, leave: i32): f64 {
  const cost = shiftedStopCost(vehicle, stop, from, leave, isUnloading ? unloadRelease : loadRelease);
  const handling = isUnloading ? unloadSeconds : loadSeconds;
  const lateness = handlingLateCost(isUnloading, lesser(visitJoinsAt, expectedArrival[stop]));
  visitLeavesAt += handling;
  return cost + lateness + (handlingRate[stop] + secondRate(vehicle)) * handling;
}
