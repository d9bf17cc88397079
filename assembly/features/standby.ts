// The expected lateness of orders yet to come at a few risky origins, given how soon vehicles could be there.
// A cell is one origin at one future time, and a step is a short span of response time. Each step by which an order
// must wait adds to its lateness, and it waits that long only if every vehicle within reach turns out to be taken.
// So a cell needs only the number of vehicles within each step, which the changed vehicles alone update.
import { vehicleCount } from "../data/problem";
import { listedSeconds } from "../data/travel";
import { placeOf } from "../route/activities";
import { draftCount, draftedVehicles, draftRoute, routeEnd, routeEndsAt } from "../route/store";
import { Floats, greater, Ints, lesser, newFloats, newInts, scaledProduct, truncate } from "../target/arrays";
import { inShiftFrom } from "./shifts";

const NEGLIGIBLE: f64 = 1e-9;

export let originCount: i32 = 0;
export let originFactory: Ints = newInts(0);
export let standbyCost: f64 = 0;

let horizonCount: i32 = 0;
/** Seconds from now. */
let horizonOffset: Ints = newInts(0);
let cellCount: i32 = 0;
let stepCount: i32 = 0;
/** Times 2^30, as whole numbers are quicker to round. */
let stepsPerSecond: i32 = 0;
let halfStep: i32 = 0;
/** By origin and step. */
let stepCost: Floats = newFloats(0);
/** For n vehicles: how much one more lowers the chance that all are taken. */
let oneMoreSaves: Floats = newFloats(0);
/** By cell and step. */
let withinReach: Ints = newInts(0);
/** By vehicle and cell, an entry: the first step that counts the vehicle on its committed route. */
let countedFrom: Ints = newInts(0);
/** The entries that the drafts change, with their rows of `withinReach`; and how many of them those counts include. */
let changedEntry: Ints = newInts(0);
let changedRow: Ints = newInts(0);
let changedTo: Ints = newInts(0);
let changedCount: i32 = 0;
let recountedCount: i32 = 0;

export function allocateStandby(origins: i32, horizons: i32, steps: i32, stepSeconds: f64, takenChance: f64): void {
  originCount = origins;
  horizonCount = horizons;
  cellCount = origins * horizons;
  stepCount = steps;
  stepsPerSecond = truncate(1073741824.0 / Math.max(1, stepSeconds));
  halfStep = truncate(stepSeconds / 2);
  originFactory = newInts(origins);
  horizonOffset = newInts(horizons);
  stepCost = newFloats(origins * steps);
  withinReach = newInts(cellCount * steps);
  countedFrom = newInts(vehicleCount * cellCount).fill(steps);
  changedEntry = newInts(vehicleCount * cellCount);
  changedRow = newInts(vehicleCount * cellCount);
  changedTo = newInts(vehicleCount * cellCount);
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

/** What it would change to count the vehicle as free where and when its draft ends. Lists the cells that differ. */
function priceRecount(vehicle: i32): f64 {
  const route = draftRoute[vehicle];
  const endsAt = inShiftFrom(vehicle, routeEndsAt(route));
  const endPlace = placeOf(routeEnd[route] - 1);
  const firstEntry = vehicle * cellCount;
  // WebAssembly would read each of these globals from memory again at every step.
  const counts = withinReach;
  const costs = stepCost;
  const savings = oneMoreSaves;
  let change: f64 = 0;
  for (let origin = 0, cell = 0; origin < originCount; origin++) {
    const driving = listedSeconds(endPlace, originFactory[origin]);
    const firstCost = origin * stepCount;
    for (let horizon = 0; horizon < horizonCount; horizon++, cell++) {
      const busy = greater(0, endsAt - horizonOffset[horizon]);
      const to = lesser(stepCount, scaledProduct(stepsPerSecond, greater(0, busy + driving + halfStep)));
      const from = countedFrom[firstEntry + cell];
      if (from === to) continue;
      changedEntry[changedCount] = firstEntry + cell;
      changedRow[changedCount] = cell * stepCount;
      changedTo[changedCount++] = to;
      // A vehicle that comes later leaves the count of the steps between, and one that comes sooner joins it.
      const leaves = from < to ? 1 : 0;
      const sign: f64 = 2 * leaves - 1;
      const row = cell * stepCount;
      for (let step = lesser(from, to), end = greater(from, to); step < end; step++) {
        change += sign * costs[firstCost + step] * savings[counts[row + step] - leaves];
      }
    }
  }
  return change;
}

/** Makes the listed changes from `first` up to `end` in the counts, or with a `direction` of -1 takes them back. */
function recount(first: i32, end: i32, direction: i32): void {
  const counts = withinReach;
  for (let index = first; index < end; index++) {
    const from = changedRow[index] + countedFrom[changedEntry[index]];
    const to = changedRow[index] + changedTo[index];
    const sign = from < to ? -direction : direction;
    for (let step = lesser(from, to), last = greater(from, to); step < last; step++) counts[step] += sign;
  }
}

/** Each vehicle is priced with those before it recounted. The last is not recounted: a rejected move needs no more. */
function priceRecounts(): f64 {
  let change: f64 = 0;
  changedCount = 0;
  recountedCount = 0;
  for (let index = 0; index < draftCount; index++) {
    recount(recountedCount, changedCount, 1);
    recountedCount = changedCount;
    change += priceRecount(draftedVehicles[index]);
  }
  return change;
}

export function draftStandbyCost(): f64 {
  if (originCount === 0) return 0;
  const change = priceRecounts();
  recount(0, recountedCount, -1);
  return standbyCost + change;
}

/** Comes before `keepDrafts`. */
export function keepDraftStandby(): void {
  standbyCost += priceRecounts();
  recount(recountedCount, changedCount, 1);
  for (let index = 0; index < changedCount; index++) countedFrom[changedEntry[index]] = changedTo[index];
}
