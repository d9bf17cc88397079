// The shape of a snapshot for `plan`. What a snapshot says of the world, such as a factory's id, is judged later.
import { identifier } from "../../formats/json/model-schemas.js";
import {
  isoTime,
  listOf,
  nullable,
  optional,
  type Schema,
  type Shape,
  strictObjectOf,
  text,
  truthValue,
  wholeIn,
} from "../../json/schemas.js";
import { LATEST_SECONDS, LIMITS } from "../../model/limits.js";
import type { PlanDestination, PlanOrder, PlanSnapshot, PlanVehicle, PortsOutOfUse } from "./plan-data.js";
import { liveShapes, secondsFrom } from "./snapshot-schema.js";

const MOST_FROZEN_STOPS = 1000;
const MOST_PORT_ENTRIES = 10_000;

function snapshotOf<Time>(now: Schema<Time>, time: Schema<Time>): Schema<PlanSnapshot<Time>> {
  const shapes = liveShapes({ factory: () => text, time: () => time }, text, time);
  const destination = strictObjectOf<PlanDestination<Time>>({ ...shapes.destination, firm: optional(truthValue) });
  const vehicle = strictObjectOf<PlanVehicle<Time>>({
    ...shapes.vehicle,
    destination: nullable(destination),
    frozenStops: optional(wholeIn(0, MOST_FROZEN_STOPS)),
    outOfUseUntil: optional(time),
    brokenAt: optional(text),
  });
  const orderFields = { ...shapes.order, pinnedTo: optional(identifier) };
  // The list of fields does not know that times may be text.
  const order = strictObjectOf(orderFields as Shape<PlanOrder> as Shape<PlanOrder<Time>>);
  const ports = strictObjectOf<PortsOutOfUse<Time>>({
    factory: text,
    ports: optional(wholeIn(0, LIMITS.portsPerFactory)),
    until: time,
  });
  return strictObjectOf<PlanSnapshot<Time>>({
    now,
    vehicles: listOf(vehicle, 0, LIMITS.vehicles),
    orders: listOf(order, 0, LIMITS.orders),
    portsOutOfUse: optional(listOf(ports, 0, MOST_PORT_ENTRIES)),
  });
}

export const SNAPSHOT_IN_SECONDS: Schema<PlanSnapshot> = snapshotOf(secondsFrom(0), secondsFrom(-LATEST_SECONDS));
export const SNAPSHOT_IN_ISO: Schema<PlanSnapshot<string>> = snapshotOf(isoTime, isoTime);
