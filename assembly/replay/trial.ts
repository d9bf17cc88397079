// The exact cost of the plan with its drafts, found by replaying only what they disturb.
// A vehicle is diverted once its times differ from the record, and a factory is disturbed while its ports do.
// The agenda is the set of recorded events that need another look: those of diverted vehicles, which no longer happen,
// and the next one at each disturbed factory.
import { countCandidates, countEvaluation } from "../budget";
import { serviceStart } from "../rules/service-start";
import { arePortsAlike, firstFreeAt, recordedPorts, sparePorts, takeFirstPort } from "../store/ports";
import {
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  refusedCount,
  routeEndStop,
  routeFirstStop,
  routeFloor,
  stopArrival,
  stopFactory,
  stopService,
  stopTie,
} from "../store/routes";
import { Ints, newInts } from "../target/arrays";
import { fleetCostWithDrafts } from "../terms/all";
import {
  clearAgenda,
  firstOnAgenda,
  mostSaving,
  mostSavingAhead,
  passEvent,
  putOnAgenda,
  skipEventsBefore,
} from "./agenda";
import {
  clearArrivals,
  driveOn,
  expectArrival,
  firstArrivalKey,
  firstArrivingVehicle,
  keyOf,
  pendingDelay,
  pendingStop,
} from "./arrivals";
import {
  endEvent,
  eventDelay,
  eventKey,
  eventStop,
  eventSurcharge,
  eventVehicle,
  eventWait,
  firstEventFrom,
  isRecordSorted,
  lastEventBefore,
  nextAtFactory,
  nextEventAt,
  nextOfVehicle,
  portsAfter,
  previousAtFactory,
  recordedCost,
  vehicleFirstEvent,
} from "./record";
import { excessOfNotedArrivals, forgetNotedArrivals } from "./splits";
import { noteSplitDeliveries, surchargeOf } from "./surcharge";

let trial: i32 = 0;
/** Each holds `trial` while it applies. */
let vehicleDivertedIn: Ints = newInts(0);
let factoryDisturbedIn: Ints = newInts(0);
/** The port vector of a disturbed factory. */
let trialPorts: Ints = newInts(0);

export function allocateTrial(factories: i32, vehicles: i32): void {
  trial = 0;
  vehicleDivertedIn = newInts(vehicles);
  factoryDisturbedIn = newInts(factories);
  trialPorts = newInts(factories);
}

/**
 * Returns the exact cost if it is below `limit`, and otherwise any value from `limit` up. It gives up once no later
 * saving in queues could be enough. Unless `isThorough`, it hopes only for savings of the drafted vehicles, and so may
 * miss a move that pays by what it saves others.
 */
export function priceDrafts(limit: f64, isThorough: bool): f64 {
  countCandidates(1);
  if (refusedCount > 0) return Infinity;
  let cost = recordedCost;
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    cost += routeFloor[draftRoute[vehicle]] - routeFloor[committedRoute[vehicle]];
  }
  if (cost - (isThorough ? mostSaving() : draftedSurchargeFrom(0)) >= limit) return Infinity;
  cost += fleetCostWithDrafts();

  const firstChange = firstChangedKey();
  forgetNotedArrivals();
  for (let index = 0; index < draftCount; index++) cost += repriceBefore(firstChange, draftedVehicles[index]);
  const hopedLimit = isThorough ? limit : limit + draftedSurchargeFrom(firstChange);
  if (!isThorough && cost >= hopedLimit) return Infinity;
  if (isRecordSorted) skipEventsBefore(firstEventFrom(firstChange));
  if (isThorough && cost - mostSavingAhead() >= limit) return Infinity;

  countEvaluation();
  beginTrial(firstChange);
  while ((isThorough ? cost - mostSavingAhead() : cost) < hopedLimit) {
    const event = firstOnAgenda();
    if (eventKey[event] < firstArrivalKey()) {
      passEvent(event);
      cost += revisit(event);
    } else if (firstArrivalKey() < Infinity) cost += serveFirstArrival();
    else return cost + excessOfNotedArrivals();
  }
  return Infinity;
}

/** Every recorded event before this key happens as recorded. */
function firstChangedKey(): f64 {
  let earliest: f64 = Infinity;
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    const endStop = routeEndStop[draftRoute[vehicle]];
    let stop = routeFirstStop[draftRoute[vehicle]];
    let event = vehicleFirstEvent[vehicle];
    let delay = 0;
    for (; stop < endStop && event !== endEvent && isSameStop(stop, eventStop[event]); stop++) {
      delay += eventWait[event];
      event = nextOfVehicle[event];
    }
    if (eventKey[event] < earliest) earliest = eventKey[event];
    if (stop < endStop && keyOf(stop, delay) < earliest) earliest = keyOf(stop, delay);
  }
  return earliest;
}

function isSameStop(a: i32, b: i32): bool {
  return (
    stopService[a] === stopService[b] &&
    stopArrival[a] === stopArrival[b] &&
    stopFactory[a] === stopFactory[b] &&
    stopTie[a] === stopTie[b]
  );
}

/** The draft's early stops keep their waits, but those now delay other deliveries. Returns the change in cost. */
function repriceBefore(firstChange: f64, vehicle: i32): f64 {
  const route = draftRoute[vehicle];
  let change: f64 = 0;
  let stop = routeFirstStop[route];
  let delay = 0;
  for (let event = vehicleFirstEvent[vehicle]; eventKey[event] < firstChange; event = nextOfVehicle[event]) {
    noteSplitDeliveries(route, stop, delay);
    change += surchargeOf(route, stop++, delay, eventWait[event]) - eventSurcharge[event];
    delay += eventWait[event];
  }
  return change;
}

function draftedSurchargeFrom(firstChange: f64): f64 {
  let sum: f64 = 0;
  for (let index = 0; index < draftCount; index++) {
    for (let event = vehicleFirstEvent[draftedVehicles[index]]; event !== endEvent; event = nextOfVehicle[event]) {
      if (eventKey[event] >= firstChange && eventSurcharge[event] > 0) sum += eventSurcharge[event];
    }
  }
  return sum;
}

function beginTrial(firstChange: f64): void {
  trial = (trial + 1) | 0;
  clearAgenda();
  clearArrivals();
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    let event = vehicleFirstEvent[vehicle];
    let stop = routeFirstStop[draftRoute[vehicle]];
    let delay = 0;
    for (; eventKey[event] < firstChange; event = nextOfVehicle[event], stop++) delay += eventWait[event];
    divert(vehicle, event, stop, delay);
  }
}

/** The vehicle's events from `firstDropped` on no longer happen. It heads for `stop` instead. */
function divert(vehicle: i32, firstDropped: i32, stop: i32, delay: i32): void {
  vehicleDivertedIn[vehicle] = trial;
  for (let event = firstDropped; event !== endEvent; event = nextOfVehicle[event]) putOnAgenda(event);
  expectArrival(vehicle, draftRoute[vehicle], stop, delay);
}

/** Serves a stop at a disturbed factory and returns the wait. */
function serve(factory: i32, arrival: i32, service: i32): i32 {
  const before = trialPorts[factory];
  const start = serviceStart(arrival, firstFreeAt(before));
  takeFirstPort(factory, before, sparePorts[factory], start + service);
  trialPorts[factory] = sparePorts[factory];
  return start - arrival;
}

/** Returns the change in cost. */
function revisit(event: i32): f64 {
  const vehicle = eventVehicle[event];
  const stop = eventStop[event];
  const factory = stopFactory[stop];
  const delay = eventDelay[event];
  const arrival = stopArrival[stop] + delay;
  let change: f64 = 0;
  if (vehicleDivertedIn[vehicle] === trial) {
    change = -eventSurcharge[event];
    if (factoryDisturbedIn[factory] !== trial) trialPorts[factory] = portsAfter(previousAtFactory[event], factory);
  } else {
    const wait = serve(factory, arrival, stopService[stop]);
    if (wait !== eventWait[event]) {
      change = surchargeOf(draftRoute[vehicle], stop, delay, wait) - eventSurcharge[event];
      divert(vehicle, nextOfVehicle[event], stop + 1, delay + wait);
    }
  }
  if (arePortsAlike(factory, trialPorts[factory], recordedPorts(event), arrival)) {
    factoryDisturbedIn[factory] = 0;
  } else {
    factoryDisturbedIn[factory] = trial;
    putOnAgenda(nextAtFactory[event]);
  }
  return change;
}

/** Returns the surcharge of the stop. */
function serveFirstArrival(): f64 {
  const vehicle = firstArrivingVehicle();
  const route = draftRoute[vehicle];
  const stop = pendingStop[vehicle];
  const delay = pendingDelay[vehicle];
  const factory = stopFactory[stop];
  if (factoryDisturbedIn[factory] !== trial) disturb(factory, firstArrivalKey());
  const wait = serve(factory, stopArrival[stop] + delay, stopService[stop]);
  noteSplitDeliveries(route, stop, delay);
  driveOn(vehicle, route, wait);
  return surchargeOf(route, stop, delay, wait);
}

function disturb(factory: i32, key: f64): void {
  const previous = lastEventBefore(factory, key);
  factoryDisturbedIn[factory] = trial;
  trialPorts[factory] = portsAfter(previous, factory);
  putOnAgenda(nextEventAt(factory, previous));
}
