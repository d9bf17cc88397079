// A move as the stops of its one or two new routes, put together from ranges of slots without writing any node.
// Like a written route it has a floor and surcharges, but only for its legs, its arrivals and its queues.
import {
  dockingSeconds,
  isDelivery,
  isLocked,
  mostStops,
  nodeFactory,
  pieceCount,
  vehicleFactory,
  vehicleLockedLeg,
  vehicleReadyAt,
} from "../../data/problem";
import { listedSeconds } from "../../data/travel";
import { queueRate } from "../../features/all";
import { delayCost } from "../../features/deadlines";
import { distanceCost } from "../../features/vehicle-costs";
import { committedRoute, routeEndSlot, routeFirstSlot, routeFloor } from "../../route/store";
import { arrivalKey, tieFor } from "../../route/ties";
import { Ints, lesser, newInts } from "../../target/arrays";
import { NEVER, NONE } from "../../target/limits";
import { handlingBefore, partDue, partEndSlot, partLeastDue, partNode } from "./parts";

export const MOST_SKETCHED_ROUTES: i32 = 2;
const MOST_SPANS: i32 = 5;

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
export let sketchService: Ints = newInts(0);
let sketchDriving: Ints = newInts(0);
let firstRangeAfter: Ints = newInts(0);

/** The ranges of slots that are delivered, in order, and when. */
let rangeFrom: Ints = newInts(0);
let rangeTo: Ints = newInts(0);
let rangeArrival: Ints = newInts(0);

/** The ranges of slots that the next route is put together from. */
let spanFrom: Ints = newInts(0);
let spanTo: Ints = newInts(0);
let spanCount: i32 = 0;

export function allocateSketch(): void {
  sketchVehicle = newInts(MOST_SKETCHED_ROUTES);
  sketchEndStop = newInts(MOST_SKETCHED_ROUTES);
  sketchEndRange = newInts(MOST_SKETCHED_ROUTES);
  sketchFactory = newInts(mostStops);
  sketchArrival = newInts(mostStops);
  sketchService = newInts(mostStops);
  sketchDriving = newInts(mostStops);
  firstRangeAfter = newInts(mostStops);
  rangeFrom = newInts(pieceCount);
  rangeTo = newInts(pieceCount);
  rangeArrival = newInts(pieceCount);
  spanFrom = newInts(MOST_SPANS);
  spanTo = newInts(MOST_SPANS);
}

export function clearSketch(): void {
  sketchCount = 0;
  sketchFloorChange = 0;
}

/** Goes on with slots of a route that is summed up, or of the loose run. */
export function sketchSlots(from: i32, to: i32): void {
  spanFrom[spanCount] = from;
  spanTo[spanCount] = to;
  spanCount += from < to ? 1 : 0;
}

/** Makes the slots given since the last route the vehicle's route. */
export function finishSketchedRoute(vehicle: i32): void {
  const side = sketchCount++;
  let stop = sketchFirstStop(side) - 1;
  let range = side === 0 ? 0 : sketchEndRange[side - 1];
  let floor: f64 = 0;
  let factory = vehicleFactory[vehicle];
  let arrival = vehicleReadyAt[vehicle];
  let handling = 0;
  let service = 0;
  // Pickups can join any stop at their factory, and deliveries one that has loaded nothing yet.
  let pickupFactory = NONE;
  let deliveryFactory = NONE;
  if (isLocked(vehicle)) {
    service = dockingSeconds;
    pickupFactory = factory;
    deliveryFactory = factory;
    openStop(++stop, factory, arrival, vehicleLockedLeg[vehicle]);
    sketchService[stop] = service;
    firstRangeAfter[stop] = range;
  }
  for (let span = 0; span < spanCount; span++) {
    const to = spanTo[span];
    for (let slot = spanFrom[span]; slot < to; ) {
      const node = partNode[slot];
      const next = nodeFactory[node];
      const end = lesser(partEndSlot[slot], to);
      if (next !== (isDelivery(node) ? deliveryFactory : pickupFactory)) {
        const driving = listedSeconds(factory, next);
        floor += distanceCost(vehicle, factory, next);
        factory = next;
        pickupFactory = next;
        arrival += service + driving;
        handling = 0;
        openStop(++stop, factory, arrival, driving);
      }
      handling += handlingBefore[end] - handlingBefore[slot];
      service = dockingSeconds + handling;
      sketchService[stop] = service;
      deliveryFactory = NONE;
      if (isDelivery(node)) {
        deliveryFactory = next;
        rangeFrom[range] = slot;
        rangeTo[range] = end;
        rangeArrival[range++] = arrival;
        floor += delayCost(partDue, slot, end, partLeastDue[slot], arrival, NEVER);
      }
      firstRangeAfter[stop] = range;
      slot = end;
    }
  }
  spanCount = 0;
  sketchVehicle[side] = vehicle;
  sketchEndStop[side] = stop + 1;
  sketchEndRange[side] = range;
  sketchFloorChange += floor - routeFloor[committedRoute[vehicle]];
}

function openStop(stop: i32, factory: i32, arrival: i32, driving: i32): void {
  sketchFactory[stop] = factory;
  sketchArrival[stop] = arrival;
  sketchDriving[stop] = driving;
}

/** Sketches the vehicle's committed route with the slots from `from` to `to` replaced by others. */
export function sketchReplacing(vehicle: i32, from: i32, to: i32, otherFrom: i32, otherTo: i32): void {
  const route = committedRoute[vehicle];
  sketchSlots(routeFirstSlot[route], from);
  sketchSlots(otherFrom, otherTo);
  sketchSlots(to, routeEndSlot[route]);
  finishSketchedRoute(vehicle);
}

export function sketchFirstStop(side: i32): i32 {
  return side === 0 ? 0 : sketchEndStop[side - 1];
}

/** The key of the arrival, after that much queuing. */
export function sketchKey(side: i32, stop: i32, delay: i32): f64 {
  return arrivalKey(sketchArrival[stop] + delay, tieFor(sketchVehicle[side], sketchDriving[stop], 0));
}

/** The vehicle arrives `delay` late from earlier queues and waits `wait` here. */
export function sketchSurcharge(side: i32, stop: i32, delay: i32, wait: i32): f64 {
  if (wait === 0) return 0;
  let cost = queueRate() * wait;
  for (let range = firstRangeAfter[stop]; range < sketchEndRange[side]; range++) {
    const from = rangeFrom[range];
    cost += delayCost(partDue, from, rangeTo[range], partLeastDue[from], rangeArrival[range] + delay + wait, wait);
  }
  return cost;
}
