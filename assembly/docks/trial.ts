// The exact cost of the plan with its drafts, found by replaying only what they disturb.
// The recorded events that need another look are those of diverted vehicles, and the next one at each disturbed dock.
import { countCandidates, countEvaluation } from "../budget";
import { confirmsRoute, fleetCostWithDrafts } from "../features/all";
import { END, kindOf, placeOf, serviceOf, stopAfter } from "../route/activities";
import {
  committedRoute,
  draftCount,
  draftedVehicles,
  draftRoute,
  firstStopOf,
  refusedCount,
  routeFloor,
} from "../route/store";
import { clearAgenda, firstOnAgenda, mostSaving, mostSavingAhead, passEvent, skipEventsBefore } from "./agenda";
import {
  driveOn,
  firstArrivalKey,
  firstArrivingVehicle,
  keyOf,
  leaveStop,
  pendingDelay,
  pendingJoining,
  pendingStop,
  rewindClocks,
} from "./arrivals";
import { calmAllDocks, compareDock, disturbAfter, isDisturbed, vacate, waitAtDock } from "./disturbed-docks";
import { divert, forgetDivertedVehicles, isDiverted } from "./diverted-vehicles";
import {
  endEvent,
  eventClocks,
  eventDelay,
  eventJoining,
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
  surchargeOfVehicle,
  vehicleFirstEvent,
} from "./record";
import { forgetNotedRides, recordedRideCost, rideCost } from "./ride-times";
import { excessOfNotedArrivals, forgetNotedArrivals } from "./splits";
import { doWaitsMoveTimes, noteTimes, surchargeOf } from "./surcharge";

/**
 * Returns the exact cost if it is below `limit`, and otherwise any value from `limit` up. It gives up once no later
 * saving in queues could be enough. Unless `isThorough`, it hopes only for savings of the drafted vehicles, and so may
 * miss a move that pays by what it saves others.
 */
export function priceDrafts(limit: f64, isThorough: bool): f64 {
  countCandidates(1);
  if (refusedCount > 0) return Infinity;
  // Rides are priced last, so until then the drafts may have mended any breach of them.
  let cost = recordedCost - recordedRideCost + floorChangeOfDrafts();
  if (cost - (isThorough ? mostSaving() : draftedSurchargeFrom(0)) >= limit) return Infinity;
  cost += fleetCostWithDrafts();

  const firstChange = firstChangedKey();
  forgetNotedArrivals();
  forgetNotedRides();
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
    else return cost < limit && !areDraftsConfirmed() ? Infinity : cost + excessOfNotedArrivals() + rideCost();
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
    let stop = firstStopOf(draftRoute[vehicle]);
    let event = vehicleFirstEvent[vehicle];
    let delay = 0;
    let key = kindOf(stop) === END ? Infinity : keyOf(vehicle, stop, 0);
    for (
      ;
      event !== endEvent && key === eventKey[event] && isSameStop(stop, eventStop[event]);
      event = nextOfVehicle[event]
    ) {
      delay = leaveStop(vehicle, stop, delay, eventJoining[event], eventWait[event]);
      stop = stopAfter(stop);
      key = kindOf(stop) === END ? Infinity : keyOf(vehicle, stop, delay);
    }
    if (eventKey[event] < earliest) earliest = eventKey[event];
    if (key < earliest) earliest = key;
  }
  return earliest;
}

/** As far as a dock can tell. */
function isSameStop(a: i32, b: i32): bool {
  return serviceOf(a) === serviceOf(b) && placeOf(a) === placeOf(b) && kindOf(a) === kindOf(b);
}

/** The draft's early stops keep their waits, but those now delay other deliveries. Returns the change in cost. */
function repriceBefore(firstChange: f64, vehicle: i32): f64 {
  let change: f64 = 0;
  let stop = firstStopOf(draftRoute[vehicle]);
  let delay = 0;
  for (let event = vehicleFirstEvent[vehicle]; eventKey[event] < firstChange; event = nextOfVehicle[event]) {
    const joinsAt = eventJoining[event];
    noteTimes(vehicle, stop, delay, joinsAt, eventWait[event]);
    change += surchargeOf(vehicle, stop, delay, joinsAt, eventWait[event]) - eventSurcharge[event];
    delay = leaveStop(vehicle, stop, delay, joinsAt, eventWait[event]);
    stop = stopAfter(stop);
  }
  return change;
}

export function draftedSurchargeFrom(firstChange: f64): f64 {
  let sum: f64 = 0;
  for (let index = 0; index < draftCount; index++) sum += surchargeOfVehicle(draftedVehicles[index], firstChange);
  return sum;
}

function beginTrial(firstChange: f64): void {
  clearAgenda();
  calmAllDocks();
  forgetDivertedVehicles();
  for (let index = 0; index < draftCount; index++) {
    const vehicle = draftedVehicles[index];
    let event = vehicleFirstEvent[vehicle];
    let stop = firstStopOf(draftRoute[vehicle]);
    let delay = 0;
    for (; eventKey[event] < firstChange; event = nextOfVehicle[event]) {
      delay = leaveStop(vehicle, stop, delay, eventJoining[event], eventWait[event]);
      stop = stopAfter(stop);
    }
    divert(vehicle, event, stop, delay);
  }
}

/** Returns the change in cost. */
function revisit(event: i32): f64 {
  const vehicle = eventVehicle[event];
  const joinsAt = eventJoining[event];
  if (isDiverted(vehicle)) return vacate(event, joinsAt);
  const stop = eventStop[event];
  const wait = waitAtDock(stop, joinsAt);
  compareDock(event, joinsAt);
  if (wait === eventWait[event]) return 0;
  const delay = eventDelay[event];
  rewindClocks(vehicle, eventClocks, event);
  if (doWaitsMoveTimes()) noteTimes(vehicle, stop, delay, joinsAt, wait);
  const surcharge = surchargeOf(vehicle, stop, delay, joinsAt, wait);
  divert(vehicle, nextOfVehicle[event], stopAfter(stop), leaveStop(vehicle, stop, delay, joinsAt, wait));
  return surcharge - eventSurcharge[event];
}

/** Returns the surcharge of the stop. */
function serveFirstArrival(): f64 {
  const vehicle = firstArrivingVehicle();
  const stop = pendingStop[vehicle];
  const delay = pendingDelay[vehicle];
  const factory = placeOf(stop);
  const joinsAt = pendingJoining[vehicle];
  if (!isDisturbed(factory)) disturbAfter(factory, lastEventBefore(factory, firstArrivalKey()));
  const wait = waitAtDock(stop, joinsAt);
  noteTimes(vehicle, stop, delay, joinsAt, wait);
  const surcharge = surchargeOf(vehicle, stop, delay, joinsAt, wait);
  driveOn(vehicle, leaveStop(vehicle, stop, delay, joinsAt, wait));
  return surcharge;
}
