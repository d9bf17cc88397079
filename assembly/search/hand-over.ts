// Hands over what the plan serves at more than its price, by exact costs and with no chance in it.
import { isTimeUp } from "../budget";
import { areOfOnePart, pieceCount, pieceOf, vehicleCount } from "../data/problem";
import { endPieceOf, firstPieceOf, hasPrice } from "../features/haulier";
import {
  closePiece,
  commitDrafts,
  forbiddenCost,
  isPlanned,
  pieceVehicle,
  planCost,
  refreshRecord,
} from "../plan/commit";
import { committedRoute, draftRoute, dropDrafts, routeFirstSlot, routeLength, slotNode } from "../route/store";
import { priceForCommit } from "./nights-anew";
import { draftWithoutRemoved } from "./recreate";
import { clearRemoved, remove, removedCount, removedPieces } from "./removed";
import { NOISE } from "./step";

/** The piece's order, if that costs less or only a part of it has found a place. Returns whether it did. */
export function weighOrder(piece: i32): bool {
  refreshRecord();
  clearRemoved();
  removeOrder(piece);
  const isWhole = removedCount === endPieceOf(piece) - firstPieceOf(piece);
  return handOverRemoved(isWhole ? planCost() - NOISE : forbiddenCost());
}

/** Each order, the orders of each stop, and those of each route, until none of that gains. */
export function handOverWhatPays(): void {
  let hasGained = true;
  for (let sweep = 0; hasGained && (sweep === 0 || !isTimeUp()); sweep++) {
    hasGained = false;
    // The last come first: they are the likeliest to be late, and the earlier ones may do no harm without them.
    for (let piece = pieceCount - 1; piece >= 0; piece--)
      if (hasPrice(piece) && firstPieceOf(piece) === piece && weighOrder(piece)) hasGained = true;
    for (let vehicle = 0; vehicle < vehicleCount; vehicle++) if (weighGroups(vehicle)) hasGained = true;
  }
}

/** It ends at the first gain, which may move every route. */
function weighGroups(vehicle: i32): bool {
  const route = committedRoute[vehicle];
  const first = routeFirstSlot[route];
  const end = first + routeLength(route);
  for (let from = first, to = first; from < end; from = to) {
    while (to < end && areOfOnePart(slotNode[from], slotNode[to])) to++;
    if (to - from > 1 && weighSlots(from, to)) return true;
  }
  return weighSlots(first, end);
}

function weighSlots(from: i32, to: i32): bool {
  clearRemoved();
  for (let slot = from; slot < to; slot++) if (hasPrice(pieceOf(slotNode[slot]))) removeOrder(pieceOf(slotNode[slot]));
  return handOverRemoved(planCost() - NOISE);
}

function removeOrder(piece: i32): void {
  for (let other = firstPieceOf(piece); other < endPieceOf(piece); other++) if (isPlanned(other)) remove(other);
}

function handOverRemoved(limit: f64): bool {
  for (let index = 0; index < removedCount; index++) {
    const vehicle = pieceVehicle[removedPieces[index]];
    if (draftRoute[vehicle] === committedRoute[vehicle]) draftWithoutRemoved(vehicle);
  }
  const passes = removedCount > 0 && priceForCommit(limit, true) < limit;
  if (!passes) {
    dropDrafts();
    return false;
  }
  commitDrafts();
  for (let index = 0; index < removedCount; index++) closePiece(removedPieces[index]);
  return true;
}
