// Between a route's visits and its stops.

import { type Network, travelSeconds } from "../../model/instance.js";
import type { Item } from "../../model/items.js";
import { handlesNothing, isService, type Stop, setOutFor, type Visit } from "../../model/state.js";
import type { Vehicle } from "../../model/vehicle.js";
import { parkingAt } from "./timing.js";

/** When the vehicle set out for a visit, and whether it had stood parked until then. */
export interface Departure {
  readonly from: number;
  readonly at: number;
  readonly isAfterParking: boolean;
}

/** Visits that state their driving need no network. */
export function departuresOf(
  network: Network | undefined,
  { startFactory }: Vehicle,
  visits: readonly Visit[],
): Departure[] {
  return visits.map((visit, index) => {
    const { factory: from = startFactory, leavesAt = -Infinity } = visits[index - 1] ?? {};
    const at = setOutFor(visit, network ? travelSeconds(network, from, visit.factory) : 0);
    return { from, at, isAfterParking: at > leavesAt };
  });
}

/** The stops that make these visits again, the last way home among them. */
export function stopsOfVisits(network: Network, vehicle: Vehicle, visits: readonly Visit[]): Stop[] {
  const stops: Stop[] = [];
  for (const [index, { from, at, isAfterParking }] of departuresOf(network, vehicle, visits).entries()) {
    const { factory, unload, load, pauses } = visits[index];
    const last = visits[index - 1];
    const wasCall = last !== undefined && !isService(last) && (from === factory || from === vehicle.endFactoryId);
    if (wasCall) stops.pop();
    if (wasCall || isAfterParking) stops.push(parkingAt(from, at));
    stops.push({ factory, unload, load, ...(vehicle.breaks && pauses && { breaks: pauses.length }) });
  }
  return stops;
}

/** A stop that has nothing left to do goes, with any parking at its gate. The first `keptStops` stay, as calls if need be. */
export function withoutItems(
  route: readonly Stop[],
  goes: (item: Item, side: "load" | "unload") => boolean,
  keptStops = 0,
): Stop[] {
  const stops: Stop[] = [];
  route.forEach((stop, index) => {
    const left = {
      ...stop,
      unload: stop.unload.filter((item) => !goes(item, "unload")),
      load: stop.load.filter((item) => !goes(item, "load")),
    };
    const last = stops.at(-1);
    const parksInPlace = stop.parksUntil !== undefined && route[index - 1]?.factory === stop.factory;
    if (parksInPlace && last) stops.push({ ...stop, factory: last.factory });
    else if (index < keptStops || handlesNothing(stop) || !handlesNothing(left)) stops.push(left);
    else while (stops.length > Math.max(1, keptStops) && isGateOf(stop, stops)) stops.pop();
  });
  return stops;
}

function isGateOf({ factory }: Stop, before: readonly Stop[]): boolean {
  const [previous, last] = before.slice(-2);
  return last.parksUntil !== undefined && last.factory === factory && previous.factory !== factory;
}
