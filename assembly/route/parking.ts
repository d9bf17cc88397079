// Where a vehicle that would be early stays parked, and where it may spend the night.

import { factoryDocking, isDelivery, nodeDue, nodeHandling, vehicleHome } from "../data/problem";
import { arrivalAt, departureFor } from "../data/travel";
import { countsAtDoor, countsOnArrival, deadlineOf, lateRateOf, leastLateRate } from "../features/deadlines";
import { endOfBegunBreak, mayStayOut } from "../features/driver";
import { emptyStopAt } from "../features/empty-stops";
import { openFrom, openUntil } from "../features/opening-hours";
import { breakBefore, isPutOff } from "../features/rides";
import { hasShift, lastInShift, shiftEndAt } from "../features/shifts";
import { makesTour } from "../features/tours";
import { isPaidByTheHour, secondWeight } from "../features/vehicle-costs";
import { greater, lesser } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import {
  CALL,
  deliverByOf,
  endSlotOf,
  firstSlotOf,
  kindOf,
  loadSlotOf,
  PARK,
  pickUpByOf,
  placeOf,
  writeEmpty,
} from "./activities";
import { AT_GATE, advance, BOUND, Cursor, driveAhead, lookAhead, mayStartAt, PARKED, park, WORKING } from "./cursor";
import { loosePause, slotNode } from "./store";
import { writeParking, writeStop, writing } from "./writer";

const TRIES_WITH_A_DRIVER: i32 = 3;

let probe: Cursor = new Cursor();
let alwaysParks: bool = false;

export function allocateParking(): void {
  probe = new Cursor();
  alwaysParks = false;
}

/** While this is on, even a loaded vehicle that is not paid parks rather than waits. */
export function insistOnParking(insists: bool): void {
  alwaysParks = insists;
}

/** Where the vehicle spends the night, if its shift ends here. */
export function restingPlace(cursor: Cursor): i32 {
  const home = vehicleHome[cursor.vehicle];
  return home !== NONE && (hasShift(cursor.vehicle) || cursor.isClocked) ? home : cursor.place;
}

/**
 * When a vehicle sets out that would arrive at `arrival` and is to join the queue only at `joinsAt`. It parks if it is
 * parked already, or empty, or paid to wait. Otherwise it drives on, and waits where it will be needed.
 */
function setsOutFor(cursor: Cursor, stop: i32, arrival: i32, joinsAt: i32): i32 {
  const aim = arrivalAim(cursor.vehicle, stop, joinsAt);
  if (aim <= arrival || cursor.doing === BOUND) return cursor.time;
  let time = departureFor(cursor.vehicle, cursor.place, placeOf(stop), aim);
  if (!cursor.hasDriver) return parksUntil(cursor, stop, time);
  // Pauses lengthen the leg, and depend on when it starts and on how long the vehicle has stood.
  for (let tries = 0; tries < TRIES_WITH_A_DRIVER; tries++) {
    const until = parksUntil(cursor, stop, time);
    if (until <= cursor.time) break;
    probe.copy(cursor);
    park(probe, until);
    lookAhead(probe, stop);
    const late = greater(probe.arrivesAt - aim, probe.joinsAt - joinsAt);
    if (late <= 0) return until;
    time = until - late;
  }
  return cursor.time;
}

/** A pickup without windows is late by its arrival, so the vehicle may have to be there before it can load. */
function arrivalAim(vehicle: i32, stop: i32, joinsAt: i32): i32 {
  if (alwaysParks && isPutOff(stop)) return joinsAt - breakBefore(stop);
  if (joinsAt <= pickUpByOf(stop)) return joinsAt;
  if (!countsAtDoor) return lesser(joinsAt, deadlineWorthPay(vehicle, stop, true));
  let aim = joinsAt;
  for (let slot = loadSlotOf(stop); slot < endSlotOf(stop); slot++) {
    const node = slotNode[slot];
    if (countsOnArrival(node) && lateRateOf(node) >= secondWeight[vehicle]) aim = lesser(aim, nodeDue[node]);
  }
  return aim;
}

/** A driver who completes a break before setting out may save a whole one on the way. Returns when to set out. */
function afterBegunBreak(cursor: Cursor, stop: i32): i32 {
  const until = endOfBegunBreak(cursor.vehicle, cursor.clocks, cursor.time);
  if (until === NONE || cursor.doing !== PARKED || until >= cursor.shiftEndsAt) return cursor.time;
  probe.copy(cursor);
  lookAhead(probe, stop);
  const arrivesAt = probe.arrivesAt;
  park(probe, until);
  lookAhead(probe, stop);
  return probe.arrivesAt < arrivesAt ? until : cursor.time;
}

/** Up to `latest`, as far as its shift allows. */
function parksUntil(cursor: Cursor, stop: i32, latest: i32): i32 {
  let time = latest;
  if (time >= cursor.shiftEndsAt) {
    const staysHere = restingPlace(cursor) === cursor.place || (cursor.hasDriver && mayStayOut(cursor.vehicle));
    time = staysHere && !makesTour(cursor.vehicle) ? lastInShift(cursor.vehicle, time) : cursor.shiftEndsAt - 1;
    if (time >= cursor.shiftEndsAt) return time;
  }
  const isAtGate = cursor.doing === AT_GATE && placeOf(stop) === cursor.place;
  const isFree = !isAtGate && (cursor.doing !== WORKING || cursor.aboard === 0);
  return isFree || isPaidByTheHour(cursor.vehicle) || alwaysParks ? greater(time, cursor.time) : cursor.time;
}

/** The least deadline of the stop's pickups, or of its deliveries, that it costs more to miss than to pay the vehicle. */
export function deadlineWorthPay(vehicle: i32, stop: i32, ofPickups: bool): i32 {
  const pay = secondWeight[vehicle];
  if (leastLateRate() >= pay) return ofPickups ? pickUpByOf(stop) : deliverByOf(stop);
  let least = NEVER;
  let service = factoryDocking[placeOf(stop)];
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
    const node = slotNode[slot];
    if (isDelivery(node) !== ofPickups && lateRateOf(node) >= pay) least = lesser(least, deadlineOf(node, service));
    service += nodeHandling[node];
  }
  return least;
}

/** For a gate at which it will spend the night. It would have to dock at an open one, so it comes as that closes, if it can. */
export function setsOutToCall(cursor: Cursor, place: i32): i32 {
  const closesAt = openUntil(place, arrivalAt(cursor.vehicle, cursor.place, place, cursor.time));
  const gains = kindOf(emptyStopAt(cursor.vehicle, place, 0)) === CALL && closesAt <= cursor.shiftEndsAt;
  return gains
    ? lesser(departureFor(cursor.vehicle, cursor.place, place, closesAt), cursor.shiftEndsAt - 1)
    : cursor.time;
}

/** Moves a cursor that writes no route. */
export function parkAt(cursor: Cursor, place: i32, until: i32): void {
  writeEmpty(loosePause(), PARK, place, 0, until, 0);
  advance(cursor, loosePause());
}

/** Parks as `setsOutFor` says, and drives to the stop or call. `depart` must follow. */
export function approach(cursor: Cursor, stop: i32): void {
  const restedAt = cursor.hasDriver ? afterBegunBreak(cursor, stop) : cursor.time;
  if (restedAt > cursor.time) park(cursor, restedAt);
  lookAhead(cursor, stop);
  if (cursor.joinsAt > cursor.arrivesAt) {
    const until = setsOutFor(cursor, stop, cursor.arrivesAt, cursor.joinsAt);
    if (until > cursor.time) park(cursor, until);
    lookAhead(cursor, stop);
  }
  driveAhead(cursor, stop);
}

/** As `approach` and `depart`, for the route being written. It tries to join the queue no sooner than `notBefore`. */
export function writeApproachedStop(stop: i32, notBefore: i32): void {
  const cursor = writing;
  if (cursor.hasDriver) writeParking(cursor.place, afterBegunBreak(cursor, stop));
  lookAhead(cursor, stop);
  const joinsAt = notBefore > cursor.joinsAt ? mayStartAt(stop, notBefore) : cursor.joinsAt;
  if (joinsAt > cursor.arrivesAt) {
    writeParking(cursor.place, setsOutFor(cursor, stop, cursor.arrivesAt, joinsAt));
    lookAhead(cursor, stop);
    if (alwaysParks && isPutOff(stop)) writeParkingAtGate(stop);
  }
  writeStop(stop);
}

/** Nothing at an open gate would hold back a vehicle that is still early for a loading that is put off. */
function writeParkingAtGate(stop: i32): void {
  const cursor = writing;
  const joinsAt = cursor.joinsAt;
  if (cursor.doing === BOUND || openFrom(placeOf(stop), cursor.arrivesAt) >= joinsAt) return;
  if (joinsAt >= shiftEndAt(cursor.vehicle, cursor.arrivesAt)) return;
  writeParking(placeOf(stop), joinsAt);
  lookAhead(cursor, stop);
}
