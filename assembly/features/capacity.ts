// No vehicle carries more than it has room for, in any dimension. Quarter pallets are the first dimension, which every
// stop sums up for quick checks. The others, such as weight, are whole numbers in floats.
import {
  deliveryOf,
  hasJobs,
  isDeliveryJob,
  pickupOf,
  pieceCount,
  pieceOf,
  startQuartersOf,
  vehicleCount,
  vehicleRoom,
} from "../data/problem";
import { routeEndSlot, routeFirstSlot, routePeakQuarters, slotNode } from "../route/store";
import { Floats, newFloats } from "../target/arrays";

/** Besides the first. */
export let otherDimensions: i32 = 0;
/** By dimension and node, negative for a delivery; and by dimension and vehicle, what may be added to its present load. */
let nodeAmounts: Floats = newFloats(0);
let spareAmounts: Floats = newFloats(0);

export function allocateAmounts(dimensions: i32): void {
  otherDimensions = dimensions;
  nodeAmounts = newFloats(dimensions * 2 * pieceCount);
  spareAmounts = newFloats(dimensions * vehicleCount);
}

export function setAmount(dimension: i32, piece: i32, amount: f64): void {
  nodeAmounts[dimension * 2 * pieceCount + pickupOf(piece)] = amount;
  nodeAmounts[dimension * 2 * pieceCount + deliveryOf(piece)] = -amount;
}

/** What a job takes aboard at its delivery. Follows `setAmount`. */
export function addCollected(dimension: i32, piece: i32, amount: f64): void {
  nodeAmounts[dimension * 2 * pieceCount + deliveryOf(piece)] += amount;
}

export function setSpareAmount(dimension: i32, vehicle: i32, amount: f64): void {
  spareAmounts[dimension * vehicleCount + vehicle] = amount;
}

export function amountOf(dimension: i32, piece: i32): f64 {
  return nodeAmounts[dimension * 2 * pieceCount + pickupOf(piece)];
}

/** What the piece adds to the load at its route's start. */
export function startAmountOf(dimension: i32, piece: i32): f64 {
  return isDeliveryJob(piece) ? amountOf(dimension, piece) : 0;
}

/** What the node adds to the load where it is handled. */
export function amountChangeAt(dimension: i32, node: i32): f64 {
  return nodeAmounts[dimension * 2 * pieceCount + node];
}

/** What the jobs in those slots add to the load at the start. */
export function startQuartersIn(from: i32, to: i32): i32 {
  let quarters = 0;
  if (hasJobs) for (let slot = from; slot < to; slot++) quarters += startQuartersOf(pieceOf(slotNode[slot]));
  return quarters;
}

export function spareAmountOf(dimension: i32, vehicle: i32): f64 {
  return spareAmounts[dimension * vehicleCount + vehicle];
}

export function keepsQuarters(vehicle: i32, route: i32): bool {
  return routePeakQuarters[route] <= vehicleRoom[vehicle];
}

export function keepsAmounts(vehicle: i32, route: i32): bool {
  return bearsMore(vehicle, route, routeFirstSlot[route], routeEndSlot[route], 0, 0);
}

/**
 * Whether the pickups in the slots from `from` up to `to` may ride along from one gap of the route to another, and what
 * their deliveries collect from there to the end.
 */
export function bearsMore(vehicle: i32, route: i32, fromGap: i32, toGap: i32, from: i32, to: i32): bool {
  const amounts = nodeAmounts;
  const nodes = slotNode;
  for (let dimension = 0; dimension < otherDimensions; dimension++) {
    const row = dimension * 2 * pieceCount;
    let spare = spareAmountOf(dimension, vehicle);
    if (spare === Infinity) continue;
    for (let slot = from; slot < to; slot++) spare -= amounts[row + nodes[slot]];
    if (hasJobs) spare -= startAmountOfRoute(dimension, route);
    for (let slot = routeFirstSlot[route]; slot < fromGap; slot++) spare -= amounts[row + nodes[slot]];
    for (let slot = fromGap; slot < toGap && spare >= 0; slot++) spare -= amounts[row + nodes[slot]];
    if (spare < 0 || (hasJobs && !bearsCollected(dimension, route, toGap, spare, from, to))) return false;
  }
  return true;
}

function startAmountOfRoute(dimension: i32, route: i32): f64 {
  let amount: f64 = 0;
  for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++)
    amount += startAmountOf(dimension, pieceOf(slotNode[slot]));
  return amount;
}

/** `spareBefore` is left at the gap while those pieces are still aboard. */
function bearsCollected(dimension: i32, route: i32, gap: i32, spareBefore: f64, from: i32, to: i32): bool {
  let spare = spareBefore;
  for (let slot = from; slot < to; slot++) spare -= amountChangeAt(dimension, deliveryOf(pieceOf(slotNode[slot])));
  for (let slot = gap; slot < routeEndSlot[route] && spare >= 0; slot++)
    spare -= amountChangeAt(dimension, slotNode[slot]);
  return spare >= 0;
}
