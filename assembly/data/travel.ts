// Travel between places. A leg's time in the table, or in its profile's own, is divided by its vehicle's speed, and stretched wherever it meets
// traffic: a second with the factor f covers 1 / f seconds of it. So to leave later is never to arrive earlier.

import {
  Floats,
  greater,
  HostTable,
  Ints,
  lesser,
  newFloats,
  newInts,
  newUnfilledTable,
  showToHost,
  truncate,
} from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import { includedUntil, nextPeriodStart } from "./calendars";
import { factoryCount, placeCount, vehicleCount } from "./problem";

/** Less than this is left of a leg only by rounding. */
export const LEFT_BY_ROUNDING: f64 = 1e-6;

/** A row for each place and a column for each factory. */
export let legSeconds: Ints = newInts(0);
export let legMetres: Ints = newInts(0);
/** Whether every leg takes just the time in the table. */
export let isTravelAsListed: bool = true;
/** More tables like those two, one after the other; and by vehicle, where its own starts among them, or NONE. */
let otherLegs: Ints = newInts(0);
let ownSecondsAt: Ints = newInts(0);
let ownMetresAt: Ints = newInts(0);
let ownPricesAt: Ints = newInts(0);
let vehicleSpeed: Floats = newFloats(0);
/** Added to a leg's time at a vehicle's speed, before its fraction is cut off. */
let rounding: f64 = 0.5;
export let trafficCount: i32 = 0;
let trafficCalendar: Ints = newInts(0);
let trafficFactor: Floats = newFloats(0);

export function allocateTravel(): void {
  legSeconds = newUnfilledTable(placeCount, factoryCount);
  legMetres = newUnfilledTable(placeCount, factoryCount);
  isTravelAsListed = true;
  vehicleSpeed = newFloats(vehicleCount).fill(1);
  rounding = 0.5;
  ownSecondsAt = newInts(vehicleCount).fill(NONE);
  ownMetresAt = newInts(vehicleCount).fill(NONE);
  ownPricesAt = newInts(vehicleCount).fill(NONE);
  trafficCount = 0;
}

/** The legs grow with the square of the network, so the host copies them in whole. */
export function legSecondsTable(): HostTable {
  return showToHost(legSeconds);
}

export function legMetresTable(): HostTable {
  return showToHost(legMetres);
}

export function otherLegsTable(tables: i32): HostTable {
  otherLegs = newUnfilledTable(tables * placeCount, factoryCount);
  return showToHost(otherLegs);
}

/** Each is the number of one of the other tables, or NONE. */
export function setOwnLegs(vehicle: i32, seconds: i32, metres: i32, prices: i32): void {
  isTravelAsListed = isTravelAsListed && seconds === NONE;
  ownSecondsAt[vehicle] = startOfTable(seconds);
  ownMetresAt[vehicle] = startOfTable(metres);
  ownPricesAt[vehicle] = startOfTable(prices);
}

function startOfTable(table: i32): i32 {
  return table === NONE ? NONE : table * placeCount * factoryCount;
}

export function roundTravelUp(): void {
  rounding = 1 - LEFT_BY_ROUNDING;
}

export function setSpeed(vehicle: i32, factor: f64): void {
  isTravelAsListed = false;
  vehicleSpeed[vehicle] = factor;
}

export function allocateTraffic(count: i32): void {
  isTravelAsListed = false;
  trafficCount = count;
  trafficCalendar = newInts(count);
  trafficFactor = newFloats(count);
}

/** No two calendars overlap. */
export function setTraffic(index: i32, calendar: i32, factor: f64): void {
  trafficCalendar[index] = calendar;
  trafficFactor[index] = factor;
}

export function metresBetween(from: i32, to: i32): i32 {
  return legMetres[from * factoryCount + to];
}

/** As in the table, for estimates and for the bounds of the competition's days. */
export function listedSeconds(from: i32, to: i32): i32 {
  return legSeconds[from * factoryCount + to];
}

/** These three are as in the tables of the vehicle's profile. */
export function ownMetres(vehicle: i32, from: i32, to: i32): i32 {
  const start = ownMetresAt[vehicle];
  return start === NONE ? metresBetween(from, to) : otherLegs[start + from * factoryCount + to];
}

export function ownListedSeconds(vehicle: i32, from: i32, to: i32): i32 {
  const start = ownSecondsAt[vehicle];
  return start === NONE ? listedSeconds(from, to) : otherLegs[start + from * factoryCount + to];
}

export function ownPrice(vehicle: i32, from: i32, to: i32): i32 {
  const start = ownPricesAt[vehicle];
  return start === NONE ? 0 : otherLegs[start + from * factoryCount + to];
}

export function speedOf(vehicle: i32): f64 {
  return vehicleSpeed[vehicle];
}

/** In free traffic. */
export function freeSeconds(vehicle: i32, from: i32, to: i32): i32 {
  return truncate((ownListedSeconds(vehicle, from, to) as f64) / vehicleSpeed[vehicle] + rounding);
}

export function trafficFactorAt(time: i32): f64 {
  for (let index = 0; index < trafficCount; index++) {
    if (includedUntil(trafficCalendar[index], time) > time) return trafficFactor[index];
  }
  return 1;
}

export function nextTrafficChange(time: i32): i32 {
  let change = NEVER;
  for (let index = 0; index < trafficCount; index++) {
    const endsAt = includedUntil(trafficCalendar[index], time);
    if (endsAt > time) return endsAt;
    change = lesser(change, nextPeriodStart(trafficCalendar[index], time));
  }
  return change;
}

export function wholeSeconds(seconds: f64): i32 {
  return truncate(Math.ceil(seconds - LEFT_BY_ROUNDING));
}

/** Of a drive that takes `seconds` in free traffic. */
export function arrivalAfter(setsOutAt: i32, seconds: f64): i32 {
  let time = setsOutAt;
  let left = seconds;
  let arrival = time + wholeSeconds(left * trafficFactorAt(time));
  for (let change = nextTrafficChange(time); arrival > change; change = nextTrafficChange(time)) {
    left -= ((change - time) as f64) / trafficFactorAt(time);
    time = change;
    arrival = time + wholeSeconds(left * trafficFactorAt(time));
  }
  return arrival;
}

/** If the driver makes no pause. */
export function arrivalAt(vehicle: i32, from: i32, to: i32, setsOutAt: i32): i32 {
  return isTravelAsListed ? setsOutAt + listedSeconds(from, to) : arrivalAtOwnPace(vehicle, from, to, setsOutAt);
}

function arrivalAtOwnPace(vehicle: i32, from: i32, to: i32, setsOutAt: i32): i32 {
  const seconds = freeSeconds(vehicle, from, to);
  return trafficCount === 0 ? setsOutAt + seconds : arrivalAfter(setsOutAt, seconds);
}

/** The inverse of `arrivalAt`: the latest time to set out. Any time before 0 stands for all of those. */
export function departureFor(vehicle: i32, from: i32, to: i32, arrivesAt: i32): i32 {
  return isTravelAsListed ? arrivesAt - listedSeconds(from, to) : departureAtOwnPace(vehicle, from, to, arrivesAt);
}

function departureAtOwnPace(vehicle: i32, from: i32, to: i32, arrivesAt: i32): i32 {
  const seconds = freeSeconds(vehicle, from, to);
  if (trafficCount === 0) return arrivesAt - seconds;
  // Back from the arrival, one stretch of like traffic at a time.
  let time = arrivesAt;
  for (let left: f64 = seconds; left > LEFT_BY_ROUNDING && time > 0; ) {
    const factor = trafficFactorAt(time - 1);
    let start = greater(0, time - wholeSeconds(left * factor));
    while (nextTrafficChange(start) < time) start = nextTrafficChange(start);
    left -= ((time - start) as f64) / factor;
    time = start;
  }
  while (time >= 0 && arrivalAfter(time + 1, seconds) <= arrivesAt) time++;
  return arrivalAfter(time, seconds) <= arrivesAt ? time : time - 1;
}
