// The vehicles whose routes the search may change. Parts of a plan can so be searched alone, or side by side.
import { vehicleCount } from "../data/problem";
import { Ints, newInts } from "../target/arrays";

const CHANGED_FREELY: i32 = 0;
/** It may take on pieces, but no step starts from its own. */
const ONLY_RECEIVES: i32 = 1;
const EXCLUDED: i32 = 2;

let part: Ints = newInts(0);

export function allocateScope(): void {
  part = newInts(vehicleCount);
}

export function resetScope(): void {
  part.fill(CHANGED_FREELY);
}

export function excludeVehicle(vehicle: i32): void {
  part[vehicle] = EXCLUDED;
}

export function isInScope(vehicle: i32): bool {
  return part[vehicle] !== EXCLUDED;
}

export function settleVehicle(vehicle: i32): void {
  part[vehicle] = ONLY_RECEIVES;
}

export function givesPiecesUp(vehicle: i32): bool {
  return part[vehicle] === CHANGED_FREELY;
}
