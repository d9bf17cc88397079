// Opening hours and shifts as times of an instance. Each period includes its start and excludes its end.
import { wallClockOf } from "./calendar.js";
import { InputError } from "./errors.js";
import type { Factory } from "./factory.js";
import type { Period } from "./field-kinds.js";
import { calendarOf, type Network } from "./instance.js";
import { DAY_SECONDS, LIMITS } from "./limits.js";
import { dailyPeriod, type StatedHours, Timetable } from "./timetable.js";
import type { Vehicle } from "./vehicle.js";

export type Hours = Timetable;

export const ALL_DAY: Hours = new Timetable({});

/** No search for a period goes further. Valid hours have one much sooner, at least in their first year. */
const MOST_DAYS_SEARCHED = LIMITS.horizonSeconds / DAY_SECONDS;
const MOST_SHARED = 5000;

interface Kept {
  readonly timetable: Timetable;
  /** The same, or `ALL_DAY` if it has no gap. */
  readonly hours: Hours;
}

const byRecord = new WeakMap<Factory | Vehicle, Kept>();
/** Many records have the same hours, and a live fleet's records are new in each snapshot. */
const byContent = new Map<string, Kept>();

function keep(record: Factory | Vehicle, stated: StatedHours): Kept {
  const key = JSON.stringify(stated);
  let kept = byContent.get(key);
  if (!kept) {
    const timetable = new Timetable(JSON.parse(key));
    kept = { timetable, hours: hasNoGap(timetable) ? ALL_DAY : timetable };
    if (byContent.size >= MOST_SHARED) byContent.clear();
    byContent.set(key, kept);
  }
  byRecord.set(record, kept);
  return kept;
}

function hasNoGap(timetable: Timetable): boolean {
  return !timetable.needsDates && String(timetable.dailyPeriods) === String([0, DAY_SECONDS]);
}

/** `ALL_DAY` itself for a factory that never closes. */
export function openingHours(factory: Factory): Hours {
  const { opens: from, closes: to, openDays: days, hours: notation, closed, calendar } = factory;
  if ((from ?? to ?? days ?? notation ?? closed) === undefined) return ALL_DAY;
  return (byRecord.get(factory) ?? keep(factory, { from, to, days, notation, closed, calendar })).hours;
}

function keptShift(vehicle: Vehicle): Kept {
  const { shiftStart: from, shiftEnd: to, workDays: days, shifts: notation, calendar } = vehicle;
  return byRecord.get(vehicle) ?? keep(vehicle, { from, to, days, notation, calendar });
}

/** `ALL_DAY` itself for a vehicle that is always on shift. */
export function shiftOf(vehicle: Vehicle): Hours {
  const { shiftStart, shiftEnd, workDays, shifts } = vehicle;
  return (shiftStart ?? shiftEnd ?? workDays ?? shifts) === undefined ? ALL_DAY : keptShift(vehicle).hours;
}

/** Unlike `shiftOf`, it also knows when the days of a vehicle start that is always on shift. */
export function workDaysOf(vehicle: Vehicle): Timetable {
  return keptShift(vehicle).timetable;
}

function dayOf(time: number): number {
  return Math.floor(time / DAY_SECONDS);
}

function refuseEnded({ stated }: Hours): never {
  throw new InputError(`the hours ${JSON.stringify(stated.notation ?? "")} have no period for a year on end`);
}

/** The first moment from `time` on that lies within the hours. */
export function firstWithin(hours: Hours, time: number): number {
  if (hours === ALL_DAY || !Number.isFinite(time)) return time;
  for (let day = dayOf(time), last = day + MOST_DAYS_SEARCHED; day <= last; day++) {
    const midnight = day * DAY_SECONDS;
    for (const period of hours.on(day)) if (midnight + period[1] > time) return Math.max(time, midnight + period[0]);
  }
  return refuseEnded(hours);
}

export function isWithin(hours: Hours, time: number): boolean {
  return firstWithin(hours, time) === time;
}

/** The end of the period that holds `time`, which may lie past midnight. `time` itself if none does. */
export function withinUntil(hours: Hours, time: number): number {
  if (hours === ALL_DAY) return Infinity;
  let until = time;
  for (let day = dayOf(time), last = day + MOST_DAYS_SEARCHED; day <= last; day++) {
    const midnight = day * DAY_SECONDS;
    for (const [from, to] of hours.on(day))
      if (midnight + from <= until && until < midnight + to) until = midnight + to;
    if (until !== midnight + DAY_SECONDS) return until;
  }
  return Infinity;
}

/** Those that have a moment from `from` until `to`, uncut by either. One that runs on is divided after each 86,400 s. */
export function periodsBetween(hours: Hours, from: number, to: number): Period[] {
  const periods: Period[] = [];
  for (let day = dayOf(from); day * DAY_SECONDS < to; day++) {
    const midnight = day * DAY_SECONDS;
    for (const [start, end] of hours.on(day))
      if (midnight + end > from && midnight + start < to) periods.push([midnight + start, midnight + end]);
  }
  return periods;
}

/** It takes a step for each day between them. */
export function secondsWithin(hours: Hours, from: number, to: number): number {
  if (hours === ALL_DAY || to === Infinity) return to - from;
  if (to < from) return -secondsWithin(hours, to, from);
  let seconds = 0;
  for (let day = dayOf(from); day * DAY_SECONDS < to; day++) {
    const midnight = day * DAY_SECONDS;
    for (const period of hours.on(day))
      seconds += Math.max(0, Math.min(to, midnight + period[1]) - Math.max(from, midnight + period[0]));
  }
  return seconds;
}

/** The mean over the days in which they come round, from the day of `time` on. */
export function secondsPerDay(hours: Hours, time = 0): number {
  const from = dayOf(firstWithin(hours, time)) * DAY_SECONDS;
  return secondsWithin(hours, from, from + hours.cycleDays * DAY_SECONDS) / hours.cycleDays;
}

const longestWaits = new WeakMap<Hours, { readonly day: number; readonly days: number }>();

/** The most days that the next period can be away, in the year from `time` on. Infinity if they end. */
export function longestWaitDays(hours: Hours, time: number): number {
  if (!hours.needsDates) return 1;
  const first = dayOf(time);
  const known = longestWaits.get(hours);
  if (known?.day === first) return known.days;
  const last = first + (hours.namesDates ? MOST_DAYS_SEARCHED : 2 * hours.cycleDays);
  let [most, idle] = [0, 0];
  for (let day = first; (day < last || idle > 0) && most < MOST_DAYS_SEARCHED; day++) {
    idle = hours.on(day).length > 0 ? 0 : idle + 1;
    most = Math.max(most, idle);
  }
  const days = most < MOST_DAYS_SEARCHED ? most + 2 : Infinity;
  longestWaits.set(hours, { day: first, days });
  return days;
}

/** Of the owner's periods that come round each day, the first that ends after `time`. One past midnight stays whole. */
export function nextOccurrence(owner: Vehicle | Network, periods: readonly Period[], time: number): Period {
  const clock = wallClockOf("factories" in owner ? calendarOf(owner) : owner.calendar);
  const local = clock.localAt(time);
  let first: Period = [Infinity, Infinity];
  for (const period of Number.isFinite(time) ? periods : []) {
    const [from, to] = dailyPeriod(period);
    // A change of the clocks may skip a period, or show it again after it has ended.
    for (let midnight = (dayOf(local - to) + 1) * DAY_SECONDS; ; midnight += DAY_SECONDS) {
      const [start, end] = [clock.timeAt(midnight + from), clock.timeAt(midnight + to)];
      if (end <= Math.max(time, start)) continue;
      if (start < first[0]) first = [start, end];
      break;
    }
  }
  return first;
}

/**
 * The last time up to `time` at which a date's first shift started. The vehicle's working day runs from there to the next
 * such start, so a split shift is one working day. -Infinity before its first.
 */
export function workDayStart(vehicle: Vehicle, time: number): number {
  const days = workDaysOf(vehicle);
  for (let day = dayOf(time) + 1, last = day - MOST_DAYS_SEARCHED; day > last; day--) {
    const start = days.startOn(day);
    if (start <= time) return start;
  }
  return -Infinity;
}

/** The first such start after `time`. From a time long before the first, it is a year later. */
export function nextWorkDayStart(vehicle: Vehicle, time: number): number {
  const days = workDaysOf(vehicle);
  for (let day = dayOf(time) - 2, last = day + MOST_DAYS_SEARCHED; day < last; day++) {
    const start = days.startOn(day);
    if (start > time && start < Infinity) return start;
  }
  return time + LIMITS.horizonSeconds;
}

/** The end of the shift that holds `time`, or else of the last before it. No shift runs past its working day. */
export function shiftEndAt(vehicle: Vehicle, time: number): number {
  const shift = shiftOf(vehicle);
  const dayEnd = nextWorkDayStart(vehicle, time);
  if (shift === ALL_DAY) return dayEnd;
  const dayStart = Math.max(workDayStart(vehicle, time), time - LIMITS.horizonSeconds);
  const last = periodsBetween(shift, dayStart, time + 1).at(-1);
  return last ? Math.min(dayEnd, withinUntil(shift, last[0])) : dayStart;
}
