// The days on which periods without a date lie.
import { spanOf } from "../../../model/deadlines.js";
import type { Period } from "../../../model/field-kinds.js";
import { LIMITS } from "../../../model/limits.js";

/** Days count from the first, which is 0. */
export interface DayClock {
  dayOf(time: number): number;
  timeOn(day: number, seconds: number): number;
}

/** What an order's other times say of one of its ends. */
export interface Reach {
  /** A period that is over by then is of no use. */
  readonly from: number;
  /** Nor is one that starts later. Absent unless it was written with a date. */
  readonly until?: number;
  /** The day that its user has named for it. */
  readonly day?: number;
}

/** On the named day; else on each day that is in reach; else on the first day on which they are not yet over. */
export function placePeriods(clock: DayClock, periods: readonly Period[], { from, until, day }: Reach): Period[] {
  const on = (each: number): Period[] =>
    periods.map(([start, end]) => [clock.timeOn(each, start), clock.timeOn(each, end)]);
  const usable = (each: number): Period[] =>
    on(each).filter(([start, end]) => end >= from && start <= (until ?? Infinity));
  const windows = day === undefined ? [] : usable(day);
  if (windows.length > 0) return windows;
  let first = clock.dayOf(from);
  if (until !== undefined) {
    for (let each = first; each <= clock.dayOf(until) && windows.length <= LIMITS.listEntries; each++) {
      windows.push(...usable(each));
    }
    // Where none fits, the check of the order names the contradiction.
    return windows.length > 0 ? windows : on(day ?? first);
  }
  // Hours past 24 count from the first day, as in any time without a date.
  first = Math.max(0, first - clock.dayOf(spanOf(periods)[1]) - 1);
  while (spanOf(on(first))[1] < from) first++;
  return on(first);
}
