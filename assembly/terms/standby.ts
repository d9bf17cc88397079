// The expected lateness of orders yet to come at a few risky origins, given how soon vehicles could be there.
// A cell is one origin at one future time, and a step is a short span of response time. Each step by which an order
// must wait adds to its lateness, and it waits that long only if every vehicle within reach turns out to be taken.
// So a cell needs only the number of vehicles within each step, which the changed vehicles alone update.
import { leg, legSeconds, vehicleCount } from "../store/problem";
import { draftCount, draftedVehicles, draftRoute, routeEndFactory, routeEndsAt } from "../store/routes";
import { Floats, greater, Ints, lesser, newFloats, newInts, truncate } from "../target/arrays";

const NEGLIGIBLE: f64 = 1e-9;

export let originCount: i32 = 0;
export let originFactory: Ints = newInts(0);
export let standbyCost: f64 = 0;

let horizonCount: i32 = 0;
/** Seconds from now. */
let horizonOffset: Ints = newInts(0);
let cellCount: i32 = 0;
let stepCount: i32 = 0;
let stepsPerSecond: f64 = 0;
/** By origin and step. */
let stepCost: Floats = newFloats(0);
/** For n vehicles: how much one more lowers the chance that all are taken. */
let oneMoreSaves: Floats = newFloats(0);
/** By cell and step. */
let withinReach: Ints = newInts(0);
/** By vehicle and cell: the first step that counts the vehicle, on its committed route and on its draft. */
let countedFrom: Ints = newInts(0);
let draftCountedFrom: Ints = newInts(0);

export function allocateStandby(origins: i32, horizons: i32, steps: i32, stepSeconds: f64, takenChance: f64): void {
  originCount = origins;
  horizonCount = horizons;
  cellCount = origins * horizons;
  stepCount = steps;
  stepsPerSecond = 1 / stepSeconds;
  originFactory = newInts(origins);
  horizonOffset = newInts(horizons);
  stepCost = newFloats(origins * steps);
  withinReach = newInts(cellCount * steps);
  countedFrom = newInts(vehicleCount * cellCount).fill(steps);
  draftCountedFrom = newInts(vehicleCount * cellCount);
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

/** Counts the vehicle as free where and when its draft ends, and returns the change in cost. */
function recount(vehicle: i32): f64 {
  const route = draftRoute[vehicle];
  const endsAt = routeEndsAt[route];
  const firstEntry = vehicle * cellCount;
  // WebAssembly would read each of these globals from memory again at every step.
  const counts = withinReach;
  const costs = stepCost;
  const savings = oneMoreSaves;
  let change: f64 = 0;
  for (let origin = 0, cell = 0; origin < originCount; origin++) {
    const driving = legSeconds[leg(routeEndFactory[route], originFactory[origin])];
    const firstCost = origin * stepCount;
    for (let horizon = 0; horizon < horizonCount; horizon++, cell++) {
      const busy = greater(0, endsAt - horizonOffset[horizon]);
      const to = lesser(stepCount, truncate(stepsPerSecond * (busy + driving) + 0.5));
      const from = countedFrom[firstEntry + cell];
      draftCountedFrom[firstEntry + cell] = to;
      const row = cell * stepCount;
      for (let step = from; step < to; step++) change += costs[firstCost + step] * savings[--counts[row + step]];
      for (let step = to; step < from; step++) change -= costs[firstCost + step] * savings[counts[row + step]++];
    }
  }
  return change;
}

function undoRecount(vehicle: i32): void {
  const counts = withinReach;
  for (let cell = 0; cell < cellCount; cell++) {
    const entry = vehicle * cellCount + cell;
    const row = cell * stepCount;
    const from = countedFrom[entry];
    const to = draftCountedFrom[entry];
    const sign = from < to ? 1 : -1;
    const end = greater(from, to);
    for (let step = lesser(from, to); step < end; step++) counts[row + step] += sign;
  }
}

function recountDrafted(): f64 {
  let change: f64 = 0;
  for (let index = 0; index < draftCount; index++) change += recount(draftedVehicles[index]);
  return change;
}

export function draftStandbyCost(): f64 {
  if (originCount === 0) return 0;
  const change = recountDrafted();
  for (let index = 0; index < draftCount; index++) undoRecount(draftedVehicles[index]);
  return standbyCost + change;
}

/** Comes before `keepDrafts`. */
export function keepDraftStandby(): void {
  standbyCost += recountDrafted();
  for (let index = 0; index < draftCount; index++) {
    const first = draftedVehicles[index] * cellCount;
    for (let entry = first; entry < first + cellCount; entry++) countedFrom[entry] = draftCountedFrom[entry];
  }
}
