// A snapshot with coordinates and sites of its own, as one that has only the ids of a wider network.
import { asJsonFault, type OptionalDue } from "../../../formats/json/instance-data.js";
import { type JsonFault, jsonFaultsError } from "../../../json/json-shape.js";
import { factoryFaults } from "../../../model/check-instance.js";
import { type Position, positionOf, straightMetres } from "../../../model/coordinates.js";
import { UNLIMITED_PORTS } from "../../../model/factory.js";
import type { Factory, Network } from "../../../model/instance.js";
import { quotedText } from "../../../text/shown.js";
import type { Past } from "../dispatcher-memory.js";
import type { Place, PlanSnapshot, PlanVehicle } from "../plan-data.js";
import type { GivenSnapshot } from "../snapshot-schema.js";
import { positionIn, spotId } from "./spots.js";
import { widened } from "./wider-network.js";

/** A broken vehicle's receiver wanders, and those who fetch its cargo must not be sent to a new spot each time. */
const SAME_SPOT_METRES = 200;

export interface Road {
  readonly network: Network;
  readonly snapshot: OptionalDue<PlanSnapshot>;
  readonly warnings: readonly string[];
}

/** Throws `InputError` for coordinates, sites or legs that make no sense. */
export function roadOf(given: GivenSnapshot, network: Network, past: Past): Road {
  const { factories = [], routes = [], ...rest } = given;
  const leftAt = new Map(past.stranded.map(([, place, vehicleId]) => [vehicleId, place]));
  const vehicles = given.vehicles.map((vehicle) => withIds(vehicle, given.now, leftAt.get(vehicle.id)));
  const snapshot = { ...rest, vehicles };
  const sites = factories.map((site): Factory => ({ ...site, ports: site.ports ?? UNLIMITED_PORTS }));
  const named = vehicles.flatMap(({ at, brokenAt, destination }) => [at, brokenAt, destination?.factory]);
  const spots = [...new Set([...named, ...past.stranded.map(([, place]) => place)])].flatMap((id): Factory[] => {
    const position = id ? positionIn(id) : undefined;
    return id && position ? [{ id, ports: UNLIMITED_PORTS, ...position }] : [];
  });
  const refuse = (faults: readonly JsonFault[]): void => {
    if (faults.length > 0) throw jsonFaultsError("snapshot", given, faults);
  };
  refuse([...siteFaults(sites), ...vehicleFaults(given, network)]);
  if (sites.length + spots.length + routes.length === 0) return { network, snapshot, warnings: [] };

  const own = new Set(network.factories.map(({ id }) => id));
  const taken = new Set([...own, ...sites.map(({ id }) => id)]);
  const added = [...sites.filter(({ id }) => !own.has(id)), ...spots.filter(({ id }) => !taken.has(id))];
  const wider = widened(network, added, routes);
  refuse(wider.faults);
  const known = routes.find(({ from, to }) => own.has(from) && own.has(to));
  const warnings = [
    ...sites.flatMap(({ id }) => (own.has(id) ? `site ${quotedText(id)} is in the network, whose entry counts` : [])),
    ...(known ? [`routes between the network's own sites are ignored, as from ${known.from} to ${known.to}`] : []),
    ...wider.warnings,
  ];
  return { network: wider.network, snapshot, warnings };
}

function withIds(vehicle: PlanVehicle<number, Place>, now: number, leftAt: string | undefined): PlanVehicle {
  const { at, brokenAt, destination, standsSince, leavesAt = now } = vehicle;
  return {
    ...(vehicle as PlanVehicle),
    ...(isPosition(brokenAt) && { brokenAt: spotOfBreakdown(brokenAt, leftAt) }),
    ...(isPosition(at) && destination && { destination: { factory: destination.factory, arrivesAt: now } }),
    // A vehicle that is busy for one more second is at work, and so is not parked at the roadside when its shift ends.
    ...(isPosition(at) && {
      at: spotId(at),
      ...(standsSince === undefined && { leavesAt: Math.max(leavesAt, now + 1) }),
    }),
  };
}

function isPosition(place: Place | null | undefined): place is Position {
  return typeof place === "object" && place !== null;
}

function spotOfBreakdown(position: Position, leftAt = ""): string {
  const last = positionIn(leftAt);
  return last && straightMetres(last, position) <= SAME_SPOT_METRES ? leftAt : spotId(position);
}

function* siteFaults(sites: readonly Factory[]): Generator<JsonFault> {
  if (sites.length === 0) return;
  for (const fault of factoryFaults(sites)) yield asJsonFault(fault);
  for (const [index, { latitude, longitude }] of sites.entries()) {
    if ((latitude === undefined) === (longitude === undefined)) continue;
    const missing = latitude === undefined ? "latitude" : "longitude";
    yield { path: ["factories", index, missing], expected: "expected both coordinates, or neither" };
  }
}

function* vehicleFaults({ vehicles }: GivenSnapshot, { factories }: Network): Generator<JsonFault> {
  const isLocated = factories.some(positionOf);
  for (const [index, vehicle] of vehicles.entries()) {
    if (vehicle.destination && vehicle.destination.arrivesAt === undefined && !isPosition(vehicle.at))
      yield {
        path: ["vehicles", index, "destination", "arrivesAt"],
        expected: "expected a time, unless at has coordinates",
      };
    for (const key of ["at", "brokenAt"] as const) {
      const [place, path] = [vehicle[key], ["vehicles", index, key]];
      if (!isPosition(place)) continue;
      if (!isLocated) yield { path, expected: "expected the id of a site, as no site of the network has coordinates" };
      else if (!positionIn(spotId(place)))
        yield { path: [...path, "latitude"], expected: "expected a real position, as 0, 0 stands for none" };
    }
  }
}
