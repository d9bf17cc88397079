// Port time at an overloaded factory, which orders yet to come will miss.
import { factoryCount } from "../data/problem";
import { Floats, newFloats } from "../target/arrays";
import { priceShare } from "./price-curve";

/** By factory: the full price of a second of port time. */
let portPrice: Floats = newFloats(0);

export function clearDockPrices(): void {
  portPrice = newFloats(factoryCount);
}

export function setDockPrice(factory: i32, portSecond: f64): void {
  portPrice[factory] = portSecond;
}

export function dockPriceCost(factory: i32, seconds: i32, start: i32): f64 {
  const price = portPrice[factory];
  return price > 0 ? price * seconds * priceShare(start) : 0;
}

export function dockPriceChange(factory: i32, seconds: i32, start: i32, laterStart: i32): f64 {
  const price = portPrice[factory];
  return price > 0 ? price * seconds * (priceShare(laterStart) - priceShare(start)) : 0;
}
