// A calendar is a sorted list of periods, each with its start and without its end. The host lists them up to its horizon
// and one beyond that. From there on, the last stretch before the horizon repeats.
import { greater, Ints, intAt, lesser, newInts, newTable, setIntAt, truncate } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";

/** The calendar that includes every moment. Any other is known by the row of its heading, from 1. Its periods follow. */
export const ALWAYS: i32 = 0;

// A period's numbers. The last is the length of its calendar's earlier periods.
const FROM: i32 = 0;
const TO: i32 = 1;
const SECONDS_BEFORE: i32 = 2;
const PERIOD: i32 = 4;
// A heading's.
const LAST_PERIOD: i32 = 0;
const HORIZON: i32 = 1;
const REPEAT_SECONDS: i32 = 2;
/** Most questions are about the same day as the one before. */
const LAST_FOUND: i32 = 3;

/** Among fewer periods, a scan is quicker than halving. Daily hours seldom have more. */
const SCANNED: i32 = 8;

let periods: Ints = newInts(0);

export function allocateCalendars(rowCount: i32): void {
  periods = newTable(rowCount + 1, PERIOD, 0);
}

export function setCalendar(calendar: i32, periodCount: i32, horizon: i32, repeatSeconds: i32): void {
  setIntAt(periods, calendar * PERIOD, LAST_PERIOD, calendar + periodCount);
  setIntAt(periods, calendar * PERIOD, HORIZON, horizon);
  setIntAt(periods, calendar * PERIOD, REPEAT_SECONDS, repeatSeconds);
  setIntAt(periods, calendar * PERIOD, LAST_FOUND, calendar + 1);
}

export function setPeriod(period: i32, from: i32, to: i32, secondsBefore: i32): void {
  setIntAt(periods, period * PERIOD, FROM, from);
  setIntAt(periods, period * PERIOD, TO, to);
  setIntAt(periods, period * PERIOD, SECONDS_BEFORE, secondsBefore);
}

function startOf(period: i32): i32 {
  return intAt(periods, period * PERIOD, FROM);
}

function endOf(period: i32): i32 {
  return intAt(periods, period * PERIOD, TO);
}

/** What to take from the time to bring it before the horizon. */
function foldOf(calendar: i32, time: i32): i32 {
  const beyond = time - intAt(periods, calendar * PERIOD, HORIZON);
  if (beyond < 0) return 0;
  const repeatSeconds = intAt(periods, calendar * PERIOD, REPEAT_SECONDS);
  return beyond - (beyond % repeatSeconds) + repeatSeconds;
}

/** The first that ends after the time, which lies no later than the horizon. */
function periodAt(calendar: i32, time: i32): i32 {
  const period = intAt(periods, calendar * PERIOD, LAST_FOUND);
  const isFound = endOf(period) > time && (period === calendar + 1 || endOf(period - 1) <= time);
  return isFound ? period : findPeriod(calendar, time);
}

function findPeriod(calendar: i32, time: i32): i32 {
  let period = calendar + 1;
  let last = intAt(periods, calendar * PERIOD, LAST_PERIOD);
  while (last - period > SCANNED) {
    const middle = (period + last) >> 1;
    if (endOf(middle) <= time) period = middle + 1;
    else last = middle;
  }
  while (endOf(period) <= time) period++;
  setIntAt(periods, calendar * PERIOD, LAST_FOUND, period);
  return period;
}

/** The first moment from `time` on that it includes. */
export function includedFrom(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return time;
  const fold = foldOf(calendar, time);
  return greater(time, fold + startOf(periodAt(calendar, time - fold)));
}

/** The end of the period that holds `time`, or `time` itself if none does. */
export function includedUntil(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return NEVER;
  const fold = foldOf(calendar, time);
  const period = periodAt(calendar, time - fold);
  return fold + startOf(period) <= time ? fold + endOf(period) : time;
}

/** The last moment up to `time` that it includes, or a time before 0. */
export function lastIncluded(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return time;
  const fold = foldOf(calendar, time);
  const period = periodAt(calendar, time - fold);
  if (fold + startOf(period) <= time) return time;
  return period === calendar + 1 ? lesser(time, NONE) : fold + endOf(period - 1) - 1;
}

/** The first start of a period after `time`. */
export function nextPeriodStart(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return NEVER;
  const fold = foldOf(calendar, time);
  const period = periodAt(calendar, time - fold);
  return fold + startOf(fold + startOf(period) > time ? period : period + 1);
}

export function secondsIncluded(calendar: i32, from: i32, to: i32): i32 {
  return calendar === ALWAYS ? to - from : secondsUpTo(calendar, to) - secondsUpTo(calendar, from);
}

function secondsUpTo(calendar: i32, time: i32): i32 {
  const fold = foldOf(calendar, time);
  const listed = listedSecondsBefore(calendar, time - fold);
  if (fold === 0) return listed;
  const horizon = intAt(periods, calendar * PERIOD, HORIZON);
  const repeatSeconds = intAt(periods, calendar * PERIOD, REPEAT_SECONDS);
  const perRepeat = listedSecondsBefore(calendar, horizon) - listedSecondsBefore(calendar, horizon - repeatSeconds);
  return listed + perRepeat * truncate((fold as f64) / repeatSeconds);
}

function listedSecondsBefore(calendar: i32, time: i32): i32 {
  const period = periodAt(calendar, time);
  return intAt(periods, period * PERIOD, SECONDS_BEFORE) + greater(0, time - startOf(period));
}
