import type { KernelCall } from "../../engine/problem.js";
import { workDayStart } from "../../model/hours.js";
import { COMPETITION_RULES, DAY_SECONDS, HOUR_SECONDS } from "../../model/rules.js";
import type { Clause } from "../clause.js";

/** A rate is a whole number of these parts of a unit, so that sums of costs are exact. */
const UNIT_PARTS = 32;

export const vehicleCosts: Clause = {
  calls({ state: { now, rules, vehicles }, facts }) {
    if (!facts.timed) return [];
    const units = (points: number): number => Math.round(points * facts.unitsPerPoint * UNIT_PARTS) / UNIT_PARTS;
    const { distanceWeight, overtimeWeight = COMPETITION_RULES.overtimeWeight } = rules;
    const calls = vehicles.map(({ vehicle, workedAt }, index): KernelCall => {
      const { costPerKm = distanceWeight / vehicles.length, costPerHour = 0, fixedCost = 0 } = vehicle;
      const paidUntil = workedAt === undefined ? 0 : Math.max(0, workDayStart(vehicle, workedAt) + DAY_SECONDS - now);
      return [
        "setVehicleCosts",
        index,
        units(costPerKm / 1000),
        units(costPerHour / HOUR_SECONDS),
        units(fixedCost),
        paidUntil,
      ];
    });
    return [["allocateVehicleCosts", units(overtimeWeight / HOUR_SECONDS)], ...calls];
  },
};
