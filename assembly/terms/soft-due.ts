// Each second from some time before a due time on. It keeps a margin for orders that are yet to come.
import { Ints } from "../target/arrays";
import { NEVER } from "../target/limits";
import { overrunSeconds } from "../target/vectors";

let softWeight: f64 = 0;
let softSeconds: i32 = 0;

export function setSoftDue(weight: f64, secondsBeforeDue: i32): void {
  softWeight = weight;
  // A window that is never reached spares every call a test of the weight.
  softSeconds = weight > 0 ? secondsBeforeDue : -(NEVER >> 1);
}

export function softDueCost(lateSeconds: i32): f64 {
  const seconds = lateSeconds + softSeconds;
  return seconds > 0 ? softWeight * seconds : 0;
}

export function softDueOfDelay(margins: Ints, from: i32, to: i32, least: i32, delay: i32, added: i32): f64 {
  const reach = delay + softSeconds;
  return reach > least ? softWeight * overrunSeconds(margins, from, to, reach, added) : 0;
}
