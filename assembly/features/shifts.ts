// A vehicle's working day runs from one date's first shift to the next date's. It may work on past a shift's end, but
// once it parks there, it stays until the next shift.
import { ALWAYS, includedFrom, includedUntil, lastIncluded, nextPeriodStart, secondsIncluded } from "../data/calendars";
import { vehicleCount } from "../data/problem";
import { greater, Ints, newInts } from "../target/arrays";
import { NEVER } from "../target/limits";

let workDays: Ints = newInts(0);
/** The same calendar unless a shift is split, or ALWAYS if each working day lasts until the next. */
let shiftCalendar: Ints = newInts(0);
/** For a vehicle without calendars: when its one shift ends, or NEVER. */
let lastShiftEnd: Ints = newInts(0);

/** Every vehicle has one working day without end. */
export function clearShifts(): void {
  workDays = newInts(vehicleCount);
  shiftCalendar = newInts(vehicleCount);
  lastShiftEnd = newInts(vehicleCount).fill(NEVER);
}

export function setLastShiftEnd(vehicle: i32, time: i32): void {
  lastShiftEnd[vehicle] = time;
}

export function setShifts(vehicle: i32, days: i32, shifts: i32): void {
  workDays[vehicle] = days;
  shiftCalendar[vehicle] = shifts;
}

export function hasShift(vehicle: i32): bool {
  return shiftCalendar[vehicle] !== ALWAYS;
}

/** Whether some working day has a gap between two shifts. */
export function hasSplitShifts(vehicle: i32): bool {
  return hasShift(vehicle) && shiftCalendar[vehicle] !== workDays[vehicle];
}

/** Of any shift, even one that is not the first of its working day. */
export function nextPartStart(vehicle: i32, time: i32): i32 {
  return nextPeriodStart(shiftCalendar[vehicle], time);
}

/** Of the next working day. */
export function nextShiftStart(vehicle: i32, time: i32): i32 {
  return nextPeriodStart(workDays[vehicle], time);
}

/** The start of the working day that holds `time`, given an earlier one. */
export function workDayStart(vehicle: i32, earlierStart: i32, time: i32): i32 {
  let start = earlierStart;
  for (let next = start; next <= time; next = nextShiftStart(vehicle, start)) start = next;
  return start;
}

/** `time` itself if it lies outside the shift, and NEVER without a shift. */
export function shiftEndAt(vehicle: i32, time: i32): i32 {
  return hasShift(vehicle) ? includedUntil(shiftCalendar[vehicle], time) : greater(time, lastShiftEnd[vehicle]);
}

export function inShiftFrom(vehicle: i32, time: i32): i32 {
  return includedFrom(shiftCalendar[vehicle], time);
}

export function lastInShift(vehicle: i32, time: i32): i32 {
  return lastIncluded(shiftCalendar[vehicle], time);
}

export function offShiftSeconds(vehicle: i32, from: i32, to: i32): i32 {
  if (!hasShift(vehicle)) return greater(0, to - greater(from, lastShiftEnd[vehicle]));
  return to - from - secondsIncluded(shiftCalendar[vehicle], from, to);
}
