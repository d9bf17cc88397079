// How long a leg takes: the route's time at the vehicle's own speed, and stretched wherever it meets traffic.

import { nextOccurrence } from "./hours.js";
import { type Legs, type Network, NO_ROUTE, networkSeenBy, travelSeconds } from "./instance.js";
import type { Vehicle } from "./vehicle.js";

/** Less than this is left of a leg only by rounding. */
export const LEFT_BY_ROUNDING = 1e-6;

/** In free traffic. */
export function freeSeconds(network: Network, vehicle: Vehicle, from: number, to: number): number {
  const seconds = exactSeconds(network, vehicle, from, to);
  return network.roundsUp ? Math.floor(seconds + (1 - LEFT_BY_ROUNDING)) : Math.round(seconds);
}

/** The same before it is rounded. */
export function exactSeconds(network: Network, vehicle: Vehicle, from: number, to: number): number {
  return travelSeconds(networkSeenBy(network, vehicle), from, to) / (vehicle.speedFactor ?? 1);
}

/** By how much travel is stretched at that time, and until when. */
export function trafficAt(network: Network, time: number): { factor: number; until: number } {
  let until = Infinity;
  for (const { from, to, factor } of network.traffic ?? []) {
    const [startsAt, endsAt] = nextOccurrence(network, [[from, to]], time);
    if (startsAt <= time) return { factor, until: endsAt };
    until = Math.min(until, startsAt);
  }
  return { factor: 1, until };
}

/** Of a drive without a pause. Each second covers its own share, so to leave later is never to arrive earlier. */
export function arrivalAfter(network: Network, setsOutAt: number, seconds: number): number {
  for (let [time, left] = [setsOutAt, seconds]; ; ) {
    const { factor, until } = trafficAt(network, time);
    const arrivesAt = time + Math.ceil(left * factor - LEFT_BY_ROUNDING);
    if (arrivesAt <= until) return arrivesAt;
    [time, left] = [until, left - (until - time) / factor];
  }
}

/** Of such a drive, if all of it met the worst traffic. */
export function longestSeconds({ traffic = [] }: Network, seconds: number): number {
  return Math.ceil(seconds * Math.max(1, ...traffic.map(({ factor }) => factor)) - LEFT_BY_ROUNDING);
}

const slowedNetworks = new WeakMap<Network, { readonly margin: number; readonly slowed: Network }>();

/** As a plan sees it that keeps time in hand: each leg takes longer by that share. */
export function slowedBy(network: Network, margin = 0): Network {
  if (margin === 0) return network;
  const known = slowedNetworks.get(network);
  if (known?.margin === margin) return known.slowed;
  // Profiles that share a table must go on sharing it.
  const tables = new Map<Int32Array, Int32Array>();
  const longer = (seconds: number): number => (seconds === NO_ROUTE ? seconds : Math.round(seconds * (1 + margin)));
  const slow = <Table extends Legs>(legs: Table): Table => {
    const seconds = tables.get(legs.seconds) ?? legs.seconds.map(longer);
    tables.set(legs.seconds, seconds);
    return { ...legs, seconds };
  };
  const profiles = network.profiles && new Map([...network.profiles].map(([name, legs]) => [name, slow(legs)]));
  const slowed = { ...slow(network), profiles };
  slowedNetworks.set(network, { margin, slowed });
  return slowed;
}
