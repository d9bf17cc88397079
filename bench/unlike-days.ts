// Writes days of two kinds that are unlike the benchmark's, for `dockroute suite` and `dockroute train`.
// Usage: npx tsx bench/unlike-days.ts KIND NETWORK_SEED DAYS OUT_DIR
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { between, pick } from "../dist/generator/draw.js";
import { buildInstance, buildNetwork, type OrderData } from "../dist/index.js";
import { Random } from "../dist/model/random.js";
import { HOUR_SECONDS } from "../dist/model/rules.js";
import { writeInstance } from "../dist/tables/write-instance.js";

interface Kind {
  readonly sites: number;
  readonly kilometresAcross: number;
  readonly kilometresAnHour: number;
  readonly lanes: number;
  readonly orders: number;
  readonly capacities: readonly number[];
  readonly vehicles: number;
  /** Each list is drawn from evenly. */
  readonly ports: readonly number[];
  readonly pallets: readonly number[];
  readonly leadHours: readonly number[];
  readonly orderHours: readonly number[];
}

const KINDS: Readonly<Record<string, Kind>> = {
  /** Long legs, a mixed fleet, and some orders that no vehicle takes whole. */
  regional: {
    sites: 20,
    kilometresAcross: 220,
    kilometresAnHour: 70,
    lanes: 60,
    orders: 140,
    capacities: [6, 18, 18, 33],
    vehicles: 28,
    ports: [2, 3],
    pallets: [1, 2, 3, 5, 8, 12, 16, 24, 40],
    leadHours: [9, 14, 30],
    orderHours: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17],
  },
  /** Two peaks a day on a few lanes, with nothing between. */
  "rush-hours": {
    sites: 16,
    kilometresAcross: 25,
    kilometresAnHour: 35,
    lanes: 24,
    orders: 320,
    capacities: [12],
    vehicles: 24,
    ports: [2, 3, 4],
    pallets: [1, 1, 1, 2, 2, 4, 6],
    leadHours: [3.5, 5],
    orderHours: [7, 8, 8, 9, 15, 16, 16, 17],
  },
};
const DETOUR = 1.3;

const [name, networkSeed, days, folder] = process.argv.slice(2);
const kind = KINDS[name];
if (!kind || !folder) throw new Error(`expected ${Object.keys(KINDS).join(" or ")}, a seed, a count and a folder`);
const random = new Random(Number(networkSeed));
const sites = Array.from({ length: kind.sites }, (_, index) => ({
  id: `S${index}`,
  ports: pick(random, kind.ports),
  place: [0, 1].map(() => between(random, 0, kind.kilometresAcross)),
}));
const routes = sites.flatMap((from) =>
  sites
    .filter((to) => to !== from)
    .map((to) => {
      const km = Math.round(10 * DETOUR * Math.hypot(from.place[0] - to.place[0], from.place[1] - to.place[1])) / 10;
      return {
        from: from.id,
        to: to.id,
        distanceKm: km,
        seconds: Math.round((km / kind.kilometresAnHour) * HOUR_SECONDS),
      };
    }),
);
const network = buildNetwork({ factories: sites.map(({ id, ports }) => ({ id, ports })), routes });
const lanes = Array.from({ length: kind.lanes }, () => pick(random, routes));
const vehicles = Array.from({ length: kind.vehicles }, (_, index) => ({
  id: `V${index}`,
  capacity: kind.capacities[index % kind.capacities.length],
  startFactory: pick(random, sites).id,
}));

function drawOrder(index: number): OrderData {
  // The lesser of two draws makes the first lanes the busy ones.
  const { from, to } = lanes[Math.min(random.below(kind.lanes), random.below(kind.lanes))];
  const createdAt = pick(random, kind.orderHours) * HOUR_SECONDS + random.below(HOUR_SECONDS);
  const dueAt = createdAt + pick(random, kind.leadHours) * HOUR_SECONDS;
  return { id: `O${index}`, pickup: from, delivery: to, pallets: pick(random, kind.pallets), createdAt, dueAt };
}

for (let day = 1; day <= Number(days); day++) {
  const orders = Array.from({ length: kind.orders }, (_, index) => drawOrder(index));
  const path = join(folder, `${name}_${networkSeed}_${day}`);
  mkdirSync(path, { recursive: true });
  writeInstance(path, buildInstance({ network, vehicles, orders }));
}
