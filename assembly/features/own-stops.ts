// A piece may be handled in a stop of its own at each end. Such a stop may take a time that depends on the vehicle's type,
// and a setup if the vehicle drove there. A node's handling is then the least that it can take, which bounds count on.
import { factoryDocking, lowerHandling, pieceCount, pieceOf, vehicleCount } from "../data/problem";
import { endSlotOf, firstSlotOf, placeOf, serviceOf } from "../route/activities";
import { slotNode } from "../route/store";
import { Ints, newInts, newTable } from "../target/arrays";

export let hasOwnStops: bool = false;
export let hasOwnTimes: bool = false;
let isAlone: Ints = newInts(0);
let isTimed: Ints = newInts(0);
let vehicleType: Ints = newInts(0);
/** By type and node. */
let handlings: Ints = newInts(0);
let setups: Ints = newInts(0);

export function clearOwnStops(): void {
  hasOwnStops = false;
  hasOwnTimes = false;
}

export function allocateOwnStops(types: i32): void {
  hasOwnStops = true;
  isAlone = newInts(pieceCount);
  isTimed = newInts(2 * pieceCount);
  vehicleType = newInts(vehicleCount);
  handlings = newTable(types, 2 * pieceCount, 0);
  setups = newTable(types, 2 * pieceCount, 0);
}

export function giveOwnStops(piece: i32): void {
  isAlone[piece] = 1;
}

export function setVehicleType(vehicle: i32, type: i32): void {
  vehicleType[vehicle] = type;
}

/** A node that has them for one type must have them for all. */
export function setOwnTimes(type: i32, node: i32, handling: i32, setup: i32): void {
  hasOwnTimes = true;
  isTimed[node] = 1;
  handlings[type * 2 * pieceCount + node] = handling;
  setups[type * 2 * pieceCount + node] = setup;
  lowerHandling(node, handling);
}

export function hasOwnStop(piece: i32): bool {
  return hasOwnStops && isAlone[piece] !== 0;
}

export function isOwnStop(activity: i32): bool {
  return (
    hasOwnStops && firstSlotOf(activity) < endSlotOf(activity) && hasOwnStop(pieceOf(slotNode[firstSlotOf(activity)]))
  );
}

/** How long the vehicle holds a port. The activity's own service may be that of another route. */
export function serviceFor(vehicle: i32, activity: i32, hasDriven: bool): i32 {
  return hasOwnTimes ? ownService(vehicle, activity, hasDriven) : serviceOf(activity);
}

function ownService(vehicle: i32, activity: i32, hasDriven: bool): i32 {
  const slot = firstSlotOf(activity);
  if (slot === endSlotOf(activity) || isTimed[slotNode[slot]] === 0) return serviceOf(activity);
  const cell = vehicleType[vehicle] * 2 * pieceCount + slotNode[slot];
  return factoryDocking[placeOf(activity)] + handlings[cell] + (hasDriven ? setups[cell] : 0);
}
