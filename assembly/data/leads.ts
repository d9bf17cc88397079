// A split order is as late as its last piece, at its pickup and again at its delivery. At each of the two, one of its
// nodes, the lead, carries the due time in the routes. `docks/splits.ts` prices what the others add beyond it.
import { Ints, newInts } from "../target/arrays";
import { NEVER } from "../target/limits";
import { isSplit, nodeDue, pickupOf, pieceCount, pieceOf, pieceSibling } from "./problem";

export let nodeLead: Ints = newInts(0);
/** By node: 1 if it shares a due time with others. And the list of those. */
export let nodeSharesDue: Ints = newInts(0);
export let sharingNodes: Ints = newInts(0);
export let sharingCount: i32 = 0;

/** Needs the pieces. */
export function findLeads(): void {
  nodeLead = newInts(2 * pieceCount);
  sharingNodes = newInts(2 * pieceCount);
  nodeSharesDue = newInts(2 * pieceCount);
  sharingCount = 0;
  for (let node = 0; node < 2 * pieceCount; node++) {
    nodeSharesDue[node] = isSplit(pieceOf(node)) && nodeDue[node] !== NEVER ? 1 : 0;
    if (sharesDue(node)) sharingNodes[sharingCount++] = node;
    // A ring rises, so it falls back once: at its last piece.
    if (siblingOf(node) <= node) makeLead(node);
  }
}

export function sharesDue(node: i32): bool {
  return nodeSharesDue[node] !== 0;
}

/** The same end of the order's next piece. */
export function siblingOf(node: i32): i32 {
  return pickupOf(pieceSibling[pieceOf(node)]) | (node & 1);
}

export function makeLead(lead: i32): void {
  nodeLead[lead] = lead;
  for (let node = siblingOf(lead); node !== lead; node = siblingOf(node)) nodeLead[node] = lead;
}
