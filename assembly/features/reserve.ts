// A little for each stop of a vehicle that can do what others cannot, so that of two equal choices it stays free.
import { vehicleCount } from "../data/problem";
import { routeStopCount } from "../route/store";
import { Floats, newFloats } from "../target/arrays";

let stopWeight: Floats = newFloats(0);

export function clearReserves(): void {
  stopWeight = newFloats(vehicleCount);
}

export function setReserve(vehicle: i32, weight: f64): void {
  stopWeight[vehicle] = weight;
}

export function reserveCost(vehicle: i32, route: i32): f64 {
  return stopWeight[vehicle] * routeStopCount[route];
}
