// A vehicle that is paid by the hour parks rather than waits. Better than to park with a load is to fetch it later, so
// the stops before such a pause are put off as far as their own times allow. The stops after it stay as they are.
import { isLocked } from "../data/problem";
import { departureFor } from "../data/travel";
import { marginInHand } from "../features/deadlines";
import { lastOpenAt } from "../features/opening-hours";
import { hasShift, nextShiftStart, shiftEndAt } from "../features/shifts";
import { greater, Ints, lesser, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import {
  arrivalOf,
  CALL,
  deliverByOf,
  endSlotOf,
  firstSlotOf,
  joiningOf,
  kindOf,
  leavingOf,
  loadSlotOf,
  pickUpByOf,
  placeOf,
  releaseOf,
  STOP,
  serviceOf,
} from "./activities";
import { deadlineWorthPay, writeApproachedStop } from "./parking";
import { activityTop, firstOutlined, planActivities } from "./store";
import { beginWriting, setWrittenAside, writeActivity, writeParking, writing, writtenEnd } from "./writer";

/** By activity of the route as written: the time at which to join its queue. */
let aims: Ints = newInts(0);
let asideEnd: i32 = 0;

export function allocatePostponing(): void {
  aims = newInts(planActivities);
}

/** For the route just written, from that time on. Returns whether it has written it anew, and then without its END. */
export function postponeEarlyStops(from: i32): bool {
  if (!findAims(activityTop, writtenEnd - 1, from)) return false;
  asideEnd = setWrittenAside();
  writeWithAims();
  return true;
}

/** Writes the route as it was before `postponeEarlyStops`, without its END. */
export function undoPostponing(): void {
  beginWriting(writing.vehicle);
  for (let activity = firstOutlined() + 1; activity < asideEnd; activity++) writeActivity(activity);
}

function writeWithAims(): void {
  beginWriting(writing.vehicle);
  for (let activity = firstOutlined() + 1; activity < asideEnd; activity++) {
    if (kindOf(activity) === STOP) writeApproachedStop(activity, aims[activity - firstOutlined()]);
    else if (kindOf(activity) === CALL) writeActivity(activity);
    else writeParking(placeOf(activity), releaseOf(activity));
  }
}

/** Goes back from the end. `next` is the stop after, as long as the vehicle gets there within its working day. */
function findAims(start: i32, end: i32, from: i32): bool {
  const vehicle = writing.vehicle;
  let isAnyLater = false;
  let next = NONE;
  let nextArrival = 0;
  let aboard = 0;
  let waitsLater = false;
  for (let stop = end - 1; stop > start; stop--) {
    if (kindOf(stop) !== STOP) {
      if (kindOf(stop) === CALL || placeOf(stop) !== placeOf(stop - 1)) next = NONE;
      continue;
    }
    const joinsAt = joiningOf(stop);
    let aim = joinsAt;
    // Without a shift, a working day is only a matter of when services start.
    const dayEnd = nextShiftStart(vehicle, hasShift(vehicle) ? leavingOf(stop - 1) : joinsAt);
    const isSameDay = next !== NONE && (hasShift(vehicle) ? arrivalOf(next) : joiningOf(next)) < dayEnd;
    if (isSameDay && joinsAt >= from && (aboard > 0 || waitsLater) && !(stop === start + 1 && isLocked(vehicle))) {
      const wanted = departureFor(vehicle, placeOf(stop), placeOf(next), nextArrival) - serviceOf(stop);
      // After its shift a vehicle cannot park, so any work that moves there fills a wait that is paid.
      const filling = latestJoining(stop, lesser(wanted, dayEnd - 1), true);
      if (waitsLater && filling + serviceOf(stop) >= shiftEndAt(vehicle, leavingOf(stop - 1))) aim = filling;
      // If it must park with its load anyway, nothing is gained by coming at the last moment.
      else if (aboard > 0 && latestJoining(stop, wanted, false) === wanted) aim = wanted;
    }
    aims[stop - start] = aim;
    isAnyLater = isAnyLater || aim > joinsAt;
    nextArrival = greater(arrivalOf(stop), lesser(aim, deadlineWorthPay(vehicle, stop, true)));
    waitsLater = (isSameDay && waitsLater) || joinsAt > arrivalOf(stop);
    aboard += 2 * loadSlotOf(stop) - firstSlotOf(stop) - endSlotOf(stop);
    next = stop;
  }
  return isAnyLater;
}

/** Up to `wanted`. Only what `savesPay` may make a cheap order late. */
function latestJoining(stop: i32, wanted: i32, savesPay: bool): i32 {
  const vehicle = writing.vehicle;
  const deadline = savesPay
    ? lesser(deadlineWorthPay(vehicle, stop, false), deadlineWorthPay(vehicle, stop, true))
    : lesser(deliverByOf(stop), pickUpByOf(stop));
  return lastOpenAt(placeOf(stop), greater(joiningOf(stop), lesser(wanted, deadline - marginInHand())));
}
