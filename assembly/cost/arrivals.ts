// Arrivals in the order the docks see them, and a binary heap of those still to come.
import { vehicleCount, vehicleTieRank } from "../problem";
import { Floats, Ints, lesser, newFloats, newInts, truncate } from "../target/arrays";

/** With times below 2^30, a key fits the 53 bits of a float. */
const TIE_RANGE: f64 = 8388608;

let longestLeg: i32 = 0;
let keys: Floats = newFloats(0);
let vehicles: Ints = newInts(0);
let size: i32 = 0;

export function allocateArrivals(vehicleTotal: i32): void {
  longestLeg = truncate(TIE_RANGE / vehicleTotal) - 1;
  keys = newFloats(vehicleTotal + 2);
  vehicles = newInts(vehicleTotal + 2);
}

/** Within a second, the vehicle that left earlier, and so drove longer, is first; then the lower tie rank. */
export function tieOf(vehicle: i32, legSeconds: i32): i32 {
  return (longestLeg - lesser(legSeconds, longestLeg)) * vehicleCount + vehicleTieRank[vehicle];
}

export function arrivalKey(time: i32, tie: i32): f64 {
  return TIE_RANGE * time + tie;
}

export function clearArrivals(): void {
  size = 0;
  keys[0] = -Infinity;
  keys[1] = Infinity;
}

/** Infinity when none is left. */
export function firstArrivalKey(): f64 {
  return keys[1];
}

export function firstArrivalVehicle(): i32 {
  return vehicles[1];
}

export function addArrival(vehicle: i32, key: f64): void {
  let place = ++size;
  keys[place + 1] = Infinity;
  for (; keys[place >> 1] > key; place >>= 1) {
    keys[place] = keys[place >> 1];
    vehicles[place] = vehicles[place >> 1];
  }
  keys[place] = key;
  vehicles[place] = vehicle;
}

export function removeFirstArrival(): void {
  const key = keys[size];
  const vehicle = vehicles[size];
  keys[size--] = Infinity;
  if (size > 0) replaceFirstArrival(vehicle, key);
}

export function replaceFirstArrival(vehicle: i32, key: f64): void {
  let place = 1;
  for (let child = 2; child <= size; child = place << 1) {
    child += keys[child + 1] < keys[child] ? 1 : 0;
    if (keys[child] > key) break;
    keys[place] = keys[child];
    vehicles[place] = vehicles[child];
    place = child;
  }
  keys[place] = key;
  vehicles[place] = vehicle;
}
