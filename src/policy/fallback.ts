import { deliveryOf, NONE, pickupOf, type Route } from "../engine/problem.js";
import { capacityQuarters } from "../model/items.js";
import type { Epoch } from "./epoch.js";

/** For when the time is up: each piece becomes a trip of its own, after the shortest route that can take it. */
export function appendTrips({ state, pieces }: Epoch, routes: readonly Route[], unplanned: readonly number[]): Route[] {
  if (unplanned.length === 0) return [...routes];
  const nodes = routes.map((route) => [...route.nodes]);
  const capacities = state.vehicles.map(({ vehicle }) => capacityQuarters(vehicle));
  for (const piece of unplanned) {
    let shortest: number[] | undefined;
    for (let vehicle = 0; vehicle < nodes.length; vehicle++) {
      const fits = capacities[vehicle] >= pieces.all[piece].quarters;
      if (fits && nodes[vehicle].length < (shortest?.length ?? Infinity)) shortest = nodes[vehicle];
    }
    shortest?.push(pickupOf(piece), deliveryOf(piece));
  }
  return routes.map(({ heldUntil }, vehicle) => ({ nodes: nodes[vehicle], heldUntil, standby: NONE }));
}
