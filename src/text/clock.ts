// Seconds after the first midnight, as people read them. No time zone or language of the machine takes part.
import { ALL_DAY, type Hours } from "../model/hours.js";
import type { InstanceCalendar } from "../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../model/limits.js";

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");

const hoursAndMinutes = (seconds: number): string =>
  `${twoDigits(seconds / HOUR_SECONDS)}:${twoDigits((seconds / 60) % 60)}`;

/** Its UTC fields are what the input's clock shows at `time`. */
export function dateAt(time: number, { firstDay }: InstanceCalendar): Date {
  return new Date(Date.parse(firstDay) + 1000 * time);
}

/** As "5 Mar". */
export function dayAndMonth(time: number, calendar: InstanceCalendar): string {
  const date = dateAt(time, calendar);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

export function timeOfDay(time: number): string {
  return hoursAndMinutes(time - Math.floor(time / DAY_SECONDS) * DAY_SECONDS);
}

/** Empty on the first day. Another is named by its date or, without a calendar, as "+1d". */
export function otherDay(time: number, calendar: InstanceCalendar | undefined): string {
  const days = Math.floor(time / DAY_SECONDS);
  if (days === 0) return "";
  return calendar ? dayAndMonth(time, calendar) : `${days > 0 ? "+" : ""}${days}d`;
}

/** As "08:05", "02:30 +1d" or "5 Mar 02:30". */
export function clock(time: number, calendar: InstanceCalendar | undefined): string {
  const day = otherDay(time, calendar);
  return (calendar ? `${day} ${timeOfDay(time)}` : `${timeOfDay(time)} ${day}`).trim();
}

export function describeHours(periods: Hours): string {
  return periods === ALL_DAY ? "all day" : periods.map((ends) => ends.map(hoursAndMinutes).join("–")).join(", ");
}

/** As "Mon 4 Mar 2024", and the zone if there is one. */
export function describeFirstDay(calendar: InstanceCalendar): string {
  const date = dateAt(0, calendar);
  const zone = calendar.zoneSeconds === undefined ? "" : `, UTC${offsetOf(calendar.zoneSeconds)}`;
  return `${WEEKDAYS[date.getUTCDay()]} ${dayAndMonth(0, calendar)} ${date.getUTCFullYear()}${zone}`;
}

export function offsetOf(zoneSeconds: number): string {
  return `${zoneSeconds < 0 ? "-" : "+"}${hoursAndMinutes(Math.abs(zoneSeconds))}`;
}

/** To the second, in a form that the tables read back. Without a calendar, the hours run on past 24. */
export function inInputForm(time: number, calendar: InstanceCalendar | undefined): string {
  const exact = (seconds: number): string => `${hoursAndMinutes(seconds)}:${twoDigits(seconds % 60)}`;
  if (!calendar) return `${time < 0 ? "-" : ""}${exact(Math.abs(time))}`;
  const { dateForm, zoneSeconds } = calendar;
  const date = dateAt(time, calendar);
  const day = dateForm
    .replace("yyyy", String(date.getUTCFullYear()).padStart(4, "0"))
    .replace("mm", twoDigits(date.getUTCMonth() + 1))
    .replace("dd", twoDigits(date.getUTCDate()));
  const seconds = time - Math.floor(time / DAY_SECONDS) * DAY_SECONDS;
  return `${day}${dateForm.endsWith("T") ? "" : " "}${exact(seconds)}${zoneSeconds === undefined ? "" : offsetOf(zoneSeconds)}`;
}
