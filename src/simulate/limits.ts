// The limits on driving. Whether a route keeps them depends on its times, so they are checked on its visits.
import { hasLimits, Logbook } from "../model/day-limits.js";
import type { Violation } from "../model/errors.js";
import { travelSeconds } from "../model/instance.js";
import type { State, VehicleState, Visit } from "../model/state.js";

type Routes = readonly (readonly Visit[])[];

export function isLimited({ vehicles }: State): boolean {
  return vehicles.some(({ vehicle }) => hasLimits(vehicle));
}

/** After the legs that set out up to `until`, with the first breach. A vehicle on the road has counted its present leg. */
export function logOf(
  { network, now }: State,
  { vehicle, at, usedToday }: VehicleState,
  route: readonly Visit[],
  until = Infinity,
): { logbook: Logbook; breach?: string } {
  const logbook = new Logbook(network, vehicle, now, usedToday);
  let breach: string | undefined;
  let from = at;
  for (const { factory, arrivesAt } of route) {
    if (from !== null) {
      const setsOutAt = arrivesAt - travelSeconds(network, from, factory);
      if (setsOutAt > until) break;
      const found = logbook.drive(from, factory, setsOutAt);
      breach ??= found;
    }
    from = factory;
  }
  return { logbook, breach };
}

export function limitViolations(state: State, visits: Routes, until = Infinity): Violation[] {
  return state.vehicles.flatMap((status, index): Violation[] => {
    const { vehicle } = status;
    const breach = hasLimits(vehicle) && logOf(state, status, visits[index], until).breach;
    return breach ? [{ rule: "limit", vehicleId: vehicle.id, message: `drives ${breach}` }] : [];
  });
}
