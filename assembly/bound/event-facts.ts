// What the bounds need to know of each event of a sorted record, found dock by dock when first needed.
//
// A change at one dock reaches others only when a vehicle that it held up, or let go sooner, gets there. Until then,
// the horizon, every vehicle but the moved ones arrives as recorded, and each dock can be judged on its own.
import {
  endEvent,
  eventArrival,
  eventDelay,
  eventStop,
  eventSurcharge,
  eventVehicle,
  eventWait,
  factoryLastEvent,
  nextAtFactory,
  nextOfVehicle,
  portsAfter,
  previousAtFactory,
  recordStamp,
} from "../replay/record";
import { surchargeOf } from "../replay/surcharge";
import { hasPortToSpare } from "../store/ports";
import { committedRoute, stopService } from "../store/routes";
import { Floats, Ints, lesser, newFloats, newInts } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";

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

let dockStamp: Ints = newInts(0);

export function allocateEventFacts(factories: i32, mostEvents: i32): void {
  arrivesAt = newInts(mostEvents + 1);
  startsAt = newInts(mostEvents + 1);
  serviceTime = newInts(mostEvents + 1);
  onwardAt = newInts(mostEvents + 1);
  waitRate = newFloats(mostEvents + 1);
  firstTightAt = newInts(mostEvents + 1);
  crowdedHorizon = newInts(mostEvents + 1);
  dockStamp = newInts(factories);
}

/** Must come before any look at the facts of the factory's events, or of the end event. */
export function studyDock(factory: i32): void {
  if (dockStamp[factory] !== recordStamp) studyAnew(factory);
}

function studyAnew(factory: i32): void {
  dockStamp[factory] = recordStamp;
  arrivesAt[endEvent] = NEVER;
  firstTightAt[endEvent] = NEVER;
  crowdedHorizon[endEvent] = NEVER;
  let firstOnward = NEVER;
  for (let event = factoryLastEvent[factory]; event !== NONE; event = previousAtFactory[event]) {
    const stop = eventStop[event];
    const arrival = eventArrival(event);
    const route = committedRoute[eventVehicle[event]];
    arrivesAt[event] = arrival;
    startsAt[event] = arrival + eventWait[event];
    serviceTime[event] = stopService[stop];
    onwardAt[event] = nextOfVehicle[event] === endEvent ? NEVER : eventArrival(nextOfVehicle[event]);
    waitRate[event] = surchargeOf(route, stop, eventDelay[event], eventWait[event] + 1) - eventSurcharge[event];
    firstOnward = lesser(firstOnward, onwardAt[event]);
    const isTight = !hasPortToSpare(portsAfter(previousAtFactory[event], factory), arrival);
    firstTightAt[event] = isTight ? arrival : firstTightAt[nextAtFactory[event]];
    crowdedHorizon[event] = isTight ? firstOnward : crowdedHorizon[nextAtFactory[event]];
  }
}

/** The horizon, if the event's service starts that much later; or sooner, if `change` is negative. */
export function horizonAfter(event: i32, change: i32): i32 {
  return change === 0 ? NEVER : onwardAt[event] + lesser(change, 0);
}
