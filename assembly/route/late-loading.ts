// A piece that would ride too long is loaded later. Its pickup is given a later release for as long as the route is being
// timed, and the vehicle parks until then, since nothing at the gate would make it wait.
import { nodeRelease, pickupOf, pieceCount, pieceOf, setRelease } from "../data/problem";
import { arrivalAt } from "../data/travel";
import { breachesUnderWay, excessOfRide, followRides, isUnderWay, loadedAt } from "../features/rides";
import { Ints, newInts } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import {
  endSlotOf,
  firstSlotOf,
  joiningOf,
  joinWork,
  kindOf,
  leavingOf,
  loadSlotOf,
  placeOf,
  STOP,
  serviceOf,
} from "./activities";
import { outlineEnd, partOf } from "./outline";
import { activityTop, firstOutlined, slotNode } from "./store";
import { beginWriting, setWrittenAside, writeActivity, writing, writtenEnd } from "./writer";

/** The pickups whose release is raised, and by node the true one. */
let raised: Ints = newInts(0);
let trueRelease: Ints = newInts(0);
export let raisedCount: i32 = 0;

export function allocateLateLoading(): void {
  raised = newInts(pieceCount);
  trueRelease = newInts(2 * pieceCount).fill(NONE);
  raisedCount = 0;
}

/** For the route just written. Returns whether any of its open pieces rides too long. */
export function hasLongRide(): bool {
  let isAny = false;
  for (let stop = activityTop + 1; stop < writtenEnd; stop++) {
    const startsAt = joiningOf(stop);
    isAny = followRides(stop, startsAt, leavingOf(stop)) > breachesUnderWay(stop, startsAt) || isAny;
  }
  return isAny;
}

/** Follows `hasLongRide`. Puts each such pickup off by the excess, unless the vehicle never stands about during the ride. */
export function putOffLoading(): bool {
  let isAny = false;
  for (let stop = activityTop + 1; stop < writtenEnd; stop++) {
    for (let slot = firstSlotOf(stop); slot < loadSlotOf(stop); slot++) {
      const piece = pieceOf(slotNode[slot]);
      const excess = excessOfRide(slotNode[slot], joiningOf(stop));
      if (excess <= 0 || isUnderWay(piece)) continue;
      let busy = 0;
      let pickup = stop;
      do {
        busy +=
          arrivalAt(writing.vehicle, placeOf(pickup - 1), placeOf(pickup), leavingOf(pickup - 1)) -
          leavingOf(pickup - 1);
        pickup--;
        if (!loads(pickup, piece)) busy += serviceOf(pickup);
      } while (pickup > activityTop && !loads(pickup, piece));
      if (pickup === activityTop || busy === joiningOf(stop) - loadedAt[piece]) return false;
      raise(pickupOf(piece), joiningOf(pickup) + excess);
      isAny = true;
    }
  }
  for (let stop = firstOutlined(); stop < outlineEnd; stop++) {
    for (let slot = loadSlotOf(stop); slot < endSlotOf(stop); slot++)
      joinWork(stop, 0, nodeRelease[slotNode[slot]], NEVER);
  }
  return isAny;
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
  }
  const end = setWrittenAside();
  beginWriting(writing.vehicle);
  for (let activity = firstOutlined() + 1; activity < end; activity++) {
    const isStop = kindOf(activity) === STOP;
    writeActivity(isStop ? partOf(placeOf(activity), firstSlotOf(activity), endSlotOf(activity)) : activity);
  }
}
