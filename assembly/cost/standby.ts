// The expected lateness of orders yet to come at a few risky origins, given how soon vehicles could be there.
// A cell is one origin at one future time, and a step is a short span of response time. Each step by which an order
// must wait adds to its lateness, and it waits that long only if every vehicle within reach turns out to be taken.
// So a cell needs only the number of vehicles within each step, which the changed vehicles alone update.
import { committedRoute, draftCount, draftedVehicles, draftRoute, routeEndFactory, routeEndsAt } from "../plan/routes";
import { leg, legSeconds, vehicleCount } from "../problem";
import { Floats, greater, Ints, lesser, newFloats, newInts, truncate } from "../target/arrays";

const NEGLIGIBLE: f64 = 1e-9;

export let originCount: i32 = 0;
export let originFactory: Ints = newInts(0);
export let standbyCost: f64 = 0;

let horizonCount: i32 = 0;
/** Seconds from now. */
let horizonOffset: Ints = newInts(0);
let stepCount: i32 = 0;
let stepsPerSecond: f64 = 0;
/** By origin and step. */
let stepCost: Floats = newFloats(0);
/** For n vehicles: how much one more lowers the chance that all are taken. */
let oneMoreSaves: Floats = newFloats(0);
/** By cell and step. */
let withinReach: Ints = newInts(0);
/** By vehicle and cell: the first step that counts the vehicle. */
let countedFrom: Ints = newInts(0);

export function allocateStandby(origins: i32, horizons: i32, steps: i32, stepSeconds: f64, takenChance: f64): void {
  originCount = origins;
  horizonCount = horizons;
  stepCount = steps;
  stepsPerSecond = 1 / stepSeconds;
  originFactory = newInts(origins);
  horizonOffset = newInts(horizons);
  stepCost = newFloats(origins * steps);
  withinReach = newInts(origins * horizons * steps);
  countedFrom = newInts(vehicleCount * origins * horizons).fill(steps);
  oneMoreSaves = newFloats(vehicleCount);
  for (let count = 0, chance: f64 = 1; count < vehicleCount && chance > NEGLIGIBLE; count++, chance *= takenChance) {
    oneMoreSaves[count] = chance * (1 - takenChance);
  }
  standbyCost = 0;
}

export function setStandbyHorizon(horizon: i32, offsetSeconds: i32): void {
  horizonOffset[horizon] = offsetSeconds;
}

export function setStandbyStep(origin: i32, factory: i32, step: i32, cost: f64): void {
  originFactory[origin] = factory;
  stepCost[origin * stepCount + step] = cost;
  // No vehicle is counted yet.
  standbyCost += cost * horizonCount;
}

/** Counts the vehicle as free where and when `route` ends, and returns the change in cost. */
function recount(vehicle: i32, route: i32): f64 {
  let change: f64 = 0;
  for (let origin = 0, cell = 0; origin < originCount; origin++) {
    const driving = legSeconds[leg(routeEndFactory[route], originFactory[origin])];
    const costs = origin * stepCount;
    for (let horizon = 0; horizon < horizonCount; horizon++, cell++) {
      const busy = greater(0, routeEndsAt[route] - horizonOffset[horizon]);
      const to = lesser(stepCount, truncate(stepsPerSecond * (busy + driving) + 0.5));
      const from = countedFrom[vehicle * originCount * horizonCount + cell];
      countedFrom[vehicle * originCount * horizonCount + cell] = to;
      const counts = cell * stepCount;
      for (let step = from; step < to; step++)
        change += stepCost[costs + step] * oneMoreSaves[--withinReach[counts + step]];
      for (let step = to; step < from; step++)
        change -= stepCost[costs + step] * oneMoreSaves[withinReach[counts + step]++];
    }
  }
  return change;
}

function recountDrafted(routes: Ints): f64 {
  let change: f64 = 0;
  for (let index = 0; index < draftCount; index++)
    change += recount(draftedVehicles[index], routes[draftedVehicles[index]]);
  return change;
}

export function draftStandbyCost(): f64 {
  if (originCount === 0) return 0;
  const change = recountDrafted(draftRoute);
  recountDrafted(committedRoute);
  return standbyCost + change;
}

/** Comes before `keepDrafts`. */
export function keepDraftStandby(): void {
  standbyCost += recountDrafted(draftRoute);
}
