// Marsaglia's 32-bit xorshift: it needs no multiplication, so both builds draw the same numbers cheaply.
import { lowestBit, scaledProduct } from "../target/arrays";

let state: i32 = 1;

export function setSeed(seed: i32): void {
  state = seed | 1;
}

function next(): i32 {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return state >>> 2;
}

export function randomBelow(bound: i32): i32 {
  return scaledProduct(next(), bound);
}

/** From 0 up to 1. */
export function randomFraction(): f64 {
  return (next() as f64) / 1073741824.0;
}

export function oneIn(count: i32): bool {
  return randomBelow(count) === 0;
}

/** With a mean of about 1. A logarithm would differ between builds, so it is taken as straight between powers of two. */
export function randomExponential(): f64 {
  return Math.LN2 * (lowestBit(next() | (1 << 30)) + randomFraction());
}
