import { dateText } from "../../formats/json/calendar-schema.js";
import { type OptionalDue, routesSchema } from "../../formats/json/instance-data.js";
import { factoryIdOf, identifier, pauseSchema, usageSchema } from "../../formats/json/model-schemas.js";
import { dataShape, type Spellings } from "../../formats/json/record-schemas.js";
import type { LiveDestination, LiveOrder, LiveVehicle, OrderLoaded, Snapshot } from "../../formats/json/snapshot.js";
import { trafficSchema } from "../../formats/json/traffic-schema.js";
import {
  isoTime,
  listOf,
  nullable,
  numberIn,
  optional,
  type Schema,
  type Shape,
  strictObjectOf,
  text,
  textOr,
  truthValue,
  tupleOf,
  wholeIn,
} from "../../json/schemas.js";
import type { Position } from "../../model/coordinates.js";
import type { Factory, Network } from "../../model/instance.js";
import { LATEST_SECONDS, LIMITS } from "../../model/limits.js";
import type {
  Heading,
  Place,
  PlanDestination,
  PlanOrder,
  PlanSnapshot,
  PlanVehicle,
  PortsOutOfUse,
} from "./plan-data.js";

export function snapshotSchema(network: Network): Schema<OptionalDue<Snapshot>> {
  const factory = factoryIdOf(network);
  const time = secondsFrom(0);
  const spellings: Spellings = {
    factory: () => factory,
    time: ({ mayBeNegative }) => secondsFrom(mayBeNegative ? -LATEST_SECONDS : 0),
    windows: () => windowsOf(secondsFrom(-LATEST_SECONDS)),
  };
  const shapes = liveShapes(spellings, factory, time, secondsFrom(-LATEST_SECONDS));
  const destination = strictObjectOf<LiveDestination>(shapes.destination);
  const vehicle = strictObjectOf<LiveVehicle>({ ...shapes.vehicle, destination: nullable(destination) });
  const order = strictObjectOf<OptionalDue<LiveOrder>>(shapes.order);
  return strictObjectOf<OptionalDue<Snapshot>>({
    now: time,
    firstDay: optional(dateText),
    traffic: optional(trafficSchema),
    vehicles: listOf(vehicle, 1, LIMITS.vehicles),
    orders: listOf(order, 0, LIMITS.orders),
  });
}

function secondsFrom(least: number): Schema<number> {
  return numberIn(least, LATEST_SECONDS, `seconds after the first midnight, from ${least} to ${LATEST_SECONDS}`);
}

function windowsOf<Time>(time: Schema<Time>): Schema<readonly (readonly [Time, Time])[]> {
  return listOf(tupleOf<readonly [Time, Time]>([time, time]), 0, LIMITS.listEntries);
}

interface LiveShapes<Time> {
  readonly destination: Shape<Omit<PlanDestination<Time>, "firm">>;
  readonly vehicle: Shape<Omit<PlanVehicle<Time>, "destination" | "frozenStops" | "outOfUseUntil" | "brokenAt">>;
  readonly order: Shape<OptionalDue<LiveOrder>>;
}

const MOST_PAUSES = 1000;

/** The keys that `dispatch` and `plan` share. A `pastTime` may lie before the first midnight. */
function liveShapes<Time>(
  spellings: Spellings,
  factory: Schema<string>,
  time: Schema<Time>,
  pastTime = time,
): LiveShapes<Time> {
  const { startFactory: _, ...vehicleFields } = dataShape("vehicles", spellings);
  const { collects: _ofJobs, ...orderFields } = dataShape("orders", spellings);
  const itemIds = listOf(text);
  const driven = optional(numberIn(0, LIMITS.horizonSeconds, `seconds of driving, from 0 to ${LIMITS.horizonSeconds}`));
  return {
    destination: {
      factory,
      setsOutAt: optional(time),
      drivingSeconds: driven,
      pauses: optional(listOf(pauseSchema(time), 0, MOST_PAUSES)),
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
      usedToday: optional(usageSchema),
      drivenSinceBreakSeconds: driven,
      drivenSinceRestSeconds: driven,
      breakEndedAt: optional(pastTime),
      standsSince: optional(pastTime),
      loaded: optional(
        listOf(strictObjectOf<OrderLoaded<Time>>({ orderId: identifier, at: pastTime }), 0, LIMITS.orders),
      ),
    },
    order: { ...orderFields, delivered: optional(itemIds) },
  };
}

const MOST_FROZEN_STOPS = 1000;
const MOST_PORT_ENTRIES = 10_000;
const MOST_NEW_SITES = 1000;

const latitude = numberIn(-90, 90, "degrees from -90 to 90");
const longitude = numberIn(-180, 180, "degrees from -180 to 180");
const place = textOr(strictObjectOf<Position>({ latitude, longitude }), "the id of a site, or latitude and longitude");
const site = strictObjectOf<Factory>({
  ...dataShape("factories"),
  latitude: optional(latitude),
  longitude: optional(longitude),
});

export type GivenSnapshot<Time = number> = OptionalDue<PlanSnapshot<Time, Place>>;

/** For `plan`, which judges later what a snapshot says of the world, such as a factory's id. */
function planSchemas<Time>(
  now: Schema<Time>,
  time: Schema<Time>,
): { snapshot: Schema<GivenSnapshot<Time>>; order: Schema<OptionalDue<PlanOrder<Time>>> } {
  const shapes = liveShapes({ factory: () => text, time: () => time, windows: () => windowsOf(time) }, text, time);
  const destination = strictObjectOf<Heading<Time>>({
    ...shapes.destination,
    arrivesAt: optional(time),
    firm: optional(truthValue),
  });
  const vehicle = strictObjectOf<PlanVehicle<Time, Place>>({
    ...shapes.vehicle,
    at: nullable(place),
    destination: nullable(destination),
    frozenStops: optional(wholeIn(0, MOST_FROZEN_STOPS)),
    outOfUseUntil: optional(time),
    brokenAt: optional(place),
  });
  // The list of fields does not know that times may be text.
  const order = strictObjectOf(shapes.order as Shape<OptionalDue<PlanOrder>> as Shape<OptionalDue<PlanOrder<Time>>>);
  const ports = strictObjectOf<PortsOutOfUse<Time>>({
    factory: text,
    ports: optional(wholeIn(0, LIMITS.portsPerFactory)),
    until: time,
  });
  const snapshot = strictObjectOf<GivenSnapshot<Time>>({
    now,
    firstDay: optional(dateText),
    traffic: optional(trafficSchema),
    vehicles: listOf(vehicle, 0, LIMITS.vehicles),
    orders: listOf(order, 0, LIMITS.orders),
    portsOutOfUse: optional(listOf(ports, 0, MOST_PORT_ENTRIES)),
    factories: optional(listOf(site, 0, MOST_NEW_SITES)),
    routes: optional(routesSchema),
  });
  return { snapshot, order };
}

export const { snapshot: SNAPSHOT_IN_SECONDS, order: ORDER_IN_SECONDS } = planSchemas(
  secondsFrom(0),
  secondsFrom(-LATEST_SECONDS),
);
export const { snapshot: SNAPSHOT_IN_ISO, order: ORDER_IN_ISO } = planSchemas(isoTime, isoTime);
