// What each vehicle costs for a metre, a second of work, a second of overtime and a day.
import { vehicleCount } from "../data/problem";
import { metresBetween } from "../data/travel";
import { Floats, Ints, newFloats, newInts } from "../target/arrays";
import { NEVER } from "../target/limits";

export let overtimeWeight: f64 = 0;
export let metreWeight: Floats = newFloats(0);
export let secondWeight: Floats = newFloats(0);
export let dayWeight: Floats = newFloats(0);
/** A service that starts before this time adds no day. */
export let dayPaidUntil: Ints = newInts(0);

export function clearVehicleCosts(): void {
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

export function distanceCost(vehicle: i32, from: i32, to: i32): f64 {
  return metreWeight[vehicle] * metresBetween(from, to);
}

export function isPaidByTheHour(vehicle: i32): bool {
  return secondWeight[vehicle] > 0;
}
