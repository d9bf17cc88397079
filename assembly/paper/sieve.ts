// Under a plant's rules no bound can follow the waits, so the scans sift their moves by an estimate. It may miss a move that
// pays only by what it saves other vehicles in queues. It is held against the plan's cost and never the best move's, so
// that threads sift alike.
import { countWork } from "../budget";
import {
  factoryDocking,
  nodeDue,
  nodeFactory,
  nodeRelease,
  pieceOf,
  vehicleFactory,
  vehicleHome,
  vehicleReadyAt,
} from "../data/problem";
import { listedSeconds } from "../data/travel";
import { surchargeOfVehicle } from "../docks/record";
import { routeCost } from "../features/all";
import { arrivalCost } from "../features/deadlines";
import { distanceCost, isPaidByTheHour } from "../features/vehicle-costs";
import { endSlotOf, joiningOf, kindOf, PARK, placeOf } from "../route/activities";
import { committedRoute, routeEnd, routeEndSlot, routeFirstSlot, routeStart } from "../route/store";
import { greater } from "../target/arrays";
import { NONE } from "../target/limits";
import { partEndSlot, partNode } from "./bounds/parts";

/** What any change to the vehicle's route might save: its queuing, or its being idle. */
export function looseCost(vehicle: i32): f64 {
  return routeCost(vehicle, committedRoute[vehicle]) + surchargeOfVehicle(vehicle, 0);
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
    detour += distanceCost(vehicle, place, nodeFactory[partNode[slot]]);
    place = nodeFactory[partNode[slot]];
  }
  if (after !== NONE) detour += distanceCost(vehicle, place, after) - distanceCost(vehicle, before, after);
  let last = routeStart[route];
  while (last + 1 < routeEnd[route] && endSlotOf(last) < from) last++;
  const next = last + 1;
  // The way home and back may hide any detour.
  if (endSlotOf(last) === from && kindOf(next) === PARK && placeOf(next) !== placeOf(last)) detour = 0;
  if (detour >= limit) return detour;
  // A stop may have been put off, so its vehicle may be free sooner than it says.
  const time = isPaidByTheHour(vehicle) ? vehicleReadyAt[vehicle] : joiningOf(last);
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
    if (factory !== place) time += listedSeconds(place, factory) + (slot === first ? 0 : factoryDocking[place]);
    cost += arrivalCost(pieceOf(node), time - nodeDue[node]);
    time = greater(time, nodeRelease[node]);
    place = factory;
  }
  return cost;
}
