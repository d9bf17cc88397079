// Each second that an order arrives after its due time.
import { Ints } from "../target/arrays";
import { overrunSeconds } from "../target/vectors";

let lateWeight: f64 = 0;

export function setLateness(weight: f64): void {
  lateWeight = weight;
}

export function latenessCost(lateSeconds: i32): f64 {
  return lateSeconds > 0 ? lateWeight * lateSeconds : 0;
}

export function latenessOfDelay(margins: Ints, from: i32, to: i32, least: i32, delay: i32, added: i32): f64 {
  return delay > least ? lateWeight * overrunSeconds(margins, from, to, delay, added) : 0;
}
