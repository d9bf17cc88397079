// The exact cost of the plan with its drafts, found by replaying only what they disturb.
// The recorded events that need another look are those of diverted vehicles, and the next one at each disturbed dock.
import { countCandidates, countEvaluation } from "../budget";
import { confirmsRoute } from "../rules/all";
import { serviceStart } from "../rules/service-start";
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
import { countsUnloaded, isTimed } from "../store/timed-problem";
import { stopLead, stopRelease } from "../store/timed-stops";
import { fleetCostWithDrafts } from "../terms/all";
import { clearAgenda, firstOnAgenda, mostSaving, mostSavingAhead, passEvent, skipEventsBefore } from "./agenda";
import {
  delayAfter,
  driveOn,
  firstArrivalKey,
  firstArrivingVehicle,
  joinsQueueAt,
  keyOf,
  pendingDelay,
  pendingStop,
} from "./arrivals";
import {
  calmAllDocks,
  compareDock,
  disturbAfter,
  firstFreeAtDock,
  isDisturbed,
  serveAtDock,
  vacate,
} from "./disturbed-docks";
import { divert, forgetDivertedVehicles, isDiverted } from "./diverted-vehicles";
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
  nextOfVehicle,
  recordedCost,
  vehicleFirstEvent,
} from "./record";
import { excessOfNotedArrivals, forgetNotedArrivals } from "./splits";
import { noteSplitDeliveries, surchargeOf } from "./surcharge";

/**
 * Returns the exact cost if it is below `limit`, and otherwise any value from `limit` up. It gives up once no later
 * saving in queues could be enough. Unless `isThorough`, it hopes only for savings of the drafted vehicles, and so may
 * miss a move that pays by what it saves others.
 */
export function priceDrafts(limit: f64, isThorough: bool): f64 {
  countCandidates(1);
  if (refusedCount > 0) return Infinity;
  let cost = recordedCost + floorChangeOfDrafts();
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
    else return cost < limit && !areDraftsConfirmed() ? Infinity : cost + excessOfNotedArrivals();
  }
  return Infinity;
}

/** The exact cost, if no vehicle can queue and no order is split. */
export function priceByFloors(): f64 {
  countEvaluation();
  return refusedCount > 0 ? Infinity : recordedCost + floorChangeOfDrafts() + fleetCostWithDrafts();
}

export function floorChangeOfDrafts(): f64 {
  let change: f64 = 0;
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    change += routeFloor[draftRoute[vehicle]] - routeFloor[committedRoute[vehicle]];
  }
  return change;
}

export function areDraftsConfirmed(): bool {
  for (let index = 0; index < draftCount; index++) {
    if (!confirmsRoute(draftedVehicles[index], draftRoute[draftedVehicles[index]])) return false;
  }
  return true;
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
      delay = delayAfter(stop, delay, eventWait[event]);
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
    stopTie[a] === stopTie[b] &&
    (!isTimed || (stopRelease[a] === stopRelease[b] && stopLead[a] === stopLead[b]))
  );
}

/** The draft's early stops keep their waits, but those now delay other deliveries. Returns the change in cost. */
function repriceBefore(firstChange: f64, vehicle: i32): f64 {
  const route = draftRoute[vehicle];
  let change: f64 = 0;
  let stop = routeFirstStop[route];
  let delay = 0;
  for (let event = vehicleFirstEvent[vehicle]; eventKey[event] < firstChange; event = nextOfVehicle[event]) {
    noteSplitDeliveries(route, stop, delay, eventWait[event]);
    change += surchargeOf(route, stop, delay, eventWait[event]) - eventSurcharge[event];
    delay = delayAfter(stop++, delay, eventWait[event]);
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
  clearAgenda();
  calmAllDocks();
  forgetDivertedVehicles();
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    let event = vehicleFirstEvent[vehicle];
    let stop = routeFirstStop[draftRoute[vehicle]];
    let delay = 0;
    for (; eventKey[event] < firstChange; event = nextOfVehicle[event])
      delay = delayAfter(stop++, delay, eventWait[event]);
    divert(vehicle, event, stop, delay);
  }
}

/** Returns the change in cost. */
function revisit(event: i32): f64 {
  const vehicle = eventVehicle[event];
  const stop = eventStop[event];
  const delay = eventDelay[event];
  const arrival = joinsQueueAt(stop, delay);
  if (isDiverted(vehicle)) return vacate(event, arrival);
  const wait = waitAtDock(stop, arrival);
  compareDock(event, arrival);
  if (wait === eventWait[event]) return 0;
  if (countsUnloaded) noteSplitDeliveries(draftRoute[vehicle], stop, delay, wait);
  divert(vehicle, nextOfVehicle[event], stop + 1, delayAfter(stop, delay, wait));
  return surchargeOf(draftRoute[vehicle], stop, delay, wait) - eventSurcharge[event];
}

function waitAtDock(stop: i32, arrival: i32): i32 {
  const factory = stopFactory[stop];
  return serveAtDock(factory, serviceStart(factory, arrival, firstFreeAtDock(factory)), stopService[stop]) - arrival;
}

/** Returns the surcharge of the stop. */
function serveFirstArrival(): f64 {
  const vehicle = firstArrivingVehicle();
  const route = draftRoute[vehicle];
  const stop = pendingStop[vehicle];
  const delay = pendingDelay[vehicle];
  const factory = stopFactory[stop];
  const arrival = joinsQueueAt(stop, delay);
  if (!isDisturbed(factory)) disturbAfter(factory, lastEventBefore(factory, firstArrivalKey()));
  const wait = waitAtDock(stop, arrival);
  noteSplitDeliveries(route, stop, delay, wait);
  driveOn(vehicle, route, wait);
  return surchargeOf(route, stop, delay, wait);
}
