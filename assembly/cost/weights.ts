// The cost terms. The paper's weights arrive as whole numbers, so its costs are exact whatever the order of summing.
import { Floats, Ints, newFloats } from "../target/arrays";
import { overrunSeconds } from "../target/vectors";

export let metreWeight: f64 = 0;
export let lateWeight: f64 = 0;
export let queueWeight: f64 = 0;
export let idleWeight: f64 = 0;
/** For each second that a vehicle works. */
export let busyWeight: f64 = 0;
/** For each second from `softSeconds` before a due time on. */
export let softWeight: f64 = 0;
export let softSeconds: i32 = 0;

/** By factory: the full price of a second of port time. */
export let portPrice: Floats = newFloats(0);
let risePerSecond: f64 = 0;
let fadePerSecond: f64 = 0;
let fadeEndsAt: i32 = 0;

export function allocatePrices(factories: i32): void {
  portPrice = newFloats(factories);
}

export function setWeights(metre: f64, late: f64, queue: f64, idle: f64, busy: f64): void {
  metreWeight = metre;
  lateWeight = late;
  queueWeight = queue;
  idleWeight = idle;
  busyWeight = busy;
}

export function setSoftDue(weight: f64, seconds: i32): void {
  softWeight = weight;
  softSeconds = seconds;
}

export function setPortPrice(factory: i32, portSecond: f64): void {
  portPrice[factory] = portSecond;
}

export function setPriceCurve(riseSeconds: f64, fadeSeconds: f64, endsAt: i32): void {
  risePerSecond = 1 / riseSeconds;
  fadePerSecond = 1 / fadeSeconds;
  fadeEndsAt = endsAt;
}

/** The share of the full port price at `time`. Future orders cannot use a port now, nor do they need it after the day. */
export function priceShare(time: i32): f64 {
  const rising = risePerSecond * time;
  const fading = fadePerSecond * (fadeEndsAt - time);
  const share = rising < fading ? rising : fading;
  return share < 0 ? 0 : share < 1 ? share : 1;
}

export function latenessCost(lateSeconds: i32): f64 {
  const soft = lateSeconds + softSeconds;
  return (lateSeconds > 0 ? lateWeight * lateSeconds : 0) + (soft > 0 ? softWeight * soft : 0);
}

/** What the last `added` seconds of `delay` cost the deliveries with these margins, of which `least` is the least. */
export function delayCost(margins: Ints, from: i32, to: i32, least: i32, delay: i32, added: i32): f64 {
  if (delay + softSeconds <= least) return 0;
  let cost: f64 = 0;
  if (delay > least) cost = lateWeight * overrunSeconds(margins, from, to, delay, added);
  if (softWeight > 0) cost += softWeight * overrunSeconds(margins, from, to, delay + softSeconds, added);
  return cost;
}
