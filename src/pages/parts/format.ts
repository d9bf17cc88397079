import { localDayAt } from "../../model/calendar.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import { clock, describeDay, timeOfDay, twoDigits } from "../../text/clock.js";
import { duration } from "../../text/duration.js";
import type { Day } from "./analysis/day.js";
import type { Span } from "./analysis/steps.js";

export { duration };

const numberFormats = new Map<number, Intl.NumberFormat>();

/** The same in every locale, so that a report reads as it did to whoever sent it. */
export function number(value: number, decimals = 0): string {
  const format =
    numberFormats.get(decimals) ??
    new Intl.NumberFormat("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  numberFormats.set(decimals, format);
  return format.format(value);
}

export function count(value: number, one: string, many = `${one}s`): string {
  return `${number(value)} ${value === 1 ? one : many}`;
}

/** Never rounds to none or to all: one late order in 4,000 must not read as 100% on time. */
export function percent(part: number, whole: number, decimals = 0): string {
  if (whole === 0) return "–";
  const value = (100 * part) / whole;
  const step = 10 ** -decimals;
  if (part > 0 && value < step / 2) return `<${number(step, decimals)}%`;
  if (part < whole && value >= 100 - step / 2) return `>${number(100 - step, decimals)}%`;
  return `${number(value, decimals)}%`;
}

/** In the currency of the tables. */
export function money(amount: number): string {
  return number(amount, 2);
}

export function hours(seconds: number): string {
  // A few minutes must not read as none.
  return seconds > 0 && seconds < HOUR_SECONDS / 10 ? duration(seconds) : `${number(seconds / HOUR_SECONDS, 1)} h`;
}

/** h:mm:ss. Lateness is scored by the second. */
export function exactDuration(seconds: number): string {
  return `${Math.floor(seconds / HOUR_SECONDS)}:${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
}

/** As "Mon 11 Jan" or, without dates, "Day 2". */
export function dateName({ calendar }: Day, time: number): string {
  const name = describeDay(localDayAt(time, calendar), calendar);
  return calendar ? name.slice(0, name.lastIndexOf(" ")) : name;
}

/** A plan of several days names the day of every time. Otherwise only a time on another day than the heading's does. */
export function when(day: Day, time: number): string {
  const { calendar, dates, span } = day;
  if (dates.length > 0) return `${dateName(day, time)} ${timeOfDay(time, calendar)}`;
  return clock(time, calendar, calendar && localDayAt(span.from, calendar));
}

/** As "Mon 11 Jan 06:00 to 17:00". */
export function describeSpan(day: Day, { from, to }: Span): string {
  const isShort = day.dates.length > 0 && localDayAt(from, day.calendar) === localDayAt(to, day.calendar);
  return `${when(day, from)} to ${isShort ? timeOfDay(to, day.calendar) : when(day, to)}`;
}

export function computingTime(seconds: number): string {
  return seconds < 1 ? `${number(seconds * 1000, seconds < 0.01 ? 1 : 0)} ms` : `${number(seconds, 1)} s`;
}
