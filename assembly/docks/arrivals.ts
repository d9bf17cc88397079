// The arrivals that a recording or a replay has yet to serve, in the order in which they join their queues.
// A vehicle's `delay` before a stop is how much later than planned it has left the stop before. With its route and
// its clocks, that fixes all that its cursor knows.
import { copyClocks, isClocked, newClocks } from "../data/clocks";
import { KeyHeap } from "../data/key-heap";
import { firstFreeAt, takeFirstPort } from "../data/ports";
import { vehicleCount } from "../data/problem";
import { nextShiftStart } from "../features/shifts";
import { dayPaidUntil, dayWeight } from "../features/vehicle-costs";
import {
  arrivalOf,
  END,
  joiningOf,
  kindOf,
  leavingOf,
  leewayOf,
  PARK,
  placeOf,
  START,
  STOP,
  serviceOf,
  stopAfter,
  tieOf,
} from "../route/activities";
import { advance, arrive, Cursor, depart, startOfService, takesPort } from "../route/cursor";
import { arrivalKey, repeatOf, tieFor, timeOfKey } from "../route/ties";
import { writtenClocks } from "../route/writer";
import { Ints, newInts } from "../target/arrays";
import { NEVER } from "../target/limits";

/** In place of a delay of 0, for a vehicle whose clocks are not as its route has them. */
const ONLY_CLOCKS_DIFFER: i32 = NEVER - 1;

/** The vehicles that have an arrival to come. */
let arrivals: KeyHeap = new KeyHeap(0);
/** By vehicle, while it has an arrival to come: at which stop, with what delay, and when it joins the queue. */
export let pendingStop: Ints = newInts(0);
export let pendingDelay: Ints = newInts(0);
export let pendingJoining: Ints = newInts(0);
/** By vehicle: its clocks as it left the stop before the one that is being looked at. */
export let pendingClocks: Ints = newInts(0);
let delayed: Cursor = new Cursor();

export function allocateArrivals(): void {
  arrivals = new KeyHeap(vehicleCount);
  pendingStop = newInts(vehicleCount);
  pendingDelay = newInts(vehicleCount);
  pendingJoining = newInts(vehicleCount);
  pendingClocks = newClocks(vehicleCount);
  delayed = new Cursor();
}

/** Takes the cursor as far as `arrive` at the stop, with nothing spent before the stop before. */
export function arriveDelayed(cursor: Cursor, vehicle: i32, stop: i32, delay: i32): void {
  let before = stop - 1;
  while (kindOf(before) === PARK) before--;
  cursor.start(vehicle);
  if (kindOf(before) !== START) {
    const leavesAt = leavingOf(before) + (delay === ONLY_CLOCKS_DIFFER ? 0 : delay);
    const paidUntil = dayWeight[vehicle] > 0 ? paidUntilAfter(vehicle, before, leavesAt) : NEVER;
    cursor.resume(placeOf(before), leavesAt, 0, paidUntil);
    if (delay === 0) cursor.recallClocks(writtenClocks, before);
    else cursor.recallClocks(pendingClocks, vehicle);
  }
  for (let parking = before + 1; parking < stop; parking++) advance(cursor, parking);
  arrive(cursor, stop);
}

function paidUntilAfter(vehicle: i32, stop: i32, leavesAt: i32): i32 {
  const startsAt = leavesAt - serviceOf(stop);
  if (kindOf(stop) === STOP || (serviceOf(stop) > 0 && leavingOf(stop) > joiningOf(stop)))
    return nextShiftStart(vehicle, startsAt);
  // A call that only passes pays no day, so an earlier stop decides.
  let before = stop - 1;
  while (kindOf(before) === PARK) before--;
  return kindOf(before) === START ? dayPaidUntil[vehicle] : paidUntilAfter(vehicle, before, leavingOf(before));
}

function isWithinLeeway(stop: i32, delay: i32): bool {
  return delay >= 0 && delay <= leewayOf(stop);
}

/** When and in which order the vehicle joins the stop's queue. */
export function keyOf(vehicle: i32, stop: i32, delay: i32): f64 {
  if (isWithinLeeway(stop, delay)) return arrivalKey(joiningOf(stop) + delay, tieOf(stop));
  return keyBeyondLeeway(vehicle, stop, delay);
}

function keyBeyondLeeway(vehicle: i32, stop: i32, delay: i32): f64 {
  const cursor = delayed;
  arriveDelayed(cursor, vehicle, stop, delay);
  const driving = arrivalOf(stop) - leavingOf(stop - 1);
  return arrivalKey(
    cursor.joinsAt,
    tieFor(vehicle, driving, cursor.joinsAt - cursor.arrivesAt) + repeatOf(tieOf(stop)),
  );
}

export function arrivalAfterDelay(vehicle: i32, stop: i32, delay: i32): i32 {
  if (isWithinLeeway(stop, delay)) return arrivalOf(stop) + delay;
  arriveDelayed(delayed, vehicle, stop, delay);
  return delayed.arrivesAt;
}

/** Serves a vehicle that joins the queue then, with the ports `from`, and writes them to `to`. Returns its wait. */
export function serve(stop: i32, joinsAt: i32, from: i32, to: i32): i32 {
  const factory = placeOf(stop);
  const isServed = takesPort(stop, joinsAt);
  const startsAt = isServed ? startOfService(stop, joinsAt, firstFreeAt(from)) : joinsAt;
  takeFirstPort(factory, from, to, isServed ? startsAt + serviceOf(stop) : 0);
  return startsAt - joinsAt;
}

/** Moves the vehicle's clocks past the stop, so whatever prices that stop must come first. Returns the next delay. */
export function leaveStop(vehicle: i32, stop: i32, delay: i32, joinsAt: i32, wait: i32): i32 {
  const next = joinsAt + wait + (takesPort(stop, joinsAt) ? serviceOf(stop) : 0) - leavingOf(stop);
  if (!isClocked(vehicle) || (delay === 0 && wait === 0)) return next;
  const areAsWritten = windPast(vehicle, stop, delay, joinsAt + wait);
  return next === 0 && !areAsWritten ? ONLY_CLOCKS_DIFFER : next;
}

/** Returns whether the clocks are then as the route has them. */
function windPast(vehicle: i32, stop: i32, delay: i32, startsAt: i32): bool {
  arriveDelayed(delayed, vehicle, stop, delay);
  depart(delayed, stop, startsAt);
  delayed.storeClocks(pendingClocks, vehicle);
  return delayed.hasClocksOf(writtenClocks, stop);
}

/** For another look at a stop, given the clocks that the vehicle had before it. */
export function rewindClocks(vehicle: i32, table: Ints, row: i32): void {
  if (isClocked(vehicle)) copyClocks(pendingClocks, vehicle, table, row);
}

export function clearArrivals(): void {
  arrivals.clear();
}

/** Infinity when none is left. */
export function firstArrivalKey(): f64 {
  return arrivals.firstKey();
}

export function firstArrivingVehicle(): i32 {
  return arrivals.firstItem();
}

/** Queues the vehicle's arrival at `stop`, unless that is its route's end. */
export function expectArrival(vehicle: i32, stop: i32, delay: i32): void {
  if (kindOf(stop) === END) return;
  arrivals.add(vehicle, headFor(vehicle, stop, delay));
}

/** Moves the vehicle that has just been served, the first of the arrivals, on to its next stop. */
export function driveOn(vehicle: i32, delay: i32): void {
  const stop = stopAfter(pendingStop[vehicle]);
  if (kindOf(stop) === END) arrivals.removeFirst();
  else arrivals.replaceFirst(vehicle, headFor(vehicle, stop, delay));
}

/** Returns the arrival's key. */
function headFor(vehicle: i32, stop: i32, delay: i32): f64 {
  const key = keyOf(vehicle, stop, delay);
  pendingStop[vehicle] = stop;
  pendingDelay[vehicle] = delay;
  pendingJoining[vehicle] = isWithinLeeway(stop, delay) ? joiningOf(stop) + delay : timeOfKey(key);
  return key;
}
