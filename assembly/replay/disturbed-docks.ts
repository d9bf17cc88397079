// The docks whose ports differ from the record in a replay. The next event of each is kept on the agenda.

import { arePortsAlike, firstFreeAt, recordedPorts, sparePorts, takeFirstPort } from "../store/ports";
import { Ints, newInts } from "../target/arrays";
import { putOnAgenda } from "./agenda";
import { eventFactory, eventSurcharge, nextAtFactory, nextEventAt, portsAfter, previousAtFactory } from "./record";

let replay: i32 = 0;
/** By factory: holds `replay` while it is disturbed, and then its port vector. */
let disturbedIn: Ints = newInts(0);
let dockPorts: Ints = newInts(0);

export function allocateDisturbedDocks(factories: i32): void {
  replay = 0;
  disturbedIn = newInts(factories);
  dockPorts = newInts(factories);
}

export function calmAllDocks(): void {
  replay = (replay + 1) | 0;
}

export function isDisturbed(factory: i32): bool {
  return disturbedIn[factory] === replay;
}

/** For an arrival that the record lacks. `ahead` is the last event before it, or NONE. */
export function disturbAfter(factory: i32, ahead: i32): void {
  disturbedIn[factory] = replay;
  dockPorts[factory] = portsAfter(ahead, factory);
  putOnAgenda(nextEventAt(factory, ahead));
}

/** The dock must be disturbed. */
export function firstFreeAtDock(factory: i32): i32 {
  return firstFreeAt(dockPorts[factory]);
}

/** Takes that port from `start` on, and returns `start`. */
export function serveAtDock(factory: i32, start: i32, service: i32): i32 {
  takeFirstPort(factory, dockPorts[factory], sparePorts[factory], start + service);
  dockPorts[factory] = sparePorts[factory];
  return start;
}

/** Must follow the look at an event. The dock is calm again if its ports are as recorded. */
export function compareDock(event: i32, arrival: i32): void {
  const factory = eventFactory[event];
  if (arePortsAlike(factory, dockPorts[factory], recordedPorts(event), arrival)) disturbedIn[factory] = 0;
  else putOnAgenda(nextAtFactory[event]);
}

/** The event no longer happens. Returns the change in cost. */
export function vacate(event: i32, arrival: i32): f64 {
  const factory = eventFactory[event];
  if (!isDisturbed(factory)) dockPorts[factory] = portsAfter(previousAtFactory[event], factory);
  disturbedIn[factory] = replay;
  compareDock(event, arrival);
  return -eventSurcharge[event];
}
