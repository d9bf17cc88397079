// Where a vehicle that would be early stays parked, and where it may spend the night.
import { vehicleHome } from "../data/problem";
import { arrivalAt, departureFor } from "../data/travel";
import { hasHours } from "../features/opening-hours";
import { hasShift, lastInShift } from "../features/shifts";
import { isPaidByTheHour } from "../features/vehicle-costs";
import { greater, lesser } from "../target/arrays";
import { NONE } from "../target/limits";
import { PARK, pickUpByOf, placeOf, releaseOf, writeEmpty } from "./activities";
import { AT_GATE, advance, arrive, BOUND, Cursor, mayStartAt, WORKING } from "./cursor";
import { loosePause } from "./store";
import { writeParking, writeStop, writing } from "./writer";

/** Where the vehicle spends the night, if its shift ends here. */
export function restingPlace(cursor: Cursor): i32 {
  const home = vehicleHome[cursor.vehicle];
  return home === NONE || !hasShift(cursor.vehicle) ? cursor.place : home;
}

/**
 * When the vehicle sets out for the stop, to join its queue no sooner than `notBefore`. One that would be early parks
 * if it is parked already, or empty, or paid to wait. Otherwise it drives on, and waits where it will be needed.
 */
export function setsOutFor(cursor: Cursor, stop: i32, notBefore: i32): i32 {
  const place = placeOf(stop);
  const arrival = arrivalAt(cursor.place, place, cursor.time);
  // A pickup is late by its arrival, so the vehicle may have to be there before it can load.
  const aim = lesser(mayStartAt(stop, greater(arrival, notBefore)), pickUpByOf(stop));
  if (aim <= arrival || cursor.doing === BOUND) return cursor.time;
  let time = departureFor(cursor.place, place, aim);
  if (time >= cursor.shiftEndsAt) {
    time = restingPlace(cursor) === cursor.place ? lastInShift(cursor.vehicle, time) : cursor.shiftEndsAt - 1;
    if (time >= cursor.shiftEndsAt) return time;
  }
  const isAtGate = cursor.doing === AT_GATE && place === cursor.place;
  const isFree = !isAtGate && (cursor.doing !== WORKING || cursor.aboard === 0);
  return isFree || isPaidByTheHour(cursor.vehicle) ? greater(time, cursor.time) : cursor.time;
}

/** Moves a cursor that writes no route. */
export function parkAt(cursor: Cursor, place: i32, until: i32): void {
  writeEmpty(loosePause(), PARK, place, 0, until, 0);
  advance(cursor, loosePause());
}

/** Parks as `setsOutFor` says, and drives to the stop. `depart` must follow. */
export function approach(cursor: Cursor, stop: i32): void {
  if (mayMakeWait(cursor, stop)) {
    const until = setsOutFor(cursor, stop, 0);
    if (until > cursor.time) parkAt(cursor, cursor.place, until);
  }
  arrive(cursor, stop);
}

/** False for most stops, which spares them a closer look. */
export function mayMakeWait(cursor: Cursor, stop: i32): bool {
  return releaseOf(stop) > cursor.time || hasHours(placeOf(stop));
}

/** As `approach` and `depart`, for the route being written. */
export function writeApproachedStop(stop: i32, notBefore: i32): void {
  const cursor = writing;
  if (notBefore > cursor.time || mayMakeWait(cursor, stop)) {
    const until = setsOutFor(cursor, stop, notBefore);
    if (until > cursor.time) writeParking(cursor.place, until);
  }
  writeStop(stop);
}
