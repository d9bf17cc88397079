// A vehicle's working day runs from one start of its shift to the next. It may work on past the shift's end, but once
// it parks there, it stays until the next start.
import { vehicleCount } from "../store/problem";
import { greater, Ints, newInts, truncate } from "../target/arrays";
import { DAY, NEVER } from "../target/limits";

/** From a day before time 0 up to it. */
let firstStart: Ints = newInts(0);
/** A whole day for a vehicle without a shift. */
let shiftSeconds: Ints = newInts(0);

export function allocateShifts(): void {
  firstStart = newInts(vehicleCount);
  shiftSeconds = newInts(vehicleCount);
}

export function setShift(vehicle: i32, startsAt: i32, seconds: i32): void {
  firstStart[vehicle] = startsAt;
  shiftSeconds[vehicle] = seconds;
}

function workDayStart(vehicle: i32, time: i32): i32 {
  return time - ((time - firstStart[vehicle]) % DAY);
}

export function nextShiftStart(vehicle: i32, time: i32): i32 {
  return workDayStart(vehicle, time) + DAY;
}

/** Of the working day that holds `time`. NEVER without a shift. */
export function shiftEndAt(vehicle: i32, time: i32): i32 {
  return shiftSeconds[vehicle] === DAY ? NEVER : workDayStart(vehicle, time) + shiftSeconds[vehicle];
}

/** The time outside its shifts up to `time`, from some fixed moment. */
export function offShiftUpTo(vehicle: i32, time: i32): i32 {
  const sinceFirst = time - firstStart[vehicle];
  const days = truncate((sinceFirst as f64) / DAY);
  return days * (DAY - shiftSeconds[vehicle]) + greater(0, sinceFirst - days * DAY - shiftSeconds[vehicle]);
}
