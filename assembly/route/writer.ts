// Writes a route on top of the store, activity by activity, with the times and the cost that the cursor finds.

import { newClocks } from "../data/clocks";
import { hasJobs, vehicleHome, vehicleLockedLeg } from "../data/problem";
import { isErratic } from "../features/all";
import { startQuartersIn } from "../features/capacity";
import { countsAtDoor, slotsDelayCost, writeMargins } from "../features/deadlines";
import { hasHours, openUntil } from "../features/opening-hours";
import { hasOwnTimes, serviceFor } from "../features/own-stops";
import { makesTour, tourCost } from "../features/tours";
import { greater, Ints, lesser, newInts } from "../target/arrays";
import { FORBIDDEN, NEVER, NONE } from "../target/limits";
import {
  arrivalOf,
  CALL,
  copyWork,
  END,
  endSlotOf,
  firstSlotOf,
  kindOf,
  loadSlotOf,
  PARK,
  placeOf,
  quartersOf,
  releaseOf,
  START,
  serviceOf,
  setService,
  tieOf,
  writeEmpty,
  writeTimes,
} from "./activities";
import { advance, BOUND, Cursor, depart, driveAhead, lookAhead, portCostAt } from "./cursor";
import {
  activityCapacity,
  activityTop,
  firstOutlined,
  routeStandby,
  routeTop,
  slotMargin,
  slotTop,
  writeRouteEnds,
  writeRouteSums,
} from "./store";
import { repeatedTie, tieFor } from "./ties";

export let writing: Cursor = new Cursor();
/** The route so far ends before this activity. */
export let writtenEnd: i32 = 0;
export let writtenStops: i32 = 0;
/** Of the route so far: whether some order is late, and whether the vehicle stands about between two stops. */
export let isAnyLate: bool = false;
export let hasIdleTime: bool = false;
export let portCosts: f64 = 0;

/** By stop of a clocked vehicle: its clocks as it leaves, if it never queues. */
export let writtenClocks: Ints = newInts(0);

let isErraticRoute: bool = false;
let lastStop: i32 = 0;
/** The breaches on its way to deliver what it carries, or to get home, before it loads anything. */
let excusedBreaches: i32 = 0;
let hasLoaded: bool = false;
let quarters: i32 = 0;
let peakQuarters: i32 = 0;
let leastMargin: i32 = 0;
let routeLeewaySoFar: i32 = 0;

export function allocateWriter(): void {
  writing = new Cursor();
  writtenClocks = newClocks(0);
}

/** It may begin anew, until the route is pushed as a draft. */
export function beginWriting(vehicle: i32): void {
  const cursor = writing;
  cursor.start(vehicle);
  // Most problems have no clocks, and so are spared this table.
  if (cursor.isClocked && writtenClocks.length === 0) writtenClocks = newClocks(activityCapacity);
  isErraticRoute = isErratic(vehicle);
  lastStop = activityTop;
  writeEmpty(lastStop, START, cursor.place, 0, 0, slotTop);
  writeTimes(lastStop, cursor.time, cursor.time, cursor.time, 0, 0);
  writtenEnd = lastStop + 1;
  writtenStops = 0;
  excusedBreaches = 0;
  hasLoaded = false;
  isAnyLate = false;
  hasIdleTime = false;
  portCosts = 0;
  quarters = 0;
  peakQuarters = 0;
  leastMargin = NEVER;
  routeLeewaySoFar = NEVER;
}

/** A stop or a call that the cursor has looked ahead to. */
export function writeStop(work: i32): void {
  const cursor = writing;
  const joinsAt = cursor.joinsAt;
  const stop = writtenEnd++;
  const setsOutAt = cursor.time;
  const isBound = cursor.doing === BOUND;
  copyWork(stop, work, 0);
  driveAhead(cursor, work);
  depart(cursor, work, joinsAt);
  if (hasOwnTimes) setService(stop, serviceFor(cursor.vehicle, work, cursor.hasDriven));
  if (cursor.isClocked) noteClocks(stop);
  const waiting = joinsAt - cursor.arrivesAt;
  let tie = tieFor(cursor.vehicle, isBound ? vehicleLockedLeg[cursor.vehicle] : cursor.arrivesAt - setsOutAt, waiting);
  if (writtenStops > 0 && (serviceOf(lastStop) === 0 || kindOf(lastStop) === CALL) && cursor.arrivesAt === setsOutAt)
    tie = repeatedTie(tie, tieOf(lastStop));

  const staysOpen = openUntil(placeOf(stop), joinsAt) - 1 - joinsAt;
  const standsAbout = waiting > 0 || stop > lastStop + 1;
  // A call that is put off may find the gate closed, and then the vehicle leaves sooner than planned.
  const followsCall = kindOf(lastStop) === CALL && hasHours(placeOf(lastStop));
  const leeway = standsAbout || followsCall || isErraticRoute ? 0 : staysOpen;
  writeTimes(stop, cursor.arrivesAt, joinsAt, cursor.time, tie, leeway);
  routeLeewaySoFar = lesser(
    routeLeewaySoFar,
    lesser(writtenStops > 0 ? leeway : staysOpen, cursor.paidUntil - 1 - joinsAt),
  );
  hasIdleTime = hasIdleTime || (standsAbout && writtenStops > 0);
  lastStop = stop;
  writtenStops++;
  noteNodes(stop, cursor.arrivesAt, joinsAt);
}

/** Whether the stop is one that the vehicle could do without. A day with jobs starts with nothing else aboard. */
function takesOn(stop: i32): bool {
  return (hasJobs ? firstSlotOf(stop) : loadSlotOf(stop)) < endSlotOf(stop);
}

function noteClocks(stop: i32): void {
  writing.storeClocks(writtenClocks, stop);
  hasLoaded = hasLoaded || takesOn(stop);
  if (!hasLoaded && firstSlotOf(stop) < endSlotOf(stop)) excusedBreaches = writing.breaches;
}

function noteNodes(stop: i32, arrivesAt: i32, joinsAt: i32): void {
  const margin = writeMargins(slotMargin, stop, arrivesAt, joinsAt, joinsAt);
  const atPort = portCostAt(writing, stop);
  leastMargin = lesser(leastMargin, margin);
  isAnyLate = leastMargin < 0;
  portCosts += atPort;
  quarters += quartersOf(stop);
  peakQuarters = greater(peakQuarters, quarters);
}

export function writeActivity(activity: i32): void {
  if (kindOf(activity) === PARK) addParking(placeOf(activity), releaseOf(activity));
  else {
    lookAhead(writing, activity);
    writeStop(activity);
  }
}

/** Leaves out a parking that changes nothing, and makes one of two in a row at one place. */
export function writeParking(place: i32, until: i32): void {
  const cursor = writing;
  const before = writtenEnd - 1;
  if (place === cursor.place && until <= cursor.time) return;
  if (place !== cursor.place || kindOf(before) !== PARK) addParking(place, until);
  else {
    writeEmpty(before, PARK, place, 0, until, endSlotOf(before));
    advance(cursor, before);
    writeTimes(before, arrivalOf(before), arrivalOf(before), cursor.time, 0, 0);
  }
}

function addParking(place: i32, until: i32): void {
  const parking = writtenEnd++;
  writeEmpty(parking, PARK, place, 0, until, endSlotOf(parking - 1));
  advance(writing, parking);
  if (!hasLoaded && place === vehicleHome[writing.vehicle]) excusedBreaches = writing.breaches;
  writeTimes(parking, writing.arrivesAt, writing.arrivesAt, writing.time, 0, 0);
}

/** Adds the way home, and returns the cost of all but `routeCost`. */
export function endWriting(heldUntil: i32, standby: i32): f64 {
  const cursor = writing;
  const end = writtenEnd++;
  const home = vehicleHome[cursor.vehicle];
  writeEmpty(end, END, home, 0, 0, endSlotOf(end - 1));
  advance(cursor, end);
  writeTimes(end, cursor.time, cursor.time, cursor.time, 0, 0);
  const isPlain = end === lastStop + 1 && cursor.overtimeSeconds === 0 && !countsAtDoor && !isErraticRoute;
  const leeway = isPlain ? lesser(routeLeewaySoFar, cursor.shiftEndsAt - cursor.time) : 0;
  writeRouteEnds(end, writtenStops, heldUntil, standby);
  writeRouteSums(startQuartersIn(slotTop, endSlotOf(end)) + peakQuarters, leastMargin, leeway);
  // No plan can help it if the way home alone overruns a hard shift.
  if (writtenStops === 0 && cursor.cost >= FORBIDDEN) return 0;
  const cost = makesTour(cursor.vehicle) ? tourCost(cursor.vehicle, writtenStops, cursor.cost) : cursor.cost;
  return cost + portCosts + slotsDelayCost(slotMargin, slotTop, endSlotOf(end), leastMargin, 0, NEVER);
}

/** For the route just written. A vehicle may always deliver what it carries and go home, but never break a limit for more. */
export function keepsLimits(): bool {
  if (writing.breaches === 0) return true;
  return routeStandby[routeTop] === NONE && (!hasLoaded || excusedBreaches === writing.breaches);
}

/** Copies the route, but for its END, into the outline's room, which has served by then. Returns where the copy ends. */
export function setWrittenAside(): i32 {
  const shift = firstOutlined() - activityTop;
  for (let activity = activityTop + 1; activity < writtenEnd - 1; activity++) copyWork(activity + shift, activity, 0);
  return writtenEnd - 1 + shift;
}
