import { checkShape, type JsonFault, jsonFaultsError } from "../../json/json-shape.js";
import { anyNumber, listOf, objectOf, optional, type Schema, strictObjectOf, text } from "../../json/schemas.js";
import { factoryFaults, type InstanceFault, instanceFaults } from "../../model/check-instance.js";
import { datedInstance } from "../../model/dated.js";
import { InputError } from "../../model/errors.js";
import { UNLIMITED_PORTS } from "../../model/factory.js";
import { FactoryIndex } from "../../model/factory-index.js";
import {
  calendarOf,
  type Factory,
  type Instance,
  type InstanceCalendar,
  type Network,
  type Traffic,
} from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import { competitionStartFactories } from "../../model/random.js";
import { RouteTable } from "../../model/route-table.js";
import { COMPETITION_RULES } from "../../model/rules.js";
import { dateText, zoneName } from "./calendar-schema.js";
import { builtNetwork, factoryIdOf, startSchema } from "./model-schemas.js";
import { type DataOf, type OrNull, orderMaker, recordMaker } from "./record-data.js";
import { dataShape } from "./record-schemas.js";
import { trafficSchema, withTraffic } from "./traffic-schema.js";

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
  /** Parts of each day, in seconds after midnight, in which travel takes `factor` times as long. */
  readonly traffic?: readonly Traffic[];
}

/** Its capacity is in standard pallets. Left out, `startFactory` is drawn as the competition draws it. */
export interface VehicleData extends DataOf<"vehicles"> {}

/**
 * Its items are `<id>-1`, `<id>-2`, …: pallets, then small pallets, then boxes. Times are in seconds after the day's
 * first midnight. Left out, `createdAt` is `noticeSeconds` before `readyTime`.
 */
export interface OrderData extends Omit<DataOf<"orders">, "collects"> {
  /** Required here, as programs read it. `OptionalDue` lets an order without a deadline leave it out. */
  readonly dueAt: number;
}

/** An order, or data with `orders`, in which `dueAt` may be left out. Whatever takes orders takes them in this form. */
export type OptionalDue<Data> = Data extends { readonly orders: readonly (infer Order)[] }
  ? Omit<Data, "orders"> & { readonly orders: readonly OptionalDue<Order>[] }
  : Omit<Data, "dueAt"> & Partial<Pick<Data, "dueAt" & keyof Data>>;

/** An order of a day that `solve` plans. A job has null for the end that it lacks. */
export type OrderOrJob = OrNull<OptionalDue<OrderData>, "pickup" | "delivery"> & Pick<DataOf<"orders">, "collects">;

/** What the two functions below take. A factory with null for its `ports` has no limit on them. */
type GivenNetwork = Omit<NetworkData, "factories"> & { readonly factories: readonly OrNull<Factory, "ports">[] };
type GivenInstance = Omit<InstanceData, "orders"> & { readonly orders: readonly OrderOrJob[] };

export interface InstanceData {
  readonly name?: string;
  /** From `buildNetwork` or `readNetwork`. */
  readonly network: Network;
  /** The date whose midnight is time 0, as 2027-01-11. Hours that name weekdays or dates need it. */
  readonly firstDay?: string;
  /** Beside `firstDay`: where hours are local, such as Europe/Berlin. */
  readonly timeZone?: string;
  readonly vehicles: readonly VehicleData[];
  readonly orders: readonly OrderData[];
  /** Nothing is planned before it. */
  readonly startsAt?: number;
}

export const routesSchema: Schema<readonly RouteData[]> = listOf(
  strictObjectOf<RouteData>({ from: text, to: text, distanceKm: anyNumber, seconds: anyNumber }),
);

const networkSchema = strictObjectOf<GivenNetwork>({
  factories: listOf(strictObjectOf<Factory>(dataShape("factories")), 1, LIMITS.factories),
  routes: routesSchema,
  traffic: optional(trafficSchema),
});

/** A network from plain data with ids. Throws `InputError` with the path and value of each fault. */
export function buildNetwork(data: GivenNetwork): Network {
  const { factories: given, routes, traffic } = checkShape("network", data, networkSchema);
  const factories = given.map((factory): Factory => ({ ...factory, ports: factory.ports ?? UNLIMITED_PORTS }));
  const table = new RouteTable(factories.length);
  const faults = [...factoryFaults(factories)]
    .map(asJsonFault)
    .concat(addRoutes(table, new FactoryIndex(factories), routes));
  if (faults.length > 0) throw jsonFaultsError("network", data, faults);
  return withTraffic({ factories, seconds: table.seconds, metres: table.metres }, traffic, "network");
}

/** Returns their faults, with paths that begin at `routes`. */
export function addRoutes(table: RouteTable, index: FactoryIndex, routes: readonly RouteData[]): JsonFault[] {
  const faults: JsonFault[] = [];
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
  return faults;
}

/** An instance from plain data with ids, held to the same rules and limits as one read from tables. */
export function buildInstance(data: GivenInstance): Instance {
  const { network } = checkShape("instance", data, objectOf<{ network: Network }>({ network: builtNetwork }));
  const factory = factoryIdOf(network);
  const vehicle = strictObjectOf<VehicleData>(dataShape("vehicles", { factory: () => factory }));
  const order = strictObjectOf<OrderOrJob>(dataShape("orders", { factory: () => factory }, true));
  const schema = strictObjectOf<GivenInstance>({
    name: optional(text),
    network: builtNetwork,
    firstDay: optional(dateText),
    timeZone: optional(zoneName),
    vehicles: listOf(vehicle, 1, LIMITS.vehicles),
    orders: listOf(order, 0, LIMITS.orders),
    startsAt: optional(startSchema),
  });
  const { name = "instance", vehicles, orders, startsAt } = checkShape("instance", data, schema);
  const calendar = calendarIn(data);
  const index = new FactoryIndex(network.factories);
  const vehicleOf = recordMaker("vehicles", index);
  const drawnStarts = competitionStartFactories(vehicles.length, network.factories.length);
  const undated: Instance = {
    name,
    network,
    ...(calendar && { calendar }),
    vehicles: vehicles.map((given, row) => ({
      ...vehicleOf(given),
      ...(given.startFactory === undefined && { startFactory: drawnStarts[row] }),
    })),
    orders: orders.map(orderMaker(index, COMPETITION_RULES)),
    ...(startsAt !== undefined && { startsAt }),
  };
  const instance = datedInstance(undated);
  const faults: JsonFault[] = [];
  for (const fault of instanceFaults(instance)) {
    if (fault.list === "routes") {
      if (faults.length === 0) throw new InputError(`instance: ${fault.expected}`);
      break;
    }
    const { path, expected } = asJsonFault(fault);
    faults.push({ path: fault.list === "factories" ? ["network", ...path] : path, expected });
  }
  if (faults.length > 0) throw jsonFaultsError("instance", data, faults);
  return instance;
}

/** The network of an instance brings its calendar along. */
function calendarIn({ network, firstDay, timeZone }: GivenInstance): InstanceCalendar | undefined {
  const calendar = { ...calendarOf(network), ...(firstDay && { firstDay }), ...(timeZone && { timeZone }) };
  if (calendar.firstDay !== undefined) return { ...calendar, firstDay: calendar.firstDay, dateForm: "yyyy-mm-dd" };
  if (timeZone !== undefined) throw new InputError("instance: timeZone needs firstDay, the date of the first midnight");
  return undefined;
}

export function asJsonFault({ list, index, field, entry, expected }: InstanceFault): JsonFault {
  return { path: [list, index, field, entry].filter((step) => step !== undefined), expected };
}
