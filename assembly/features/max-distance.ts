// Limits on the metres that a vehicle drives in one working day, and on the seconds that they take in free traffic.
// A leg counts for the day in which it sets out.
import { claimClock, setStartingClock } from "../data/clocks";
import { vehicleCount } from "../data/problem";
import { freeSeconds, ownMetres } from "../data/travel";
import { Ints, lesser, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { nextShiftStart } from "./shifts";

/** NONE for a vehicle without the limit. */
let maxMetres: Ints = newInts(0);
let maxSeconds: Ints = newInts(0);
let metresClock: i32 = NONE;
let secondsClock: i32 = NONE;
let dayEndClock: i32 = NONE;

export function clearMaxDistances(): void {
  maxMetres = newInts(vehicleCount).fill(NONE);
  maxSeconds = newInts(vehicleCount).fill(NONE);
  metresClock = NONE;
  secondsClock = NONE;
  dayEndClock = NONE;
}

export function setMaxDistance(vehicle: i32, metres: i32, usedMetres: i32, dayEndsAt: i32): void {
  if (metresClock === NONE) metresClock = claimClock();
  maxMetres[vehicle] = metres;
  startDay(vehicle, metresClock, lesser(usedMetres, metres + 1), dayEndsAt);
}

export function setMaxTravel(vehicle: i32, seconds: i32, usedSeconds: i32, dayEndsAt: i32): void {
  if (secondsClock === NONE) secondsClock = claimClock();
  maxSeconds[vehicle] = seconds;
  startDay(vehicle, secondsClock, lesser(usedSeconds, seconds + 1), dayEndsAt);
}

function startDay(vehicle: i32, clock: i32, used: i32, dayEndsAt: i32): void {
  if (dayEndClock === NONE) dayEndClock = claimClock();
  setStartingClock(vehicle, clock, used);
  setStartingClock(vehicle, dayEndClock, dayEndsAt);
}

/** Returns whether the leg ends beyond a limit. */
export function windDistance(vehicle: i32, clocks: Ints, from: i32, to: i32, setsOutAt: i32): bool {
  const metres = maxMetres[vehicle];
  const seconds = maxSeconds[vehicle];
  if (metres === NONE && seconds === NONE) return false;
  if (setsOutAt >= clocks[dayEndClock]) {
    if (metres !== NONE) clocks[metresClock] = 0;
    if (seconds !== NONE) clocks[secondsClock] = 0;
    clocks[dayEndClock] = nextShiftStart(vehicle, setsOutAt);
  }
  const isTooFar = metres !== NONE && passes(clocks, metresClock, ownMetres(vehicle, from, to), metres);
  return (seconds !== NONE && passes(clocks, secondsClock, freeSeconds(vehicle, from, to), seconds)) || isTooFar;
}

/** All readings beyond the limit mean the same, and a sum of many long legs would overflow. */
function passes(clocks: Ints, clock: i32, used: i32, limit: i32): bool {
  clocks[clock] = lesser(clocks[clock] + used, limit + 1);
  return clocks[clock] > limit;
}
