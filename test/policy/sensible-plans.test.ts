import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { buildInstance, buildNetwork, readInstance, run } from "../../dist/index.js";
import { Random } from "../../dist/model/random.js";
import { packageFile } from "../../dist/package-files.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

const HOUR = 3600;
const CASES = packageFile("test/policy/cases");
const RIGHT_KILOMETRES = {
  "big-truck-takes-small-job": 120,
  "empty-truck-takes-only-dock": 160,
  "even-split-strands-van": 120,
  "extra-big-truck-makes-it-late": 60,
  "far-second-truck": 28.4,
  "idle-fleet-drives-empty": 160,
  "needless-hold": 120,
  "three-trucks-for-six-pallets": 80,
};
const play = (instance, settings = {}) => run(instance, { threads: 1, effort: 0.1, ...settings });

test("every case has its right result here", () => {
  expect(Object.keys(RIGHT_KILOMETRES)).toEqual(readdirSync(CASES).filter((name) => name !== "README.md"));
});

test.each(Object.entries(RIGHT_KILOMETRES))("%s is on time with %d km, at any seed", async (name, km) => {
  const read = await readInstance(`${CASES}/${name}`, { onWarning() {} });
  const maySplit = name === "extra-big-truck-makes-it-late";
  const instance = maySplit ? { ...read, orders: read.orders.map((one) => ({ ...one, maySplit })) } : read;
  for (let seed = 0; seed < 6; seed++) {
    const vehicles = seed % 2 === 0 ? instance.vehicles : instance.vehicles.toReversed();
    const day = await play({ ...instance, vehicles }, { seed, effort: seed < 4 ? 0.1 : 1 });
    expect([seed, day.tardinessSeconds, day.distanceKm]).toEqual([seed, 0, expect.closeTo(km, 6)]);
  }
});

function tinyDay(seed: number, mostOrders: number, sizes: number[]) {
  const random = new Random(seed);
  const pick = (values) => values[random.below(values.length)];
  const across = pick([10, 40, 120]);
  const sites = Array.from({ length: 2 + random.below(5) }, (_, index) => ({
    id: `f${index}`,
    place: [across * random.fraction(), across * random.fraction()],
  }));
  const routes = sites.flatMap((from) =>
    sites
      .filter((to) => to !== from)
      .map((to) => {
        const distanceKm = Math.ceil(Math.hypot(from.place[0] - to.place[0], from.place[1] - to.place[1]));
        return { from: from.id, to: to.id, distanceKm, seconds: 60 * distanceKm };
      }),
  );
  const network = buildNetwork({ factories: sites.map(({ id }) => ({ id, ports: pick([1, 2, 3]) })), routes });
  const capacities = pick([[15], [4, 10, 15, 20]]);
  const vehicles = fleet(1 + random.below(8)).map(({ id }) => ({
    id,
    capacity: pick(capacities),
    startFactory: pick(sites).id,
  }));
  const orders = Array.from({ length: 1 + random.below(mostOrders) }, (_, index) => {
    const { from, to } = pick(routes);
    const createdAt = random.below(8 * HOUR);
    const dueAt = createdAt + HOUR * pick([2, 3, 4, 6, 10, 24]);
    return { id: `o${index}`, pickup: from, delivery: to, pallets: pick(sizes), createdAt, dueAt };
  });
  return buildInstance({ network, vehicles, orders });
}

test("with one order, it is never later than myopic, and at times sooner", async () => {
  const gains = [];
  for (let seed = 1; seed <= 80; seed++) {
    const day = tinyDay(seed, 1, [1, 4, 12, 15, 22, 35]);
    gains.push((await play(day, { policy: "myopic" })).tardinessSeconds - (await play(day, { seed })).tardinessSeconds);
  }
  expect([Math.min(...gains), Math.max(...gains) > 0]).toEqual([0, true]);
});

test("with up to five, it is in all no later than myopic and drives no more", async () => {
  let [lateSeconds, kilometres] = [0, 0];
  for (let seed = 1; seed <= 120; seed++) {
    const day = tinyDay(seed, 5, [1, 2, 3, 4, 6, 8, 12, 15]);
    const [ours, myopic] = [await play(day, { seed }), await play(day, { policy: "myopic" })];
    lateSeconds += ours.tardinessSeconds - myopic.tardinessSeconds;
    kilometres += ours.distanceKm - myopic.distanceKm;
  }
  expect(lateSeconds).toBeLessThanOrEqual(0);
  expect(kilometres).toBeLessThanOrEqual(0);
});

const dayOf = (vehicles, orders) => ({ name: "day", network: evenNetwork(2, HOUR, 50_000, 4), vehicles, orders });

test("the search shares an order among unlike vehicles, so that none needs a second trip", async () => {
  const vehicles = [12, 11, 7].map((capacity) => ({ id: `v${capacity}`, capacity, startFactory: 0 }));
  const day = await play(dayOf(vehicles, [order("big", 0, 1, { pallets: 30, boxes: 0 })]));
  expect(day.visits.map(([first]) => first.load.length)).toEqual([12, 11, 7]);
  expect([day.tardinessSeconds, day.distanceKm]).toEqual([0, 150]);
});

test("a truck waits to fill up only with room and time to spare", async () => {
  const loadsAt = async (pallets: number, hours: number, parameters = {}) => {
    const orders = [order("a", 0, 1, { pallets, boxes: 0, dueAt: hours * HOUR })];
    return (await play(dayOf(fleet(1), orders), { parameters })).visits[0][0].startsAt;
  };
  const atOnce = await loadsAt(2, 10, { waitShare: 0 });
  expect([await loadsAt(14, 10), await loadsAt(2, 3)]).toEqual([atOnce, atOnce]);
  // It must arrive by 05:00, and takes 98 minutes to.
  expect(await loadsAt(2, 10)).toBe(3 * HOUR + 1200);
});

test("of two equal choices, the vehicle with equipment stays free", async () => {
  const vehicles = fleet(2).map((vehicle, index) => (index === 0 ? { ...vehicle, equipment: ["cold"] } : vehicle));
  const day = await play(dayOf(vehicles, [order("a", 0, 1)]));
  expect(day.visits.map((route) => route.length)).toEqual([0, 2]);
});
