// A block runs from a piece's pickup to its delivery. `open` numbers the pieces as `listOpenPieces` does.
import { deliveryOf, pickupOf } from "../data/problem";
import { nodeSlot, openPieces, pieceVehicle } from "../plan/commit";
import { beginScan, bestCost } from "./best-move";
import { isBareBridge } from "./relocate-bridge";
import { putAt, scanPositions, takeOut } from "./relocation";

function takeOutBlock(piece: i32): void {
  const from = nodeSlot[pickupOf(piece)];
  takeOut(pieceVehicle[piece], from, from, from, nodeSlot[deliveryOf(piece)] + 1);
}

/** `bridgesFailed` says that no bridge of this very plan has an improving move, so those moves are not tried again. */
export function scanRelocateBlock(open: i32, limit: f64, bridgesFailed: bool): f64 {
  beginScan(limit);
  if (bridgesFailed && isBareBridge(openPieces[open])) return bestCost;
  takeOutBlock(openPieces[open]);
  scanPositions();
  return bestCost;
}

export function applyRelocateBlock(open: i32, vehicle: i32, position: i32): void {
  takeOutBlock(openPieces[open]);
  putAt(vehicle, position);
}
