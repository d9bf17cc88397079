// A driver's hours. Breaks and daily rests are taken where a rule asks for them, also within a leg, and standing long
// enough counts as one. Only two things can therefore be broken: the limit on driving, by a driver who may not rest
// where it is reached, and a break window that a queue runs past.
import { includedUntil, nextPeriodStart } from "../data/calendars";
import { claimClock, setStartingClock } from "../data/clocks";
import { nodeDue, vehicleCount, vehicleHome } from "../data/problem";
import {
  arrivalAfter,
  freeSeconds,
  LEFT_BY_ROUNDING,
  nextTrafficChange,
  trafficCount,
  trafficFactorAt,
  wholeSeconds,
} from "../data/travel";
import { endSlotOf, firstSlotOf, placeOf } from "../route/activities";
import { slotNode } from "../route/store";
import { greater, Ints, lesser, newInts, truncate } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import { hasShift, inShiftFrom, nextShiftStart, offShiftSeconds, shiftEndAt } from "./shifts";

/** By vehicle. A limit that it lacks is NEVER, and a break of 0 s means that it has no such rules at all. */
let breakAfter: Ints = newInts(0);
let breakSeconds: Ints = newInts(0);
let mostDriving: Ints = newInts(0);
let restSeconds: Ints = newInts(0);
let nightsAway: Ints = newInts(0);
let windowCalendar: Ints = newInts(0);
/** The start of the first working day after the vehicle last worked before now, which calendars no longer hold. */
let firstDayOff: Ints = newInts(0);

let sinceBreak: i32 = NONE;
let sinceRest: i32 = NONE;
let standsSince: i32 = NONE;
/** The ends of the next window that needs a break. They are kept negative, as a later one is better. */
let windowOpens: i32 = NONE;
let windowCloses: i32 = NONE;

/** Of the last `driveLeg`: its driving, the part of that outside the shift if it paused, and whether it broke the limit. */
export let legDriving: i32 = 0;
export let legOvertime: i32 = 0;
export let isLegTooLong: bool = false;

export function clearDrivers(): void {
  sinceBreak = NONE;
  breakAfter = newInts(vehicleCount);
  breakSeconds = newInts(vehicleCount);
  mostDriving = newInts(vehicleCount);
  restSeconds = newInts(vehicleCount);
  nightsAway = newInts(vehicleCount);
  windowCalendar = newInts(vehicleCount);
  firstDayOff = newInts(vehicleCount);
}

export function setDrivingRules(vehicle: i32, after: i32, pause: i32, most: i32, rest: i32, staysOut: bool): void {
  if (sinceBreak === NONE) {
    sinceBreak = claimClock();
    sinceRest = claimClock();
    standsSince = claimClock();
    windowOpens = claimClock();
    windowCloses = claimClock();
  }
  breakAfter[vehicle] = after;
  breakSeconds[vehicle] = pause;
  mostDriving[vehicle] = most;
  restSeconds[vehicle] = rest;
  nightsAway[vehicle] = staysOut ? 1 : 0;
}

export function setBreakWindows(vehicle: i32, calendar: i32): void {
  windowCalendar[vehicle] = calendar;
}

/** As the vehicle is when it is ready. Follows `setDrivingRules`. */
export function setDriver(
  vehicle: i32,
  driven: i32,
  drivenToday: i32,
  stands: i32,
  dayOff: i32,
  opens: i32,
  closes: i32,
): void {
  setStartingClock(vehicle, sinceBreak, driven);
  setStartingClock(vehicle, sinceRest, drivenToday);
  setStartingClock(vehicle, standsSince, stands);
  setStartingClock(vehicle, windowOpens, -opens);
  setStartingClock(vehicle, windowCloses, -closes);
  firstDayOff[vehicle] = dayOff;
}

export function hasDriver(vehicle: i32): bool {
  return breakSeconds[vehicle] > 0;
}

export function mayStayOut(vehicle: i32): bool {
  return nightsAway[vehicle] !== 0;
}

/** Of the break that driving calls for. 0 for a driver who needs none. */
export function drivingBreakOf(vehicle: i32): i32 {
  return hasDriver(vehicle) && breakAfter[vehicle] < NEVER ? breakSeconds[vehicle] : 0;
}

/** NEVER for a driver who needs none. */
export function restSecondsOf(vehicle: i32): i32 {
  return hasDriver(vehicle) ? restSeconds[vehicle] : NEVER;
}

/** `place` is NONE on the road. */
function mayRestAt(vehicle: i32, place: i32): bool {
  const home = vehicleHome[vehicle];
  return mayStayOut(vehicle) || (place !== NONE && (home === NONE || home === place));
}

function nextDayOf(vehicle: i32, clocks: Ints): i32 {
  return clocks[standsSince] > 0 ? nextShiftStart(vehicle, clocks[standsSince]) : firstDayOff[vehicle];
}

/** When a vehicle sets out whose parking ends at `time`, within its shift. A new shift starts only after a whole rest. */
export function endOfRest(vehicle: i32, clocks: Ints, time: i32): i32 {
  if (restSeconds[vehicle] === NEVER || !hasShift(vehicle)) return time;
  const restedAt = clocks[standsSince] + restSeconds[vehicle];
  return time >= restedAt || time < nextDayOf(vehicle, clocks) ? time : inShiftFrom(vehicle, restedAt);
}

function endOfWindowBreak(vehicle: i32, clocks: Ints): i32 {
  return greater(clocks[standsSince], -clocks[windowOpens]) + breakSeconds[vehicle];
}

/** Until when the vehicle must stand for a break that is of use before its work ends at `busyUntil`, or else NONE. */
export function endOfUsefulBreak(vehicle: i32, clocks: Ints, busyUntil: i32): i32 {
  if (-clocks[windowOpens] < busyUntil) return endOfWindowBreak(vehicle, clocks);
  return breakAfter[vehicle] < NEVER && clocks[sinceBreak] > 0 ? clocks[standsSince] + breakSeconds[vehicle] : NONE;
}

/** If the vehicle has stood for a part of a break that it owes by `time`, when that break is over. Otherwise NONE. */
export function endOfBegunBreak(vehicle: i32, clocks: Ints, time: i32): i32 {
  if (clocks[standsSince] >= time) return NONE;
  const endsAt = endOfUsefulBreak(vehicle, clocks, time);
  return endsAt > time ? endsAt : NONE;
}

/** If the break window would close before `busyUntil`, when the break that it asks for is over. Otherwise NONE. */
export function endOfDueBreak(vehicle: i32, clocks: Ints, busyUntil: i32): i32 {
  return busyUntil > -clocks[windowCloses] ? endOfWindowBreak(vehicle, clocks) : NONE;
}

function passWindow(vehicle: i32, clocks: Ints): void {
  const opensAt = nextPeriodStart(windowCalendar[vehicle], -clocks[windowOpens]);
  clocks[windowOpens] = -opensAt;
  clocks[windowCloses] = -includedUntil(windowCalendar[vehicle], opensAt);
}

/** Credits the time that the vehicle has stood until then. */
export function stand(vehicle: i32, clocks: Ints, until: i32, place: i32): void {
  const seconds = until - clocks[standsSince];
  if (seconds >= lesser(breakSeconds[vehicle], restSeconds[vehicle])) clocks[sinceBreak] = 0;
  if (seconds >= restSeconds[vehicle] && mayRestAt(vehicle, place)) clocks[sinceRest] = 0;
  while (-clocks[windowOpens] < until) {
    // A driver whose day begins after the window has opened does not work through it.
    if (endOfWindowBreak(vehicle, clocks) > until && nextDayOf(vehicle, clocks) > -clocks[windowOpens]) return;
    passWindow(vehicle, clocks);
  }
}

/** The driver has been busy until then. Returns whether that missed a break window. */
export function work(vehicle: i32, clocks: Ints, until: i32): bool {
  const isMissed = -clocks[windowCloses] < until;
  clocks[standsSince] = until;
  while (-clocks[windowCloses] < until) passWindow(vehicle, clocks);
  return isMissed;
}

/**
 * Winds the clocks over a leg to the activity, and returns the arrival. A driver who may stay out stops as the shift ends,
 * unless that would make the activity late.
 */
export function driveLeg(vehicle: i32, clocks: Ints, from: i32, activity: i32, setsOutAt: i32): i32 {
  const staysOut = mayStayOut(vehicle);
  let stopsForTheNight = staysOut && hasShift(vehicle);
  let time = setsOutAt;
  let place = from;
  let left: f64 = freeSeconds(vehicle, from, placeOf(activity));
  legDriving = 0;
  legOvertime = 0;
  isLegTooLong = false;
  if (trafficCount === 0 && !stopsForTheNight && drivesThrough(vehicle, clocks, from, time, truncate(left)))
    return time + legDriving;
  while (left > LEFT_BY_ROUNDING) {
    stand(vehicle, clocks, time, place);
    let resumesAt = time;
    if (needsRest(vehicle, clocks, place, time, left))
      resumesAt = inShiftFrom(vehicle, clocks[standsSince] + restSeconds[vehicle]);
    else if (stopsForTheNight && shiftEndAt(vehicle, time) === time) {
      const morning = endOfRest(vehicle, clocks, inShiftFrom(vehicle, time));
      stopsForTheNight = leastDueOf(activity) >= morning + wholeSeconds(left);
      if (stopsForTheNight) resumesAt = morning;
    }
    if (resumesAt === time && clocks[sinceBreak] >= breakAfter[vehicle])
      resumesAt = clocks[standsSince] + breakSeconds[vehicle];
    else if (resumesAt === time && time >= -clocks[windowCloses]) resumesAt = endOfWindowBreak(vehicle, clocks);
    if (resumesAt > time) {
      time = resumesAt;
      continue;
    }
    const factor = trafficFactorAt(time);
    let seconds = lesser(wholeSeconds(left * factor), breakAfter[vehicle] - clocks[sinceBreak]);
    seconds = lesser(seconds, lesser(nextTrafficChange(time), -clocks[windowCloses]) - time);
    if (staysOut) seconds = lesser(seconds, mostDriving[vehicle] - clocks[sinceRest]);
    if (stopsForTheNight) seconds = lesser(seconds, shiftEndAt(vehicle, time) - time);
    clocks[sinceBreak] += seconds;
    clocks[sinceRest] += seconds;
    legDriving += seconds;
    if (time + seconds > shiftEndAt(vehicle, time)) legOvertime += offShiftSeconds(vehicle, time, time + seconds);
    isLegTooLong = isLegTooLong || clocks[sinceRest] > mostDriving[vehicle];
    time += seconds;
    clocks[standsSince] = time;
    left -= (seconds as f64) / factor;
    place = NONE;
  }
  return time;
}

/** Most legs need no pause. Returns whether this is one, and has then driven it. */
function drivesThrough(vehicle: i32, clocks: Ints, from: i32, setsOutAt: i32, seconds: i32): bool {
  if (seconds === 0) return true;
  stand(vehicle, clocks, setsOutAt, from);
  const spare = lesser(breakAfter[vehicle] - clocks[sinceBreak], mostDriving[vehicle] - clocks[sinceRest]);
  if (seconds > lesser(spare, -clocks[windowCloses] - setsOutAt)) return false;
  clocks[sinceBreak] += seconds;
  clocks[sinceRest] += seconds;
  clocks[standsSince] = setsOutAt + seconds;
  legDriving = seconds;
  return true;
}

/** A driver who may not rest on the way does so before a leg that would be too much. */
function needsRest(vehicle: i32, clocks: Ints, place: i32, time: i32, left: f64): bool {
  if (clocks[sinceRest] === 0 || !mayRestAt(vehicle, place)) return false;
  return clocks[sinceRest] + (mayStayOut(vehicle) ? 1 : arrivalAfter(time, left) - time) > mostDriving[vehicle];
}

function leastDueOf(activity: i32): i32 {
  let due = NEVER;
  for (let slot = firstSlotOf(activity); slot < endSlotOf(activity); slot++) due = lesser(due, nodeDue[slotNode[slot]]);
  return due;
}
