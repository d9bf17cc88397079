// Port time at an overloaded factory, which orders yet to come will miss.
import { factoryCount } from "../store/problem";
import { Floats, newFloats } from "../target/arrays";

/** By factory: the full price of a second of port time. */
let portPrice: Floats = newFloats(0);
let risePerSecond: f64 = 0;
let fadePerSecond: f64 = 0;
let fadeEndsAt: i32 = 0;

/** Every price starts at 0. */
export function setDockPriceCurve(riseSeconds: f64, fadeSeconds: f64, endsAt: i32): void {
  portPrice = newFloats(factoryCount);
  risePerSecond = 1 / riseSeconds;
  fadePerSecond = 1 / fadeSeconds;
  fadeEndsAt = endsAt;
}

export function setDockPrice(factory: i32, portSecond: f64): void {
  portPrice[factory] = portSecond;
}

/** The share of the full price at `time`. Future orders cannot use a port now, nor do they need it after the day. */
function priceShare(time: i32): f64 {
  const rising = risePerSecond * time;
  const fading = fadePerSecond * (fadeEndsAt - time);
  const share = rising < fading ? rising : fading;
  return share < 0 ? 0 : share < 1 ? share : 1;
}

export function dockPriceCost(factory: i32, seconds: i32, start: i32): f64 {
  const price = portPrice[factory];
  return price > 0 ? price * seconds * priceShare(start) : 0;
}

export function dockPriceChange(factory: i32, seconds: i32, start: i32, laterStart: i32): f64 {
  const price = portPrice[factory];
  return price > 0 ? price * seconds * (priceShare(laterStart) - priceShare(start)) : 0;
}
