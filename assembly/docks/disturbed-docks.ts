// The docks whose ports differ from the record in a replay. The next event of each is kept on the agenda.
import { arePortsAlike, firstFreeAt, recordedPorts, sparePorts, takeFirstPort } from "../data/ports";
import { factoryCount } from "../data/problem";
import { placeOf } from "../route/activities";
import { greater, Ints, newInts } from "../target/arrays";
import { putOnAgenda } from "./agenda";
import { serve } from "./arrivals";
import { eventFactory, eventSurcharge, nextAtFactory, nextEventAt, portsAfter, previousAtFactory } from "./record";

let replay: i32 = 0;
/** By factory: holds `replay` while it is disturbed, and then its port vector. */
let disturbedIn: Ints = newInts(0);
let dockPorts: Ints = newInts(0);

export function allocateDisturbedDocks(): void {
  replay = 0;
  disturbedIn = newInts(factoryCount);
  dockPorts = newInts(factoryCount);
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

/** Serves a vehicle at a dock that is disturbed, and returns its wait. */
export function waitAtDock(stop: i32, joinsAt: i32): i32 {
  const factory = placeOf(stop);
  const wait = serve(stop, joinsAt, dockPorts[factory], sparePorts[factory]);
  dockPorts[factory] = sparePorts[factory];
  return wait;
}

/** The same under the competition's rules, for the paper's bounds. Returns the start. */
export function serveAtOpenDock(factory: i32, arrival: i32, service: i32): i32 {
  const start = greater(arrival, firstFreeAt(dockPorts[factory]));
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
