// Prices moves that the host has written into a table. A move is a count of routes; for each, its vehicle, a count of
// nodes and the nodes; and then a count of the planned pieces that it leaves out, and those pieces.
import { excessOfNotedArrivals, noteLeftOut } from "../docks/splits";
import { priceDrafts } from "../docks/trial";
import { hasLimits } from "../features/all";
import { finishDraft } from "../route/draft";
import { appendNodes, beginDraft } from "../route/outline";
import { dropDrafts } from "../route/store";
import { HostTable, Ints, newInts, showToHost } from "../target/arrays";
import { NONE } from "../target/limits";
import { forbiddenCost } from "./commit";

let moves: Ints = newInts(0);

export function allocateMoves(length: i32): void {
  moves = newInts(length);
}

export function movesTable(): HostTable {
  return showToHost(moves);
}

/** The plan's cost after the move at `start`, or Infinity. The host has seen to it that no node is there twice. */
export function priceMove(start: i32): f64 {
  let at = start + 1;
  for (let left = moves[start]; left > 0; left--) {
    const end = at + 2 + moves[at + 1];
    beginDraft(moves[at]);
    appendNodes(moves, at + 2, end);
    finishDraft(0, NONE);
    at = end;
  }
  return priceGivenDrafts(at);
}

/** The same for routes that the host has drafted itself. Only the move's end is read, which starts `at`. */
export function priceGivenDrafts(at: i32): f64 {
  let cost = priceDrafts(Infinity, true);
  if (hasLimits() && cost >= forbiddenCost()) cost = Infinity;
  // The replay takes a piece that it does not meet to arrive as recorded.
  if (moves[at] > 0 && cost < Infinity) {
    cost -= excessOfNotedArrivals();
    for (let index = at + moves[at]; index > at; index--) noteLeftOut(moves[index]);
    cost += excessOfNotedArrivals();
  }
  dropDrafts();
  return cost;
}
