// A bridge is a run of pickups at one factory with the run of their deliveries at one factory. A maximal one is known
// by its outermost piece, and its two halves end up adjacent.
import { deliveryOf, isDelivery, nodeFactory, pickupOf, pieceOf } from "../data/problem";
import { nodeSlot, openPieces, pieceVehicle } from "../plan/commit";
import { committedRoute, routeEndSlot, routeFirstSlot, slotNode } from "../route/store";
import { beginScan, bestCost } from "./best-move";
import { putAt, scanPositions, takeOut } from "./relocation";

/** Whether the two slots hold the pickup and the delivery of one piece on the lane of `piece`. */
function pairsOnLane(piece: i32, pickupSlot: i32, deliverySlot: i32): bool {
  const pickup = slotNode[pickupSlot];
  const delivery = slotNode[deliverySlot];
  return (
    !isDelivery(pickup) &&
    delivery === deliveryOf(pieceOf(pickup)) &&
    nodeFactory[pickup] === nodeFactory[pickupOf(piece)] &&
    nodeFactory[delivery] === nodeFactory[deliveryOf(piece)]
  );
}

function isOutermost(piece: i32): bool {
  const route = committedRoute[pieceVehicle[piece]];
  const before = nodeSlot[pickupOf(piece)] - 1;
  const after = nodeSlot[deliveryOf(piece)] + 1;
  return before < routeFirstSlot[route] || after === routeEndSlot[route] || !pairsOnLane(piece, before, after);
}

function bridgeWidth(piece: i32): i32 {
  const from = nodeSlot[pickupOf(piece)];
  const to = nodeSlot[deliveryOf(piece)] + 1;
  let width = 1;
  while (from + width < to - width && pairsOnLane(piece, from + width, to - width - 1)) width++;
  return width;
}

/** Whether the piece's block is a maximal bridge and nothing else. */
export function isBareBridge(piece: i32): bool {
  return isOutermost(piece) && nodeSlot[pickupOf(piece)] + 2 * bridgeWidth(piece) > nodeSlot[deliveryOf(piece)];
}

function takeOutBridge(piece: i32): void {
  const from = nodeSlot[pickupOf(piece)];
  const to = nodeSlot[deliveryOf(piece)] + 1;
  const width = bridgeWidth(piece);
  takeOut(pieceVehicle[piece], from, from + width, to - width, to);
}

export function scanRelocateBridge(open: i32, limit: f64): f64 {
  beginScan(limit);
  if (isOutermost(openPieces[open])) {
    takeOutBridge(openPieces[open]);
    scanPositions();
  }
  return bestCost;
}

export function applyRelocateBridge(open: i32, vehicle: i32, position: i32): void {
  takeOutBridge(openPieces[open]);
  putAt(vehicle, position);
}
