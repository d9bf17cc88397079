// A vehicle that breaks down for good keeps its cargo, until another loads that where it was left.

import { finalBreakdowns } from "./events.js";
import { Fleet } from "./fleet.js";
import { aboardAfter, type Item } from "./items.js";
import type { Order } from "./order.js";
import type { Plan, State } from "./state.js";
import type { Vehicle } from "./vehicle.js";

export interface Handover {
  /** Where another vehicle loads it. */
  readonly factory: number;
  readonly leftBy: Vehicle;
}

/** The order as it is fetched from there. The times of its pickup no longer hold. */
export function strandedAt(order: Order, factory: number): Order {
  const { readyTime: _ready, latestPickupTime: _latest, pickupWindows: _windows, ...rest } = order;
  return { ...rest, pickup: factory };
}

/** An order that only a lost vehicle holds whole may be split. */
export function lastingFleet({ vehicles, events }: State): Fleet {
  const lost = finalBreakdowns(events);
  return new Fleet(vehicles.flatMap(({ vehicle }) => (lost.has(vehicle.id) ? [] : vehicle)));
}

/** For each item that a plan loads again after a breakdown, each time that it does. */
export function strandedItemsOf({ events, vehicles, network }: State, plan: Plan): Map<Item, Handover[]> {
  const stranded = new Map<Item, Handover[]>();
  const breakdowns = finalBreakdowns(events);
  for (const [index, { vehicle }] of vehicles.entries()) {
    const breakdown = breakdowns.get(vehicle.id);
    if (!breakdown) continue;
    const factory = network.factories.findIndex(({ id }) => id === breakdown.factoryId);
    const fetched = new Set(
      plan
        .toSpliced(index, 1)
        .flat()
        .flatMap((stop) => (stop.factory === factory ? stop.load : [])),
    );
    for (const item of plan[index].reduce<Item[]>(aboardAfter, []))
      if (fetched.has(item)) stranded.set(item, [...(stranded.get(item) ?? []), { factory, leftBy: vehicle }]);
  }
  return stranded;
}
