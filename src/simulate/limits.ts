// The limits on driving. Whether a route keeps them depends on its times, so they are checked on its visits.
import { hasLimits, Logbook } from "../model/day-limits.js";
import { InputError, type Violation } from "../model/errors.js";
import { type Instance, travelSeconds } from "../model/instance.js";
import type { State, VehicleState, Visit } from "../model/state.js";

type Routes = readonly (readonly Visit[])[];

export function isLimited({ vehicles }: State): boolean {
  return vehicles.some(({ vehicle }) => hasLimits(vehicle));
}

/** A vehicle without work still drives to its end factory, so no policy could be blamed for that leg. */
export function expectWaysHome({ network, vehicles }: Instance): void {
  for (const vehicle of vehicles) {
    const { id, startFactory, endFactoryId = startFactory } = vehicle;
    const breach = new Logbook(network, vehicle, 0).drive(startFactory, endFactoryId, 0);
    if (breach)
      throw new InputError(`vehicle ${id} cannot get from its start to its end factory: it would drive ${breach}`);
  }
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
