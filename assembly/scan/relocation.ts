// Moves some nodes of one route, in one run, to every position of every route. They are first taken out of the
// committed plan, so that the effect of their removal is played once and not for each position.

import { countCandidate, countWork, isTimeUp } from "../budget";
import { eventStop, nextOfVehicle, vehicleFirstEvent } from "../cost/record";
import { commitDrafts } from "../plan/commit";
import { appendNodes, appendSlots, finishDraft } from "../plan/draft";
import {
  committedRoute,
  draftRoute,
  dropDrafts,
  routeEndSlot,
  routeFirstSlot,
  slotNode,
  stopEndSlot,
} from "../plan/routes";
import { isLocked, nodeQuarters, pieceHandling, pieceOf, vehicleCount, vehicleRoom } from "../problem";
import { greater, Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { bestCost, hasBareDestination, keepsDestination, offerDrafts } from "./best-move";
import { isHopeless, measureRun } from "./run-bound";

let source: i32 = 0;
/** The source route as it was. */
let sourceNodes: Ints = newInts(0);
let sourceLength: i32 = 0;
let sourceWasBare: bool = false;
let movedNodes: Ints = newInts(0);
let movedLength: i32 = 0;
let movedPeakQuarters: i32 = 0;

export function allocateRelocation(pieces: i32): void {
  sourceNodes = newInts(2 * pieces);
  movedNodes = newInts(2 * pieces);
}

/** Takes out the slots from `from` to `to`, except those from `keptFrom` to `keptTo`. */
export function takeOut(vehicle: i32, from: i32, keptFrom: i32, keptTo: i32, to: i32): void {
  const route = committedRoute[vehicle];
  source = vehicle;
  sourceWasBare = hasBareDestination(vehicle, route);
  sourceLength = 0;
  movedLength = 0;
  movedPeakQuarters = 0;
  for (let slot = routeFirstSlot[route], quarters = 0; slot < routeEndSlot[route]; slot++) {
    const node = slotNode[slot];
    sourceNodes[sourceLength++] = node;
    if (slot < from || slot >= to || (slot >= keptFrom && slot < keptTo)) continue;
    movedNodes[movedLength++] = node;
    quarters += nodeQuarters[node];
    movedPeakQuarters = greater(movedPeakQuarters, quarters);
  }
  appendSlots(routeFirstSlot[route], from);
  appendSlots(keptFrom, keptTo);
  appendSlots(to, routeEndSlot[route]);
  finishDraft(vehicle, 0, NONE);
  commitDrafts();
}

function draftAt(vehicle: i32, position: i32): void {
  const route = committedRoute[vehicle];
  const gap = routeFirstSlot[route] + position;
  appendSlots(routeFirstSlot[route], gap);
  appendNodes(movedNodes, 0, movedLength);
  appendSlots(gap, routeEndSlot[route]);
  finishDraft(vehicle, 0, NONE);
}

function offerPosition(vehicle: i32, position: i32): void {
  draftAt(vehicle, position);
  if (vehicle === source ? sourceKeepsDestination() : keepsDestination(vehicle)) offerDrafts(vehicle, position, 0);
  else dropDrafts();
}

function scanRoute(vehicle: i32): void {
  const route = committedRoute[vehicle];
  const first = routeFirstSlot[route];
  const end = routeEndSlot[route];
  let room = vehicleRoom[vehicle];
  let event = isLocked(vehicle) ? vehicleFirstEvent[vehicle] : NONE;
  let handled = 0;
  countWork(end - first);
  for (let gap = first; !isTimeUp(); gap++) {
    if (room >= movedPeakQuarters) {
      if (isHopeless(vehicle, route, gap, event, handled, bestCost)) countCandidate();
      else offerPosition(vehicle, gap - first);
    }
    if (gap === end) break;
    if (event === NONE || gap === stopEndSlot[eventStop[event]]) {
      event = event === NONE ? vehicleFirstEvent[vehicle] : nextOfVehicle[event];
      handled = 0;
    }
    handled += pieceHandling[pieceOf(slotNode[gap])];
    room -= nodeQuarters[slotNode[gap]];
  }
}

function sourceKeepsDestination(): bool {
  return sourceWasBare || !hasBareDestination(source, draftRoute[source]);
}

/** Offers every position for what was taken out, then puts it back. */
export function scanPositions(): void {
  measureRun(movedNodes, movedLength);
  if (!sourceKeepsDestination()) scanRoute(source);
  else for (let vehicle = 0; vehicle < vehicleCount; vehicle++) scanRoute(vehicle);
  appendNodes(sourceNodes, 0, sourceLength);
  finishDraft(source, 0, NONE);
  commitDrafts();
}

export function putAt(vehicle: i32, position: i32): void {
  draftAt(vehicle, position);
  commitDrafts();
}
