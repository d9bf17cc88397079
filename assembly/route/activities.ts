// A route is a row of activities, from its START to its END. Each is a drive to its place and what happens there, and
// sets out when the one before it leaves. An activity is one row of a table, so that it fills one line of the cache.
import { nodeSharesDue } from "../data/leads";
import { isDelivery, nodeDue, nodeHandling, nodeQuarters, nodeRelease } from "../data/problem";
import { greater, Ints, intAt, lesser, newInts, newUnfilledTable, setIntAt } from "../target/arrays";
import { NEVER } from "../target/limits";
import { copyEight, copyFourAdding } from "../target/vectors";

/** Where the vehicle stands, or its locked destination. */
export const START: i32 = 0;
/** It unloads some nodes and then loads some, at a port. */
export const STOP: i32 = 1;
/** A stop with nothing to handle. It takes a port only if it finds the gate open. */
export const CALL: i32 = 2;
/** It takes no port, and stays off duty until its release. With a release of 0 it is a waypoint. */
export const PARK: i32 = 3;
/** The way home. Without an end factory its place is NONE. */
export const END: i32 = 4;

// Its work, which does not depend on its route, and so is copied from route to route without a look at its nodes.
const KIND: i32 = 0;
const PLACE: i32 = 1;
const SERVICE: i32 = 2;
const RELEASE: i32 = 3;
const DELIVER_BY: i32 = 4;
const PICK_UP_BY: i32 = 5;
const QUARTERS: i32 = 6;
const SHARED_DUES: i32 = 7;
// Where its nodes are.
const FIRST_SLOT: i32 = 8;
const LOAD_SLOT: i32 = 9;
const END_SLOT: i32 = 10;
// Its times, if the vehicle never queues.
const ARRIVES_AT: i32 = 11;
const JOINS_AT: i32 = 12;
const LEAVES_AT: i32 = 13;
const TIE: i32 = 14;
const LEEWAY: i32 = 15;
const ROW: i32 = 16;

let activities: Ints = newInts(0);

export function allocateActivities(count: i32): void {
  activities = newUnfilledTable(count, ROW);
}

export function kindOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, KIND);
}

export function placeOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, PLACE);
}

/** How long it holds a port. */
export function serviceOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, SERVICE);
}

/** The latest release of its nodes, or the end of its parking. */
export function releaseOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, RELEASE);
}

/** The least deadlines of its deliveries and of its pickups, each for the moment that `countedAt` gives. */
export function deliverByOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, DELIVER_BY);
}

export function pickUpByOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, PICK_UP_BY);
}

/** What it adds to the load. */
export function quartersOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, QUARTERS);
}

/** How many of its nodes share their due time with other pieces of their order. */
export function sharedDuesOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, SHARED_DUES);
}

/** It unloads from its first slot up to its load slot, and loads from there up to its end slot. */
export function firstSlotOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, FIRST_SLOT);
}

export function loadSlotOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, LOAD_SLOT);
}

export function endSlotOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, END_SLOT);
}

export function arrivalOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, ARRIVES_AT);
}

/** When the vehicle joins the queue. Until then it waits outside. */
export function joiningOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, JOINS_AT);
}

export function leavingOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, LEAVES_AT);
}

/** Orders the vehicles that join a queue in one second: see `ties.ts`. */
export function tieOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, TIE);
}

/** The longest delay in leaving the stop before that makes the vehicle join this queue just that much later. */
export function leewayOf(activity: i32): i32 {
  return intAt(activities, activity * ROW, LEEWAY);
}

/** Of the next stop or call, or else the END. */
export function stopAfter(activity: i32): i32 {
  let next = activity + 1;
  while (kindOf(next) === PARK) next++;
  return next;
}

/** Makes it an activity that has no nodes yet. They would start at `slot`. */
export function writeEmpty(activity: i32, kind: i32, place: i32, service: i32, release: i32, slot: i32): void {
  const table = activities;
  const row = activity * ROW;
  setIntAt(table, row, KIND, kind);
  setIntAt(table, row, PLACE, place);
  setIntAt(table, row, SERVICE, service);
  setIntAt(table, row, RELEASE, release);
  setIntAt(table, row, DELIVER_BY, NEVER);
  setIntAt(table, row, PICK_UP_BY, NEVER);
  setIntAt(table, row, QUARTERS, 0);
  setIntAt(table, row, SHARED_DUES, 0);
  setIntAt(table, row, FIRST_SLOT, slot);
  setIntAt(table, row, LOAD_SLOT, slot);
  setIntAt(table, row, END_SLOT, slot);
}

/** Copies all but its times. Its nodes now lie `shift` slots further on. */
export function copyWork(to: i32, from: i32, shift: i32): void {
  copyEight(activities, to * ROW, from * ROW);
  copyFourAdding(activities, to * ROW + FIRST_SLOT, from * ROW + FIRST_SLOT, shift);
}

/** Takes in some work, but not its nodes. */
export function joinWork(activity: i32, seconds: i32, release: i32, pickUpBy: i32): void {
  const table = activities;
  const row = activity * ROW;
  setIntAt(table, row, PICK_UP_BY, lesser(intAt(table, row, PICK_UP_BY), pickUpBy));
  setIntAt(table, row, KIND, STOP);
  setIntAt(table, row, SERVICE, intAt(table, row, SERVICE) + seconds);
  setIntAt(table, row, RELEASE, greater(intAt(table, row, RELEASE), release));
}

/** Takes in the node of the next slot. */
export function addNode(activity: i32, node: i32, deadline: i32): void {
  const table = activities;
  const row = activity * ROW;
  joinWork(activity, nodeHandling[node], nodeRelease[node], isDelivery(node) ? NEVER : deadline);
  setIntAt(table, row, DELIVER_BY, lesser(intAt(table, row, DELIVER_BY), isDelivery(node) ? deadline : NEVER));
  setIntAt(table, row, QUARTERS, intAt(table, row, QUARTERS) + nodeQuarters[node]);
  setIntAt(table, row, SHARED_DUES, intAt(table, row, SHARED_DUES) + nodeSharesDue[node]);
  setIntAt(table, row, LOAD_SLOT, intAt(table, row, LOAD_SLOT) + (node & 1));
  setIntAt(table, row, END_SLOT, intAt(table, row, END_SLOT) + 1);
}

/** Takes in the nodes of its next slots, up to `endSlot`, each with its due time for a deadline. */
export function addNodes(activity: i32, nodes: Ints, endSlot: i32): void {
  const table = activities;
  const row = activity * ROW;
  let service = intAt(table, row, SERVICE);
  let release = intAt(table, row, RELEASE);
  let deliverBy = intAt(table, row, DELIVER_BY);
  let pickUpBy = intAt(table, row, PICK_UP_BY);
  let quarters = intAt(table, row, QUARTERS);
  let sharedDues = intAt(table, row, SHARED_DUES);
  let loadSlot = intAt(table, row, LOAD_SLOT);
  for (let slot = intAt(table, row, END_SLOT); slot < endSlot; slot++) {
    const node = nodes[slot];
    const due = nodeDue[node];
    service += nodeHandling[node];
    release = greater(release, nodeRelease[node]);
    deliverBy = lesser(deliverBy, isDelivery(node) ? due : NEVER);
    pickUpBy = lesser(pickUpBy, isDelivery(node) ? NEVER : due);
    quarters += nodeQuarters[node];
    sharedDues += nodeSharesDue[node];
    loadSlot += node & 1;
  }
  setIntAt(table, row, KIND, STOP);
  setIntAt(table, row, SERVICE, service);
  setIntAt(table, row, RELEASE, release);
  setIntAt(table, row, DELIVER_BY, deliverBy);
  setIntAt(table, row, PICK_UP_BY, pickUpBy);
  setIntAt(table, row, QUARTERS, quarters);
  setIntAt(table, row, SHARED_DUES, sharedDues);
  setIntAt(table, row, LOAD_SLOT, loadSlot);
  setIntAt(table, row, END_SLOT, endSlot);
}

/** Takes in another stop, whose nodes lie in its next slots. They dock only once. */
export function mergeWork(activity: i32, other: i32, docking: i32): void {
  const table = activities;
  const row = activity * ROW;
  joinWork(activity, serviceOf(other) - docking, releaseOf(other), pickUpByOf(other));
  setIntAt(table, row, DELIVER_BY, lesser(intAt(table, row, DELIVER_BY), deliverByOf(other)));
  setIntAt(table, row, QUARTERS, intAt(table, row, QUARTERS) + quartersOf(other));
  setIntAt(table, row, SHARED_DUES, intAt(table, row, SHARED_DUES) + sharedDuesOf(other));
  setIntAt(table, row, LOAD_SLOT, intAt(table, row, LOAD_SLOT) + loadSlotOf(other) - firstSlotOf(other));
  setIntAt(table, row, END_SLOT, intAt(table, row, END_SLOT) + endSlotOf(other) - firstSlotOf(other));
}

export function setService(activity: i32, seconds: i32): void {
  setIntAt(activities, activity * ROW, SERVICE, seconds);
}

export function writeTimes(activity: i32, arrivesAt: i32, joinsAt: i32, leavesAt: i32, tie: i32, leeway: i32): void {
  const table = activities;
  const row = activity * ROW;
  setIntAt(table, row, ARRIVES_AT, arrivesAt);
  setIntAt(table, row, JOINS_AT, joinsAt);
  setIntAt(table, row, LEAVES_AT, leavesAt);
  setIntAt(table, row, TIE, tie);
  setIntAt(table, row, LEEWAY, leeway);
}
