// A lower bound on the plan's cost with the sketched routes. What passes it is written out and priced exactly.
// It is the replay of `replay/trial.ts` cut down: it ends at the horizon, so that no other vehicle need be followed to
// its next stop, and it prices the others' waits by their rates. See `event-facts.ts` for both.

import { countWork } from "../budget";
import { clearAgenda, firstOnAgenda, mostSaving, passEvent, putOnAgenda, skipEventsBefore } from "../replay/agenda";
import { arrivalKey } from "../replay/arrivals";
import {
  endEvent,
  eventKey,
  eventStop,
  eventSurcharge,
  eventVehicle,
  eventWait,
  nextAtFactory,
  nextEventAt,
  nextOfVehicle,
  portsAfter,
  previousAtFactory,
  recordedCost,
  surchargeFrom,
  vehicleFirstEvent,
} from "../replay/record";
import { serviceStart } from "../rules/service-start";
import { arePortsAlike, firstFreeAt, recordedPorts, sparePorts, takeFirstPort } from "../store/ports";
import { stopFactory, stopService } from "../store/routes";
import { Floats, Ints, lesser, newFloats, newInts } from "../target/arrays";
import { NEVER } from "../target/limits";
import { arrivesAt, horizonAfter, serviceTime, startsAt, studyDock, waitRate } from "./event-facts";
import {
  MOST_SKETCHED_ROUTES,
  sketchArrival,
  sketchCount,
  sketchEndStop,
  sketchFactory,
  sketchFirstStop,
  sketchFloorChange,
  sketchService,
  sketchSurcharge,
  sketchTie,
  sketchVehicle,
} from "./sketch";
import { eventAhead, mostSavingFrom } from "./time-index";

/** By side: its next stop, the queuing before it, and the key of that arrival. */
let nextStop: Ints = newInts(0);
let nextDelay: Ints = newInts(0);
let nextKey: Floats = newFloats(0);
/** The vehicle's next recorded event while its route goes as recorded, and the end event after that. */
let keptEvent: Ints = newInts(0);

let horizon: i32 = 0;
let replay: i32 = 0;
/** By factory: holds `replay` while its ports differ from the record, and are then those of `dockPorts`. */
let disturbedIn: Ints = newInts(0);
let dockPorts: Ints = newInts(0);

export function allocateSketchReplay(factories: i32): void {
  nextStop = newInts(MOST_SKETCHED_ROUTES);
  nextDelay = newInts(MOST_SKETCHED_ROUTES);
  nextKey = newFloats(MOST_SKETCHED_ROUTES);
  keptEvent = newInts(MOST_SKETCHED_ROUTES);
  disturbedIn = newInts(factories);
  dockPorts = newInts(factories);
  replay = 0;
}

export function sketchCostsAtLeast(limit: f64): bool {
  let cost = recordedCost + sketchFloorChange;
  countWork(sketchEndStop[sketchCount - 1]);
  if (cost - mostSaving() >= limit) return true;

  beginReplay();
  const vehicle = sketchVehicle[0];
  const otherVehicle = sketchVehicle[sketchCount - 1];
  let side = firstToArrive();
  while (true) {
    const event = firstOnAgenda();
    if (eventKey[event] < nextKey[side]) {
      if (eventKey[event] >= arrivalKey(horizon, 0)) break;
      if (cost - surchargeFrom[event] >= limit) return true;
      passEvent(event);
      cost +=
        eventVehicle[event] === vehicle || eventVehicle[event] === otherVehicle ? vacate(event) : serveOther(event);
    } else {
      if (nextKey[side] >= arrivalKey(horizon, 0)) break;
      if (cost - mostSavingFrom(sketchArrival[nextStop[side]] + nextDelay[side]) >= limit) return true;
      cost += serveSketchedStop(side);
      side = firstToArrive();
    }
  }
  return cost - mostSavingFrom(horizon) >= limit;
}

function beginReplay(): void {
  replay = (replay + 1) | 0;
  horizon = NEVER;
  nextKey[1] = Infinity;
  skipEventsBefore(0);
  clearAgenda();
  for (let side = 0; side < sketchCount; side++) {
    headFor(side, sketchFirstStop(side), 0, vehicleFirstEvent[sketchVehicle[side]]);
  }
}

function headFor(side: i32, stop: i32, delay: i32, event: i32): void {
  nextStop[side] = stop;
  nextDelay[side] = delay;
  nextKey[side] = stop < sketchEndStop[side] ? arrivalKey(sketchArrival[stop] + delay, sketchTie[stop]) : Infinity;
  keptEvent[side] = event;
  if (nextKey[side] !== eventKey[event]) partFromRecord(side);
}

function partFromRecord(side: i32): void {
  for (let event = keptEvent[side]; event !== endEvent; event = nextOfVehicle[event]) putOnAgenda(event);
  keptEvent[side] = endEvent;
}

function firstToArrive(): i32 {
  return nextKey[1] < nextKey[0] ? 1 : 0;
}

function disturb(factory: i32, previous: i32): void {
  studyDock(factory);
  disturbedIn[factory] = replay;
  dockPorts[factory] = portsAfter(previous, factory);
}

/** Returns when the service starts. */
function serveAtDock(factory: i32, arrival: i32, service: i32): i32 {
  const start = serviceStart(arrival, firstFreeAt(dockPorts[factory]));
  takeFirstPort(factory, dockPorts[factory], sparePorts[factory], start + service);
  dockPorts[factory] = sparePorts[factory];
  return start;
}

/** The dock's next event needs a look unless the ports are as recorded again. */
function leaveDock(factory: i32, event: i32): void {
  if (arePortsAlike(factory, dockPorts[factory], recordedPorts(event), arrivesAt[event])) disturbedIn[factory] = 0;
  else putOnAgenda(nextAtFactory[event]);
}

/** Each of these three returns the change in cost. */
function vacate(event: i32): f64 {
  const factory = stopFactory[eventStop[event]];
  if (disturbedIn[factory] !== replay) disturb(factory, previousAtFactory[event]);
  leaveDock(factory, event);
  return -eventSurcharge[event];
}

function serveOther(event: i32): f64 {
  const factory = stopFactory[eventStop[event]];
  const change = serveAtDock(factory, arrivesAt[event], serviceTime[event]) - startsAt[event];
  horizon = lesser(horizon, horizonAfter(event, change));
  leaveDock(factory, event);
  return waitRate[event] * change;
}

function serveSketchedStop(side: i32): f64 {
  const stop = nextStop[side];
  const delay = nextDelay[side];
  const event = keptEvent[side];
  const factory = sketchFactory[stop];
  const isDisturbed = disturbedIn[factory] === replay;
  if (event !== endEvent && !isDisturbed && isAsRecorded(stop, eventStop[event])) {
    headFor(side, stop + 1, delay + eventWait[event], nextOfVehicle[event]);
    return sketchSurcharge(side, stop, delay, eventWait[event]) - eventSurcharge[event];
  }
  partFromRecord(side);
  const arrival = sketchArrival[stop] + delay;
  if (!isDisturbed) {
    const ahead = eventAhead(factory, arrival, nextKey[side]);
    disturb(factory, ahead);
    putOnAgenda(nextEventAt(factory, ahead));
  }
  const wait = serveAtDock(factory, arrival, sketchService(stop)) - arrival;
  headFor(side, stop + 1, delay + wait, endEvent);
  return sketchSurcharge(side, stop, delay, wait);
}

function isAsRecorded(stop: i32, recordedStop: i32): bool {
  return sketchService(stop) === stopService[recordedStop] && sketchFactory[stop] === stopFactory[recordedStop];
}
