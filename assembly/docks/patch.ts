// Brings the record up to date with the drafts by changing only the events that they disturb, which in a large fleet
// is a small part of all. It leaves the events' numbers out of order.
import { countWork } from "../budget";
import { arePortsAlike, recordedPorts, sparePorts } from "../data/ports";
import { mostStops, vehicleCount } from "../data/problem";
import { placeOf, stopAfter } from "../route/activities";
import { committedRoute, draftCount, draftedVehicles, draftRoute, firstStopOf, routeFloor } from "../route/store";
import { Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { clearAgenda, firstOnAgenda, passEvent, putOnAgenda } from "./agenda";
import {
  clearArrivals,
  expectArrival,
  firstArrivalKey,
  firstArrivingVehicle,
  leaveStop,
  pendingStop,
  rewindClocks,
  serve,
} from "./arrivals";
import {
  addToRecordedCost,
  beginPatch,
  dropEvent,
  endEvent,
  eventClocks,
  eventDelay,
  eventJoining,
  eventKey,
  eventStop,
  eventSurcharge,
  eventVehicle,
  eventWait,
  isRecordSorted,
  lastEventBefore,
  linkAtFactory,
  linkOfVehicle,
  nextAtFactory,
  nextEventAt,
  nextOfVehicle,
  portsAfter,
  previousAtFactory,
  recordFirstArrival,
  recordWait,
  vehicleFirstEvent,
} from "./record";
import { forgetNotedRides, recordNotedRides } from "./ride-times";
import { forgetNotedArrivals, recordNotedArrivals } from "./splits";
import { doWaitsMoveTimes, noteTimes, surchargeOf } from "./surcharge";

/** Event numbers that are free again, and the highest in use so far. */
let freeEvents: Ints = newInts(0);
let freeCount: i32 = 0;
let highestEvent: i32 = 0;
/** By vehicle, while its events are recorded anew: the latest, or NONE. */
let vehicleLastEvent: Ints = newInts(0);

export function allocatePatch(): void {
  freeEvents = newInts(mostStops);
  vehicleLastEvent = newInts(vehicleCount);
}

/** Comes before `keepDrafts`. The drafts must leave no planned piece out. */
export function patchRecord(): void {
  if (isRecordSorted) {
    freeCount = 0;
    highestEvent = endEvent;
  }
  beginPatch();
  clearArrivals();
  clearAgenda();
  forgetNotedArrivals();
  forgetNotedRides();
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    addToRecordedCost(routeFloor[draftRoute[vehicle]] - routeFloor[committedRoute[vehicle]]);
    divertAfter(vehicle, NONE, firstStopOf(draftRoute[vehicle]), 0);
  }
  for (let event = firstOnAgenda(); event !== endEvent || firstArrivalKey() < Infinity; event = firstOnAgenda()) {
    if (eventKey[event] < firstArrivalKey()) {
      passEvent(event);
      serveAgain(event);
    } else addFirstArrival();
    countWork(1);
  }
  recordNotedArrivals();
  addToRecordedCost(recordNotedRides());
}

/** Drops the vehicle's events after `kept`, or all of them. It heads for `stop` instead. */
function divertAfter(vehicle: i32, kept: i32, stop: i32, delay: i32): void {
  const firstDropped = kept === NONE ? vehicleFirstEvent[vehicle] : nextOfVehicle[kept];
  for (let event = firstDropped; event !== endEvent; event = nextOfVehicle[event]) drop(event);
  linkOfVehicle(vehicle, kept, endEvent);
  vehicleLastEvent[vehicle] = kept;
  expectArrival(vehicle, stop, delay);
}

function drop(event: i32): void {
  dropEvent(event);
  putOnAgenda(nextAtFactory[event]);
  freeEvents[freeCount++] = event;
}

function addFirstArrival(): void {
  const vehicle = firstArrivingVehicle();
  const factory = placeOf(pendingStop[vehicle]);
  const previous = lastEventBefore(factory, firstArrivalKey());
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
  const factory = placeOf(stop);
  const before = portsAfter(previousAtFactory[event], factory);
  const joinsAt = eventJoining[event];
  const wait = serve(stop, joinsAt, before, sparePorts[factory]);
  if (!arePortsAlike(factory, sparePorts[factory], recordedPorts(event), joinsAt)) {
    serve(stop, joinsAt, before, recordedPorts(event));
    putOnAgenda(nextAtFactory[event]);
  }
  if (wait === eventWait[event]) return;
  rewindClocks(vehicle, eventClocks, event);
  recordWait(event, wait, surchargeOf(vehicle, stop, eventDelay[event], joinsAt, wait));
  if (doWaitsMoveTimes()) noteTimes(vehicle, stop, eventDelay[event], joinsAt, wait);
  divertAfter(vehicle, event, stopAfter(stop), leaveStop(vehicle, stop, eventDelay[event], joinsAt, wait));
}
