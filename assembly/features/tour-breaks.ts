// A tour's breaks are taken in their order, each on some leg and within one of its windows. A route is allowed if they can
// be spread over its legs so that no stop becomes late, or later. They then change no cost, so the cursor leaves them out.
//
// For each stop and each number of breaks taken, only the earliest time at which the vehicle leaves it matters.
import { pieceCount, pieceOf, vehicleCount, vehicleFactory, vehicleReadyAt } from "../data/problem";
import { arrivalAt } from "../data/travel";
import {
  deliverByOf,
  endSlotOf,
  firstSlotOf,
  joiningOf,
  pickUpByOf,
  placeOf,
  releaseOf,
  serviceOf,
  stopAfter,
} from "../route/activities";
import {
  draftRoute,
  firstStopOf,
  routeEnd,
  routeEndSlot,
  routeFirstSlot,
  routeStopCount,
  slotNode,
} from "../route/store";
import { Floats, greater, HostTable, Ints, lesser, newFloats, newInts, newTable, showToHost } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import { amountChangeAt, otherDimensions, startAmountOf } from "./capacity";
import { shiftEndAt } from "./shifts";
import { allowedFrom } from "./windows";

let hasAnyBreaks: bool = false;
/** By vehicle: its breaks. By break: its length, its windows, and its most load in each dimension but the first. */
let firstBreak: Ints = newInts(0);
let breakCount: Ints = newInts(0);
let limitsLoad: Ints = newInts(0);
let breakSeconds: Ints = newInts(0);
let firstWindow: Ints = newInts(0);
let mostLoad: Floats = newFloats(0);
let windowFrom: Ints = newInts(0);
let windowTo: Ints = newInts(0);
let addedBreaks: i32 = 0;

/** Of the route last checked, by the number of breaks taken: when it leaves a stop; and by leg too, how many it had before. */
let leavesAt: Ints = newInts(0);
let takenBefore: Ints = newInts(0);
let rowLength: i32 = 0;
let load: Floats = newFloats(0);
let breaksByLeg: Ints = newInts(0);

/** Follows `allocateAmounts`. */
export function allocateBreaks(breaks: i32, windows: i32, mostOfOneVehicle: i32): void {
  hasAnyBreaks = breaks > 0;
  if (!hasAnyBreaks) return;
  addedBreaks = 0;
  firstBreak = newInts(vehicleCount);
  breakCount = newInts(vehicleCount);
  limitsLoad = newInts(vehicleCount);
  breakSeconds = newInts(breaks);
  firstWindow = newInts(breaks + 1);
  mostLoad = newFloats(breaks * otherDimensions).fill(Infinity);
  windowFrom = newInts(windows);
  windowTo = newInts(windows);
  rowLength = mostOfOneVehicle + 1;
  leavesAt = newInts(rowLength);
  takenBefore = newTable(2 * pieceCount + 1, rowLength, 0);
  load = newFloats(otherDimensions);
  breaksByLeg = newInts(2 * pieceCount + 1);
}

/** A vehicle's breaks come one after the other, and each is followed by its windows, in rising order, and its limits. */
export function addBreak(vehicle: i32, seconds: i32): void {
  if (breakCount[vehicle] === 0) firstBreak[vehicle] = addedBreaks;
  breakCount[vehicle]++;
  breakSeconds[addedBreaks++] = seconds;
  firstWindow[addedBreaks] = firstWindow[addedBreaks - 1];
}

export function addBreakWindow(from: i32, to: i32): void {
  windowFrom[firstWindow[addedBreaks]] = from;
  windowTo[firstWindow[addedBreaks]] = to;
  firstWindow[addedBreaks]++;
}

export function limitBreakLoad(vehicle: i32, dimension: i32, most: f64): void {
  limitsLoad[vehicle] = 1;
  mostLoad[(addedBreaks - 1) * otherDimensions + dimension] = most;
}

export function hasBreaks(vehicle: i32): bool {
  return hasAnyBreaks && breakCount[vehicle] > 0;
}

export function fitsBreaks(vehicle: i32, route: i32): bool {
  return !hasBreaks(vehicle) || routeStopCount[route] === 0 || spreadBreaks(vehicle, route);
}

/** For the vehicle's draft: how many breaks it takes on the way to each stop. It takes the others after its last. */
export function spellBreaks(vehicle: i32): HostTable {
  const route = draftRoute[vehicle];
  let taken = breakCount[vehicle];
  const fits = spreadBreaks(vehicle, route);
  for (let leg = routeStopCount[route]; leg >= 0; leg--) {
    const before = fits ? takenBefore[leg * rowLength + taken] : taken;
    breaksByLeg[leg] = taken - before;
    taken = before;
  }
  return showToHost(breaksByLeg);
}

function spreadBreaks(vehicle: i32, route: i32): bool {
  const count = breakCount[vehicle];
  const end = routeEnd[route];
  const isWeighed = limitsLoad[vehicle] !== 0;
  if (isWeighed) loadAtStart(route);
  leavesAt.fill(NEVER);
  leavesAt[0] = vehicleReadyAt[vehicle];
  let from = vehicleFactory[vehicle];
  for (let stop = firstStopOf(route), leg = 0; stop < end; stop = stopAfter(stop), leg++) {
    driveWithBreaks(vehicle, from, placeOf(stop), leg);
    const latest = greater(joiningOf(stop), lesser(deliverByOf(stop), pickUpByOf(stop)));
    let isReached = false;
    for (let taken = 0; taken <= count; taken++) {
      const startsAt = leavesAt[taken] < NEVER ? allowedFrom(stop, greater(leavesAt[taken], releaseOf(stop))) : NEVER;
      const isInTime = startsAt < NEVER && startsAt <= latest;
      leavesAt[taken] = isInTime ? startsAt + serviceOf(stop) : NEVER;
      isReached = isReached || isInTime;
    }
    if (!isReached) return false;
    if (isWeighed) handleLoad(stop);
    from = placeOf(stop);
  }
  driveWithBreaks(vehicle, from, placeOf(end), routeStopCount[route]);
  return leavesAt[count] < NEVER && leavesAt[count] <= greater(joiningOf(end), shiftEndAt(vehicle, 0));
}

/** Turns `leavesAt` into the earliest arrivals. The driver takes a break as soon as it may, and drives until then. */
function driveWithBreaks(vehicle: i32, from: i32, to: i32, leg: i32): void {
  const count = breakCount[vehicle];
  // From the most breaks down, so that each time is read before another's arrival replaces it.
  for (let before = count; before >= 0; before--) {
    let time = leavesAt[before];
    if (time === NEVER) continue;
    let left = to === NONE || to === from ? 0 : arrivalAt(vehicle, from, to, time) - time;
    leavesAt[before] = time + left;
    takenBefore[leg * rowLength + before] = before;
    for (let taken = before; taken < count; taken++) {
      const pause = firstBreak[vehicle] + taken;
      const startsAt = startOfBreak(pause, time);
      if (startsAt === NEVER) break;
      left -= lesser(left, startsAt - time);
      time = startsAt + breakSeconds[pause];
      if (time + left >= leavesAt[taken + 1]) continue;
      leavesAt[taken + 1] = time + left;
      takenBefore[leg * rowLength + taken + 1] = before;
    }
  }
}

/** NEVER if its windows are over, or too much is aboard. */
function startOfBreak(pause: i32, time: i32): i32 {
  for (let dimension = 0; dimension < otherDimensions; dimension++)
    if (load[dimension] > mostLoad[pause * otherDimensions + dimension]) return NEVER;
  for (let window = firstWindow[pause]; window < firstWindow[pause + 1]; window++)
    if (time <= windowTo[window]) return greater(time, windowFrom[window]);
  return NEVER;
}

function loadAtStart(route: i32): void {
  for (let dimension = 0; dimension < otherDimensions; dimension++) {
    load[dimension] = 0;
    for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++)
      load[dimension] += startAmountOf(dimension, pieceOf(slotNode[slot]));
  }
}

function handleLoad(stop: i32): void {
  for (let dimension = 0; dimension < otherDimensions; dimension++) {
    for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++)
      load[dimension] += amountChangeAt(dimension, slotNode[slot]);
  }
}
