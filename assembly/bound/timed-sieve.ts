// In a timed problem no bound can follow the waits, so the scans sift their moves by an estimate. It may miss a move that
// pays only by what it saves other vehicles in queues. It is held against the plan's cost and never the best move's, so
// that threads sift alike.
import { countWork } from "../budget";
import { joinsQueueAt } from "../replay/arrivals";
import { endEvent, eventSurcharge, nextOfVehicle, vehicleFirstEvent } from "../replay/record";
import { leg, legSeconds, nodeFactory, pieceOf, vehicleFactory } from "../store/problem";
import {
  committedRoute,
  routeEndSlot,
  routeEndStop,
  routeFirstSlot,
  routeFirstStop,
  routeStartsAt,
  stopEndSlot,
  stopFirstSlot,
} from "../store/routes";
import { factoryDocking, nodeDue, nodeRelease, piecePriority, vehicleHome } from "../store/timed-problem";
import { stopRests } from "../store/timed-stops";
import { greater } from "../target/arrays";
import { NONE } from "../target/limits";
import { arrivalCost, routeCost } from "../terms/all";
import { ownDistanceCost } from "../terms/vehicle-costs";
import { partEndSlot, partNode } from "./parts";

/** What any change to the vehicle's route might save: its queuing, or its being idle. */
export function looseCost(vehicle: i32): f64 {
  let cost = routeCost(vehicle, committedRoute[vehicle]);
  for (let event = vehicleFirstEvent[vehicle]; event !== endEvent; event = nextOfVehicle[event]) {
    if (eventSurcharge[event] > 0) cost += eventSurcharge[event];
  }
  return cost;
}

/**
 * About the least that the summed-up slots from `first` to `end` add to the vehicle's route, in the place of those from
 * `from` to `to`. It gives up at `limit`.
 */
export function addedCost(vehicle: i32, from: i32, to: i32, first: i32, end: i32, limit: f64): f64 {
  const route = committedRoute[vehicle];
  const before = from === routeFirstSlot[route] ? vehicleFactory[vehicle] : nodeFactory[partNode[from - 1]];
  const after = to === routeEndSlot[route] ? vehicleHome[vehicle] : nodeFactory[partNode[to]];
  let place = before;
  let detour: f64 = 0;
  countWork(1);
  for (let slot = first; slot < end; slot = partEndSlot[slot]) {
    detour += ownDistanceCost(vehicle, place, nodeFactory[partNode[slot]]);
    place = nodeFactory[partNode[slot]];
  }
  if (after !== NONE) detour += ownDistanceCost(vehicle, place, after) - ownDistanceCost(vehicle, before, after);
  let stop = routeFirstStop[route];
  while (stop < routeEndStop[route] && stopEndSlot[stop] <= from) stop++;
  const isBetweenStops = stop === routeEndStop[route] || stopFirstSlot(route, stop) === from;
  // The way home and back may hide any detour.
  if (isBetweenStops && stop < routeEndStop[route] && stopRests[stop] !== 0) detour = 0;
  if (detour >= limit) return detour;
  const last = isBetweenStops ? stop - 1 : stop;
  const time = last < routeFirstStop[route] ? routeStartsAt(vehicle, route) : joinsQueueAt(last, 0);
  return detour + leastLateness(before, time, first, end);
}

/** Of the first node of each part, if nothing took time but driving, docking and releases. */
function leastLateness(origin: i32, startsAt: i32, first: i32, end: i32): f64 {
  let place = origin;
  let time = startsAt;
  let cost: f64 = 0;
  for (let slot = first; slot < end; slot = partEndSlot[slot]) {
    const node = partNode[slot];
    const factory = nodeFactory[node];
    if (factory !== place) time += legSeconds[leg(place, factory)] + (slot === first ? 0 : factoryDocking[place]);
    cost += piecePriority[pieceOf(node)] * arrivalCost(time - nodeDue[node]);
    time = greater(time, nodeRelease[node]);
    place = factory;
  }
  return cost;
}
