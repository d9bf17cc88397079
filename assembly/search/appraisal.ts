// A route timed against the dock profile, with all that placing a bundle needs to know of it.
// The spare stop after a route stands for its end, and the slot after it for the last gap.

import { delayAfter, joinsQueueAt } from "../replay/arrivals";
import {
  dockingSeconds,
  isDelivery,
  nodeQuarters,
  pieceDue,
  pieceOf,
  vehicleFactory,
  vehicleRoom,
} from "../store/problem";
import {
  draftRoute,
  routeCapacity,
  routeEndStop,
  routeFirstSlot,
  routeFirstStop,
  routeSerial,
  routeStandby,
  routeStartsAt,
  slotNode,
  stopEndSlot,
  stopFactory,
  stopService,
} from "../store/routes";
import { Floats, Ints, lesser, newFloats, newInts } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import { legCost, portCost, portCostChange, workRate } from "../terms/all";
import { expectedStart, profileCell, profileStamp, queuePriceAt } from "./dock-profile";

export let expectedArrival: Ints = newInts(0);
export let expectedLeave: Ints = newInts(0);
export let legCostInto: Floats = newFloats(0);
export let stopStartSlot: Ints = newInts(0);
export let firstLoadSlot: Ints = newInts(0);
/** The cost of one more second of handling at the stop, to the docks alone. */
export let handlingRate: Floats = newFloats(0);
/** The cost of delaying this stop and all later ones by a second, lateness apart, and their least margin. */
export let delayRate: Floats = newFloats(0);
export let leastMarginFrom: Ints = newInts(0);

export let expectedMargin: Ints = newInts(0);
export let roomBefore: Ints = newInts(0);
export let slotStop: Ints = newInts(0);

/** By route: which route of that number was appraised, and against which profile. */
let appraisedSerial: Floats = newFloats(0);
let appraisedStamp: Ints = newInts(0);

export function allocateAppraisals(slots: i32): void {
  appraisedSerial = newFloats(routeCapacity);
  appraisedStamp = newInts(routeCapacity);
  expectedArrival = newInts(slots);
  expectedLeave = newInts(slots);
  legCostInto = newFloats(slots);
  stopStartSlot = newInts(slots);
  firstLoadSlot = newInts(slots);
  handlingRate = newFloats(slots);
  delayRate = newFloats(slots);
  leastMarginFrom = newInts(slots);
  expectedMargin = newInts(slots);
  roomBefore = newInts(slots);
  slotStop = newInts(slots);
}

/** Work replaces a move to standby, so that stop is left out. */
export function firstAppraisedStop(route: i32): i32 {
  return routeStandby[route] === NONE ? routeFirstStop[route] : routeEndStop[route];
}

/** Returns whether the appraisal is new. */
export function appraise(vehicle: i32): bool {
  const route = draftRoute[vehicle];
  const isStale = appraisedSerial[route] !== routeSerial[route] || appraisedStamp[route] !== profileStamp();
  if (isStale) appraiseAnew(vehicle, route);
  return isStale;
}

function appraiseAnew(vehicle: i32, route: i32): void {
  appraisedSerial[route] = routeSerial[route];
  appraisedStamp[route] = profileStamp();
  const endStop = routeEndStop[route];
  const firstStop = firstAppraisedStop(route);
  const lookAhead = dockingSeconds + 1;
  let slot = routeFirstSlot[route];
  let from = vehicleFactory[vehicle];
  let leave = routeStartsAt(vehicle, route);
  let room = vehicleRoom[vehicle];
  let delay = 0;
  for (let stop = firstStop; stop < endStop; stop++) {
    const factory = stopFactory[stop];
    const arrival = joinsQueueAt(stop, delay);
    const cell = profileCell(factory, arrival);
    const start = expectedStart(factory, cell, arrival);
    delay = delayAfter(stop, delay, start - arrival);
    leave = start + stopService[stop];
    expectedArrival[stop] = arrival;
    expectedLeave[stop] = leave;
    legCostInto[stop] = legCost(from, factory);
    stopStartSlot[stop] = slot;
    handlingRate[stop] = queuePriceAt(cell) + portCost(factory, 1, start);
    const laterCost = portCostChange(factory, stopService[stop], start, start + lookAhead);
    delayRate[stop] = laterCost === 0 ? 0 : laterCost / lookAhead;
    let least = NEVER;
    let unloaded = slot;
    for (const endSlot = stopEndSlot[stop]; slot < endSlot; slot++) {
      const node = slotNode[slot];
      const due = pieceDue[pieceOf(node)];
      const margin = isDelivery(node) ? due - arrival : NEVER;
      expectedMargin[slot] = margin;
      least = lesser(least, margin);
      unloaded += isDelivery(node) ? 1 : 0;
      roomBefore[slot] = room;
      slotStop[slot] = stop;
      room -= nodeQuarters[node];
    }
    firstLoadSlot[stop] = unloaded;
    leastMarginFrom[stop] = least;
    from = factory;
  }
  roomBefore[slot] = room;
  slotStop[slot] = endStop;
  stopStartSlot[endStop] = slot;
  expectedArrival[endStop] = leave;
  let rate = workRate(leave);
  delayRate[endStop] = rate;
  leastMarginFrom[endStop] = NEVER;
  let leastLater = NEVER;
  for (let stop = endStop - 1; stop >= firstStop; stop--) {
    rate += delayRate[stop];
    leastLater = lesser(leastLater, leastMarginFrom[stop]);
    delayRate[stop] = rate;
    leastMarginFrom[stop] = leastLater;
  }
}
