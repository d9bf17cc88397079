// No vehicle carries more than its weight limit. Weights are whole grams.
import { isDelivery, pieceCount, pieceOf, vehicleCount } from "../store/problem";
import { routeEndSlot, routeFirstSlot, slotNode } from "../store/routes";
import { Floats, newFloats } from "../target/arrays";

let isWeighing: bool = false;
let pieceGrams: Floats = newFloats(0);
/** What may be added to its present load. */
let spareGrams: Floats = newFloats(0);

export function weighLoads(isOn: bool): void {
  isWeighing = isOn;
  if (!isOn) return;
  pieceGrams = newFloats(pieceCount);
  spareGrams = newFloats(vehicleCount);
}

export function setPieceGrams(piece: i32, grams: f64): void {
  pieceGrams[piece] = grams;
}

export function setSpareGrams(vehicle: i32, grams: f64): void {
  spareGrams[vehicle] = grams;
}

export function gramsOf(piece: i32): f64 {
  return isWeighing ? pieceGrams[piece] : 0;
}

export function spareGramsOf(vehicle: i32): f64 {
  return isWeighing ? spareGrams[vehicle] : Infinity;
}

export function keepsWeight(vehicle: i32, route: i32): bool {
  return bearsMore(vehicle, route, routeFirstSlot[route], routeEndSlot[route], 0);
}

/** Whether that much more may ride along from one gap of the route to another. */
export function bearsMore(vehicle: i32, route: i32, fromGap: i32, toGap: i32, grams: f64): bool {
  if (!isWeighing) return true;
  let spare = spareGrams[vehicle];
  for (let slot = routeFirstSlot[route]; slot < toGap; slot++) {
    if (slot >= fromGap && spare < grams) return false;
    const node = slotNode[slot];
    spare += isDelivery(node) ? pieceGrams[pieceOf(node)] : -pieceGrams[pieceOf(node)];
  }
  return spare >= grams;
}
