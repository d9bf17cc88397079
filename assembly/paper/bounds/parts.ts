// Routes summed up by parts, so that any range of their slots can be timed in a step for each part.
// A part is a run of pickups, or of deliveries, at one factory. The loose run, nodes in no route, has slots of its own.
import { nodeLead } from "../../data/leads";
import {
  areOfOnePart,
  nodeDue,
  nodeHandling,
  nodeQuarters,
  pieceCount,
  vehicleCount,
  vehicleRoom,
} from "../../data/problem";
import {
  committedRoute,
  PADDING,
  routeEndSlot,
  routeFirstSlot,
  routeSerial,
  slotCapacity,
  slotNode,
} from "../../route/store";
import { Floats, greater, Ints, lesser, newFloats, newInts } from "../../target/arrays";
import { NEVER } from "../../target/limits";

/** By slot. */
export let partEndSlot: Ints = newInts(0);
export let partNode: Ints = newInts(0);
/** NEVER for a node that cannot be late; and the least of them from the slot to the end of its part. */
export let partDue: Ints = newInts(0);
export let partLeastDue: Ints = newInts(0);
/** Sums over the route's earlier slots, also for the slot after its last. */
export let handlingBefore: Ints = newInts(0);
export let quartersBefore: Ints = newInts(0);

export let looseFirstSlot: i32 = 0;
export let looseEndSlot: i32 = 0;

/** By vehicle: the route that is summed up. */
let summedSerial: Floats = newFloats(0);

export function allocateParts(): void {
  looseFirstSlot = slotCapacity;
  const slots = looseFirstSlot + 2 * pieceCount + PADDING;
  partEndSlot = newInts(slots);
  partNode = newInts(slots);
  partDue = newInts(slots);
  partLeastDue = newInts(slots);
  handlingBefore = newInts(slots);
  quartersBefore = newInts(slots);
  summedSerial = newFloats(vehicleCount);
}

/** Must come before any look at the parts of the vehicle's committed route. */
export function sumUpRoute(vehicle: i32): void {
  const route = committedRoute[vehicle];
  if (summedSerial[vehicle] === routeSerial[route]) return;
  summedSerial[vehicle] = routeSerial[route];
  sumUp(slotNode, routeFirstSlot[route], routeFirstSlot[route], routeEndSlot[route]);
}

/** The loose run becomes the first `length` of these nodes. */
export function sumUpLooseRun(nodes: Ints, length: i32): void {
  looseEndSlot = looseFirstSlot + length;
  sumUp(nodes, 0, looseFirstSlot, looseEndSlot);
}

function sumUp(nodes: Ints, firstIndex: i32, first: i32, end: i32): void {
  handlingBefore[first] = 0;
  quartersBefore[first] = 0;
  for (let slot = first; slot < end; slot++) {
    const node = nodes[firstIndex + slot - first];
    partNode[slot] = node;
    partDue[slot] = nodeLead[node] === node ? nodeDue[node] : NEVER;
    handlingBefore[slot + 1] = handlingBefore[slot] + nodeHandling[node];
    quartersBefore[slot + 1] = quartersBefore[slot] + nodeQuarters[node];
  }
  for (let slot = end - 1; slot >= first; slot--) {
    const goesOn = slot + 1 < end && areOfOnePart(partNode[slot], partNode[slot + 1]);
    partEndSlot[slot] = goesOn ? partEndSlot[slot + 1] : slot + 1;
    partLeastDue[slot] = lesser(partDue[slot], goesOn ? partLeastDue[slot + 1] : NEVER);
  }
}

/** The most that the slots from `from` to `to` add to the load at any time. */
export function peakQuarters(from: i32, to: i32): i32 {
  let peak = quartersBefore[from];
  for (let slot = from; slot < to; slot = partEndSlot[slot]) {
    peak = greater(peak, quartersBefore[lesser(partEndSlot[slot], to)]);
  }
  return peak - quartersBefore[from];
}

/** Whether that much more fits before the slot. A scan skips such gaps, which the rule on capacity would refuse. */
export function hasRoom(vehicle: i32, slot: i32, quarters: i32): bool {
  return quartersBefore[slot] + quarters <= vehicleRoom[vehicle];
}
