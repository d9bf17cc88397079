// The committed plan, number by number, for the host.
import { vehicleCount } from "../store/problem";
import { committedRoute, routeFirstSlot, routeHeldUntil, routeLength, routeStandby, slotNode } from "../store/routes";

export function routeCount(): i32 {
  return vehicleCount;
}

export function nodeCountOf(vehicle: i32): i32 {
  return routeLength(committedRoute[vehicle]);
}

export function nodeOf(vehicle: i32, position: i32): i32 {
  return slotNode[routeFirstSlot[committedRoute[vehicle]] + position];
}

export function heldUntilOf(vehicle: i32): i32 {
  return routeHeldUntil[committedRoute[vehicle]];
}

export function standbyOf(vehicle: i32): i32 {
  return routeStandby[committedRoute[vehicle]];
}
