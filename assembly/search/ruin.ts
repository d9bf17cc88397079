// Takes a few related groups of open pieces out of their routes.
import { isOpen, nodeSlot, pieceVehicle } from "../plan/commit";
import { finishDraft } from "../plan/draft";
import { eventStop, eventVehicle } from "../replay/record";
import { isSplit } from "../replay/splits";
import { areOfOnePart, deliveryOf, nodeFactory, pickupOf, pieceOf, pieceSibling } from "../store/problem";
import {
  appendNode,
  committedRoute,
  draftRoute,
  routeEndSlot,
  routeFirstSlot,
  routeHeldUntil,
  slotNode,
  stopEndSlot,
  stopFirstSlot,
} from "../store/routes";
import { Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { randomVisit } from "./neighbours";
import { oneIn, randomBelow } from "./random";
import { randomOpenPiece } from "./step";

const MOST_GROUPS: i32 = 3;
const DRAWS_FOR_A_RELATED_PIECE: i32 = 4;

export let removedPieces: Ints = newInts(0);
export let removedCount: i32 = 0;
/** Whether all open pieces of a split order were taken out. */
export let isOrderRuined: bool = false;
let isRemoved: Ints = newInts(0);

export function allocateRuin(pieces: i32): void {
  removedPieces = newInts(pieces);
  isRemoved = newInts(pieces);
}

export function draftRuin(): void {
  removedCount = 0;
  const seed = randomOpenPiece();
  isOrderRuined = isSplit(seed) && oneIn(2);
  if (isOrderRuined) removeOrder(seed);
  else removeGroup(seed);
  for (let more = randomBelow(MOST_GROUPS); more > 0; more--) {
    const related = oneIn(4) ? randomOpenPiece() : relatedPiece(seed);
    if (related !== NONE) removeGroup(related);
  }
  for (let index = 0; index < removedCount; index++) {
    const vehicle = pieceVehicle[removedPieces[index]];
    if (draftRoute[vehicle] === committedRoute[vehicle]) draftWithoutRemoved(vehicle);
  }
  for (let index = 0; index < removedCount; index++) isRemoved[removedPieces[index]] = 0;
}

/** The last of the removed pieces takes its place in the list. */
export function takeRemoved(index: i32): i32 {
  const piece = removedPieces[index];
  removedPieces[index] = removedPieces[--removedCount];
  return piece;
}

/** An open piece handled at one of the seed's factories, or NONE. */
function relatedPiece(seed: i32): i32 {
  for (let draw = 0; draw < DRAWS_FOR_A_RELATED_PIECE; draw++) {
    const event = randomVisit(nodeFactory[oneIn(3) ? deliveryOf(seed) : pickupOf(seed)]);
    const stop = eventStop[event];
    const first = stopFirstSlot(committedRoute[eventVehicle[event]], stop);
    if (first === stopEndSlot[stop]) continue;
    const piece = pieceOf(slotNode[first + randomBelow(stopEndSlot[stop] - first)]);
    if (isOpen(piece)) return piece;
  }
  return NONE;
}

/** The piece alone, its lane at its pickup stop, all that is loaded there, or all that is unloaded with it. */
function removeGroup(piece: i32): void {
  const kind = randomBelow(7);
  if (kind < 2) remove(piece);
  else removeRun(piece, kind === 6 ? deliveryOf(piece) : pickupOf(piece), kind < 4);
}

/** An order is as late as its last piece, so moving one piece often gains nothing. */
function removeOrder(seed: i32): void {
  remove(seed);
  for (let piece = pieceSibling[seed]; piece !== seed; piece = pieceSibling[piece]) if (isOpen(piece)) remove(piece);
}

function removeRun(piece: i32, node: i32, laneOnly: bool): void {
  const route = committedRoute[pieceVehicle[piece]];
  let slot = nodeSlot[node];
  while (slot > routeFirstSlot[route] && areOfOnePart(node, slotNode[slot - 1])) slot--;
  for (; slot < routeEndSlot[route] && areOfOnePart(node, slotNode[slot]); slot++) {
    const other = pieceOf(slotNode[slot]);
    if (isOpen(other) && (!laneOnly || areOfOnePart(deliveryOf(other), deliveryOf(piece)))) remove(other);
  }
}

function remove(piece: i32): void {
  if (isRemoved[piece] === 0) removedPieces[removedCount++] = piece;
  isRemoved[piece] = 1;
}

function draftWithoutRemoved(vehicle: i32): void {
  const route = committedRoute[vehicle];
  for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++) {
    if (isRemoved[pieceOf(slotNode[slot])] === 0) appendNode(slotNode[slot]);
  }
  finishDraft(vehicle, routeHeldUntil[route], NONE);
}
