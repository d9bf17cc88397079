// The expected lateness of orders yet to come at a few risky origins, given how soon a vehicle could be there.
// A cell is one origin at one future time. Each vehicle gives it the cover 1 / risk², and the cell costs
// 1 / √(all cover): the risk with the best vehicle, or somewhat less when others are as near. Being a sum, it is
// updated from the changed vehicles alone.
import { draftCount, draftedVehicles, draftRoute, routeEndFactory, routeEndsAt } from "../plan/routes";
import { leg, legSeconds, now } from "../problem";
import { Floats, greater, Ints, newFloats, newInts, truncate } from "../target/arrays";

export let originCount: i32 = 0;
export let originFactory: Ints = newInts(0);
export let standbyCost: f64 = 0;

let horizonCount: i32 = 0;
/** Seconds from now. */
let horizonOffset: Ints = newInts(0);
let pointCount: i32 = 0;
let pointsPerSecond: f64 = 0;
/** By origin and point: the cover of a vehicle that many steps away. */
let coverTable: Floats = newFloats(0);
/** By vehicle and cell, and its sum by cell. */
let vehicleCover: Floats = newFloats(0);
let cellCover: Floats = newFloats(0);

export function allocateStandby(vehicles: i32, origins: i32, horizons: i32, points: i32, stepSeconds: f64): void {
  originCount = origins;
  horizonCount = horizons;
  pointCount = points;
  pointsPerSecond = 1 / stepSeconds;
  originFactory = newInts(origins);
  horizonOffset = newInts(horizons);
  coverTable = newFloats(origins * points);
  vehicleCover = newFloats(vehicles * origins * horizons);
  cellCover = newFloats(origins * horizons);
  standbyCost = 0;
}

export function setStandbyHorizon(horizon: i32, offsetSeconds: i32): void {
  horizonOffset[horizon] = offsetSeconds;
}

export function setStandbyRisk(origin: i32, factory: i32, point: i32, risk: f64): void {
  originFactory[origin] = factory;
  coverTable[origin * pointCount + point] = 1 / (risk * risk);
}

function coverOf(route: i32, origin: i32, horizon: i32): f64 {
  const busySeconds = greater(0, routeEndsAt[route] - now - horizonOffset[horizon]);
  const position = pointsPerSecond * (busySeconds + legSeconds[leg(routeEndFactory[route], originFactory[origin])]);
  const table = origin * pointCount;
  if (position >= pointCount - 1) return coverTable[table + pointCount - 1];
  const point = truncate(position);
  const below = coverTable[table + point];
  return below + (position - point) * (coverTable[table + point + 1] - below);
}

export function draftStandbyCost(): f64 {
  const cells = originCount * horizonCount;
  let cost: f64 = 0;
  for (let origin = 0, cell = 0; origin < originCount; origin++) {
    for (let horizon = 0; horizon < horizonCount; horizon++, cell++) {
      let cover = cellCover[cell];
      for (let index = 0; index < draftCount; index++) {
        const vehicle = draftedVehicles[index];
        cover += coverOf(draftRoute[vehicle], origin, horizon) - vehicleCover[vehicle * cells + cell];
      }
      cost += 1 / Math.sqrt(cover);
    }
  }
  return cost;
}

/** Comes before `keepDrafts`. When every vehicle has a draft, `afresh` sheds the rounding errors of earlier updates. */
export function keepDraftCover(afresh: bool): void {
  const cells = originCount * horizonCount;
  standbyCost = 0;
  for (let origin = 0, cell = 0; origin < originCount; origin++) {
    for (let horizon = 0; horizon < horizonCount; horizon++, cell++) {
      if (afresh) cellCover[cell] = 0;
      for (let index = 0; index < draftCount; index++) {
        const vehicle = draftedVehicles[index];
        const cover = coverOf(draftRoute[vehicle], origin, horizon);
        cellCover[cell] += afresh ? cover : cover - vehicleCover[vehicle * cells + cell];
        vehicleCover[vehicle * cells + cell] = cover;
      }
      standbyCost += 1 / Math.sqrt(cellCover[cell]);
    }
  }
}
