// The paper's rule: a move may not take the last node from the factory that a vehicle is already driving to.
import { isLocked, vehicleCount } from "../data/problem";
import { endSlotOf } from "../route/activities";
import { firstStopOf, routeFirstSlot } from "../route/store";
import { Ints, newInts } from "../target/arrays";

let isGuarding: bool = false;
/** By vehicle: whether the plan has a node at its locked destination. */
let isGuarded: Ints = newInts(0);

export function guardDestinations(isOn: bool): void {
  isGuarding = isOn;
  isGuarded = newInts(vehicleCount);
}

function hasWorkAtFirstStop(route: i32): bool {
  return endSlotOf(firstStopOf(route)) > routeFirstSlot[route];
}

export function noteDestination(vehicle: i32, route: i32): void {
  isGuarded[vehicle] = isGuarding && isLocked(vehicle) && hasWorkAtFirstStop(route) ? 1 : 0;
}

export function keepsDestination(vehicle: i32, route: i32): bool {
  return isGuarded[vehicle] === 0 || hasWorkAtFirstStop(route);
}
