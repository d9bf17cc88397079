// What the bounds need to know of each event of a sorted record.
//
// A change at one dock reaches others only when a vehicle that it held up, or let go sooner, gets there. Until then,
// the horizon, every vehicle but the moved ones arrives as recorded, and each dock can be judged on its own.
import { hasPortToSpare } from "../../data/ports";
import { mostStops } from "../../data/problem";
import {
  endEvent,
  eventDelay,
  eventFactory,
  eventJoining,
  eventStop,
  eventSurcharge,
  eventVehicle,
  eventWait,
  nextAtFactory,
  nextOfVehicle,
  portsAfter,
  previousAtFactory,
  recordStamp,
} from "../../docks/record";
import { costOfWholeDelay } from "../../docks/surcharge";
import { serviceOf } from "../../route/activities";
import { Floats, Ints, lesser, newFloats, newInts } from "../../target/arrays";
import { NEVER } from "../../target/limits";
import { indexEvents } from "./time-index";

export let arrivesAt: Ints = newInts(0);
export let startsAt: Ints = newInts(0);
export let serviceTime: Ints = newInts(0);
/** When the vehicle reaches its next stop, or NEVER. */
export let onwardAt: Ints = newInts(0);
/** The cost of one more second of waiting. Costs rise ever faster, so this errs low for a change of either sign. */
export let waitRate: Floats = newFloats(0);
/** For one more vehicle ahead of the event: the first arrival from here on that it could hold up, and the horizon. */
export let firstTightAt: Ints = newInts(0);
export let crowdedHorizon: Ints = newInts(0);

/** The least `onwardAt` of the event and the later ones at its dock. */
let firstOnwardAt: Ints = newInts(0);

let studiedStamp: i32 = 0;

export function allocateEventFacts(): void {
  arrivesAt = newInts(mostStops + 1);
  startsAt = newInts(mostStops + 1);
  serviceTime = newInts(mostStops + 1);
  onwardAt = newInts(mostStops + 1);
  waitRate = newFloats(mostStops + 1);
  firstTightAt = newInts(mostStops + 1);
  crowdedHorizon = newInts(mostStops + 1);
  firstOnwardAt = newInts(mostStops + 1);
  studiedStamp = 0;
}

/** Must come between a recording and any look at these facts or at `time-index.ts`. */
export function studyRecord(): void {
  if (studiedStamp === recordStamp) return;
  studiedStamp = recordStamp;
  arrivesAt[endEvent] = NEVER;
  firstOnwardAt[endEvent] = NEVER;
  firstTightAt[endEvent] = NEVER;
  crowdedHorizon[endEvent] = NEVER;
  for (let event = endEvent - 1; event >= 0; event--) studyEvent(event);
  indexEvents(arrivesAt);
}

function studyEvent(event: i32): void {
  const stop = eventStop[event];
  const arrival = eventJoining[event];
  const behind = nextAtFactory[event];
  arrivesAt[event] = arrival;
  startsAt[event] = arrival + eventWait[event];
  serviceTime[event] = serviceOf(stop);
  onwardAt[event] = arrivesAt[nextOfVehicle[event]];
  waitRate[event] =
    costOfWholeDelay(eventVehicle[event], stop, eventDelay[event], eventWait[event] + 1) - eventSurcharge[event];
  firstOnwardAt[event] = lesser(firstOnwardAt[behind], onwardAt[event]);
  const isTight = !hasPortToSpare(portsAfter(previousAtFactory[event], eventFactory[event]), arrival);
  firstTightAt[event] = isTight ? arrival : firstTightAt[behind];
  crowdedHorizon[event] = isTight ? firstOnwardAt[event] : crowdedHorizon[behind];
}

/** The horizon, if the event's service starts that much later; or sooner, if `change` is negative. */
export function horizonAfter(event: i32, change: i32): i32 {
  return change === 0 ? NEVER : onwardAt[event] + lesser(change, 0);
}
