// A plan's rows in the form that an edit needs: one for each loading and unloading, numbered, and with the times of the past.
import type { Order } from "../../../model/order.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import { idFinder } from "../../../planners/given/frame.js";
import { departuresOf } from "../../../planners/given/routes.js";
import { roughRowsOf, rowsOf } from "../../../planners/given/rows.js";
import type { Pricing } from "./pricing.js";

/** The routes of `vehicleIds` follow the stops as they are priced. The others stay as they are, unless a planner wrote them. */
export function editableRows(pricing: Pricing, vehicleIds: readonly string[]): readonly PlanRow[] {
  const { engine, plan, priced } = pricing;
  const rows = plan.rows.every(isAsWeWrite) ? plan.rows : rowsOf(engine, priced, plan.start);
  if (vehicleIds.length === 0) return rows;
  const rough = roughRowsOf(priced, plan.start);
  return withRoutesFrom(rows, [...rough, ...waysHomeBegun(pricing, rough)], vehicleIds);
}

function isAsWeWrite({ action, stop, trip, day, orderId }: PlanRow): boolean {
  const isPlaced = stop !== undefined && trip === undefined && day === undefined;
  return action === "hand_over" || (isPlaced && (action !== undefined || orderId === undefined));
}

/** No row states a last way home, but further work must start from there. */
function waysHomeBegun({ plan: { start = -Infinity }, priced }: Pricing, rows: readonly PlanRow[]): PlanRow[] {
  const { vehicles, network } = priced.frame.instance;
  const lastStops = new Map(rows.map(({ vehicleId, stop }) => [vehicleId, stop]));
  return vehicles.flatMap((vehicle, index) => {
    const route = priced.visits[index];
    const setsOutAt = departuresOf(network, vehicle, route).at(-1)?.at ?? Infinity;
    if (setsOutAt >= start || lastStops.get(vehicle.id) === route.length) return [];
    const factoryId = network.factories[route[route.length - 1].factory].id;
    return { vehicleId: vehicle.id, stop: route.length, factoryId, setsOutAt };
  });
}

export function withRoutesFrom(
  rows: readonly PlanRow[],
  others: readonly PlanRow[],
  vehicleIds: readonly string[],
): PlanRow[] {
  const ids = new Set<string | undefined>(vehicleIds);
  return [
    ...rows.filter(({ vehicleId }) => !ids.has(vehicleId)),
    ...others.filter(({ vehicleId }) => ids.has(vehicleId)),
  ];
}

export function ordersIn({ priced }: Pricing, ids: readonly string[]): Order[] {
  const { orders } = priced.frame.instance;
  const find = idFinder("order", orders);
  return ids.map((id) => orders[find(id, "the board")]);
}
