// A problem's places as factories, and the legs between them for each profile that a vehicle has.
import { type JsonFault, jsonFaultsError } from "../../json/json-shape.js";
import type { Position } from "../../model/coordinates.js";
import { UNLIMITED_PORTS } from "../../model/factory.js";
import type { Factory, Legs, Network } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import type { Located, Matrices, VroomProblem } from "./input.js";
import {
  endOf,
  type Mention,
  matricesOf,
  matrixPath,
  mentionsOf,
  paceOf,
  placeNameOf,
  profileOf,
  type Task,
} from "./parts.js";

/** The legs between places that no matrix covers. */
export type Router = (places: readonly (Position & { readonly id: string })[]) => Promise<Legs>;

export interface Routing {
  readonly router?: Router;
  /** How a user gets a router, for the message where one is needed. */
  readonly cure: string;
}

export interface VroomNetwork extends Network {
  /** The profiles without distances. Their metres are their seconds times `METRES_PER_SECOND`. */
  readonly unmeasured: readonly string[];
}

/** Where a vehicle starts that has no start. It is no way from anywhere. */
export const ANYWHERE = "anywhere";
/** Sums of several such legs still fit the kernel's whole numbers. */
const MOST_OF_A_LEG = 200_000_000;
export const METRES_PER_SECOND = 10;

/** A leg's price is its cost times `pointsPerUnit`. */
export async function networkOf(
  source: string,
  problem: VroomProblem,
  tasks: readonly Task[],
  { router, cure }: Routing,
  pointsPerUnit: number,
): Promise<VroomNetwork> {
  const { vehicles } = problem;
  const places = placesOf(mentionsOf(problem, tasks));
  const factories = factoriesOf(problem, places);
  const profiles = [...new Set(vehicles.map(profileOf))];
  const refuse = (fault: JsonFault): never => {
    throw jsonFaultsError(source, problem, [fault]);
  };

  const unlisted = profiles.filter((profile) => lackOf(problem, profile));
  let routed: Legs | undefined;
  if (unlisted.length > 0) {
    const [profile, other] = unlisted;
    const path = ["matrices", profile, lackOf(problem, profile) as string];
    if (!router) return refuse({ path, expected: `expected that matrix, or else coordinates and ${cure}` });
    if (other !== undefined)
      refuse({ path, expected: `expected that matrix, as ${cure} serves one profile, and "${other}" lacks one too` });
    routed = await router(places.map((place) => positionOf(place) ?? refuse(lackOfPosition(place))));
  }

  const unmeasured = profiles.filter(
    (profile) => !unlisted.includes(profile) && !matricesOf(problem, profile).distances,
  );
  const [first, ...others] = profiles.map((profile): [string, Legs] => [profile, legsOf(profile)]);
  const roundsUp = vehicles.some((vehicle) => paceOf(vehicle) !== 100);
  return { factories, ...first[1], ...(others.length > 0 && { profiles: new Map(others) }), roundsUp, unmeasured };

  function legsOf(profile: string): Legs {
    const slowest = Math.max(100, ...vehicles.filter((vehicle) => profileOf(vehicle) === profile).map(paceOf));
    const own = unlisted.includes(profile) ? routed : undefined;
    const seconds =
      listed(profile, "durations", Math.floor((100 * LIMITS.horizonSeconds) / slowest)) ??
      padded((own as Legs).seconds);
    const metres =
      listed(profile, "distances", MOST_OF_A_LEG) ??
      (own ? padded(own.metres) : seconds.map((time) => METRES_PER_SECOND * time));
    const units = listed(profile, "costs", MOST_OF_A_LEG);
    return { seconds, metres, ...(units && { prices: { units, pointsPerUnit } }) };
  }

  function listed(profile: string, kind: keyof Matrices, most: number): Int32Array | undefined {
    const matrix = matricesOf(problem, profile)[kind];
    if (!matrix) return undefined;
    const indexes = places.map(({ location_index }) => location_index as number);
    const table = new Int32Array(factories.length ** 2);
    for (const [place, from] of indexes.entries()) {
      const row = matrix[from];
      let cell = place * factories.length;
      for (const to of indexes) {
        if (row[to] > (from === to ? 0 : most)) {
          const expected = from === to ? "expected 0 from a place to itself" : `expected at most ${most}`;
          refuse({ path: [...matrixPath(problem, profile, kind), from, to], expected });
        }
        table[cell++] = row[to];
      }
    }
    return table;
  }

  /** With a row and a column for `ANYWHERE`, if that is a factory. */
  function padded(legs: Int32Array): Int32Array {
    const table = new Int32Array(factories.length ** 2);
    for (const place of places.keys())
      table.set(legs.subarray(place * places.length, (place + 1) * places.length), place * factories.length);
    return table;
  }
}

/** Each once, with its coordinates if any mention has them. */
function placesOf(mentions: readonly Mention[]): Mention[] {
  const places = new Map<string, Mention>();
  for (const mention of mentions)
    if (!places.get(placeNameOf(mention))?.location) places.set(placeNameOf(mention), mention);
  return [...places.values()];
}

function factoriesOf({ vehicles, doors = [] }: VroomProblem, places: readonly Located[]): Factory[] {
  const counts = new Map(doors.map((place) => [placeNameOf(place), place.count]));
  const factory = (id: string): Factory => ({ id, ports: counts.get(id) ?? UNLIMITED_PORTS, dockingSeconds: 0 });
  const factories = places.map((place) => ({ ...factory(placeNameOf(place)), ...positionOf(place) }));
  return vehicles.every((vehicle) => endOf(vehicle, "start")) ? factories : [...factories, factory(ANYWHERE)];
}

function positionOf(place: Located): (Position & { readonly id: string }) | undefined {
  const [longitude = Number.NaN, latitude = Number.NaN] = place.location ?? [];
  const isOnGlobe = Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
  return isOnGlobe ? { id: placeNameOf(place), longitude, latitude } : undefined;
}

function lackOfPosition({ paths }: Mention): JsonFault {
  return { path: paths.location, expected: "expected a longitude and a latitude in degrees, to find its routes" };
}

/** The first matrix that the profile's vehicles need, and the problem does not have. */
function lackOf(problem: VroomProblem, profile: string): keyof Matrices | undefined {
  const { durations, distances, costs } = matricesOf(problem, profile);
  if (!durations) return "durations";
  const needsDistances = problem.vehicles.some(
    (vehicle) =>
      profileOf(vehicle) === profile && (vehicle.max_distance !== undefined || (vehicle.costs?.per_km && !costs)),
  );
  return needsDistances && !distances ? "distances" : undefined;
}
