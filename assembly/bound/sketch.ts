// A move as the stops of its one or two new routes, put together from ranges of slots without writing any node.
// Like a written route it has a floor and surcharges, but only for its legs, its arrivals and its queues.

import { tieOf } from "../replay/arrivals";
import {
  isDelivery,
  isLocked,
  leg,
  legSeconds,
  nodeFactory,
  stopSeconds,
  vehicleFactory,
  vehicleLockedLeg,
  vehicleReadyAt,
} from "../store/problem";
import { committedRoute, routeEndSlot, routeFirstSlot, routeFloor } from "../store/routes";
import { Ints, lesser, newInts } from "../target/arrays";
import { NEVER } from "../target/limits";
import { delayCost, legCost, queueRate } from "../terms/all";
import { handlingBefore, partEndSlot, partLeastDue, partNode, slotDue } from "./parts";

export const MOST_SKETCHED_ROUTES: i32 = 2;

export let sketchCount: i32 = 0;
/** By sketched route, or side. Each one's stops begin where those of the one before end. */
export let sketchVehicle: Ints = newInts(0);
export let sketchEndStop: Ints = newInts(0);
let sketchEndRange: Ints = newInts(0);
/** The sketched routes' floors, less those of the routes that they replace. */
export let sketchFloorChange: f64 = 0;

/** By sketched stop, as for a written one. */
export let sketchFactory: Ints = newInts(0);
export let sketchArrival: Ints = newInts(0);
export let sketchTie: Ints = newInts(0);
let sketchHandling: Ints = newInts(0);
let firstRangeAfter: Ints = newInts(0);
let stopCount: i32 = 0;

/** The ranges of slots that are delivered, in order, and when. */
let rangeFrom: Ints = newInts(0);
let rangeTo: Ints = newInts(0);
let rangeArrival: Ints = newInts(0);
let rangeCount: i32 = 0;

/** The route in hand: where and when its last stop ends so far, and what could still join that stop. */
let lastFactory: i32 = 0;
let leavesAt: i32 = 0;
let takesDelivery: bool = false;
let takesPickup: bool = false;

export function allocateSketch(pieces: i32, mostStops: i32): void {
  sketchVehicle = newInts(MOST_SKETCHED_ROUTES);
  sketchEndStop = newInts(MOST_SKETCHED_ROUTES);
  sketchEndRange = newInts(MOST_SKETCHED_ROUTES);
  sketchFactory = newInts(mostStops);
  sketchArrival = newInts(mostStops);
  sketchTie = newInts(mostStops);
  sketchHandling = newInts(mostStops);
  firstRangeAfter = newInts(mostStops);
  rangeFrom = newInts(pieces);
  rangeTo = newInts(pieces);
  rangeArrival = newInts(pieces);
}

export function clearSketch(): void {
  sketchCount = 0;
  sketchFloorChange = 0;
  stopCount = 0;
  rangeCount = 0;
}

export function beginSketchedRoute(vehicle: i32): void {
  sketchVehicle[sketchCount] = vehicle;
  sketchFloorChange -= routeFloor[committedRoute[vehicle]];
  lastFactory = vehicleFactory[vehicle];
  leavesAt = vehicleReadyAt[vehicle];
  takesDelivery = false;
  takesPickup = false;
  if (!isLocked(vehicle)) return;
  openStop(lastFactory);
  sketchTie[stopCount - 1] = tieOf(vehicle, vehicleLockedLeg[vehicle]);
}

function openStop(factory: i32): void {
  const stop = stopCount++;
  const driving = legSeconds[leg(lastFactory, factory)];
  sketchFloorChange += legCost(lastFactory, factory);
  sketchFactory[stop] = factory;
  sketchArrival[stop] = leavesAt + driving;
  sketchTie[stop] = tieOf(sketchVehicle[sketchCount], driving);
  sketchHandling[stop] = 0;
  firstRangeAfter[stop] = rangeCount;
  leavesAt += driving + stopSeconds(0);
  lastFactory = factory;
  takesDelivery = true;
  takesPickup = true;
}

/** Goes on with slots of a route that is summed up, or of the loose run. */
export function sketchSlots(from: i32, to: i32): void {
  for (let slot = from; slot < to; ) {
    const node = partNode[slot];
    const end = lesser(partEndSlot[slot], to);
    const canJoin = nodeFactory[node] === lastFactory && (isDelivery(node) ? takesDelivery : takesPickup);
    if (!canJoin) openStop(nodeFactory[node]);
    const stop = stopCount - 1;
    sketchHandling[stop] += handlingBefore[end] - handlingBefore[slot];
    leavesAt = sketchArrival[stop] + sketchService(stop);
    if (isDelivery(node)) deliverRange(stop, slot, end);
    else takesDelivery = false;
    slot = end;
  }
}

function deliverRange(stop: i32, from: i32, to: i32): void {
  rangeFrom[rangeCount] = from;
  rangeTo[rangeCount] = to;
  rangeArrival[rangeCount++] = sketchArrival[stop];
  firstRangeAfter[stop] = rangeCount;
  sketchFloorChange += delayCost(slotDue, from, to, partLeastDue[from], sketchArrival[stop], NEVER);
}

export function endSketchedRoute(): void {
  sketchEndRange[sketchCount] = rangeCount;
  sketchEndStop[sketchCount++] = stopCount;
}

/** Sketches the vehicle's committed route with the slots from `from` to `to` replaced by others. */
export function sketchReplacing(vehicle: i32, from: i32, to: i32, otherFrom: i32, otherTo: i32): void {
  const route = committedRoute[vehicle];
  beginSketchedRoute(vehicle);
  sketchSlots(routeFirstSlot[route], from);
  sketchSlots(otherFrom, otherTo);
  sketchSlots(to, routeEndSlot[route]);
  endSketchedRoute();
}

export function sketchFirstStop(side: i32): i32 {
  return side === 0 ? 0 : sketchEndStop[side - 1];
}

export function sketchService(stop: i32): i32 {
  return stopSeconds(sketchHandling[stop]);
}

/** The vehicle arrives `delay` late from earlier queues and waits `wait` here. */
export function sketchSurcharge(side: i32, stop: i32, delay: i32, wait: i32): f64 {
  if (wait === 0) return 0;
  let cost = queueRate() * wait;
  for (let range = firstRangeAfter[stop]; range < sketchEndRange[side]; range++) {
    const from = rangeFrom[range];
    cost += delayCost(slotDue, from, rangeTo[range], partLeastDue[from], rangeArrival[range] + delay + wait, wait);
  }
  return cost;
}
