// The cheapest way to make an outline's stops in their order: on which days, with which nights at home, and which stops
// in two parts. Parking is free, so within a shift it is best to do all as early as can be, and only these are choices.
//
// It is a labelling algorithm. A label is one way to have handled the nodes up to some slot. Each is extended by the
// next stop in every way, and kept unless another of the same working day is as early and as cheap. Only real costs
// count, and every piece of a split order, so that no guess and no change of a lead moves a start.
import { countWork } from "../budget";
import { areClocksAsLow, copyClocks, newClocks } from "../data/clocks";
import {
  factoryDocking,
  isDelivery,
  isLocked,
  nodeDue,
  nodeFactory,
  nodeHandling,
  nodeRelease,
  pieceCount,
  vehicleHome,
} from "../data/problem";
import { countsUnloaded, latenessOfEveryPiece, lateRateOf } from "../features/deadlines";
import { mayStayOut, restSecondsOf } from "../features/driver";
import { hasDaysOff, openFrom } from "../features/opening-hours";
import { breachesUnderWay, hasRides } from "../features/rides";
import {
  hasShift,
  hasSplitShifts,
  nextPartStart,
  nextShiftStart,
  offShiftSeconds,
  workDayStart,
} from "../features/shifts";
import { dayWeight, distanceCost, overtimeWeight, secondWeight } from "../features/vehicle-costs";
import { Floats, greater, Ints, lesser, newFloats, newInts, newUnfilledTable, truncate } from "../target/arrays";
import { BREACH, NEVER, NONE } from "../target/limits";
import { copyEight } from "../target/vectors";
import { END, endSlotOf, firstSlotOf, kindOf, loadSlotOf, placeOf, releaseOf, stopAfter } from "./activities";
import { advance, arrive, BOUND, Cursor, depart } from "./cursor";
import { extendStop, outlinedVehicle, outlineEnd, outlineEndSlot, partOf } from "./outline";
import { approach, parkAt, restingPlace, writeApproachedStop } from "./parking";
import { activityTop, firstOutlined, firstStopOf, routeEnd, routeStart, routeTop, slotNode, slotTop } from "./store";
import { BREAKS_AT_GATE, CALLS, DIRECTLY, followWay, placeOfRest, STAYS_OUT, writeWay } from "./ways";
import { beginWriting, writeParking, writing, writtenEnd } from "./writer";

/** Few labels survive, so this limit seldom binds. */
const MOST_LABELS_AT_A_SLOT: i32 = 8;
/** In nodes written. */
const WORK_OF_A_WAY: i32 = 2;
const LEAST_LABELS: i32 = 4096;
/** Smaller differences are rounding. A stop or a call more costs a little above that, so it needs a reason. */
const ROUNDING: f64 = 1e-4;
const EXTRA_STOP_COST: f64 = 1e-2;
/** Labels pay for their extra stops, and a known route does not. */
const KNOWN_MARGIN: f64 = 1.0001;
/** No driver waits at a gate through the night, however cheap overtime is, unless there is no other way. */
const NIGHT_AT_A_GATE_COST: f64 = 1e18;

// A label's numbers. `RESTS_UNTIL` and `WAY` say how it came from its parent: see `followWay`.
const PARENT: i32 = 0;
const RESTS_UNTIL: i32 = 1;
const WAY: i32 = 2;
const SLOT: i32 = 3;
const PLACE: i32 = 4;
const TIME: i32 = 5;
const ABOARD: i32 = 6;
const PAID_UNTIL: i32 = 7;
const LABEL: i32 = 8;

let labels: Ints = newInts(0);
let labelClocks: Ints = newInts(0);
let labelCost: Floats = newFloats(0);
/** The least that a route by that label costs. The last label is a spare, for one that is about to be kept. */
let labelBound: Floats = newFloats(0);
/** By position in the outline: the least due time of the nodes from there on. */
let leastDueFrom: Ints = newInts(0);
/** By boundary, which is 1 + the number of nodes handled: its labels, the earliest first. Boundary 0 is the start. */
let labelCount: Ints = newInts(0);
let width: i32 = 0;
let chosen: Ints = newInts(0);
let costToBeat: f64 = 0;
let heldUntil: i32 = 0;
/** DIRECTLY or STAYS_OUT, for the rests that are being tried. */
let restingWay: i32 = DIRECTLY;
let origin: Cursor = new Cursor();
let tried: Cursor = new Cursor();

export function allocateStartTimes(): void {
  const boundaries = 2 * pieceCount + 2;
  const count = 1 + greater(2 * boundaries, lesser(MOST_LABELS_AT_A_SLOT * boundaries, LEAST_LABELS));
  labels = newUnfilledTable(count, LABEL);
  labelClocks = newClocks(count);
  labelCost = newFloats(count);
  labelBound = newFloats(count);
  leastDueFrom = newInts(boundaries);
  labelCount = newInts(boundaries);
  chosen = newInts(boundaries);
  origin = new Cursor();
  tried = new Cursor();
}

/**
 * The outline has just been written in the plainest way. If another costs less, it writes that and returns true.
 * `known` is NONE, or a route with the same nodes. It changes nothing in the result, but rules many labels out early.
 */
export function writeCheaperStarts(hold: i32, known: i32): bool {
  heldUntil = hold;
  const plainCost = costOf(activityTop, writtenEnd - 1) - ROUNDING;
  const knownCost = known === NONE ? Infinity : costOf(routeStart[known], routeEnd[known]) * KNOWN_MARGIN;
  let best = knownCost < plainCost ? cheapestBelow(knownCost) : NONE;
  if (best === NONE) best = cheapestBelow(plainCost);
  if (best !== NONE) writeLabels(best);
  else if (countsUnloaded) restoreDeadlines();
  return best !== NONE;
}

/** Returns the last label of the cheapest way, or NONE. */
function cheapestBelow(limit: f64): i32 {
  const boundaries = outlineEndSlot - slotTop + 2;
  costToBeat = limit;
  width = lesser(MOST_LABELS_AT_A_SLOT, truncate(((labelCost.length - 1) as f64) / boundaries));
  for (let slot = outlineEndSlot - 1, least = NEVER; slot >= slotTop; slot--) {
    least = lesser(least, nodeDue[slotNode[slot]]);
    leastDueFrom[slot - slotTop] = least;
  }
  labelCount.fill(0, 0, boundaries);
  startCursor(tried);
  keep(0, NONE, 0, DIRECTLY, slotTop);
  for (let stop = firstOutlined(); stop < outlineEnd; stop++) {
    if (stop === firstOutlined()) extendAll(0, stop, slotTop);
    for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) extendAll(slot - slotTop + 1, stop, slot);
  }
  return cheapestAtEnd(boundaries - 1);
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

function costOf(start: i32, end: i32): f64 {
  startCursor(tried);
  for (let activity = start + 1; activity <= end; activity++) {
    arrive(tried, activity);
    finish(activity);
  }
  return tried.cost;
}

/** `depart` for `tried`, with all that counts here. */
function finish(activity: i32): void {
  const cursor = tried;
  const waitsPastShift = cursor.joinsAt > cursor.shiftEndsAt && cursor.joinsAt > cursor.arrivesAt;
  if (waitsPastShift && cursor.joinsAt >= nextShiftStart(cursor.vehicle, greater(cursor.time, cursor.arrivesAt)))
    cursor.cost += NIGHT_AT_A_GATE_COST;
  depart(cursor, activity, cursor.joinsAt);
  if (hasRides) cursor.cost += BREACH * breachesUnderWay(activity, cursor.joinsAt);
  cursor.cost += latenessOfEveryPiece(activity, cursor.arrivesAt, cursor.joinsAt);
}

function loadLabel(label: i32): void {
  const row = label * LABEL;
  if (labels[row + PARENT] === NONE) startCursor(origin);
  else origin.resume(labels[row + PLACE], labels[row + TIME], labels[row + ABOARD], labels[row + PAID_UNTIL]);
  origin.recallClocks(labelClocks, label);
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

/** Whether the next node would make the part wait, or starts a loading or a long job that could be left for the next shift. */
function isWorthDividing(boundary: i32, part: i32, next: i32): bool {
  const onlyUnloads = loadSlotOf(part) > firstSlotOf(part) && loadSlotOf(part) === endSlotOf(part);
  const startsJob = (onlyUnloads && !isDelivery(next)) || nodeHandling[next] >= factoryDocking[placeOf(part)];
  if (startsJob && writing.overtimeSeconds > 0) return true;
  return nodeRelease[next] > greater(releaseOf(part), labels[boundary * width * LABEL + TIME]);
}

function extendBy(boundary: i32, stop: i32, isWhole: bool): void {
  // Of two labels that rest here, the earlier can stay parked as long as the later, so that one must be cheaper.
  let leastCostAtRest: f64 = Infinity;
  let leastCostAway: f64 = Infinity;
  for (let label = boundary * width; label < boundary * width + labelCount[boundary]; label++) {
    loadLabel(label);
    if (!isWhole) origin.cost += EXTRA_STOP_COST;
    restingWay = DIRECTLY;
    tryWay(label, stop, 0);
    if (origin.doing === BOUND) continue;
    leastCostAtRest = tryNights(label, stop, leastCostAtRest);
    if (!origin.hasDriver || !mayStayOut(outlinedVehicle) || restingPlace(origin) === origin.place) continue;
    restingWay = STAYS_OUT;
    leastCostAway = tryNights(label, stop, leastCostAway);
  }
}

/** Unless resting costs `limit` or more before the stop is made. Returns the lower of the two. */
function tryNights(label: i32, stop: i32, limit: f64): f64 {
  const vehicle = outlinedVehicle;
  const nextStart = nextShiftStart(vehicle, origin.time);
  const resumesAt = hasSplitShifts(vehicle) ? nextPartStart(vehicle, origin.time) : NEVER;
  if (hasShift(vehicle) && isTooLate(stop, lesser(nextStart, resumesAt))) return limit;
  tried.copy(origin);
  parkAt(tried, placeOfRest(origin, restingWay), 0);
  const cost = tried.cost + distanceCost(vehicle, tried.place, placeOf(stop));
  if (cost >= Math.min(limit, costToBeat)) return limit;
  const restsFrom = tried.time;
  if (resumesAt < nextStart) tryWay(label, stop, resumesAt);
  // Without a shift, a daily rest may end at any hour.
  if (!hasShift(vehicle) && restSecondsOf(vehicle) < NEVER) tryWay(label, stop, restsFrom + restSecondsOf(vehicle));
  // It gets home after its next shift has started.
  if (nextStart < restsFrom) tryWay(label, stop, nextStart);
  tryRests(label, stop, nextStart < restsFrom ? nextShiftStart(vehicle, restsFrom - 1) : nextStart);
  return cost;
}

/** Whether it cannot pay for `origin` to set out for the stop only then. */
function isTooLate(stop: i32, setsOutAt: i32): bool {
  return origin.cost + latenessAhead(firstSlotOf(stop), setsOutAt) >= costToBeat;
}

/** A later day than the first is worth trying only if it is that of some later stop's release or reopening, or one next to that. */
function tryRests(label: i32, stop: i32, firstStart: i32): void {
  const vehicle = outlinedVehicle;
  if (firstStart === NEVER || !tryWay(label, stop, firstStart)) return;
  let start = firstStart;
  for (let slot = firstSlotOf(stop); slot < outlineEndSlot; slot++) {
    const node = slotNode[slot];
    const factory = nodeFactory[node];
    if (nodeRelease[node] > origin.time)
      start = tryDaysAround(label, stop, start, openFrom(factory, nodeRelease[node]));
    if (start !== NEVER && hasDaysOff(factory) && openFrom(factory, start) >= nextShiftStart(vehicle, start))
      start = tryDaysAround(label, stop, start, openFrom(factory, start));
    if (start === NEVER) return;
  }
}

/** Only those after the day of `triedStart`. Returns the start of the last day tried, or NEVER if no later one can pay. */
function tryDaysAround(label: i32, stop: i32, triedStart: i32, release: i32): i32 {
  if (release < triedStart) return triedStart;
  const vehicle = outlinedVehicle;
  const dayStart = workDayStart(vehicle, triedStart, release);
  const dayBefore = workDayStart(vehicle, triedStart, dayStart - 1);
  if (dayBefore > triedStart && hasShift(vehicle) && !tryWay(label, stop, dayBefore)) return NEVER;
  if (dayStart > triedStart && !tryWay(label, stop, dayStart)) return NEVER;
  const start = nextShiftStart(vehicle, release);
  return tryWay(label, stop, start) ? start : NEVER;
}

/** Returns false if the stop's own lateness rules it out, and so any later day too. */
function tryWay(label: i32, stop: i32, restsUntil: i32): bool {
  if (restsUntil > 0 && hasShift(outlinedVehicle) && isTooLate(stop, restsUntil)) return false;
  const mayCall = origin.doing !== BOUND && mayRestAtGate(stop);
  const boundary = endSlotOf(stop) - slotTop + 1;
  reach(stop, restsUntil, restingWay);
  const lateness = latenessOfEveryPiece(stop, tried.arrivesAt, tried.joinsAt);
  keep(boundary, label, restsUntil, restingWay, endSlotOf(stop));
  if (writing.hasPaused && reach(stop, restsUntil, restingWay | BREAKS_AT_GATE))
    keep(boundary, label, restsUntil, restingWay | BREAKS_AT_GATE, endSlotOf(stop));
  if (mayCall) {
    reach(stop, restsUntil, restingWay | CALLS);
    keep(boundary, label, restsUntil, restingWay | CALLS, endSlotOf(stop));
  }
  return mayCall || origin.cost + lateness < costToBeat;
}

function mayRestAtGate(stop: i32): bool {
  const mayStayAway = vehicleHome[outlinedVehicle] === NONE || mayStayOut(outlinedVehicle);
  return mayStayAway && hasShift(outlinedVehicle) && placeOf(stop) !== origin.place;
}

/** Moves `tried` from `origin` through the stop. It may rest first. Returns false if that way is no use. */
function reach(stop: i32, restsUntil: i32, way: i32): bool {
  const cursor = tried;
  countWork(WORK_OF_A_WAY);
  cursor.copy(origin);
  if (!followWay(cursor, stop, restsUntil, way)) return false;
  if ((way & (CALLS | BREAKS_AT_GATE)) !== 0) cursor.cost += EXTRA_STOP_COST;
  approach(cursor, stop);
  finish(stop);
  return true;
}

/** Whether a vehicle in the first state can do all that one in the second can, at no more cost. */
function dominates(label: i32, later: i32): bool {
  const vehicle = outlinedVehicle;
  const time = labels[label * LABEL + TIME];
  const laterTime = labels[later * LABEL + TIME];
  const spare = labelCost[later] + ROUNDING - labelCost[label];
  if (time > laterTime || spare < 0 || laterTime >= nextShiftStart(vehicle, time)) return false;
  if (tried.isClocked && !areClocksAsLow(labelClocks, label, labelClocks, later)) return false;
  // Only a vehicle that is at work can go on after its shift.
  const catchingUp = (overtimeWeight + secondWeight[vehicle]) * offShiftSeconds(vehicle, time, laterTime);
  const owesDay = labels[label * LABEL + PAID_UNTIL] < labels[later * LABEL + PAID_UNTIL];
  return catchingUp + (owesDay ? dayWeight[vehicle] : 0) <= spare;
}

/** What the nodes from `slot` on are late already. Without it, a label that puts everything off would look cheap. */
function latenessAhead(slot: i32, time: i32): f64 {
  let cost: f64 = 0;
  for (; slot < outlineEndSlot && time > leastDueFrom[slot - slotTop]; slot++)
    cost += lateRateOf(slotNode[slot]) * greater(0, time - nodeDue[slotNode[slot]]);
  return cost;
}

/** Adds `tried` to the boundary's labels, unless it is no use. */
function keep(boundary: i32, parent: i32, restsUntil: i32, way: i32, slot: i32): void {
  if (tried.cost >= costToBeat) return;
  const bound = tried.cost + latenessAhead(slot, tried.time);
  if (bound >= costToBeat) return;
  const fresh = labelCost.length - 1;
  const row = fresh * LABEL;
  labels[row + PARENT] = parent;
  labels[row + RESTS_UNTIL] = restsUntil;
  labels[row + WAY] = way;
  labels[row + SLOT] = slot;
  labels[row + PLACE] = tried.place;
  labels[row + TIME] = tried.time;
  labels[row + ABOARD] = tried.aboard;
  labels[row + PAID_UNTIL] = tried.paidUntil;
  tried.storeClocks(labelClocks, fresh);
  labelCost[fresh] = tried.cost;
  labelBound[fresh] = bound;

  const first = boundary * width;
  const end = first + labelCount[boundary];
  for (let label = first; label < end; label++) if (dominates(label, fresh)) return;
  let kept = first;
  let dearest = first;
  for (let label = first; label < end; label++) {
    if (dominates(fresh, label)) continue;
    moveLabel(kept, label);
    if (labelBound[kept] >= labelBound[dearest]) dearest = kept;
    kept++;
  }
  if (kept === first + width) {
    if (labelBound[dearest] <= bound) return;
    for (kept--; dearest < kept; dearest++) moveLabel(dearest, dearest + 1);
  }
  labelCount[boundary] = kept + 1 - first;
  for (; kept > first && labels[(kept - 1) * LABEL + TIME] > tried.time; kept--) moveLabel(kept, kept - 1);
  moveLabel(kept, fresh);
}

function moveLabel(to: i32, from: i32): void {
  copyEight(labels, to * LABEL, from * LABEL);
  if (tried.isClocked) copyClocks(labelClocks, to, labelClocks, from);
  labelCost[to] = labelCost[from];
  labelBound[to] = labelBound[from];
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
    const stop = partOf(labels[row + PLACE], slot, labels[row + SLOT]);
    writeWay(stop, labels[row + RESTS_UNTIL], labels[row + WAY]);
    writeApproachedStop(stop, 0);
    slot = labels[row + SLOT];
  }
}
