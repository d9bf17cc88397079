// The vehicles whose routes the search may change. Parts of a plan can so be searched alone, or side by side.
import { vehicleCount } from "../data/problem";
import { Ints, newInts } from "../target/arrays";

let isExcluded: Ints = newInts(0);

export function allocateScope(): void {
  isExcluded = newInts(vehicleCount);
}

export function resetScope(): void {
  isExcluded.fill(0);
}

export function excludeVehicle(vehicle: i32): void {
  isExcluded[vehicle] = 1;
}

export function isInScope(vehicle: i32): bool {
  return isExcluded[vehicle] === 0;
}
