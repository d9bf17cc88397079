// Finds where in a route the bundle is cheapest to insert, by estimate. Its pickups join a stop or make a new one, and so
// do its deliveries. Most places fail a quick bound, from the detour and the delay, and are never timed.
import { countCandidates, countWork } from "../budget";
import { factoryDocking, isLocked } from "../data/problem";
import { arrivalAt } from "../data/travel";
import { carrierCost, secondRate } from "../features/all";
import { latenessOfPuttingOff, leastLateRate, slotsDelayCost } from "../features/deadlines";
import { isLifo } from "../features/loading";
import { hasShift, nextShiftStart } from "../features/shifts";
import { overtimeWeight } from "../features/vehicle-costs";
import {
  CALL,
  deliverByOf,
  endSlotOf,
  firstSlotOf,
  kindOf,
  loadSlotOf,
  pickUpByOf,
  releaseOf,
  STOP,
  serviceOf,
} from "../route/activities";
import { Cursor } from "../route/cursor";
import { draftRoute, looseDelivery, loosePickup, PADDING, routeLength, slotDue } from "../route/store";
import { greater, lesser } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import {
  ACTIVITY,
  appraise,
  DRIVE_COST,
  driveCost,
  ENTRY_PLACE,
  EXPECTED_JOINING,
  EXPECTED_LEAVING,
  entryCost,
  FIGURES,
  figures,
  HANDLING_RATE,
  LEAST_DELAY_RATE,
  lastEntry,
  NEXT_SLOT,
  PAID_DAY,
  PIECES_ABOARD,
  ROOM_LEFT,
  startOnDraft,
} from "./appraisal";
import {
  bestEstimate,
  bundleDelivery,
  bundlePickup,
  bundleQuarters,
  considerDoubtfulPlace,
  considerPlace,
  isWorthConsidering,
} from "./bundle";
import { carryThrough, leastDelayCost, queuingOfVisit, resumeAfter, visitAlone, visitJoined } from "./estimates";

/** With the bundle aboard, as far as `carriedUpTo`; and from there through one delivery to the route's end. */
let carried: Cursor = new Cursor();
let tried: Cursor = new Cursor();
let carriedUpTo: i32 = 0;

// Of the route in hand.
let vehicle: i32 = 0;
let first: i32 = 0;
let last: i32 = 0;
let carrier: f64 = 0;
/** The least that a second costs by which a due time or a shift is overrun. */
let overrunRate: f64 = 0;
let queuingOfPickup: f64 = 0;

export function allocatePlacement(): void {
  carried = new Cursor();
  tried = new Cursor();
}

/** Looks for a better place for the bundle in the vehicle's draft. It never cuts a stop in two. */
export function considerVehicle(candidate: i32): void {
  countWork(routeLength(draftRoute[candidate]) + PADDING);
  if (!isWorthConsidering(candidate)) return;
  vehicle = candidate;
  first = appraise(vehicle);
  last = lastEntry[draftRoute[vehicle]];
  carrier = carrierCost(vehicle, loosePickup());
  overrunRate = hasShift(vehicle) ? Math.min(leastLateRate(), overtimeWeight) : leastLateRate();
  const table = figures;
  const pickups = loosePickup();
  const service = serviceOf(pickups);
  const handling = service - factoryDocking[bundlePickup];
  const rate = secondRate(vehicle);
  for (let entry = isLocked(vehicle) ? first + FIGURES : first; entry < last; entry += FIGURES) {
    if (table[entry + ROOM_LEFT] < bundleQuarters) continue;
    const place = table[entry + ENTRY_PLACE];
    const next = entry + FIGURES;
    const joins = place === bundlePickup && mayJoin(entry, pickups);
    const leaving = table[entry + EXPECTED_LEAVING];
    const loadedAt = joins
      ? greater(leaving, releaseOf(pickups) + service - handling) + handling
      : greater(arrivalAt(place, bundlePickup, leaving), releaseOf(pickups)) + service;
    const onward = table[next + ENTRY_PLACE];
    const arrival = onward === NONE ? loadedAt : arrivalAt(bundlePickup, onward, loadedAt);
    const rest =
      driveCost(vehicle, bundlePickup, onward) -
      entryCost(next, DRIVE_COST) +
      leastDelayCost(next, arrival, overrunRate);
    const own = joins
      ? (rate + entryCost(entry, HANDLING_RATE)) * handling
      : driveCost(vehicle, place, bundlePickup) + rate * service;
    countCandidates(1);
    if (carrier + own + rest >= bestEstimate) continue;
    if (carrier + own + rest + leastLateness(arrivalAt(bundlePickup, bundleDelivery, loadedAt)) < bestEstimate)
      considerPickup(entry, joins, rest);
  }
}

/** Of the bundle, if it gets to its delivery no sooner than that. */
function leastLateness(arrival: i32): f64 {
  const deliveries = looseDelivery();
  return slotsDelayCost(
    slotDue,
    firstSlotOf(deliveries),
    endSlotOf(deliveries),
    deliverByOf(deliveries),
    arrival,
    NEVER,
  );
}

/** Whether the entry is a stop that the bundle's release would not divide: see `writeInParts`. */
function mayJoin(entry: i32, work: i32): bool {
  const stop = figures[entry + ACTIVITY];
  if (kindOf(stop) !== STOP && kindOf(stop) !== CALL) return false;
  const joining = figures[entry + EXPECTED_JOINING];
  if (loadSlotOf(stop) === firstSlotOf(stop)) return releaseOf(work) <= greater(joining, pickUpByOf(stop));
  return releaseOf(work) <= greater(joining, lesser(joining + serviceOf(stop), deliverByOf(stop)));
}

function startAfter(cursor: Cursor, entry: i32): void {
  if (entry === first) startOnDraft(cursor, vehicle);
  else {
    cursor.start(vehicle);
    resumeAfter(cursor, entry, 0);
  }
  cursor.cost = carrier;
}

/** The pickups join the entry or follow it. `rest` is the least that this costs the later entries. */
function considerPickup(pickupEntry: i32, joins: bool, rest: f64): void {
  const table = figures;
  const cursor = carried;
  startAfter(cursor, joins ? pickupEntry - FIGURES : pickupEntry);
  if (joins) visitJoined(cursor, pickupEntry, loosePickup());
  else visitAlone(cursor, loosePickup());
  queuingOfPickup = queuingOfVisit;
  carriedUpTo = pickupEntry + FIGURES;
  const least = cursor.cost - overtimeCost(cursor) + rest;
  const loadedAt = cursor.time;
  if (least >= bestEstimate) return;

  // The bundle lies on `below` pieces. It may go under those that its own stop loads, down to `lowest`.
  const isStack = isLifo(vehicle);
  const stop = table[pickupEntry + ACTIVITY];
  const top = table[pickupEntry + PIECES_ABOARD];
  const lowest = joins ? top - endSlotOf(stop) + loadSlotOf(stop) : top;
  let below = top;
  for (let entry = carriedUpTo; ; entry += FIGURES) {
    const before = entry - FIGURES;
    const isDirect = before === pickupEntry;
    const activity = table[entry + ACTIVITY];
    const aboard = table[before + PIECES_ABOARD];
    const gap = table[before + NEXT_SLOT];
    const from = isDirect ? bundlePickup : table[before + ENTRY_PLACE];
    const leaving = isDirect ? loadedAt : greater(loadedAt, table[before + EXPECTED_LEAVING]);
    const isThere = table[entry + ENTRY_PLACE] === bundleDelivery && mayJoin(entry, looseDelivery());
    const pickupGap = table[pickupEntry + NEXT_SLOT] - top + below;
    countCandidates(1);
    if (
      !isThere &&
      (!isStack || aboard === below) &&
      (isDirect || from !== bundleDelivery || !mayJoin(before, looseDelivery()))
    )
      considerOwnDelivery(entry, from, leaving, least, pickupGap, gap);
    // Before a stop at its own factory the pickups would be a part of that stop, whose turn will come.
    if (
      entry === last ||
      (isDirect && !joins && table[entry + ENTRY_PLACE] === bundlePickup && mayJoin(entry, loosePickup()))
    )
      return;
    const left = aboard - loadSlotOf(activity) + firstSlotOf(activity);
    if (isThere && (!isStack || left <= below))
      considerJoinedDelivery(entry, least, pickupGap, isStack ? gap + aboard - below : gap);
    if (isStack) below = lesser(below, left);
    if (below < lowest || table[entry + ROOM_LEFT] < bundleQuarters) return;
  }
}

function overtimeCost(cursor: Cursor): f64 {
  return overtimeWeight * cursor.overtimeSeconds;
}

/** Before the entry. The vehicle leaves `from` no sooner than `leaving`, and all but the delivery costs at `least` that. */
function considerOwnDelivery(entry: i32, from: i32, leaving: i32, least: f64, pickupGap: i32, gap: i32): void {
  const deliveries = looseDelivery();
  const onward = figures[entry + ENTRY_PLACE];
  const visit = driveCost(vehicle, from, bundleDelivery) + secondRate(vehicle) * serviceOf(deliveries);
  const rejoining = driveCost(vehicle, bundleDelivery, onward);
  const arrival = arrivalAt(from, bundleDelivery, leaving);
  const unloadedAt = greater(arrival, releaseOf(deliveries)) + serviceOf(deliveries);
  const added =
    onward === NONE
      ? unloadedAt - leaving
      : arrivalAt(bundleDelivery, onward, unloadedAt) - arrivalAt(from, onward, leaving);
  const bound =
    least + visit + rejoining - driveCost(vehicle, from, onward) + entryCost(entry, LEAST_DELAY_RATE) * added;
  if (bound >= bestEstimate || bound + leastLateness(arrival) >= bestEstimate) return;
  carryUpTo(entry);
  visitAlone(tried, deliveries);
  considerRest(entry, pickupGap, gap);
}

function considerJoinedDelivery(entry: i32, least: f64, pickupGap: i32, gap: i32): void {
  const handling = serviceOf(looseDelivery()) - factoryDocking[bundleDelivery];
  const rate = secondRate(vehicle) + entryCost(entry, HANDLING_RATE) + entryCost(entry + FIGURES, LEAST_DELAY_RATE);
  if (least + rate * handling + leastLateness(figures[entry + EXPECTED_JOINING]) >= bestEstimate) return;
  carryUpTo(entry);
  visitJoined(tried, entry, looseDelivery());
  considerRest(entry + FIGURES, pickupGap, gap);
}

function carryUpTo(entry: i32): void {
  carryThrough(carried, carriedUpTo, entry, last);
  carriedUpTo = entry;
  tried.copy(carried);
}

/** The delivery has just been timed, and the entries from `next` on are left. */
function considerRest(next: i32, pickupGap: i32, deliveryGap: i32): void {
  const cursor = tried;
  const queuing = queuingOfPickup + queuingOfVisit;
  const mayRest = cursor.overtimeSeconds > 0 || cursor.paidUntil !== figures[last + PAID_DAY];
  const onward = figures[next + ENTRY_PLACE];
  const arrival = onward === NONE ? cursor.time : arrivalAt(cursor.place, onward, cursor.time);
  const rest =
    driveCost(vehicle, cursor.place, onward) - entryCost(next, DRIVE_COST) + leastDelayCost(next, arrival, overrunRate);
  if (!mayRest && cursor.cost + rest >= bestEstimate) return;
  carryThrough(cursor, next, last + FIGURES, last);
  considerPlace(cursor.cost, vehicle, pickupGap, deliveryGap);
  if (cursor.overtimeSeconds === 0) return;
  // A rest might save the overtime, but it would put the route's last stop off until the next shift.
  const lastStop =
    next === last && deliveryGap === figures[last + NEXT_SLOT] ? looseDelivery() : figures[last - FIGURES + ACTIVITY];
  const nextStart = nextShiftStart(vehicle, figures[first + EXPECTED_LEAVING]);
  const saving =
    overtimeCost(cursor) - (nextStart > cursor.time ? latenessOfPuttingOff(lastStop, cursor.time, nextStart) : 0);
  if (saving > 0 && cursor.cost - saving < bestEstimate)
    considerDoubtfulPlace(cursor.cost - saving, queuing, vehicle, pickupGap, deliveryGap);
}
