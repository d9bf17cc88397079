// Limits on what a vehicle drives in one working day. A leg counts for the day in which the vehicle sets out on it.

import { hasDrivingRules } from "./driver.js";
import { nextWorkDayStart } from "./hours.js";
import { distanceMetres, type Network, networkSeenBy } from "./instance.js";
import { makesTour } from "./tours.js";
import { freeSeconds } from "./travel.js";
import type { Vehicle } from "./vehicle.js";

/** Amounts are whole numbers, so that the kernel's sums are the same. */
interface DayLimit {
  /** The vehicle's column that states it, for messages. */
  readonly column: string;
  limitOf(vehicle: Vehicle): number | undefined;
  usedBy(network: Network, from: number, to: number, vehicle: Vehicle): number;
  /** With its unit, as a user would write it. */
  describe(amount: number): string;
}

/** By the name under which a state or a snapshot says how much is used. */
export const DAY_LIMITS: Readonly<Record<string, DayLimit>> = {
  metres: {
    column: "max_distance_km",
    limitOf: ({ maxDistanceKm }) => (maxDistanceKm === undefined ? undefined : Math.round(1000 * maxDistanceKm)),
    usedBy: (network, from, to, vehicle) => distanceMetres(networkSeenBy(network, vehicle), from, to),
    describe: (metres) => `${metres / 1000} km`,
  },
  travelSeconds: {
    column: "max_travel_seconds",
    limitOf: ({ maxTravelSeconds }) => maxTravelSeconds,
    usedBy: (network, from, to, vehicle) => freeSeconds(network, vehicle, from, to),
    describe: (seconds) => `${seconds} s`,
  },
};

/** By the name of a limit. One that is left out is unused. */
export type Usage = Readonly<Record<string, number>>;

/** Of any kind that a rest renews, so that the vehicle carries clocks from day to day. */
export function hasLimits(vehicle: Vehicle): boolean {
  if (makesTour(vehicle)) return false;
  for (const name in DAY_LIMITS) if (DAY_LIMITS[name].limitOf(vehicle) !== undefined) return true;
  return hasDrivingRules(vehicle);
}

/** Follows one vehicle from leg to leg. */
export class Logbook {
  /** Of the working day of the last leg. */
  dayEndsAt: number;
  used: Usage;

  constructor(
    private readonly network: Network,
    private readonly vehicle: Vehicle,
    now: number,
    usedToday: Usage = {},
  ) {
    this.dayEndsAt = this.endOfDay(now);
    this.used = usedToday;
  }

  usedAt(time: number): Usage {
    return time < this.dayEndsAt ? this.used : {};
  }

  /** Returns the first limit that the leg breaks, in words. */
  drive(from: number, to: number, setsOutAt: number): string | undefined {
    if (from === to) return undefined;
    const used = { ...this.usedAt(setsOutAt) };
    let breach: string | undefined;
    for (const [name, { column, limitOf, usedBy, describe }] of Object.entries(DAY_LIMITS)) {
      const limit = limitOf(this.vehicle);
      if (limit === undefined) continue;
      used[name] = (used[name] ?? 0) + usedBy(this.network, from, to, this.vehicle);
      if (used[name] > limit)
        breach ??= `${describe(used[name])} in one working day, above its ${column} of ${describe(limit)}`;
    }
    this.used = used;
    this.dayEndsAt = this.endOfDay(setsOutAt);
    return breach;
  }

  private endOfDay(time: number): number {
    return makesTour(this.vehicle) ? Infinity : nextWorkDayStart(this.vehicle, time);
  }
}
