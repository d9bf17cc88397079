import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { type Instance, type Network, NO_ROUTE } from "../model/instance.js";
import { competitionStartFactories } from "../model/random.js";
import { DAY_SECONDS } from "../model/rules.js";

function rows(path: string): Record<string, string>[] {
  return parse(readFileSync(path), { columns: true });
}

function clockSeconds(text: string): number {
  return text.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0);
}

export async function readNetwork(folder: string): Promise<Network> {
  const factories = rows(join(folder, "factory_info.csv")).map((row) => ({
    id: row.factory_id,
    ports: Number(row.port_num),
    longitude: Number(row.longitude),
    latitude: Number(row.latitude),
  }));
  const ids = new Map(factories.map(({ id }, index) => [id, index]));
  const count = factories.length;
  const seconds = new Int32Array(count * count).map((_, cell) => (cell % (count + 1) ? NO_ROUTE : 0));
  const metres = seconds.slice();
  for (const row of rows(join(folder, "route_info.csv"))) {
    const cell = (ids.get(row.start_factory_id) ?? 0) * count + (ids.get(row.end_factory_id) ?? 0);
    seconds[cell] = Number(row.time);
    metres[cell] = Math.round(Number(row.distance) * 1000);
  }
  return { factories, seconds, metres };
}

export async function readInstance(folder: string): Promise<Instance> {
  const network = await readNetwork(existsSync(join(folder, "factory_info.csv")) ? folder : join(folder, ".."));
  const files = readdirSync(folder);
  const fleet = rows(join(folder, files.find((name) => name.startsWith("vehicle")) ?? ""));
  const starts = competitionStartFactories(fleet.length, network.factories.length);
  const indexOf = (id: string): number => network.factories.findIndex((factory) => factory.id === id);
  const vehicles = fleet.map((row, i) => ({
    id: row.car_num,
    capacity: Number(row.capacity),
    startFactory: starts[i],
    operationHours: Number(row.operation_time),
    gpsId: row.gps_id,
  }));
  const orders = rows(join(folder, files.find((name) => name.endsWith(".csv") && !name.includes("_info")) ?? "")).map(
    (row) => {
      const createdAt = clockSeconds(row.creation_time);
      const dueAt = clockSeconds(row.committed_completion_time);
      return {
        id: row.order_id,
        pallets: Number(row.q_standard),
        smallPallets: Number(row.q_small),
        boxes: Number(row.q_box),
        createdAt,
        dueAt: dueAt < createdAt ? dueAt + DAY_SECONDS : dueAt,
        pickup: indexOf(row.pickup_id),
        delivery: indexOf(row.delivery_id),
      };
    },
  );
  return { name: basename(resolve(folder)), network, vehicles, orders };
}
