// The one step of time. Drafts, the choice of start times, the surcharge of a queue and the estimates all move a cursor
// along activities with `advance`, or with its two halves where a queue lies between them.

import { areClocksEqual, copyClocks, isClocked, newClocks, startingClocks } from "../data/clocks";
import { hasJobs, isLocked, pieceCount, vehicleFactory, vehicleReadyAt, vehicleWaited } from "../data/problem";
import { arrivalAt } from "../data/travel";
import { portCost, secondRate, windClocks } from "../features/all";
import { deadlineCost } from "../features/deadlines";
import {
  driveLeg,
  endOfDueBreak,
  endOfRest,
  hasDriver,
  isLegTooLong,
  legDriving,
  legOvertime,
  stand,
  work,
} from "../features/driver";
import { cargoCount } from "../features/loading";
import { openFrom, serviceStart } from "../features/opening-hours";
import { serviceFor } from "../features/own-stops";
import { inShiftFrom, nextShiftStart, offShiftSeconds, shiftEndAt } from "../features/shifts";
import {
  dayPaidUntil,
  dayWeight,
  distanceCost,
  hasServiceCosts,
  overtimeWeight,
  serviceWeight,
} from "../features/vehicle-costs";
import { allowedFrom, hasGaps, outsideGaps } from "../features/windows";
import { greater, Ints } from "../target/arrays";
import { BREACH, NONE } from "../target/limits";
import { CALL, endSlotOf, firstSlotOf, kindOf, loadSlotOf, PARK, placeOf, releaseOf, STOP } from "./activities";

/** What the vehicle is doing as it is about to set out. A BOUND one is on its way to a locked destination. */
export const PARKED: i32 = 0;
export const WORKING: i32 = 1;
export const AT_GATE: i32 = 2;
export const BOUND: i32 = 3;

export class Cursor {
  vehicle: i32 = 0;
  /** Of a second of work, overtime apart. */
  secondRate: f64 = 0;
  /** Where it is, and from when it is free to set out. */
  place: i32 = 0;
  time: i32 = 0;
  doing: i32 = PARKED;
  /** In pieces. On a day with jobs it starts above any route's deliveries, so that no later stop decides it. */
  aboard: i32 = 0;
  /** Work before this time is no overtime, and a service that starts before this one adds no day's pay. */
  shiftEndsAt: i32 = 0;
  paidUntil: i32 = 0;
  /** Of the vehicle's distance, time and days so far. What a stop's times cost its orders is `stopCost`. */
  cost: f64 = 0;
  overtimeSeconds: i32 = 0;
  /** If it `isClocked`: its row of clocks, and how many breaches of its limits the cost holds. */
  isClocked: bool = false;
  clocks: Ints = newClocks(1);
  breaches: i32 = 0;
  /** If it `hasDriver`: whether it has paused within a leg so far, and its clocks as `lookAhead` found them. */
  hasDriver: bool = false;
  hasPaused: bool = false;
  clocksAhead: Ints = newClocks(1);
  /** Of the last activity, or of the one that it has looked ahead to. */
  arrivesAt: i32 = 0;
  joinsAt: i32 = 0;
  startsAt: i32 = 0;
  /** Whether it came to that activity from another place. */
  hasDriven: bool = false;

  /** `resume` must follow. */
  assign(vehicle: i32): void {
    this.vehicle = vehicle;
    this.secondRate = secondRate(vehicle);
    this.isClocked = isClocked(vehicle);
    this.hasDriver = this.isClocked && hasDriver(vehicle);
  }

  /** Puts it where the vehicle is now. */
  start(vehicle: i32): void {
    this.assign(vehicle);
    const aboard = hasJobs ? pieceCount + 1 : cargoCount[vehicle];
    this.resume(vehicleFactory[vehicle], vehicleReadyAt[vehicle], aboard, dayPaidUntil[vehicle]);
    this.doing = isLocked(vehicle) ? BOUND : vehicleWaited[vehicle] === NONE ? PARKED : AT_GATE;
    this.recallClocks(startingClocks, vehicle);
  }

  /** Puts it further along the same vehicle's route, with nothing spent. `recallClocks` must follow. */
  resume(place: i32, time: i32, aboard: i32, paidUntil: i32): void {
    this.place = place;
    this.time = time;
    this.doing = WORKING;
    this.aboard = aboard;
    this.shiftEndsAt = shiftEndAt(this.vehicle, time);
    this.paidUntil = paidUntil;
    this.cost = 0;
    this.overtimeSeconds = 0;
    this.breaches = 0;
    this.hasPaused = false;
  }

  recallClocks(table: Ints, row: i32): void {
    if (this.isClocked) copyClocks(this.clocks, 0, table, row);
  }

  storeClocks(table: Ints, row: i32): void {
    if (this.isClocked) copyClocks(table, row, this.clocks, 0);
  }

  hasClocksOf(table: Ints, row: i32): bool {
    return !this.isClocked || areClocksEqual(this.clocks, 0, table, row);
  }

  copy(other: Cursor): void {
    this.vehicle = other.vehicle;
    this.secondRate = other.secondRate;
    this.place = other.place;
    this.time = other.time;
    this.doing = other.doing;
    this.aboard = other.aboard;
    this.shiftEndsAt = other.shiftEndsAt;
    this.paidUntil = other.paidUntil;
    this.cost = other.cost;
    this.overtimeSeconds = other.overtimeSeconds;
    this.isClocked = other.isClocked;
    this.hasDriver = other.hasDriver;
    this.hasDriven = other.hasDriven;
    this.breaches = other.breaches;
    this.recallClocks(other.clocks, 0);
  }
}

/** Makes the activity, with no queue. */
export function advance(cursor: Cursor, activity: i32): void {
  arrive(cursor, activity);
  depart(cursor, activity, cursor.joinsAt);
}

/** Drives there, and waits outside until the vehicle may join the queue. `depart` must follow. */
export function arrive(cursor: Cursor, activity: i32): void {
  lookAhead(cursor, activity);
  driveAhead(cursor, activity);
}

/** The first half of `arrive`, which only finds when the vehicle would arrive and join the queue if it set out now. */
export function lookAhead(cursor: Cursor, activity: i32): void {
  const place = placeOf(activity);
  const stays = place === cursor.place || place === NONE;
  if (cursor.hasDriver) lookAheadWithDriver(cursor, activity, stays);
  else {
    const arrival = stays ? cursor.time : arrivalAt(cursor.vehicle, cursor.place, place, cursor.time);
    cursor.arrivesAt = arrival;
    cursor.joinsAt = kindOf(activity) === STOP ? mayStartAt(activity, arrival) : arrival;
  }
}

function lookAheadWithDriver(cursor: Cursor, activity: i32, stays: bool): void {
  const vehicle = cursor.vehicle;
  const clocks = cursor.clocksAhead;
  copyClocks(clocks, 0, cursor.clocks, 0);
  cursor.arrivesAt = stays ? cursor.time : driveLeg(vehicle, clocks, cursor.place, activity, cursor.time);
  cursor.joinsAt = cursor.arrivesAt;
  if (!takesPort(activity, cursor.arrivesAt)) return;
  cursor.joinsAt = mayStartAt(activity, cursor.arrivesAt);
  stand(vehicle, clocks, cursor.joinsAt, placeOf(activity));
  const breakEndsAt = endOfDueBreak(vehicle, clocks, cursor.joinsAt + serviceFor(vehicle, activity, !stays));
  if (breakEndsAt === NONE) return;
  cursor.joinsAt = mayStartAt(activity, breakEndsAt);
  stand(vehicle, clocks, cursor.joinsAt, placeOf(activity));
}

/** The second half. No cursor may have looked ahead in between. */
export function driveAhead(cursor: Cursor, activity: i32): void {
  const place = placeOf(activity);
  if (cursor.hasDriver) copyClocks(cursor.clocks, 0, cursor.clocksAhead, 0);
  cursor.hasDriven = place !== cursor.place && place !== NONE;
  if (cursor.hasDriven) {
    cursor.cost += distanceCost(cursor.vehicle, cursor.place, place);
    if (cursor.isClocked) noteLeg(cursor, place);
    cursor.place = place;
  } else if (cursor.doing === AT_GATE && kindOf(activity) === STOP) {
    // A vehicle that goes on waiting at a gate keeps its arrival.
    cursor.arrivesAt -= vehicleWaited[cursor.vehicle];
  }
}

function noteLeg(cursor: Cursor, place: i32): void {
  if (windClocks(cursor.vehicle, cursor.clocks, cursor.place, place, cursor.time)) noteBreach(cursor);
  if (!cursor.hasDriver) return;
  if (isLegTooLong) noteBreach(cursor);
  if (legDriving === cursor.arrivesAt - cursor.time) return;
  // A pause is no work, so this leg is charged now, and `depart` starts from the arrival.
  cursor.hasPaused = true;
  cursor.cost += cursor.secondRate * legDriving + overtimeWeight * legOvertime;
  cursor.overtimeSeconds += legOvertime;
  cursor.time = cursor.arrivesAt;
  cursor.shiftEndsAt = shiftEndAt(cursor.vehicle, cursor.time);
}

export function noteBreach(cursor: Cursor): void {
  cursor.breaches++;
  cursor.cost += BREACH;
}

function noteWork(cursor: Cursor, until: i32): void {
  if (work(cursor.vehicle, cursor.clocks, until)) noteBreach(cursor);
}

/** Serves the vehicle from `startsAt` on, or parks it. */
export function depart(cursor: Cursor, activity: i32, startsAt: i32): void {
  const vehicle = cursor.vehicle;
  const isServed = takesPort(activity, cursor.joinsAt);
  const leavesAt = isServed ? startsAt + serviceFor(vehicle, activity, cursor.hasDriven) : startsAt;
  cursor.startsAt = startsAt;
  cursor.doing = WORKING;
  cursor.aboard += endSlotOf(activity) + firstSlotOf(activity) - 2 * loadSlotOf(activity);
  if (startsAt >= cursor.paidUntil && isServed && (leavesAt > startsAt || kindOf(activity) === STOP)) {
    cursor.cost += dayWeight[vehicle];
    cursor.paidUntil = nextShiftStart(vehicle, startsAt);
  }
  cursor.cost += cursor.secondRate * (leavesAt - cursor.time);
  if (hasServiceCosts) cursor.cost += serviceWeight[vehicle] * (leavesAt - startsAt);
  if (leavesAt > cursor.shiftEndsAt) workPastShift(cursor, leavesAt);
  if (cursor.hasDriver && isServed) noteWork(cursor, leavesAt);
  cursor.time = leavesAt;
  if (kindOf(activity) === PARK && releaseOf(activity) > leavesAt) park(cursor, releaseOf(activity));
}

function workPastShift(cursor: Cursor, until: i32): void {
  const seconds = offShiftSeconds(cursor.vehicle, cursor.time, until);
  cursor.overtimeSeconds += seconds;
  cursor.cost += overtimeWeight * seconds;
  cursor.shiftEndsAt = shiftEndAt(cursor.vehicle, until);
}

/** A parked vehicle sets out only within its shift, and in a new shift only after a daily rest. */
export function park(cursor: Cursor, until: i32): void {
  cursor.doing = PARKED;
  cursor.time = until < cursor.shiftEndsAt ? until : inShiftFrom(cursor.vehicle, until);
  if (cursor.hasDriver) cursor.time = endOfRest(cursor.vehicle, cursor.clocks, cursor.time);
  if (cursor.time >= cursor.shiftEndsAt) cursor.shiftEndsAt = shiftEndAt(cursor.vehicle, cursor.time);
}

/** When a vehicle that arrives then may join the stop's queue. */
export function mayStartAt(stop: i32, arrival: i32): i32 {
  return allowedFrom(stop, greater(arrival, releaseOf(stop)));
}

/** `portFreeAt` is when the first port falls free, once the vehicles that joined the queue earlier have theirs. */
export function startOfService(stop: i32, joinsAt: i32, portFreeAt: i32): i32 {
  return hasGaps && portFreeAt > joinsAt
    ? outsideGaps(stop, portFreeAt)
    : serviceStart(placeOf(stop), joinsAt, portFreeAt);
}

export function takesPort(activity: i32, joinsAt: i32): bool {
  const kind = kindOf(activity);
  return kind === STOP || (kind === CALL && openFrom(placeOf(activity), joinsAt) === joinsAt);
}

/** What the stop just made costs its orders, and those yet to come at its port. */
export function stopCost(cursor: Cursor, stop: i32): f64 {
  return deadlineCost(stop, cursor.arrivesAt, cursor.joinsAt, cursor.startsAt) + portCostAt(cursor, stop);
}

export function portCostAt(cursor: Cursor, stop: i32): f64 {
  return portCost(placeOf(stop), cursor.time - cursor.startsAt, cursor.startsAt);
}
