import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildNetwork, InputError } from "../../dist/index.js";
import { dispatcherOn, job, lineNetwork, routesOf, truck } from "./support.js";

const HOUR = 3600;
/** The sites of the line lie on a meridian, a tenth of a degree apart, so a point on it has legs in proportion. */
const point = (steps: number) => ({ latitude: 47 + steps / 10, longitude: 19 });
const located = lineNetwork({ A: point(0), B: point(1), C: point(2), D: point(3) });
const onRoad = (others = {}) => dispatcherOn({ network: located, ...others });
const x = job("x", "C", "D");

test("a vehicle at coordinates sets out from there, and the answer counts that leg", async () => {
  const vehicles = [truck("T", "A"), truck("U", point(1.25))];
  const answer = (await onRoad()).plan({ now: 600, vehicles, orders: [x] });
  expect(routesOf(answer)).toEqual({ T: "", U: "C+x D-x" });
  expect(answer.routes[1].stops[0].arrivesAt).toBeCloseTo(600 + 900, -1);
  expect(answer.routes.map(({ distanceKm }) => distanceKm)).toEqual([0, 17.5]);
  expect([answer.distanceKm, answer.cost, answer.warnings]).toEqual([17.5, 17.5 / 2, []]);
});

test.each([{ factory: "A" }, { factory: "A", arrivesAt: 700 }])(
  "its arrival at the destination %j is estimated, with the traffic",
  async (destination) => {
    const vehicles = [truck("T", point(0.5), { destination, carrying: ["y-1", "y-2"] })];
    const traffic = [{ from: 0, to: HOUR, factor: 2 }];
    const answer = (await onRoad()).plan({ now: 600, vehicles, traffic, orders: [job("y", "C", "A")] });
    expect(answer.orders[0].deliveryAt).toBeCloseTo(600 + 2 * 600, -1);
  },
);

test("after its shift it drives on, unless it stands parked", async () => {
  const deliveryWith = async (others) => {
    const vehicle = truck("T", point(2.5), { shiftStart: 0, shiftEnd: HOUR, carrying: ["x-1", "x-2"], ...others });
    return (await onRoad()).plan({ now: 2 * HOUR, vehicles: [vehicle], orders: [x] }).orders[0].deliveryAt;
  };
  expect(await deliveryWith({})).toBeCloseTo(2 * HOUR + 600, -1);
  expect(await deliveryWith({ standsSince: HOUR })).toBe(24 * HOUR + 600);
});

test("a place at a site has that site's legs, however odd they are", async () => {
  const network = buildNetwork({
    factories: [
      { id: "A", ports: 1, ...point(0) },
      { id: "B", ports: 1, ...point(1) },
      { id: "Unmapped", ports: 1 },
    ],
    routes: ["A B 70", "B A 12", "A Unmapped 5", "Unmapped A 5", "B Unmapped 9", "Unmapped B 9"].map((line) => {
      const [from, to, km] = line.split(" ");
      return { from, to, distanceKm: Number(km), seconds: 60 * Number(km) };
    }),
  });
  for (const [pickup, km] of [
    ["B", 70 + 12],
    ["Unmapped", 5 + 5],
  ]) {
    const snapshot = { now: 0, vehicles: [truck("T", point(0))], orders: [job("x", pickup, "A")] };
    expect((await dispatcherOn({ network })).plan(snapshot).distanceKm).toBe(km);
  }
});

test("cargo is fetched from a breakdown at coordinates, though the position wanders and the vehicle is then dropped", async () => {
  const broken = (steps) => truck("T", null, { brokenAt: point(steps), carrying: ["x-1", "x-2"] });
  const first = await onRoad();
  const answer = first.plan({ now: 600, vehicles: [broken(2.5), truck("U", "B")], orders: [x] });
  const spot = "geo:47.25000,19.00000";
  expect(routesOf(answer)).toEqual({ T: "", U: `${spot}+x D-x` });
  expect(answer.orders[0]).toMatchObject({ pickupAt: 600 + 1800, deliveryAt: 600 + 1800 + 2280 + 600 });

  const coming = truck("U", null, { destination: answer.routes[1].stops[0] });
  const wandered = first.plan({ now: 1200, vehicles: [broken(2.505), coming], orders: [x] });
  const second = await onRoad({ memory: JSON.parse(JSON.stringify(first.memory())) });
  const dropped = second.plan({ now: 1800, vehicles: [coming], orders: [x] });
  for (const { orders } of [wandered, dropped]) expect(orders).toEqual(answer.orders);
  const loaded = truck("U", spot, { leavesAt: 4680, carrying: ["x-1", "x-2"] });
  const last = second.plan({ now: 3000, vehicles: [loaded], orders: [x] });
  expect([last.orders, last.warnings]).toEqual([answer.orders, []]);
  expect(second.memory().policy.seenOrders).toEqual([]);
});

test("a new site has the legs that are given, or their way back, and estimates for the rest", async () => {
  const factories = [{ id: "E", ports: 1, opens: 2 * HOUR, closes: 20 * HOUR, ...point(5) }];
  const routes = [{ from: "E", to: "A", distanceKm: 7, seconds: 420 }];
  const tripOf = async (start, delivery) => {
    const snapshot = { now: 0, vehicles: [truck("T", start)], orders: [job("x", "E", delivery)], factories, routes };
    const { distanceKm, orders } = (await onRoad()).plan(snapshot);
    return [distanceKm, orders[0].deliveryAt];
  };
  expect(await tripOf("A", "A")).toEqual([14, 2 * HOUR + 2280 + 420]);
  expect(await tripOf("D", "B")).toEqual([20 + 40, 2 * HOUR + 2280 + 4800]);
});

test("a new site without a leg or coordinates sets only its own orders aside", async () => {
  const snapshot = { now: 0, vehicles: [truck("T", "A")], orders: [x, job("y", "E", "A")] };
  const answer = (await onRoad()).plan({ ...snapshot, factories: [{ id: "E", ports: null }] });
  expect(answer.orders.map(({ id }) => id)).toEqual(["x"]);
  expect(answer.unassigned).toEqual([{ id: "y", reason: expect.stringContaining("no route") }]);
});

test("what the network has already stays, and far coordinates are doubted", async () => {
  const { warnings, routes } = (await onRoad()).plan({
    now: 0,
    vehicles: [truck("T", "C"), truck("U", { latitude: 19, longitude: 47 })],
    orders: [x],
    factories: [{ id: "C", ports: 1, opens: HOUR, closes: 2 * HOUR }],
    routes: [{ from: "C", to: "D", distanceKm: 1, seconds: 1 }],
  });
  expect(routes[0]).toMatchObject({ distanceKm: 10, stops: [{ startsAt: 0 }, {}] });
  expect(warnings.join("\n")).toMatch(/"C" is in the network.*\n.*from C to D\n.*km from the nearest site/);
});

/** The line, with these sites in this order. E lies after D. */
function lineOf(names: string) {
  const steps = (name) => "ABCDE".indexOf(name);
  const routes = [...names].flatMap((from) =>
    [...names].map((to) => {
      const apart = Math.abs(steps(from) - steps(to));
      return { from, to, distanceKm: 10 * apart, seconds: 1200 * apart };
    }),
  );
  return buildNetwork({ factories: [...names].map((id) => ({ id, ports: 1, ...point(steps(id)) })), routes });
}

test("memory outlasts a new site, its move into the network, another order of the sites, and the loss of one", async () => {
  const lanesIn = ({ policy, seenSites }) =>
    policy.seenOrders.map((order) => new Map(seenSites).get(order[2]) + new Map(seenSites).get(order[3]));
  const vehicles = [truck("T", "A", { outOfUseUntil: HOUR })];
  const first = await onRoad();
  const orders = [x, job("y", "E", "B", { dueAt: 9 * HOUR })];
  const answer = first.plan({ now: 0, vehicles, orders, factories: [{ id: "E", ports: 1, ...point(4) }] });

  const second = await dispatcherOn({ network: lineOf("EDCBA"), memory: first.memory() });
  expect(second.plan({ now: 60, vehicles, orders }).orders).toEqual(answer.orders);
  expect(lanesIn(second.memory())).toEqual(["CD", "EB"]);
  expect(second.memory().policy.seenOrders[0].slice(2, 4)).toEqual([2, 1]);

  const third = await dispatcherOn({ network: lineOf("DAC"), memory: second.memory() });
  const { unassigned } = third.plan({ now: 120, vehicles, orders });
  expect(unassigned).toMatchObject([{ id: "y", was: { vehicleIds: ["T"] } }]);
  expect(lanesIn(third.memory())).toEqual(["CD"]);
});

test("memory of version 1 keeps its promises on a network in another order", async () => {
  const { memory, nextSnapshot } = JSON.parse(readFileSync("test/live/fixtures/memory-v1.json", "utf8"));
  const answer = (await dispatcherOn({ network: lineOf("EDCBA"), memory })).plan(nextSnapshot);
  expect(routesOf(answer)).toEqual({ U: "C+x D-x", V: "B-gone" });
  expect(answer.orders[0]).not.toHaveProperty("changed");
});

test("the cost has lateness, the haulier and a fixed cost that is not yet paid", async () => {
  const costWith = async (others) => {
    const vehicles = [truck("T", "B", { capacity: 2, costPerKm: 2, fixedCost: 50, ...others })];
    const orders = [{ ...x, dueAt: 600 + 1200 + 2280 + 1200 - 36 }, job("y", "A", "B", { haulierPrice: 3 })];
    const { cost, costParts } = (await onRoad()).plan({ now: 600, vehicles, orders });
    return { cost, ...costParts };
  };
  const parts = { distance: 40, lateness: 100, haulier: 3, overtime: 0, hourly: 0 };
  expect(await costWith({})).toEqual({ ...parts, fixed: 50, cost: 193 });
  expect(await costWith({ workedAt: 100 })).toEqual({ ...parts, fixed: 0, cost: 143 });
  expect((await onRoad()).plan({ now: 0, vehicles: [], orders: [x] }).cost).toBe(0);
});

const site = (others) => ({ factories: [{ id: "E", ports: 1, ...others }] });
const vehicle = (at, others = {}) => ({ vehicles: [truck("T", at, others)] });

test.each([
  [vehicle({ latitude: 91, longitude: 19 }), "vehicles[0].at.latitude is 91; expected degrees from -90 to 90"],
  [vehicle({ latitude: "47", longitude: 19 }), 'vehicles[0].at.latitude is "47"'],
  [vehicle({ lat: 47, longitude: 19 }), "vehicles[0].at.lat is 47; expected only the keys latitude, longitude"],
  [vehicle([47, 19]), "vehicles[0].at is a list of 2; expected the id of a site, or latitude and longitude"],
  [vehicle({ latitude: 0, longitude: 0 }), "vehicles[0].at.latitude is 0; expected a real position"],
  [vehicle(null, { brokenAt: { latitude: 47, longitude: Number.NaN } }), "vehicles[0].brokenAt.longitude is NaN"],
  [vehicle(null, { destination: { factory: "A" } }), "vehicles[0].destination.arrivesAt is missing"],
  [site({ latitude: 47, longitude: 190 }), "factories[0].longitude is 190"],
  [site({ latitude: 47 }), "factories[0].longitude is missing"],
  [site({ ports: 0 }), "factories[0].ports is 0"],
  [{ factories: [...site({}).factories, ...site({}).factories] }, 'factories[1].id is "E"'],
  [{ ...site({}), routes: [{ from: "E", to: "a", distanceKm: 1, seconds: 1 }] }, 'routes[0].to is "a"'],
  [{ ...site({}), routes: [{ from: "E", to: "A", distanceKm: -1, seconds: 1 }] }, "routes[0].distanceKm is -1"],
])("%j is refused with its path and value", async (parts, message) => {
  const dispatcher = await onRoad();
  const plan = () => dispatcher.plan({ now: 0, vehicles: [], orders: [], ...parts });
  expect(plan).toThrow(InputError);
  expect(plan).toThrow(message);
});

test("coordinates need a network that has some", async () => {
  const dispatcher = await dispatcherOn();
  expect(() => dispatcher.plan({ now: 0, orders: [], ...vehicle(point(1)) })).toThrow("no site of the network has");
});
