// What is still to be driven and paid under a live plan.
import { workDayStart } from "../../model/hours.js";
import { distanceMetres } from "../../model/instance.js";
import type { Order } from "../../model/order.js";
import { isService, type State, type VehicleState, type Visit } from "../../model/state.js";
import { placeOf } from "../../model/state-faults.js";
import { totalsOf } from "../../simulate/score.js";
import type { LivePlan } from "./plan-data.js";
import { type Visits, withOutages } from "./promises.js";

export type PlanCosts = Pick<LivePlan, "distanceKm" | "cost" | "costParts">;

/** How much is left of a leg that is under way is known only for a vehicle at coordinates. */
function startOf(status: VehicleState): number {
  return status.at ?? placeOf(status);
}

export function routeKm({ network }: State, status: VehicleState, route: readonly Visit[]): number {
  const legs = route.map(({ factory }, stop) =>
    distanceMetres(network, route[stop - 1]?.factory ?? startOf(status), factory),
  );
  return legs.reduce((sum, metres) => sum + metres, 0) / 1000;
}

/** As the score counts them, but without a fixed cost that today's work has paid already. */
export function costsOf(state: State, visits: Visits, forHaulier: readonly Order[]): PlanCosts {
  const vehicles = state.vehicles.map((status) => ({ ...status.vehicle, startFactory: startOf(status) }));
  const rest = { name: "snapshot", network: state.network, vehicles, orders: forHaulier };
  const { distanceKm, scoreParts } = totalsOf(rest, state.rules, withOutages(state, visits));
  const paid = state.vehicles.reduce((sum, status, index) => sum + paidAlready(status, visits[index]), 0);
  // With no vehicle, the share of each in the distance is not a number.
  const costParts = { ...scoreParts, distance: scoreParts.distance || 0, fixed: scoreParts.fixed - paid };
  return { distanceKm, cost: Object.values(costParts).reduce((sum, part) => sum + part), costParts };
}

function paidAlready({ vehicle, workedAt }: VehicleState, route: readonly Visit[]): number {
  const first = route.find(isService);
  if (!first || workedAt === undefined) return 0;
  return workDayStart(vehicle, first.startsAt) === workDayStart(vehicle, workedAt) ? (vehicle.fixedCost ?? 0) : 0;
}
