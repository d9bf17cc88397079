// The vehicles that a sketch does not move, but may hold up or let go sooner. Such a vehicle is at first only shifted:
// its wait is priced by its rate, and most replays end before it is due anywhere else. At that time, the horizon, it
// is diverted and followed from stop to stop.
import { countWork } from "../../budget";
import { vehicleCount } from "../../data/problem";
import { putOnAgenda } from "../../docks/agenda";
import { driveOn, firstArrivalKey, firstArrivingVehicle, pendingDelay, pendingStop } from "../../docks/arrivals";
import { compareDock, disturbAfter, isDisturbed, serveAtOpenDock } from "../../docks/disturbed-docks";
import { divert } from "../../docks/diverted-vehicles";
import {
  eventDelay,
  eventFactory,
  eventStop,
  eventVehicle,
  eventWait,
  nextAtFactory,
  nextOfVehicle,
} from "../../docks/record";
import { costOfWholeDelay } from "../../docks/surcharge";
import { arrivalOf, placeOf, serviceOf } from "../../route/activities";
import { committedRoute, routeLength } from "../../route/store";
import { arrivalKey } from "../../route/ties";
import { Ints, lesser, newInts } from "../../target/arrays";
import { NEVER } from "../../target/limits";
import { arrivesAt, horizonAfter, onwardAt, serviceTime, startsAt, waitRate } from "./event-facts";
import { eventAhead } from "./time-index";

/** No shifted vehicle arrives anywhere before this time, neither as recorded nor as shifted. */
export let horizon: i32 = 0;
export let horizonKey: f64 = 0;
/** The events whose service has shifted, and by how much, until their vehicles are diverted. */
let shiftedEvent: Ints = newInts(0);
let shiftSeconds: Ints = newInts(0);
let shiftedCount: i32 = 0;

export function allocateBystanders(): void {
  shiftedEvent = newInts(vehicleCount);
  shiftSeconds = newInts(vehicleCount);
}

export function forgetBystanders(): void {
  shiftedCount = 0;
  setHorizon(NEVER);
}

function setHorizon(time: i32): void {
  horizon = time;
  horizonKey = arrivalKey(time, 0);
}

/** For an event at a disturbed dock. Returns at most the change in cost. */
export function serveBystander(event: i32): f64 {
  const shift = serveAtOpenDock(eventFactory[event], arrivesAt[event], serviceTime[event]) - startsAt[event];
  if (shift === 0) {
    compareDock(event, arrivesAt[event]);
    return 0;
  }
  // The ports are next to never as recorded after a shift, and it is safe to take them for disturbed.
  putOnAgenda(nextAtFactory[event]);
  if (onwardAt[event] !== NEVER) {
    shiftedEvent[shiftedCount] = event;
    shiftSeconds[shiftedCount++] = shift;
    if (horizonAfter(event, shift) < horizon) setHorizon(horizonAfter(event, shift));
  }
  return waitRate[event] * shift;
}

export function divertAtHorizon(): void {
  let nextHorizon = NEVER;
  let kept = 0;
  for (let index = 0; index < shiftedCount; index++) {
    const event = shiftedEvent[index];
    const shift = shiftSeconds[index];
    if (horizonAfter(event, shift) === horizon) {
      const delay = eventDelay[event] + eventWait[event] + shift;
      divert(eventVehicle[event], nextOfVehicle[event], eventStop[event] + 1, delay);
    } else {
      nextHorizon = lesser(nextHorizon, horizonAfter(event, shift));
      shiftedEvent[kept] = event;
      shiftSeconds[kept++] = shift;
    }
  }
  shiftedCount = kept;
  setHorizon(nextHorizon);
}

/** Returns the surcharge of the stop. */
export function serveDivertedBystander(): f64 {
  const vehicle = firstArrivingVehicle();
  const route = committedRoute[vehicle];
  const stop = pendingStop[vehicle];
  const delay = pendingDelay[vehicle];
  const wait = waitOfNewArrival(placeOf(stop), arrivalOf(stop) + delay, firstArrivalKey(), serviceOf(stop));
  driveOn(vehicle, delay + wait);
  // Only a replay that gets this far can be long, and the clock must still be read.
  countWork(routeLength(route));
  return wait === 0 ? 0 : costOfWholeDelay(vehicle, stop, delay, wait);
}

/** Serves an arrival that the record lacks. */
export function waitOfNewArrival(factory: i32, arrival: i32, key: f64, service: i32): i32 {
  if (!isDisturbed(factory)) disturbAfter(factory, eventAhead(factory, arrival, key));
  return serveAtOpenDock(factory, arrival, service) - arrival;
}
