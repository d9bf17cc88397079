// The committed plan played through the dock queues: one event for each stop, listed by vehicle and by factory in order
// of arrival. A whole recording also numbers the events in that order.
import { countWork } from "../budget";
import { copyClocks, isClocked, newClocks } from "../data/clocks";
import { presentPorts, recordedPorts } from "../data/ports";
import { factoryCount, mostStops, vehicleCount } from "../data/problem";
import { placeOf } from "../route/activities";
import { committedRoute, firstStopOf, routeFloor } from "../route/store";
import { Floats, Ints, newFloats, newInts } from "../target/arrays";
import { NONE } from "../target/limits";
import {
  clearArrivals,
  driveOn,
  expectArrival,
  firstArrivalKey,
  firstArrivingVehicle,
  leaveStop,
  pendingClocks,
  pendingDelay,
  pendingJoining,
  pendingStop,
  serve,
} from "./arrivals";
import { forgetAllRides, recordNotedRides } from "./ride-times";
import { forgetAllArrivals, recordNotedArrivals } from "./splits";
import { noteTimes, surchargeOf } from "./surcharge";

/** The key of an event that a patch has dropped. */
const DROPPED: f64 = -1;

/** A sentinel that ends every list. */
export let endEvent: i32 = 0;
/** Whether the events are numbered in order of arrival, as they are until a patch. */
export let isRecordSorted: bool = true;
export let eventKey: Floats = newFloats(0);
/** When its vehicle joins the queue. */
export let eventJoining: Ints = newInts(0);
export let eventVehicle: Ints = newInts(0);
export let eventStop: Ints = newInts(0);
export let eventFactory: Ints = newInts(0);
/** Its vehicle's clocks and delay as it left the stop before, and how long it is in this queue. */
export let eventClocks: Ints = newInts(0);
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

export function allocateRecord(): void {
  const length = mostStops + 1;
  eventKey = newFloats(length);
  eventJoining = newInts(length);
  eventVehicle = newInts(length);
  eventStop = newInts(length);
  eventFactory = newInts(length);
  eventClocks = newClocks(length);
  eventDelay = newInts(length);
  eventWait = newInts(length);
  eventSurcharge = newFloats(length);
  surchargeFrom = newFloats(length);
  nextOfVehicle = newInts(length);
  nextAtFactory = newInts(length);
  previousAtFactory = newInts(length);
  vehicleFirstEvent = newInts(vehicleCount);
  factoryFirstEvent = newInts(factoryCount);
  factoryLastEvent = newInts(factoryCount);
  recordStamp = 0;
}

export function portsAfter(event: i32, factory: i32): i32 {
  return event === NONE ? presentPorts[factory] : recordedPorts(event);
}

/** Serves the first of the arrivals after the event `previous` at its factory, and notes all of that but the links. */
export function recordFirstArrival(event: i32, previous: i32): void {
  const vehicle = firstArrivingVehicle();
  const stop = pendingStop[vehicle];
  const delay = pendingDelay[vehicle];
  const factory = placeOf(stop);
  const joinsAt = pendingJoining[vehicle];
  const wait = serve(stop, joinsAt, portsAfter(previous, factory), recordedPorts(event));
  noteTimes(vehicle, stop, delay, joinsAt, wait);
  eventKey[event] = firstArrivalKey();
  eventJoining[event] = joinsAt;
  eventVehicle[event] = vehicle;
  eventStop[event] = stop;
  eventFactory[event] = factory;
  if (isClocked(vehicle)) copyClocks(eventClocks, event, pendingClocks, vehicle);
  eventDelay[event] = delay;
  eventWait[event] = wait;
  eventSurcharge[event] = surchargeOf(vehicle, stop, delay, joinsAt, wait);
  driveOn(vehicle, leaveStop(vehicle, stop, delay, joinsAt, wait));
}

/** There must be no drafts. */
export function recordPlan(): void {
  let cost: f64 = 0;
  clearArrivals();
  forgetAllArrivals();
  forgetAllRides();
  for (let factory = 0; factory < factoryCount; factory++) factoryLastEvent[factory] = NONE;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    const route = committedRoute[vehicle];
    cost += routeFloor[route];
    expectArrival(vehicle, firstStopOf(route), 0);
  }
  let event = 0;
  for (; firstArrivalKey() < Infinity; event++) {
    const factory = placeOf(pendingStop[firstArrivingVehicle()]);
    recordFirstArrival(event, factoryLastEvent[factory]);
    previousAtFactory[event] = factoryLastEvent[factory];
    factoryLastEvent[factory] = event;
    cost += eventSurcharge[event];
  }
  recordNotedArrivals();
  countWork(event);
  endEvent = event;
  recordedCost = cost + recordNotedRides();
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

export function recordWait(event: i32, wait: i32, surcharge: f64): void {
  recordedCost += surcharge - eventSurcharge[event];
  eventWait[event] = wait;
  eventSurcharge[event] = surcharge;
}

/** Its vehicle's list still holds it. */
export function dropEvent(event: i32): void {
  linkAtFactory(eventFactory[event], previousAtFactory[event], nextAtFactory[event]);
  recordedCost -= eventSurcharge[event];
  eventKey[event] = DROPPED;
}

export function linkAtFactory(factory: i32, previous: i32, next: i32): void {
  if (previous === NONE) factoryFirstEvent[factory] = next;
  else nextAtFactory[previous] = next;
  if (next === endEvent) factoryLastEvent[factory] = previous;
  else previousAtFactory[next] = previous;
}

export function linkOfVehicle(vehicle: i32, previous: i32, next: i32): void {
  if (previous === NONE) vehicleFirstEvent[vehicle] = next;
  else nextOfVehicle[previous] = next;
}

function linkEvents(): void {
  eventKey[endEvent] = Infinity;
  surchargeFrom[endEvent] = 0;
  for (let factory = 0; factory < factoryCount; factory++) factoryFirstEvent[factory] = endEvent;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) vehicleFirstEvent[vehicle] = endEvent;
  for (let event = endEvent - 1; event >= 0; event--) {
    const vehicle = eventVehicle[event];
    const factory = eventFactory[event];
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

/** The most that the vehicle could save in the queues that it joins from that key on. */
export function surchargeOfVehicle(vehicle: i32, fromKey: f64): f64 {
  let sum: f64 = 0;
  for (let event = vehicleFirstEvent[vehicle]; event !== endEvent; event = nextOfVehicle[event]) {
    if (eventKey[event] >= fromKey && eventSurcharge[event] > 0) sum += eventSurcharge[event];
  }
  return sum;
}
