// A route unloads only what is aboard, and leaves the vehicle empty. A vehicle that loads last in, first out can unload
// only the piece on top: no two of its loads cross. Jobs are the exception to both: those to deliver were loaded at the
// start in the order that suits the route, and those picked up stay aboard.
import {
  hasJobs,
  isDelivery,
  isDeliveryJob,
  isJob,
  isPickupJob,
  pieceCount,
  pieceOf,
  vehicleCount,
} from "../data/problem";
import { routeEndSlot, routeFirstSlot, routeLength, slotNode } from "../route/store";
import { Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";

let loadsInAnyOrder: Ints = newInts(0);
/** The pieces that are aboard now. */
export let cargoCount: Ints = newInts(0);
let vehicleTopPiece: Ints = newInts(0);
let isCargo: Ints = newInts(0);
/** Fixed for a piece that is aboard now. For any other, as in the route last checked. */
let pieceBelow: Ints = newInts(0);
let mayStandLoaded: bool = false;
let check: i32 = 0;
/** By piece: holds `check` while it is aboard in the route being checked. */
let aboardIn: Ints = newInts(0);

export function emptyVehicles(): void {
  loadsInAnyOrder = newInts(vehicleCount);
  cargoCount = newInts(vehicleCount);
  vehicleTopPiece = newInts(vehicleCount).fill(NONE);
  isCargo = newInts(pieceCount);
  pieceBelow = newInts(pieceCount);
  aboardIn = newInts(pieceCount);
  check = 0;
}

/** In a caller's plan, a vehicle may stand still with its load. */
export function allowStandingLoaded(isAllowed: bool): void {
  mayStandLoaded = isAllowed;
}

export function allowAnyLoadingOrder(vehicle: i32): void {
  loadsInAnyOrder[vehicle] = 1;
}

/** Puts a piece that is aboard on top of the vehicle's load. */
export function stowPiece(vehicle: i32, piece: i32): void {
  pieceBelow[piece] = vehicleTopPiece[vehicle];
  vehicleTopPiece[vehicle] = piece;
  cargoCount[vehicle]++;
  isCargo[piece] = 1;
}

export function isLifo(vehicle: i32): bool {
  return loadsInAnyOrder[vehicle] === 0;
}

export function keepsLoadingOrder(vehicle: i32, route: i32): bool {
  if (mayStandLoaded && routeLength(route) === 0) return true;
  return isLifo(vehicle) ? keepsLifo(vehicle, route) : keepsPairs(vehicle, route);
}

function keepsLifo(vehicle: i32, route: i32): bool {
  const nodes = slotNode;
  const below = pieceBelow;
  const end = routeEndSlot[route];
  let top = vehicleTopPiece[vehicle];
  for (let slot = routeFirstSlot[route]; slot < end; slot++) {
    const piece = pieceOf(nodes[slot]);
    if (isDelivery(nodes[slot])) {
      if (piece === top) top = below[piece];
      else if (top !== NONE || !isDeliveryJob(piece)) return false;
    } else {
      if (isCargo[piece] !== 0) return false;
      below[piece] = top;
      top = piece;
    }
  }
  return top === NONE || (hasJobs && holdsOnlyJobs(top));
}

function holdsOnlyJobs(top: i32): bool {
  let piece = top;
  while (piece !== NONE && isPickupJob(piece)) piece = pieceBelow[piece];
  return piece === NONE;
}

function keepsPairs(vehicle: i32, route: i32): bool {
  check = (check + 1) | 0;
  let aboard = cargoCount[vehicle];
  for (let piece = vehicleTopPiece[vehicle]; piece !== NONE; piece = pieceBelow[piece]) aboardIn[piece] = check;
  for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++) {
    const node = slotNode[slot];
    if (hasJobs && isJob(pieceOf(node))) continue;
    if (isDelivery(node) && aboardIn[pieceOf(node)] !== check) return false;
    aboardIn[pieceOf(node)] = check;
    aboard += isDelivery(node) ? -1 : 1;
  }
  return aboard === 0;
}
