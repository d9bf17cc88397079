// The best place that a scan has found so far in one light route.

import { lesser } from "../../target/arrays";
import { NEVER } from "../../target/limits";
import { oneIn } from "../random";

/** A place that would be the best is overlooked once in this many times, so that steps do not all choose alike. */
const PLACES_PER_BLINK: i32 = 100;

export let pickupAfter: i32 = 0;
export let deliveryAfter: i32 = 0;
/** The least detour that was overlooked since `forgetOverlooked`. */
export let leastOverlooked: i32 = 0;

export function forgetOverlooked(): void {
  leastOverlooked = NEVER;
}

/** Returns the least detour found, which is `least` if this one is overlooked. */
export function offer(metres: i32, least: i32, pickupEntry: i32, deliveryEntry: i32): i32 {
  if (oneIn(PLACES_PER_BLINK)) {
    leastOverlooked = lesser(leastOverlooked, metres);
    return least;
  }
  choose(pickupEntry, deliveryEntry);
  return metres;
}

export function choose(pickupEntry: i32, deliveryEntry: i32): void {
  pickupAfter = pickupEntry;
  deliveryAfter = deliveryEntry;
}
