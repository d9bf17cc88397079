// Picks a few groups of open pieces that share a stop or an order.
import {
  areOfOnePart,
  deliveryOf,
  firstNodeOf,
  isSplit,
  lastNodeOf,
  nodeFactory,
  pickupOf,
  pieceOf,
  pieceSibling,
} from "../data/problem";
import { eventStop } from "../docks/record";
import { isOpen, nodeSlot, openCount, pieceVehicle } from "../plan/commit";
import { endSlotOf, firstSlotOf } from "../route/activities";
import { committedRoute, routeEndSlot, routeFirstSlot, slotNode } from "../route/store";
import { NONE } from "../target/limits";
import { randomVisit } from "./neighbours";
import { oneIn, randomBelow } from "./random";
import { remove } from "./removed";
import { randomOpenPiece } from "./step";

const MOST_GROUPS: i32 = 3;
const DRAWS_FOR_A_RELATED_PIECE: i32 = 4;

export function removeGroups(): void {
  if (openCount === 0) return;
  const seed = randomOpenPiece();
  if (isSplit(seed) && oneIn(2)) removeOrder(seed);
  else removeGroup(seed);
  for (let more = randomBelow(MOST_GROUPS); more > 0; more--) {
    const related = oneIn(4) ? randomOpenPiece() : relatedPiece(seed);
    if (related !== NONE) removeGroup(related);
  }
}

/** An open piece handled at one of the seed's factories, or NONE. */
function relatedPiece(seed: i32): i32 {
  for (let draw = 0; draw < DRAWS_FOR_A_RELATED_PIECE; draw++) {
    const event = randomVisit(nodeFactory[oneIn(3) ? deliveryOf(seed) : pickupOf(seed)]);
    const stop = eventStop[event];
    const first = firstSlotOf(stop);
    if (first === endSlotOf(stop)) continue;
    const piece = pieceOf(slotNode[first + randomBelow(endSlotOf(stop) - first)]);
    if (isOpen(piece)) return piece;
  }
  return NONE;
}

/** The piece alone, its lane at its pickup stop, all that is loaded there, or all that is unloaded with it. */
function removeGroup(piece: i32): void {
  const kind = randomBelow(7);
  if (kind < 2) remove(piece);
  else removeRun(piece, kind === 6 ? lastNodeOf(piece) : firstNodeOf(piece), kind < 4);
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
