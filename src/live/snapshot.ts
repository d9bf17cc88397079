// The live dispatcher's plain data. Factories and items are named by id; times are seconds after the first midnight.

import type { OrderData } from "../instance/instance-data.js";
import { capacity, factoryIdOf, identifier } from "../instance/model-guards.js";
import { type Guard, listOf, nullable, numberIn, objectOf, optional, text, wholeIn } from "../json/json-guards.js";
import type { Network } from "../model/instance.js";
import { LIMITS } from "../model/limits.js";

export interface LiveOrder extends OrderData {
  /** An item that is neither here nor aboard a vehicle is open. */
  readonly delivered?: readonly string[];
}

export interface PlannedStop {
  readonly factory: string;
  /** In unloading order. Unloading comes before loading. */
  readonly unload: readonly string[];
  readonly load: readonly string[];
  /** The vehicle queues from `arrivesAt` to `startsAt`. */
  readonly arrivesAt: number;
  readonly startsAt: number;
  readonly leavesAt: number;
}

/** Only the factory and, on the road, the arrival count, so a stop of the last plan can stand here as it is. */
export type LiveDestination = Pick<PlannedStop, "factory" | "arrivesAt"> & Partial<PlannedStop>;

export interface LiveVehicle {
  readonly id: string;
  /** In standard pallets. */
  readonly capacity: number;
  /** The factory it stands at, or null on the road. */
  readonly at: string | null;
  readonly arrivedAt?: number;
  /** When its service at that factory ends. Left out or past, the vehicle is free to go. */
  readonly leavesAt?: number;
  /** In loading order, as it will be when the vehicle leaves its present dock. */
  readonly carrying: readonly string[];
  /** The stop it is committed to. A vehicle on the road has one. */
  readonly destination: LiveDestination | null;
}

export interface Snapshot {
  readonly now: number;
  readonly vehicles: readonly LiveVehicle[];
  /** Every order with an item open or aboard. To cancel an open order, leave it out. */
  readonly orders: readonly LiveOrder[];
}

export interface PlannedRoute {
  readonly vehicleId: string;
  readonly stops: readonly PlannedStop[];
}

/** A day may run late, far beyond its last due time; this still leaves the kernel's clock room to plan. */
export const LATEST_SECONDS = 10 * LIMITS.horizonSeconds;

export function snapshotGuard(network: Network): Guard<Snapshot> {
  const factory = factoryIdOf(network);
  const time = numberIn(0, LATEST_SECONDS, "seconds after the first midnight,");
  const dueAt = numberIn(-LATEST_SECONDS, LATEST_SECONDS, "seconds after the first midnight,");
  const count = optional(wholeIn(0, LIMITS.itemsPerOrder));
  const itemIds = listOf(text);
  const destination = objectOf<LiveDestination>(
    {
      factory,
      arrivesAt: time,
      startsAt: optional(time),
      leavesAt: optional(time),
      unload: optional(itemIds),
      load: optional(itemIds),
    },
    "refused",
  );
  const vehicle = objectOf<LiveVehicle>(
    {
      id: identifier,
      capacity,
      at: nullable(factory),
      arrivedAt: optional(time),
      leavesAt: optional(time),
      carrying: itemIds,
      destination: nullable(destination),
    },
    "refused",
  );
  const order = objectOf<LiveOrder>(
    {
      id: identifier,
      pickup: factory,
      delivery: factory,
      pallets: count,
      smallPallets: count,
      boxes: count,
      createdAt: time,
      dueAt,
      delivered: optional(itemIds),
    },
    "refused",
  );
  return objectOf<Snapshot>(
    { now: time, vehicles: listOf(vehicle, 1, LIMITS.vehicles), orders: listOf(order, 0, LIMITS.orders) },
    "refused",
  );
}
