// The rules and costs of single vehicles that light routes do not know. They would misjudge every step of such a day.
import { DAY_LIMITS } from "../../model/day-limits.js";
import type { Network } from "../../model/instance.js";
import { hasOwnTimes } from "../../model/own-stops.js";
import type { State } from "../../model/state.js";
import type { Vehicle } from "../../model/vehicle.js";

export function isBeyondLightRoutes({ network, vehicles, openItems }: State): boolean {
  const fleet = vehicles.map(({ vehicle }) => vehicle);
  const serviceRates = new Set(fleet.map(({ costPerServiceHour = 0 }) => costPerServiceHour));
  return (
    hasOwnLegs(network, fleet) ||
    fleet.some(limitsTour) ||
    serviceRates.size > 1 ||
    openItems.some(({ order }) => hasOwnTimes(order))
  );
}

/** Light routes have one table of times, and one of distances for their cost. */
function hasOwnLegs({ profiles, prices, roundsUp }: Network, fleet: readonly Vehicle[]): boolean {
  return Boolean(profiles || prices || roundsUp) || fleet.some(({ costPerDrivingHour }) => costPerDrivingHour);
}

function limitsTour(vehicle: Vehicle): boolean {
  const isLimited = Object.values(DAY_LIMITS).some(({ limitOf }) => limitOf(vehicle) !== undefined);
  return isLimited || (vehicle.tourStops ?? vehicle.breaks) !== undefined;
}
