// A calendar is a sorted list of periods, each with its start and without its end. The host lists them up to a horizon
// and one beyond it. From there on, the last stretch before the horizon repeats.
import { greater, Ints, lesser, newInts, truncate } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";

/** The calendar that includes every moment. The host numbers its own from 1. */
export const ALWAYS: i32 = 0;

let horizon: i32 = 0;
let repeatSeconds: i32 = 0;
let firstPeriod: Ints = newInts(0);
let periodFrom: Ints = newInts(0);
let periodTo: Ints = newInts(0);
/** The length of the calendar's earlier periods. */
let secondsBeforePeriod: Ints = newInts(0);
let periodCount: i32 = 0;

export function allocateCalendars(calendars: i32, periods: i32, listedUntil: i32, repeatsAfter: i32): void {
  horizon = listedUntil;
  repeatSeconds = repeatsAfter;
  firstPeriod = newInts(calendars + 1).fill(NONE);
  periodFrom = newInts(periods);
  periodTo = newInts(periods);
  secondsBeforePeriod = newInts(periods);
  periodCount = 0;
}

/** A calendar's periods come together and in rising order. */
export function addPeriod(calendar: i32, from: i32, to: i32): void {
  const period = periodCount++;
  periodFrom[period] = from;
  periodTo[period] = to;
  if (firstPeriod[calendar] === NONE) firstPeriod[calendar] = period;
  else secondsBeforePeriod[period] = secondsBeforePeriod[period - 1] + periodTo[period - 1] - periodFrom[period - 1];
}

/** What to take from the time to bring it before the horizon. */
function foldOf(time: i32): i32 {
  return time < horizon ? 0 : time - horizon - ((time - horizon) % repeatSeconds) + repeatSeconds;
}

/** The first that ends after the time, which lies before the horizon. */
function periodAt(calendar: i32, time: i32): i32 {
  let period = firstPeriod[calendar];
  while (periodTo[period] <= time) period++;
  return period;
}

/** The first moment from `time` on that it includes. */
export function includedFrom(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return time;
  const fold = foldOf(time);
  return greater(time, fold + periodFrom[periodAt(calendar, time - fold)]);
}

/** The end of the period that holds `time`, or `time` itself if none does. */
export function includedUntil(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return NEVER;
  const fold = foldOf(time);
  const period = periodAt(calendar, time - fold);
  return fold + periodFrom[period] <= time ? fold + periodTo[period] : time;
}

/** The last moment up to `time` that it includes, or a time before 0. */
export function lastIncluded(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return time;
  const fold = foldOf(time);
  const period = periodAt(calendar, time - fold);
  if (fold + periodFrom[period] <= time) return time;
  return period === firstPeriod[calendar] ? lesser(time, NONE) : fold + periodTo[period - 1] - 1;
}

/** The first start of a period after `time`. */
export function nextPeriodStart(calendar: i32, time: i32): i32 {
  if (calendar === ALWAYS) return NEVER;
  const fold = foldOf(time);
  const period = periodAt(calendar, time - fold);
  return fold + periodFrom[fold + periodFrom[period] > time ? period : period + 1];
}

export function secondsIncluded(calendar: i32, from: i32, to: i32): i32 {
  return calendar === ALWAYS ? to - from : secondsBefore(calendar, to) - secondsBefore(calendar, from);
}

function secondsBefore(calendar: i32, time: i32): i32 {
  const fold = foldOf(time);
  const listed = listedSecondsBefore(calendar, time - fold);
  if (fold === 0) return listed;
  const perRepeat = listedSecondsBefore(calendar, horizon) - listedSecondsBefore(calendar, horizon - repeatSeconds);
  return listed + perRepeat * truncate((fold as f64) / repeatSeconds);
}

function listedSecondsBefore(calendar: i32, time: i32): i32 {
  const period = periodAt(calendar, time);
  return secondsBeforePeriod[period] + greater(0, time - periodFrom[period]);
}
