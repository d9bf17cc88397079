// A locked node stays with its vehicle, and behind the nodes that were locked there before it. Others may come between.
import { pieceCount, vehicleCount } from "../data/problem";
import { routeEndSlot, routeFirstSlot, slotNode } from "../route/store";
import { Ints, newInts } from "../target/arrays";

let hasLocks: bool = false;
let lockedCount: Ints = newInts(0);
/** By node: its vehicle plus one, or 0; and how many locked nodes come before it. */
let nodeOwner: Ints = newInts(0);
let nodeRank: Ints = newInts(0);

export function forgetLocks(): void {
  hasLocks = false;
}

export function allocateLocks(): void {
  hasLocks = true;
  lockedCount = newInts(vehicleCount);
  nodeOwner = newInts(2 * pieceCount);
  nodeRank = newInts(2 * pieceCount);
}

export function lockNode(vehicle: i32, node: i32): void {
  nodeOwner[node] = vehicle + 1;
  nodeRank[node] = lockedCount[vehicle]++;
}

/** A step may take a locked piece out and put it back, so only a finished draft is asked. */
export function keepsLocks(vehicle: i32, route: i32): bool {
  if (!hasLocks) return true;
  let seen = 0;
  for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++) {
    const node = slotNode[slot];
    if (nodeOwner[node] === 0) continue;
    if (nodeOwner[node] !== vehicle + 1 || nodeRank[node] !== seen) return false;
    seen++;
  }
  return seen === lockedCount[vehicle];
}
