// Where time 0 lies, and what the clocks on the wall show from there on.
import { DAY_SECONDS } from "./limits.js";
import { firstShowing, zoneNamed } from "./time-zone.js";

export interface Calendar {
  /** The date whose midnight is time 0, as 2024-03-01. */
  readonly firstDay: string;
  /** Where hours are local, as Europe/Berlin. Without it, the clocks never change. */
  readonly timeZone?: string;
  /** How far that midnight's clock is ahead of UTC. Default: as far as the zone's was. */
  readonly zoneSeconds?: number;
}

/** A local time counts 86,400 seconds for each day after the first midnight, however long that day is. */
export interface WallClock {
  localAt(time: number): number;
  /** The first moment at which it shows that time or a later one. */
  timeAt(local: number): number;
  /** Ahead of UTC, if that is known. */
  offsetAt(time: number): number | undefined;
}

export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);
}

/** As 2024-03-01, from days since 1970. */
export function isoDate(day: number): string {
  return new Date(day * DAY_SECONDS * 1000).toISOString().slice(0, 10);
}

/** In days since 1970. */
export function firstDayOf({ firstDay }: Calendar): number {
  return Date.parse(firstDay) / 1000 / DAY_SECONDS;
}

function steadyClock(offset?: number): WallClock {
  return { localAt: (time) => time, timeAt: (local) => local, offsetAt: () => offset };
}

const UNDATED = steadyClock();
const clocks = new WeakMap<Calendar, WallClock>();

export function wallClockOf(calendar: Calendar | undefined): WallClock {
  if (!calendar) return UNDATED;
  let clock = clocks.get(calendar);
  if (!clock) {
    clock = calendar.timeZone === undefined ? steadyClock(calendar.zoneSeconds) : zonedClock(calendar);
    clocks.set(calendar, clock);
  }
  return clock;
}

/** The number of the day that the clocks show at `time`. The first day is 0. */
export function localDayAt(time: number, calendar: Calendar | undefined): number {
  return Math.floor(wallClockOf(calendar).localAt(time) / DAY_SECONDS);
}

function zonedClock(calendar: Calendar): WallClock {
  const zone = zoneNamed(calendar.timeZone);
  const midnight = firstDayOf(calendar) * DAY_SECONDS;
  const zero = calendar.zoneSeconds === undefined ? firstShowing(zone, midnight) : midnight - calendar.zoneSeconds;
  // A deadline that never comes is Infinity.
  const offsetAt = (time: number): number => zone(Number.isFinite(time) ? zero + time : zero);
  return {
    localAt: (time) => zero + time + offsetAt(time) - midnight,
    timeAt: (local) => (Number.isFinite(local) ? firstShowing(zone, midnight + local) - zero : local),
    offsetAt,
  };
}
