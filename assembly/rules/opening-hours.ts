// When each factory is open, in periods that repeat daily. One with no period never closes.
import { factoryCount } from "../store/problem";
import { greater, Ints, lesser, newInts } from "../target/arrays";
import { DAY } from "../target/limits";

/** The time of day at time 0. */
let clockAtZero: i32 = 0;
let firstPeriod: Ints = newInts(0);
let endPeriod: Ints = newInts(0);
let openPerDay: Ints = newInts(0);
let periodFrom: Ints = newInts(0);
let periodTo: Ints = newInts(0);
let periodCount: i32 = 0;

export function allocateOpeningHours(periods: i32, clock: i32): void {
  clockAtZero = clock;
  firstPeriod = newInts(factoryCount);
  endPeriod = newInts(factoryCount);
  openPerDay = newInts(factoryCount);
  periodFrom = newInts(periods);
  periodTo = newInts(periods);
  periodCount = 0;
}

/** A factory's periods come together and in rising order, and none runs past midnight. */
export function addOpenPeriod(factory: i32, from: i32, to: i32): void {
  if (openPerDay[factory] === 0) firstPeriod[factory] = periodCount;
  periodFrom[periodCount] = from;
  periodTo[periodCount++] = to;
  endPeriod[factory] = periodCount;
  openPerDay[factory] += to - from;
}

/** The first moment from `time` on at which it is open. */
export function openFrom(factory: i32, time: i32): i32 {
  const end = endPeriod[factory];
  if (end === 0) return time;
  const clock = (time + clockAtZero) % DAY;
  let period = firstPeriod[factory];
  while (period < end && periodTo[period] <= clock) period++;
  return (
    time + (period < end ? greater(0, periodFrom[period] - clock) : DAY - clock + periodFrom[firstPeriod[factory]])
  );
}

export function openSecondsBetween(factory: i32, from: i32, to: i32): i32 {
  if (endPeriod[factory] === 0) return to - from;
  const fromClock = (from + clockAtZero) % DAY;
  const toClock = (to + clockAtZero) % DAY;
  let seconds = 0;
  for (let between = to - toClock - (from - fromClock); between > 0; between -= DAY) seconds += openPerDay[factory];
  for (let period = firstPeriod[factory]; period < endPeriod[factory]; period++) {
    seconds += within(period, toClock) - within(period, fromClock);
  }
  return seconds;
}

function within(period: i32, clock: i32): i32 {
  return lesser(periodTo[period], greater(periodFrom[period], clock));
}
