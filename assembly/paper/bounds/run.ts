// The loose run as a whole. It starts with a pickup and ends with a delivery, and times count from its first handling.
import { dockingSeconds, factoryCount, isDelivery, nodeFactory, pieceCount } from "../../data/problem";
import { listedSeconds } from "../../data/travel";
import { delayCost } from "../../features/deadlines";
import { distanceCost } from "../../features/vehicle-costs";
import { PADDING } from "../../route/store";
import { Ints, lesser, newInts } from "../../target/arrays";
import { NEVER } from "../../target/limits";
import { handlingBefore, looseEndSlot, looseFirstSlot, partDue, partEndSlot, partNode } from "./parts";

export let runFrom: i32 = 0;
export let runTo: i32 = 0;
export let runSeconds: i32 = 0;
/** Under the competition's rules a metre costs the same for every vehicle. */
export let runLegCost: f64 = 0;

/** By stop of the run. The first one's arrival and driving depend on the gap. */
export let runFactory: Ints = newInts(0);
export let runDriving: Ints = newInts(0);
export let runService: Ints = newInts(0);
export let runStopCount: i32 = 0;
/** How many of its stops come before the first that returns to a factory. */
export let runFirstVisits: i32 = 0;

let runMargins: Ints = newInts(0);
let runLength: i32 = 0;
let runLeastMargin: i32 = 0;
let run: i32 = 0;
let visitedIn: Ints = newInts(0);

export function allocateRun(): void {
  runFactory = newInts(2 * pieceCount);
  runDriving = newInts(2 * pieceCount);
  runService = newInts(2 * pieceCount);
  runMargins = newInts(2 * pieceCount + PADDING);
  visitedIn = newInts(factoryCount);
  run = 0;
}

/** Needs `sumUpLooseRun`. */
export function measureRun(): void {
  run = (run + 1) | 0;
  runLength = 0;
  runLeastMargin = NEVER;
  runStopCount = 0;
  runFirstVisits = 0;
  runLegCost = 0;
  runFrom = nodeFactory[partNode[looseFirstSlot]];
  runTo = runFrom;
  runSeconds = -dockingSeconds;
  for (let slot = looseFirstSlot, arrival = 0; slot < looseEndSlot; slot = partEndSlot[slot]) {
    const node = partNode[slot];
    if (slot === looseFirstSlot || isDelivery(node) || nodeFactory[node] !== runTo)
      arrival = addRunStop(nodeFactory[node]);
    const handling = handlingBefore[partEndSlot[slot]] - handlingBefore[slot];
    runService[runStopCount - 1] += handling;
    runSeconds += handling;
    for (let due = slot; due < partEndSlot[slot]; due++) {
      if (partDue[due] === NEVER) continue;
      runMargins[runLength++] = partDue[due] - arrival;
      runLeastMargin = lesser(runLeastMargin, partDue[due] - arrival);
    }
  }
}

/** Returns the arrival. */
function addRunStop(factory: i32): i32 {
  const driving = runStopCount === 0 ? 0 : listedSeconds(runTo, factory);
  if (runStopCount > 0) runLegCost += distanceCost(0, runTo, factory);
  if (runFirstVisits === runStopCount && visitedIn[factory] !== run) runFirstVisits++;
  visitedIn[factory] = run;
  runFactory[runStopCount] = factory;
  runDriving[runStopCount] = driving;
  runService[runStopCount++] = dockingSeconds;
  runTo = factory;
  runSeconds += driving + dockingSeconds;
  return runSeconds - dockingSeconds;
}

/** What the run's deliveries cost if its first handling begins then, and it meets no queue. */
export function runArrivalCost(beginsAt: i32): f64 {
  return delayCost(runMargins, 0, runLength, runLeastMargin, beginsAt, NEVER);
}
