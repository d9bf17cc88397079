// A limit on the metres that a vehicle drives in one working day. A leg counts for the day in which it sets out.
import { claimClock, setStartingClock } from "../data/clocks";
import { vehicleCount } from "../data/problem";
import { metresBetween } from "../data/travel";
import { Ints, lesser, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { nextShiftStart } from "./shifts";

/** 0 for a vehicle without the limit. */
let maxMetres: Ints = newInts(0);
let metresClock: i32 = NONE;
let dayEndClock: i32 = NONE;

export function clearMaxDistances(): void {
  maxMetres = newInts(vehicleCount);
  metresClock = NONE;
  dayEndClock = NONE;
}

export function setMaxDistance(vehicle: i32, metres: i32, usedMetres: i32, dayEndsAt: i32): void {
  if (metresClock === NONE) {
    metresClock = claimClock();
    dayEndClock = claimClock();
  }
  maxMetres[vehicle] = metres;
  setStartingClock(vehicle, metresClock, lesser(usedMetres, metres + 1));
  setStartingClock(vehicle, dayEndClock, dayEndsAt);
}

/** Returns whether the leg ends beyond the limit. */
export function windDistance(vehicle: i32, clocks: Ints, from: i32, to: i32, setsOutAt: i32): bool {
  const limit = maxMetres[vehicle];
  if (limit === 0) return false;
  if (setsOutAt >= clocks[dayEndClock]) {
    clocks[metresClock] = 0;
    clocks[dayEndClock] = nextShiftStart(vehicle, setsOutAt);
  }
  // All readings beyond the limit mean the same, and a sum of many long legs would overflow.
  clocks[metresClock] = lesser(clocks[metresClock] + metresBetween(from, to), limit + 1);
  return clocks[metresClock] > limit;
}
