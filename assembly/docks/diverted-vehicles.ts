// The vehicles whose times differ from the record in a replay. Their later events are on the agenda, to be vacated.
import { vehicleCount } from "../data/problem";
import { Ints, newInts } from "../target/arrays";
import { putOnAgenda } from "./agenda";
import { clearArrivals, expectArrival } from "./arrivals";
import { endEvent, nextOfVehicle } from "./record";

let replay: i32 = 0;
/** By vehicle: holds `replay` once it is diverted. */
let divertedIn: Ints = newInts(0);

export function allocateDivertedVehicles(): void {
  replay = 0;
  divertedIn = newInts(vehicleCount);
}

export function forgetDivertedVehicles(): void {
  replay = (replay + 1) | 0;
  clearArrivals();
}

export function isDiverted(vehicle: i32): bool {
  return divertedIn[vehicle] === replay;
}

/** The vehicle's events from `firstDropped` on no longer happen. */
export function dropEventsFrom(vehicle: i32, firstDropped: i32): void {
  divertedIn[vehicle] = replay;
  for (let event = firstDropped; event !== endEvent; event = nextOfVehicle[event]) putOnAgenda(event);
}

/** In place of the events that it drops, the vehicle heads for `stop`. */
export function divert(vehicle: i32, firstDropped: i32, stop: i32, delay: i32): void {
  dropEventsFrom(vehicle, firstDropped);
  expectArrival(vehicle, stop, delay);
}
