// The port time that the orders to come need, against what the ports have while they are open.
import { openingHours, secondsPerDay, secondsWithin } from "../../model/hours.js";
import { DAY_SECONDS } from "../../model/limits.js";
import { dockingSecondsAt } from "../../model/rules.js";
import type { State } from "../../model/state.js";
import type { Demand } from "./demand.js";

/** For one port of a factory. */
export interface DockLoad {
  /** The share of its open time that the orders take, moved in full loads. */
  readonly share: number;
  /** How many of them it serves in a lead time. */
  readonly orders: number;
  /** How long a full load holds it. */
  readonly stopSeconds: number;
}

/** By factory, for those that an order has named. */
export function dockLoads(
  { network, rules, now }: State,
  { streams, leadSeconds, spanSeconds }: Demand,
  fullQuarters: number,
): Map<number, DockLoad> {
  const rates = new Map<number, { orders: number; loads: number; handling: number }>();
  const add = (factory: number, rate: number, quarters: number, handlingSeconds: number): void => {
    let sums = rates.get(factory);
    if (!sums) {
      sums = { orders: 0, loads: 0, handling: 0 };
      rates.set(factory, sums);
    }
    sums.orders += rate;
    sums.loads += (rate * quarters) / fullQuarters;
    sums.handling += rate * handlingSeconds;
  };
  for (const { pickup, delivery, quarters, loadingSeconds, unloadingSeconds, rate } of streams) {
    add(pickup, rate, quarters, loadingSeconds);
    add(delivery, rate, quarters, unloadingSeconds);
  }
  const docks = new Map<number, DockLoad>();
  for (const [index, { orders, loads, handling }] of rates) {
    const factory = network.factories[index];
    const hours = openingHours(factory);
    const openShare = secondsWithin(hours, now - spanSeconds, now + leadSeconds) / (spanSeconds + leadSeconds);
    // What a closed factory cannot do now, it has its next hours for.
    const openPorts = factory.ports * Math.max(openShare, secondsPerDay(hours, now) / DAY_SECONDS);
    const stopSeconds = dockingSecondsAt(rules, factory) + (handling / loads || 0);
    docks.set(index, {
      share: (loads * stopSeconds) / openPorts,
      orders: (orders * leadSeconds) / factory.ports,
      stopSeconds,
    });
  }
  return docks;
}
