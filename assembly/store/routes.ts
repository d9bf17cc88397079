// The route store. A route never changes once written: a move writes drafts on top of the store, and they are either
// committed or dropped by lowering the top again.

import { Floats, greater, Ints, newFloats, newInts } from "../target/arrays";
import { LANES, NONE } from "../target/limits";
import { vehicleCount, vehicleReadyAt } from "./problem";

/** Spare slots after each route: one stands for its last gap, and vector steps may read all of them. */
export const PADDING: i32 = LANES - 1;
/** The store holds this many whole plans, and is repacked once the committed part holds PLANS_BEFORE_REPACK. */
const PLANS_IN_STORE: i32 = 10;
const PLANS_BEFORE_REPACK: i32 = 2;

export let slotNode: Ints = newInts(0);
/** How long a delivery may be delayed, if no vehicle ever queues, before it is late. NEVER for other slots. */
export let slotMargin: Ints = newInts(0);

/** A spare stop at the factory NONE follows each route, and stands for its end. */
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
/** The vehicle does not leave before this time. */
export let routeHeldUntil: Ints = newInts(0);
/** The factory that an otherwise empty route moves to, or NONE. */
export let routeStandby: Ints = newInts(0);
/** Where and when the vehicle is free again, if it never queues. */
export let routeEndFactory: Ints = newInts(0);
export let routeEndsAt: Ints = newInts(0);
/** The most that the route adds to what is aboard now. */
export let routePeakQuarters: Ints = newInts(0);
export let routeLeastMargin: Ints = newInts(0);
export let routeSplitDeliveries: Ints = newInts(0);
/** The route's cost if it never queues: a lower bound on its share of the plan's cost. */
export let routeFloor: Floats = newFloats(0);
/** The part of the floor that bounds cannot follow, and so must take as saved by any change. */
export let routeLooseFloor: Floats = newFloats(0);
/** Tells routes apart for caches, as a route's number is used again. Never 0. */
export let routeSerial: Floats = newFloats(0);
let routeIsRefused: Ints = newInts(0);
let lastSerial: f64 = 0;

/** By vehicle: its committed route, and its draft, which is the same route if it has none. */
export let committedRoute: Ints = newInts(0);
export let draftRoute: Ints = newInts(0);
export let draftedVehicles: Ints = newInts(0);
export let draftCount: i32 = 0;
/** Routes that a rule refuses, in the plan with its drafts. */
export let refusedCount: i32 = 0;

export let slotCapacity: i32 = 0;
export let routeCapacity: i32 = 0;
let planSlots: i32 = 0;
/** The route being written starts at the tops, and its nodes so far end at `appendedEnd`. */
export let slotTop: i32 = 0;
export let stopTop: i32 = 0;
export let routeTop: i32 = 0;
export let appendedEnd: i32 = 0;
let committedSlots: i32 = 0;
let committedStops: i32 = 0;
let committedRoutes: i32 = 0;
let committedRefusals: i32 = 0;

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
  routeCapacity = slotCapacity >> 1;
  routeFirstSlot = newInts(routeCapacity);
  routeEndSlot = newInts(routeCapacity);
  routeFirstStop = newInts(routeCapacity);
  routeEndStop = newInts(routeCapacity);
  routeHeldUntil = newInts(routeCapacity);
  routeStandby = newInts(routeCapacity);
  routeEndFactory = newInts(routeCapacity);
  routeEndsAt = newInts(routeCapacity);
  routePeakQuarters = newInts(routeCapacity);
  routeLeastMargin = newInts(routeCapacity);
  routeSplitDeliveries = newInts(routeCapacity);
  routeFloor = newFloats(routeCapacity);
  routeLooseFloor = newFloats(routeCapacity);
  routeSerial = newFloats(routeCapacity);
  routeIsRefused = newInts(routeCapacity);
  committedRoute = newInts(vehicles);
  draftRoute = newInts(vehicles);
  draftedVehicles = newInts(vehicles);
}

/** Every vehicle must be given a draft after this. */
export function clearRoutes(): void {
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    committedRoute[vehicle] = NONE;
    draftRoute[vehicle] = NONE;
  }
  draftCount = 0;
  refusedCount = 0;
  slotTop = 0;
  stopTop = 0;
  routeTop = 0;
  appendedEnd = 0;
}

export function appendNode(node: i32): void {
  slotNode[appendedEnd++] = node;
}

export function appendNodes(nodes: Ints, from: i32, to: i32): void {
  const slots = slotNode;
  const shift = appendedEnd - from;
  for (let index = from; index < to; index++) slots[index + shift] = nodes[index];
  appendedEnd += to - from;
}

export function appendSlots(from: i32, to: i32): void {
  appendNodes(slotNode, from, to);
}

export function writeMargin(slot: i32, margin: i32): void {
  slotMargin[slot] = margin;
}

export function writeStop(stop: i32, factory: i32, arrival: i32, service: i32, tie: i32, endSlot: i32): void {
  stopFactory[stop] = factory;
  stopArrival[stop] = arrival;
  stopService[stop] = service;
  stopTie[stop] = tie;
  stopEndSlot[stop] = endSlot;
}

export function writeArrival(stop: i32, arrival: i32): void {
  stopArrival[stop] = arrival;
}

export function writeRouteEnds(heldUntil: i32, standby: i32, endStop: i32, endFactory: i32, endsAt: i32): void {
  const route = routeTop;
  routeFirstSlot[route] = slotTop;
  routeEndSlot[route] = appendedEnd;
  routeFirstStop[route] = stopTop;
  routeEndStop[route] = endStop;
  stopFactory[endStop] = NONE;
  routeHeldUntil[route] = heldUntil;
  routeStandby[route] = standby;
  routeEndFactory[route] = endFactory;
  routeEndsAt[route] = endsAt;
}

export function writeRouteLoad(peakQuarters: i32, leastMargin: i32, splitDeliveries: i32): void {
  routePeakQuarters[routeTop] = peakQuarters;
  routeLeastMargin[routeTop] = leastMargin;
  routeSplitDeliveries[routeTop] = splitDeliveries;
}

/** Takes the route just written as the vehicle's draft. */
export function pushDraft(vehicle: i32, floor: f64, looseFloor: f64, isAllowed: bool): void {
  const route = routeTop++;
  const replaced = draftRoute[vehicle];
  routeFloor[route] = floor;
  routeLooseFloor[route] = looseFloor;
  routeSerial[route] = ++lastSerial;
  routeIsRefused[route] = isAllowed ? 0 : 1;
  refusedCount += routeIsRefused[route] - (replaced === NONE ? 0 : routeIsRefused[replaced]);
  if (replaced === committedRoute[vehicle]) draftedVehicles[draftCount++] = vehicle;
  draftRoute[vehicle] = route;
  slotTop = routeEndSlot[route] + PADDING;
  stopTop = routeEndStop[route] + 1;
  appendedEnd = slotTop;
}

export function dropDrafts(): void {
  for (; draftCount > 0; draftCount--) {
    const vehicle = draftedVehicles[draftCount - 1];
    draftRoute[vehicle] = committedRoute[vehicle];
  }
  refusedCount = committedRefusals;
  slotTop = committedSlots;
  stopTop = committedStops;
  routeTop = committedRoutes;
  appendedEnd = slotTop;
}

export function keepDrafts(): void {
  for (; draftCount > 0; draftCount--) {
    const vehicle = draftedVehicles[draftCount - 1];
    committedRoute[vehicle] = draftRoute[vehicle];
  }
  committedRefusals = refusedCount;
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

export function routeStartsAt(vehicle: i32, route: i32): i32 {
  return greater(vehicleReadyAt[vehicle], routeHeldUntil[route]);
}

export function stopFirstSlot(route: i32, stop: i32): i32 {
  return stop === routeFirstStop[route] ? routeFirstSlot[route] : stopEndSlot[stop - 1];
}
