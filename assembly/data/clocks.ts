// A vehicle's clocks: what it has used up so far of the limits on its driving. They are one row of whole numbers, which
// the cursor, the labels, the estimates and the replay all carry along without knowing what each means. A feature
// claims its own. On every clock a lower reading must be at least as good as a higher one.
import { Ints, newInts, newTable, newUnfilledTable } from "../target/arrays";
import { copyAdding } from "../target/vectors";
import { vehicleCount } from "./problem";

const ROW: i32 = 8;

/** Of any vehicle. */
export let hasClocks: bool = false;
/** A row for each vehicle, as it is when the vehicle is ready. */
export let startingClocks: Ints = newInts(0);
let vehicleIsClocked: Ints = newInts(0);
let claimedCount: i32 = 0;

export function clearClocks(): void {
  hasClocks = false;
  claimedCount = 0;
  startingClocks = newTable(vehicleCount, ROW, 0);
  vehicleIsClocked = newInts(vehicleCount);
}

/** Returns its place in a row. A claim holds for one problem. */
export function claimClock(): i32 {
  if (claimedCount === ROW) throw new Error("a row has no room for another clock");
  return claimedCount++;
}

/** A vehicle carries its clocks only if one has been set. The others start at 0. */
export function setStartingClock(vehicle: i32, clock: i32, reading: i32): void {
  hasClocks = true;
  vehicleIsClocked[vehicle] = 1;
  startingClocks[vehicle * ROW + clock] = reading;
}

export function isClocked(vehicle: i32): bool {
  return hasClocks && vehicleIsClocked[vehicle] !== 0;
}

export function newClocks(rows: i32): Ints {
  return newUnfilledTable(rows, ROW);
}

export function copyClocks(target: Ints, targetRow: i32, source: Ints, row: i32): void {
  copyAdding(target, targetRow * ROW, source, row * ROW, row * ROW + ROW, 0);
}

/** Whether no clock of the first row reads more than in the second. */
export function areClocksAsLow(clocks: Ints, row: i32, others: Ints, otherRow: i32): bool {
  for (let clock = 0; clock < claimedCount; clock++) {
    if (clocks[row * ROW + clock] > others[otherRow * ROW + clock]) return false;
  }
  return true;
}

export function areClocksEqual(clocks: Ints, row: i32, others: Ints, otherRow: i32): bool {
  return areClocksAsLow(clocks, row, others, otherRow) && areClocksAsLow(others, otherRow, clocks, row);
}
