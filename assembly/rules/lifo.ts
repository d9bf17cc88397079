// Last in, first out: only the piece on top can be unloaded, and a route leaves the vehicle empty.
import { isDelivery, pieceCount, pieceOf, vehicleCount } from "../store/problem";
import { routeEndSlot, routeFirstSlot, slotNode } from "../store/routes";
import { Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";

let vehicleTopPiece: Ints = newInts(0);
/** Fixed for a piece aboard. For any other, as in the route last checked. */
let pieceBelow: Ints = newInts(0);

export function emptyVehicles(): void {
  vehicleTopPiece = newInts(vehicleCount).fill(NONE);
  pieceBelow = newInts(pieceCount);
}

/** Puts a piece that is aboard on top of the vehicle's load. */
export function stowPiece(vehicle: i32, piece: i32): void {
  pieceBelow[piece] = vehicleTopPiece[vehicle];
  vehicleTopPiece[vehicle] = piece;
}

export function keepsLifo(vehicle: i32, route: i32): bool {
  const nodes = slotNode;
  const below = pieceBelow;
  const end = routeEndSlot[route];
  let top = vehicleTopPiece[vehicle];
  for (let slot = routeFirstSlot[route]; slot < end; slot++) {
    const piece = pieceOf(nodes[slot]);
    if (isDelivery(nodes[slot])) {
      if (piece !== top) return false;
      top = below[piece];
    } else {
      below[piece] = top;
      top = piece;
    }
  }
  return top === NONE;
}
