// Each second from when a vehicle sets out until it is free again.
import { routeEndsAt, routeStartsAt } from "../store/routes";

export let workWeight: f64 = 0;

export function setWorkingTime(weight: f64): void {
  workWeight = weight;
}

export function workingTimeCost(vehicle: i32, route: i32): f64 {
  return workWeight * (routeEndsAt[route] - routeStartsAt(vehicle, route));
}
