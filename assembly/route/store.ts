// The route store. A route never changes once written: a move writes drafts on top of the store, and they are either
// committed or dropped by lowering the top again. A route's nodes lie in slots, in the order in which they are handled.
import { mostStops, pieceCount, vehicleCount, vehicleReadyAt } from "../data/problem";
import { Floats, greater, Ints, newFloats, newInts, newUnfilledTable } from "../target/arrays";
import { LANES, NONE } from "../target/limits";
import { copyAdding } from "../target/vectors";
import { allocateActivities, endSlotOf, leavingOf, stopAfter } from "./activities";

/** Spare slots after each route: one stands for its last gap, and vector steps may touch all of them. */
export const PADDING: i32 = LANES - 1;
/** The store holds this many whole plans, and is repacked once the committed part holds PLANS_BEFORE_REPACK. */
const PLANS_IN_STORE: i32 = 10;
const PLANS_BEFORE_REPACK: i32 = 4;
/** Activities that belong to no route, for whoever must put one together. */
const LOOSE_ACTIVITIES: i32 = 5;

export let slotNode: Ints = newInts(0);
/** When the node is late, by its stop's `deliverByOf` or `pickUpByOf`. NEVER unless it is a lead. */
export let slotDue: Ints = newInts(0);
/** How long the node may be delayed, if no vehicle ever queues, before it is late. */
export let slotMargin: Ints = newInts(0);

export let routeFirstSlot: Ints = newInts(0);
export let routeEndSlot: Ints = newInts(0);
/** Its START and its END. */
export let routeStart: Ints = newInts(0);
export let routeEnd: Ints = newInts(0);
/** Of stops and calls. */
export let routeStopCount: Ints = newInts(0);
/** The vehicle does not leave before this time. */
export let routeHeldUntil: Ints = newInts(0);
/** The factory that an otherwise empty route moves to, or NONE. */
export let routeStandby: Ints = newInts(0);
/** The most that the route adds to what is aboard now. */
export let routePeakQuarters: Ints = newInts(0);
export let routeLeastMargin: Ints = newInts(0);
/** The longest delay that reaches every later stop whole, and costs only time and lateness. */
export let routeLeeway: Ints = newInts(0);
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

/** The most that a plan can have. */
export let planActivities: i32 = 0;
let planSlots: i32 = 0;
/** Beyond these lie the slots and the activities that belong to no route. */
export let slotCapacity: i32 = 0;
export let activityCapacity: i32 = 0;
export let routeCapacity: i32 = 0;
/** The route being written starts at the tops. */
export let slotTop: i32 = 0;
export let activityTop: i32 = 0;
export let routeTop: i32 = 0;
let committedSlots: i32 = 0;
let committedActivities: i32 = 0;
let committedRoutes: i32 = 0;
let committedRefusals: i32 = 0;

export function allocateRoutes(): void {
  planSlots = 2 * pieceCount + PADDING * vehicleCount;
  // A vehicle may park before each stop.
  planActivities = 2 * mostStops + 2 * vehicleCount;
  slotCapacity = PLANS_IN_STORE * planSlots;
  // Plans seldom come near the most activities, so half as many of them will do.
  activityCapacity = (PLANS_IN_STORE >> 1) * planActivities;
  routeCapacity = slotCapacity >> 1;
  allocateActivities(activityCapacity + LOOSE_ACTIVITIES + planActivities);
  slotNode = newUnfilledTable(slotCapacity + planSlots, 1);
  slotDue = newUnfilledTable(slotCapacity + planSlots, 1);
  slotMargin = newUnfilledTable(slotCapacity, 1);
  routeFirstSlot = newInts(routeCapacity);
  routeEndSlot = newInts(routeCapacity);
  routeStart = newInts(routeCapacity);
  routeEnd = newInts(routeCapacity);
  routeStopCount = newInts(routeCapacity);
  routeHeldUntil = newInts(routeCapacity);
  routeStandby = newInts(routeCapacity);
  routePeakQuarters = newInts(routeCapacity);
  routeLeastMargin = newInts(routeCapacity);
  routeLeeway = newInts(routeCapacity);
  routeFloor = newFloats(routeCapacity);
  routeLooseFloor = newFloats(routeCapacity);
  routeSerial = newFloats(routeCapacity);
  routeIsRefused = newInts(routeCapacity);
  committedRoute = newInts(vehicleCount);
  draftRoute = newInts(vehicleCount);
  draftedVehicles = newInts(vehicleCount);
}

/** The loose activities: a pause, a part of a stop, a bundle's pickup and delivery, and a stop that it joins. */
export function loosePause(): i32 {
  return activityCapacity;
}

export function loosePart(): i32 {
  return activityCapacity + 1;
}

export function loosePickup(): i32 {
  return activityCapacity + 2;
}

export function looseDelivery(): i32 {
  return activityCapacity + 3;
}

export function looseJoined(): i32 {
  return activityCapacity + 4;
}

/** From here on there is room for the outline of any route. */
export function firstOutlined(): i32 {
  return activityCapacity + LOOSE_ACTIVITIES;
}

/** Every vehicle must be given a draft after this. */
export function clearRoutes(): void {
  committedRoute.fill(NONE);
  draftRoute.fill(NONE);
  draftCount = 0;
  refusedCount = 0;
  slotTop = 0;
  activityTop = 0;
  routeTop = 0;
}

export function writeSlot(slot: i32, node: i32, due: i32): void {
  slotNode[slot] = node;
  slotDue[slot] = due;
}

export function copySlots(to: i32, from: i32, end: i32): void {
  copyAdding(slotNode, to, slotNode, from, end, 0);
  copyAdding(slotDue, to, slotDue, from, end, 0);
}

export function writeRouteEnds(end: i32, stopCount: i32, heldUntil: i32, standby: i32): void {
  const route = routeTop;
  routeFirstSlot[route] = slotTop;
  routeEndSlot[route] = endSlotOf(end);
  routeStart[route] = activityTop;
  routeEnd[route] = end;
  routeStopCount[route] = stopCount;
  routeHeldUntil[route] = heldUntil;
  routeStandby[route] = standby;
}

export function writeRouteSums(peakQuarters: i32, leastMargin: i32, leeway: i32): void {
  const route = routeTop;
  routePeakQuarters[route] = peakQuarters;
  routeLeastMargin[route] = leastMargin;
  routeLeeway[route] = leeway;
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
  activityTop = routeEnd[route] + 1;
}

export function dropDrafts(): void {
  for (; draftCount > 0; draftCount--) {
    const vehicle = draftedVehicles[draftCount - 1];
    draftRoute[vehicle] = committedRoute[vehicle];
  }
  refusedCount = committedRefusals;
  slotTop = committedSlots;
  activityTop = committedActivities;
  routeTop = committedRoutes;
}

/** Its committed route stands again. */
export function dropDraftOf(vehicle: i32): void {
  let index = 0;
  while (draftedVehicles[index] !== vehicle) index++;
  draftedVehicles[index] = draftedVehicles[--draftCount];
  refusedCount += routeIsRefused[committedRoute[vehicle]] - routeIsRefused[draftRoute[vehicle]];
  draftRoute[vehicle] = committedRoute[vehicle];
}

export function keepDrafts(): void {
  for (; draftCount > 0; draftCount--) {
    const vehicle = draftedVehicles[draftCount - 1];
    committedRoute[vehicle] = draftRoute[vehicle];
  }
  committedRefusals = refusedCount;
  committedSlots = slotTop;
  committedActivities = activityTop;
  committedRoutes = routeTop;
}

export function needsRepack(): bool {
  return slotTop > PLANS_BEFORE_REPACK * planSlots || activityTop > planActivities;
}

export function hasRoomForAnyDraft(): bool {
  return slotTop + planSlots <= slotCapacity && activityTop + planActivities <= activityCapacity;
}

export function routeLength(route: i32): i32 {
  return routeEndSlot[route] - routeFirstSlot[route];
}

/** Its first stop or call, or else its END. */
export function firstStopOf(route: i32): i32 {
  return stopAfter(routeStart[route]);
}

/** The earliest that the vehicle may set out on it. */
export function routeStartsAt(vehicle: i32, route: i32): i32 {
  return greater(vehicleReadyAt[vehicle], routeHeldUntil[route]);
}

/** When the vehicle is through with its work, if it never queues. */
export function routeEndsAt(route: i32): i32 {
  return leavingOf(routeEnd[route] - 1);
}

export function haveSameNodes(slot: i32, otherSlot: i32, count: i32): bool {
  for (let index = 0; index < count; index++) if (slotNode[slot + index] !== slotNode[otherSlot + index]) return false;
  return true;
}
