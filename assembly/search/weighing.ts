// How a step of ruin and recreate weighs the haulier's price against the best place. Orders share trips, so one alone may
// be neither worth fetching nor worth giving up. Some steps therefore place their first pieces whatever those cost, and
// some hand over all that they take out.
import { isFirstNode, pieceOf } from "../data/problem";
import { endPieceOf, firstPieceOf, hasPrice, hasPrices, priceOf } from "../features/haulier";
import { isOpen, pieceVehicle } from "../plan/commit";
import { committedRoute, routeEndSlot, routeFirstSlot, routeLength, slotNode } from "../route/store";
import { bundlePieces, bundleSize } from "./bundle";
import { oneIn, randomBelow } from "./random";
import { remove, removedCount, removedPieces, takeRemoved } from "./removed";
import { leaveOut, triedCount, triedPiece } from "./unassigned";

const STEPS_PER_GIVING_STEP: i32 = 10;
const STEPS_PER_KEEN_STEP: i32 = 3;
/** No piece of a split order can be weighed alone, so chance decides for the whole order. */
const STEPS_PER_GIVEN_SPLIT: i32 = 4;
/** And one more for each of its nodes, so that long routes take no more of the work. */
const STEPS_PER_EMPTIED_ROUTE: i32 = 8;

let givesAll: bool = false;
let givesSplit: bool = false;
/** So many more bundles or pieces are placed whatever their price. */
let keenCount: i32 = 0;

/** Follows the choice of the pieces to take out, and may add to them. Needs `hasPrices`. */
export function beginWeighing(): void {
  givesAll = oneIn(STEPS_PER_GIVING_STEP);
  givesSplit = oneIn(STEPS_PER_GIVEN_SPLIT);
  keenCount = !oneIn(STEPS_PER_KEEN_STEP) ? 0 : oneIn(2) ? 1 : 1 + randomBelow(removedCount + 1);
  if (removedCount > triedCount) perhapsEmpty(committedRoute[pieceVehicle[removedPieces[triedCount]]]);
  for (let index = triedCount; index < removedCount; index++) {
    const piece = removedPieces[index];
    if (!isGiven(piece)) continue;
    for (let other = firstPieceOf(piece); other < endPieceOf(piece); other++) if (isOpen(other)) remove(other);
  }
}

function perhapsEmpty(route: i32): void {
  if (!oneIn(STEPS_PER_EMPTIED_ROUTE + routeLength(route))) return;
  for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++)
    if (isFirstNode(slotNode[slot]) && isOpen(pieceOf(slotNode[slot]))) remove(pieceOf(slotNode[slot]));
}

function isPartOfOrder(piece: i32): bool {
  return endPieceOf(piece) - firstPieceOf(piece) > 1;
}

function isGiven(piece: i32): bool {
  return hasPrice(piece) && isOpen(piece) && (givesAll || (givesSplit && isPartOfOrder(piece)));
}

/** Once the pieces are out of their routes: leaves out those that get no try. Returns the change in prices if all others are placed. */
export function handOverUntried(): f64 {
  let change: f64 = 0;
  for (let index = 0; index < triedCount; index++) change -= priceOf(triedPiece(index));
  for (let index = removedCount - 1; index >= 0; index--)
    if (isGiven(removedPieces[index])) change += handOver(takeRemoved(index));
  return change;
}

/** Returns its price. */
export function handOver(piece: i32): f64 {
  leaveOut(piece);
  return priceOf(piece);
}

export function handOverBundle(): f64 {
  let price: f64 = 0;
  for (let index = 0; index < bundleSize; index++) price += handOver(bundlePieces[index]);
  return price;
}

export function hasBundlePrice(): bool {
  for (let index = 0; index < bundleSize; index++) if (!hasPrice(bundlePieces[index])) return false;
  return true;
}

/** The most that its place may cost. These two are asked once for each placing. */
export function mostForPiece(piece: i32): f64 {
  return hasPrices && keenCount-- <= 0 ? ownPriceOf(piece) : Infinity;
}

export function mostForBundle(): f64 {
  if (!hasPrices || keenCount-- > 0) return Infinity;
  let price: f64 = 0;
  for (let index = 0; index < bundleSize; index++) price += ownPriceOf(bundlePieces[index]);
  return price;
}

function ownPriceOf(piece: i32): f64 {
  return hasPrice(piece) && !isPartOfOrder(piece) ? priceOf(piece) : Infinity;
}
