// What each vehicle costs for a leg, a second of work, a second at a port, a second of overtime and a day.
import { factoryCount, vehicleCount } from "../data/problem";
import { metresBetween, ownListedSeconds, ownMetres, ownPrice } from "../data/travel";
import { Floats, Ints, newFloats, newInts } from "../target/arrays";
import { NEVER } from "../target/limits";

export let overtimeWeight: f64 = 0;
/** If `hasOwnLegCosts`, it is only the mean cost of a metre in the first table, for what needs no more than a guide. */
export let metreWeight: Floats = newFloats(0);
export let secondWeight: Floats = newFloats(0);
export let dayWeight: Floats = newFloats(0);
/** A service that starts before this time adds no day. */
export let dayPaidUntil: Ints = newInts(0);

/** Whether some leg costs more than its metres in the first table. The three weights are then set for every vehicle. */
export let hasOwnLegCosts: bool = false;
let ownMetreWeight: Floats = newFloats(0);
let listedSecondWeight: Floats = newFloats(0);
let priceWeight: Floats = newFloats(0);
export let hasServiceCosts: bool = false;
export let serviceWeight: Floats = newFloats(0);

export function clearVehicleCosts(): void {
  hasOwnLegCosts = false;
  ownMetreWeight = newFloats(vehicleCount);
  listedSecondWeight = newFloats(vehicleCount);
  priceWeight = newFloats(vehicleCount);
  hasServiceCosts = false;
  serviceWeight = newFloats(vehicleCount);
  overtimeWeight = 0;
  metreWeight = newFloats(vehicleCount);
  secondWeight = newFloats(vehicleCount);
  dayWeight = newFloats(vehicleCount);
  dayPaidUntil = newInts(vehicleCount).fill(NEVER);
}

/** For every vehicle. */
export function setDistance(metre: f64): void {
  metreWeight.fill(metre);
}

export function setOvertime(second: f64): void {
  overtimeWeight = second;
}

export function setVehicleCosts(vehicle: i32, metre: f64, second: f64, day: f64, paidUntil: i32): void {
  metreWeight[vehicle] = metre;
  secondWeight[vehicle] = second;
  dayWeight[vehicle] = day;
  dayPaidUntil[vehicle] = day > 0 ? paidUntil : NEVER;
}

export function addToDayCost(vehicle: i32, cost: f64): void {
  if (dayWeight[vehicle] === 0 && cost > 0) dayPaidUntil[vehicle] = 0;
  dayWeight[vehicle] += cost;
}

/** Follows the vehicle's other costs and its tables. */
export function setLegCosts(vehicle: i32, listedSecond: f64, price: f64): void {
  hasOwnLegCosts = true;
  ownMetreWeight[vehicle] = metreWeight[vehicle];
  listedSecondWeight[vehicle] = listedSecond;
  priceWeight[vehicle] = price;
  let cost: f64 = 0;
  let metres: f64 = 0;
  for (let from = 0; from < factoryCount; from++) {
    const to = (from + 1) % factoryCount;
    cost += ownLegCost(vehicle, from, to);
    metres += metresBetween(from, to);
  }
  if (metres > 0) metreWeight[vehicle] = cost / metres;
}

export function setServiceCost(vehicle: i32, second: f64): void {
  hasServiceCosts = true;
  serviceWeight[vehicle] = second;
}

/** All that a leg costs, whenever it is driven. */
export function distanceCost(vehicle: i32, from: i32, to: i32): f64 {
  return hasOwnLegCosts ? ownLegCost(vehicle, from, to) : metreWeight[vehicle] * metresBetween(from, to);
}

function ownLegCost(vehicle: i32, from: i32, to: i32): f64 {
  return (
    ownMetreWeight[vehicle] * ownMetres(vehicle, from, to) +
    listedSecondWeight[vehicle] * ownListedSeconds(vehicle, from, to) +
    priceWeight[vehicle] * ownPrice(vehicle, from, to)
  );
}

export function isPaidByTheHour(vehicle: i32): bool {
  return secondWeight[vehicle] > 0;
}
