// A light route is a row of entries that can be changed in place: its vehicle's start, its nodes, and its end. It knows
// distance, windows and load, and no queue or price. A step works on copies, which are kept or dropped like drafts.
import { countWork } from "../../budget";
import {
  deliveryOf,
  firstNodeOf,
  hasJobs,
  isDelivery,
  isLocked,
  nodeFactory,
  nodeHandling,
  nodeQuarters,
  pickupOf,
  pieceCount,
  pieceOf,
  startQuartersOf,
  vehicleCount,
  vehicleFactory,
  vehicleHome,
  vehicleRoom,
} from "../../data/problem";
import { shiftEndAt } from "../../features/shifts";
import { commitCount } from "../../plan/commit";
import { isInScope } from "../../plan/scope";
import { finishGivenDraft } from "../../route/draft";
import { appendNode, beginDraft } from "../../route/outline";
import {
  committedRoute,
  routeEndSlot,
  routeFirstSlot,
  routeHeldUntil,
  routeStartsAt,
  slotNode,
} from "../../route/store";
import { copyInts, greater, Ints, intAt, lesser, newInts, newTable } from "../../target/arrays";
import { NONE } from "../../target/limits";
import { copyEight } from "../../target/vectors";
import { isRemoved } from "../removed";
import {
  allowArrival,
  anywhere,
  dockingAt,
  hasWindows,
  lightDue,
  lightRelease,
  lightSpareWeight,
  lightWeight,
  metresFrom,
  rowLength,
  secondsFrom,
  startWeightOf,
} from "./facts";

/** An entry's numbers. The leg leads to the next entry; room and weight are what is spare on it. */
export const NODE: i32 = 0;
export const PLACE: i32 = 1;
export const LEG_METRES: i32 = 2;
export const LEG_SECONDS: i32 = 3;
export const LEAVES_AT: i32 = 4;
/** The latest arrival that makes no node late. */
export const LATEST: i32 = 5;
export const ROOM: i32 = 6;
export const SPARE_WEIGHT: i32 = 7;
export const ENTRY_SHIFT: i32 = 3;
export const ENTRY: i32 = 1 << ENTRY_SHIFT;

export const MOST_PIECES_IN_A_STEP: i32 = 48;
/** The pool holds this many plans, besides the room that one step's copies keep for insertions. */
const PLANS_IN_POOL: i32 = 4;

export let entries: Ints = newInts(0);
let top: i32 = 0;
let keptTop: i32 = 0;
let mostKeptTop: i32 = 0;
/** By vehicle: its first and last entry; and the same before the step, while it has a copy, or else NONE. */
export let startEntry: Ints = newInts(0);
export let endEntry: Ints = newInts(0);
let keptStart: Ints = newInts(0);
let keptEnd: Ints = newInts(0);
/** By vehicle, of its route before the step. Two routes seldom share one, and if they do only a move is missed. */
export let fingerprint: Ints = newInts(0);
export let copiedVehicles: Ints = newInts(0);
export let copiedCount: i32 = 0;
/** The commit that the routes mirror, or NONE. */
let mirroredCommit: i32 = NONE;

export function allocateLightRoutes(): void {
  const planEntries = 2 * (pieceCount + vehicleCount);
  const mostCopies = lesser(vehicleCount, 2 * MOST_PIECES_IN_A_STEP);
  entries = newTable(PLANS_IN_POOL * planEntries + 2 * MOST_PIECES_IN_A_STEP * mostCopies, ENTRY, 0);
  mostKeptTop = (PLANS_IN_POOL - 1) * planEntries * ENTRY;
  startEntry = newInts(vehicleCount);
  endEntry = newInts(vehicleCount);
  keptStart = newInts(vehicleCount).fill(NONE);
  keptEnd = newInts(vehicleCount);
  fingerprint = newInts(vehicleCount);
  copiedVehicles = newInts(vehicleCount);
  copiedCount = 0;
}

export function forgetLightRoutes(): void {
  mirroredCommit = NONE;
}

/** Mirrors the plan anew if it has changed, or the pool is full. Returns whether it did. */
export function mirrorPlan(): bool {
  if (mirroredCommit === commitCount && top <= mostKeptTop) return false;
  mirroredCommit = commitCount;
  top = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) if (isInScope(vehicle)) mirrorRoute(vehicle);
  keptTop = top;
  return true;
}

function mirrorRoute(vehicle: i32): void {
  const route = committedRoute[vehicle];
  const start = top;
  const startsAt = routeStartsAt(vehicle, route);
  const home = vehicleHome[vehicle];
  writeEntry(start, NONE, vehicleFactory[vehicle]);
  entries[start + LEAVES_AT] = startsAt - (isLocked(vehicle) ? 0 : dockingAt(vehicleFactory[vehicle]));
  entries[start + ROOM] = vehicleRoom[vehicle];
  entries[start + SPARE_WEIGHT] = lightSpareWeight[vehicle];
  if (hasJobs)
    for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++)
      loadAtStart(start, pieceOf(slotNode[slot]), 1);
  let end = start + ENTRY;
  for (let slot = routeFirstSlot[route]; slot < routeEndSlot[route]; slot++, end += ENTRY) {
    const node = slotNode[slot];
    writeEntry(end, node, nodeFactory[node]);
    writeLeg(end - ENTRY);
    const arrival = entries[end - ENTRY + LEAVES_AT] + entries[end - ENTRY + LEG_SECONDS];
    allowArrival(node, isDelivery(node) ? greater(arrival, lightRelease[node]) : arrival);
    carryOn(end, end + ENTRY);
  }
  writeEntry(end, NONE, home === NONE ? anywhere : home);
  writeLeg(end - ENTRY);
  entries[end + LEAVES_AT] = entries[end - ENTRY + LEAVES_AT] + entries[end - ENTRY + LEG_SECONDS];
  entries[end + LATEST] = greater(shiftEndAt(vehicle, startsAt), entries[end + LEAVES_AT]);
  carryBack(end - ENTRY, start);
  startEntry[vehicle] = start;
  endEntry[vehicle] = end;
  fingerprint[vehicle] = fingerprintOf(vehicle);
  top = end + ENTRY;
  countWork((end - start) >> 3);
}

function fingerprintOf(vehicle: i32): i32 {
  const pool = entries;
  let print = vehicle + 1 + (intAt(pool, startEntry[vehicle], LEAVES_AT) << 12);
  for (let entry = startEntry[vehicle] + ENTRY, end = endEntry[vehicle]; entry < end; entry += ENTRY)
    print = (((print << 11) ^ (print >>> 7)) + print + intAt(pool, entry, NODE)) | 0;
  return print | 0;
}

function loadAtStart(start: i32, piece: i32, times: i32): void {
  entries[start + ROOM] -= times * startQuartersOf(piece);
  entries[start + SPARE_WEIGHT] -= times * startWeightOf(piece);
}

function writeEntry(entry: i32, node: i32, place: i32): void {
  entries[entry + NODE] = node;
  entries[entry + PLACE] = place;
}

/** Returns its metres. */
function writeLeg(entry: i32): i32 {
  const pool = entries;
  const leg = pool[entry + PLACE] * rowLength + pool[entry + ENTRY + PLACE];
  pool[entry + LEG_METRES] = metresFrom[leg];
  pool[entry + LEG_SECONDS] = secondsFrom[leg];
  return metresFrom[leg];
}

/** Works out the times and loads of the entries from `first` up to `end`. */
function carryOn(first: i32, end: i32): void {
  const pool = entries;
  const releases = lightRelease;
  const handlings = nodeHandling;
  const quarters = nodeQuarters;
  const weights = lightWeight;
  let time = pool[first - ENTRY + LEAVES_AT];
  let room = pool[first - ENTRY + ROOM];
  let spare = pool[first - ENTRY + SPARE_WEIGHT];
  for (let entry = first; entry < end; entry += ENTRY) {
    const node = pool[entry + NODE];
    time = greater(time + pool[entry - ENTRY + LEG_SECONDS], releases[node]) + handlings[node];
    room -= quarters[node];
    spare -= weights[node];
    pool[entry + LEAVES_AT] = time;
    pool[entry + ROOM] = room;
    pool[entry + SPARE_WEIGHT] = spare;
  }
}

/** Works out the latest arrivals from `last` back to the route's first node. */
function carryBack(last: i32, start: i32): void {
  const pool = entries;
  const dues = lightDue;
  const handlings = nodeHandling;
  let latest = pool[last + ENTRY + LATEST];
  for (let entry = last; entry > start; entry -= ENTRY) {
    const node = pool[entry + NODE];
    latest = lesser(dues[node], latest - pool[entry + LEG_SECONDS] - handlings[node]);
    pool[entry + LATEST] = latest;
  }
}

export function isEmpty(vehicle: i32): bool {
  return endEntry[vehicle] === startEntry[vehicle] + ENTRY;
}

export function hasCopy(vehicle: i32): bool {
  return keptStart[vehicle] !== NONE;
}

/** The copy has room for `pieces` more. */
export function copyRoute(vehicle: i32, pieces: i32): void {
  const length = endEntry[vehicle] + ENTRY - startEntry[vehicle];
  copyInts(entries, top, startEntry[vehicle], length);
  keptStart[vehicle] = startEntry[vehicle];
  keptEnd[vehicle] = endEntry[vehicle];
  copiedVehicles[copiedCount++] = vehicle;
  startEntry[vehicle] = top;
  endEntry[vehicle] = top + length - ENTRY;
  top += length + 2 * ENTRY * pieces;
}

/** Takes the step's removed pieces out of the vehicle's copy. Returns the change in metres. */
export function dropRemoved(vehicle: i32): f64 {
  const pool = entries;
  const start = startEntry[vehicle];
  const end = endEntry[vehicle];
  let metres: f64 = 0;
  let kept = start;
  let firstChanged = end;
  for (let entry = start + ENTRY; entry <= end; entry += ENTRY) {
    const node = pool[entry + NODE];
    if (entry < end && isRemoved(pieceOf(node))) {
      metres -= pool[entry + LEG_METRES];
      firstChanged = lesser(firstChanged, hasJobs ? start + ENTRY : entry);
      if (hasJobs) loadAtStart(start, pieceOf(node), -1);
      continue;
    }
    kept += ENTRY;
    if (kept === entry) continue;
    const followsGap = isRemoved(pieceOf(pool[entry - ENTRY + NODE]));
    copyEight(pool, kept, entry);
    if (followsGap) metres += relink(kept - ENTRY);
  }
  endEntry[vehicle] = kept;
  carryOn(firstChanged, kept);
  if (hasWindows) carryBack(kept - ENTRY, start);
  countWork((end - start) >> 4);
  return metres;
}

/** Returns the change in metres. */
function relink(entry: i32): i32 {
  const before = entries[entry + LEG_METRES];
  return writeLeg(entry) - before;
}

/** Into the vehicle's copy: the pickup after one entry, and the delivery after the same or a later one. */
export function insertPiece(vehicle: i32, piece: i32, pickupAfter: i32, deliveryAfter: i32): void {
  const pickup = pickupAfter + ENTRY;
  const delivery = deliveryAfter + 2 * ENTRY;
  copyInts(entries, delivery + ENTRY, deliveryAfter + ENTRY, endEntry[vehicle] - deliveryAfter);
  copyInts(entries, pickup + ENTRY, pickup, deliveryAfter - pickupAfter);
  endEntry[vehicle] += 2 * ENTRY;
  writeEntry(pickup, pickupOf(piece), nodeFactory[pickupOf(piece)]);
  writeEntry(delivery, deliveryOf(piece), nodeFactory[deliveryOf(piece)]);
  writeLeg(pickupAfter);
  writeLeg(pickup);
  writeLeg(delivery - ENTRY);
  writeLeg(delivery);
  carryOn(pickup, hasWindows ? endEntry[vehicle] : delivery + ENTRY);
  if (hasWindows) carryBack(delivery, startEntry[vehicle]);
  countWork((endEntry[vehicle] - startEntry[vehicle]) >> 5);
}

export function insertJob(vehicle: i32, piece: i32, after: i32): void {
  const start = startEntry[vehicle];
  const job = after + ENTRY;
  copyInts(entries, job + ENTRY, job, endEntry[vehicle] - after);
  endEntry[vehicle] += ENTRY;
  writeEntry(job, firstNodeOf(piece), nodeFactory[firstNodeOf(piece)]);
  writeLeg(after);
  writeLeg(job);
  loadAtStart(start, piece, 1);
  carryOn(start + ENTRY, endEntry[vehicle]);
  if (hasWindows) carryBack(job, start);
  countWork((endEntry[vehicle] - start) >> 5);
}

function isAsKept(vehicle: i32): bool {
  const pool = entries;
  const shift = keptStart[vehicle] - startEntry[vehicle];
  const end = endEntry[vehicle];
  if (keptEnd[vehicle] !== end + shift) return false;
  let entry = startEntry[vehicle] + ENTRY;
  while (entry < end && intAt(pool, entry, NODE) === intAt(pool, entry + shift, NODE)) entry += ENTRY;
  return entry === end;
}

/** Most pieces go back to where they were. Returns whether any copy is left. */
export function dropUnchangedCopies(): bool {
  for (let index = copiedCount - 1; index >= 0; index--) {
    if (!isAsKept(copiedVehicles[index])) continue;
    dropCopy(copiedVehicles[index]);
    copiedVehicles[index] = copiedVehicles[--copiedCount];
  }
  return copiedCount > 0;
}

/** Returns false if a rule refuses one. */
export function draftCopies(): bool {
  for (let index = 0; index < copiedCount; index++) {
    const vehicle = copiedVehicles[index];
    beginDraft(vehicle);
    for (let entry = startEntry[vehicle] + ENTRY; entry < endEntry[vehicle]; entry += ENTRY)
      appendNode(entries[entry + NODE]);
    if (!finishGivenDraft(routeHeldUntil[committedRoute[vehicle]], NONE)) return false;
  }
  return true;
}

/** Their drafts have been committed. */
export function keepCopies(): void {
  for (; copiedCount > 0; copiedCount--) {
    const vehicle = copiedVehicles[copiedCount - 1];
    keptStart[vehicle] = NONE;
    fingerprint[vehicle] = fingerprintOf(vehicle);
  }
  keptTop = top;
  mirroredCommit = commitCount;
}

export function dropCopies(): void {
  for (; copiedCount > 0; copiedCount--) dropCopy(copiedVehicles[copiedCount - 1]);
  top = keptTop;
}

function dropCopy(vehicle: i32): void {
  startEntry[vehicle] = keptStart[vehicle];
  endEntry[vehicle] = keptEnd[vehicle];
  keptStart[vehicle] = NONE;
}

/** The first entry from `first` on that leaves time for a node after it, if the vehicle cannot go on before `time`. */
export function firstWithTime(first: i32, end: i32, time: i32): i32 {
  const pool = entries;
  let entry = first;
  for (let span = (end - first) >> ENTRY_SHIFT; span > 1; span -= span >> 1) {
    const middle = entry + ((span >> 1) << ENTRY_SHIFT);
    entry = intAt(pool, middle, LATEST) < time ? middle : entry;
  }
  return entry;
}

/** Negative if the leg after the entry has no room for so much more. */
export function spareAfter(entry: i32, quarters: i32, weight: i32): i32 {
  return (intAt(entries, entry, ROOM) - quarters) | (intAt(entries, entry, SPARE_WEIGHT) - weight);
}

/** Whether some copy is empty and its route was not, or the reverse. */
export function opensOrEmpties(): bool {
  for (let index = 0; index < copiedCount; index++) {
    const vehicle = copiedVehicles[index];
    if (isEmpty(vehicle) !== (keptEnd[vehicle] === keptStart[vehicle] + ENTRY)) return true;
  }
  return false;
}
