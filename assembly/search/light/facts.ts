// The problem as light routes see it: nodes with a window each, and legs whose time includes the docking before them.
// Legs are kept by their end too, so that all ways to and from one factory lie in two rows.
import {
  deliveryOf,
  dockingSeconds,
  factoryCount,
  factoryDocking,
  isDeliveryJob,
  isMade,
  nodeFactory,
  nodeHandling,
  nodeRelease,
  pickupOf,
  pieceCount,
  placeCount,
  vehicleCount,
  vehicleHome,
  vehicleReadyAt,
} from "../../data/problem";
import { freeSeconds, legMetres, legSeconds, listedSeconds, metresBetween } from "../../data/travel";
import { amountChangeAt, amountOf, otherDimensions, spareAmountOf } from "../../features/capacity";
import { deadlineOf } from "../../features/deadlines";
import { openFrom } from "../../features/opening-hours";
import { shiftEndAt } from "../../features/shifts";
import { distanceCost, hasOwnLegCosts, metreWeight } from "../../features/vehicle-costs";
import { Floats, greater, Ints, lesser, newFloats, newInts, newTable, truncate } from "../../target/arrays";
import { NEVER, NONE } from "../../target/limits";

/** Where a leg costs more than its length, its "metres" are its cost to the first vehicle, on this scale. */
const METRES_OF_THE_DEAREST_LEG: f64 = 1e7;
/** Keeps a vehicle whose distance is free from taking any detour. */
const LEAST_METRE_COST: f64 = 1e-3;

export let metreCost: Floats = newFloats(0);
/** The place where a route without an end factory ends, which is no way from anywhere. It is the last of each row. */
export let anywhere: i32 = 0;
export let rowLength: i32 = 0;
export let metresFrom: Ints = newInts(0);
export let metresInto: Ints = newInts(0);
export let secondsFrom: Ints = newInts(0);
export let secondsInto: Ints = newInts(0);

export let lightRelease: Ints = newInts(0);
/** As the order has it, and as the plan does: a node that is late there may stay as late. */
let ownDue: Ints = newInts(0);
export let lightDue: Ints = newInts(0);
/** Of the tightest dimension besides the pallets, in a unit that keeps every sum within 32 bits. Negative for a delivery. */
export let lightWeight: Ints = newInts(0);
export let lightSpareWeight: Ints = newInts(0);

/** False if no node is likely to be early or late in any plan, so that times need no upkeep. */
export let hasWindows: bool = false;

export let hasOnlyDeliveryJobs: bool = false;

/** As `startQuartersOf`. */
export function startWeightOf(piece: i32): i32 {
  return isDeliveryJob(piece) ? lightWeight[pickupOf(piece)] : 0;
}

export function dockingAt(place: i32): i32 {
  return place < factoryCount ? factoryDocking[place] : dockingSeconds;
}

/** Needs the whole problem. */
export function prepareLightFacts(): void {
  const unit = hasOwnLegCosts ? dearestLeg() / METRES_OF_THE_DEAREST_LEG : 1;
  const isShared = areListedLegsEnough();
  anywhere = placeCount;
  rowLength = isShared ? placeCount : placeCount + 1;
  metresFrom = isShared ? legMetres : newTable(rowLength, rowLength, 0);
  secondsFrom = isShared ? legSeconds : newTable(rowLength, rowLength, 0);
  if (!isShared) for (let from = 0; from < placeCount; from++) writeLegsFrom(from, unit);
  metresInto = transposed(metresFrom);
  secondsInto = transposed(secondsFrom);
  prepareMetreCosts(unit);
  prepareWindows();
  prepareWeights();
  hasWindows = windowsMayBind();
  hasOnlyDeliveryJobs = true;
  for (let piece = 0; piece < pieceCount; piece++) {
    const collects = lightWeight[pickupOf(piece)] + lightWeight[deliveryOf(piece)] > 0;
    if (!isDeliveryJob(piece) || collects) hasOnlyDeliveryJobs = false;
  }
}

/** If so, no copy is made of tables that may take gigabytes. */
function areListedLegsEnough(): bool {
  let areEnough = placeCount === factoryCount && !hasOwnLegCosts;
  for (let factory = 0; factory < factoryCount; factory++)
    areEnough = areEnough && factoryDocking[factory] === 0 && listedSeconds(factory, factory) === 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) areEnough = areEnough && vehicleHome[vehicle] !== NONE;
  return areEnough;
}

function writeLegsFrom(from: i32, unit: f64): void {
  const docking = dockingAt(from);
  for (let to = 0; to < factoryCount; to++) {
    const metres = hasOwnLegCosts ? truncate(distanceCost(0, from, to) / unit + 0.5) : metresBetween(from, to);
    const seconds = hasOwnLegCosts ? freeSeconds(0, from, to) : listedSeconds(from, to);
    metresFrom[from * rowLength + to] = metres;
    secondsFrom[from * rowLength + to] = to === from ? 0 : docking + seconds;
  }
}

/** For the first vehicle. Never 0. */
function dearestLeg(): f64 {
  let most: f64 = 1;
  for (let from = 0; from < placeCount; from++)
    for (let to = 0; to < factoryCount; to++) most = Math.max(most, distanceCost(0, from, to));
  return most;
}

function prepareMetreCosts(unit: f64): void {
  metreCost = newFloats(vehicleCount);
  const firstCost = hasOwnLegCosts ? costOfSomeLegs(0) : 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    const cost = firstCost > 0 ? (unit * costOfSomeLegs(vehicle)) / firstCost : metreWeight[vehicle];
    metreCost[vehicle] = Math.max(LEAST_METRE_COST, cost);
  }
}

function costOfSomeLegs(vehicle: i32): f64 {
  let cost: f64 = 0;
  for (let from = 1; from < factoryCount; from++) cost += distanceCost(vehicle, from - 1, from);
  return cost;
}

/** A symmetric table serves as its own, which halves what the caches must hold. */
function transposed(table: Ints): Ints {
  let isSymmetric = true;
  for (let row = 0; row < rowLength && isSymmetric; row++) {
    for (let column = 0; column < row; column++) {
      if (table[row * rowLength + column] !== table[column * rowLength + row]) isSymmetric = false;
    }
  }
  if (isSymmetric) return table;
  const turned = newTable(rowLength, rowLength, 0);
  for (let row = 0; row < rowLength; row++) {
    for (let column = 0; column < rowLength; column++)
      turned[row * rowLength + column] = table[column * rowLength + row];
  }
  return turned;
}

function prepareWindows(): void {
  lightRelease = newInts(2 * pieceCount);
  ownDue = newInts(2 * pieceCount);
  lightDue = newInts(2 * pieceCount);
  for (let node = 0; node < 2 * pieceCount; node++) {
    lightRelease[node] = openFrom(nodeFactory[node], nodeRelease[node]);
    ownDue[node] = deadlineOf(node, factoryDocking[nodeFactory[node]]);
    lightDue[node] = ownDue[node];
  }
}

/** A plan worth having takes less than half as long as one vehicle would over all nodes in a chance order. */
function windowsMayBind(): bool {
  let leastDue = NEVER;
  let latestStart = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    latestStart = greater(latestStart, vehicleReadyAt[vehicle]);
    leastDue = lesser(leastDue, shiftEndAt(vehicle, vehicleReadyAt[vehicle]));
  }
  let endsAt: f64 = latestStart;
  for (let node = 0; node < 2 * pieceCount; node++) {
    if (!isMade(node)) continue;
    if (lightRelease[node] > 0) return true;
    const farNode = (node + pieceCount) % (2 * pieceCount);
    endsAt += nodeHandling[node] + 0.5 * secondsFrom[nodeFactory[node] * rowLength + nodeFactory[farNode]];
    leastDue = lesser(leastDue, lightDue[node]);
  }
  return leastDue < endsAt;
}

function prepareWeights(): void {
  lightWeight = newInts(2 * pieceCount);
  lightSpareWeight = newInts(vehicleCount);
  if (otherDimensions === 0) return;
  let tightest = 0;
  for (let dimension = 1; dimension < otherDimensions; dimension++) {
    if (tightnessOf(dimension) > tightnessOf(tightest)) tightest = dimension;
  }
  const total = totalOf(tightest);
  let unit: f64 = 1;
  while (total / unit > NEVER >> 1) unit *= 10;
  for (let node = 0; node < 2 * pieceCount; node++) {
    lightWeight[node] = truncate(amountChangeAt(tightest, node) / unit);
  }
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) {
    lightSpareWeight[vehicle] = truncate(Math.min(total, spareAmountOf(tightest, vehicle)) / unit);
  }
}

/** With what jobs collect. */
function totalOf(dimension: i32): f64 {
  let total: f64 = 0;
  for (let piece = 0; piece < pieceCount; piece++)
    total += 2 * amountOf(dimension, piece) + amountChangeAt(dimension, deliveryOf(piece));
  return total;
}

/** How many full loads all pieces would make, summed over the vehicles. */
function tightnessOf(dimension: i32): f64 {
  let shares: f64 = 0;
  for (let vehicle = 0; vehicle < vehicleCount; vehicle++) shares += 1 / (1 + spareAmountOf(dimension, vehicle));
  return shares * totalOf(dimension);
}

/** For a node that the plan reaches then. */
export function allowArrival(node: i32, time: i32): void {
  lightDue[node] = greater(ownDue[node], time);
}
