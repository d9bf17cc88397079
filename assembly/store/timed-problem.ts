// What a plant's rules add to an epoch's facts. Without them the problem is not timed: a delay then reaches every later
// stop whole, which the quick forms of pricing count on, and nothing here is read.

import { Floats, Ints, newFloats, newInts } from "../target/arrays";
import { deliveryOf, factoryCount, pickupOf, pieceCount, vehicleCount } from "./problem";

export let isTimed: bool = false;
/** Whether a delivery counts when its unloading ends, and not when it first may start. */
export let countsUnloaded: bool = false;

export let factoryDocking: Ints = newInts(0);

export let nodeHandling: Ints = newInts(0);
/** It is not handled before its release, and is late after its due time, which may be NEVER. */
export let nodeRelease: Ints = newInts(0);
export let nodeDue: Ints = newInts(0);
export let piecePriority: Floats = newFloats(0);

/** Its end factory, or NONE. */
export let vehicleHome: Ints = newInts(0);
/** If it is outside its factory's gate when it is ready, how long it has waited there by then. Otherwise NONE. */
export let vehicleWaited: Ints = newInts(0);

export function forgetTimedProblem(): void {
  isTimed = false;
  countsUnloaded = false;
}

export function allocateTimedProblem(lateUntilUnloaded: bool): void {
  isTimed = true;
  countsUnloaded = lateUntilUnloaded;
  factoryDocking = newInts(factoryCount);
  nodeHandling = newInts(2 * pieceCount);
  nodeRelease = newInts(2 * pieceCount);
  nodeDue = newInts(2 * pieceCount);
  piecePriority = newFloats(pieceCount);
  vehicleHome = newInts(vehicleCount);
  vehicleWaited = newInts(vehicleCount);
}

export function setDocking(factory: i32, seconds: i32): void {
  factoryDocking[factory] = seconds;
}

function setNode(node: i32, handling: i32, release: i32, due: i32): void {
  nodeHandling[node] = handling;
  nodeRelease[node] = release;
  nodeDue[node] = due;
}

export function setPickup(piece: i32, handling: i32, release: i32, due: i32): void {
  setNode(pickupOf(piece), handling, release, due);
}

export function setDelivery(piece: i32, handling: i32, release: i32, due: i32, priority: f64): void {
  setNode(deliveryOf(piece), handling, release, due);
  piecePriority[piece] = priority;
}

export function setVehiclePlace(vehicle: i32, home: i32, waited: i32): void {
  vehicleHome[vehicle] = home;
  vehicleWaited[vehicle] = waited;
}
