// Each vehicle that could leave before the next epoch and has nowhere to go.
import { epochSeconds, vehicleReadyAt } from "../store/problem";
import { routeEndStop, routeFirstStop } from "../store/routes";

let idleWeight: f64 = 0;

export function setIdleVehicle(weight: f64): void {
  idleWeight = weight;
}

export function idleVehicleCost(vehicle: i32, route: i32): f64 {
  return routeEndStop[route] === routeFirstStop[route] && vehicleReadyAt[vehicle] < epochSeconds ? idleWeight : 0;
}
