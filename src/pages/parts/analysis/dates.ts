// The days of a plan that is too long to be read at once.

import { localDayAt, wallClockOf } from "../../../model/calendar.js";
import type { InstanceCalendar } from "../../../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../../model/limits.js";
import { overlap } from "./periods.js";
import { secondsOf } from "./routes.js";
import type { Span } from "./steps.js";

/** A date on which some vehicle works. */
export interface PlanDate {
  /** From midnight to midnight. */
  readonly whole: Span;
  /** The whole hours around its work. */
  readonly span: Span;
}

/** The date of `time` on the clock of the orders. */
export function midnightsAround(time: number, calendar: InstanceCalendar | undefined): Span {
  const { timeAt } = wallClockOf(calendar);
  const midnight = localDayAt(time, calendar) * DAY_SECONDS;
  return { from: timeAt(midnight), to: timeAt(midnight + DAY_SECONDS) };
}

export function wholeHoursAround({ from, to }: Span): Span {
  return { from: Math.floor(from / HOUR_SECONDS) * HOUR_SECONDS, to: Math.ceil(to / HOUR_SECONDS) * HOUR_SECONDS };
}

/** None for a single day. Without dates, that may run well into the next morning, as the benchmark's days do. */
export function datesOf(work: readonly Span[], span: Span, calendar: InstanceCalendar | undefined): PlanDate[] {
  if (secondsOf(span) <= (calendar ? 1 : 1.5) * DAY_SECONDS) return [];
  const dates: PlanDate[] = [];
  for (const piece of work.toSorted((a, b) => a.from - b.from)) {
    // Work that began no later has covered all up to the end of the last date's span.
    let from = Math.max(piece.from, dates.at(-1)?.span.to ?? -Infinity);
    while (from < piece.to) {
      const whole = midnightsAround(from, calendar);
      const earlier = dates.at(-1)?.whole.from === whole.from ? dates.pop() : undefined;
      dates.push({ whole, span: overlap(whole, wholeHoursAround({ from: earlier?.span.from ?? from, to: piece.to })) });
      from = whole.to;
    }
  }
  return dates;
}

/** Whether any moment of `span`, which may have no length, falls on the date. */
export function touches({ whole }: PlanDate, { from, to }: Span): boolean {
  return from < whole.to && (to > whole.from || from === whole.from);
}
