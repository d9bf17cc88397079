import { statSync } from "node:fs";
import { join } from "node:path";
import { csvText } from "../files/csv-output.js";
import { prepareOutputFolder, writeFilesAtomically } from "../files/output.js";
import { InputError } from "../model/errors.js";
import type { Order } from "../model/instance.js";
import { type Item, orderQuarters, PALLET, totalQuarters } from "../model/items.js";
import type { Visit } from "../model/state.js";
import {
  latePickupSeconds,
  lateSeconds,
  orderOutcomes,
  queuingSecondsOf,
  waitingSecondsOf,
  workOf,
} from "../simulation/outcomes.js";
import { startOf } from "../tables/text-file.js";
import { SOLUTION_FILE, type Solution, visitsOf } from "./solution.js";

export const REPORT_FILE = "report.html";
const STOPS_FILE = "stops.csv";
const ORDERS_FILE = "orders.csv";
const TELLING_COLUMNS = { [STOPS_FILE]: "queuing_seconds", [ORDERS_FILE]: "tardiness_seconds" };

type Row = (string | number)[];
type Routes = readonly (readonly Visit[])[];

export function prepareSolutionFolder(folder: string): void {
  prepareOutputFolder(folder);
  for (const name of [SOLUTION_FILE, STOPS_FILE, ORDERS_FILE, REPORT_FILE]) {
    const path = join(folder, name);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new InputError(`cannot write ${path}: a folder`);
  }
  // An instance's own tables often have these very names.
  for (const [name, column] of Object.entries(TELLING_COLUMNS)) {
    const path = join(folder, name);
    if (statSync(path, { throwIfNoEntry: false })?.size && !startOf(path).includes(column)) {
      throw new InputError(`${path} is not a result and would be replaced; choose another folder for --out`);
    }
  }
}

export function writeSolution(folder: string, solution: Solution): void {
  const routes = visitsOf(solution);
  writeFilesAtomically([
    [join(folder, SOLUTION_FILE), `${JSON.stringify(solution)}\n`],
    [join(folder, STOPS_FILE), csvText(stopRows(solution, routes))],
    [join(folder, ORDERS_FILE), csvText(orderRows(solution, routes))],
  ]);
}

function stopRows({ instance, visits }: Solution, routes: Routes): Row[] {
  const ids = (items: readonly Item[]): string => items.map((item) => item.id).join(" ");
  const rows: Row[] = [
    [
      "vehicle_id",
      "stop",
      "factory_id",
      "distance_km",
      "arrives_at",
      "starts_at",
      "leaves_at",
      "queuing_seconds",
      "unload",
      "load",
      "pallets_aboard",
      "waiting_seconds",
      "overtime_seconds",
    ],
  ];
  for (const [vehicle, route] of routes.entries()) {
    let quarters = 0;
    for (const [index, visit] of route.entries()) {
      const { arrivesAt, startsAt, leavesAt, unload, load } = visit;
      const { metres, drivingSeconds } = visits[vehicle][index];
      const factory = instance.factories[visit.factory];
      const { overtimeSeconds } = workOf(instance.vehicles[vehicle], [visit], () => drivingSeconds);
      quarters += totalQuarters(load) - totalQuarters(unload);
      const place = [instance.vehicles[vehicle].id, index + 1, factory.id, metres / 1000];
      const times = [arrivesAt, startsAt, leavesAt, queuingSecondsOf(factory, visit)];
      const cargo = [ids(unload), ids(load), quarters / PALLET];
      rows.push([...place, ...times, ...cargo, waitingSecondsOf(factory, visit), overtimeSeconds]);
    }
  }
  return rows;
}

function orderRows({ instance, rules, totals }: Solution, routes: Routes): Row[] {
  const { factories, vehicles, orders } = instance;
  const pickups = new Map<Order, { firstAt: number; vehicleIds: Set<string> }>();
  for (const [vehicle, route] of routes.entries()) {
    for (const { load, arrivesAt } of route) {
      for (const { order } of load) {
        const pickup = pickups.get(order) ?? { firstAt: arrivesAt, vehicleIds: new Set() };
        pickup.firstAt = Math.min(pickup.firstAt, arrivesAt);
        pickup.vehicleIds.add(vehicles[vehicle].id);
        pickups.set(order, pickup);
      }
    }
  }
  const outcomes = orderOutcomes(factories, rules, routes);
  const reasons = new Map(totals.unassigned.map(({ id, reason }) => [id, reason]));
  const rows: Row[] = [
    [
      "order_id",
      "from_factory_id",
      "to_factory_id",
      "pallets",
      "created_at",
      "due_at",
      "picked_up_at",
      "delivered_at",
      "tardiness_seconds",
      "vehicle_ids",
      "late_pickup_seconds",
      "unassigned_reason",
    ],
  ];
  for (const order of orders) {
    const { firstAt = "", vehicleIds = [] } = pickups.get(order) ?? {};
    const outcome = outcomes.get(order);
    const lane = [factories[order.pickup].id, factories[order.delivery].id];
    const times = [
      order.createdAt,
      order.dueAt,
      firstAt,
      outcome?.deliveredAt ?? "",
      outcome ? lateSeconds(order, outcome) : "",
    ];
    const notes = [outcome ? latePickupSeconds(order, outcome) : "", reasons.get(order.id) ?? ""];
    rows.push([order.id, ...lane, orderQuarters(order) / PALLET, ...times, [...vehicleIds].join(" "), ...notes]);
  }
  return rows;
}
