// Picks strings of consecutive nodes around neighbouring places, after Christiaens and Vanden Berghe (2020).
import { countWork } from "../budget";
import { firstNodeOf, lastNodeOf, nodeFactory, pieceOf, vehicleCount } from "../data/problem";
import { isOpen, nodeSlot, openCount, pieceVehicle } from "../plan/commit";
import { committedRoute, routeEndSlot, routeFirstSlot, routeLength, slotNode } from "../route/store";
import { greater, Ints, lesser, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { nearCount, nearFactories, nearRowOf, nodeAt } from "./places";
import { oneIn, randomBelow } from "./random";
import { isRemoved, remove } from "./removed";
import { randomOpenPiece } from "./step";
import { triedCount, triedPiece } from "./unassigned";

/** A route gives one string, and another for each this many of its nodes. */
const NODES_PER_FURTHER_STRING: i32 = 40;
/** A split string spares a few nodes in its middle. */
const STRINGS_PER_SPLIT: i32 = 3;
const MOST_SPARED: i32 = 5;

let ruin: i32 = 0;
/** By vehicle: the last ruin that took a string of it, and how many more it may take. */
let ruinedIn: Ints = newInts(0);
let stringsLeft: Ints = newInts(0);

export function allocateStrings(): void {
  ruinedIn = newInts(vehicleCount);
  stringsLeft = newInts(vehicleCount);
  ruin = 0;
}

/** Removes the open pieces of up to `mostStrings` strings, each of up to `mostNodes` nodes. */
export function removeStrings(mostStrings: i32, mostNodes: i32, maySplit: bool): void {
  if (openCount === 0) return;
  ruin = (ruin + 1) | 0;
  const seedPiece = triedCount > 0 && oneIn(2) ? triedPiece(randomBelow(triedCount)) : randomOpenPiece();
  const seed = randomBelow(2) === 0 ? firstNodeOf(seedPiece) : lastNodeOf(seedPiece);
  const row = nearRowOf(nodeFactory[seed]);
  let left = 1 + randomBelow(mostStrings) - removeString(seed, mostNodes, maySplit);
  let rank = 0;
  for (; left > 0 && rank < nearCount; rank++)
    left -= removeString(nodeAt(nearFactories[row + rank], seed), mostNodes, maySplit);
  countWork(rank);
}

/** Returns 1 if it may take a string that holds the node, and else 0. */
function removeString(node: i32, mostNodes: i32, maySplit: bool): i32 {
  if (node === NONE || !isOpen(pieceOf(node)) || isRemoved(pieceOf(node))) return 0;
  const vehicle = pieceVehicle[pieceOf(node)];
  const route = committedRoute[vehicle];
  if (ruinedIn[vehicle] !== ruin) stringsLeft[vehicle] = routeLength(route) + NODES_PER_FURTHER_STRING;
  ruinedIn[vehicle] = ruin;
  if (stringsLeft[vehicle] < NODES_PER_FURTHER_STRING) return 0;
  stringsLeft[vehicle] -= NODES_PER_FURTHER_STRING;
  const length = 1 + randomBelow(lesser(mostNodes, routeLength(route)));
  const isSplitString = maySplit && length > 1 && oneIn(STRINGS_PER_SPLIT);
  const spared = isSplitString ? lesser(routeLength(route) - length, 1 + randomBelow(MOST_SPARED)) : 0;
  const span = length + spared;
  const from = greater(routeFirstSlot[route], lesser(nodeSlot[node] - randomBelow(span), routeEndSlot[route] - span));
  const sparedFrom = isSplitString ? 1 + randomBelow(length - 1) : length;
  for (let index = 0; index < length; index++) {
    const piece = pieceOf(slotNode[from + index + (index < sparedFrom ? 0 : spared)]);
    if (isOpen(piece)) remove(piece);
  }
  return 1;
}
