import { factoryIdOf } from "../../formats/json/model-schemas.js";
import { dataShape, type Spellings } from "../../formats/json/record-schemas.js";
import type { LiveDestination, LiveOrder, LiveVehicle, Snapshot } from "../../formats/json/snapshot.js";
import {
  listOf,
  nullable,
  numberIn,
  optional,
  type Schema,
  type Shape,
  strictObjectOf,
  text,
  truthValue,
} from "../../json/schemas.js";
import type { Network } from "../../model/instance.js";
import { LATEST_SECONDS, LIMITS } from "../../model/limits.js";
import type { PlanDestination, PlanVehicle } from "./plan-data.js";

export function snapshotSchema(network: Network): Schema<Snapshot> {
  const factory = factoryIdOf(network);
  const time = secondsFrom(0);
  const spellings: Spellings = {
    factory: () => factory,
    time: ({ mayBeNegative }) => secondsFrom(mayBeNegative ? -LATEST_SECONDS : 0),
  };
  const shapes = liveShapes(spellings, factory, time);
  const destination = strictObjectOf<LiveDestination>(shapes.destination);
  const vehicle = strictObjectOf<LiveVehicle>({ ...shapes.vehicle, destination: nullable(destination) });
  const order = strictObjectOf<LiveOrder>(shapes.order);
  return strictObjectOf<Snapshot>({
    now: time,
    vehicles: listOf(vehicle, 1, LIMITS.vehicles),
    orders: listOf(order, 0, LIMITS.orders),
  });
}

export function secondsFrom(least: number): Schema<number> {
  return numberIn(least, LATEST_SECONDS, `seconds after the first midnight, from ${least} to ${LATEST_SECONDS}`);
}

interface LiveShapes<Time> {
  readonly destination: Shape<Omit<PlanDestination<Time>, "firm">>;
  readonly vehicle: Shape<Omit<PlanVehicle<Time>, "destination" | "frozenStops" | "outOfUseUntil" | "brokenAt">>;
  readonly order: Shape<LiveOrder>;
}

/** The keys that `dispatch` and `plan` share. */
export function liveShapes<Time>(spellings: Spellings, factory: Schema<string>, time: Schema<Time>): LiveShapes<Time> {
  const { startFactory: _, ...vehicleFields } = dataShape("vehicles", spellings);
  const itemIds = listOf(text);
  return {
    destination: {
      factory,
      setsOutAt: optional(time),
      arrivesAt: time,
      queuesAt: optional(time),
      startsAt: optional(time),
      leavesAt: optional(time),
      unload: optional(itemIds),
      load: optional(itemIds),
    },
    vehicle: {
      ...vehicleFields,
      at: nullable(factory),
      arrivedAt: optional(time),
      leavesAt: optional(time),
      carrying: itemIds,
      isWaiting: optional(truthValue),
      workedAt: optional(time),
    },
    order: { ...dataShape("orders", spellings), delivered: optional(itemIds) },
  };
}
