// A vehicle loads only what it is equipped for. Pieces with the same needs share a number, and 0 needs nothing.
import { isFirstNode, pieceCount, pieceOf, vehicleCount } from "../data/problem";
import { routeEndSlot, routeFirstSlot, slotNode } from "../route/store";
import { Ints, newInts, newTable } from "../target/arrays";

let needCount: i32 = 0;
let pieceNeeds: Ints = newInts(0);
/** By vehicle and needs: 1 if it lacks some of them. */
let isLacking: Ints = newInts(0);

export function allocateNeeds(count: i32): void {
  needCount = count;
  if (count === 0) return;
  pieceNeeds = newInts(pieceCount);
  isLacking = newTable(vehicleCount, count + 1, 0);
}

export function setNeeds(piece: i32, needs: i32): void {
  pieceNeeds[piece] = needs;
}

export function setLacking(vehicle: i32, needs: i32): void {
  isLacking[vehicle * (needCount + 1) + needs] = 1;
}

export function needsOf(piece: i32): i32 {
  return needCount === 0 ? 0 : pieceNeeds[piece];
}

export function isEquippedFor(vehicle: i32, piece: i32): bool {
  return needCount === 0 || isLacking[vehicle * (needCount + 1) + pieceNeeds[piece]] === 0;
}

export function keepsEquipment(vehicle: i32, route: i32): bool {
  if (needCount === 0) return true;
  for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++) {
    if (isFirstNode(slotNode[slot]) && !isEquippedFor(vehicle, pieceOf(slotNode[slot]))) return false;
  }
  return true;
}
