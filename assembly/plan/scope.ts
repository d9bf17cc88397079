// The part of the plan that the search may change, so that threads can work side by side, and a long day in stages.
import { Ints, newInts } from "../target/arrays";

let isExcluded: Ints = newInts(0);
/** Earlier pieces stay where they are, unless a later one's block takes them along. */
export let firstPieceInScope: i32 = 0;

export function allocateScope(vehicles: i32): void {
  isExcluded = newInts(vehicles);
  firstPieceInScope = 0;
}

export function resetScope(firstPiece: i32): void {
  isExcluded.fill(0);
  firstPieceInScope = firstPiece;
}

export function excludeVehicle(vehicle: i32): void {
  isExcluded[vehicle] = 1;
}

export function isInScope(vehicle: i32): bool {
  return isExcluded[vehicle] === 0;
}
