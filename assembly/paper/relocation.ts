// Moves some nodes of one route, in one run, to every position of every route. They are first taken out of the
// committed plan, so that the effect of their removal is played once and not for each position.
import { countCandidates, countWork, isTimeUp } from "../budget";
import { followsCompetition, isLocked, pieceCount, vehicleCount } from "../data/problem";
import { endEvent, eventStop, nextOfVehicle, vehicleFirstEvent } from "../docks/record";
import { commitDrafts, commitTentatively, commitUnrecorded, planCost } from "../plan/commit";
import { endSlotOf, firstSlotOf, loadSlotOf } from "../route/activities";
import { finishDraft } from "../route/draft";
import { appendNodes, appendSpan, beginDraft } from "../route/outline";
import {
  committedRoute,
  firstStopOf,
  refusedCount,
  routeEnd,
  routeEndSlot,
  routeFirstSlot,
  routeLength,
  slotNode,
} from "../route/store";
import { Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { bestCost, offerDrafts } from "./best-move";
import { studyRecord } from "./bounds/event-facts";
import { hasRoom, looseEndSlot, looseFirstSlot, peakQuarters, sumUpLooseRun, sumUpRoute } from "./bounds/parts";
import { measureRun } from "./bounds/run";
import { areHopeless, areHopelessInQueues, beginGaps } from "./bounds/run-bound";
import { clearSketch, sketchReplacing } from "./bounds/sketch";
import { sketchCostsAtLeast } from "./bounds/sketch-replay";
import { addedCost, looseCost } from "./sieve";

let source: i32 = 0;
/** The source route as it was. */
let sourceNodes: Ints = newInts(0);
let sourceLength: i32 = 0;
let movedNodes: Ints = newInts(0);
let movedLength: i32 = 0;
let movedPeakQuarters: i32 = 0;
let isRecordOutdated: bool = false;
let costBeforeScans: f64 = 0;

export function allocateRelocation(): void {
  sourceNodes = newInts(2 * pieceCount);
  movedNodes = newInts(2 * pieceCount);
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
  beginDraft(vehicle);
  appendSpan(route, routeFirstSlot[route], from);
  appendSpan(route, keptFrom, keptTo);
  appendSpan(route, to, routeEndSlot[route]);
  finishDraft(0, NONE);
  commitTentatively();
}

function draftAt(vehicle: i32, position: i32): void {
  const route = committedRoute[vehicle];
  const gap = routeFirstSlot[route] + position;
  beginDraft(vehicle);
  appendSpan(route, routeFirstSlot[route], gap);
  appendNodes(movedNodes, 0, movedLength);
  appendSpan(route, gap, routeEndSlot[route]);
  finishDraft(0, NONE);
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

function siftGap(vehicle: i32, gap: i32, mostAdded: f64): void {
  if (!hasRoom(vehicle, gap, movedPeakQuarters) || isTimeUp()) return;
  if (addedCost(vehicle, gap, gap, looseFirstSlot, looseEndSlot, mostAdded) >= mostAdded) countCandidates(1);
  else {
    const position = gap - routeFirstSlot[committedRoute[vehicle]];
    draftAt(vehicle, position);
    offerDrafts(vehicle, position, 0);
  }
}

/** Tries the gaps between stops, and those between a stop's unloading and loading. */
function siftRoute(vehicle: i32): void {
  const route = committedRoute[vehicle];
  const mostAdded = costBeforeScans - planCost() + looseCost(vehicle);
  if (mostAdded <= 0) return;
  for (let stop = firstStopOf(route); stop < routeEnd[route]; stop++) {
    if (firstSlotOf(stop) < loadSlotOf(stop)) siftGap(vehicle, firstSlotOf(stop), mostAdded);
    if (loadSlotOf(stop) < endSlotOf(stop)) siftGap(vehicle, loadSlotOf(stop), mostAdded);
  }
  siftGap(vehicle, routeEndSlot[route], mostAdded);
}

function scanRoute(vehicle: i32): void {
  const route = committedRoute[vehicle];
  let gap = routeFirstSlot[route];
  countWork(routeLength(route));
  sumUpRoute(vehicle);
  if (!followsCompetition) {
    siftRoute(vehicle);
    return;
  }
  if (!isLocked(vehicle)) {
    scanGaps(vehicle, NONE, gap, gap + 1);
    gap++;
  }
  for (let event = vehicleFirstEvent[vehicle]; event !== endEvent; event = nextOfVehicle[event]) {
    const stopEnd = endSlotOf(eventStop[event]);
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
  beginDraft(source);
  appendNodes(sourceNodes, 0, sourceLength);
  finishDraft(0, NONE);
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
