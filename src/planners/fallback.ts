import type { Epoch } from "../compile/epoch.js";
import type { Engine } from "../engine/engine.js";
import { deliveryOf, NONE, pickupOf, type Route } from "../engine/problem.js";
import { missingEquipment } from "../model/fleet.js";
import type { VehicleState } from "../model/state.js";

/**
 * The engine's routes, and for when the time is up each unplanned piece as a trip of its own, after the shortest route
 * whose vehicle can take it. A trip that a rule refuses is left out, and its piece stays open for the next epoch.
 */
export function routesWithTrips(engine: Engine, { state, pieces }: Epoch, unplanned: readonly number[]): Route[] {
  const routes = engine.routes();
  if (unplanned.length === 0) return routes;
  const lengths = routes.map(({ nodes }) => nodes.length);
  const trips = routes.map((): number[] => []);
  for (const piece of unplanned) {
    const { order, load } = pieces.all[piece];
    const holds = ({ vehicle }: VehicleState): boolean =>
      pieces.dimensions.fits(load, vehicle) && !missingEquipment(vehicle, order);
    let shortest = NONE;
    for (let vehicle = 0; vehicle < routes.length; vehicle++) {
      const isShorter = shortest === NONE || lengths[vehicle] < lengths[shortest];
      if (isShorter && holds(state.vehicles[vehicle])) shortest = vehicle;
    }
    if (shortest === NONE) continue;
    trips[shortest].push(piece);
    lengths[shortest] += 2;
  }
  return routes.map((route, vehicle) => {
    const whole = withTrips(route, trips[vehicle]);
    if (engine.allows(vehicle, whole)) return whole;
    return trips[vehicle].reduce((allowed, piece) => {
      const longer = withTrips(allowed, [piece]);
      return engine.allows(vehicle, longer) ? longer : allowed;
    }, route);
  });
}

function withTrips({ nodes, heldUntil }: Route, pieces: readonly number[]): Route {
  const trips = pieces.flatMap((piece) => [pickupOf(piece), deliveryOf(piece)]);
  return { nodes: nodes.concat(trips), heldUntil, standby: NONE };
}
