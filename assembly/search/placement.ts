// Finds where in a route the bundle is cheapest to insert. Its pickups join a stop or make a new one, and so do its
// deliveries. Every such place first gets a quick bound:
//
//   the two detours + the bundle's own stops and lateness + least rate × delay + overrun rate × time beyond the latest
//
// Then places are estimated, the most hopeful first, for as long as a bound is below the best estimate.

import { countCandidates, countWork } from "../budget";
import { BOTH_ENDS, DELIVERY_ONLY, factoryDocking, isLocked } from "../data/problem";
import { arrivalAt, isTravelAsListed, listedSeconds } from "../data/travel";
import { allowsInsertion, carrierCost, portCost, queueRate, secondRate } from "../features/all";
import { isLifo } from "../features/loading";
import { openFrom, serviceStart } from "../features/opening-hours";
import { isOwnStop } from "../features/own-stops";
import { inShiftFrom, nextShiftStart, workDayStart } from "../features/shifts";
import { dayWeight, metreWeight } from "../features/vehicle-costs";
import { deliverByOf, loadSlotOf, releaseOf, serviceOf } from "../route/activities";
import { isRest, mayKeepNights } from "../route/kept-nights";
import {
  draftRoute,
  looseDelivery,
  loosePickup,
  PADDING,
  routeEndSlot,
  routeFirstSlot,
  routeLength,
  routeStart,
} from "../route/store";
import { Floats, greater, Ints, intAt, lesser, newFloats, newInts, setIntAt } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import {
  ACTIVITY,
  appraise,
  CLOSING_ARRIVAL,
  DRIVE_COST,
  driveCost,
  driveCostAt,
  drivingRateOf,
  ENTRY_PLACE,
  EXPECTED_ARRIVAL,
  EXPECTED_JOINING,
  EXPECTED_LEAVING,
  entryCost,
  FIGURES,
  FIGURES_SHIFT,
  figures,
  HANDLING_RATE,
  JOINABLE_RELEASE,
  LATEST_ARRIVAL,
  LEAST_DELAY_RATE,
  LEFT_ABOARD,
  lastEntry,
  NEXT_SLOT,
  PIECES_ABOARD,
  ROOM_LEFT,
} from "./appraisal";
import {
  bestEstimate,
  bundleDelivery,
  bundleEnds,
  bundlePickup,
  bundleQuarters,
  firstStopOfBundle,
  isWorthConsidering,
  leastLateness,
  leastOverrunRate,
} from "./bundle";
import { expectedFreePort, profileCell, queuePriceAt } from "./dock-profile";
import { estimateDelivery, estimateFirstStop, offerEstimate } from "./estimates";

/** When so many are listed, they are estimated at once. */
const MOST_HOPEFUL: i32 = 32;
// A hopeful place's numbers: for each end of the bundle, the entry that it joins or else follows, and its gap.
const PICKUP_ENTRY: i32 = 0;
const PICKUP_JOINS: i32 = 1;
const PICKUP_GAP: i32 = 2;
const DELIVERY_ENTRY: i32 = 3;
const DELIVERY_JOINS: i32 = 4;
const DELIVERY_GAP: i32 = 5;
const VEHICLE: i32 = 6;
/** Of the day that the bundle would have to itself, or 0. */
const MORNING: i32 = 7;
const HOPEFUL: i32 = 8;

let hopeful: Ints = newInts(0);
let bounds: Floats = newFloats(0);
let hopefulCount: i32 = 0;

// Of the route in hand.
let vehicle: i32 = 0;
let first: i32 = 0;
let last: i32 = 0;

export function allocatePlacement(): void {
  hopeful = newInts(MOST_HOPEFUL * HOPEFUL);
  bounds = newFloats(MOST_HOPEFUL);
  hopefulCount = 0;
}

/** Lists the hopeful places in the vehicle's draft. None cuts a stop in two. `estimateHopeful` must follow. */
export function considerVehicle(candidate: i32): void {
  const route = draftRoute[candidate];
  countWork(routeLength(route) + PADDING);
  if (!isWorthConsidering(candidate)) return;
  vehicle = candidate;
  first = appraise(candidate, route);
  last = lastEntry[route];
  countCandidates((last - first) >> FIGURES_SHIFT);

  if (mayKeepNights(candidate, route)) considerUnusedDays();
  if (bundleEnds === BOTH_ENDS) boundPickups(candidate);
  else boundJobs();
}

function boundPickups(candidate: i32): void {
  const table = figures;
  const factory = bundlePickup;
  const release = releaseOf(loosePickup());
  const service = serviceOf(loosePickup());
  const handling = service - factoryDocking[factory];
  const metreRate = metreWeight[candidate];
  const rate = secondRate(candidate);
  const drivingRate = drivingRateOf(candidate);
  const carrier = carrierCost(candidate, loosePickup());
  const laneSeconds = isTravelAsListed ? listedSeconds(factory, bundleDelivery) : 0;
  for (let entry = isLocked(candidate) ? first + FIGURES : first, end = last; entry < end; entry += FIGURES) {
    const leaving = intAt(table, entry, EXPECTED_LEAVING);
    // Further on in the route, the bundle is only later still.
    if (leastLateness(leaving + laneSeconds) >= bestEstimate) return;
    if (intAt(table, entry, ROOM_LEFT) < bundleQuarters) continue;
    const place = intAt(table, entry, ENTRY_PLACE);
    const joins = place === factory && mayBeJoined(entry, loosePickup());
    let joinsAt = greater(leaving - service + handling, release);
    let cost = carrier + (rate + entryCost(entry, HANDLING_RATE)) * handling;
    if (!joins) {
      joinsAt = greater(arrivalAt(candidate, place, factory, leaving), release);
      cost = carrier + driveCostAt(vehicle, metreRate, drivingRate, place, factory) + rate * service;
    }
    const next = entry + FIGURES;
    const onward = intAt(table, next, ENTRY_PLACE);
    const arrival = onward === NONE ? joinsAt + service : arrivalAt(candidate, factory, onward, joinsAt + service);
    cost += driveCostAt(vehicle, metreRate, drivingRate, factory, onward) - entryCost(next, DRIVE_COST);
    cost += entryCost(next, LEAST_DELAY_RATE) * (arrival - intAt(table, next, EXPECTED_ARRIVAL));
    if (cost + overrunCost(next, arrival) + leastLateness(joinsAt + service + laneSeconds) < bestEstimate)
      boundDeliveries(entry, joins, joinsAt, cost);
  }
}

/** In each run of working days on which the vehicle stays at home: the first that does not end before the bundle's release. */
function considerUnusedDays(): void {
  const table = figures;
  const release = inShiftFrom(vehicle, greater(releaseOf(loosePickup()), releaseOf(looseDelivery())));
  const lane = driveCost(vehicle, bundlePickup, bundleDelivery);
  const service = serviceOf(firstStopOfBundle()) + (bundleEnds === BOTH_ENDS ? serviceOf(looseDelivery()) : 0);
  const least = dayWeight[vehicle] + lane + secondRate(vehicle) * service;
  if (least >= bestEstimate) return;
  for (let entry = isLocked(vehicle) ? first + FIGURES : first; entry < last; entry += FIGURES) {
    const next = entry + FIGURES;
    const restsUntil = next === last ? NEVER : intAt(table, next, EXPECTED_LEAVING);
    if (restsUntil <= release || (next < last && !isRest(vehicle, intAt(table, next, ACTIVITY)))) continue;
    const morning = workDayStart(vehicle, nextShiftStart(vehicle, intAt(table, entry, EXPECTED_LEAVING)), release);
    const bound = least + leastLateness(morning);
    if (bound >= bestEstimate) return;
    if (morning >= restsUntil || intAt(table, entry, ROOM_LEFT) < bundleQuarters) continue;
    const gap = intAt(table, entry, NEXT_SLOT);
    if (bundleEnds === BOTH_ENDS) addHopeful(bound, entry, false, gap, entry, false, gap, morning);
    else if (jobsMayRide(entry)) addHopefulJobs(bound, entry, false, gap, morning);
  }
}

/**
 * A bundle of jobs rides from the route's start, or to its end, so the walk starts there and lasts while there is room.
 * On a stack its stop must be one at which no fewer pieces are left aboard than at any other that it rides past.
 */
function boundJobs(): void {
  const table = figures;
  const isStack = isLifo(vehicle);
  const delivers = bundleEnds === DELIVERY_ONLY;
  const step = delivers ? FIGURES : -FIGURES;
  let fewest = NEVER;
  for (let entry = delivers ? first : last - FIGURES; entry >= first && entry < last; entry += step) {
    const hasRoom = intAt(table, entry, ROOM_LEFT) >= bundleQuarters;
    const isThere = mayJobsJoin(entry);
    const leftAboard = intAt(table, entry, LEFT_ABOARD);
    const joins = isThere && (hasRoom || delivers) && (!isStack || leftAboard <= fewest);
    if (joins) boundJobsAt(entry, true);
    if (!hasRoom) return;
    if (delivers) fewest = lesser(fewest, leftAboard);
    const aboard = intAt(table, entry, PIECES_ABOARD);
    // Beside a stop at their own factory they would be a part of it, unless an unloading then followed a loading.
    const followsOwn = isThere && !(delivers && aboard > leftAboard);
    const next = entry + FIGURES;
    const precedesOwn = mayJobsJoin(next) && (delivers || intAt(table, next, LEFT_ABOARD) === aboard);
    if (!followsOwn && !precedesOwn && (!isStack || aboard <= fewest)) boundJobsAt(entry, false);
    fewest = lesser(fewest, leftAboard);
  }
}

function mayJobsJoin(entry: i32): bool {
  return intAt(figures, entry, ENTRY_PLACE) === bundlePickup && mayBeJoined(entry, firstStopOfBundle());
}

/** The same two rules for one stop of their own, after the entry. */
function jobsMayRide(entry: i32): bool {
  const delivers = bundleEnds === DELIVERY_ONLY;
  const aboard = isLifo(vehicle) ? intAt(figures, entry, PIECES_ABOARD) : 0;
  for (let other = delivers ? first : entry + FIGURES; other <= (delivers ? entry : last); other += FIGURES) {
    if (intAt(figures, other, ROOM_LEFT) < bundleQuarters || intAt(figures, other, LEFT_ABOARD) < aboard) return false;
  }
  return true;
}

/** The jobs join the entry, between its unloading and its loading, or else follow it. */
function boundJobsAt(entry: i32, joins: bool): void {
  const table = figures;
  const stop = firstStopOfBundle();
  const factory = bundlePickup;
  const service = serviceOf(stop);
  const handling = service - factoryDocking[factory];
  const place = intAt(table, entry, ENTRY_PLACE);
  const leaving = intAt(table, entry, EXPECTED_LEAVING);
  const comesAt = joins ? intAt(table, entry, EXPECTED_ARRIVAL) : arrivalAt(vehicle, place, factory, leaving);
  const leavesAt = greater(joins ? leaving + handling : comesAt + service, releaseOf(stop) + service);
  const next = entry + FIGURES;
  const onward = intAt(table, next, ENTRY_PLACE);
  const arrival = onward === NONE ? leavesAt : arrivalAt(vehicle, factory, onward, leavesAt);
  let bound = joins
    ? (secondRate(vehicle) + entryCost(entry, HANDLING_RATE)) * handling
    : secondRate(vehicle) * service + driveCost(vehicle, place, factory);
  bound += driveCost(vehicle, factory, onward) - entryCost(next, DRIVE_COST);
  bound += entryCost(next, LEAST_DELAY_RATE) * (arrival - intAt(table, next, EXPECTED_ARRIVAL));
  bound += overrunCost(next, arrival) + leastLateness(comesAt);
  const gap = joins ? loadSlotOf(intAt(table, entry, ACTIVITY)) : intAt(table, entry, NEXT_SLOT);
  if (bound < bestEstimate) addHopefulJobs(bound, entry, joins, gap, 0);
}

function addHopefulJobs(bound: f64, entry: i32, joins: bool, gap: i32, morning: i32): void {
  const route = draftRoute[vehicle];
  const pickupGap = bundleEnds === DELIVERY_ONLY ? routeFirstSlot[route] : gap;
  const deliveryGap = bundleEnds === DELIVERY_ONLY ? gap : routeEndSlot[route];
  addHopeful(bound, entry, joins, pickupGap, entry, joins, deliveryGap, morning);
}

function overrunCost(entry: i32, arrival: i32): f64 {
  return leastOverrunRate * greater(0, arrival - intAt(figures, entry, LATEST_ARRIVAL));
}

/** The pickups join the entry or follow it, no sooner than `joinsAt`, and cost at least `least` with all that they delay. */
function boundDeliveries(pickupEntry: i32, joins: bool, joinsAt: i32, least: f64): void {
  const table = figures;
  const factory = bundleDelivery;
  const metreRate = metreWeight[vehicle];
  const rate = secondRate(vehicle);
  const drivingRate = drivingRateOf(vehicle);
  let next = pickupEntry + FIGURES;
  let from = bundlePickup;
  let leaving = joinsAt + serviceOf(loosePickup());
  let cost = least;
  if (!joins) {
    const opensAt = openFrom(from, joinsAt);
    const cell = profileCell(from, opensAt);
    const wait = serviceStart(from, opensAt, expectedFreePort(vehicle, cell)) - opensAt;
    cost += queueRate() * wait + (queuePriceAt(cell) + portCost(from, 1, opensAt + wait)) * serviceOf(loosePickup());
    cost += entryCost(next, LEAST_DELAY_RATE) * (opensAt + wait - joinsAt) + rate * wait;
    leaving += opensAt + wait - joinsAt;
  }
  const release = releaseOf(looseDelivery());
  const service = serviceOf(looseDelivery());
  const handling = service - factoryDocking[factory];
  // The bundle lies on `below` pieces. It may go under those that its own stop loads, down to `lowest`.
  const isStack = isLifo(vehicle);
  const top = intAt(table, pickupEntry, PIECES_ABOARD);
  const lowest = joins ? intAt(table, pickupEntry, LEFT_ABOARD) : top;
  let below = top;
  let mayBeOwn = true;
  for (let overrun: f64 = 0; ; next += FIGURES) {
    const before = next - FIGURES;
    const onward = intAt(table, next, ENTRY_PLACE);
    const arrival = onward === NONE ? leaving : arrivalAt(vehicle, from, onward, leaving);
    if (before === pickupEntry) overrun = overrunCost(next, arrival);
    const ownArrival = arrivalAt(vehicle, from, factory, leaving);
    const lateness = leastLateness(ownArrival);
    if (cost + overrun + lateness >= bestEstimate) return;
    const isThere = onward === factory && mayBeJoined(next, looseDelivery());
    const aboard = intAt(table, before, PIECES_ABOARD);
    const pickupGap = intAt(table, pickupEntry, NEXT_SLOT) - top + below;
    const gap = intAt(table, before, NEXT_SLOT);
    countCandidates(1);
    if (isThere) {
      const later = entryCost(next + FIGURES, LEAST_DELAY_RATE);
      const bound = cost + overrun + lateness + (rate + entryCost(next, HANDLING_RATE) + later) * handling;
      if (bound < bestEstimate && (!isStack || intAt(table, next, LEFT_ABOARD) <= below))
        addHopeful(bound, pickupEntry, joins, pickupGap, next, true, isStack ? gap + aboard - below : gap, 0);
    } else if (mayBeOwn && (!isStack || aboard === below)) {
      const unloadedAt = greater(ownArrival, release) + service;
      const laterArrival = onward === NONE ? unloadedAt : arrivalAt(vehicle, factory, onward, unloadedAt);
      const detour =
        driveCostAt(vehicle, metreRate, drivingRate, from, factory) +
        driveCostAt(vehicle, metreRate, drivingRate, factory, onward) -
        driveCostAt(vehicle, metreRate, drivingRate, from, onward);
      const delay = entryCost(next, LEAST_DELAY_RATE) * (laterArrival - arrival);
      const overtime = next === last ? leastOvertimeCost(laterArrival) : overrunCost(next, laterArrival);
      const bound = cost + lateness + detour + rate * service + delay + (overrun > overtime ? overrun : overtime);
      if (bound < bestEstimate) addHopeful(bound, pickupEntry, joins, pickupGap, before, false, gap, 0);
    }
    if (next === last || intAt(table, next, ROOM_LEFT) < bundleQuarters) return;
    // Just before a stop at their own factory the pickups would be a part of it, and its turn will come.
    if (before === pickupEntry && !joins && onward === bundlePickup && mayBeJoined(next, loosePickup())) return;
    if (isStack) below = lesser(below, intAt(table, next, LEFT_ABOARD));
    if (below < lowest) return;
    mayBeOwn = !isThere;
    from = onward;
    leaving = intAt(table, next, EXPECTED_LEAVING) + greater(0, arrival - intAt(table, next, EXPECTED_JOINING));
  }
}

function mayBeJoined(entry: i32, work: i32): bool {
  const isInTime = releaseOf(work) <= intAt(figures, entry, JOINABLE_RELEASE);
  return isInTime && !isOwnStop(work) && !isOwnStop(intAt(figures, entry, ACTIVITY));
}

/** Of a route that ends with the bundle's delivery, and gets home then. It may be none if that can wait for a later shift. */
function leastOvertimeCost(arrival: i32): f64 {
  const overrun = arrival - intAt(figures, last, CLOSING_ARRIVAL);
  if (overrun <= 0) return 0;
  const nextStart = nextShiftStart(vehicle, intAt(figures, last - FIGURES, EXPECTED_LEAVING));
  return deliverByOf(looseDelivery()) < nextStart ? leastOverrunRate * overrun : 0;
}

function addHopeful(
  bound: f64,
  pickupEntry: i32,
  pickupJoins: bool,
  pickupGap: i32,
  deliveryEntry: i32,
  deliveryJoins: bool,
  deliveryGap: i32,
  morning: i32,
): void {
  const places = hopeful;
  const row = hopefulCount * HOPEFUL;
  bounds[hopefulCount++] = bound;
  setIntAt(places, row, VEHICLE, vehicle);
  setIntAt(places, row, PICKUP_ENTRY, pickupEntry);
  setIntAt(places, row, PICKUP_JOINS, pickupJoins ? 1 : 0);
  setIntAt(places, row, PICKUP_GAP, pickupGap);
  setIntAt(places, row, DELIVERY_ENTRY, deliveryEntry);
  setIntAt(places, row, DELIVERY_JOINS, deliveryJoins ? 1 : 0);
  setIntAt(places, row, DELIVERY_GAP, deliveryGap);
  setIntAt(places, row, MORNING, morning);
  if (hopefulCount === MOST_HOPEFUL) estimateHopeful();
}

export function estimateHopeful(): void {
  const places = hopeful;
  for (let left = hopefulCount; left > 0; left--) {
    let best = 0;
    for (let index = 1; index < hopefulCount; index++) best = bounds[index] < bounds[best] ? index : best;
    if (bounds[best] >= bestEstimate) break;
    bounds[best] = Infinity;
    const row = best * HOPEFUL;
    const pickupGap = intAt(places, row, PICKUP_GAP);
    const deliveryGap = intAt(places, row, DELIVERY_GAP);
    const vehicle = intAt(places, row, VEHICLE);
    const route = draftRoute[vehicle];
    const first = routeStart[route] * FIGURES;
    const last = lastEntry[route];
    if (!allowsInsertion(vehicle, route, loosePickup(), pickupGap, deliveryGap)) continue;
    const morning = intAt(places, row, MORNING);
    estimateFirstStop(
      vehicle,
      first,
      intAt(places, row, PICKUP_ENTRY),
      intAt(places, row, PICKUP_JOINS) !== 0,
      morning,
    );
    estimateDelivery(intAt(places, row, DELIVERY_ENTRY), intAt(places, row, DELIVERY_JOINS) !== 0, deliveryGap, last);
    offerEstimate(first, last, pickupGap, deliveryGap);
  }
  hopefulCount = 0;
}
