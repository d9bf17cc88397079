// Brings the record up to date with the drafts by changing only the events that they disturb, which in a large fleet
// is a small part of all. It leaves the events' numbers out of order.
import { countWork } from "../budget";
import { serviceStart } from "../rules/service-start";
import { arePortsAlike, firstFreeAt, recordedPorts, sparePorts, takeFirstPort } from "../store/ports";
import {
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  routeFirstStop,
  routeFloor,
  stopFactory,
  stopService,
} from "../store/routes";
import { countsUnloaded } from "../store/timed-problem";
import { Ints, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { clearAgenda, firstOnAgenda, passEvent, putOnAgenda } from "./agenda";
import {
  clearArrivals,
  delayAfter,
  expectArrival,
  firstArrivalKey,
  firstArrivingVehicle,
  pendingStop,
} from "./arrivals";
import {
  addToRecordedCost,
  beginPatch,
  dropEvent,
  endEvent,
  eventArrival,
  eventDelay,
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
import { forgetNotedArrivals, recordNotedArrivals } from "./splits";
import { noteSplitDeliveries, surchargeOf } from "./surcharge";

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
  clearArrivals();
  clearAgenda();
  forgetNotedArrivals();
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    addToRecordedCost(routeFloor[draftRoute[vehicle]] - routeFloor[committedRoute[vehicle]]);
    divertAfter(vehicle, NONE, routeFirstStop[draftRoute[vehicle]], 0);
  }
  for (let event = firstOnAgenda(); event !== endEvent || firstArrivalKey() < Infinity; event = firstOnAgenda()) {
    if (eventKey[event] < firstArrivalKey()) {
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
  dropEvent(event);
  putOnAgenda(nextAtFactory[event]);
  freeEvents[freeCount++] = event;
}

function addFirstArrival(): void {
  const vehicle = firstArrivingVehicle();
  const factory = stopFactory[pendingStop[vehicle]];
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
  const factory = stopFactory[stop];
  const before = portsAfter(previousAtFactory[event], factory);
  const arrival = eventArrival(event);
  const start = serviceStart(factory, arrival, firstFreeAt(before));
  const wait = start - arrival;
  const leave = start + stopService[stop];
  takeFirstPort(factory, before, sparePorts[factory], leave);
  if (!arePortsAlike(factory, sparePorts[factory], recordedPorts(event), arrival)) {
    takeFirstPort(factory, before, recordedPorts(event), leave);
    putOnAgenda(nextAtFactory[event]);
  }
  if (wait === eventWait[event]) return;
  recordWait(event, wait, surchargeOf(draftRoute[vehicle], stop, eventDelay[event], wait));
  if (countsUnloaded) noteSplitDeliveries(draftRoute[vehicle], stop, eventDelay[event], wait);
  divertAfter(vehicle, event, stop + 1, delayAfter(stop, eventDelay[event], wait));
}
