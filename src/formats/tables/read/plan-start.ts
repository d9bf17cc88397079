// The option `start`, on the clock of the orders.
import { firstDayOf, wallClockOf } from "../../../model/calendar.js";
import { InputError } from "../../../model/errors.js";
import { DAY_SECONDS, LIMITS } from "../../../model/limits.js";
import type { Calendar } from "./calendar.js";
import { quoted } from "./sheet.js";
import type { Table } from "./table.js";
import { dayNumber, parseStamp } from "./times.js";

/** A time of day lies on the first day. A start before that day is its midnight. */
export function startOf({ options, problems, sheet }: Table, calendar: Calendar): number | undefined {
  const { start } = options;
  const stamp = start === undefined ? undefined : parseStamp(start.trim());
  if (!stamp || problems.hasAnyIn(sheet)) return undefined;
  const refusal = (expected: string): InputError =>
    new InputError(`start is ${quoted(start ?? "")}; expected ${expected}`);
  const { date, seconds = 0, zoneSeconds } = stamp;
  let time = calendar.timeOn(0, seconds);
  if (date) {
    const { ofInstance } = calendar;
    if (!ofInstance) throw refusal("a time without a date, as the orders have no dates");
    const order = date.order ?? calendar.dateOrder;
    const day = order && dayNumber(date, order);
    if (day === undefined)
      throw refusal(order ? "a date that exists" : "the year first, as in 2024-03-01, or --date-order");
    const days = day - firstDayOf(ofInstance);
    const firstOffset = wallClockOf(ofInstance).offsetAt(0);
    if (zoneSeconds === undefined) time = calendar.timeOn(days, seconds);
    else if (firstOffset === undefined)
      throw refusal("a time without an offset, as the orders have none, or --time-zone");
    else time = days * DAY_SECONDS + seconds - zoneSeconds + firstOffset;
  }
  if (time > LIMITS.horizonSeconds)
    throw refusal(`a time within ${LIMITS.horizonSeconds / DAY_SECONDS} days of the first order`);
  return Math.max(0, time);
}
