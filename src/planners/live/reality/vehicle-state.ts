import type { LiveDestination, LiveVehicle } from "../../../formats/json/snapshot.js";
import { hasDrivingRules } from "../../../model/driver.js";
import type { FactoryIndex } from "../../../model/factory-index.js";
import type { Vehicle } from "../../../model/instance.js";
import type { Item } from "../../../model/items.js";
import { type State, serviceSeconds, type VehicleState, type Visit } from "../../../model/state.js";
import { hasLongestRide } from "../../../simulate/limits.js";
import { driverAtFactory, restOfLeg } from "./drivers.js";
import type { Findings } from "./findings.js";

export interface Surroundings extends Pick<State, "now" | "network" | "rules"> {
  readonly factories: FactoryIndex;
  /** By id, those that are still to be delivered. */
  readonly items: ReadonlyMap<string, Item>;
  readonly findings: Findings;
}

/** The factories that `given` names must exist. */
export function vehicleStateOf(
  given: LiveVehicle,
  vehicle: Vehicle,
  carrying: readonly Item[],
  surroundings: Surroundings,
): VehicleState {
  const { now, network, findings } = surroundings;
  const status = withLoadingTimes(placed(given, vehicle, carrying, surroundings), given, now);
  if (!hasDrivingRules(vehicle)) return status;
  if (given.at !== null || !given.destination)
    return { ...status, driver: driverAtFactory(given, vehicle, now, status.leavesAt).clocks };
  const { driver, arrivesAt, pauses } = restOfLeg(given, given.destination, vehicle, network, now);
  if (driver.breach) findings.warn(`vehicle ${vehicle.id} is on a leg on which it will ${driver.breach}`);
  const destination = {
    ...visitOf({ ...given.destination, arrivesAt }, surroundings),
    ...(pauses.length > 0 && { pauses }),
  };
  return { ...status, destination, driver: driver.clocks };
}

/** No ride begins later than the vehicle's present service ends. */
function withLoadingTimes(status: VehicleState, { loaded = [] }: LiveVehicle, now: number): VehicleState {
  const latest = Math.max(now, status.leavesAt);
  const times = new Map(loaded.map(({ orderId, at }) => [orderId, Math.min(Math.round(at), latest)]));
  const riders = status.carrying.filter(({ order }) => hasLongestRide(order));
  if (riders.length === 0) return status;
  return { ...status, loadedAt: new Map(riders.map((item) => [item, times.get(item.order.id) ?? latest])) };
}

function placed(
  given: LiveVehicle,
  vehicle: Vehicle,
  carrying: readonly Item[],
  surroundings: Surroundings,
): VehicleState {
  const { now, factories } = surroundings;
  const destination = given.destination && visitOf(given.destination, surroundings);
  const { workedAt, usedToday } = given;
  const load = {
    vehicle,
    carrying,
    ...(workedAt !== undefined && { workedAt: Math.round(workedAt) }),
    ...(usedToday && { usedToday }),
  };
  if (given.at === null) return { ...load, at: null, arrivedAt: 0, leavesAt: 0, destination };
  const at = factories.indexOf(given.at);
  const arrivedAt = Math.min(Math.round(given.arrivedAt ?? now), now);
  if (given.isWaiting) return { ...load, at, arrivedAt, leavesAt: now, destination: null, isWaiting: true };
  return { ...load, at, arrivedAt, leavesAt: Math.max(Math.round(given.leavesAt ?? 0), now), destination };
}

/** A vehicle that should have arrived by now is expected at any moment. Cancelled items drop out. */
function visitOf({ factory, unload = [], load = [], ...times }: LiveDestination, surroundings: Surroundings): Visit {
  const { now, network, rules, factories, items } = surroundings;
  const known = (ids: readonly string[]): Item[] => ids.flatMap((id) => items.get(id) ?? []);
  const stop = { factory: factories.indexOf(factory), unload: known(unload), load: known(load) };
  const service = serviceSeconds(rules, network.factories[stop.factory], stop);
  const arrivesAt = Math.max(Math.round(times.arrivesAt), now);
  const leavesAt = Math.max(Math.round(times.leavesAt ?? 0), arrivesAt + service);
  return { ...stop, arrivesAt, startsAt: leavesAt - service, leavesAt };
}
