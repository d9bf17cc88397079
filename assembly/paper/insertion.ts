// The best insertion of an unplanned piece: every pair of gaps that keeps the LIFO order, in every route.

import { countCandidates, countWork, isTimeUp } from "../budget";
import {
  deliveryOf,
  followsCompetition,
  isDelivery,
  isDeliveryJob,
  isJob,
  isPickupJob,
  nodeQuarters,
  pickupOf,
  vehicleCount,
} from "../data/problem";
import { hasLimits } from "../features/all";
import { startQuartersIn } from "../features/capacity";
import { isEquippedFor } from "../features/equipment";
import { commitDrafts, forbiddenCost } from "../plan/commit";
import { finishDraft } from "../route/draft";
import { appendNode, appendSpan, beginDraft } from "../route/outline";
import { committedRoute, routeEndSlot, routeFirstSlot, slotNode } from "../route/store";
import { Ints, lesser, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { beginScan, bestCost, offerDrafts } from "./best-move";
import { studyRecord } from "./bounds/event-facts";
import { hasRoom, looseEndSlot, looseFirstSlot, sumUpLooseRun, sumUpRoute } from "./bounds/parts";
import { clearSketch, finishSketchedRoute, sketchSlots } from "./bounds/sketch";
import { sketchCostsAtLeast } from "./bounds/sketch-replay";

let pieceNodes: Ints = newInts(0);

export function allocateInsertion(): void {
  pieceNodes = newInts(2);
}

function draftInsertion(piece: i32, vehicle: i32, pickupGap: i32, deliveryGap: i32): void {
  const route = committedRoute[vehicle];
  beginDraft(vehicle);
  appendSpan(route, routeFirstSlot[route], pickupGap);
  if (!isDeliveryJob(piece)) appendNode(pickupOf(piece));
  appendSpan(route, pickupGap, deliveryGap);
  if (!isPickupJob(piece)) appendNode(deliveryOf(piece));
  appendSpan(route, deliveryGap, routeEndSlot[route]);
  finishDraft(0, NONE);
}

function sketchInsertion(vehicle: i32, pickupGap: i32, deliveryGap: i32): void {
  const route = committedRoute[vehicle];
  clearSketch();
  sketchSlots(routeFirstSlot[route], pickupGap);
  sketchSlots(looseFirstSlot, looseFirstSlot + 1);
  sketchSlots(pickupGap, deliveryGap);
  sketchSlots(looseFirstSlot + 1, looseEndSlot);
  sketchSlots(deliveryGap, routeEndSlot[route]);
  finishSketchedRoute(vehicle);
}

function offerInsertion(piece: i32, vehicle: i32, pickupGap: i32, deliveryGap: i32): void {
  if (followsCompetition) sketchInsertion(vehicle, pickupGap, deliveryGap);
  if (followsCompetition && sketchCostsAtLeast(bestCost)) countCandidates(1);
  else {
    const first = routeFirstSlot[committedRoute[vehicle]];
    draftInsertion(piece, vehicle, pickupGap, deliveryGap);
    offerDrafts(vehicle, pickupGap - first, deliveryGap - first);
  }
}

/** Every gap is drafted, but only in a route that has room where the job is sure to be aboard. */
function scanRouteForJob(piece: i32, vehicle: i32): void {
  const route = committedRoute[vehicle];
  const first = routeFirstSlot[route];
  const end = routeEndSlot[route];
  const sureGap = isDeliveryJob(piece) ? first : end;
  sumUpRoute(vehicle);
  if (!hasRoom(vehicle, sureGap, startQuartersIn(first, end) + nodeQuarters[pickupOf(piece)])) return;
  for (let gap = first; gap <= end && !isTimeUp(); gap++) offerInsertion(piece, vehicle, gap, gap);
}

function scanRoute(piece: i32, vehicle: i32): void {
  const end = routeEndSlot[committedRoute[vehicle]];
  const quarters = startQuartersIn(routeFirstSlot[committedRoute[vehicle]], end) + nodeQuarters[pickupOf(piece)];
  sumUpRoute(vehicle);
  for (let pickupGap = routeFirstSlot[committedRoute[vehicle]]; pickupGap <= end; pickupGap++) {
    for (let gap = pickupGap, above = 0; gap <= end && hasRoom(vehicle, gap, quarters) && !isTimeUp(); gap++) {
      // The piece can be delivered only where nothing is stacked on it, and before anything below it.
      if (gap > pickupGap) above += isDelivery(slotNode[gap - 1]) ? -1 : 1;
      if (above < 0) break;
      if (above === 0) offerInsertion(piece, vehicle, pickupGap, gap);
      countWork(1);
    }
  }
}

/** Into the routes of the vehicles from `from` up to `to`, as far as there are any. */
export function scanInsertion(piece: i32, from: i32, to: i32, limit: f64): f64 {
  const most = hasLimits() ? Math.min(limit, forbiddenCost()) : limit;
  beginScan(most);
  if (followsCompetition) studyRecord();
  pieceNodes[0] = pickupOf(piece);
  pieceNodes[1] = deliveryOf(piece);
  sumUpLooseRun(pieceNodes, 2);
  for (let vehicle = from; vehicle < lesser(to, vehicleCount); vehicle++) {
    if (!isEquippedFor(vehicle, piece)) continue;
    if (isJob(piece)) scanRouteForJob(piece, vehicle);
    else scanRoute(piece, vehicle);
  }
  // The host takes any cost below its own limit for a move.
  return bestCost < most ? bestCost : limit;
}

export function applyInsertion(piece: i32, vehicle: i32, pickupAt: i32, deliveryAt: i32): void {
  const first = routeFirstSlot[committedRoute[vehicle]];
  draftInsertion(piece, vehicle, first + pickupAt, first + deliveryAt);
  commitDrafts();
}
