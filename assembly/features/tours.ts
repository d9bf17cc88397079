// A vehicle that makes one tour has a single working day, and stays where it is unless it is given work.
//
// Every search takes a route's cost for a change from the empty route, whose cursor drives home. So a tour's day is made
// dearer by that leg, and the writer takes it off each route again.
import { vehicleCount, vehicleFactory, vehicleHome } from "../data/problem";
import { routeStopCount } from "../route/store";
import { Floats, Ints, newFloats, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { setLastShiftEnd } from "./shifts";
import { addToDayCost, distanceCost } from "./vehicle-costs";

export let hasTours: bool = false;
/** NONE for a vehicle that makes no tour. */
let mostStops: Ints = newInts(0);
let homeLegCost: Floats = newFloats(0);

export function clearTours(): void {
  hasTours = false;
  mostStops = newInts(vehicleCount).fill(NONE);
  homeLegCost = newFloats(vehicleCount);
}

/** Follows the vehicle's costs. */
export function setTour(vehicle: i32, endsAt: i32, stops: i32): void {
  const home = vehicleHome[vehicle];
  hasTours = true;
  mostStops[vehicle] = stops;
  homeLegCost[vehicle] = home === NONE ? 0 : distanceCost(vehicle, vehicleFactory[vehicle], home);
  addToDayCost(vehicle, homeLegCost[vehicle]);
  setLastShiftEnd(vehicle, endsAt);
}

export function makesTour(vehicle: i32): bool {
  return hasTours && mostStops[vehicle] !== NONE;
}

/** Of a route with that many stops, for which its cursor has found `cost`. */
export function tourCost(vehicle: i32, stops: i32, cost: f64): f64 {
  return stops === 0 ? 0 : cost - homeLegCost[vehicle];
}

export function hasStopsToSpare(vehicle: i32, route: i32, stops: i32): bool {
  return !makesTour(vehicle) || routeStopCount[route] + stops <= mostStops[vehicle];
}
