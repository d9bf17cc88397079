import type { State, Visit } from "../model/state.js";
import type { PlannedRoute } from "./snapshot.js";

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
