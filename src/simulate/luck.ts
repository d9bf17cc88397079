// The noise of a day. A draw hangs on the seed and on the work at hand, not on the vehicle, the hour or earlier draws,
// so two policies that serve an order meet the same luck with it.

import type { Item } from "../model/items.js";
import { HOUR_SECONDS } from "../model/limits.js";
import { mixSeed } from "../model/random.js";
import type { State, Stop } from "../model/state.js";

/** Of the trip to that stop. */
export function travelFactor({ luck, rules }: State, stop: Stop, setsOutAt: number): number {
  if (luck === undefined || !rules.travelNoise) return 1;
  return factorOf(rules.travelNoise, luck, `trip to ${workAt(stop, setsOutAt)}`);
}

export function handlingFactor({ luck, rules }: State, stop: Stop, startsAt: number): number {
  if (luck === undefined || !rules.handlingNoise) return 1;
  return factorOf(rules.handlingNoise, luck, workAt(stop, startsAt));
}

/** A stop that handles nothing is known by its site and hour. */
function workAt({ factory, unload, load }: Stop, time: number): string {
  const leastId = (items: readonly Item[]): string => items.map(({ id }) => id).sort()[0];
  if (unload.length > 0) return `unload ${leastId(unload)}`;
  return load.length > 0 ? `load ${leastId(load)}` : `call ${factory} ${Math.floor(time / HOUR_SECONDS)}`;
}

/** Log-normal, with a mean of 1 and that standard deviation. */
function factorOf(spread: number, seed: number, key: string): number {
  const variance = Math.log1p(spread ** 2);
  const normal =
    Math.sqrt(-2 * Math.log(fractionOf(mixSeed(seed, 1), key))) *
    Math.cos(2 * Math.PI * fractionOf(mixSeed(seed, 2), key));
  return Math.exp(Math.sqrt(variance) * normal - variance / 2);
}

/** Between 0 and 1, and never either. */
function fractionOf(seed: number, key: string): number {
  let hash = seed;
  for (let index = 0; index < key.length; index++) hash = mixSeed(hash, key.charCodeAt(index));
  return ((hash >>> 0) + 0.5) / 2 ** 32;
}
