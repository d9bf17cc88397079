// The rules and costs of single vehicles that light routes do not know. They would misjudge every step of such a day.
import { DAY_LIMITS } from "../../model/day-limits.js";
import { hasOwnTimes } from "../../model/own-stops.js";
import type { State } from "../../model/state.js";
import type { Vehicle } from "../../model/vehicle.js";

export function isBeyondLightRoutes({ network, vehicles, openItems }: State): boolean {
  const fleet = vehicles.map(({ vehicle }) => vehicle);
  const serviceRates = new Set(fleet.map(({ costPerServiceHour = 0 }) => costPerServiceHour));
  return (
    network.profiles !== undefined ||
    fleet.some(limitsTour) ||
    serviceRates.size > 1 ||
    openItems.some(({ order }) => hasOwnTimes(order))
  );
}

function limitsTour(vehicle: Vehicle): boolean {
  const isLimited = Object.values(DAY_LIMITS).some(({ limitOf }) => limitOf(vehicle) !== undefined);
  return isLimited || (vehicle.tourStops ?? vehicle.breaks) !== undefined;
}
