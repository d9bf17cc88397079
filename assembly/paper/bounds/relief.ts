// The most that is saved before the horizon when a vehicle's events, from one on, no longer happen.
// Whatever stops it makes in their place can only lessen that.
import { firstFreeAt, sparePorts, takeFirstPort } from "../../data/ports";
import { factoryCount } from "../../data/problem";
import {
  eventFactory,
  eventKey,
  eventSurcharge,
  eventVehicle,
  nextAtFactory,
  nextOfVehicle,
  portsAfter,
  previousAtFactory,
  recordStamp,
} from "../../docks/record";
import { arrivalKey } from "../../route/ties";
import { greater, Ints, lesser, newInts } from "../../target/arrays";
import { NEVER } from "../../target/limits";
import { arrivesAt, firstTightAt, horizonAfter, serviceTime, startsAt, waitRate } from "./event-facts";

export let reliefSaving: f64 = 0;
export let reliefHorizon: i32 = 0;

let measuredEvent: i32 = 0;
let measuredStamp: i32 = 0;
let measurement: i32 = 0;
/** By factory: holds `measurement` if some of those events were there. */
let relievedIn: Ints = newInts(0);

export function allocateRelief(): void {
  relievedIn = newInts(factoryCount);
  measurement = 0;
  measuredStamp = 0;
}

/** Neighbouring gaps of a route ask the same, so the last answer is kept. */
export function measureRelief(firstDropped: i32): void {
  if (firstDropped === measuredEvent && recordStamp === measuredStamp) return;
  measuredEvent = firstDropped;
  measuredStamp = recordStamp;
  measurement = (measurement + 1) | 0;
  reliefSaving = 0;
  reliefHorizon = NEVER;
  for (let event = firstDropped; eventKey[event] < arrivalKey(reliefHorizon, 0); event = nextOfVehicle[event]) {
    playDockWithout(event);
  }
}

export function isRelieved(factory: i32): bool {
  return relievedIn[factory] === measurement;
}

function playDockWithout(dropped: i32): void {
  const factory = eventFactory[dropped];
  const spare = sparePorts[factory];
  let vector = portsAfter(previousAtFactory[dropped], factory);
  let saving = eventSurcharge[dropped];
  let horizon = reliefHorizon;
  relievedIn[factory] = measurement;
  for (let event = nextAtFactory[dropped]; firstTightAt[event] < horizon; event = nextAtFactory[event]) {
    if (eventVehicle[event] === eventVehicle[dropped]) continue;
    const start = greater(arrivesAt[event], firstFreeAt(vector));
    takeFirstPort(factory, vector, spare, start + serviceTime[event]);
    vector = spare;
    saving += waitRate[event] * (startsAt[event] - start);
    horizon = lesser(horizon, horizonAfter(event, start - startsAt[event]));
  }
  reliefSaving += saving;
  reliefHorizon = horizon;
}
