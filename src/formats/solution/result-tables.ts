// The stops, orders, breaks and arrivals of a solution as tables, which the CSV files and the workbook each spell in their own way.

import { dueTimeOf } from "../../model/deadlines.js";
import type { Order } from "../../model/instance.js";
import { orderQuarters, PALLET, startLoadOf, takenOnAt } from "../../model/items.js";
import { Dimensions, type Load } from "../../model/loads.js";
import { endNames, isDeliveryJob, isPickupJob } from "../../model/order.js";
import { breaksOf, type DrivenVisit, movesOffAt } from "../../simulate/breaks.js";
import {
  latePickupSeconds,
  lateSeconds,
  orderOutcomes,
  pickupCountsAt,
  queuingSecondsOf,
  waitingSecondsOf,
  workOf,
} from "../../simulate/outcomes.js";
import { arrivalTable } from "./result-arrivals.js";
import type { ResultCell, ResultTable } from "./result-table.js";
import { type Solution, visitsOf } from "./solution.js";

export interface ResultTables {
  readonly stops: ResultTable;
  readonly orders: ResultTable;
  readonly breaks: ResultTable;
  readonly arrivals: ResultTable;
}

type Routes = readonly (readonly DrivenVisit[])[];

export function resultTables(solution: Solution): ResultTables {
  const routes = visitsOf(solution);
  const dimensions = new Dimensions([], solution.instance.orders);
  return {
    stops: stopTable(solution, routes, dimensions),
    orders: orderTable(solution, routes, dimensions),
    breaks: breakTable(solution, routes),
    arrivals: arrivalTable(solution, routes),
  };
}

/** Columns of the stops and of the orders: one for each name that the orders have. */
function amountColumns(
  { measures }: Dimensions,
  suffix: string,
): [columns: string[], cellsOf: (load: Load) => number[]] {
  const named = [...measures.entries()].filter(([dimension, { rule }]) => dimension > 0 && rule !== "weight");
  return [
    named.map(([, { unit }]) => `amount_${unit}${suffix}`),
    (load) => named.map(([dimension, { scale }]) => load[dimension] / scale),
  ];
}

function stopTable({ instance }: Solution, routes: Routes, dimensions: Dimensions): ResultTable {
  const [amounts, amountsOf] = amountColumns(dimensions, "_aboard");
  const columns = [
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
    ...amounts,
    "sets_out_at",
  ];
  const rows: ResultCell[][] = [];
  for (const [vehicle, route] of routes.entries()) {
    const aboard = dimensions.loadOf(startLoadOf(route));
    for (const [index, visit] of route.entries()) {
      const { arrivesAt, startsAt, leavesAt, unload, load, metres, drivingSeconds } = visit;
      const factory = instance.factories[visit.factory];
      const { overtimeSeconds } = workOf(instance.vehicles[vehicle], [visit], () => drivingSeconds);
      for (const item of unload) dimensions.deliver(aboard, item);
      for (const item of load) dimensions.add(aboard, item, 1);
      const place = [instance.vehicles[vehicle].id, index + 1, factory.id, metres / 1000];
      const times = [arrivesAt, startsAt, leavesAt, queuingSecondsOf(factory, visit)];
      const cargo = [unload, load, aboard[0] / PALLET];
      rows.push([
        ...place,
        ...times,
        ...cargo,
        waitingSecondsOf(factory, visit),
        overtimeSeconds,
        ...amountsOf(aboard),
        movesOffAt(visit),
      ]);
    }
  }
  return { columns, rows, addedColumns: 1 };
}

function orderTable({ instance, rules, totals }: Solution, routes: Routes, dimensions: Dimensions): ResultTable {
  const [amounts, amountsOf] = amountColumns(dimensions, "");
  const { factories, vehicles, orders } = instance;
  const pickups = new Map<Order, { firstAt?: number; vehicleIds: Set<string> }>();
  for (const [vehicle, route] of routes.entries()) {
    for (const visit of route) {
      for (const { order } of takenOnAt(visit)) {
        const pickup = pickups.get(order) ?? { vehicleIds: new Set() };
        if (!isDeliveryJob(order)) pickup.firstAt = Math.min(pickup.firstAt ?? Infinity, pickupCountsAt(order, visit));
        pickup.vehicleIds.add(vehicles[vehicle].id);
        pickups.set(order, pickup);
      }
    }
  }
  const outcomes = orderOutcomes(factories, rules, routes);
  const reasons = new Map(totals.unassigned.map(({ id, reason }) => [id, reason]));
  const prices = new Map(totals.subcontracted.map(({ id, price }) => [id, price]));
  const columns = [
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
    ...amounts,
    "subcontracted_price",
  ];
  const rows: ResultCell[][] = [];
  for (const order of orders) {
    const { firstAt, vehicleIds = [] } = pickups.get(order) ?? {};
    const outcome = outcomes.get(order);
    const lane = endNames(order, (factory) => factories[factory].id);
    const times = [
      order.createdAt,
      dueTimeOf(order),
      firstAt,
      isPickupJob(order) ? undefined : outcome?.deliveredAt,
      outcome && lateSeconds(order, outcome),
    ];
    const notes = [
      outcome && latePickupSeconds(order, outcome),
      reasons.get(order.id),
      ...amountsOf(dimensions.wholeLoadOf(order)),
      prices.get(order.id),
    ];
    rows.push([order.id, ...lane, orderQuarters(order) / PALLET, ...times, [...vehicleIds].join(" "), ...notes]);
  }
  return { columns, rows, addedColumns: 1 };
}

function breakTable({ instance }: Solution, routes: Routes): ResultTable {
  const rows = instance.vehicles.flatMap((vehicle, index) =>
    breaksOf(vehicle, routes[index]).map(({ kind, startsAt, endsAt }) => [vehicle.id, kind, startsAt, endsAt]),
  );
  return { columns: ["vehicle_id", "kind", "starts_at", "ends_at"], rows };
}
