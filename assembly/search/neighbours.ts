// Draws vehicles and stops that have to do with a factory, at a cost that does not grow with the fleet.
import { factoryCount, mostStops } from "../data/problem";
import { endEvent, eventVehicle, factoryFirstEvent, nextAtFactory, recordStamp } from "../docks/record";
import { HostTable, Ints, newInts, showToHost } from "../target/arrays";
import { NONE } from "../target/limits";
import { randomBelow } from "./random";

export let nearbyCount: i32 = 0;
let nearbyVehicles: Ints = newInts(0);

/** Each factory's recorded events in a row, listed when first needed. */
let visits: Ints = newInts(0);
let firstVisit: Ints = newInts(0);
let visitCount: Ints = newInts(0);
let listStamp: Ints = newInts(0);
let listedVisits: i32 = 0;
let listedStamp: i32 = 0;

export function allocateNeighbours(nearby: i32): void {
  nearbyCount = nearby;
  nearbyVehicles = newInts(factoryCount * nearby);
  visits = newInts(mostStops);
  firstVisit = newInts(factoryCount);
  visitCount = newInts(factoryCount);
  listStamp = newInts(factoryCount);
  listedStamp = 0;
}

/** A row for each factory. */
export function nearbyVehiclesTable(): HostTable {
  return showToHost(nearbyVehicles);
}

export function nearbyVehicle(factory: i32, rank: i32): i32 {
  return nearbyVehicles[factory * nearbyCount + rank];
}

export function randomNearbyVehicle(factory: i32): i32 {
  return nearbyVehicle(factory, randomBelow(nearbyCount));
}

function listVisits(factory: i32): void {
  if (listedStamp !== recordStamp) listedVisits = 0;
  listedStamp = recordStamp;
  listStamp[factory] = recordStamp;
  firstVisit[factory] = listedVisits;
  for (let event = factoryFirstEvent[factory]; event !== endEvent; event = nextAtFactory[event]) {
    visits[listedVisits++] = event;
  }
  visitCount[factory] = listedVisits - firstVisit[factory];
}

/** A recorded event at the factory, or NONE. */
export function randomVisit(factory: i32): i32 {
  if (listStamp[factory] !== recordStamp) listVisits(factory);
  return visitCount[factory] === 0 ? NONE : visits[firstVisit[factory] + randomBelow(visitCount[factory])];
}

/** A vehicle that plans to stop at the factory, or failing that a nearby one. */
export function randomVisitor(factory: i32): i32 {
  const event = randomVisit(factory);
  return event === NONE ? randomNearbyVehicle(factory) : eventVehicle[event];
}
