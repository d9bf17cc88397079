// What each vehicle costs on each of its working days.
import { workDayStart } from "../../model/hours.js";
import type { InstanceCalendar, Vehicle } from "../../model/instance.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import { isService } from "../../model/state.js";
import { makesTour } from "../../model/tours.js";
import type { DrivenVisit } from "../breaks.js";
import { type WorkingDay, workingDaysOf } from "../working-days.js";

export interface CostedDay extends WorkingDay {
  readonly vehicle: number;
  metres: number;
  distance: number;
  fixed: number;
  hourly: number;
  /** Its rate for driving, on the hours as they were driven. */
  driving: number;
}

/** Less than this share of a sum is left of it only by rounding. */
const ROUNDING = 1e-9;

export function sumOf<Entry>(entries: readonly Entry[], amountOf: (entry: Entry) => number): number {
  return entries.reduce((sum, entry) => sum + amountOf(entry), 0);
}

/** In the order of the fleet and then of time. They add up to `owed`. */
export function costedDays(
  { vehicles, calendar }: { readonly vehicles: readonly Vehicle[]; readonly calendar?: InstanceCalendar },
  routes: readonly (readonly DrivenVisit[])[],
  owed: { readonly distance: number; readonly hourly: number },
): CostedDay[] {
  const days = vehicles.flatMap((vehicle, index) => daysOf(vehicle, index, routes[index], calendar));
  // A stored plan holds neither the legs' own prices nor their times in free traffic, but its totals have their sums.
  spread(days, "distance", owed.distance, ({ metres }) => metres);
  spread(days, "hourly", owed.hourly, ({ driving }) => driving);
  return days;
}

function daysOf(
  vehicle: Vehicle,
  index: number,
  route: readonly DrivenVisit[],
  calendar: InstanceCalendar | undefined,
): CostedDay[] {
  const { costPerKm = 0, fixedCost = 0, costPerHour = 0, costPerDrivingHour = 0, costPerServiceHour = 0 } = vehicle;
  const paidDays = new Set<number>();
  return workingDaysOf(vehicle, route, calendar).map((day) => {
    const visits = day.stages.flatMap(({ stop, hasStop }) => (hasStop ? route[stop] : []));
    const metres = sumOf(day.stages, (stage) => stage.metres);
    const drivingSeconds = sumOf(day.stages, (stage) => stage.drivingSeconds);
    const workSeconds = drivingSeconds + sumOf(visits, ({ arrivesAt, leavesAt }) => leavesAt - arrivesAt);
    const doorSeconds = sumOf(visits, ({ startsAt, leavesAt }) => leavesAt - startsAt);
    const paidBefore = paidDays.size;
    for (const { startsAt } of visits.filter(isService))
      paidDays.add(makesTour(vehicle) ? 0 : workDayStart(vehicle, startsAt));
    return {
      ...day,
      vehicle: index,
      metres,
      distance: (costPerKm * metres) / 1000,
      fixed: fixedCost * (paidDays.size - paidBefore),
      hourly: (costPerHour * workSeconds + costPerServiceHour * doorSeconds) / HOUR_SECONDS,
      driving: (costPerDrivingHour * drivingSeconds) / HOUR_SECONDS,
    };
  });
}

/** Adds what the days lack of `owed`, by their weights, or evenly if they have none. */
function spread(
  days: readonly CostedDay[],
  part: "distance" | "hourly",
  owed: number,
  weightOf: (day: CostedDay) => number,
): void {
  const rest = owed - sumOf(days, (day) => day[part]);
  if (Math.abs(rest) <= ROUNDING * owed) return;
  const weight = sumOf(days, weightOf);
  for (const day of days) day[part] += rest * (weight > 0 ? weightOf(day) / weight : 1 / days.length);
}
