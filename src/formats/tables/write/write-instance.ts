import { join } from "node:path";
import { type CsvValue, csvText } from "../../../files/csv-output.js";
import type { Output } from "../../../files/guard.js";
import { type Content, writeFilesAtomically } from "../../../files/output.js";
import { GENERATED_KINDS } from "../../../files/output-kinds.js";
import { saveOutputs } from "../../../files/save.js";
import type { ListName } from "../../../model/check-instance.js";
import type { Factory, Instance, Network, Order } from "../../../model/instance.js";
import { orderQuarters, PALLET } from "../../../model/items.js";
import { LIMITS } from "../../../model/limits.js";
import { competitionStartFactories } from "../../../model/random.js";
import { expectFewFactories } from "../../../model/route-table.js";
import { COMPETITION_RULES, orderHandlingSeconds } from "../../../model/rules.js";
import { type Layout, recordRows } from "./record-rows.js";
import { routeChunks } from "./route-chunks.js";

/** The names never vary, so that a new day replaces an old one in the same folder. */
export const INSTANCE_FILES = {
  factories: "factory_info.csv",
  routes: "route_info.csv",
  vehicles: "vehicle_info.csv",
  orders: "orders.csv",
} as const;

const FACTORY_LAYOUT: Layout<Factory> = { columns: ["factory_id", "longitude", "latitude", "port_num"] };

const handlingSeconds = (order: Order): number => orderHandlingSeconds(COMPETITION_RULES, order);
const ORDER_LAYOUT: Layout<Order> = {
  columns: [
    "order_id",
    "q_standard",
    "q_small",
    "q_box",
    "demand",
    "creation_time",
    "committed_completion_time",
    "load_time",
    "unload_time",
    "pickup_id",
    "delivery_id",
  ],
  derived: {
    demand: (order) => orderQuarters(order) / PALLET,
    load_time: handlingSeconds,
    unload_time: handlingSeconds,
  },
};

/** Writes a generated day in the competition's layout, with further columns for what that has no place for. */
export function writeInstance(folder: string, instance: Instance): void {
  const { network, orders, calendar } = instance;
  saveOutputs([
    [tableOutput(folder, "factories"), factoriesCsv(network)],
    [tableOutput(folder, "routes"), routesCsv(network)],
    [tableOutput(folder, "vehicles"), csvText(vehicleRows(instance))],
    [
      tableOutput(folder, "orders"),
      csvText(recordRows("orders", orders, network.factories, { ...ORDER_LAYOUT, calendar })),
    ],
  ]);
}

/** What `writeInstance` writes. */
export function instanceOutputs(folder: string): Output[] {
  return (Object.keys(INSTANCE_FILES) as ListName[]).map((list) => tableOutput(folder, list));
}

function tableOutput(folder: string, list: ListName): Output {
  return { path: join(folder, INSTANCE_FILES[list]), kind: GENERATED_KINDS[list] };
}

/** Only the factories and the routes, into a folder that is ours. The competition's programs expect a number of ports. */
export function writeNetwork(folder: string, network: Network): void {
  expectFewFactories("the competition's files", network.factories);
  const factories = network.factories.map((one) => ({ ...one, ports: Math.min(one.ports, LIMITS.portsPerFactory) }));
  writeFilesAtomically([
    [join(folder, INSTANCE_FILES.factories), factoriesCsv({ ...network, factories })],
    [join(folder, INSTANCE_FILES.routes), routesCsv(network)],
  ]);
}

function factoriesCsv({ factories }: Network): string {
  return csvText(recordRows("factories", factories, factories, FACTORY_LAYOUT));
}

export function routesCsv(network: Network): Content {
  return Array.from(routeChunks(network), (text) => Buffer.from(text));
}

function vehicleRows({ vehicles, network: { factories } }: Instance): CsvValue[][] {
  const drawn = competitionStartFactories(vehicles.length, factories.length);
  const areStartsDrawn = vehicles.every(({ startFactory }, row) => startFactory === drawn[row]);
  return recordRows("vehicles", vehicles, factories, {
    columns: ["car_num", "capacity", "operation_time", "gps_id"],
    leftOut: areStartsDrawn ? ["start_factory_id"] : [],
  });
}
