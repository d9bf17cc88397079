// The search moves only what is still to be loaded. A vehicle that unloads in any order may need another after a delay.

import type { Engine } from "../../../engine/engine.js";
import { plainRoute, type Route } from "../../../engine/problem.js";

/** In nodes drafted: about half a second. */
const MOST_WORK = 1_000_000;
const LEAST_GAIN = 1e-9;

/** Moves those deliveries within the route while that gains, each with the others that follow it at its site. */
export function withCargoReordered(
  engine: Engine,
  vehicle: number,
  given: Route,
  deliveries: ReadonlyMap<number, number>,
): Route {
  let best = { route: given, cost: engine.appraise(vehicle, given).cost };
  for (let [hasGained, work] = [true, 0]; hasGained; ) {
    hasGained = false;
    for (const [node, site] of deliveries) {
      const { nodes } = best.route;
      const place = nodes.indexOf(node);
      let end = place + 1;
      while (deliveries.get(nodes[end]) === site) end++;
      const rest = nodes.toSpliced(place, end - place);
      for (let gap = 0; gap <= rest.length && work < MOST_WORK; gap++, work += nodes.length) {
        const route = plainRoute(rest.toSpliced(gap, 0, ...nodes.slice(place, end)));
        const { isAllowed, cost } = engine.appraise(vehicle, route);
        if (isAllowed && cost < best.cost * (1 - LEAST_GAIN)) [best, hasGained] = [{ route, cost }, true];
      }
    }
  }
  return best.route;
}
