// A piece that would ride too long is loaded later. Its pickup is given a later release for as long as the route is being
// timed, and the vehicle parks until then, since nothing at the gate would make it wait. The end of its ride is settled
// with that, so that the choice of start times puts no night into it.
import {
  deliveryOf,
  nodeDue,
  nodeRelease,
  pickupOf,
  pieceCount,
  pieceOf,
  setRelease,
  vehicleHome,
} from "../data/problem";
import { arrivalAt, departureFor, trafficCount } from "../data/travel";
import { drivingBreakOf } from "../features/driver";
import { openFrom } from "../features/opening-hours";
import {
  breachesAboard,
  excessOfRide,
  followRides,
  isUnderWay,
  longestRide,
  settleBreakFirst,
  settleRideEnd,
} from "../features/rides";
import { inShiftFrom, lastInShift } from "../features/shifts";
import { greater, Ints, newInts } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import {
  endSlotOf,
  firstSlotOf,
  joiningOf,
  joinWork,
  kindOf,
  leavingOf,
  loadSlotOf,
  PARK,
  placeOf,
  STOP,
  serviceOf,
} from "./activities";
import { mayStartAt } from "./cursor";
import { outlineEnd, partOf } from "./outline";
import { activityTop, firstOutlined, slotNode } from "./store";
import { beginWriting, setWrittenAside, writeActivity, writing, writtenEnd } from "./writer";

/** Enough to get past a week of shifts and opening hours that do not meet. */
const MOST_LOADING_TIMES: i32 = 16;
const STEP_THROUGH_TRAFFIC: i32 = 1800;

/** The pickups whose release is raised, and by node the true one. */
let raised: Ints = newInts(0);
let trueRelease: Ints = newInts(0);
export let raisedCount: i32 = 0;

export function allocateLateLoading(): void {
  raised = newInts(pieceCount);
  trueRelease = newInts(2 * pieceCount).fill(NONE);
  raisedCount = 0;
}

/** For the route just written. A piece that is aboard now is excused, but only until the vehicle loads anything. */
export function hasLongRide(): bool {
  let isAny = false;
  let hasLoaded = false;
  for (let stop = activityTop + 1; stop < writtenEnd; stop++) {
    const startsAt = joiningOf(stop);
    hasLoaded = hasLoaded || loadSlotOf(stop) < endSlotOf(stop);
    isAny = followRides(stop, startsAt, leavingOf(stop)) > (hasLoaded ? 0 : breachesAboard(stop, startsAt)) || isAny;
  }
  return isAny;
}

/** Follows `hasLongRide`. Puts each such pickup off, unless it finds no time at which some ride would be short enough. */
export function putOffLoading(): bool {
  let isAny = false;
  for (let stop = activityTop + 1; stop < writtenEnd; stop++) {
    for (let slot = firstSlotOf(stop); slot < loadSlotOf(stop); slot++) {
      const piece = pieceOf(slotNode[slot]);
      const excess = excessOfRide(slotNode[slot], joiningOf(stop));
      if (excess <= 0 || isUnderWay(piece)) continue;
      let pickup = stop - 1;
      while (pickup > activityTop && !loads(pickup, piece)) pickup--;
      const loadsAt = pickup > activityTop ? timeToLoad(piece, pickup, stop, excess) : NONE;
      if (loadsAt === NONE) return false;
      raise(pickupOf(piece), loadsAt);
      settleRideEnd(piece, loadsAt + serviceOf(pickup) + longestRide[piece]);
      isAny = true;
    }
  }
  for (let stop = firstOutlined(); stop < outlineEnd; stop++) {
    for (let slot = loadSlotOf(stop); slot < endSlotOf(stop); slot++)
      joinWork(stop, 0, nodeRelease[slotNode[slot]], NEVER);
  }
  return isAny;
}

/** Of the last `rideEnd`: whether the vehicle would wait at some gate. */
let waitsInRide: bool = false;

/** When the delivery would start if the loading started then, and the vehicle neither parked nor paused in between. */
function rideEnd(pickup: i32, delivery: i32, loadsAt: i32): i32 {
  let startsAt = loadsAt;
  waitsInRide = false;
  for (let last = pickup, stop = pickup + 1; stop <= delivery; stop++) {
    if (kindOf(stop) === PARK) continue;
    const arrival = arrivalAt(writing.vehicle, placeOf(last), placeOf(stop), startsAt + serviceOf(last));
    startsAt = kindOf(stop) === STOP ? mayStartAt(stop, arrival) : arrival;
    waitsInRide = waitsInRide || startsAt > arrival;
    last = stop;
  }
  return startsAt;
}

/** NONE if it finds no time. */
function timeToLoad(piece: i32, pickup: i32, delivery: i32, excess: i32): i32 {
  const allowed = serviceOf(pickup) + longestRide[piece];
  const written = joiningOf(pickup);
  const isShortEnough = rideEnd(pickup, delivery, written) - written <= allowed;
  if (!isShortEnough && !mayShorten(pickup, delivery)) return NONE;
  const parks = parksBetween(pickup, delivery);
  if (isShortEnough && !parks) {
    // What else makes such a ride too long is a pause.
    const breakSeconds = drivingBreakOf(writing.vehicle);
    const afterBreak = firstTimeToLoad(pickup, delivery, allowed, written + greater(excess, breakSeconds));
    if (afterBreak !== NONE) settleBreakFirst(piece, breakSeconds);
    return afterBreak;
  }
  const later = firstTimeToLoad(pickup, delivery, allowed, written + excess);
  // The route was timed as if the ride had no limit. An overdue piece that followed it might be put off anew every day.
  const isFirstTry = trueRelease[pickupOf(piece)] === NONE;
  const mustHurry = isFirstTry && nodeDue[deliveryOf(piece)] < 0;
  if (!mustHurry && later !== NONE && rideEnd(pickup, delivery, later) <= joiningOf(delivery)) return later;
  if (isShortEnough && !mustHurry && (isFirstTry || written > nodeRelease[pickupOf(piece)])) return written;
  const earliest = isFirstTry ? firstTimeToLoad(pickup, delivery, allowed, earliestArrival(pickup)) : NONE;
  return earliest !== NONE ? earliest : later === NONE && isShortEnough ? written : later;
}

/** Follows `rideEnd`. Whether another time of loading might give a shorter ride. */
function mayShorten(pickup: i32, delivery: i32): bool {
  return waitsInRide || (trafficCount > 0 && delivery === pickup + 1);
}

/** The first from `from` on with which the delivery starts at most `allowed` later, or NONE. */
function firstTimeToLoad(pickup: i32, delivery: i32, allowed: i32, from: i32): i32 {
  let loadsAt = from;
  for (let tries = 0; tries < MOST_LOADING_TIMES; tries++) {
    loadsAt = firstLoadingFrom(pickup, loadsAt);
    const excess = rideEnd(pickup, delivery, loadsAt) - loadsAt - allowed;
    if (excess <= 0) return loadsAt;
    if (!mayShorten(pickup, delivery)) break;
    loadsAt += waitsInRide ? excess : greater(excess, STEP_THROUGH_TRAFFIC);
  }
  return NONE;
}

/** If the vehicle did not park after the stop before. */
function earliestArrival(stop: i32): i32 {
  let last = stop - 1;
  while (kindOf(last) === PARK) last--;
  return arrivalAt(writing.vehicle, placeOf(last), placeOf(stop), leavingOf(last));
}

function parksBetween(pickup: i32, delivery: i32): bool {
  for (let activity = pickup + 1; activity < delivery; activity++) if (kindOf(activity) === PARK) return true;
  return false;
}

/** A parked vehicle sets out only within its shift, so after that only a closed gate can hold it back. */
function firstLoadingFrom(pickup: i32, time: i32): i32 {
  const vehicle = writing.vehicle;
  const place = placeOf(pickup);
  const from = placeOf(pickup - 1);
  const loadsAt = mayStartAt(pickup, time);
  const setsOutAt = departureFor(vehicle, from, place, loadsAt);
  const nextStart = inShiftFrom(vehicle, setsOutAt);
  if (nextStart === setsOutAt || nextStart === NEVER) return loadsAt;
  const lastChance = greater(0, lastInShift(vehicle, setsOutAt));
  if (openFrom(place, arrivalAt(vehicle, from, place, lastChance)) >= loadsAt) return loadsAt;
  const home = vehicleHome[vehicle];
  return mayStartAt(pickup, greater(loadsAt, arrivalAt(vehicle, home === NONE ? from : home, place, nextStart)));
}

function loads(stop: i32, piece: i32): bool {
  for (let slot = loadSlotOf(stop); slot < endSlotOf(stop); slot++) if (slotNode[slot] === pickupOf(piece)) return true;
  return false;
}

function raise(node: i32, release: i32): void {
  if (trueRelease[node] === NONE) {
    trueRelease[node] = nodeRelease[node];
    raised[raisedCount++] = node;
  }
  setRelease(node, release);
}

/** Writes the route anew with the true releases and the same parking, but without its END. */
export function restoreReleases(): void {
  for (; raisedCount > 0; raisedCount--) {
    const node = raised[raisedCount - 1];
    setRelease(node, trueRelease[node]);
    trueRelease[node] = NONE;
    settleRideEnd(pieceOf(node), NEVER);
  }
  const end = setWrittenAside();
  beginWriting(writing.vehicle);
  for (let activity = firstOutlined() + 1; activity < end; activity++) {
    const isStop = kindOf(activity) === STOP;
    writeActivity(isStop ? partOf(placeOf(activity), firstSlotOf(activity), endSlotOf(activity)) : activity);
  }
}
