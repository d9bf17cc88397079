// The list of features: the rules that can refuse a route, and the terms of its cost. The rest of the kernel asks these
// sums, which the compiler inlines. No term is ever negative: all bounds count on that.

import { hasClocks, isClocked } from "../data/clocks";
import { pieceOf } from "../data/problem";
import { trafficCount } from "../data/travel";
import { endSlotOf, firstSlotOf, placeOf } from "../route/activities";
import { routeFirstSlot, slotNode } from "../route/store";
import { Ints } from "../target/arrays";
import { allocateAmounts, bearsMore, keepsAmounts, keepsQuarters } from "./capacity";
import { clearDeadlines } from "./deadlines";
import { dockPriceChange, dockPriceCost } from "./dock-price";
import { clearDrivers } from "./driver";
import { dockEmptyStops } from "./empty-stops";
import { allocateNeeds, keepsEquipment } from "./equipment";
import { forgetFrozenStops, keepsFrozenStops, mayInsertAt } from "./frozen-stops";
import { draftHaulierCost, forgetHaulierPrices, hasPrices, haulierCost, keepDraftHaulierCost } from "./haulier";
import { idleVehicleCost } from "./idle-vehicle";
import { allowStandingLoaded, emptyVehicles, keepsLoadingOrder } from "./loading";
import { keepsDestination, noteDestination } from "./locked-destination";
import { forgetLocks, keepsLocks } from "./locks";
import { clearMaxDistances, windDistance } from "./max-distance";
import { clearOpeningHours } from "./opening-hours";
import { clearOwnStops, hasOwnTimes } from "./own-stops";
import { forgetPromises, hasPromises, promiseCost, promiseMoveCost } from "./promise";
import { queueWeight } from "./queueing";
import { reserveCost } from "./reserve";
import { forgetRides, hasRides } from "./rides";
import { clearShifts } from "./shifts";
import { draftStandbyCost, keepDraftStandby, standbyCost } from "./standby";
import { allocateBreaks, fitsBreaks } from "./tour-breaks";
import { clearTours, hasStopsToSpare } from "./tours";
import { clearVehicleCosts, secondWeight } from "./vehicle-costs";
import { allocateGaps, hasGaps } from "./windows";
import { scarceRate, scarceTimeCost, workWeight } from "./working-time";

// What the host calls to set each feature for a problem.
export { addCollected, allocateAmounts, setAmount, setSpareAmount } from "./capacity";
export { countAtDoor, countUnloading, setLateness, setPriority, setSoftDue } from "./deadlines";
export { clearDockPrices, setDockPrice } from "./dock-price";
export { setBreakWindows, setDriver, setDrivingRules } from "./driver";
export { dockEmptyStops } from "./empty-stops";
export { allocateNeeds, setLacking, setNeeds } from "./equipment";
export { allocateFrozenStops, closeFrozenStops, freezeNode } from "./frozen-stops";
export { firstPieceOf, handedOverCost, setHaulierPrice } from "./haulier";
export { allowHolds } from "./holds";
export { setIdleVehicle } from "./idle-vehicle";
export { allowAnyLoadingOrder, allowStandingLoaded, stowPiece } from "./loading";
export { guardDestinations } from "./locked-destination";
export { allocateLocks, lockNode } from "./locks";
export { setMaxDistance, setMaxTravel } from "./max-distance";
export { setOpeningHours } from "./opening-hours";
export { allocateOwnStops, giveOwnStops, setOwnTimes, setVehicleType } from "./own-stops";
export { setPriceCurve } from "./price-curve";
export { allocatePromises, setPromise } from "./promise";
export { setQueueing } from "./queueing";
export { clearReserves, setReserve } from "./reserve";
export { limitRide, setLoadedAt } from "./rides";
export { setShifts } from "./shifts";
export { allocateStandby, setStandbyHorizon, setStandbyStep } from "./standby";
export { addBreak, addBreakWindow, allocateBreaks, limitBreakLoad, spellBreaks } from "./tour-breaks";
export { setTour } from "./tours";
export { setDistance, setLegCosts, setOvertime, setServiceCost, setVehicleCosts } from "./vehicle-costs";
export { addGap, allocateGaps } from "./windows";
export { setWorkingTime } from "./working-time";

/** For a new problem. A feature that is listed here is off until the host sets it. */
export function clearFeatures(): void {
  allowStandingLoaded(false);
  allocateAmounts(0);
  allocateBreaks(0, 0, 0);
  allocateGaps(0);
  allocateNeeds(0);
  clearDeadlines();
  clearDrivers();
  clearMaxDistances();
  clearOpeningHours();
  clearOwnStops();
  clearShifts();
  clearTours();
  clearVehicleCosts();
  dockEmptyStops(true);
  emptyVehicles();
  forgetFrozenStops();
  forgetHaulierPrices();
  forgetLocks();
  forgetPromises();
  forgetRides();
}

/** The route's times are those without queues. */
export function allowsRoute(vehicle: i32, route: i32): bool {
  return (
    keepsQuarters(vehicle, route) &&
    keepsDestination(vehicle, route) &&
    keepsFrozenStops(vehicle, route) &&
    keepsTour(vehicle, route)
  );
}

export function keepsTour(vehicle: i32, route: i32): bool {
  return hasStopsToSpare(vehicle, route, 0) && fitsBreaks(vehicle, route);
}

/** Rules that look at every node, and that most moves keep anyway. To save time they see only a draft that is about to win. */
export function confirmsRoute(vehicle: i32, route: i32): bool {
  return (
    keepsLoadingOrder(vehicle, route) &&
    keepsAmounts(vehicle, route) &&
    keepsEquipment(vehicle, route) &&
    keepsLocks(vehicle, route)
  );
}

/**
 * Whether the pickups of one stop may go into a gap of the route, and their deliveries into a later one. Estimates ask,
 * so as not to waste their choice on a place that a rule would refuse.
 */
export function allowsInsertion(vehicle: i32, route: i32, pickups: i32, pickupGap: i32, deliveryGap: i32): bool {
  return (
    bearsMore(vehicle, route, pickupGap, deliveryGap, firstSlotOf(pickups), endSlotOf(pickups)) &&
    mayInsertAt(vehicle, pickupGap - routeFirstSlot[route], placeOf(pickups))
  );
}

/**
 * Winds a clocked vehicle's row of clocks on as it sets out on a leg, and returns whether the leg breaks a limit. Every
 * limit must see every leg, so none may be skipped once another has answered.
 */
export function windClocks(vehicle: i32, clocks: Ints, from: i32, to: i32, setsOutAt: i32): bool {
  return windDistance(vehicle, clocks, from, to, setsOutAt);
}

/** Whether some plan may cost a `BREACH`. */
export function hasLimits(): bool {
  return hasClocks || hasRides;
}

/** Whether even a short delay of the vehicle may grow or shrink on its way, or break a limit. */
export function isErratic(vehicle: i32): bool {
  return isClocked(vehicle) || trafficCount > 0 || hasGaps || hasOwnTimes;
}

/** For rules that compare a draft with the plan: this route is now the vehicle's. */
export function notePlannedRoute(vehicle: i32, route: i32): void {
  noteDestination(vehicle, route);
}

/** Anything that a whole route decides, timed as if it never queued. */
export function routeCost(vehicle: i32, route: i32): f64 {
  const cost = scarceTimeCost(route) + idleVehicleCost(vehicle, route) + reserveCost(vehicle, route);
  return hasPromises ? cost + promiseCost(vehicle, route) : cost;
}

/** The part of `routeCost` that comes of this vehicle taking the stop's pieces, wherever in its route. */
export function carrierCost(vehicle: i32, stop: i32): f64 {
  let cost: f64 = 0;
  if (!hasPromises) return cost;
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++)
    cost += promiseMoveCost(pieceOf(slotNode[slot]), vehicle);
  return cost;
}

/** Of a second of the vehicle's work, overtime apart. */
export function secondRate(vehicle: i32): f64 {
  return secondWeight[vehicle] + workWeight;
}

/** Of a second in a dock's queue, besides what it delays. */
export function queueRate(): f64 {
  return queueWeight;
}

/** What `routeCost` adds for each second by which a route ends later than `endsAt`. */
export function endingRate(endsAt: i32): f64 {
  return scarceRate(endsAt);
}

/** Of holding a port for `seconds` from `start` on. The paper's scans are exact only if `start` changes nothing. */
export function portCost(factory: i32, seconds: i32, start: i32): f64 {
  return dockPriceCost(factory, seconds, start);
}

/** How `portCost` changes with a later start. */
export function portCostChange(factory: i32, seconds: i32, start: i32, laterStart: i32): f64 {
  return dockPriceChange(factory, seconds, start, laterStart);
}

/** What no route decides alone, for the committed plan. */
export function fleetCost(): f64 {
  return standbyCost + haulierCost;
}

export function fleetCostWithDrafts(): f64 {
  return hasPrices ? draftStandbyCost() + draftHaulierCost() : draftStandbyCost();
}

/** The drafts are about to become the plan. */
export function keepFleetCostOfDrafts(): void {
  keepDraftStandby();
  if (hasPrices) keepDraftHaulierCost();
}
