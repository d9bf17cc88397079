import type { Network } from "../../model/instance.js";
import type { Random } from "../../model/random.js";
import { between, pick, shuffled } from "./draw.js";

/** A factory's place on a plane, in kilometres. */
export interface Site {
  readonly factory: number;
  readonly east: number;
  readonly north: number;
}

export interface Geography {
  readonly network: Network;
  /** For each region, the sites that send or receive orders, busiest first. */
  readonly regions: readonly (readonly Site[])[];
}

// A larger network has more regions, not busier hubs or longer trips.
const FACTORIES_PER_REGION = 150;
const LIVE_SITES_PER_REGION = 25;
const REGION_SPACING_KM = 60;
const CLUSTER_RADIUS_KM = 1.2;
/** Every third live site lies outside the central cluster, the quieter the farther. */
const OUTLYING_EVERY = 3;
const OUTLYING_STEP_KM = 7;
const SECONDS_PER_KM = 120;
/** The plane is laid on the equator, where a degree is equally long both ways. */
const KM_PER_DEGREE = 111.2;

export function distanceKm(a: Site, b: Site): number {
  return Math.sqrt((a.east - b.east) ** 2 + (a.north - b.north) ** 2);
}

export function drawGeography(random: Random, factoryCount: number, ports: number): Geography {
  const regionCount = Math.max(1, Math.round(factoryCount / FACTORIES_PER_REGION));
  const columns = Math.ceil(Math.sqrt(regionCount));
  const indexes = shuffled(random, [...Array(factoryCount).keys()]);
  const regions = Array.from({ length: regionCount }, (_, region) =>
    drawRegion(
      random,
      indexes.filter((_, place) => place % regionCount === region),
      { east: (region % columns) * REGION_SPACING_KM, north: Math.floor(region / columns) * REGION_SPACING_KM },
    ),
  );
  const sites = regions.flat().sort((a, b) => a.factory - b.factory);
  return { network: networkOf(sites, ports), regions: regions.map((all) => all.slice(0, LIVE_SITES_PER_REGION)) };
}

type Point = Omit<Site, "factory">;

/** The live sites first; each idle one stands next to an earlier site, which makes clusters. */
function drawRegion(random: Random, factories: readonly number[], centre: Point): Site[] {
  const sites: Site[] = [];
  for (const [rank, factory] of factories.entries()) {
    const isLive = rank < LIVE_SITES_PER_REGION;
    const km =
      isLive && (rank + 1) % OUTLYING_EVERY === 0
        ? ((rank + 1) / OUTLYING_EVERY) * OUTLYING_STEP_KM * between(random, 0.95, 1.05)
        : between(random, 0.2, CLUSTER_RADIUS_KM);
    const { east, north } = isLive ? centre : pick(random, sites);
    const angle = between(random, 0, 2 * Math.PI);
    sites.push({ factory, east: east + km * Math.cos(angle), north: north + km * Math.sin(angle) });
  }
  return sites;
}

function networkOf(sites: readonly Site[], ports: number): Network {
  const count = sites.length;
  // Adding 0 turns -0 into 0, as a written file would.
  const degrees = (km: number): number => Math.round((km / KM_PER_DEGREE) * 1e4) / 1e4 + 0;
  const factories = sites.map(({ factory, east, north }) => ({
    id: `F${String(factory + 1).padStart(String(count).length, "0")}`,
    ports,
    longitude: degrees(east),
    latitude: degrees(north),
  }));
  const metres = new Int32Array(count * count);
  for (const from of sites) {
    for (const to of sites) metres[from.factory * count + to.factory] = Math.round(distanceKm(from, to) * 10) * 100;
  }
  return { factories, metres, seconds: metres.map((length) => (length * SECONDS_PER_KM) / 1000) };
}
