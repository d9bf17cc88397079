// The arrivals that a recording or a replay has yet to serve, in the order the docks see them. A vehicle that must wait
// outside arrives, for a dock, when it joins the queue.
import { mayStartAt } from "../rules/service-start";
import { KeyHeap } from "../store/key-heap";
import { vehicleCount, vehicleTieRank } from "../store/problem";
import { routeEndStop, stopArrival, stopFactory, stopService, stopTie } from "../store/routes";
import { isTimed } from "../store/timed-problem";
import { stopLead, stopRelease } from "../store/timed-stops";
import { greater, Ints, lesser, newInts, truncate } from "../target/arrays";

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
  return tieAfter(drivingSeconds, vehicleTieRank[vehicle]);
}

function tieAfter(seconds: i32, rank: i32): i32 {
  return (longestLeg - lesser(seconds, longestLeg)) * vehicleCount + rank;
}

export function arrivalKey(time: i32, tie: i32): f64 {
  return TIE_RANGE * time + tie;
}

export function timeOfKey(key: f64): i32 {
  return truncate(key / TIE_RANGE);
}

/** When the vehicle joins the stop's queue, if earlier queues make it arrive `delay` late. */
export function joinsQueueAt(stop: i32, delay: i32): i32 {
  const arrival = stopArrival[stop] + delay;
  return isTimed ? mayStartAt(stopFactory[stop], arrival, stopRelease[stop]) : arrival;
}

/** How late it then arrives at the next stop, after `wait` in this queue. */
export function delayAfter(stop: i32, delay: i32, wait: i32): i32 {
  if (!isTimed) return delay + wait;
  return greater(0, joinsQueueAt(stop, delay) + wait + stopService[stop] + stopLead[stop + 1] - stopArrival[stop + 1]);
}

/** In a timed problem, of those that join in one second the first to arrive is first; then the fleet's order. */
export function keyOf(stop: i32, delay: i32): f64 {
  const time = joinsQueueAt(stop, delay);
  if (!isTimed) return arrivalKey(time, stopTie[stop]);
  return arrivalKey(time, tieAfter(time - stopArrival[stop] - delay, stopTie[stop]));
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
  pendingDelay[vehicle] = delayAfter(stop - 1, pendingDelay[vehicle], wait);
  if (stop < routeEndStop[route]) arrivals.replaceFirst(vehicle, keyOf(stop, pendingDelay[vehicle]));
  else arrivals.removeFirst();
}
