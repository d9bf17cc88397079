import { leg, legMetres } from "../store/problem";

export let metreWeight: f64 = 0;

export function setDistance(weight: f64): void {
  metreWeight = weight;
}

export function distanceCost(from: i32, to: i32): f64 {
  return metreWeight * legMetres[leg(from, to)];
}
