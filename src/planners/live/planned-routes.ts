import type { PlannedRoute } from "../../formats/json/snapshot.js";
import { InvalidPlanError } from "../../model/errors.js";
import type { Plan, State, Visit } from "../../model/state.js";
import { checkPlan } from "../../simulate/check-plan.js";
import { schedule } from "../../simulate/schedule.js";

/** A plan's visits as plain data, with ids. */
export function plannedRoutes({ vehicles, network }: State, visits: readonly (readonly Visit[])[]): PlannedRoute[] {
  return visits.map((route, index) => ({
    vehicleId: vehicles[index].vehicle.id,
    stops: route.map(({ factory, unload, load, ...times }) => ({
      factory: network.factories[factory].id,
      unload: unload.map((item) => item.id),
      load: load.map((item) => item.id),
      ...times,
    })),
  }));
}

/** The plan, checked, with ids and planned times. A vehicle that is past its limits already must still get home. */
export function checkedRoutes(state: State, plan: Plan): PlannedRoute[] {
  const violations = checkPlan(state, plan).filter(({ rule }) => rule !== "limit");
  if (violations.length > 0) throw new InvalidPlanError(state.now, violations);
  return plannedRoutes(state, schedule(state, plan));
}
