// A plan's rows in the form that an edit needs: one for each loading and unloading, numbered, and with the times of the past.
import type { Engine } from "../../engine/engine.js";
import type { PlanRow } from "../../model/plan-rows.js";
import type { PricedPlan } from "./priced-plan.js";
import { departuresOf } from "./routes.js";
import { roughRowsOf, rowsOf } from "./rows.js";

/** `priced` is the plan of the rows. */
export interface RowsAndPrice {
  readonly engine: Engine;
  readonly plan: { readonly rows: readonly PlanRow[]; readonly start?: number };
  readonly priced: PricedPlan;
}

/** The routes of `vehicleIds` follow the stops as they are priced. The others stay as they are, unless a planner wrote them. */
export function editableRows(pricing: RowsAndPrice, vehicleIds: readonly string[]): readonly PlanRow[] {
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
function waysHomeBegun({ plan: { start = -Infinity }, priced }: RowsAndPrice, rows: readonly PlanRow[]): PlanRow[] {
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
