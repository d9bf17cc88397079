// Turns an outline into a draft: decides when the vehicle sets out for each stop, prices the route alone, and asks the
// rules. Most routes are written once, in the plainest way, as nothing could be gained by another.
import { countWork } from "../budget";
import { nodeRelease, vehicleReadyAt } from "../data/problem";
import { arrivalAt } from "../data/travel";
import { allowsRoute, confirmsRoute, isErratic, keepsTour, routeCost } from "../features/all";
import { latenessOfPuttingOff } from "../features/deadlines";
import { emptyStopAt, mayStandBy } from "../features/empty-stops";
import { mayHold } from "../features/holds";
import { openFrom } from "../features/opening-hours";
import { followRides, hasRides } from "../features/rides";
import { hasSplitShifts, nextShiftStart, workDayStart } from "../features/shifts";
import { dayWeight, isPaidByTheHour, overtimeWeight, secondWeight } from "../features/vehicle-costs";
import { greater, lesser } from "../target/arrays";
import { NEVER, NONE } from "../target/limits";
import {
  deliverByOf,
  endSlotOf,
  firstSlotOf,
  joiningOf,
  leavingOf,
  loadSlotOf,
  pickUpByOf,
  placeOf,
  releaseOf,
  serviceOf,
} from "./activities";
import { BOUND, mayStartAt } from "./cursor";
import { nodeMorning, nodeWay, noteKeepingDraft } from "./kept-nights";
import { hasLongRide, putOffLoading, raisedCount, restoreReleases } from "./late-loading";
import { appendSpan, beginDraft, extendStop, outlinedVehicle, outlineEnd, outlineEndSlot, partOf } from "./outline";
import { insistOnParking, restingPlace, writeApproachedStop } from "./parking";
import { postponeEarlyStops, undoPostponing } from "./postpone";
import { writeCheaperStarts } from "./start-times";
import {
  activityTop,
  draftRoute,
  firstOutlined,
  firstStopOf,
  PADDING,
  pushDraft,
  routeEndSlot,
  routeFirstSlot,
  routeHeldUntil,
  routeTop,
  slotNode,
  slotTop,
} from "./store";
import { writeWay } from "./ways";
import {
  beginWriting,
  endWriting,
  hasIdleTime,
  isAnyLate,
  keepsLimits,
  portCosts,
  writeActivity,
  writeParking,
  writing,
  writtenEnd,
} from "./writer";

/** Each round may move a pickup into another day, or make another ride too long. */
const ROUNDS_OF_LATER_LOADING: i32 = 4;

/** Whether the route as written has a stop whose nodes are not all released when the vehicle could be there. */
let hasUnevenStop: bool = false;
let hasDividedStop: bool = false;
let hasNight: bool = false;
let keepsNights: bool = false;
let knownRoute: i32 = NONE;

/**
 * Returns whether the rules allow the route, so that a caller can give up early. One that goes on does no harm: until a
 * refused draft is replaced or dropped, the drafts have no finite price and cannot be committed.
 */
export function finishDraft(heldUntil: i32, standby: i32): bool {
  return push(writeOutline(heldUntil, standby));
}

/** With the nights that its nodes were given: see `kept-nights.ts`. `chooseNightsAnew` must come before a commit. */
export function finishDraftKeepingNights(heldUntil: i32): bool {
  keepsNights = true;
  const isAllowed = finishDraft(heldUntil, NONE);
  keepsNights = false;
  noteKeepingDraft(outlinedVehicle);
  return isAllowed;
}

/** Drafts the nodes of the vehicle's draft again, as `finishDraft` would have. */
export function redraft(vehicle: i32): bool {
  knownRoute = draftRoute[vehicle];
  beginDraft(vehicle);
  appendSpan(knownRoute, routeFirstSlot[knownRoute], routeEndSlot[knownRoute]);
  const isAllowed = finishDraft(routeHeldUntil[knownRoute], NONE);
  knownRoute = NONE;
  return isAllowed;
}

/** For a route that may be of any form. */
export function finishGivenDraft(heldUntil: i32, standby: i32): bool {
  return finishDraft(heldUntil, standby) && confirmsRoute(outlinedVehicle, draftRoute[outlinedVehicle]);
}

/** The floor that the outline would have as a draft, which it does not become. */
export function floorOfOutline(heldUntil: i32): f64 {
  const floor = writeOutline(heldUntil, NONE) + routeCost(outlinedVehicle, routeTop);
  return (hasRides && hasLongRide()) || !keepsTour(outlinedVehicle, routeTop) ? Infinity : floor;
}

/** Takes the outline's activities as they are. */
export function finishStatedDraft(heldUntil: i32, standby: i32): bool {
  countWork(outlineEndSlot - slotTop + PADDING);
  beginWriting(outlinedVehicle);
  for (let activity = firstOutlined(); activity < outlineEnd; activity++) writeActivity(activity);
  return push(endWriting(heldUntil, standby));
}

function push(cost: f64): bool {
  const vehicle = outlinedVehicle;
  const ownCost = routeCost(vehicle, routeTop);
  const isAllowed = keepsLimits() && !(hasRides && hasLongRide()) && allowsRoute(vehicle, routeTop);
  pushDraft(vehicle, cost + ownCost, portCosts + ownCost, isAllowed);
  return isAllowed;
}

function writeOutline(wantedHold: i32, wantedStandby: i32): f64 {
  const vehicle = outlinedVehicle;
  const heldUntil = mayHold(vehicle, wantedHold, slotTop, outlineEndSlot) ? wantedHold : 0;
  const isIdle = outlineEnd === firstOutlined();
  const standby = isIdle && mayStandBy(vehicle, wantedStandby) ? wantedStandby : NONE;
  countWork(outlineEndSlot - slotTop + PADDING);
  let cost = writeCheapest(heldUntil, standby);
  if (hasRides && hasLongRide()) cost = writeWithLaterLoading(heldUntil, cost);
  // A hold lets the search choose that day's start, and so keep time in hand for queues.
  const from = heldUntil > 0 ? nextShiftStart(vehicle, heldUntil) : 0;
  if (!hasIdleTime || !isPaidByTheHour(vehicle) || !postponeEarlyStops(from)) return cost;
  const postponedCost = endWriting(heldUntil, NONE);
  // Postponing foresees no pause, no gap between windows and no longer ride.
  const isWorse = (isErratic(vehicle) && postponedCost > cost) || (hasRides && breaksRide());
  if (!isWorse) return postponedCost;
  undoPostponing();
  return endWriting(heldUntil, NONE);
}

function writeCheapest(heldUntil: i32, standby: i32): f64 {
  const cost = writePlainly(heldUntil, standby);
  const isBettered =
    !keepsNights && outlineEndSlot > slotTop && mayGainByOtherStarts() && writeCheaperStarts(heldUntil, knownRoute);
  return isBettered ? endWriting(heldUntil, NONE) : cost;
}

function writeWithLaterLoading(heldUntil: i32, cost: f64): f64 {
  insistOnParking(true);
  for (let round = 0; round < ROUNDS_OF_LATER_LOADING && hasLongRide() && putOffLoading(); round++) {
    countWork(outlineEndSlot - slotTop);
    writeCheapest(heldUntil, NONE);
  }
  insistOnParking(false);
  if (raisedCount === 0) return cost;
  restoreReleases();
  return endWriting(heldUntil, NONE);
}

/** Of any piece, in the route just written. */
function breaksRide(): bool {
  let breaches = 0;
  for (let stop = activityTop + 1; stop < writtenEnd; stop++)
    breaches += followRides(stop, joiningOf(stop), leavingOf(stop));
  return breaches > 0;
}

/** Every stop as early as can be, with a night at home only before one that cannot be made in its working day. */
function writePlainly(heldUntil: i32, standby: i32): f64 {
  const cursor = writing;
  beginWriting(outlinedVehicle);
  hasUnevenStop = false;
  hasDividedStop = false;
  hasNight = false;
  if (heldUntil > 0) writeParking(cursor.place, heldUntil);
  if (standby !== NONE) writeActivity(emptyStopAt(cursor.vehicle, standby, slotTop));
  if (keepsNights) writeOnKeptDays();
  else for (let stop = firstOutlined(); stop < outlineEnd; stop++) writeWholeOrInParts(stop);
  return endWriting(heldUntil, standby);
}

function writeWholeOrInParts(stop: i32): void {
  if (releaseOf(stop) > writing.time && mayBeDivided(stop)) writeInParts(stop);
  else writeAfterAnyNight(stop);
}

/** The outline has made one stop of an evening's and the next morning's at the same factory. */
function writeOnKeptDays(): void {
  let morning = 0;
  for (let stop = firstOutlined(); stop < outlineEnd; stop++) {
    const end = endSlotOf(stop);
    let from = firstSlotOf(stop);
    do {
      const isBound = writing.doing === BOUND;
      const restsUntil = !isBound && nodeMorning[slotNode[from]] > morning ? nodeMorning[slotNode[from]] : 0;
      morning = greater(morning, restsUntil);
      let to = from;
      while (to < end && nodeMorning[slotNode[to]] <= morning) to++;
      const part = to - from === end - firstSlotOf(stop) ? stop : partOf(placeOf(stop), from, to);
      if (!isBound) writeWay(part, restsUntil, nodeWay[slotNode[from]]);
      if (part === stop) writeWholeOrInParts(stop);
      else writeAfterAnyNight(part);
      from = to;
    } while (from < end);
  }
}

function writeAfterAnyNight(stop: i32): void {
  if (writing.shiftEndsAt < NEVER && writing.doing !== BOUND) writeAnyNight(stop);
  writeApproachedStop(stop, 0);
}

/** The labels would find it too, but they end far sooner if the route to beat is a good one. */
function writeAnyNight(stop: i32): void {
  const cursor = writing;
  const home = restingPlace(cursor);
  if (home === cursor.place) return;
  const joinsAt = mayStartAt(stop, arrivalAt(cursor.vehicle, cursor.place, placeOf(stop), cursor.time));
  if (joinsAt < cursor.shiftEndsAt) return;
  const nextStart = nextShiftStart(cursor.vehicle, cursor.time);
  if (joinsAt < nextStart) return;
  writeParking(home, workDayStart(cursor.vehicle, nextStart, joinsAt));
  hasNight = true;
}

function mayBeDivided(stop: i32): bool {
  if (endSlotOf(stop) - firstSlotOf(stop) < 2 && writing.doing !== BOUND) return false;
  return releaseOf(stop) > arrivalAt(writing.vehicle, writing.place, placeOf(stop), writing.time);
}

/** A node that is released later starts a new stop, if waiting for it would make others late or keep them aboard. */
function writeInParts(stop: i32): void {
  const cursor = writing;
  const place = placeOf(stop);
  let part = partOf(place, firstSlotOf(stop), firstSlotOf(stop));
  let joinsAt = openFrom(place, arrivalAt(cursor.vehicle, cursor.place, place, cursor.time));
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
    const node = slotNode[slot];
    if (nodeRelease[node] > joinsAt) {
      const later = openFrom(place, nodeRelease[node]);
      const unloadsFirst = loadSlotOf(part) > firstSlotOf(part) && later - joinsAt > serviceOf(part);
      hasUnevenStop = hasUnevenStop || slot > firstSlotOf(part) || cursor.doing === BOUND;
      if (unloadsFirst || later > lesser(deliverByOf(part), pickUpByOf(part))) {
        writeAfterAnyNight(part);
        part = partOf(place, slot, slot);
        hasDividedStop = true;
      }
      joinsAt = greater(later, cursor.time);
    }
    extendStop(part, node);
  }
  writeAfterAnyNight(part);
}

/** Whether the route as written pays for something that another day, a rest or another division of a stop might save. */
function mayGainByOtherStarts(): bool {
  const cursor = writing;
  const vehicle = cursor.vehicle;
  const hasOvertime = cursor.overtimeSeconds > 0;
  const nextStart = nextShiftStart(vehicle, leavingOf(firstStopOf(routeTop) - 1));
  const lastStop = writtenEnd - 2;
  if (hasUnevenStop && (isAnyLate || hasOvertime || (hasDividedStop && isPaidByTheHour(vehicle)))) return true;
  if (nextStart === NEVER) return false;
  if (hasNight || cursor.breaches > 0 || (hasOvertime && hasSplitShifts(vehicle))) return true;
  if ((cursor.hasPaused && (isAnyLate || hasOvertime)) || (hasRides && breaksRide())) return true;
  if (joiningOf(lastStop) >= nextStart) return isAnyLate || hasOvertime || dayWeight[vehicle] > 0;
  if (isAnyLate && nextStart > nextShiftStart(vehicle, vehicleReadyAt[vehicle])) return true;
  // Any rest puts the last stop off until the next shift.
  const saving = (overtimeWeight + secondWeight[vehicle]) * cursor.overtimeSeconds;
  return hasOvertime && saving > latenessOfPuttingOff(lastStop, joiningOf(lastStop), nextStart);
}
