// The arrivals that a recording or a replay has yet to serve, in the order the docks see them.
import { KeyHeap } from "../store/key-heap";
import { vehicleCount, vehicleTieRank } from "../store/problem";
import { routeEndStop, stopArrival, stopTie } from "../store/routes";
import { Ints, lesser, newInts, truncate } from "../target/arrays";

/** With times below 2^30, a key fits the 53 bits of a float. */
const TIE_RANGE: f64 = 8388608;

let longestLeg: i32 = 0;
/** The vehicles that have an arrival to come. */
let arrivals: KeyHeap = new KeyHeap(0);
/** By vehicle, while it has an arrival to come: which stop, and after how much queuing. */
export let pendingStop: Ints = newInts(0);
export let pendingDelay: Ints = newInts(0);

export function allocateArrivals(vehicles: i32): void {
  longestLeg = truncate(TIE_RANGE / vehicles) - 1;
  arrivals = new KeyHeap(vehicles);
  pendingStop = newInts(vehicles);
  pendingDelay = newInts(vehicles);
}

/** Within a second, the vehicle that left earlier, and so drove longer, is first; then the lower tie rank. */
export function tieOf(vehicle: i32, drivingSeconds: i32): i32 {
  return (longestLeg - lesser(drivingSeconds, longestLeg)) * vehicleCount + vehicleTieRank[vehicle];
}

export function arrivalKey(time: i32, tie: i32): f64 {
  return TIE_RANGE * time + tie;
}

export function timeOfKey(key: f64): i32 {
  return truncate(key / TIE_RANGE);
}

export function keyOf(stop: i32, delay: i32): f64 {
  return arrivalKey(stopArrival[stop] + delay, stopTie[stop]);
}

export function clearArrivals(): void {
  arrivals.clear();
}

/** Infinity when none is left. */
export function firstArrivalKey(): f64 {
  return arrivals.firstKey();
}

export function firstArrivingVehicle(): i32 {
  return arrivals.firstItem();
}

/** Queues the vehicle's arrival at `stop`, if its route goes that far. */
export function expectArrival(vehicle: i32, route: i32, stop: i32, delay: i32): void {
  if (stop === routeEndStop[route]) return;
  pendingStop[vehicle] = stop;
  pendingDelay[vehicle] = delay;
  arrivals.add(vehicle, keyOf(stop, delay));
}

/** Moves the vehicle that has just been served, the first of the arrivals, on to its next stop. */
export function driveOn(vehicle: i32, route: i32, wait: i32): void {
  const stop = ++pendingStop[vehicle];
  pendingDelay[vehicle] += wait;
  if (stop < routeEndStop[route]) arrivals.replaceFirst(vehicle, keyOf(stop, pendingDelay[vehicle]));
  else arrivals.removeFirst();
}
