// Estimates one place for the bundle, by moving a cursor along the appraised route with the bundle in it. The cursor's
// cost is the change from the appraisal. A stop is taken to queue as long as before, and the vehicle to rest where it did.

import { BOTH_ENDS, factoryDocking, nodeHandling, PICKUP_ONLY } from "../data/problem";
import { arrivalAt } from "../data/travel";
import { carrierCost, queueRate } from "../features/all";
import { countsUnloaded, deadlineCost, latenessOfPuttingOff, slotsDelayCost } from "../features/deadlines";
import { followRides, hasRides } from "../features/rides";
import { nextShiftStart } from "../features/shifts";
import { hasBreaks } from "../features/tour-breaks";
import { hasStopsToSpare, makesTour } from "../features/tours";
import { overtimeWeight, secondWeight } from "../features/vehicle-costs";
import {
  copyWork,
  deliverByOf,
  END,
  endSlotOf,
  firstSlotOf,
  joinWork,
  kindOf,
  loadSlotOf,
  PARK,
  pickUpByOf,
  placeOf,
  releaseOf,
  serviceOf,
} from "../route/activities";
import { Cursor, depart, noteBreach, PARKED, portCostAt, startOfService, stopCost } from "../route/cursor";
import { approach, parkAt, restingPlace } from "../route/parking";
import { draftRoute, looseDelivery, looseJoined, loosePickup, routeLength, slotDue, slotNode } from "../route/store";
import { intAt } from "../target/arrays";
import { BREACH, NONE } from "../target/limits";
import {
  ACTIVITY,
  DELAY_RATE,
  DRIVE_COST,
  driveCost,
  ENTRY_COST,
  ENTRY_PLACE,
  EXPECTED_ARRIVAL,
  EXPECTED_LEAVING,
  EXPECTED_WAIT,
  entryClocks,
  entryCost,
  expectedMargin,
  FIGURES,
  FIGURES_SHIFT,
  figures,
  NEXT_SLOT,
  ONWARD_LEEWAY,
  ONWARD_MARGIN,
  PAID_DAY,
  PIECES_ABOARD,
  pass,
  QUEUE_PRICE,
  startOn,
} from "./appraisal";
import {
  bestEstimate,
  bundleEnds,
  firstStopOfBundle,
  mayDoubt,
  offerDoubtfulPlace,
  offerPlace,
  offerPricedPlace,
  Place,
} from "./bundle";
import { expectedFreePort, profileCell, queuePriceAt } from "./dock-profile";

let cursor: Cursor = new Cursor();
let estimated: Place = new Place();
/** The first entry that the cursor has yet to pass. */
let ahead: i32 = 0;
/** The part of the cursor's cost that comes of dock queues. */
let queuing: f64 = 0;

export function allocateEstimates(): void {
  cursor = new Cursor();
  estimated = new Place();
}

/** Starts an estimate. The bundle's first stop joins the entry, or else follows it: after a rest until `morning`, unless that is 0. */
export function estimateFirstStop(vehicle: i32, first: i32, entry: i32, joins: bool, morning: i32): void {
  const before = joins ? entry - FIGURES : entry;
  if (before === first) startOn(cursor, vehicle, draftRoute[vehicle]);
  else {
    cursor.assign(vehicle);
    resumeAfter(before, 0);
  }
  cursor.cost = carrierCost(vehicle, loosePickup());
  queuing = 0;
  if (hasRides) followRidesUpTo(first, before);
  if (morning > 0) parkAt(cursor, restingPlace(cursor), morning);
  estimated.vehicle = vehicle;
  estimated.pickupActivity = intAt(figures, entry, ACTIVITY);
  estimated.morning = morning;
  visit(firstStopOfBundle(), entry, joins);
}

/** Up to and with the entry `last`, as appraised. */
function followRidesUpTo(first: i32, last: i32): void {
  for (let entry = first + FIGURES; entry <= last; entry += FIGURES)
    followRides(intAt(figures, entry, ACTIVITY), 0, intAt(figures, entry, EXPECTED_LEAVING));
}

/** For the stop just made. A later loading may mend a long ride, which only a draft can tell. */
function checkRides(stop: i32): void {
  if (followRides(stop, cursor.startsAt, cursor.time) > 0) noteBreach(cursor);
}

/** The same for its deliveries, unless those were its first stop or it has none, and on to the route's end. */
export function estimateDelivery(entry: i32, joins: bool, gap: i32, last: i32): void {
  estimated.deliveryActivity = intAt(figures, entry, ACTIVITY);
  if (bundleEnds === BOTH_ENDS) {
    carryUpTo(joins ? entry : entry + FIGURES, last);
    visit(looseDelivery(), entry, joins);
  }
  if (joins && countsUnloaded && bundleEnds !== PICKUP_ONLY)
    cursor.cost += costOfUnloadingAt(intAt(figures, entry, ACTIVITY), gap);
  carryUpTo(last + FIGURES, last);
}

/** In the stop just made, the bundle waits for what is unloaded before the gap, and the rest waits for the bundle. */
function costOfUnloadingAt(stop: i32, gap: i32): f64 {
  const bundle = looseDelivery();
  const handling = serviceOf(bundle) - factoryDocking[placeOf(stop)];
  const startsAt = cursor.startsAt;
  let before = 0;
  for (let slot = firstSlotOf(stop); slot < gap; slot++) before += nodeHandling[slotNode[slot]];
  return (
    slotsDelayCost(slotDue, firstSlotOf(bundle), endSlotOf(bundle), deliverByOf(bundle), startsAt + before, before) +
    slotsDelayCost(slotDue, gap, loadSlotOf(stop), deliverByOf(stop), startsAt + handling, handling)
  );
}

export function offerEstimate(first: i32, last: i32, pickupGap: i32, deliveryGap: i32): void {
  const vehicle = cursor.vehicle;
  estimated.pickupGap = pickupGap;
  estimated.deliveryGap = deliveryGap;
  if (makesTour(vehicle)) {
    if (cursor.breaches === 0 && cursor.cost < bestEstimate) offerPlaceInTour(vehicle);
    return;
  }
  if (cursor.breaches === 0) offerPlace(cursor.cost, estimated);
  if ((cursor.overtimeSeconds === 0 && cursor.breaches === 0) || !mayDoubt(vehicle)) return;
  // A rest might save the overtime or the breach, but it would put the route's last stop off until the next shift.
  const onlyLoads = bundleEnds === PICKUP_ONLY;
  const isLast = (onlyLoads ? pickupGap : deliveryGap) === intAt(figures, last, NEXT_SLOT);
  const lastStop = isLast ? (onlyLoads ? loosePickup() : looseDelivery()) : intAt(figures, last - FIGURES, ACTIVITY);
  const nextStart = nextShiftStart(vehicle, intAt(figures, first, EXPECTED_LEAVING));
  const puttingOff = nextStart > cursor.time ? latenessOfPuttingOff(lastStop, cursor.time, nextStart) : 0;
  const saving =
    (overtimeWeight + secondWeight[vehicle]) * cursor.overtimeSeconds + BREACH * cursor.breaches - puttingOff;
  if (saving > 0) offerDoubtfulPlace(cursor.cost - saving, queuing, estimated);
}

/** The cursor knows no break and counts no stop. It also sees time saved on a way home that an unused vehicle does not drive. */
function offerPlaceInTour(vehicle: i32): void {
  const route = draftRoute[vehicle];
  if (hasBreaks(vehicle) || !hasStopsToSpare(vehicle, route, 2) || routeLength(route) === 0)
    offerPricedPlace(queuing, estimated);
  else offerPlace(cursor.cost, estimated);
}

/** Puts the cursor where the vehicle leaves the entry, `delay` later than expected. */
function resumeAfter(entry: i32, delay: i32): void {
  const table = figures;
  const time = intAt(table, entry, EXPECTED_LEAVING) + delay;
  cursor.resume(
    intAt(table, entry, ENTRY_PLACE),
    time,
    intAt(table, entry, PIECES_ABOARD),
    intAt(table, entry, PAID_DAY),
  );
  cursor.recallClocks(entryClocks, entry >> FIGURES_SHIFT);
  if (kindOf(intAt(table, entry, ACTIVITY)) === PARK) cursor.doing = PARKED;
}

/** Makes one of the bundle's two stops. */
function visit(stop: i32, entry: i32, joins: bool): void {
  const walker = cursor;
  const factory = placeOf(stop);
  let atDock: f64 = 0;
  ahead = entry + FIGURES;
  if (joins) {
    const joined = looseJoined();
    const handling = serviceOf(stop) - factoryDocking[factory];
    copyWork(joined, intAt(figures, entry, ACTIVITY), 0);
    joinWork(joined, handling, releaseOf(stop), pickUpByOf(stop));
    visitAgain(entry, joined);
    walker.aboard += endSlotOf(stop) + firstSlotOf(stop) - 2 * loadSlotOf(stop);
    atDock = entryCost(entry, QUEUE_PRICE) * handling;
  } else {
    approach(walker, stop);
    const joinsAt = walker.joinsAt;
    const cell = profileCell(factory, joinsAt);
    const startsAt = startOfService(stop, joinsAt, expectedFreePort(walker.vehicle, cell));
    depart(walker, stop, startsAt);
    walker.cost += portCostAt(walker, stop);
    atDock = queueRate() * (startsAt - joinsAt) + queuePriceAt(cell) * serviceOf(stop);
  }
  queuing += atDock;
  if (hasRides) checkRides(stop);
  walker.cost += atDock + deadlineCost(stop, walker.arrivesAt, walker.joinsAt, walker.startsAt);
}

function visitAgain(entry: i32, activity: i32): void {
  const walker = cursor;
  if (kindOf(activity) === PARK || kindOf(activity) === END) pass(walker, activity);
  else {
    const wait = intAt(figures, entry, EXPECTED_WAIT);
    approach(walker, activity);
    depart(walker, activity, startOfService(activity, walker.joinsAt, walker.joinsAt + wait));
    walker.cost += stopCost(walker, activity);
    if (hasRides) checkRides(activity);
  }
  walker.cost -= entryCost(entry, ENTRY_COST);
}

/** Up to the entry `end`, which may lie one beyond the last. Once the delay is within the leeway, the rest takes one step. */
function carryUpTo(end: i32, last: i32): void {
  const table = figures;
  const walker = cursor;
  for (let entry = ahead; entry < end; entry += FIGURES) {
    const place = intAt(table, entry, ENTRY_PLACE);
    const arrival = place === NONE ? walker.time : arrivalAt(walker.vehicle, walker.place, place, walker.time);
    const delay = arrival - intAt(table, entry, EXPECTED_ARRIVAL);
    const isSameDay = walker.paidUntil === intAt(table, entry - FIGURES, PAID_DAY);
    if (delay >= 0 && delay <= intAt(table, entry, ONWARD_LEEWAY) && isSameDay) {
      const detour = driveCost(walker.vehicle, walker.place, place) - entryCost(entry, DRIVE_COST);
      const rate = entryCost(entry, DELAY_RATE) - (end > last ? 0 : entryCost(end, DELAY_RATE));
      const from = intAt(table, entry - FIGURES, NEXT_SLOT);
      const to = intAt(table, end - FIGURES, NEXT_SLOT);
      walker.cost += detour + rate * delay;
      walker.cost += slotsDelayCost(expectedMargin, from, to, intAt(table, entry, ONWARD_MARGIN), delay, delay);
      if (end <= last) skip(entry, end, delay);
      return;
    }
    if (walker.breaches > 0 && !mayDoubt(walker.vehicle)) return;
    visitAgain(entry, intAt(table, entry, ACTIVITY));
    const delayAfterwards = walker.time - intAt(table, entry, EXPECTED_LEAVING);
    if (entry === last) walker.cost += entryCost(last, DELAY_RATE) * delayAfterwards;
    else if (delayAfterwards === 0 && isBackOnPlan(entry)) {
      if (end <= last) skip(entry + FIGURES, end, 0);
      return;
    }
  }
}

function isBackOnPlan(entry: i32): bool {
  if (hasRides) return false;
  return (
    cursor.paidUntil === intAt(figures, entry, PAID_DAY) && cursor.hasClocksOf(entryClocks, entry >> FIGURES_SHIFT)
  );
}

/** Passes the entries from `entry` up to `end`. The cursor keeps what it has spent, and the bundle. */
function skip(entry: i32, end: i32, delay: i32): void {
  const walker = cursor;
  const cost = walker.cost;
  const overtimeSeconds = walker.overtimeSeconds;
  const breaches = walker.breaches;
  const more = walker.aboard - intAt(figures, entry - FIGURES, PIECES_ABOARD);
  resumeAfter(end - FIGURES, delay);
  walker.cost = cost;
  walker.overtimeSeconds = overtimeSeconds;
  walker.breaches = breaches;
  walker.aboard += more;
}
