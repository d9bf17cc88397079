// An order with a price costs that price while the plan has none of its pieces. They follow each other, and the first
// names the order.
import { isFirstNode, pieceCount, pieceOf, vehicleCount } from "../data/problem";
import {
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  routeEndSlot,
  routeFirstSlot,
  slotNode,
} from "../route/store";
import { Floats, Ints, newFloats, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { hasPromises, promiseMoveCost } from "./promise";

export let hasPrices: bool = false;
export let haulierCost: f64 = 0;
/** By piece: its order's first piece, or NONE if it has no price. */
let firstPiece: Ints = newInts(0);
/** By first piece. */
let endPiece: Ints = newInts(0);
let prices: Floats = newFloats(0);
let plannedPieces: Ints = newInts(0);

export function forgetHaulierPrices(): void {
  hasPrices = false;
  haulierCost = 0;
}

/** Of the pieces from `first` up to `end`. It must follow the promises, as to hand an order over breaks them. */
export function setHaulierPrice(first: i32, end: i32, price: f64): void {
  if (!hasPrices) {
    firstPiece = newInts(pieceCount).fill(NONE);
    endPiece = newInts(pieceCount);
    prices = newFloats(pieceCount);
    plannedPieces = newInts(pieceCount);
  }
  hasPrices = true;
  endPiece[first] = end;
  prices[first] = price;
  for (let piece = first; piece < end; piece++) {
    firstPiece[piece] = first;
    if (hasPromises) prices[first] += promiseMoveCost(piece, NONE);
  }
}

export function hasPrice(piece: i32): bool {
  return hasPrices && firstPiece[piece] !== NONE;
}

/** The first piece bears the whole of its order's price. */
export function priceOf(piece: i32): f64 {
  return hasPrices ? prices[piece] : 0;
}

/** Itself if it has no price. */
export function firstPieceOf(piece: i32): i32 {
  return hasPrice(piece) ? firstPiece[piece] : piece;
}

/** Needs `hasPrice`. */
export function endPieceOf(piece: i32): i32 {
  return endPiece[firstPiece[piece]];
}

/** Counts the route's pieces in or out. Returns the change in cost. */
function countRoute(route: i32, change: i32): f64 {
  const nodes = slotNode;
  const firsts = firstPiece;
  const planned = plannedPieces;
  let cost: f64 = 0;
  for (let slot = routeFirstSlot[route], end = routeEndSlot[route]; slot < end; slot++) {
    const first = isFirstNode(nodes[slot]) ? firsts[pieceOf(nodes[slot])] : NONE;
    if (first === NONE) continue;
    const before = planned[first];
    planned[first] = before + change;
    if (before === 0 || before + change === 0) cost -= change * prices[first];
  }
  return cost;
}

/** In before out, so that the price of an order that stays never enters the sum, where a firm one would swamp the others. */
function countExchange(comingRoutes: Ints, goingRoutes: Ints): f64 {
  let cost: f64 = 0;
  for (let index = 0; index < draftCount; index++) cost += countRoute(comingRoutes[draftedVehicles[index]], 1);
  for (let index = 0; index < draftCount; index++) cost += countRoute(goingRoutes[draftedVehicles[index]], -1);
  return cost;
}

export function draftHaulierCost(): f64 {
  const change = countExchange(draftRoute, committedRoute);
  countExchange(committedRoute, draftRoute);
  return haulierCost + change;
}

/** Comes before `keepDrafts`. A plan that is drafted whole may have no routes before it. */
export function keepDraftHaulierCost(): void {
  if (draftCount < vehicleCount) {
    haulierCost += countExchange(draftRoute, committedRoute);
    return;
  }
  plannedPieces.fill(0);
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) countRoute(draftRoute[vehicle], 1);
  haulierCost = 0;
  for (let piece = 0; piece < pieceCount; piece++) if (plannedPieces[piece] === 0) haulierCost += prices[piece];
}

/** Of the committed plan. */
export function handedOverCost(): f64 {
  return haulierCost;
}
