// Exchanges two blocks. `open` and `later` number the pieces as `listOpenPieces` does.
import { countCandidates, countWork, isTimeUp } from "../budget";
import { deliveryOf, followsCompetition, pickupOf, pieceCount } from "../data/problem";
import { recordStamp } from "../docks/record";
import { commitDrafts, nodeSlot, openCount, openPieces, pieceVehicle } from "../plan/commit";
import { draftBlockExchange, draftWithout } from "../plan/exchange";
import { committedRoute, draftRoute, dropDrafts, routeEndSlot, routeFirstSlot, routeFloor } from "../route/store";
import { Floats, Ints, newFloats, newInts } from "../target/arrays";
import { beginScan, bestCost, offerDrafts } from "./best-move";
import { studyRecord } from "./bounds/event-facts";
import { hasRoom, peakQuarters, sumUpRoute } from "./bounds/parts";
import { clearSketch, finishSketchedRoute, sketchReplacing, sketchSlots } from "./bounds/sketch";
import { sketchCostsAtLeast } from "./bounds/sketch-replay";
import { addedCost, looseCost } from "./sieve";

/** By piece, under a plant's rules: what taking its block out might save, and for which record that was worked out. */
let blockSaving: Floats = newFloats(0);
let savingStamp: Ints = newInts(0);

export function allocateBlockExchange(): void {
  blockSaving = newFloats(pieceCount);
  savingStamp = newInts(pieceCount);
}

function savingOf(piece: i32): f64 {
  if (savingStamp[piece] === recordStamp) return blockSaving[piece];
  const vehicle = pieceVehicle[piece];
  draftWithout(vehicle, nodeSlot[pickupOf(piece)], nodeSlot[deliveryOf(piece)] + 1);
  blockSaving[piece] = routeFloor[committedRoute[vehicle]] - routeFloor[draftRoute[vehicle]] + looseCost(vehicle);
  savingStamp[piece] = recordStamp;
  dropDrafts();
  return blockSaving[piece];
}

function costInPlaceOf(piece: i32, other: i32, limit: f64): f64 {
  const to = nodeSlot[deliveryOf(piece)] + 1;
  const otherTo = nodeSlot[deliveryOf(other)] + 1;
  return addedCost(pieceVehicle[piece], nodeSlot[pickupOf(piece)], to, nodeSlot[pickupOf(other)], otherTo, limit);
}

/** In one route the two changes bear on each other, so there each exchange is priced. */
function seemsUseless(piece: i32, other: i32): bool {
  if (pieceVehicle[piece] === pieceVehicle[other]) return false;
  let saving = savingOf(piece) + savingOf(other);
  saving -= costInPlaceOf(piece, other, saving);
  return saving <= 0 || costInPlaceOf(other, piece, saving) >= saving;
}

/** Returns false if the blocks overlap, or if either has no room in the other's place. */
function sketchExchange(piece: i32, other: i32): bool {
  const vehicle = pieceVehicle[piece];
  const otherVehicle = pieceVehicle[other];
  const from = nodeSlot[pickupOf(piece)];
  const to = nodeSlot[deliveryOf(piece)] + 1;
  const otherFrom = nodeSlot[pickupOf(other)];
  const otherTo = nodeSlot[deliveryOf(other)] + 1;
  if (vehicle === otherVehicle && otherFrom < to) return false;
  if (!hasRoom(vehicle, from, peakQuarters(otherFrom, otherTo))) return false;
  if (!hasRoom(otherVehicle, otherFrom, peakQuarters(from, to))) return false;
  if (!followsCompetition) return true;
  clearSketch();
  if (vehicle === otherVehicle) {
    sketchSlots(routeFirstSlot[committedRoute[vehicle]], from);
    sketchSlots(otherFrom, otherTo);
    sketchSlots(to, otherFrom);
    sketchSlots(from, to);
    sketchSlots(otherTo, routeEndSlot[committedRoute[vehicle]]);
    finishSketchedRoute(vehicle);
  } else {
    sketchReplacing(vehicle, from, to, otherFrom, otherTo);
    sketchReplacing(otherVehicle, otherFrom, otherTo, from, to);
  }
  return true;
}

/** Exchanges the block of one open piece with that of each later one. */
export function scanBlockExchange(open: i32, limit: f64): f64 {
  beginScan(limit);
  if (followsCompetition) studyRecord();
  const piece = openPieces[open];
  sumUpRoute(pieceVehicle[piece]);
  for (let later = open + 1; later < openCount && !isTimeUp(); later++) {
    const other = openPieces[later];
    sumUpRoute(pieceVehicle[other]);
    countWork(1);
    if (!sketchExchange(piece, other)) continue;
    if (followsCompetition ? sketchCostsAtLeast(bestCost) : seemsUseless(piece, other)) countCandidates(1);
    else {
      draftBlockExchange(piece, other, Infinity);
      offerDrafts(later, 0, 0);
    }
  }
  return bestCost;
}

export function applyBlockExchange(open: i32, later: i32): void {
  draftBlockExchange(openPieces[open], openPieces[later], Infinity);
  commitDrafts();
}
