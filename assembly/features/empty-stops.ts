// Whether a stop that handles nothing takes a port. At the vehicle's end factory it never does.

import { factoryDocking, vehicleFactory, vehicleHome, vehicleReadyAt } from "../data/problem";
import { arrivalAt } from "../data/travel";
import { CALL, PARK, serviceOf, writeEmpty } from "../route/activities";
import { loosePause } from "../route/store";
import { NONE } from "../target/limits";
import { openFrom } from "./opening-hours";
import { shiftEndAt } from "./shifts";
import { makesTour } from "./tours";

let emptyStopsDock: bool = true;

export function dockEmptyStops(doDock: bool): void {
  emptyStopsDock = doDock;
}

/** Makes `loosePause` such a stop, before the node in `slot`, and returns it. */
export function emptyStopAt(vehicle: i32, factory: i32, slot: i32): i32 {
  const docks = emptyStopsDock && factory !== vehicleHome[vehicle];
  writeEmpty(loosePause(), docks ? CALL : PARK, factory, docks ? factoryDocking[factory] : 0, 0, slot);
  return loosePause();
}

/** Standing by is worth neither overtime, nor a trip to a closed gate, nor a tour. */
export function mayStandBy(vehicle: i32, factory: i32): bool {
  if (factory === NONE || makesTour(vehicle)) return false;
  const arrival = arrivalAt(vehicle, vehicleFactory[vehicle], factory, vehicleReadyAt[vehicle]);
  const leavesAt = arrival + serviceOf(emptyStopAt(vehicle, factory, 0));
  const homeAt = vehicleHome[vehicle] === NONE ? leavesAt : arrivalAt(vehicle, factory, vehicleHome[vehicle], leavesAt);
  return openFrom(factory, arrival) === arrival && homeAt < shiftEndAt(vehicle, vehicleReadyAt[vehicle]);
}
