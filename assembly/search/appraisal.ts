// A route timed against the dock profile, with all that placing a bundle needs to know of it. It has an entry for the
// route's start, each stop, each night's rest and the end. Parking within a shift has none, as it follows from the times.

import { hasClocks, newClocks } from "../data/clocks";
import { dockingSeconds, vehicleHome, vehicleRoom } from "../data/problem";
import { arrivalAt, isTravelAsListed, listedSeconds, metresBetween, ownListedSeconds, speedOf } from "../data/travel";
import { endingRate, isErratic, portCost, portCostChange, queueRate, routeCost, secondRate } from "../features/all";
import { startQuartersIn } from "../features/capacity";
import { slotsDelayCost, writeMargins } from "../features/deadlines";
import { lastOpenAt, openUntil } from "../features/opening-hours";
import { hasRides } from "../features/rides";
import { nextShiftStart, shiftEndAt } from "../features/shifts";
import { distanceCost, hasOwnLegCosts, metreWeight } from "../features/vehicle-costs";
import {
  CALL,
  deliverByOf,
  END,
  endSlotOf,
  firstSlotOf,
  kindOf,
  loadSlotOf,
  PARK,
  pickUpByOf,
  placeOf,
  quartersOf,
  STOP,
  serviceOf,
} from "../route/activities";
import { advance, Cursor, depart, park, startOfService, stopCost, takesPort } from "../route/cursor";
import { isRest, morningAfter } from "../route/kept-nights";
import { approach, parkAt } from "../route/parking";
import {
  activityCapacity,
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  routeCapacity,
  routeEnd,
  routeEndSlot,
  routeFirstSlot,
  routeHeldUntil,
  routeSerial,
  routeStandby,
  routeStart,
  slotCapacity,
} from "../route/store";
import {
  Floats,
  floatAt,
  greater,
  Ints,
  intAt,
  lesser,
  newFloats,
  newInts,
  newUnfilledFloats,
  newUnfilledTable,
  setFloatAt,
  setIntAt,
} from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import { expectedFreePort, profileCell, profileStamp, queuePriceAt } from "./dock-profile";

export const ACTIVITY: i32 = 0;
/** NONE for an end without an end factory. */
export const ENTRY_PLACE: i32 = 1;
export const EXPECTED_ARRIVAL: i32 = 2;
export const EXPECTED_JOINING: i32 = 3;
export const EXPECTED_WAIT: i32 = 4;
export const EXPECTED_LEAVING: i32 = 5;
/** As the vehicle leaves: the room left, the pieces aboard, the next node's slot, and until when its day is paid. */
export const ROOM_LEFT: i32 = 6;
export const PIECES_ABOARD: i32 = 7;
export const NEXT_SLOT: i32 = 8;
export const PAID_DAY: i32 = 9;
// The rest is of this entry and all later ones.
/** The longest delay in arriving here that reaches them all whole and costs only by `DELAY_RATE` and the margins. */
export const ONWARD_LEEWAY: i32 = 10;
export const ONWARD_MARGIN: i32 = 11;
/** After this arrival, some order that is on time would be late, or overtime would begin. */
export const LATEST_ARRIVAL: i32 = 12;
/** For the last entry: after this arrival, overtime would begin. */
export const CLOSING_ARRIVAL: i32 = 13;
/** Of the entry alone: the pieces aboard once it has unloaded, and the latest release that would not divide its stop. */
export const LEFT_ABOARD: i32 = 14;
export const JOINABLE_RELEASE: i32 = 15;
export const FIGURES_SHIFT: i32 = 4;
export const FIGURES: i32 = 1 << FIGURES_SHIFT;

/** Of the drive there, and of that with the whole entry. */
export const DRIVE_COST: i32 = 0;
export const ENTRY_COST: i32 = 1;
/** Of one more second of handling: to the vehicles that queue behind, and that with the port's price. */
export const QUEUE_PRICE: i32 = 5;
export const HANDLING_RATE: i32 = 2;
/** Of a second's delay to this entry and all later ones: by the prices of ports and vehicles, and at least in all. */
export const DELAY_RATE: i32 = 3;
export const LEAST_DELAY_RATE: i32 = 4;

/** An entry is known by its offset in `figures`. Its costs lie at half that offset. */
export let figures: Ints = newInts(0);
let costs: Floats = newFloats(0);
/** A row for each entry, as the vehicle leaves it. */
export let entryClocks: Ints = newInts(0);
export let expectedMargin: Ints = newInts(0);
/** By route: its last entry; and which route of that number was appraised, against which profile. */
export let lastEntry: Ints = newInts(0);
/** The route's floor with what the queues add: to it, and by it to others. */
let appraisedCost: Floats = newFloats(0);
let appraisedSerial: Floats = newFloats(0);
let appraisedStamp: Ints = newInts(0);
let cursor: Cursor = new Cursor();

export function allocateAppraisals(): void {
  figures = newUnfilledTable(activityCapacity, FIGURES);
  costs = newUnfilledFloats(activityCapacity, FIGURES >> 1);
  entryClocks = newClocks(hasClocks ? activityCapacity : 0);
  expectedMargin = newUnfilledTable(slotCapacity, 1);
  lastEntry = newInts(routeCapacity);
  appraisedCost = newFloats(routeCapacity);
  appraisedSerial = newFloats(routeCapacity);
  appraisedStamp = newInts(routeCapacity);
  cursor = new Cursor();
}

export function entryCost(entry: i32, which: i32): f64 {
  return floatAt(costs, entry >> 1, which);
}

function setEntryCost(entry: i32, which: i32, cost: f64): void {
  setFloatAt(costs, entry >> 1, which, cost);
}

/** Of a leg's distance and its time, overtime apart. */
export function driveCost(vehicle: i32, from: i32, to: i32): f64 {
  return driveCostAt(vehicle, metreWeight[vehicle], drivingRateOf(vehicle), from, to);
}

/** Of a second of a leg's listed time. */
export function drivingRateOf(vehicle: i32): f64 {
  return isTravelAsListed ? secondRate(vehicle) : secondRate(vehicle) / speedOf(vehicle);
}

export function driveCostAt(vehicle: i32, metreRate: f64, rate: f64, from: i32, to: i32): f64 {
  if (to === NONE) return 0;
  if (hasOwnLegCosts) return distanceCost(vehicle, from, to) + rate * ownListedSeconds(vehicle, from, to);
  return metreRate * metresBetween(from, to) + rate * listedSeconds(from, to);
}

/** Puts the cursor where the vehicle may set out on the route. */
export function startOn(walker: Cursor, vehicle: i32, route: i32): void {
  walker.start(vehicle);
  if (routeHeldUntil[route] > 0) park(walker, routeHeldUntil[route]);
}

/** Returns the route's first entry. */
export function appraise(vehicle: i32, route: i32): i32 {
  if (appraisedSerial[route] !== routeSerial[route] || appraisedStamp[route] !== profileStamp())
    appraiseAnew(vehicle, route);
  return routeStart[route] * FIGURES;
}

/** What the drafts are expected to add to the plan's cost, queues and all. */
export function appraiseDrafts(): f64 {
  let change: f64 = 0;
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    appraise(vehicle, committedRoute[vehicle]);
    appraise(vehicle, draftRoute[vehicle]);
    change += appraisedCost[draftRoute[vehicle]] - appraisedCost[committedRoute[vehicle]];
  }
  return change;
}

function appraiseAnew(vehicle: i32, route: i32): void {
  const table = figures;
  const walker = cursor;
  const end = routeEnd[route];
  const first = routeStart[route] * FIGURES;
  appraisedSerial[route] = routeSerial[route];
  appraisedStamp[route] = profileStamp();
  startOn(walker, vehicle, route);
  let total = routeCost(vehicle, route);
  let entry = first;
  let room = vehicleRoom[vehicle] - startQuartersIn(routeFirstSlot[route], routeEndSlot[route]);
  noteLeaving(entry, routeStart[route], room);
  setIntAt(table, entry, JOINABLE_RELEASE, NONE);
  // Work replaces a move to standby, so that is left out.
  for (let activity = routeStandby[route] === NONE ? routeStart[route] + 1 : end; activity <= end; activity++) {
    const kind = kindOf(activity);
    const place = placeOf(activity);
    if (kind === PARK && place === walker.place && !isRest(vehicle, activity)) continue;
    const setsOutAt = walker.time;
    const driving = driveCost(vehicle, walker.place, place);
    const directArrival = place === NONE ? setsOutAt : arrivalAt(vehicle, walker.place, place, setsOutAt);
    entry += FIGURES;
    walker.cost = 0;
    setIntAt(table, entry, JOINABLE_RELEASE, NONE);
    let wait = 0;
    if (kind === STOP || kind === CALL) {
      approach(walker, activity);
      const cell = profileCell(place, walker.joinsAt);
      if (takesPort(activity, walker.joinsAt))
        wait = startOfService(activity, walker.joinsAt, expectedFreePort(vehicle, cell)) - walker.joinsAt;
      depart(walker, activity, walker.joinsAt + wait);
      walker.cost += stopCost(walker, activity);
      total += queueRate() * wait + queuePriceAt(cell) * serviceOf(activity);
      appraiseStop(entry, activity, cell);
    } else pass(walker, activity);
    setIntAt(table, entry, EXPECTED_ARRIVAL, directArrival);
    setIntAt(table, entry, EXPECTED_JOINING, walker.joinsAt);
    setIntAt(table, entry, EXPECTED_WAIT, wait);
    setEntryCost(entry, DRIVE_COST, driving);
    setEntryCost(entry, ENTRY_COST, walker.cost);
    total += walker.cost;
    room -= quartersOf(activity);
    noteLeaving(entry, activity, room);
  }
  setIntAt(table, entry, ENTRY_PLACE, vehicleHome[vehicle]);
  lastEntry[route] = entry;
  appraisedCost[route] = total;
  sumUpBackwards(vehicle, first, entry);
}

/** A rest ends as soon as it may, which leaves room for work that the route does not have yet. */
export function pass(walker: Cursor, activity: i32): void {
  if (isRest(walker.vehicle, activity)) parkAt(walker, placeOf(activity), morningAfter(walker.vehicle, activity));
  else advance(walker, activity);
}

function noteLeaving(entry: i32, activity: i32, room: i32): void {
  const table = figures;
  setIntAt(table, entry, ACTIVITY, activity);
  setIntAt(table, entry, ENTRY_PLACE, cursor.place);
  setIntAt(table, entry, EXPECTED_LEAVING, cursor.time);
  setIntAt(table, entry, ROOM_LEFT, room);
  setIntAt(table, entry, PIECES_ABOARD, cursor.aboard);
  setIntAt(table, entry, LEFT_ABOARD, cursor.aboard - endSlotOf(activity) + loadSlotOf(activity));
  setIntAt(table, entry, NEXT_SLOT, endSlotOf(activity));
  setIntAt(table, entry, PAID_DAY, cursor.paidUntil);
  cursor.storeClocks(entryClocks, entry >> FIGURES_SHIFT);
}

/** Writes the stop's own margins and rates, to which `sumUpBackwards` adds those of later ones. */
function appraiseStop(entry: i32, stop: i32, cell: i32): void {
  const walker = cursor;
  const factory = placeOf(stop);
  const startsAt = walker.startsAt;
  const horizon = dockingSeconds + 1;
  const laterCost = portCostChange(factory, serviceOf(stop), startsAt, startsAt + horizon);
  setIntAt(
    figures,
    entry,
    ONWARD_MARGIN,
    writeMargins(expectedMargin, stop, walker.arrivesAt, walker.joinsAt, startsAt),
  );
  // As `writeInParts` decides.
  const unloads = loadSlotOf(stop) > firstSlotOf(stop);
  const waitsUntil = unloads ? lesser(walker.joinsAt + serviceOf(stop), deliverByOf(stop)) : pickUpByOf(stop);
  setIntAt(figures, entry, JOINABLE_RELEASE, greater(walker.joinsAt, waitsUntil));
  setEntryCost(entry, QUEUE_PRICE, queuePriceAt(cell));
  setEntryCost(entry, HANDLING_RATE, queuePriceAt(cell) + portCost(factory, 1, startsAt));
  setEntryCost(entry, DELAY_RATE, laterCost === 0 ? 0 : laterCost / horizon);
}

function sumUpBackwards(vehicle: i32, first: i32, last: i32): void {
  const table = figures;
  const endsAt = intAt(table, last, EXPECTED_LEAVING);
  let rate = endingRate(endsAt);
  let leastRate = rate;
  const isSteady = isTravelAsListed && !hasRides && !isErratic(vehicle);
  let margin = NEVER;
  let leeway = NEVER;
  let latest = NEVER;
  for (let entry = last; entry > first; entry -= FIGURES) {
    const activity = intAt(table, entry, ACTIVITY);
    const arrival = intAt(table, entry, EXPECTED_ARRIVAL);
    const leaving = intAt(table, entry, EXPECTED_LEAVING);
    if (kindOf(activity) === STOP || kindOf(activity) === CALL) {
      const factory = placeOf(activity);
      const joining = intAt(table, entry, EXPECTED_JOINING);
      const startsAt = joining + intAt(table, entry, EXPECTED_WAIT);
      const ownMargin = intAt(table, entry, ONWARD_MARGIN);
      const ownRate = entryCost(entry, DELAY_RATE);
      const mayJoinUntil = lesser(NEVER, latest - intAt(table, entry + FIGURES, EXPECTED_ARRIVAL) + joining);
      latest = ownMargin < 0 ? mayJoinUntil : lesser(mayJoinUntil, joining + ownMargin);
      const closesAt = openUntil(factory, joining);
      if (latest >= closesAt && latest < NEVER >> 1) latest = lastOpenAt(factory, latest);
      latest = greater(latest, joining);
      leeway = lesser(leeway, lesser(closesAt, intAt(table, entry, PAID_DAY)) - 1 - startsAt);
      margin = lesser(margin, ownMargin);
      rate += ownRate;
      leastRate +=
        ownRate + slotsDelayCost(expectedMargin, firstSlotOf(activity), endSlotOf(activity), ownMargin, 1, 1);
      if (joining > arrival) {
        leeway = NONE;
        leastRate = 0;
      }
    } else {
      // The way home, at the route's end or before a rest, closes a working day.
      const shiftEnd = shiftEndAt(vehicle, intAt(table, entry - FIGURES, EXPECTED_LEAVING));
      setIntAt(table, entry, CLOSING_ARRIVAL, greater(arrival, shiftEnd));
      latest = shiftEnd < NEVER && mustEndToday(vehicle, entry - FIGURES) ? greater(arrival, shiftEnd) : NEVER;
      leeway = entry === last && leaving <= shiftEnd && isSteady ? shiftEnd - leaving : NONE;
      leastRate = entry === last ? rate : 0;
    }
    setIntAt(table, entry, ONWARD_LEEWAY, leeway);
    setIntAt(table, entry, ONWARD_MARGIN, margin);
    setIntAt(table, entry, LATEST_ARRIVAL, kindOf(activity) === END ? NEVER : latest);
    setEntryCost(entry, DELAY_RATE, rate);
    setEntryCost(entry, LEAST_DELAY_RATE, leastRate);
  }
}

/** Whether the entry would be late if a rest came before it. */
function mustEndToday(vehicle: i32, entry: i32): bool {
  return (
    deliverByOf(intAt(figures, entry, ACTIVITY)) < nextShiftStart(vehicle, intAt(figures, entry, EXPECTED_LEAVING))
  );
}
