// Each vehicle that could leave before the next epoch and has nowhere to go.
import { epochSeconds, vehicleReadyAt } from "../data/problem";
import { routeStopCount } from "../route/store";

let idleWeight: f64 = 0;

export function setIdleVehicle(weight: f64): void {
  idleWeight = weight;
}

export function idleVehicleCost(vehicle: i32, route: i32): f64 {
  return routeStopCount[route] === 0 && vehicleReadyAt[vehicle] < epochSeconds ? idleWeight : 0;
}
