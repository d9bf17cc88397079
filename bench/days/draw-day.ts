import { between, pick } from "../../dist/experiments/generator/draw.js";
import { buildInstance, buildNetwork, type Instance, type OrderData, type RouteData } from "../../dist/index.js";
import { HOUR_SECONDS } from "../../dist/model/limits.js";
import { Random } from "../../dist/model/random.js";
import type { DayKind } from "./kinds.js";

/** Roads against straight lines. */
const DETOUR = 1.3;
const MOST_DAYS_OF_A_NETWORK = 1000;

type Lane = readonly [from: number, to: number];

const siteId = (site: number): string => `S${site}`;

/** Sites and lanes follow `networkSeed` alone, and a kind with another fleet has the same orders. */
export function drawDay(kind: DayKind, networkSeed: number, day: number): Instance {
  const layout = new Random(networkSeed * MOST_DAYS_OF_A_NETWORK);
  const factories = Array.from({ length: kind.sites }, (_, site) => ({
    id: siteId(site),
    ports: kind.hubs && site < kind.hubs.count ? kind.hubs.ports : pick(layout, kind.ports),
  }));
  const network = buildNetwork({ factories, routes: drawRoutes(layout, kind) });
  const lanes = Array.from({ length: kind.lanes ?? 0 }, () => drawLane(layout, kind));
  const vehicles = Array.from({ length: kind.vehicles }, (_, index) => ({
    id: `V${index}`,
    capacity: kind.capacities[index % kind.capacities.length],
    startFactory: pick(layout, factories).id,
  }));

  const random = new Random(networkSeed * MOST_DAYS_OF_A_NETWORK + 1 + day);
  // The lesser of two draws makes the first lanes the busy ones.
  const usualLane = (): Lane => lanes[Math.min(random.below(lanes.length), random.below(lanes.length))];
  const orders = Array.from({ length: kind.orders }, (_, index): OrderData => {
    const [pickup, delivery] = (lanes.length > 0 ? usualLane() : drawLane(random, kind)).map(siteId);
    const createdAt = pick(random, kind.orderHours) * HOUR_SECONDS + random.below(HOUR_SECONDS);
    const dueAt = createdAt + pick(random, kind.leadHours) * HOUR_SECONDS;
    return { id: `O${index}`, pickup, delivery, pallets: pick(random, kind.pallets), createdAt, dueAt };
  });
  return buildInstance({ network, vehicles, orders });
}

function drawRoutes(random: Random, { sites, kilometresAcross, kilometresAnHour }: DayKind): RouteData[] {
  const places = Array.from({ length: sites }, () => [0, 1].map(() => between(random, 0, kilometresAcross)));
  return places.flatMap(([x, y], from) =>
    places.flatMap(([otherX, otherY], to) => {
      const distanceKm = Math.ceil(10 * DETOUR * Math.hypot(x - otherX, y - otherY)) / 10;
      const seconds = Math.round((distanceKm / kilometresAnHour) * HOUR_SECONDS);
      return from === to ? [] : { from: siteId(from), to: siteId(to), distanceKm, seconds };
    }),
  );
}

function drawLane(random: Random, { sites, hubs }: DayKind): Lane {
  const hubCount = hubs?.count ?? 0;
  const others = sites - hubCount;
  const from = random.below(others);
  const ends: [number, number] = [hubCount + from, hubCount + ((from + 1 + random.below(others - 1)) % others)];
  if (hubs && random.fraction() < hubs.share) ends[random.below(2)] = random.below(hubCount);
  return ends;
}
