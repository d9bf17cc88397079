// Routes as rows of numbers, outside the store: for the best plan, for repacking, and for the host.
// A route is its hold, its standby and a count of activities. An activity is its kind, its place, the end of its
// parking, when the vehicle leaves it if it never queues, a count of nodes and the nodes.
import { pieceCount, vehicleCount } from "../data/problem";
import { endSlotOf, firstSlotOf, kindOf, leavingOf, PARK, placeOf, releaseOf } from "../route/activities";
import { finishStatedDraft } from "../route/draft";
import { appendActivity, beginStatedDraft, handleNode } from "../route/outline";
import {
  clearRoutes,
  committedRoute,
  PADDING,
  planActivities,
  routeEnd,
  routeHeldUntil,
  routeStandby,
  routeStart,
  slotNode,
} from "../route/store";
import { Ints, newUnfilledTable } from "../target/arrays";
import { copyAdding } from "../target/vectors";

const ACTIVITY_NUMBERS: i32 = 5;
const ROUTE_NUMBERS: i32 = 3;

export function newRouteNumbers(): Ints {
  return newUnfilledTable(
    ACTIVITY_NUMBERS * planActivities + 2 * pieceCount + ROUTE_NUMBERS * vehicleCount + PADDING,
    1,
  );
}

/** Returns where the next one would start. */
export function spellRoute(route: i32, numbers: Ints, start: i32): i32 {
  numbers[start] = routeHeldUntil[route];
  numbers[start + 1] = routeStandby[route];
  numbers[start + 2] = routeEnd[route] - routeStart[route] - 1;
  let at = start + ROUTE_NUMBERS;
  for (let activity = routeStart[route] + 1; activity < routeEnd[route]; activity++) {
    const nodeCount = endSlotOf(activity) - firstSlotOf(activity);
    numbers[at] = kindOf(activity);
    numbers[at + 1] = placeOf(activity);
    numbers[at + 2] = kindOf(activity) === PARK ? releaseOf(activity) : 0;
    numbers[at + 3] = leavingOf(activity);
    numbers[at + 4] = nodeCount;
    copyAdding(numbers, at + ACTIVITY_NUMBERS, slotNode, firstSlotOf(activity), endSlotOf(activity), 0);
    at += ACTIVITY_NUMBERS + nodeCount;
  }
  return at;
}

/** The inverse, which sums up every node anew. */
export function draftSpelledRoute(vehicle: i32, numbers: Ints, start: i32): i32 {
  let at = start + ROUTE_NUMBERS;
  beginStatedDraft(vehicle);
  for (let left = numbers[start + 2]; left > 0; left--) {
    const end = at + ACTIVITY_NUMBERS + numbers[at + 4];
    appendActivity(numbers[at], numbers[at + 1], numbers[at + 2]);
    for (at += ACTIVITY_NUMBERS; at < end; at++) handleNode(numbers[at]);
  }
  finishStatedDraft(numbers[start], numbers[start + 1]);
  return at;
}

export function copyPlan(numbers: Ints): void {
  for (let vehicle = 0, at = 0; vehicle < vehicleCount; vehicle++)
    at = spellRoute(committedRoute[vehicle], numbers, at);
}

/** Clears the store, and drafts every route of the copy. */
export function draftPlanAnew(numbers: Ints): void {
  clearRoutes();
  for (let vehicle = 0, at = 0; vehicle < vehicleCount; vehicle++) at = draftSpelledRoute(vehicle, numbers, at);
}
