// A piece may ride only so long, from the end of the service that loads it to the start of the one that unloads it.
import { isDelivery, pieceCount, pieceOf } from "../data/problem";
import { endSlotOf, firstSlotOf, loadSlotOf } from "../route/activities";
import { slotNode } from "../route/store";
import { greater, Ints, newInts } from "../target/arrays";
import { NEVER } from "../target/limits";

export let hasRides: bool = false;
/** By piece. NEVER without a limit. */
export let longestRide: Ints = newInts(0);
/** By piece: when it was loaded. Fixed for one that is aboard now, and for any other as in the route last followed. */
export let loadedAt: Ints = newInts(0);
let isAboard: Ints = newInts(0);
/** By piece whose loading is put off, while its route is being timed: when its ride must end. NEVER for any other. */
let rideEndsBy: Ints = newInts(0);
/** By such a piece: the break that its driver takes at the gate before loading, so as to need none in the ride. */
let breakFirst: Ints = newInts(0);

export function forgetRides(): void {
  hasRides = false;
}

export function limitRide(piece: i32, seconds: i32): void {
  if (!hasRides) {
    longestRide = newInts(pieceCount).fill(NEVER);
    loadedAt = newInts(pieceCount);
    isAboard = newInts(pieceCount);
    breakFirst = newInts(pieceCount);
    rideEndsBy = newInts(pieceCount).fill(NEVER);
  }
  hasRides = true;
  longestRide[piece] = seconds;
}

/** For a piece that is aboard now. Follows `limitRide`. */
export function setLoadedAt(piece: i32, time: i32): void {
  isAboard[piece] = 1;
  loadedAt[piece] = time;
}

export function isUnderWay(piece: i32): bool {
  return isAboard[piece] !== 0;
}

/** By how much the node, handled in a service that starts then, ends too long a ride. Not above 0 if it does not. */
export function excessOfRide(node: i32, startsAt: i32): i32 {
  const piece = pieceOf(node);
  return isDelivery(node) && longestRide[piece] < NEVER ? startsAt - loadedAt[piece] - longestRide[piece] : 0;
}

/** For each stop of a route in turn. Returns how many rides it ends too late. */
export function followRides(stop: i32, startsAt: i32, leavesAt: i32): i32 {
  let breaches = 0;
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
    const node = slotNode[slot];
    if (!isDelivery(node)) loadedAt[pieceOf(node)] = leavesAt;
    else if (excessOfRide(node, startsAt) > 0) breaches++;
  }
  return breaches;
}

/** The same for the pieces that are aboard now, whose loading can no longer be put off. */
export function breachesAboard(stop: i32, startsAt: i32): i32 {
  let breaches = 0;
  for (let slot = firstSlotOf(stop); slot < loadSlotOf(stop); slot++) {
    if (isUnderWay(pieceOf(slotNode[slot])) && excessOfRide(slotNode[slot], startsAt) > 0) breaches++;
  }
  return breaches;
}

/** The same for all pieces whose time of loading is settled: those aboard, and those that are put off. */
export function breachesUnderWay(stop: i32, startsAt: i32): i32 {
  let breaches = breachesAboard(stop, startsAt);
  for (let slot = firstSlotOf(stop); slot < loadSlotOf(stop); slot++) {
    if (startsAt > rideEndsBy[pieceOf(slotNode[slot])]) breaches++;
  }
  return breaches;
}

/** NEVER undoes it. */
export function settleRideEnd(piece: i32, endsBy: i32): void {
  rideEndsBy[piece] = endsBy;
  if (endsBy === NEVER) breakFirst[piece] = 0;
}

export function settleBreakFirst(piece: i32, seconds: i32): void {
  breakFirst[piece] = seconds;
}

/** In seconds. */
export function breakBefore(stop: i32): i32 {
  let seconds = 0;
  for (let slot = loadSlotOf(stop); slot < endSlotOf(stop); slot++)
    seconds = greater(seconds, breakFirst[pieceOf(slotNode[slot])]);
  return seconds;
}

/** Whether the stop loads a piece that is put off. */
export function isPutOff(stop: i32): bool {
  for (let slot = loadSlotOf(stop); slot < endSlotOf(stop); slot++) {
    if (rideEndsBy[pieceOf(slotNode[slot])] < NEVER) return true;
  }
  return false;
}
