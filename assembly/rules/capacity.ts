// No vehicle carries more than it has room for.
import { vehicleRoom } from "../store/problem";
import { routePeakQuarters } from "../store/routes";

export function keepsCapacity(vehicle: i32, route: i32): bool {
  return routePeakQuarters[route] <= vehicleRoom[vehicle];
}
