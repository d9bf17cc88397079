// A vehicle's first stops stay as they are: its route starts with their nodes, and no other node joins the last of them.
import { nodeFactory, pieceCount, vehicleCount } from "../data/problem";
import { routeFirstSlot, routeLength, slotNode } from "../route/store";
import { Ints, newInts } from "../target/arrays";

let isFreezing: bool = false;
let frozenCount: Ints = newInts(0);
/** By vehicle: the factory of its last frozen stop plus one, or 0; and the node that may follow at that factory. */
let closedFactory: Ints = newInts(0);
let allowedNext: Ints = newInts(0);
/** By node: its vehicle plus one, or 0; and its position in that vehicle's route. */
let nodeOwner: Ints = newInts(0);
let nodePosition: Ints = newInts(0);

export function forgetFrozenStops(): void {
  isFreezing = false;
}

export function allocateFrozenStops(): void {
  isFreezing = true;
  frozenCount = newInts(vehicleCount);
  closedFactory = newInts(vehicleCount);
  allowedNext = newInts(vehicleCount);
  nodeOwner = newInts(2 * pieceCount);
  nodePosition = newInts(2 * pieceCount);
}

export function freezeNode(vehicle: i32, node: i32): void {
  nodeOwner[node] = vehicle + 1;
  nodePosition[node] = frozenCount[vehicle]++;
}

export function closeFrozenStops(vehicle: i32, factory: i32, next: i32): void {
  closedFactory[vehicle] = factory + 1;
  allowedNext[vehicle] = next;
}

/** Whether a pickup at the factory may go before that position. Estimates ask, so as not to waste their choice. */
export function mayInsertAt(vehicle: i32, position: i32, factory: i32): bool {
  if (!isFreezing) return true;
  return position === frozenCount[vehicle] ? closedFactory[vehicle] !== factory + 1 : position > frozenCount[vehicle];
}

export function keepsFrozenStops(vehicle: i32, route: i32): bool {
  if (!isFreezing) return true;
  const first = routeFirstSlot[route];
  const count = frozenCount[vehicle];
  if (routeLength(route) < count) return false;
  for (let position = 0; position < count; position++) {
    const node = slotNode[first + position];
    if (nodeOwner[node] !== vehicle + 1 || nodePosition[node] !== position) return false;
  }
  if (routeLength(route) === count) return true;
  const next = slotNode[first + count];
  return next === allowedNext[vehicle] || mayInsertAt(vehicle, count, nodeFactory[next]);
}
