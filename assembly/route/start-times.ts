// The cheapest way to make an outline's stops in their order: on which days, with which nights at home, and which stops
// in two parts. Parking is free, so within a shift it is best to do all as early as can be, and only these are choices.
//
// It is a labelling algorithm. A label is one way to have handled the nodes up to some slot. Each is extended by the
// next stop in every way, and kept unless another of the same working day is as early and as cheap. Only real costs
// count, and every piece of a split order, so that no guess and no change of a lead moves a start.
import { countWork } from "../budget";
import { isLocked, nodeFactory, nodeRelease, pieceCount, vehicleHome } from "../data/problem";
import { countsUnloaded, latenessOfEveryPiece } from "../features/deadlines";
import { emptyStopAt } from "../features/empty-stops";
import { openFrom } from "../features/opening-hours";
import { hasShift, nextShiftStart, offShiftSeconds, workDayStart } from "../features/shifts";
import { dayWeight, distanceCost, overtimeWeight, secondWeight } from "../features/vehicle-costs";
import { Floats, greater, Ints, lesser, newFloats, newInts, newUnfilledTable, truncate } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import { copyEight } from "../target/vectors";
import { END, endSlotOf, firstSlotOf, kindOf, placeOf, releaseOf, stopAfter } from "./activities";
import { advance, arrive, BOUND, Cursor, depart } from "./cursor";
import { extendStop, outlinedVehicle, outlineEnd, outlineEndSlot, partOf } from "./outline";
import { approach, parkAt, restingPlace, writeApproachedStop } from "./parking";
import { activityTop, firstOutlined, firstStopOf, routeTop, slotNode, slotTop } from "./store";
import { beginWriting, writeActivity, writeParking, writing, writtenEnd } from "./writer";

/** Few labels survive, so this limit seldom binds. */
const MOST_LABELS_AT_A_SLOT: i32 = 8;
const LEAST_LABELS: i32 = 4096;
/** Smaller differences are rounding. A stop or a call more costs a little above that, so it needs a reason. */
const ROUNDING: f64 = 1e-4;
const EXTRA_STOP_COST: f64 = 1e-2;
/** No driver waits at a gate through the night, however cheap overtime is, unless there is no other way. */
const NIGHT_AT_A_GATE_COST: f64 = 1e18;

// A label's numbers. `RESTS_UNTIL` and `CALLS` say how it came from its parent: see `reach`.
const PARENT: i32 = 0;
const RESTS_UNTIL: i32 = 1;
const CALLS: i32 = 2;
const SLOT: i32 = 3;
const PLACE: i32 = 4;
const TIME: i32 = 5;
const ABOARD: i32 = 6;
const PAID_UNTIL: i32 = 7;
const LABEL: i32 = 8;

let labels: Ints = newInts(0);
let labelCost: Floats = newFloats(0);
/** By boundary, which is 1 + the number of nodes handled: its labels, the earliest first. Boundary 0 is the start. */
let labelCount: Ints = newInts(0);
let width: i32 = 0;
let chosen: Ints = newInts(0);
let costToBeat: f64 = 0;
let heldUntil: i32 = 0;
let origin: Cursor = new Cursor();
let tried: Cursor = new Cursor();

export function allocateStartTimes(): void {
  const boundaries = 2 * pieceCount + 2;
  const count = greater(2 * boundaries, lesser(MOST_LABELS_AT_A_SLOT * boundaries, LEAST_LABELS));
  labels = newUnfilledTable(count, LABEL);
  labelCost = newFloats(count);
  labelCount = newInts(boundaries);
  chosen = newInts(boundaries);
  origin = new Cursor();
  tried = new Cursor();
}

/** The outline has just been written in the plainest way. If another costs less, it writes that and returns true. */
export function writeCheaperStarts(hold: i32): bool {
  const boundaries = outlineEndSlot - slotTop + 2;
  heldUntil = hold;
  costToBeat = costAsWritten() - ROUNDING;
  width = lesser(MOST_LABELS_AT_A_SLOT, truncate((labelCost.length as f64) / boundaries));
  labelCount.fill(0, 0, boundaries);
  startCursor(tried);
  keep(0, NONE, 0, false, slotTop);
  for (let stop = firstOutlined(); stop < outlineEnd; stop++) {
    if (stop === firstOutlined()) extendAll(0, stop, slotTop);
    for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) extendAll(slot - slotTop + 1, stop, slot);
  }
  const best = cheapestAtEnd(boundaries - 1);
  if (best !== NONE) writeLabels(best);
  else if (countsUnloaded) restoreDeadlines();
  return best !== NONE;
}

/** A node's deadline then depends on its place in its stop, and the labels have tried other stops. */
function restoreDeadlines(): void {
  for (let stop = firstStopOf(routeTop); kindOf(stop) !== END; stop = stopAfter(stop)) {
    partOf(placeOf(stop), firstSlotOf(stop), endSlotOf(stop));
  }
}

function startCursor(cursor: Cursor): void {
  cursor.start(outlinedVehicle);
  cursor.secondRate = secondWeight[outlinedVehicle];
  if (heldUntil > 0) parkAt(cursor, cursor.place, heldUntil);
}

function costAsWritten(): f64 {
  startCursor(tried);
  for (let activity = activityTop + 1; activity < writtenEnd; activity++) {
    arrive(tried, activity);
    finish(activity);
  }
  return tried.cost;
}

/** `depart` for `tried`, with all that counts here. */
function finish(activity: i32): void {
  const cursor = tried;
  const waitsPastShift = cursor.joinsAt > cursor.shiftEndsAt && cursor.joinsAt > cursor.arrivesAt;
  if (waitsPastShift && cursor.joinsAt >= nextShiftStart(cursor.vehicle, cursor.time))
    cursor.cost += NIGHT_AT_A_GATE_COST;
  depart(cursor, activity, cursor.joinsAt);
  cursor.cost += latenessOfEveryPiece(activity, cursor.arrivesAt, cursor.joinsAt);
}

function loadLabel(label: i32): void {
  const row = label * LABEL;
  if (labels[row + PARENT] === NONE) startCursor(origin);
  else origin.resume(labels[row + PLACE], labels[row + TIME], labels[row + ABOARD], labels[row + PAID_UNTIL]);
  origin.cost = labelCost[label];
}

/** Extends the boundary's labels by the outlined stop from `slot` on: by all the rest of it, or by a part. */
function extendAll(boundary: i32, stop: i32, slot: i32): void {
  if (labelCount[boundary] === 0) return;
  const place = placeOf(stop);
  const part = partOf(place, slot, slot);
  for (let end = slot; end <= endSlotOf(stop); end++) {
    const isWhole = end === endSlotOf(stop);
    const mayEnd = end > slot || (boundary === 0 && isLocked(outlinedVehicle));
    if (mayEnd && (isWhole || isWorthDividing(boundary, part, slotNode[end]))) extendBy(boundary, part, isWhole);
    if (!isWhole) extendStop(part, slotNode[end]);
  }
}

/** Whether the next node would make the part wait. */
function isWorthDividing(boundary: i32, part: i32, next: i32): bool {
  return nodeRelease[next] > greater(releaseOf(part), labels[boundary * width * LABEL + TIME]);
}

function extendBy(boundary: i32, stop: i32, isWhole: bool): void {
  const vehicle = outlinedVehicle;
  // Of two labels that rest here, the earlier can stay parked as long as the later, so that one must be cheaper.
  let leastCostAtRest: f64 = Infinity;
  countWork(labelCount[boundary]);
  for (let label = boundary * width; label < boundary * width + labelCount[boundary]; label++) {
    loadLabel(label);
    if (!isWhole) origin.cost += EXTRA_STOP_COST;
    tryWay(label, stop, 0);
    if (origin.doing === BOUND) continue;
    tried.copy(origin);
    parkAt(tried, restingPlace(origin), 0);
    const cost = tried.cost + distanceCost(vehicle, tried.place, placeOf(stop));
    if (cost >= Math.min(leastCostAtRest, costToBeat)) continue;
    leastCostAtRest = cost;
    tryRests(label, stop, nextShiftStart(vehicle, greater(origin.time, tried.time - 1)));
  }
}

/** A later day than the first is worth trying only if it is that of some later stop's release, or the day after. */
function tryRests(label: i32, stop: i32, firstStart: i32): void {
  const vehicle = outlinedVehicle;
  if (firstStart === NEVER || !tryWay(label, stop, firstStart)) return;
  let start = firstStart;
  for (let slot = firstSlotOf(stop); slot < outlineEndSlot; slot++) {
    const node = slotNode[slot];
    if (nodeRelease[node] <= origin.time) continue;
    const release = openFrom(nodeFactory[node], nodeRelease[node]);
    if (release < start) continue;
    const dayStart = workDayStart(vehicle, start, release);
    if (dayStart > start && !tryWay(label, stop, dayStart)) return;
    start = nextShiftStart(vehicle, release);
    if (!tryWay(label, stop, start)) return;
  }
}

/** Returns false if the stop's own lateness rules it out, and so any later day too. */
function tryWay(label: i32, stop: i32, restsUntil: i32): bool {
  const mayCall = origin.doing !== BOUND && mayRestAtGate(stop);
  reach(stop, restsUntil, false);
  const lateness = latenessOfEveryPiece(stop, tried.arrivesAt, tried.joinsAt);
  keep(endSlotOf(stop) - slotTop + 1, label, restsUntil, false, endSlotOf(stop));
  if (mayCall) {
    reach(stop, restsUntil, true);
    keep(endSlotOf(stop) - slotTop + 1, label, restsUntil, true, endSlotOf(stop));
  }
  return mayCall || origin.cost + lateness < costToBeat;
}

function mayRestAtGate(stop: i32): bool {
  return vehicleHome[outlinedVehicle] === NONE && hasShift(outlinedVehicle) && placeOf(stop) !== origin.place;
}

/** Moves `tried` from `origin` through the stop. It may rest first. If it `calls`, it drives there a shift ahead. */
function reach(stop: i32, restsUntil: i32, calls: bool): void {
  const cursor = tried;
  cursor.copy(origin);
  if (restsUntil > 0) parkAt(cursor, restingPlace(cursor), restsUntil);
  if (calls) {
    const nextStart = nextShiftStart(cursor.vehicle, cursor.time);
    advance(cursor, emptyStopAt(cursor.vehicle, placeOf(stop), 0));
    parkAt(cursor, cursor.place, nextStart);
    cursor.cost += EXTRA_STOP_COST;
  }
  approach(cursor, stop);
  finish(stop);
}

/** As `reach`, for the route being written. */
function writeWay(stop: i32, restsUntil: i32, calls: bool): void {
  const cursor = writing;
  if (restsUntil > 0) writeParking(restingPlace(cursor), restsUntil);
  if (calls) {
    const nextStart = nextShiftStart(cursor.vehicle, cursor.time);
    writeActivity(emptyStopAt(cursor.vehicle, placeOf(stop), firstSlotOf(stop)));
    writeParking(cursor.place, nextStart);
  }
  writeApproachedStop(stop, 0);
}

/** Whether a vehicle in the first state can do all that one in the second can, at no more cost. */
function dominates(time: i32, paidUntil: i32, cost: f64, laterTime: i32, laterPaidUntil: i32, laterCost: f64): bool {
  const vehicle = outlinedVehicle;
  if (time > laterTime || cost > laterCost + ROUNDING || laterTime >= nextShiftStart(vehicle, time)) return false;
  // Only a vehicle that is at work can go on after its shift.
  const catchingUp = (overtimeWeight + secondWeight[vehicle]) * offShiftSeconds(vehicle, time, laterTime);
  return cost + catchingUp + (paidUntil < laterPaidUntil ? dayWeight[vehicle] : 0) <= laterCost + ROUNDING;
}

/** Adds `tried` to the boundary's labels, unless it is no use. */
function keep(boundary: i32, parent: i32, restsUntil: i32, calls: bool, slot: i32): void {
  const time = tried.time;
  const paidUntil = tried.paidUntil;
  const cost = tried.cost;
  if (cost >= costToBeat) return;
  const first = boundary * width;
  const end = first + labelCount[boundary];
  for (let label = first; label < end; label++) {
    if (
      dominates(
        labels[label * LABEL + TIME],
        labels[label * LABEL + PAID_UNTIL],
        labelCost[label],
        time,
        paidUntil,
        cost,
      )
    )
      return;
  }
  let kept = first;
  let dearest = first;
  for (let label = first; label < end; label++) {
    if (
      dominates(
        time,
        paidUntil,
        cost,
        labels[label * LABEL + TIME],
        labels[label * LABEL + PAID_UNTIL],
        labelCost[label],
      )
    )
      continue;
    moveLabel(kept, label);
    if (labelCost[kept] > labelCost[dearest]) dearest = kept;
    kept++;
  }
  if (kept === first + width) {
    if (labelCost[dearest] <= cost) return;
    for (kept--; dearest < kept; dearest++) moveLabel(dearest, dearest + 1);
  }
  labelCount[boundary] = kept + 1 - first;
  for (; kept > first && labels[(kept - 1) * LABEL + TIME] > time; kept--) moveLabel(kept, kept - 1);
  const row = kept * LABEL;
  labels[row + PARENT] = parent;
  labels[row + RESTS_UNTIL] = restsUntil;
  labels[row + CALLS] = calls ? 1 : 0;
  labels[row + SLOT] = slot;
  labels[row + PLACE] = tried.place;
  labels[row + TIME] = time;
  labels[row + ABOARD] = tried.aboard;
  labels[row + PAID_UNTIL] = paidUntil;
  labelCost[kept] = cost;
}

function moveLabel(to: i32, from: i32): void {
  copyEight(labels, to * LABEL, from * LABEL);
  labelCost[to] = labelCost[from];
}

/** Of equals the earliest. NONE if none beats the route as written. */
function cheapestAtEnd(boundary: i32): i32 {
  let best = NONE;
  for (let label = boundary * width; label < boundary * width + labelCount[boundary]; label++) {
    loadLabel(label);
    advance(origin, writtenEnd - 1);
    if (origin.cost >= costToBeat) continue;
    best = label;
    costToBeat = origin.cost - ROUNDING;
  }
  return best;
}

function writeLabels(last: i32): void {
  let count = 0;
  for (let label = last; labels[label * LABEL + PARENT] !== NONE; label = labels[label * LABEL + PARENT]) {
    chosen[count++] = label;
  }
  beginWriting(outlinedVehicle);
  if (heldUntil > 0) writeParking(writing.place, heldUntil);
  for (let slot = slotTop; count > 0; count--) {
    const row = chosen[count - 1] * LABEL;
    writeWay(
      partOf(labels[row + PLACE], slot, labels[row + SLOT]),
      labels[row + RESTS_UNTIL],
      labels[row + CALLS] !== 0,
    );
    slot = labels[row + SLOT];
  }
}
