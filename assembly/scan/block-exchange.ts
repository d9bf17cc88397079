import { countCandidate, isTimeUp } from "../budget";
import { recordedCost, surchargeFrom } from "../cost/record";
import { commitDrafts, openCount, openPieces, pieceVehicle } from "../plan/commit";
import { draftBlockExchange, draftHalfExchange } from "../plan/exchange";
import { committedRoute, draftRoute, dropDrafts, routeFloor } from "../plan/routes";
import { beginScan, bestCost, keepsDestination, offerDrafts } from "./best-move";

/** Writes the second route only if the first alone does not already rule the move out. */
function draftPromisingExchange(piece: i32, other: i32): bool {
  const vehicle = pieceVehicle[piece];
  const otherVehicle = pieceVehicle[other];
  if (vehicle === otherVehicle) return draftBlockExchange(piece, other) && keepsDestination(vehicle);
  if (!draftHalfExchange(piece, other) || !keepsDestination(vehicle)) return false;
  const replacedFloors = routeFloor[committedRoute[vehicle]] + routeFloor[committedRoute[otherVehicle]];
  if (recordedCost - surchargeFrom[0] - replacedFloors + routeFloor[draftRoute[vehicle]] >= bestCost) {
    countCandidate();
    return false;
  }
  return draftHalfExchange(other, piece) && keepsDestination(otherVehicle);
}

/** Exchanges the block of one open piece with that of each later one. */
export function scanBlockExchange(open: i32, limit: f64): f64 {
  beginScan(limit);
  const piece = openPieces[open];
  for (let later = open + 1; later < openCount && !isTimeUp(); later++) {
    if (draftPromisingExchange(piece, openPieces[later])) offerDrafts(later, 0, 0);
    else dropDrafts();
  }
  return bestCost;
}

export function applyBlockExchange(open: i32, later: i32): void {
  draftBlockExchange(openPieces[open], openPieces[later]);
  commitDrafts();
}
