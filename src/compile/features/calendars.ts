// Opening hours and shifts as the kernel's calendars: lists of periods, in seconds from the epoch.
import type { KernelCall } from "../../engine/problem.js";
import { hasLimits } from "../../model/day-limits.js";
import type { Period } from "../../model/field-kinds.js";
import { ALL_DAY, type Hours, openingHours, secondsPerDay, shiftOf } from "../../model/hours.js";
import { DAY_SECONDS } from "../../model/limits.js";
import type { Feature } from "./feature.js";

/** From here on the kernel repeats the last day, which costs it a division. */
const LISTED_SECONDS = 2 * DAY_SECONDS;

export const calendars: Feature = ({ state: { now, network, vehicles }, facts, factoryOf }) => {
  const numbers = new Map<string, number>();
  const periods: KernelCall[] = [];
  const calendarOf = (hours: Hours): number => {
    const key = String(hours);
    const number = numbers.get(key) ?? periods.length + 1;
    if (numbers.has(key)) return number;
    numbers.set(key, number);
    let secondsBefore = 0;
    for (const [from, to] of periodsOf(hours, now)) {
      periods.push(["setPeriod", periods.length + 1, from, to, secondsBefore]);
      secondsBefore += to - from;
    }
    return number;
  };
  const uses: KernelCall[] = [];
  for (let place = 0; place < facts.portCounts.length; place++) {
    const hours = openingHours(network.factories[factoryOf[place]]);
    if (hours !== ALL_DAY) uses.push(["setOpeningHours", place, calendarOf(hours)]);
  }
  vehicles.forEach(({ vehicle }, index) => {
    const shift = shiftOf(vehicle);
    if (shift === ALL_DAY && !vehicle.fixedCost && !hasLimits(vehicle)) return;
    const start = (vehicle.shiftStart ?? 0) % DAY_SECONDS;
    uses.push(["setShifts", index, calendarOf([[start, start + secondsPerDay(shift)]]), shift !== ALL_DAY]);
  });
  return [["allocateCalendars", periods.length, LISTED_SECONDS, DAY_SECONDS], ...periods, ...uses];
};

/** Those that end after `now`, up to the first that starts beyond the listed time. */
function periodsOf(hours: Hours, now: number): Period[] {
  const periods: Period[] = [];
  for (let midnight = -(now % DAY_SECONDS) - DAY_SECONDS; ; midnight += DAY_SECONDS) {
    for (const [from, to] of hours) {
      if (midnight + to > 0) periods.push([midnight + from, midnight + to]);
      if (midnight + from > LISTED_SECONDS) return periods;
    }
  }
}
