// The route store. A route never changes once written: a move writes drafts on top of the store, and they are either
// committed or dropped by lowering the top again.
import { vehicleCount } from "../problem";
import { Floats, Ints, newFloats, newInts } from "../target/arrays";
import { LANES } from "../target/limits";

/** Slots after each route, so that vector steps may read past its end. */
export const PADDING: i32 = LANES - 1;
/** The store holds this many whole plans, and is repacked once the committed part holds PLANS_BEFORE_REPACK. */
const PLANS_IN_STORE: i32 = 10;
const PLANS_BEFORE_REPACK: i32 = 2;

export let slotNode: Ints = newInts(0);
/** How long a delivery may be delayed, if no vehicle ever queues, before it is late. NEVER for other slots. */
export let slotMargin: Ints = newInts(0);

export let stopFactory: Ints = newInts(0);
/** If the vehicle never queues. */
export let stopArrival: Ints = newInts(0);
export let stopService: Ints = newInts(0);
/** Orders the arrivals of one second: see `arrivalKey`. */
export let stopTie: Ints = newInts(0);
export let stopEndSlot: Ints = newInts(0);

export let routeFirstSlot: Ints = newInts(0);
export let routeEndSlot: Ints = newInts(0);
export let routeFirstStop: Ints = newInts(0);
export let routeEndStop: Ints = newInts(0);
export let routeLeastMargin: Ints = newInts(0);
export let routeSplitDeliveries: Ints = newInts(0);
/** The vehicle does not leave before this time. */
export let routeHeldUntil: Ints = newInts(0);
/** The factory that an otherwise empty route moves to, or NONE. */
export let routeStandby: Ints = newInts(0);
/** Where and when the vehicle is free again, if it never queues. */
export let routeEndFactory: Ints = newInts(0);
export let routeEndsAt: Ints = newInts(0);
/** The route's cost if it never queues: a lower bound on its share of the plan's cost. */
export let routeFloor: Floats = newFloats(0);
/** For caches about a route: 0 when it is written. */
export let routeStamp: Ints = newInts(0);

/** By vehicle: its committed route, and its draft, which is the same route if it has none. */
export let committedRoute: Ints = newInts(0);
export let draftRoute: Ints = newInts(0);
export let draftedVehicles: Ints = newInts(0);
export let draftCount: i32 = 0;

export let slotCapacity: i32 = 0;
export let planSlots: i32 = 0;
export let slotTop: i32 = 0;
export let stopTop: i32 = 0;
export let routeTop: i32 = 0;
let committedSlots: i32 = 0;
let committedStops: i32 = 0;
let committedRoutes: i32 = 0;

export function allocateRoutes(vehicles: i32, pieces: i32): void {
  planSlots = 2 * pieces + PADDING * vehicles;
  slotCapacity = PLANS_IN_STORE * planSlots;
  slotNode = newInts(slotCapacity);
  slotMargin = newInts(slotCapacity);
  stopFactory = newInts(slotCapacity);
  stopArrival = newInts(slotCapacity);
  stopService = newInts(slotCapacity);
  stopTie = newInts(slotCapacity);
  stopEndSlot = newInts(slotCapacity);
  const routes = slotCapacity >> 1;
  routeFirstSlot = newInts(routes);
  routeEndSlot = newInts(routes);
  routeFirstStop = newInts(routes);
  routeEndStop = newInts(routes);
  routeLeastMargin = newInts(routes);
  routeSplitDeliveries = newInts(routes);
  routeHeldUntil = newInts(routes);
  routeStandby = newInts(routes);
  routeEndFactory = newInts(routes);
  routeEndsAt = newInts(routes);
  routeFloor = newFloats(routes);
  routeStamp = newInts(routes);
  committedRoute = newInts(vehicles);
  draftRoute = newInts(vehicles);
  draftedVehicles = newInts(vehicles);
}

/** Every vehicle must be given a draft after this. */
export function clearRoutes(): void {
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    committedRoute[vehicle] = -1;
    draftRoute[vehicle] = -1;
  }
  draftCount = 0;
  slotTop = 0;
  stopTop = 0;
  routeTop = 0;
}

/** Takes the route just written at the top of the store as the vehicle's draft. */
export function pushDraft(vehicle: i32): void {
  if (draftRoute[vehicle] === committedRoute[vehicle]) draftedVehicles[draftCount++] = vehicle;
  draftRoute[vehicle] = routeTop;
  slotTop = routeEndSlot[routeTop] + PADDING;
  // One spare stop after each route stands for its end in estimates.
  stopTop = routeEndStop[routeTop] + 1;
  routeTop++;
}

export function dropDrafts(): void {
  for (; draftCount > 0; draftCount--) {
    const vehicle = draftedVehicles[draftCount - 1];
    draftRoute[vehicle] = committedRoute[vehicle];
  }
  slotTop = committedSlots;
  stopTop = committedStops;
  routeTop = committedRoutes;
}

export function keepDrafts(): void {
  for (; draftCount > 0; draftCount--) {
    const vehicle = draftedVehicles[draftCount - 1];
    committedRoute[vehicle] = draftRoute[vehicle];
  }
  committedSlots = slotTop;
  committedStops = stopTop;
  committedRoutes = routeTop;
}

export function needsRepack(): bool {
  return slotTop > PLANS_BEFORE_REPACK * planSlots;
}

export function hasRoomForAnyDraft(): bool {
  return slotTop + planSlots <= slotCapacity;
}

export function routeLength(route: i32): i32 {
  return routeEndSlot[route] - routeFirstSlot[route];
}

export function stopFirstSlot(route: i32, stop: i32): i32 {
  return stop === routeFirstStop[route] ? routeFirstSlot[route] : stopEndSlot[stop - 1];
}
