// Times as a reader types them.
import { localDayAt, wallClockOf } from "../../../model/calendar.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../../model/limits.js";
import type { Day } from "../analysis/day.js";

const TYPED = /^(\d{1,2}?)(?:[:.h]?([0-5]\d))?\s*(?:([ap])m)?(?:\s*\+(\d{1,3})d)?$/i;

/** The moment that "10:30", "1030", "9", "2:30 pm" or "02:30 +1d" names on the date of `near`. */
export function typedTime({ calendar, dates, span }: Day, text: string, near: number): number | undefined {
  const [, typedHours, minutes = 0, half, daysLater] = TYPED.exec(text.trim()) ?? [];
  if (typedHours === undefined || Number(typedHours) > (half ? 12 : 23)) return undefined;
  const hours = half ? (Number(typedHours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(typedHours);
  const on = (day: number): number =>
    wallClockOf(calendar).timeAt(day * DAY_SECONDS + hours * HOUR_SECONDS + Number(minutes) * 60);
  if (daysLater !== undefined) return on(Number(daysLater));
  if (dates.length > 0) return on(localDayAt(near, calendar));
  // A single day that runs past midnight has its small hours on the next date.
  const first = localDayAt(span.from, calendar);
  return on(first) < span.from && on(first + 1) <= span.to ? on(first + 1) : on(first);
}
