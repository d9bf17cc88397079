import { anyNumber, guarded, listOf, objectOf, optional, text } from "../json/json-guards.js";
import { type JsonFault, jsonFaultsError } from "../json/json-shape.js";
import { factoryFaults, type InstanceFault, instanceFaults } from "../model/check-instance.js";
import { InputError } from "../model/errors.js";
import { FactoryIndex } from "../model/factory-index.js";
import type { Factory, Instance, Network } from "../model/instance.js";
import { LIMITS } from "../model/limits.js";
import { competitionStartFactories } from "../model/random.js";
import { RouteTable } from "../model/route-table.js";
import { builtNetwork, factoryIdOf } from "./model-guards.js";

export interface RouteData {
  readonly from: string;
  readonly to: string;
  readonly distanceKm: number;
  readonly seconds: number;
}

export interface NetworkData {
  readonly factories: readonly Factory[];
  /** One for each direction. */
  readonly routes: readonly RouteData[];
}

export interface VehicleData {
  readonly id: string;
  /** In standard pallets. */
  readonly capacity: number;
  /** Left out, it is drawn as the competition draws it. */
  readonly startFactory?: string;
}

/** Its items are `<id>-1`, `<id>-2`, …: pallets, then small pallets, then boxes. */
export interface OrderData {
  readonly id: string;
  readonly pickup: string;
  readonly delivery: string;
  readonly pallets?: number;
  readonly smallPallets?: number;
  readonly boxes?: number;
  /** In seconds after the day's first midnight. */
  readonly createdAt: number;
  readonly dueAt: number;
}

export interface InstanceData {
  readonly name?: string;
  /** From `buildNetwork` or `readNetwork`. */
  readonly network: Network;
  readonly vehicles: readonly VehicleData[];
  readonly orders: readonly OrderData[];
}

const maybeNumber = optional(anyNumber);
const networkGuard = objectOf<NetworkData>(
  {
    factories: listOf(
      objectOf<Factory>({ id: text, ports: anyNumber, longitude: maybeNumber, latitude: maybeNumber }, "refused"),
      1,
      LIMITS.factories,
    ),
    routes: listOf(objectOf<RouteData>({ from: text, to: text, distanceKm: anyNumber, seconds: anyNumber }, "refused")),
  },
  "refused",
);

/** A network from plain data with ids. Throws `InputError` with the path and value of each fault. */
export function buildNetwork(data: NetworkData): Network {
  const { factories, routes } = guarded("network", data, networkGuard);
  const faults = [...factoryFaults(factories)].map(asJsonFault);
  const index = new FactoryIndex(factories);
  const table = new RouteTable(factories.length);
  for (const [row, route] of routes.entries()) {
    const unknownEnds = (["from", "to"] as const).filter((end) => index.indexOf(route[end]) < 0);
    for (const end of unknownEnds) faults.push({ path: ["routes", row, end], expected: index.expectedFor(route[end]) });
    if (unknownEnds.length > 0) continue;
    const fault = table.add(index.indexOf(route.from), index.indexOf(route.to), 1000 * route.distanceKm, route.seconds);
    if (fault)
      faults.push({
        path: ["routes", row, fault.field === "metres" ? "distanceKm" : "seconds"],
        expected: fault.expected,
      });
  }
  if (faults.length > 0) throw jsonFaultsError("network", data, faults);
  return { factories: factories.map((factory) => ({ ...factory })), seconds: table.seconds, metres: table.metres };
}

/** An instance from plain data with ids, held to the same rules and limits as one read from tables. */
export function buildInstance(data: InstanceData): Instance {
  const { network } = guarded("instance", data, objectOf<{ network: Network }>({ network: builtNetwork }, "allowed"));
  const factory = factoryIdOf(network);
  const vehicle = objectOf<VehicleData>({ id: text, capacity: anyNumber, startFactory: optional(factory) }, "refused");
  const order = objectOf<OrderData>(
    {
      id: text,
      pickup: factory,
      delivery: factory,
      pallets: maybeNumber,
      smallPallets: maybeNumber,
      boxes: maybeNumber,
      createdAt: anyNumber,
      dueAt: anyNumber,
    },
    "refused",
  );
  const guard = objectOf<InstanceData>(
    {
      name: optional(text),
      network: builtNetwork,
      vehicles: listOf(vehicle, 1, LIMITS.vehicles),
      orders: listOf(order, 0, LIMITS.orders),
    },
    "refused",
  );
  const { name = "instance", vehicles, orders } = guarded("instance", data, guard);
  const index = new FactoryIndex(network.factories);
  const drawnStarts = competitionStartFactories(vehicles.length, network.factories.length);
  const instance: Instance = {
    name,
    network,
    vehicles: vehicles.map(({ id, capacity, startFactory }, row) => ({
      id,
      capacity,
      startFactory: startFactory === undefined ? drawnStarts[row] : index.indexOf(startFactory),
    })),
    orders: orders.map(({ pallets = 0, smallPallets = 0, boxes = 0, pickup, delivery, ...rest }) => ({
      ...rest,
      pallets,
      smallPallets,
      boxes,
      pickup: index.indexOf(pickup),
      delivery: index.indexOf(delivery),
    })),
  };
  const faults: JsonFault[] = [];
  for (const fault of instanceFaults(instance)) {
    if (fault.list === "routes") {
      if (faults.length === 0) throw new InputError(`instance: ${fault.expected}`);
      break;
    }
    faults.push(asJsonFault(fault));
  }
  if (faults.length > 0) throw jsonFaultsError("instance", data, faults);
  return instance;
}

function asJsonFault({ list, index, field, expected }: InstanceFault): JsonFault {
  return { path: [list, index, field].filter((step) => step !== undefined), expected };
}
