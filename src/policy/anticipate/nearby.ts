import type { Problem } from "../../engine/problem.js";

/** A step of the search draws from this many vehicles around a factory, however large the fleet. */
const NEARBY_VEHICLES = 100;

export function nearbyVehiclesOf({ portCounts, legSeconds, vehicles }: Problem): number[][] {
  const fleet = vehicles.map((_, vehicle) => vehicle);
  if (fleet.length <= NEARBY_VEHICLES) return portCounts.map(() => fleet);
  const keys = new Float64Array(fleet.length);
  return portCounts.map((_, factory) => {
    // The vehicle's number rides in the low digits, so that a plain numeric sort will do.
    for (const vehicle of fleet) {
      keys[vehicle] = legSeconds[vehicles[vehicle].factory * portCounts.length + factory] * fleet.length + vehicle;
    }
    return [...keys.sort().subarray(0, NEARBY_VEHICLES)].map((key) => key % fleet.length);
  });
}
