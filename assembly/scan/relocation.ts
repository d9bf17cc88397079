// Moves some nodes of one route, in one run, to every position of every route. They are first taken out of the
// committed plan, so that the effect of their removal is played once and not for each position.

import { studyRecord } from "../bound/event-facts";
import { hasRoom, looseEndSlot, looseFirstSlot, peakQuarters, sumUpLooseRun, sumUpRoute } from "../bound/parts";
import { measureRun } from "../bound/run";
import { areHopeless, areHopelessInQueues, beginGaps } from "../bound/run-bound";
import { clearSketch, sketchReplacing } from "../bound/sketch";
import { sketchCostsAtLeast } from "../bound/sketch-replay";
import { addedCost, looseCost } from "../bound/timed-sieve";
import { countCandidates, countWork, isTimeUp } from "../budget";
import { commitDrafts, commitTentatively, commitUnrecorded, planCost } from "../plan/commit";
import { finishDraft } from "../plan/draft";
import { endEvent, eventStop, nextOfVehicle, vehicleFirstEvent } from "../replay/record";
import { isLocked, vehicleCount } from "../store/problem";
import {
  appendNodes,
  appendSlots,
  committedRoute,
  refusedCount,
  routeEndSlot,
  routeEndStop,
  routeFirstSlot,
  routeFirstStop,
  routeLength,
  slotNode,
  stopEndSlot,
} from "../store/routes";
import { isTimed } from "../store/timed-problem";
import { stopLoadSlot, stopUnloadSlot } from "../store/timed-stops";
import { Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { bestCost, offerDrafts } from "./best-move";

let source: i32 = 0;
/** The source route as it was. */
let sourceNodes: Ints = newInts(0);
let sourceLength: i32 = 0;
let movedNodes: Ints = newInts(0);
let movedLength: i32 = 0;
let movedPeakQuarters: i32 = 0;
let isRecordOutdated: bool = false;
let costBeforeScans: f64 = 0;

export function allocateRelocation(pieces: i32): void {
  sourceNodes = newInts(2 * pieces);
  movedNodes = newInts(2 * pieces);
}

/** Takes out the slots from `from` to `to`, except those from `keptFrom` to `keptTo`. */
export function takeOut(vehicle: i32, from: i32, keptFrom: i32, keptTo: i32, to: i32): void {
  const route = committedRoute[vehicle];
  if (!isRecordOutdated) costBeforeScans = planCost();
  source = vehicle;
  sourceLength = 0;
  movedLength = 0;
  for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++) {
    const node = slotNode[slot];
    sourceNodes[sourceLength++] = node;
    if (slot < from || slot >= to || (slot >= keptFrom && slot < keptTo)) continue;
    movedNodes[movedLength++] = node;
  }
  appendSlots(routeFirstSlot[route], from);
  appendSlots(keptFrom, keptTo);
  appendSlots(to, routeEndSlot[route]);
  finishDraft(vehicle, 0, NONE);
  commitTentatively();
}

function draftAt(vehicle: i32, position: i32): void {
  const route = committedRoute[vehicle];
  const gap = routeFirstSlot[route] + position;
  appendSlots(routeFirstSlot[route], gap);
  appendNodes(movedNodes, 0, movedLength);
  appendSlots(gap, routeEndSlot[route]);
  finishDraft(vehicle, 0, NONE);
}

function offerGap(vehicle: i32, gap: i32): void {
  if (isTimeUp()) return;
  clearSketch();
  sketchReplacing(vehicle, gap, gap, looseFirstSlot, looseEndSlot);
  if (sketchCostsAtLeast(bestCost)) countCandidates(1);
  else {
    const position = gap - routeFirstSlot[committedRoute[vehicle]];
    draftAt(vehicle, position);
    offerDrafts(vehicle, position, 0);
  }
}

/** Halves the range of gaps until the bounds rule it out, or it is one gap. */
function scanBoundedGaps(vehicle: i32, first: i32, last: i32): void {
  if (areHopelessInQueues(first, last, bestCost)) countCandidates(last - first + 1);
  else if (first === last) offerGap(vehicle, first);
  else {
    const middle = (first + last) >> 1;
    scanBoundedGaps(vehicle, first, middle);
    scanBoundedGaps(vehicle, middle + 1, last);
  }
}

/** The gaps from `from` up to `to` are one group: see `run-bound.ts`. */
function scanGaps(vehicle: i32, event: i32, from: i32, to: i32): void {
  // A stop first unloads and then loads, so the gaps with room are all in a row.
  let first = from;
  let last = to - 1;
  while (first <= last && !hasRoom(vehicle, first, movedPeakQuarters)) first++;
  if (first > last) return;
  while (!hasRoom(vehicle, last, movedPeakQuarters)) last--;
  const isBounded = beginGaps(vehicle, event, first);
  if (isBounded && areHopeless(first, last, bestCost)) {
    countCandidates(last - first + 1);
    return;
  }
  // On a day with few queues, the quick bound often rules out every gap.
  studyRecord();
  if (isBounded) scanBoundedGaps(vehicle, first, last);
  else for (let gap = first; gap <= last; gap++) offerGap(vehicle, gap);
}

function offerTimedGap(vehicle: i32, gap: i32, mostAdded: f64): void {
  if (!hasRoom(vehicle, gap, movedPeakQuarters) || isTimeUp()) return;
  if (addedCost(vehicle, gap, gap, looseFirstSlot, looseEndSlot, mostAdded) >= mostAdded) countCandidates(1);
  else {
    const position = gap - routeFirstSlot[committedRoute[vehicle]];
    draftAt(vehicle, position);
    offerDrafts(vehicle, position, 0);
  }
}

/** Tries the gaps between stops, and those between a stop's unloading and loading. */
function scanTimedRoute(vehicle: i32): void {
  const route = committedRoute[vehicle];
  const mostAdded = costBeforeScans - planCost() + looseCost(vehicle);
  if (mostAdded <= 0) return;
  for (let stop = routeFirstStop[route]; stop < routeEndStop[route]; stop++) {
    if (stopUnloadSlot[stop] < stopLoadSlot[stop]) offerTimedGap(vehicle, stopUnloadSlot[stop], mostAdded);
    if (stopLoadSlot[stop] < stopEndSlot[stop]) offerTimedGap(vehicle, stopLoadSlot[stop], mostAdded);
  }
  offerTimedGap(vehicle, routeEndSlot[route], mostAdded);
}

function scanRoute(vehicle: i32): void {
  const route = committedRoute[vehicle];
  let gap = routeFirstSlot[route];
  countWork(routeLength(route));
  sumUpRoute(vehicle);
  if (isTimed) {
    scanTimedRoute(vehicle);
    return;
  }
  if (!isLocked(vehicle)) {
    scanGaps(vehicle, NONE, gap, gap + 1);
    gap++;
  }
  for (let event = vehicleFirstEvent[vehicle]; event !== endEvent; event = nextOfVehicle[event]) {
    const stopEnd = stopEndSlot[eventStop[event]];
    scanGaps(vehicle, event, gap, stopEnd);
    scanGaps(vehicle, event, stopEnd, stopEnd + 1);
    gap = stopEnd + 1;
  }
}

/** Offers every position for what was taken out, then puts it back. */
export function scanPositions(): void {
  sumUpLooseRun(movedNodes, movedLength);
  measureRun();
  movedPeakQuarters = peakQuarters(looseFirstSlot, looseEndSlot);
  // Only a position in the source route can mend it, if a rule refuses what is left of it.
  if (refusedCount > 0) scanRoute(source);
  else for (let vehicle = 0; vehicle < vehicleCount; vehicle++) scanRoute(vehicle);
  appendNodes(sourceNodes, 0, sourceLength);
  finishDraft(source, 0, NONE);
  commitUnrecorded();
  isRecordOutdated = true;
}

/** Must follow the last piece's scan. Until then the plan has no record, as the next piece's scan makes its own. */
export function endScans(): void {
  if (isRecordOutdated) commitDrafts();
  isRecordOutdated = false;
}

export function putAt(vehicle: i32, position: i32): void {
  draftAt(vehicle, position);
  commitDrafts();
}
