// Arrivals in the order the docks see them.
import { vehicleCount, vehicleTieRank } from "../problem";
import { lesser, truncate } from "../target/arrays";
import { KeyHeap } from "./key-heap";

/** With times below 2^30, a key fits the 53 bits of a float. */
const TIE_RANGE: f64 = 8388608;

let longestLeg: i32 = 0;
/** The vehicles that have an arrival to come. */
export let arrivals: KeyHeap = new KeyHeap(0);

export function allocateArrivals(vehicleTotal: i32): void {
  longestLeg = truncate(TIE_RANGE / vehicleTotal) - 1;
  arrivals = new KeyHeap(vehicleTotal);
}

/** Within a second, the vehicle that left earlier, and so drove longer, is first; then the lower tie rank. */
export function tieOf(vehicle: i32, legSeconds: i32): i32 {
  return (longestLeg - lesser(legSeconds, longestLeg)) * vehicleCount + vehicleTieRank[vehicle];
}

export function arrivalKey(time: i32, tie: i32): f64 {
  return TIE_RANGE * time + tie;
}
