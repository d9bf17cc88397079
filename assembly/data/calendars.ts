// A calendar is a sorted list of periods, each with its start and without its end. The host lists them up to a horizon
// and one beyond it. From there on, the last stretch before the horizon repeats.
import { greater, Ints, intAt, lesser, newInts, newTable, setIntAt, truncate } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";

/** The calendar that includes every moment. Any other is known by the number of its first period, from 1. */
export const ALWAYS: i32 = 0;

// A period's numbers. The last is the length of its calendar's earlier periods.
const FROM: i32 = 0;
const TO: i32 = 1;
const SECONDS_BEFORE: i32 = 2;
const PERIOD: i32 = 4;

let horizon: i32 = 0;
let repeatSeconds: i32 = 0;
let periods: Ints = newInts(0);

export function allocateCalendars(periodCount: i32, listedUntil: i32, repeatsAfter: i32): void {
  horizon = listedUntil;
  repeatSeconds = repeatsAfter;
  periods = newTable(periodCount + 1, PERIOD, 0);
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
function foldOf(time: i32): i32 {
  return time < horizon ? 0 : time - horizon - ((time - horizon) % repeatSeconds) + repeatSeconds;
}

/** The first that ends after the time, which lies before the horizon. */
function periodAt(calendar: i32, time: i32): i32 {
  let period = calendar;
  while (endOf(period) <= time) period++;
  return period;
}

/** The first moment from `time` on that it includes. */
export function includedFrom(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return time;
  const fold = foldOf(time);
  return greater(time, fold + startOf(periodAt(calendar, time - fold)));
}

/** The end of the period that holds `time`, or `time` itself if none does. */
export function includedUntil(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return NEVER;
  const fold = foldOf(time);
  const period = periodAt(calendar, time - fold);
  return fold + startOf(period) <= time ? fold + endOf(period) : time;
}

/** The last moment up to `time` that it includes, or a time before 0. */
export function lastIncluded(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return time;
  const fold = foldOf(time);
  const period = periodAt(calendar, time - fold);
  if (fold + startOf(period) <= time) return time;
  return period === calendar ? lesser(time, NONE) : fold + endOf(period - 1) - 1;
}

/** The first start of a period after `time`. */
export function nextPeriodStart(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return NEVER;
  const fold = foldOf(time);
  const period = periodAt(calendar, time - fold);
  return fold + startOf(fold + startOf(period) > time ? period : period + 1);
}

export function secondsIncluded(calendar: i32, from: i32, to: i32): i32 {
  return calendar === ALWAYS ? to - from : secondsUpTo(calendar, to) - secondsUpTo(calendar, from);
}

function secondsUpTo(calendar: i32, time: i32): i32 {
  const fold = foldOf(time);
  const listed = listedSecondsBefore(calendar, time - fold);
  if (fold === 0) return listed;
  const perRepeat = listedSecondsBefore(calendar, horizon) - listedSecondsBefore(calendar, horizon - repeatSeconds);
  return listed + perRepeat * truncate((fold as f64) / repeatSeconds);
}

function listedSecondsBefore(calendar: i32, time: i32): i32 {
  const period = periodAt(calendar, time);
  return intAt(periods, period * PERIOD, SECONDS_BEFORE) + greater(0, time - startOf(period));
}
