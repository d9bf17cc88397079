// A queue can make a ride too long, and one at the pickup can shorten it. So the record and the replay note both ends of
// each limited ride, and every breach is charged to the plan as a whole.
import { deliveryOf, isDelivery, pickupOf, pieceCount, pieceOf } from "../data/problem";
import { isUnderWay, loadedAt, longestRide } from "../features/rides";
import { endSlotOf, firstSlotOf, serviceOf } from "../route/activities";
import { slotNode } from "../route/store";
import { Ints, newInts } from "../target/arrays";
import { BREACH, NEVER } from "../target/limits";

/** By node: when a pickup's service ends, or a delivery's starts. They differ from the record only for noted pieces. */
let times: Ints = newInts(0);
let recordedTimes: Ints = newInts(0);
let noted: Ints = newInts(0);
let isNoted: Ints = newInts(0);
let notedCount: i32 = 0;
/** By piece: 1 if the record has it ride too long. And what those cost. */
let isRecordedBreach: Ints = newInts(0);
export let recordedRideCost: f64 = 0;

export function allocateRideTimes(): void {
  times = newInts(2 * pieceCount);
  recordedTimes = newInts(2 * pieceCount);
  noted = newInts(pieceCount);
  isNoted = newInts(pieceCount);
  isRecordedBreach = newInts(pieceCount);
  notedCount = 0;
  recordedRideCost = 0;
}

export function noteRides(stop: i32, startsAt: i32): void {
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
    const node = slotNode[slot];
    const piece = pieceOf(node);
    if (longestRide[piece] === NEVER) continue;
    times[node] = isDelivery(node) ? startsAt : startsAt + serviceOf(stop);
    if (isNoted[piece] === 0) noted[notedCount++] = piece;
    isNoted[piece] = 1;
  }
}

export function forgetNotedRides(): void {
  for (; notedCount > 0; notedCount--) {
    const piece = noted[notedCount - 1];
    isNoted[piece] = 0;
    for (let node = pickupOf(piece); node <= deliveryOf(piece); node++) times[node] = recordedTimes[node];
  }
}

export function forgetAllRides(): void {
  forgetNotedRides();
  if (recordedRideCost > 0) isRecordedBreach.fill(0);
  recordedRideCost = 0;
}

function breachOf(piece: i32): i32 {
  const start = isUnderWay(piece) ? loadedAt[piece] : times[pickupOf(piece)];
  return times[deliveryOf(piece)] - start > longestRide[piece] ? 1 : 0;
}

/** Of all rides, the noted ones as they are noted. */
export function rideCost(): f64 {
  let change = 0;
  for (let index = 0; index < notedCount; index++) change += breachOf(noted[index]) - isRecordedBreach[noted[index]];
  return recordedRideCost + BREACH * change;
}

/** Returns the change in cost. */
export function recordNotedRides(): f64 {
  const change = rideCost() - recordedRideCost;
  recordedRideCost += change;
  for (let index = 0; index < notedCount; index++) {
    const piece = noted[index];
    isRecordedBreach[piece] = breachOf(piece);
    for (let node = pickupOf(piece); node <= deliveryOf(piece); node++) recordedTimes[node] = times[node];
  }
  return change;
}
