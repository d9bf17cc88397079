import { join } from "node:path";
import { distanceMetres, type Instance, type Network, travelSeconds } from "../model/instance.js";
import { orderQuarters, PALLET } from "../model/items.js";
import { COMPETITION_RULES, DAY_SECONDS, orderHandlingSeconds } from "../model/rules.js";
import { type CsvValue, csvText } from "./csv-output.js";
import { writeFileAtomically } from "./output.js";

/** The names never vary, so that a new day replaces an old one in the same folder. */
export const INSTANCE_FILES = {
  factories: "factory_info.csv",
  routes: "route_info.csv",
  vehicles: "vehicle_info.csv",
  orders: "orders.csv",
} as const;

/**
 * Writes a generated day in the competition's layout, which has no place for dates or start factories:
 * orders are created within one day and vehicles start where the competition puts them.
 */
export function writeInstance(folder: string, instance: Instance): void {
  const { network, vehicles } = instance;
  const write = (table: keyof typeof INSTANCE_FILES, text: string): void =>
    writeFileAtomically(join(folder, INSTANCE_FILES[table]), text);
  write("routes", [...routeChunks(network)].join(""));
  write(
    "factories",
    csvText([
      ["factory_id", "longitude", "latitude", "port_num"],
      ...network.factories.map(({ id, longitude, latitude, ports }) => [id, longitude, latitude, ports]),
    ]),
  );
  write(
    "vehicles",
    csvText([
      ["car_num", "capacity", "operation_time", "gps_id"],
      ...vehicles.map(({ id, capacity, operationHours, gpsId }) => [id, capacity, operationHours, gpsId]),
    ]),
  );
  write("orders", csvText(orderRows(instance)));
}

/** One chunk for each factory, as a large network has millions of routes. */
function* routeChunks(network: Network): Generator<string> {
  const { factories } = network;
  yield csvText([["route_code", "start_factory_id", "end_factory_id", "distance", "time"]]);
  let count = 0;
  for (const [from, start] of factories.entries()) {
    const rows: CsvValue[][] = [];
    for (const [to, end] of factories.entries()) {
      if (to === from) continue;
      const km = distanceMetres(network, from, to) / 1000;
      rows.push([`R${++count}`, start.id, end.id, km, travelSeconds(network, from, to)]);
    }
    yield csvText(rows);
  }
}

function orderRows({ orders, network: { factories } }: Instance): CsvValue[][] {
  const header = [
    ...["order_id", "q_standard", "q_small", "q_box", "demand", "creation_time", "committed_completion_time"],
    ...["load_time", "unload_time", "pickup_id", "delivery_id"],
  ];
  const rows = orders.map((order) => {
    const handling = orderHandlingSeconds(COMPETITION_RULES, order);
    return [
      ...[order.id, order.pallets, order.smallPallets, order.boxes, orderQuarters(order) / PALLET],
      ...[clockText(order.createdAt), clockText(order.dueAt), handling, handling],
      ...[factories[order.pickup].id, factories[order.delivery].id],
    ];
  });
  return [header, ...rows];
}

function clockText(seconds: number): string {
  return new Date((seconds % DAY_SECONDS) * 1000).toISOString().slice(11, 19);
}
