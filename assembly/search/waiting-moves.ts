// Moves for vehicles that are not yet bound anywhere: hold one back, or send an idle one to stand by.
import { epochSeconds, isLocked, vehicleFactory } from "../data/problem";
import { originCount, originFactory } from "../features/standby";
import { openCount, pieceVehicle } from "../plan/commit";
import { leavingOf } from "../route/activities";
import { finishDraft } from "../route/draft";
import { appendSpan, beginDraft } from "../route/outline";
import { committedRoute, firstStopOf, routeEndSlot, routeFirstSlot, routeLength } from "../route/store";
import { NONE } from "../target/limits";
import { randomNearbyVehicle } from "./neighbours";
import { oneIn, randomBelow } from "./random";
import { randomOpenPiece, takeSteps } from "./step";

/** How many epochs one move may add to a hold or take from it: mostly a few, at times many. */
const SMALL_CHANGE_EPOCHS: i32 = 2;
const LARGE_CHANGE_EPOCHS: i32 = 12;

export function searchHolds(steps: i32): void {
  if (openCount > 0) takeSteps(steps, draftHold, true);
}

export function searchStandby(steps: i32): void {
  // A needless empty trip opens no way to a better plan.
  if (originCount > 0) takeSteps(steps, draftStandby, false);
}

/** A held vehicle is released by a decision, so a hold ends on an epoch. */
function draftHold(): bool {
  const vehicle = pieceVehicle[randomOpenPiece()];
  if (isLocked(vehicle)) return false;
  const route = committedRoute[vehicle];
  // It may be parked anyway, and a hold that ends sooner would change nothing.
  const leavesIn = leavingOf(firstStopOf(route) - 1);
  const mostEpochs = oneIn(4) ? LARGE_CHANGE_EPOCHS : SMALL_CHANGE_EPOCHS;
  const change = (randomBelow(2 * mostEpochs + 1) - mostEpochs) * epochSeconds;
  beginDraft(vehicle);
  appendSpan(route, routeFirstSlot[route], routeEndSlot[route]);
  return finishDraft(leavesIn - (leavesIn % epochSeconds) + change, NONE);
}

function isIdle(vehicle: i32): bool {
  return !isLocked(vehicle) && routeLength(committedRoute[vehicle]) === 0;
}

/** Sends one idle vehicle to an origin, keeps another where it is, or both. */
function draftStandby(): bool {
  const origin = originFactory[randomBelow(originCount)];
  const sent = randomNearbyVehicle(origin);
  const kept = randomNearbyVehicle(origin);
  if (isIdle(sent) && vehicleFactory[sent] !== origin && !oneIn(4)) draftIdle(sent, origin);
  if (isIdle(kept) && kept !== sent) draftIdle(kept, NONE);
  return true;
}

function draftIdle(vehicle: i32, standby: i32): void {
  beginDraft(vehicle);
  finishDraft(0, standby);
}
