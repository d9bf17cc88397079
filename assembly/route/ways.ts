// The ways in which a vehicle may get to its next stop: by which rest, call or break.
// They are bits. A vehicle may drive to its gate a shift ahead, take a break there, or spend the night where it is.
import { departureFor } from "../data/travel";
import { endOfUsefulBreak } from "../features/driver";
import { emptyStopAt } from "../features/empty-stops";
import { hasShift, nextShiftStart, shiftEndAt } from "../features/shifts";
import { greater } from "../target/arrays";
import { NONE } from "../target/limits";
import { firstSlotOf, kindOf, PARK, placeOf, STOP, serviceOf, writeEmpty } from "./activities";
import { advance, Cursor, lookAhead } from "./cursor";
import { parkAt, restingPlace, setsOutToCall } from "./parking";
import { loosePause } from "./store";
import { writeActivity, writeParking, writing } from "./writer";

export const DIRECTLY: i32 = 0;
export const CALLS: i32 = 1;
export const BREAKS_AT_GATE: i32 = 2;
export const STAYS_OUT: i32 = 4;

export function placeOfRest(cursor: Cursor, way: i32): i32 {
  return (way & STAYS_OUT) !== 0 ? cursor.place : restingPlace(cursor);
}

/** A vehicle without a shift or a limit may drive before its day starts, as only a service counts. */
function endOfNight(cursor: Cursor, stop: i32, dayStart: i32): i32 {
  if (hasShift(cursor.vehicle) || cursor.isClocked) return dayStart;
  return departureFor(cursor.vehicle, cursor.place, placeOf(stop), dayStart);
}

/** Until when a vehicle that must wait at the gate anyway parks there, so that the wait is a break. NONE if that is no use. */
function endOfBreakAtGate(cursor: Cursor, stop: i32): i32 {
  lookAhead(cursor, stop);
  if (kindOf(stop) !== STOP || cursor.joinsAt === cursor.arrivesAt) return NONE;
  const joinsAt = cursor.joinsAt;
  writeEmpty(loosePause(), PARK, placeOf(stop), 0, 0, 0);
  lookAhead(cursor, loosePause());
  const endsAt = endOfUsefulBreak(cursor.vehicle, cursor.clocksAhead, joinsAt + serviceOf(stop));
  const until = greater(endsAt, joinsAt);
  return endsAt > cursor.arrivesAt && until < shiftEndAt(cursor.vehicle, cursor.arrivesAt) ? until : NONE;
}

/** Moves a cursor that writes no route, up to the approach to the stop. Returns false if that way is no use. */
export function followWay(cursor: Cursor, stop: i32, restsUntil: i32, way: i32): bool {
  if (restsUntil > 0) parkAt(cursor, placeOfRest(cursor, way), endOfNight(cursor, stop, restsUntil));
  if ((way & CALLS) !== 0) {
    const nextStart = nextShiftStart(cursor.vehicle, cursor.time);
    parkAt(cursor, cursor.place, setsOutToCall(cursor, placeOf(stop)));
    advance(cursor, emptyStopAt(cursor.vehicle, placeOf(stop), 0));
    parkAt(cursor, cursor.place, nextStart);
  } else if ((way & BREAKS_AT_GATE) !== 0) {
    const until = endOfBreakAtGate(cursor, stop);
    if (until === NONE) return false;
    parkAt(cursor, placeOf(stop), until);
  }
  return true;
}

/** The same for the route being written. */
export function writeWay(stop: i32, restsUntil: i32, way: i32): void {
  const cursor = writing;
  if (restsUntil > 0) writeParking(placeOfRest(cursor, way), endOfNight(cursor, stop, restsUntil));
  if ((way & CALLS) !== 0) {
    const nextStart = nextShiftStart(cursor.vehicle, cursor.time);
    writeParking(cursor.place, setsOutToCall(cursor, placeOf(stop)));
    writeActivity(emptyStopAt(cursor.vehicle, placeOf(stop), firstSlotOf(stop)));
    writeParking(cursor.place, nextStart);
  } else if ((way & BREAKS_AT_GATE) !== 0) {
    const until = endOfBreakAtGate(cursor, stop);
    if (until !== NONE) writeParking(placeOf(stop), until);
  }
}
