// A route is a row of activities, from its START to its END. Each is a drive to its place and what happens there, and
// sets out when the one before it leaves. An activity is one row of a table, so that it fills one line of the cache.
import { sharesDue } from "../data/leads";
import { isDelivery, nodeHandling, nodeQuarters, nodeRelease } from "../data/problem";
import { greater, Ints, lesser, newInts, newUnfilledTable } from "../target/arrays";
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
  return activities[activity * ROW + KIND];
}

export function placeOf(activity: i32): i32 {
  return activities[activity * ROW + PLACE];
}

/** How long it holds a port. */
export function serviceOf(activity: i32): i32 {
  return activities[activity * ROW + SERVICE];
}

/** The latest release of its nodes, or the end of its parking. */
export function releaseOf(activity: i32): i32 {
  return activities[activity * ROW + RELEASE];
}

/** The least deadline of its deliveries, for the moment that `deliveriesCountAt` gives. */
export function deliverByOf(activity: i32): i32 {
  return activities[activity * ROW + DELIVER_BY];
}

/** The least deadline of its pickups, for its arrival. */
export function pickUpByOf(activity: i32): i32 {
  return activities[activity * ROW + PICK_UP_BY];
}

/** What it adds to the load. */
export function quartersOf(activity: i32): i32 {
  return activities[activity * ROW + QUARTERS];
}

/** How many of its nodes share their due time with other pieces of their order. */
export function sharedDuesOf(activity: i32): i32 {
  return activities[activity * ROW + SHARED_DUES];
}

/** It unloads from its first slot up to its load slot, and loads from there up to its end slot. */
export function firstSlotOf(activity: i32): i32 {
  return activities[activity * ROW + FIRST_SLOT];
}

export function loadSlotOf(activity: i32): i32 {
  return activities[activity * ROW + LOAD_SLOT];
}

export function endSlotOf(activity: i32): i32 {
  return activities[activity * ROW + END_SLOT];
}

export function arrivalOf(activity: i32): i32 {
  return activities[activity * ROW + ARRIVES_AT];
}

/** When the vehicle joins the queue. Until then it waits outside. */
export function joiningOf(activity: i32): i32 {
  return activities[activity * ROW + JOINS_AT];
}

export function leavingOf(activity: i32): i32 {
  return activities[activity * ROW + LEAVES_AT];
}

/** Orders the vehicles that join a queue in one second: see `ties.ts`. */
export function tieOf(activity: i32): i32 {
  return activities[activity * ROW + TIE];
}

/** The longest delay in leaving the stop before that makes the vehicle join this queue just that much later. */
export function leewayOf(activity: i32): i32 {
  return activities[activity * ROW + LEEWAY];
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
  table[row + KIND] = kind;
  table[row + PLACE] = place;
  table[row + SERVICE] = service;
  table[row + RELEASE] = release;
  table[row + DELIVER_BY] = NEVER;
  table[row + PICK_UP_BY] = NEVER;
  table[row + QUARTERS] = 0;
  table[row + SHARED_DUES] = 0;
  table[row + FIRST_SLOT] = slot;
  table[row + LOAD_SLOT] = slot;
  table[row + END_SLOT] = slot;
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
  table[row + PICK_UP_BY] = lesser(table[row + PICK_UP_BY], pickUpBy);
  table[row + KIND] = STOP;
  table[row + SERVICE] += seconds;
  table[row + RELEASE] = greater(table[row + RELEASE], release);
}

/** Takes in the node of the next slot. */
export function addNode(activity: i32, node: i32, deadline: i32): void {
  const table = activities;
  const row = activity * ROW;
  joinWork(activity, nodeHandling[node], nodeRelease[node], isDelivery(node) ? NEVER : deadline);
  table[row + DELIVER_BY] = lesser(table[row + DELIVER_BY], isDelivery(node) ? deadline : NEVER);
  table[row + QUARTERS] += nodeQuarters[node];
  table[row + SHARED_DUES] += sharesDue(node) ? 1 : 0;
  table[row + LOAD_SLOT] += node & 1;
  table[row + END_SLOT]++;
}

export function writeTimes(activity: i32, arrivesAt: i32, joinsAt: i32, leavesAt: i32, tie: i32, leeway: i32): void {
  const table = activities;
  const row = activity * ROW;
  table[row + ARRIVES_AT] = arrivesAt;
  table[row + JOINS_AT] = joinsAt;
  table[row + LEAVES_AT] = leavesAt;
  table[row + TIE] = tie;
  table[row + LEEWAY] = leeway;
}
