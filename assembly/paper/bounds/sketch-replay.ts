// A lower bound on the plan's cost with the sketched routes. What passes it is written out and priced exactly.
// It plays the queues as `docks/trial.ts` does, but needs no nodes, and spends less on bystanders.
import { countWork } from "../../budget";
import { clearAgenda, firstOnAgenda, mostSaving, passEvent, skipEventsBefore } from "../../docks/agenda";
import { firstArrivalKey } from "../../docks/arrivals";
import { calmAllDocks, isDisturbed, vacate } from "../../docks/disturbed-docks";
import { dropEventsFrom, forgetDivertedVehicles, isDiverted } from "../../docks/diverted-vehicles";
import {
  endEvent,
  eventFactory,
  eventKey,
  eventSurcharge,
  eventVehicle,
  eventWait,
  nextOfVehicle,
  recordedCost,
  surchargeFrom,
  vehicleFirstEvent,
} from "../../docks/record";
import { timeOfKey } from "../../route/ties";
import { Floats, Ints, newFloats, newInts } from "../../target/arrays";
import { NEVER } from "../../target/limits";
import {
  divertAtHorizon,
  forgetBystanders,
  horizon,
  horizonKey,
  serveBystander,
  serveDivertedBystander,
  waitOfNewArrival,
} from "./bystanders";
import { arrivesAt, serviceTime } from "./event-facts";
import {
  MOST_SKETCHED_ROUTES,
  sketchArrival,
  sketchCount,
  sketchEndStop,
  sketchFactory,
  sketchFirstStop,
  sketchFloorChange,
  sketchKey,
  sketchService,
  sketchSurcharge,
  sketchVehicle,
} from "./sketch";
import { mostSavingFrom } from "./time-index";

/** By side: its next stop, the queuing before it, and the key of that arrival. */
let nextStop: Ints = newInts(0);
let nextDelay: Ints = newInts(0);
let nextKey: Floats = newFloats(0);
/** The vehicle's next recorded event while its route goes as recorded, and the end event after that. */
let keptEvent: Ints = newInts(0);

export function allocateSketchReplay(): void {
  nextStop = newInts(MOST_SKETCHED_ROUTES);
  nextDelay = newInts(MOST_SKETCHED_ROUTES);
  nextKey = newFloats(MOST_SKETCHED_ROUTES);
  keptEvent = newInts(MOST_SKETCHED_ROUTES);
}

export function sketchCostsAtLeast(limit: f64): bool {
  let cost = recordedCost + sketchFloorChange;
  countWork(sketchEndStop[sketchCount - 1]);
  if (cost - mostSaving() >= limit) return true;

  beginReplay();
  while (true) {
    // Up to the frontier, only recorded events need a look.
    const side = nextKey[1] < nextKey[0] ? 1 : 0;
    let frontier = earlier(nextKey[side], earlier(firstArrivalKey(), horizonKey));
    for (let event = firstOnAgenda(); eventKey[event] < frontier; event = firstOnAgenda()) {
      if (cost - surchargeFrom[event] >= limit) return true;
      passEvent(event);
      cost += isDiverted(eventVehicle[event]) ? vacate(event, arrivesAt[event]) : serveBystander(event);
      frontier = earlier(frontier, horizonKey);
    }
    if (cost - mostSavingFrom(timeOfKey(frontier)) >= limit) return true;
    if (frontier === nextKey[side]) cost += serveSketchedStop(side);
    else if (frontier === firstArrivalKey()) cost += serveDivertedBystander();
    else if (horizon < NEVER) divertAtHorizon();
    else return false;
  }
}

function earlier(key: f64, other: f64): f64 {
  return key < other ? key : other;
}

function beginReplay(): void {
  skipEventsBefore(0);
  clearAgenda();
  calmAllDocks();
  forgetDivertedVehicles();
  forgetBystanders();
  nextKey[1] = Infinity;
  for (let side = 0; side < sketchCount; side++) {
    headFor(side, sketchFirstStop(side), 0, vehicleFirstEvent[sketchVehicle[side]]);
  }
}

function headFor(side: i32, stop: i32, delay: i32, event: i32): void {
  const key = stop < sketchEndStop[side] ? sketchKey(side, stop, delay) : Infinity;
  nextStop[side] = stop;
  nextDelay[side] = delay;
  nextKey[side] = key;
  keptEvent[side] = event;
  if (key !== eventKey[event]) partFromRecord(side);
}

function partFromRecord(side: i32): void {
  dropEventsFrom(sketchVehicle[side], keptEvent[side]);
  keptEvent[side] = endEvent;
}

/** Returns the change in cost. */
function serveSketchedStop(side: i32): f64 {
  const stop = nextStop[side];
  const delay = nextDelay[side];
  const event = keptEvent[side];
  const factory = sketchFactory[stop];
  let wait = 0;
  let recordedSurcharge: f64 = 0;
  if (event !== endEvent && !isDisturbed(factory) && isAsRecorded(stop, event)) {
    wait = eventWait[event];
    recordedSurcharge = eventSurcharge[event];
    keptEvent[side] = nextOfVehicle[event];
  } else {
    partFromRecord(side);
    wait = waitOfNewArrival(factory, sketchArrival[stop] + delay, nextKey[side], sketchService[stop]);
  }
  headFor(side, stop + 1, delay + wait, keptEvent[side]);
  return sketchSurcharge(side, stop, delay, wait) - recordedSurcharge;
}

function isAsRecorded(stop: i32, event: i32): bool {
  return sketchService[stop] === serviceTime[event] && sketchFactory[stop] === eventFactory[event];
}
