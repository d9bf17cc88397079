// In a timed problem: what each vehicle costs for a metre, a second of work, a second of overtime and a day.
import { nextShiftStart, offShiftUpTo } from "../rules/shifts";
import { leg, legMetres, vehicleCount } from "../store/problem";
import { Floats, Ints, newFloats, newInts } from "../target/arrays";

export let overtimeWeight: f64 = 0;
export let ownMetreWeight: Floats = newFloats(0);
export let secondWeight: Floats = newFloats(0);
export let dayWeight: Floats = newFloats(0);
/** A service that starts before this time adds no day. */
export let paidUntil: Ints = newInts(0);

export function allocateVehicleCosts(overtimeSecond: f64): void {
  overtimeWeight = overtimeSecond;
  ownMetreWeight = newFloats(vehicleCount);
  secondWeight = newFloats(vehicleCount);
  dayWeight = newFloats(vehicleCount);
  paidUntil = newInts(vehicleCount);
}

export function setVehicleCosts(vehicle: i32, metre: f64, second: f64, day: f64, isPaidUntil: i32): void {
  ownMetreWeight[vehicle] = metre;
  secondWeight[vehicle] = second;
  dayWeight[vehicle] = day;
  paidUntil[vehicle] = isPaidUntil;
}

export function ownDistanceCost(vehicle: i32, from: i32, to: i32): f64 {
  return ownMetreWeight[vehicle] * legMetres[leg(from, to)];
}

export function overtimeCost(vehicle: i32, from: i32, to: i32): f64 {
  return overtimeWeight * (offShiftUpTo(vehicle, to) - offShiftUpTo(vehicle, from));
}

/** Of a service that starts at `start`, after one that started at `previousStart`. */
export function newDayCost(vehicle: i32, previousStart: i32, start: i32): f64 {
  const weight = dayWeight[vehicle];
  return weight > 0 && start >= nextShiftStart(vehicle, previousStart) ? weight : 0;
}
