import quickselect from "quickselect";
import type { Facts } from "../../engine/problem.js";

/** A step of the search draws from this many vehicles around a factory, however large the fleet. */
const NEARBY_VEHICLES = 100;

export function nearbyVehiclesOf({ portCounts, legSeconds, vehicles }: Facts): number[][] {
  const fleet = vehicles.map((_, vehicle) => vehicle);
  if (fleet.length <= NEARBY_VEHICLES || vehicles.every(({ factory }) => factory === vehicles[0].factory)) {
    const nearest = fleet.slice(0, NEARBY_VEHICLES);
    return portCounts.map(() => nearest);
  }
  return portCounts.map((_, factory) => {
    // The vehicle's number rides in the low digits, so that a plain numeric sort will do.
    const keys = fleet.map(
      (vehicle) => legSeconds[vehicles[vehicle].factory * portCounts.length + factory] * fleet.length + vehicle,
    );
    quickselect(keys, NEARBY_VEHICLES);
    return Array.from(Float64Array.from(keys.slice(0, NEARBY_VEHICLES)).sort(), (key) => key % fleet.length);
  });
}
