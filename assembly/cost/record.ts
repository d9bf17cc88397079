// The committed plan played through the dock queues: one event for each stop, listed by vehicle and by factory in order
// of arrival. A whole recording also numbers the events in that order.
import { countWork } from "../budget";
import {
  committedRoute,
  draftRoute,
  routeEndStop,
  routeFirstStop,
  routeFloor,
  stopArrival,
  stopFactory,
  stopService,
  stopTie,
} from "../plan/routes";
import { factoryCount, vehicleCount } from "../problem";
import { Floats, greater, Ints, newFloats, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import { takePort } from "../target/vectors";
import { arrivalKey, arrivals } from "./arrivals";
import { ports, portWidth, presentPorts, recordedPorts } from "./ports";
import { forgetAllArrivals, recordNotedArrivals } from "./splits";
import { noteSplitDeliveries, surchargeOf } from "./surcharge";

/** A sentinel that ends every list. */
export let endEvent: i32 = 0;
/** Whether the events are numbered in order of arrival, as they are until a patch. */
export let isRecordSorted: bool = true;
export let eventKey: Floats = newFloats(0);
export let eventVehicle: Ints = newInts(0);
export let eventStop: Ints = newInts(0);
/** Queuing before this stop, and at it. */
export let eventDelay: Ints = newInts(0);
export let eventWait: Ints = newInts(0);
export let eventSurcharge: Floats = newFloats(0);
/** In a sorted record: the most that this event and all later ones could save. */
export let surchargeFrom: Floats = newFloats(0);
export let nextOfVehicle: Ints = newInts(0);
export let nextAtFactory: Ints = newInts(0);
/** NONE for the first. */
export let previousAtFactory: Ints = newInts(0);
export let vehicleFirstEvent: Ints = newInts(0);
export let factoryFirstEvent: Ints = newInts(0);
export let factoryLastEvent: Ints = newInts(0);

/** Floors and surcharges. */
export let recordedCost: f64 = 0;
/** Changes with each recording, for caches. */
export let recordStamp: i32 = 0;

/** By vehicle, while it has an arrival to come: which stop, and after how much queuing. */
export let pendingStop: Ints = newInts(0);
export let pendingDelay: Ints = newInts(0);

export function allocateRecord(factories: i32, vehicles: i32, mostEvents: i32): void {
  const length = mostEvents + 1;
  eventKey = newFloats(length);
  eventVehicle = newInts(length);
  eventStop = newInts(length);
  eventDelay = newInts(length);
  eventWait = newInts(length);
  eventSurcharge = newFloats(length);
  surchargeFrom = newFloats(length);
  nextOfVehicle = newInts(length);
  nextAtFactory = newInts(length);
  previousAtFactory = newInts(length);
  vehicleFirstEvent = newInts(vehicles);
  factoryFirstEvent = newInts(factories);
  factoryLastEvent = newInts(factories);
  pendingStop = newInts(vehicles);
  pendingDelay = newInts(vehicles);
  recordStamp = 0;
}

export function keyOf(stop: i32, delay: i32): f64 {
  return arrivalKey(stopArrival[stop] + delay, stopTie[stop]);
}

export function portsAfter(event: i32, factory: i32): i32 {
  return event === NONE ? presentPorts[factory] : recordedPorts(event);
}

export function eventArrival(event: i32): i32 {
  return stopArrival[eventStop[event]] + eventDelay[event];
}

/** Queues the vehicle's arrival at `stop`, if its route goes that far. */
export function expectArrival(vehicle: i32, route: i32, stop: i32, delay: i32): void {
  if (stop === routeEndStop[route]) return;
  pendingStop[vehicle] = stop;
  pendingDelay[vehicle] = delay;
  arrivals.add(vehicle, keyOf(stop, delay));
}

/** Moves the vehicle that has just been served, the first of the arrivals, on to its next stop. */
export function driveOn(vehicle: i32, route: i32, wait: i32): void {
  const stop = ++pendingStop[vehicle];
  pendingDelay[vehicle] += wait;
  if (stop < routeEndStop[route]) arrivals.replaceFirst(vehicle, keyOf(stop, pendingDelay[vehicle]));
  else arrivals.removeFirst();
}

/** Serves the first of the arrivals after the event `previous` at its factory, and notes all of that but the links. */
export function recordFirstArrival(event: i32, previous: i32): void {
  const vehicle = arrivals.firstItem();
  const route = draftRoute[vehicle];
  const stop = pendingStop[vehicle];
  const delay = pendingDelay[vehicle];
  const factory = stopFactory[stop];
  const before = portsAfter(previous, factory);
  const arrival = stopArrival[stop] + delay;
  const wait = greater(0, ports[before] - arrival);
  takePort(ports, before, recordedPorts(event), portWidth[factory], arrival + wait + stopService[stop]);
  noteSplitDeliveries(route, stop, delay);
  eventKey[event] = arrivals.firstKey();
  eventVehicle[event] = vehicle;
  eventStop[event] = stop;
  eventDelay[event] = delay;
  eventWait[event] = wait;
  eventSurcharge[event] = surchargeOf(route, stop, delay, wait);
  driveOn(vehicle, route, wait);
}

/** There must be no drafts. */
export function recordPlan(): void {
  let cost: f64 = 0;
  arrivals.clear();
  forgetAllArrivals();
  for (let factory = 0; factory < factoryCount; factory++) factoryLastEvent[factory] = NONE;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    const route = committedRoute[vehicle];
    cost += routeFloor[route];
    expectArrival(vehicle, route, routeFirstStop[route], 0);
  }
  let event = 0;
  for (; arrivals.firstKey() < Infinity; event++) {
    const factory = stopFactory[pendingStop[arrivals.firstItem()]];
    recordFirstArrival(event, factoryLastEvent[factory]);
    previousAtFactory[event] = factoryLastEvent[factory];
    factoryLastEvent[factory] = event;
    cost += eventSurcharge[event];
  }
  recordNotedArrivals();
  countWork(event);
  endEvent = event;
  recordedCost = cost;
  isRecordSorted = true;
  recordStamp++;
  linkEvents();
}

export function beginPatch(): void {
  isRecordSorted = false;
  recordStamp++;
}

export function addToRecordedCost(change: f64): void {
  recordedCost += change;
}

function linkEvents(): void {
  eventKey[endEvent] = Infinity;
  surchargeFrom[endEvent] = 0;
  for (let factory = 0; factory < factoryCount; factory++) factoryFirstEvent[factory] = endEvent;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) vehicleFirstEvent[vehicle] = endEvent;
  for (let event = endEvent - 1; event >= 0; event--) {
    const vehicle = eventVehicle[event];
    const factory = stopFactory[eventStop[event]];
    nextOfVehicle[event] = vehicleFirstEvent[vehicle];
    vehicleFirstEvent[vehicle] = event;
    nextAtFactory[event] = factoryFirstEvent[factory];
    factoryFirstEvent[factory] = event;
    surchargeFrom[event] = surchargeFrom[event + 1] + (eventSurcharge[event] > 0 ? eventSurcharge[event] : 0);
  }
}

/** NONE if there is none. */
export function lastEventBefore(factory: i32, key: f64): i32 {
  let event = factoryLastEvent[factory];
  while (event !== NONE && eventKey[event] >= key) event = previousAtFactory[event];
  return event;
}

export function nextEventAt(factory: i32, previous: i32): i32 {
  return previous === NONE ? factoryFirstEvent[factory] : nextAtFactory[previous];
}

/** In a sorted record: the first event whose key is at least `key`. */
export function firstEventFrom(key: f64): i32 {
  let low = 0;
  for (let span = endEvent + 1; span > 1; span -= span >> 1) {
    low += eventKey[low + (span >> 1) - 1] < key ? span >> 1 : 0;
  }
  return low;
}
