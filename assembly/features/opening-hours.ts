// A service starts only while its factory is open.
import { ALWAYS, includedFrom, includedUntil, lastIncluded, secondsIncluded } from "../data/calendars";
import { factoryCount } from "../data/problem";
import { greater, Ints, newInts } from "../target/arrays";

let factoryCalendar: Ints = newInts(0);
let daysOff: Ints = newInts(0);

/** No factory closes. */
export function clearOpeningHours(): void {
  factoryCalendar = newInts(factoryCount);
  daysOff = newInts(factoryCount);
}

export function setOpeningHours(factory: i32, calendar: i32, namesDays: bool): void {
  factoryCalendar[factory] = calendar;
  daysOff[factory] = namesDays ? 1 : 0;
}

/** Whether it may be closed for a whole working day. */
export function hasDaysOff(factory: i32): bool {
  return daysOff[factory] !== 0;
}

export function hasHours(factory: i32): bool {
  return factoryCalendar[factory] !== ALWAYS;
}

/** The first moment from `time` on at which it is open. */
export function openFrom(factory: i32, time: i32): i32 {
  return includedFrom(factoryCalendar[factory], time);
}

/** When it next closes, or `time` if it is closed. */
export function openUntil(factory: i32, time: i32): i32 {
  return includedUntil(factoryCalendar[factory], time);
}

export function lastOpenAt(factory: i32, time: i32): i32 {
  return lastIncluded(factoryCalendar[factory], time);
}

export function openSecondsBetween(factory: i32, from: i32, to: i32): i32 {
  return secondsIncluded(factoryCalendar[factory], from, to);
}

/** `portFreeAt` is when the first port falls free, once the vehicles that joined the queue earlier have theirs. */
export function serviceStart(factory: i32, joinsAt: i32, portFreeAt: i32): i32 {
  return hasHours(factory) && portFreeAt > joinsAt ? openFrom(factory, portFreeAt) : greater(joinsAt, portFreeAt);
}
