// A plan costs the floors of its routes plus a surcharge for each stop: all that queuing there adds, to that stop and
// to the rest of the route. A stop where nobody waits has none, so most stops need no pricing at all.
import { sharesDue } from "../data/leads";
import { factoryDocking, nodeHandling } from "../data/problem";
import { endingRate, portCostChange, queueRate, secondRate } from "../features/all";
import { countedAt, countsAtDoor, deadlineCost, deadlineOf, slotsDelayCost } from "../features/deadlines";
import { openSecondsBetween } from "../features/opening-hours";
import { hasRides } from "../features/rides";
import { endSlotOf, firstSlotOf, joiningOf, leavingOf, placeOf, serviceOf, sharedDuesOf } from "../route/activities";
import { advance, Cursor, depart } from "../route/cursor";
import {
  draftRoute,
  routeEnd,
  routeEndSlot,
  routeLeastMargin,
  routeLeeway,
  slotMargin,
  slotNode,
} from "../route/store";
import { arrivalAfterDelay, arriveDelayed } from "./arrivals";
import { noteRides } from "./ride-times";
import { noteLateness } from "./splits";

let early: Cursor = new Cursor();
let late: Cursor = new Cursor();

export function allocateSurcharge(): void {
  early = new Cursor();
  late = new Cursor();
}

/** The vehicle has that delay from earlier queues, joins this one at `joinsAt`, and waits `wait` in it. */
export function surchargeOf(vehicle: i32, stop: i32, delay: i32, joinsAt: i32, wait: i32): f64 {
  if (delay === 0 && wait === 0) return 0;
  // A port's price follows its own stop, so that no later stop need be looked at for it.
  const atPort = portCostChange(placeOf(stop), serviceOf(stop), joiningOf(stop), joinsAt + wait);
  if (wait === 0) return atPort;
  const isWhole = delay >= 0 && delay <= routeLeeway[draftRoute[vehicle]] - wait;
  return atPort + (isWhole ? costOfWholeDelay(vehicle, stop, delay, wait) : costOfAnyDelay(vehicle, stop, delay, wait));
}

/** Within the route's leeway every later activity is just `wait` later. This equals `costOfAnyDelay`, and is quicker. */
export function costOfWholeDelay(vehicle: i32, stop: i32, delay: i32, wait: i32): f64 {
  const route = draftRoute[vehicle];
  const rate = queueRate() + secondRate(vehicle) + endingRate(leavingOf(routeEnd[route]));
  const least = routeLeastMargin[route];
  return rate * wait + slotsDelayCost(slotMargin, endSlotOf(stop), routeEndSlot[route], least, delay + wait, wait);
}

/** A later wait may take up a delay, and a closing time multiply it, so the route is followed with and without it. */
function costOfAnyDelay(vehicle: i32, stop: i32, delay: i32, wait: i32): f64 {
  const end = routeEnd[draftRoute[vehicle]];
  arriveDelayed(early, vehicle, stop, delay);
  const arrivesAt = early.arrivesAt;
  const joinsAt = early.joinsAt;
  late.copy(early);
  late.joinsAt = joinsAt;
  depart(early, stop, joinsAt);
  depart(late, stop, joinsAt + wait);
  let cost = queueRate() * openSecondsBetween(placeOf(stop), joinsAt, joinsAt + wait);
  if (countsAtDoor)
    cost += deadlineCost(stop, arrivesAt, joinsAt, joinsAt + wait) - deadlineCost(stop, arrivesAt, joinsAt, joinsAt);
  for (let later = stop + 1; later <= end && !areAlike(late, early); later++) {
    cost += costOfAdvancing(late, later) - costOfAdvancing(early, later);
  }
  return cost + late.cost - early.cost + endingRate(leavingOf(end)) * (late.time - early.time);
}

function areAlike(cursor: Cursor, other: Cursor): bool {
  return cursor.time === other.time && cursor.paidUntil === other.paidUntil && cursor.hasClocksOf(other.clocks, 0);
}

function costOfAdvancing(cursor: Cursor, activity: i32): f64 {
  advance(cursor, activity);
  return deadlineCost(activity, cursor.arrivesAt, cursor.joinsAt, cursor.startsAt);
}

/** Whether `noteTimes` has anything new to say of a stop at which only the wait has changed. */
export function doWaitsMoveTimes(): bool {
  return countsAtDoor || hasRides;
}

/** Tells `splits.ts` how late the stop's pieces of split orders are, and `ride-times.ts` when rides begin and end. */
export function noteTimes(vehicle: i32, stop: i32, delay: i32, joinsAt: i32, wait: i32): void {
  if (sharedDuesOf(stop) > 0) noteNodesOf(stop, arrivalAfterDelay(vehicle, stop, delay), joinsAt, joinsAt + wait);
  if (hasRides) noteRides(stop, joinsAt + wait);
}

function noteNodesOf(stop: i32, arrivesAt: i32, joinsAt: i32, startsAt: i32): void {
  let service = factoryDocking[placeOf(stop)];
  for (let slot = firstSlotOf(stop); slot < endSlotOf(stop); slot++) {
    const node = slotNode[slot];
    if (sharesDue(node)) noteLateness(node, countedAt(node, arrivesAt, joinsAt, startsAt) - deadlineOf(node, service));
    service += nodeHandling[node];
  }
}
