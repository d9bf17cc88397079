// A route cut into its vehicle's working days. It needs no routes and nothing of Node, so a page can use it.

import { localDayAt } from "../model/calendar.js";
import { workDayStart } from "../model/hours.js";
import type { InstanceCalendar, Vehicle } from "../model/instance.js";
import { isService } from "../model/state.js";
import { type DrivenVisit, drivesTo } from "./breaks.js";

/** What one day has of the way to a stop. Only a pause or a wait at the gate parts a leg from itself or from its stop. */
export interface Stage {
  /** The place in the route of the stop that it leads to. */
  readonly stop: number;
  readonly metres: number;
  readonly drivingSeconds: number;
  /** Absent if it has no driving. */
  readonly setsOutAt?: number;
  /** The stop itself is on this day too. */
  readonly hasStop: boolean;
}

export interface WorkingDay {
  /** The number of the day on which it starts, from 0. A night shift is one working day. */
  readonly day: number;
  readonly stages: readonly Stage[];
}

/** The number of the day on which the working day starts that holds `time`. */
export function workingDayAt(vehicle: Vehicle, time: number, calendar: InstanceCalendar | undefined): number {
  const start = workDayStart(vehicle, time);
  return localDayAt(start > -Infinity ? start : time, calendar);
}

export function workingDaysOf(
  vehicle: Vehicle,
  route: readonly DrivenVisit[],
  calendar: InstanceCalendar | undefined,
): WorkingDay[] {
  const days: { day: number; stages: Stage[] }[] = [];
  function add(time: number, stage: Stage): void {
    const day = workingDayAt(vehicle, time, calendar);
    if (day > (days.at(-1)?.day ?? -Infinity)) days.push({ day, stages: [] });
    const { stages } = days[days.length - 1];
    const begun = stages.at(-1)?.stop === stage.stop ? stages.pop() : undefined;
    stages.push(begun ? joined(begun, stage) : stage);
  }
  for (const [stop, visit] of route.entries()) {
    const drives = drivesTo(visit);
    for (const [index, [from, to]] of drives.entries()) {
      const metres = (visit.metres * (to - from)) / visit.drivingSeconds;
      // A drive over the start of a day goes with the work that it leads to. A way home has none.
      const time = index === drives.length - 1 && isService(visit) ? to : from;
      add(time, { stop, metres, drivingSeconds: to - from, setsOutAt: from, hasStop: false });
    }
    const time = isService(visit) ? visit.startsAt : (drives.at(-1)?.[0] ?? visit.arrivesAt);
    add(time, { stop, metres: drives.length > 0 ? 0 : visit.metres, drivingSeconds: 0, hasStop: true });
  }
  return days;
}

function joined(first: Stage, second: Stage): Stage {
  const drivingSeconds = first.drivingSeconds + second.drivingSeconds;
  return { ...first, metres: first.metres + second.metres, drivingSeconds, hasStop: second.hasStop };
}
