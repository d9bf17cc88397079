// What counts before cost: the worth of the orders left out, and then, if asked for, the number of vehicles used.
import { vehicleCount } from "../data/problem";
import { committedRoute, draftCount, draftedVehicles, draftRoute, routeLength } from "../route/store";
import { absencesChange, unassignedWorthChange } from "./unassigned";

export const BETTER: i32 = -1;
export const EQUAL: i32 = 0;
export const WORSE: i32 = 1;

export let ranksVehicles: bool = false;
/** An ejection search only tries to place the unassigned pieces. It trades them for pieces that were unassigned less often. */
export let isEjecting: bool = false;
export let usedCount: i32 = 0;
let mostUsed: i32 = 0;

export function rankVehicles(isOn: bool): void {
  ranksVehicles = isOn;
  setGoal(false, vehicleCount);
}

export function setGoal(ejects: bool, mostVehicles: i32): void {
  isEjecting = ejects;
  mostUsed = mostVehicles;
}

/** Its plans are only steps on the way, which count once all that was emptied is placed. */
export function isEmptyingRoute(): bool {
  return isEjecting && mostUsed < vehicleCount;
}

function isUsed(route: i32): i32 {
  return routeLength(route) > 0 ? 1 : 0;
}

export function countUsed(): i32 {
  usedCount = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) usedCount += isUsed(committedRoute[vehicle]);
  return usedCount;
}

export function usedChangeOfDrafts(): i32 {
  let change = 0;
  for (let index = 0; index < draftCount; index++) {
    change += isUsed(draftRoute[draftedVehicles[index]]) - isUsed(committedRoute[draftedVehicles[index]]);
  }
  return change;
}

export function keepUsedChange(change: i32): void {
  usedCount += change;
}

export function mayUseAnother(usedChange: i32): bool {
  return usedCount + usedChange < mostUsed;
}

/** Of the present step against the plan, if all its other pieces find a place. More of either never ranks better. */
export function rankOfStep(usedChange: i32): i32 {
  if (usedChange > 0 && usedCount + usedChange > mostUsed) return WORSE;
  const worthChange = unassignedWorthChange();
  if (worthChange < 0) return BETTER;
  if (isEjecting)
    return signOf(absencesChange()) === BETTER ? BETTER : worthChange > 0 ? WORSE : signOf(absencesChange());
  return worthChange > 0 ? WORSE : ranksVehicles ? signOf(usedChange) : EQUAL;
}

function signOf(change: f64): i32 {
  return change < 0 ? BETTER : change > 0 ? WORSE : EQUAL;
}
