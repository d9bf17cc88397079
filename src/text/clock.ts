// Seconds after the first midnight, as people read them. No time zone or language of the machine takes part.
import { localDayAt, wallClockOf } from "../model/calendar.js";
import type { Period } from "../model/field-kinds.js";
import { ALL_DAY, type Hours } from "../model/hours.js";
import type { InstanceCalendar } from "../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../model/limits.js";

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");

const hoursAndMinutes = (seconds: number): string =>
  `${twoDigits(seconds / HOUR_SECONDS)}:${twoDigits((seconds / 60) % 60)}`;

/** Its UTC fields are what the input's clock shows at `time`. */
export function dateAt(time: number, calendar: InstanceCalendar): Date {
  return new Date(Date.parse(calendar.firstDay) + 1000 * wallClockOf(calendar).localAt(time));
}

/** As "5 Mar". */
export function dayAndMonth(time: number, calendar: InstanceCalendar): string {
  const date = dateAt(time, calendar);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

/** As the input's clock shows them. */
export function secondsOfDay(time: number, calendar: InstanceCalendar | undefined): number {
  const local = wallClockOf(calendar).localAt(time);
  return local - Math.floor(local / DAY_SECONDS) * DAY_SECONDS;
}

/** The calendar is undefined for a time that is on the clock already, such as `shiftStart`. */
export function timeOfDay(time: number, calendar: InstanceCalendar | undefined): string {
  return hoursAndMinutes(secondsOfDay(time, calendar));
}

/** Of a day's number: as "Tue 5 Mar 2024" or, without a calendar, "Day 2". */
export function describeDay(day: number, calendar: InstanceCalendar | undefined): string {
  if (!calendar) return `Day ${day + 1}`;
  const date = new Date(Date.parse(calendar.firstDay) + 1000 * DAY_SECONDS * day);
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

/** Empty on the day that is understood. Another is named by its date or, without a calendar, as "+1d". */
export function otherDay(time: number, calendar: InstanceCalendar | undefined, understood = 0): string {
  const days = localDayAt(time, calendar) - understood;
  if (days === 0) return "";
  return calendar ? dayAndMonth(time, calendar) : `${days > 0 ? "+" : ""}${days}d`;
}

/** As "08:05", "02:30 +1d" or "5 Mar 02:30". */
export function clock(time: number, calendar: InstanceCalendar | undefined, understood = 0): string {
  const day = otherDay(time, calendar, understood);
  const shown = timeOfDay(time, calendar);
  return (calendar ? `${day} ${shown}` : `${shown} ${day}`).trim();
}

/** Hours that name days are shown much as they were written. */
export function describeHours(hours: Hours): string {
  const listed = (periods: readonly Period[]): string =>
    periods.map((ends) => ends.map(hoursAndMinutes).join("–")).join(", ");
  if (!hours.needsDates) return hours === ALL_DAY ? "all day" : listed(hours.dailyPeriods);
  const { from, to, days, notation, closed } = hours.stated;
  const usual = [days, (from ?? to) !== undefined && listed([[from ?? 0, to ?? DAY_SECONDS]])];
  return [usual.filter(Boolean).join(" "), notation, closed?.length && `${listed(closed)} off`]
    .filter(Boolean)
    .join("; ");
}

/** As "Mon 4 Mar 2024", and the zone if there is one. */
export function describeFirstDay(calendar: InstanceCalendar): string {
  const zone = describeZone(calendar);
  return `${describeDay(0, calendar)}${zone ? `, ${zone}` : ""}`;
}

/** As "Europe/Berlin" or "UTC+01:00". */
export function describeZone({ timeZone, zoneSeconds }: InstanceCalendar): string | undefined {
  return timeZone ?? (zoneSeconds === undefined ? undefined : `UTC${offsetOf(zoneSeconds)}`);
}

function offsetOf(zoneSeconds: number): string {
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
  const wall = wallClockOf(calendar);
  // Only its offset tells the second run of an hour that comes twice from the first.
  const offset =
    zoneSeconds !== undefined || wall.timeAt(wall.localAt(time)) !== time ? wall.offsetAt(time) : undefined;
  const shown = exact(secondsOfDay(time, calendar));
  return `${day}${dateForm.endsWith("T") ? "" : " "}${shown}${offset === undefined ? "" : offsetOf(offset)}`;
}
