// Lower bounds on the plan's cost with the loose run in one gap of a route, found without even sketching that route.
// The vehicle's earlier stops stay as recorded, and the rest of its route is shifted.
// Gaps are judged a group at a time: those that cut one stop in two, or the single gap between two stops.
//
//   bound = recorded cost − the route's loose floor + detour + lateness of the run and of the shifted rest − savings
//
// No term can fall as the shift grows, so the least shift of a group bounds all its gaps. The savings are the surcharges
// of all events that the change could reach.
import { firstFreeAt } from "../../data/ports";
import { dockingSeconds, nodeFactory, vehicleFactory, vehicleReadyAt } from "../../data/problem";
import { listedSeconds } from "../../data/travel";
import {
  eventDelay,
  eventJoining,
  eventStop,
  eventSurcharge,
  eventWait,
  nextAtFactory,
  nextEventAt,
  nextOfVehicle,
  portsAfter,
  recordedCost,
  surchargeFrom,
  vehicleFirstEvent,
} from "../../docks/record";
import { queueRate } from "../../features/all";
import { delayCost } from "../../features/deadlines";
import { distanceCost } from "../../features/vehicle-costs";
import { arrivalOf, endSlotOf, firstSlotOf, placeOf } from "../../route/activities";
import {
  committedRoute,
  routeEndSlot,
  routeLeastMargin,
  routeLooseFloor,
  slotMargin,
  slotNode,
} from "../../route/store";
import { arrivalKey, tieFor } from "../../route/ties";
import { greater, lesser } from "../../target/arrays";
import { NEVER, NONE } from "../../target/limits";
import { crowdedHorizon, firstTightAt } from "./event-facts";
import { handlingBefore, partDue, partEndSlot, partLeastDue } from "./parts";
import { isRelieved, measureRelief, reliefHorizon, reliefSaving } from "./relief";
import {
  runArrivalCost,
  runDriving,
  runFactory,
  runFirstVisits,
  runFrom,
  runLegCost,
  runSeconds,
  runService,
  runStopCount,
  runTo,
} from "./run";
import { eventAhead, mostSavingFrom } from "./time-index";

/** The group in hand. The vehicle comes from `origin`, and could leave it at `clock` plus the handling before the gap. */
let groupVehicle: i32 = 0;
let groupRoute: i32 = 0;
let lastEvent: i32 = 0;
let firstDropped: i32 = 0;
let origin: i32 = 0;
let clock: i32 = 0;
/** Where the route goes on after the gap, or NONE, and when it was recorded to arrive there. */
let nextFactory: i32 = 0;
let nextArrival: i32 = 0;
/** The queuing so far, the time to the run's first handling, and how much later the rest of the route comes. */
let delay: i32 = 0;
let lead: i32 = 0;
let shift: i32 = 0;
let joinsStop: bool = false;
let cutsStop: bool = false;
/** The plan's cost with the detour, and the most that any queues could save. */
let detouredCost: f64 = 0;
let hope: f64 = 0;

/** `event` is the stop that the vehicle has last reached at the gap, or NONE. Returns whether the bounds hold here. */
export function beginGaps(vehicle: i32, event: i32, gap: i32): bool {
  const route = committedRoute[vehicle];
  const hasStopped = event !== NONE;
  const stop = hasStopped ? eventStop[event] : NONE;
  cutsStop = hasStopped && gap < endSlotOf(stop);
  groupVehicle = vehicle;
  groupRoute = route;
  lastEvent = event;
  firstDropped = cutsStop ? event : hasStopped ? nextOfVehicle[event] : vehicleFirstEvent[vehicle];
  origin = hasStopped ? placeOf(stop) : vehicleFactory[vehicle];
  delay = hasStopped ? eventDelay[event] + eventWait[event] : 0;
  clock = hasStopped
    ? arrivalOf(stop) + delay + dockingSeconds - handlingBefore[firstSlotOf(stop)]
    : vehicleReadyAt[vehicle];
  joinsStop = hasStopped && origin === runFrom;
  lead = joinsStop ? 0 : listedSeconds(origin, runFrom) + dockingSeconds;
  detouredCost =
    recordedCost - routeLooseFloor[route] + runLegCost + (joinsStop ? 0 : distanceCost(vehicle, origin, runFrom));
  hope = surchargeFrom[event + 1];
  shift = 0;
  let leastShift = 0;
  const next = gap < routeEndSlot[route] ? nodeFactory[slotNode[gap]] : NONE;
  nextFactory = next;
  if (next !== NONE) {
    nextArrival = eventJoining[firstDropped];
    const onward = next === runTo ? 0 : listedSeconds(runTo, next) + dockingSeconds;
    shift = lead + runSeconds + onward - (cutsStop ? 0 : listedSeconds(origin, next) + dockingSeconds);
    leastShift = next === runTo && !cutsStop ? shift + dockingSeconds - runService[runStopCount - 1] : shift;
    detouredCost +=
      (next === runTo ? 0 : distanceCost(vehicle, runTo, next)) - (cutsStop ? 0 : distanceCost(vehicle, origin, next));
  }
  // A detour can be the quicker way. Without docking time, one vehicle's stops may fall in one second.
  return leastShift >= 0 && dockingSeconds > 0;
}

/**
 * At least what the arrivals cost more with the run in any gap from `firstGap` to `lastGap`. In the first of them it
 * would queue that long at its first stop, at its last, and in all.
 */
function addedArrivalCost(firstGap: i32, lastGap: i32, firstWait: i32, lastWait: i32, allWaits: i32): f64 {
  const runStartsAt = clock + handlingBefore[firstGap] + lead;
  const cost = runArrivalCost(runStartsAt + firstWait);
  const endSlot = routeEndSlot[groupRoute];
  if (lastGap === endSlot) return cost;
  // Deliveries right after the gap come with the run's last stop if they can join it.
  const onward = nextFactory === runTo ? -lastWait - runService[runStopCount - 1] : listedSeconds(runTo, nextFactory);
  const arrival = runStartsAt + runSeconds + allWaits + onward;
  const restSlot = partEndSlot[lastGap];
  const nextPart = delayCost(partDue, lastGap, restSlot, partLeastDue[lastGap], arrival, arrival - nextArrival);
  const added = shift + leastWaits(firstGap, lastGap, allWaits);
  return cost + nextPart + delayCost(slotMargin, restSlot, endSlot, routeLeastMargin[groupRoute], delay + added, added);
}

/** A run that sets out later may queue that much less. */
function leastWaits(firstGap: i32, lastGap: i32, waits: i32): i32 {
  return greater(0, waits - handlingBefore[lastGap] + handlingBefore[firstGap]);
}

/** The quick bound, for all gaps from `firstGap` to `lastGap`: the run meets no queue, and all later ones vanish. */
export function areHopeless(firstGap: i32, lastGap: i32, limit: f64): bool {
  return detouredCost + addedArrivalCost(firstGap, lastGap, 0, 0, 0) - hope >= limit;
}

/** The close bound: the run meets the recorded queues, and before the horizon only the dropped stops save anything. */
export function areHopelessInQueues(firstGap: i32, lastGap: i32, limit: f64): bool {
  measureRelief(firstDropped);
  let horizon = reliefHorizon;
  // The run leaves each stop at `leave`, or at most `doubt` later.
  let leave = clock + handlingBefore[firstGap];
  let doubt = handlingBefore[lastGap] - handlingBefore[firstGap];
  let firstWait = 0;
  let lastWait = 0;
  let allWaits = 0;
  let stop = 0;
  if (joinsStop) {
    leave += runService[stop++] - dockingSeconds;
    const behind = nextAtFactory[lastEvent];
    if (firstTightAt[behind] - doubt < leave) horizon = lesser(horizon, crowdedHorizon[behind]);
  }
  for (; stop < runStopCount; stop++) {
    const factory = runFactory[stop];
    const driving = stop === 0 ? lead - dockingSeconds : runDriving[stop];
    const arrival = leave + driving;
    if (arrival >= horizon) break;
    const ahead = eventAhead(factory, arrival, arrivalKey(arrival, tieFor(groupVehicle, driving, 0)));
    const behind = nextEventAt(factory, ahead);
    const start = isRelieved(factory) ? arrival : greater(arrival, firstFreeAt(portsAfter(ahead, factory)));
    if (isRelieved(factory) || stop >= runFirstVisits) doubt = NEVER;
    leave = start + runService[stop];
    if (firstTightAt[behind] - doubt < leave) {
      horizon = lesser(horizon, crowdedHorizon[behind]);
      if (doubt > 0) doubt = NEVER;
    }
    if (stop === 0) firstWait = start - arrival;
    if (stop === runStopCount - 1) lastWait = start - arrival;
    allWaits += start - arrival;
  }
  if (stop === runStopCount && nextFactory !== NONE) horizon = lesser(horizon, restHorizon(leave));
  const arrivals = addedArrivalCost(firstGap, lastGap, firstWait, lastWait, allWaits);
  const queues = queueRate() * leastWaits(firstGap, lastGap, allWaits) + (cutsStop ? eventSurcharge[lastEvent] : 0);
  return detouredCost + arrivals + queues - reliefSaving - mostSavingFrom(horizon) >= limit;
}

/** The rest of the route is not followed, so whoever it holds up may be anywhere one docking later. */
function restHorizon(leave: i32): i32 {
  // Nodes that join the run's last stop hold up whoever came while it lasted.
  if (nextFactory === runTo) return leave - runService[runStopCount - 1] + dockingSeconds;
  return leave + listedSeconds(runTo, nextFactory) + dockingSeconds;
}
