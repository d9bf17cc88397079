// Opening hours and shifts: parts of a day that repeat. Each includes its start and excludes its end.
import type { Factory } from "./factory.js";
import type { Period } from "./field-kinds.js";
import type { Network } from "./instance.js";
import { DAY_SECONDS } from "./limits.js";
import type { Vehicle } from "./vehicle.js";

/** In rising order, apart from each other, and none past midnight. */
export type Hours = readonly Period[];

export const ALL_DAY: Hours = [[0, DAY_SECONDS]];

/** A period that ends as it starts lasts all day. */
function hoursOf([from, to]: Period): Hours {
  const [start, end] = [from % DAY_SECONDS, to % DAY_SECONDS];
  if (start === end) return ALL_DAY;
  if (start < end || end === 0) return [[start, end || DAY_SECONDS]];
  return [
    [0, end],
    [start, DAY_SECONDS],
  ];
}

function without(hours: Hours, [gapFrom, gapTo]: Period): Hours {
  return hours
    .flatMap(([from, to]): Period[] => [
      [from, Math.min(to, gapFrom)],
      [Math.max(from, gapTo), to],
    ])
    .filter(([from, to]) => from < to);
}

const keptHours = new WeakMap<Factory | Vehicle, Hours>();

function kept(record: Factory | Vehicle, make: () => Hours): Hours {
  const hours = keptHours.get(record) ?? make();
  keptHours.set(record, hours);
  return hours;
}

/** `ALL_DAY` itself for a factory that never closes. Empty for one that never opens, which no valid network has. */
export function openingHours(factory: Factory): Hours {
  const { opens, closes, closed } = factory;
  if (opens === undefined && closes === undefined && closed === undefined) return ALL_DAY;
  return kept(factory, () => (closed ?? []).flatMap(hoursOf).reduce(without, hoursOf([opens ?? 0, closes ?? 0])));
}

/** `ALL_DAY` itself for a vehicle that is always on shift. */
export function shiftOf(vehicle: Vehicle): Hours {
  const { shiftStart, shiftEnd } = vehicle;
  if (shiftStart === undefined && shiftEnd === undefined) return ALL_DAY;
  return kept(vehicle, () => hoursOf([shiftStart ?? 0, shiftEnd ?? 0]));
}

export function secondsPerDay(hours: Hours): number {
  return hours.reduce((sum, [from, to]) => sum + to - from, 0);
}

function midnightOf(time: number): number {
  return Math.floor(time / DAY_SECONDS) * DAY_SECONDS;
}

/** The first moment from `time` on that lies within the hours. */
export function firstWithin(hours: Hours, time: number): number {
  if (hours === ALL_DAY) return time;
  const midnight = midnightOf(time);
  const period = hours.find(([, to]) => midnight + to > time);
  return period ? Math.max(time, midnight + period[0]) : midnight + DAY_SECONDS + hours[0][0];
}

export function isWithin(hours: Hours, time: number): boolean {
  return firstWithin(hours, time) === time;
}

/** The end of the period that holds `time`, which may lie past midnight. `time` itself if none does. */
export function withinUntil(hours: Hours, time: number): number {
  if (hours === ALL_DAY) return Infinity;
  const midnight = midnightOf(time);
  const period = hours.find(([from, to]) => midnight + from <= time && time < midnight + to);
  if (!period) return time;
  return midnight + period[1] + (period[1] === DAY_SECONDS && hours[0][0] === 0 ? hours[0][1] : 0);
}

/** Of the owner's periods that come round each day, the first that ends after `time`. One past midnight stays whole. */
export function nextOccurrence(_owner: Vehicle | Network, periods: readonly Period[], time: number): Period {
  let first: Period = [Infinity, Infinity];
  for (const [from, to] of periods) {
    const seconds = (to - from + DAY_SECONDS) % DAY_SECONDS || DAY_SECONDS;
    const start = midnightOf(time - from - seconds) + DAY_SECONDS + from;
    if (start < first[0]) first = [start, start + seconds];
  }
  return first;
}

export function secondsWithin(hours: Hours, from: number, to: number): number {
  return hours === ALL_DAY ? to - from : secondsBefore(hours, to) - secondsBefore(hours, from);
}

function secondsBefore(hours: Hours, time: number): number {
  const midnight = midnightOf(time);
  const today = hours.reduce((sum, [from, to]) => sum + Math.max(0, Math.min(to, time - midnight) - from), 0);
  return (midnight / DAY_SECONDS) * secondsPerDay(hours) + today;
}

/** The start of the vehicle's last shift up to `time`. Its working day runs from there to the next start. */
export function workDayStart({ shiftStart = 0 }: Vehicle, time: number): number {
  return midnightOf(time - shiftStart) + shiftStart;
}

/** The first such start after `time`. */
export function nextWorkDayStart(vehicle: Vehicle, time: number): number {
  return workDayStart(vehicle, time) + DAY_SECONDS;
}

/** The end of that shift. Without a shift, it is the end of the day. */
export function shiftEndAt(vehicle: Vehicle, time: number): number {
  return workDayStart(vehicle, time) + secondsPerDay(shiftOf(vehicle));
}
