import { wallClockOf } from "../../../model/calendar.js";
import type { InstanceCalendar } from "../../../model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../../model/limits.js";
import { clock, secondsOfDay, timeOfDay } from "../../../text/clock.js";
import type { Day } from "../analysis/day.js";
import type { Span } from "../analysis/steps.js";
import { dateName } from "../format.js";

export const TIME_AXIS_LABEL = "Time of day (hh:mm)";

const TICK_SECONDS = [
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * 60),
  ...[1, 2, 3, 4, 6, 12].map((hours) => hours * HOUR_SECONDS),
];
const LEAST_TICK_PIXELS = 80;

/** Each midnight has its day, and the other ticks then need none. A single day without dates counts on to "+1d". */
export function tickLabel(day: Day, time: number): string {
  const { calendar, dates } = day;
  if (!calendar && dates.length === 0) return clock(time, calendar);
  return secondsOfDay(time, calendar) === 0 ? dateName(day, time) : timeOfDay(time, calendar);
}

/** Round times within `span`, far enough apart for their labels. */
export function timeTicks({ from, to }: Span, pixels: number, calendar?: InstanceCalendar): number[] {
  const least = ((to - from) * LEAST_TICK_PIXELS) / Math.max(pixels, 1);
  const step = TICK_SECONDS.find((seconds) => seconds >= least) ?? Math.ceil(least / DAY_SECONDS) * DAY_SECONDS;
  const { localAt, timeAt } = wallClockOf(calendar);
  const ticks = new Set<number>();
  for (let tick = Math.ceil(localAt(from) / step) * step; timeAt(tick) <= to; tick += step) ticks.add(timeAt(tick));
  return [...ticks].filter((tick) => tick >= from);
}
