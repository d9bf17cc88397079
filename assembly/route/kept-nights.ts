// Choosing the nights of a long route takes many times as long as writing it, and a step of the search seldom moves one.
// So a step tries its drafts with the nights that their routes had, and only one that passes has them chosen anew.
import { nodeRelease, pieceCount, vehicleCount, vehicleHome, vehicleReadyAt } from "../data/problem";
import { restSecondsOf } from "../features/driver";
import { hasShift, hasSplitShifts, nextShiftStart, workDayStart } from "../features/shifts";
import { Floats, greater, Ints, lesser, newFloats, newInts } from "../target/arrays";
import { arrivalOf, CALL, endSlotOf, firstSlotOf, joiningOf, kindOf, PARK, placeOf, releaseOf } from "./activities";
import {
  draftRoute,
  firstStopOf,
  routeEnd,
  routeEndsAt,
  routeSerial,
  routeStart,
  routeStopCount,
  slotNode,
} from "./store";
import { BREAKS_AT_GATE, CALLS, DIRECTLY, STAYS_OUT } from "./ways";

/** The nights of a shorter route are soon chosen. */
const LEAST_STOPS_TO_KEEP_NIGHTS: i32 = 8;
/** With so many, on a week, even short routes are tried too often for that. */
const LEAST_PIECES_OF_A_WEEK: i32 = 24;

/** The latest release of any node, in a problem large enough to be a week. */
let lastRelease: i32 = 0;

/** By node: the end of the last rest before it, or 0; and the way to its stop. */
export let nodeMorning: Ints = newInts(0);
export let nodeWay: Ints = newInts(0);
/** By vehicle: the serial of its last draft with kept nights. */
let keepingSerial: Floats = newFloats(0);

export function allocateKeptNights(): void {
  nodeMorning = newInts(2 * pieceCount);
  nodeWay = newInts(2 * pieceCount);
  keepingSerial = newFloats(vehicleCount);
  lastRelease = 0;
}

/** Needs the pieces. */
export function findWeeks(): void {
  if (pieceCount < LEAST_PIECES_OF_A_WEEK) return;
  for (let node = 0; node < 2 * pieceCount; node++) lastRelease = greater(lastRelease, nodeRelease[node]);
}

/** A vehicle with a split shift has other pauses to choose. */
export function mayKeepNights(vehicle: i32, route: i32): bool {
  if (!hasShift(vehicle) || hasSplitShifts(vehicle)) return false;
  if (lastRelease > nextShiftStart(vehicle, nextShiftStart(vehicle, vehicleReadyAt[vehicle]))) return true;
  if (routeStopCount[route] < LEAST_STOPS_TO_KEEP_NIGHTS) return false;
  return routeEndsAt(route) > nextShiftStart(vehicle, joiningOf(firstStopOf(route)));
}

export function noteKeepingDraft(vehicle: i32): void {
  keepingSerial[vehicle] = routeSerial[draftRoute[vehicle]];
}

export function hasKeptNights(vehicle: i32): bool {
  return keepingSerial[vehicle] === routeSerial[draftRoute[vehicle]];
}

/** Whether the vehicle parks into another working day, or for a daily rest. */
export function isRest(vehicle: i32, activity: i32): bool {
  if (kindOf(activity) !== PARK) return false;
  const from = arrivalOf(activity);
  return releaseOf(activity) >= lesser(nextShiftStart(vehicle, from), from + restSecondsOf(vehicle));
}

/** When the rest could end. It lasts longer if the vehicle has nothing to do at the start of that day. */
export function morningAfter(vehicle: i32, rest: i32): i32 {
  const until = releaseOf(rest);
  if (!hasShift(vehicle)) return until;
  return lesser(until, workDayStart(vehicle, nextShiftStart(vehicle, arrivalOf(rest)), until));
}

function wayAfter(vehicle: i32, rest: i32): i32 {
  return placeOf(rest) === vehicleHome[vehicle] ? DIRECTLY : STAYS_OUT;
}

export function keepNightsOf(vehicle: i32, route: i32): void {
  let morning = 0;
  let way = DIRECTLY;
  let atGate = DIRECTLY;
  for (let activity = routeStart[route] + 1; activity < routeEnd[route]; activity++) {
    if (kindOf(activity) !== PARK) {
      serveOn(activity, morning, way | atGate);
      atGate = DIRECTLY;
      continue;
    }
    const hasMoved = placeOf(activity) !== placeOf(activity - 1) || kindOf(activity - 1) === CALL;
    if (!isRest(vehicle, activity)) atGate = hasMoved ? BREAKS_AT_GATE : atGate;
    else if (hasMoved && placeOf(activity) !== vehicleHome[vehicle] && placeOf(activity + 1) === placeOf(activity))
      atGate = CALLS;
    else {
      morning = morningAfter(vehicle, activity);
      way = wayAfter(vehicle, activity);
    }
  }
}

/** Gives a new stop the day of the route's activity. */
export function serveWith(stop: i32, vehicle: i32, route: i32, activity: i32): void {
  let rest = activity;
  while (rest > routeStart[route] && !isRest(vehicle, rest)) rest--;
  if (rest === routeStart[route]) serveOn(stop, 0, DIRECTLY);
  else serveOn(stop, morningAfter(vehicle, rest), wayAfter(vehicle, rest));
}

export function serveOn(stop: i32, morning: i32, way: i32): void {
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
    nodeMorning[slotNode[slot]] = morning;
    nodeWay[slotNode[slot]] = way;
  }
}
