// Brings the record up to date with the drafts by changing only the events that they disturb, which in a large fleet
// is a small part of all. It leaves the events' numbers out of order.
import { countWork } from "../budget";
import {
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  routeFirstStop,
  routeFloor,
  stopFactory,
  stopService,
} from "../plan/routes";
import { greater, Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { samePortsFrom, takePort } from "../target/vectors";
import { clearAgenda, firstOnAgenda, passEvent, putOnAgenda } from "./agenda";
import { arrivals } from "./arrivals";
import { ports, portWidth, recordedPorts, sparePorts } from "./ports";
import {
  addToRecordedCost,
  beginPatch,
  endEvent,
  eventArrival,
  eventDelay,
  eventKey,
  eventStop,
  eventSurcharge,
  eventVehicle,
  eventWait,
  expectArrival,
  factoryFirstEvent,
  factoryLastEvent,
  isRecordSorted,
  lastEventBefore,
  nextAtFactory,
  nextEventAt,
  nextOfVehicle,
  pendingStop,
  portsAfter,
  previousAtFactory,
  recordFirstArrival,
  vehicleFirstEvent,
} from "./record";
import { forgetNotedArrivals, recordNotedArrivals } from "./splits";
import { surchargeOf } from "./surcharge";

/** The key of a dropped event. */
const DROPPED: f64 = -1;

/** Event numbers that are free again, and the highest in use so far. */
let freeEvents: Ints = newInts(0);
let freeCount: i32 = 0;
let highestEvent: i32 = 0;
/** By vehicle, while its events are recorded anew: the latest, or NONE. */
let vehicleLastEvent: Ints = newInts(0);

export function allocatePatch(vehicles: i32, mostEvents: i32): void {
  freeEvents = newInts(mostEvents);
  vehicleLastEvent = newInts(vehicles);
}

/** Comes before `keepDrafts`. The drafts must leave no planned piece out. */
export function patchRecord(): void {
  if (isRecordSorted) {
    freeCount = 0;
    highestEvent = endEvent;
  }
  beginPatch();
  arrivals.clear();
  clearAgenda();
  forgetNotedArrivals();
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    addToRecordedCost(routeFloor[draftRoute[vehicle]] - routeFloor[committedRoute[vehicle]]);
    divertAfter(vehicle, NONE, routeFirstStop[draftRoute[vehicle]], 0);
  }
  for (let event = firstOnAgenda(); event !== endEvent || arrivals.firstKey() < Infinity; event = firstOnAgenda()) {
    if (eventKey[event] < arrivals.firstKey()) {
      passEvent(event);
      serveAgain(event);
    } else addFirstArrival();
    countWork(1);
  }
  recordNotedArrivals();
}

/** Drops the vehicle's events after `kept`, or all of them. It heads for `stop` instead. */
function divertAfter(vehicle: i32, kept: i32, stop: i32, delay: i32): void {
  const firstDropped = kept === NONE ? vehicleFirstEvent[vehicle] : nextOfVehicle[kept];
  for (let event = firstDropped; event !== endEvent; event = nextOfVehicle[event]) drop(event);
  linkOfVehicle(vehicle, kept, endEvent);
  vehicleLastEvent[vehicle] = kept;
  expectArrival(vehicle, draftRoute[vehicle], stop, delay);
}

function drop(event: i32): void {
  linkAtFactory(stopFactory[eventStop[event]], previousAtFactory[event], nextAtFactory[event]);
  putOnAgenda(nextAtFactory[event]);
  addToRecordedCost(-eventSurcharge[event]);
  eventKey[event] = DROPPED;
  freeEvents[freeCount++] = event;
}

function addFirstArrival(): void {
  const vehicle = arrivals.firstItem();
  const factory = stopFactory[pendingStop[vehicle]];
  const previous = lastEventBefore(factory, arrivals.firstKey());
  const next = nextEventAt(factory, previous);
  const event = freeCount > 0 ? freeEvents[--freeCount] : ++highestEvent;
  recordFirstArrival(event, previous);
  addToRecordedCost(eventSurcharge[event]);
  linkAtFactory(factory, previous, event);
  linkAtFactory(factory, event, next);
  linkOfVehicle(vehicle, vehicleLastEvent[vehicle], event);
  linkOfVehicle(vehicle, event, endEvent);
  vehicleLastEvent[vehicle] = event;
  putOnAgenda(next);
}

/** The vehicle arrives as recorded, but may find other ports free. */
function serveAgain(event: i32): void {
  const vehicle = eventVehicle[event];
  const stop = eventStop[event];
  const factory = stopFactory[stop];
  const before = portsAfter(previousAtFactory[event], factory);
  const arrival = eventArrival(event);
  const wait = greater(0, ports[before] - arrival);
  const leave = arrival + wait + stopService[stop];
  takePort(ports, before, sparePorts[factory], portWidth[factory], leave);
  if (!samePortsFrom(ports, sparePorts[factory], recordedPorts(event), portWidth[factory], arrival)) {
    takePort(ports, before, recordedPorts(event), portWidth[factory], leave);
    putOnAgenda(nextAtFactory[event]);
  }
  if (wait === eventWait[event]) return;
  const surcharge = surchargeOf(draftRoute[vehicle], stop, eventDelay[event], wait);
  addToRecordedCost(surcharge - eventSurcharge[event]);
  eventWait[event] = wait;
  eventSurcharge[event] = surcharge;
  divertAfter(vehicle, event, stop + 1, eventDelay[event] + wait);
}

function linkAtFactory(factory: i32, previous: i32, next: i32): void {
  if (previous === NONE) factoryFirstEvent[factory] = next;
  else nextAtFactory[previous] = next;
  if (next === endEvent) factoryLastEvent[factory] = previous;
  else previousAtFactory[next] = previous;
}

function linkOfVehicle(vehicle: i32, previous: i32, next: i32): void {
  if (previous === NONE) vehicleFirstEvent[vehicle] = next;
  else nextOfVehicle[previous] = next;
}
