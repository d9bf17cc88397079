// Which vehicles can be planned, and where each item is that is no longer at its origin.
import { FAULTS } from "../../../model/state-faults.js";
import type { Past, StrandedItem } from "../dispatcher-memory.js";
import type { PlanVehicle } from "../plan-data.js";
import type { Findings } from "./findings.js";
import type { Places } from "./places.js";

export interface Whereabouts {
  /** Their places and destinations can be used, and no item is aboard twice. */
  readonly working: readonly PlanVehicle[];
  /** The ids of all vehicles of the snapshot, and of the broken ones. */
  readonly listed: ReadonlySet<string>;
  readonly brokenIds: ReadonlySet<string>;
  /** By item id: its working vehicle; the vehicle that cannot be planned; where it was left. */
  readonly carriers: ReadonlyMap<string, string>;
  readonly lostWith: ReadonlyMap<string, string>;
  readonly stranded: ReadonlyMap<string, StrandedItem>;
}

export function whereaboutsOf(
  vehicles: readonly PlanVehicle[],
  now: number,
  past: Past,
  places: Places,
  findings: Findings,
): Whereabouts {
  const carriers = new Map<string, string>();
  const lostWith = new Map<string, string>();
  // A broken vehicle may be dropped from the snapshots while its cargo still waits.
  const stranded = new Map(past.stranded.map((entry) => [entry[0], entry]));
  const wasWorking = new Set(past.policy.routes.map(({ vehicleId }) => vehicleId));
  const working: PlanVehicle[] = [];
  for (const given of vehicles) {
    const { id, brokenAt, carrying } = given;
    if (brokenAt !== undefined) {
      findings.warn(`vehicle ${id} is broken at ${brokenAt}${carrying.length > 0 ? ", where its cargo waits" : ""}`);
      for (const itemId of carrying) {
        // It may still list cargo that another vehicle has fetched, and has in turn broken down with.
        const leftBy = stranded.get(itemId)?.[2] ?? id;
        if (leftBy === id || wasWorking.has(id)) stranded.set(itemId, [itemId, brokenAt, id, now]);
      }
      continue;
    }
    const vehicle = withSoundDestination(given, now, places, findings);
    const place = vehicle.destination?.factory ?? vehicle.at;
    if (place === null) findings.meet(FAULTS.noDestination(id));
    const fault = place === null ? "it is on the road but has no destination" : places.faultAsOrigin(place);
    if (fault !== undefined) {
      findings.warn(`vehicle ${id} is not planned: ${fault}`);
      for (const itemId of carrying) lostWith.set(itemId, id);
      continue;
    }
    const cargo = carrying.filter((itemId) => {
      const other = carriers.get(itemId);
      if (other === undefined) carriers.set(itemId, id);
      else findings.meet(FAULTS.aboardTwice(itemId, other, id));
      return other === undefined;
    });
    working.push({ ...vehicle, carrying: cargo });
  }
  const brokenIds = new Set(vehicles.flatMap(({ id, brokenAt }) => (brokenAt === undefined ? [] : id)));
  return { working, brokenIds, listed: new Set(vehicles.map(({ id }) => id)), carriers, lostWith, stranded };
}

/** A vehicle that stands at a factory is freed of a destination that it cannot go to. One on the road keeps it. */
function withSoundDestination(vehicle: PlanVehicle, now: number, places: Places, findings: Findings): PlanVehicle {
  const { id, at, destination, outOfUseUntil = now } = vehicle;
  if (at === null) {
    if (!destination || outOfUseUntil <= destination.arrivesAt) return vehicle;
    // The time that it loses is no driving.
    const standstill = { kind: "break", startsAt: destination.arrivesAt, endsAt: outOfUseUntil } as const;
    const pauses = [...(destination.pauses ?? []), standstill];
    return { ...vehicle, destination: { ...destination, pauses, arrivesAt: outOfUseUntil } };
  }
  if (outOfUseUntil > Math.max(now, vehicle.leavesAt ?? now))
    return { ...vehicle, destination: null, isWaiting: false };
  if (!destination || vehicle.isWaiting) return { ...vehicle, destination: null };
  const [from, to] = [at, destination.factory].map((factory) => places.index.indexOf(factory));
  const unknown = places.faultAsOrigin(destination.factory) ?? (from < 0 ? places.faultAsOrigin(at) : undefined);
  const fault = unknown ?? (places.hasRoute(from, to) ? undefined : places.noRoute(from, to));
  if (fault === undefined) return vehicle;
  findings.meet([fault, `vehicle ${id} loses its destination: ${fault}`]);
  return { ...vehicle, destination: null };
}
