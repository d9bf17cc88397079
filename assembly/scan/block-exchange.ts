import { isTimeUp } from "../budget";
import { commitDrafts, openCount, openPieces, pieceVehicle } from "../plan/commit";
import { draftBlockExchange } from "../plan/exchange";
import { dropDrafts } from "../plan/routes";
import { beginScan, bestCost, keepsDestination, offerDrafts } from "./best-move";

/** Exchanges the block of one open piece with that of each later one. */
export function scanBlockExchange(open: i32, limit: f64): f64 {
  beginScan(limit);
  const piece = openPieces[open];
  for (let later = open + 1; later < openCount && !isTimeUp(); later++) {
    const other = openPieces[later];
    const isFeasible =
      draftBlockExchange(piece, other) &&
      keepsDestination(pieceVehicle[piece]) &&
      keepsDestination(pieceVehicle[other]);
    if (isFeasible) offerDrafts(later, 0, 0);
    else dropDrafts();
  }
  return bestCost;
}

export function applyBlockExchange(open: i32, later: i32): void {
  draftBlockExchange(openPieces[open], openPieces[later]);
  commitDrafts();
}
