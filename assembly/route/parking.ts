// Where a vehicle that would be early stays parked, and where it may spend the night.
import { factoryDocking, isDelivery, nodeHandling, vehicleHome } from "../data/problem";
import { arrivalAt, departureFor } from "../data/travel";
import { deadlineOf, lateRateOf, leastLateRate } from "../features/deadlines";
import { emptyStopAt } from "../features/empty-stops";
import { openUntil } from "../features/opening-hours";
import { hasShift, lastInShift } from "../features/shifts";
import { isPaidByTheHour, secondWeight } from "../features/vehicle-costs";
import { greater, lesser } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import {
  CALL,
  deliverByOf,
  endSlotOf,
  firstSlotOf,
  kindOf,
  PARK,
  pickUpByOf,
  placeOf,
  STOP,
  writeEmpty,
} from "./activities";
import { AT_GATE, advance, arriveAt, BOUND, Cursor, mayStartAt, park, WORKING } from "./cursor";
import { loosePause, slotNode } from "./store";
import { writeParking, writeStop, writing } from "./writer";

/** Where the vehicle spends the night, if its shift ends here. */
export function restingPlace(cursor: Cursor): i32 {
  const home = vehicleHome[cursor.vehicle];
  return home !== NONE && (hasShift(cursor.vehicle) || cursor.isClocked) ? home : cursor.place;
}

/**
 * When a vehicle sets out that would arrive at `arrival` and is to join the queue only at `joinsAt`. It parks if it is
 * parked already, or empty, or paid to wait. Otherwise it drives on, and waits where it will be needed.
 */
function setsOutFor(cursor: Cursor, stop: i32, arrival: i32, joinsAt: i32): i32 {
  const place = placeOf(stop);
  // A pickup is late by its arrival, so the vehicle may have to be there before it can load.
  const aim = joinsAt > pickUpByOf(stop) ? lesser(joinsAt, deadlineWorthPay(cursor.vehicle, stop, true)) : joinsAt;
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

/** The least deadline of the stop's pickups, or of its deliveries, that it costs more to miss than to pay the vehicle. */
export function deadlineWorthPay(vehicle: i32, stop: i32, ofPickups: bool): i32 {
  const pay = secondWeight[vehicle];
  if (leastLateRate() >= pay) return ofPickups ? pickUpByOf(stop) : deliverByOf(stop);
  let least = NEVER;
  let service = factoryDocking[placeOf(stop)];
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
    const node = slotNode[slot];
    if (isDelivery(node) !== ofPickups && lateRateOf(node) >= pay) least = lesser(least, deadlineOf(node, service));
    service += nodeHandling[node];
  }
  return least;
}

/** For a gate at which it will spend the night. It would have to dock at an open one, so it comes as that closes, if it can. */
export function setsOutToCall(cursor: Cursor, place: i32): i32 {
  const closesAt = openUntil(place, arrivalAt(cursor.place, place, cursor.time));
  const gains = kindOf(emptyStopAt(cursor.vehicle, place, 0)) === CALL && closesAt <= cursor.shiftEndsAt;
  return gains ? lesser(departureFor(cursor.place, place, closesAt), cursor.shiftEndsAt - 1) : cursor.time;
}

/** Moves a cursor that writes no route. */
export function parkAt(cursor: Cursor, place: i32, until: i32): void {
  writeEmpty(loosePause(), PARK, place, 0, until, 0);
  advance(cursor, loosePause());
}

/** Parks as `setsOutFor` says, and drives to the stop or call. `depart` must follow. */
export function approach(cursor: Cursor, stop: i32): void {
  let arrival = arrivalAt(cursor.place, placeOf(stop), cursor.time);
  const joinsAt = kindOf(stop) === STOP ? mayStartAt(stop, arrival) : arrival;
  if (joinsAt > arrival) {
    const until = setsOutFor(cursor, stop, arrival, joinsAt);
    if (until > cursor.time) park(cursor, until);
    arrival = arrivalAt(cursor.place, placeOf(stop), cursor.time);
  }
  arriveAt(cursor, stop, arrival, joinsAt);
}

/** As `approach` and `depart`, for the route being written. It tries to join the queue no sooner than `notBefore`. */
export function writeApproachedStop(stop: i32, notBefore: i32): void {
  const cursor = writing;
  let arrival = arrivalAt(cursor.place, placeOf(stop), cursor.time);
  let joinsAt = kindOf(stop) === STOP ? mayStartAt(stop, greater(arrival, notBefore)) : arrival;
  if (joinsAt > arrival) {
    writeParking(cursor.place, setsOutFor(cursor, stop, arrival, joinsAt));
    arrival = arrivalAt(cursor.place, placeOf(stop), cursor.time);
    if (notBefore > arrival) joinsAt = mayStartAt(stop, arrival);
  }
  writeStop(stop, arrival, joinsAt);
}
