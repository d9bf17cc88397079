import { describe, expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { InputError, run, solve, solveFrom } from "../../dist/index.js";
import { Random } from "../../dist/model/random.js";
import { randomPlantDay } from "../support/plant-days.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";
import { expectAsGoodAsBruteForce } from "./load-orders.js";

const DAYS = Number(process.env.DOCKROUTE_PLANT_DAYS ?? 30);
const quick = { threads: 1, effort: 0.05 };

describe.each([
  [false, false],
  [true, false],
  [false, true],
  [true, true],
])("with hard %s and fewestVehicles %s", (hard, fewestVehicles) => {
  const goals = { hard, fewestVehicles };

  test("tiny days with every rule come out as well as by brute force", async () => {
    const dayOf = (seed: number) => {
      const { instance, rules } = randomPlantDay(seed);
      const cut = { vehicles: instance.vehicles.slice(0, 2), orders: instance.orders.slice(0, 2 + (seed % 3)) };
      return { instance: { ...instance, ...cut }, rules, goals };
    };
    await expectAsGoodAsBruteForce(DAYS, dayOf, 0.3);
  });

  test("both engines and a second run give one plan, and threads a valid one", async () => {
    const { instance, rules } = randomPlantDay(7);
    const settings = { ...quick, ...goals, parameters: rules };
    const [one, other] = [await solve(instance, settings), await solve(instance, { ...settings, engine: "ts" })];
    expect(other.routes).toEqual(one.routes);
    const day = generateInstance({ orders: 50, vehicles: 12, factories: 20, plant: true });
    const shared = await solve(day, { ...goals, effort: 0.7, threads: 2 });
    expect(shared.visits.flat().flatMap(({ load }) => load).length).toBeGreaterThan(50);
    if (hard) expect([shared.tardinessSeconds, shared.overtimeSeconds]).toEqual([0, 0]);
  });
});

const dayOf = (orders, vehicles = fleet(1)) => ({
  name: "day",
  network: evenNetwork(4, 1800, 10_000),
  vehicles,
  orders,
});

test("an order is loaded when it is ready, or else created, and no later than it need be", async () => {
  const orders = [
    order("a", 1, 2, { createdAt: 9000, dueAt: 12_660 }),
    order("b", 2, 3, { createdAt: 5, readyTime: 40_000, dueAt: 43_660 }),
  ];
  const { routes, tardinessSeconds, vehiclesUsed } = await solve(dayOf(orders), quick);
  const loadings = routes[0].stops.filter(({ load }) => load.length > 0);
  expect([tardinessSeconds, vehiclesUsed, loadings.map(({ startsAt }) => startsAt)]).toEqual([0, 1, [9000, 40_000]]);
});

test("under hard times the higher priority is served, and the others are named with a reason", async () => {
  const orders = [
    order("low", 1, 2, { dueAt: 6000 }),
    order("high", 3, 2, { dueAt: 6000, priority: 2 }),
    order("hopeless", 1, 2, { dueAt: 100 }),
    order("cold", 1, 2, { needs: ["cold"] }),
  ];
  expect((await solve(dayOf(orders), { ...quick, hard: true })).unassigned).toEqual([
    { id: "low", reason: "the search found no room for it beside the orders served" },
    { id: "hopeless", reason: "no vehicle can serve it in time on a direct trip, even with no other order" },
    { id: "cold", reason: "no vehicle has cold" },
  ]);
});

test("an order that the search had no time to try is not said to have found no room", async () => {
  const day = dayOf([order("a", 1, 2), order("hopeless", 1, 2, { dueAt: 100 })]);
  const settings = { ...quick, hard: true };
  expect((await solve(day, settings, { signal: AbortSignal.abort() })).unassigned).toEqual([
    { id: "a", reason: "the search ended before it had tried this order" },
    { id: "hopeless", reason: expect.stringContaining("on a direct trip") },
  ]);
  expect((await solve(day, { ...settings, effort: 0 })).unassigned.map(({ id }) => id)).toEqual(["hopeless"]);
  const goneOn = await solveFrom(dayOf([order("a", 1, 2)]), [], settings, { signal: AbortSignal.abort() });
  expect(goneOn.unassigned).toEqual([{ id: "a", reason: "the search ended before it had tried this order" }]);
});

test("an order that is called hopeless is late in a run too, with no other order", async () => {
  let hopeless = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const { instance, rules } = randomPlantDay(seed);
    const settings = { ...quick, effort: 0, parameters: rules };
    for (const { id, reason } of (await solve(instance, { ...settings, hard: true })).unassigned) {
      if (!reason.endsWith("even with no other order")) continue;
      const alone = await run({ ...instance, orders: instance.orders.filter((one) => one.id === id) }, settings);
      expect(
        alone.tardinessSeconds + alone.overtimeSeconds + alone.unassigned.length,
        `${id} of day ${seed}`,
      ).toBeGreaterThan(0);
      hopeless++;
    }
  }
  expect(hopeless).toBeGreaterThan(5);
});

test("the fewest vehicles come before the cost", async () => {
  const vehicles = fleet(2).map((vehicle, index) => ({ ...vehicle, startFactory: 2 * index }));
  const day = dayOf([order("a", 0, 1), order("b", 2, 3)], vehicles);
  const [cheap, few] = [await solve(day, quick), await solve(day, { ...quick, fewestVehicles: true })];
  expect([cheap.vehiclesUsed, cheap.distanceKm, few.vehiclesUsed, few.distanceKm]).toEqual([2, 20, 1, 30]);
});

test("a day without orders has an empty plan", async () => {
  expect(await solve(dayOf([]), { hard: true, fewestVehicles: true })).toMatchObject({ score: 0, vehiclesUsed: 0 });
});

/** Points on a circle, with loads nested so that the round along it keeps the LIFO order. */
function roundTrip(pairs: number) {
  const random = new Random(5);
  const count = 2 * pairs + 1;
  const gap = (leg: number) => 2 * Math.abs(Math.sin((Math.PI * (Math.floor(leg / count) - (leg % count))) / count));
  const base = evenNetwork(count, 1, 1);
  const network = { ...base, metres: base.metres.map((_, leg) => Math.round(50_000 * gap(leg))) };
  const [orders, aboard] = [[], []];
  for (let place = 1; place < count; place++) {
    const loads = aboard.length === 0 || (aboard.length < count - place && random.below(2) === 0);
    if (loads) aboard.push(place);
    else orders.push(order(`o${random.below(1e9)}`, aboard.pop(), place, { dueAt: 100_000 }));
  }
  const vehicles = [{ ...fleet(1, 100)[0], endFactoryId: 0 }];
  return { instance: { name: "round", network, vehicles, orders }, shortestKm: (count * network.metres[1]) / 1000 };
}

test("a long round with a known optimum is found by solve, and by the default policy", async () => {
  const { instance, shortestKm } = roundTrip(40);
  expect((await solve(instance, { ...quick, effort: 0.2, parameters: { dockingSeconds: 0 } })).distanceKm).toBeCloseTo(
    shortestKm,
    6,
  );
  const live = await run(instance, {
    threads: 1,
    effort: 0.3,
    parameters: { dockingSeconds: 0, epochSeconds: 3600, standby: 0 },
  });
  expect(live.distanceKm).toBeLessThan(1.05 * shortestKm);
});

describe("on a congested day", () => {
  const instance = generateInstance({ orders: 300, vehicles: 12, factories: 30, ports: 1, seed: 5 });

  test("knowing the future beats the default policy, and the progress ends with the result", async () => {
    const reports = [];
    const solved = await solve(
      instance,
      { threads: 1, effort: 0.4 },
      { onProgress: (progress) => reports.push(progress) },
    );
    expect(solved.score).toBeLessThan((await run(instance, { threads: 1, effort: 0.05 })).score);
    const scores = reports.map(({ score }) => score);
    expect(scores).toEqual(scores.toSorted((a, b) => b - a));
    expect(reports.at(-1)).toMatchObject({ share: 1, leftOut: 0, score: expect.closeTo(solved.score, 2) });
  });

  test.each([true, false])("a signal ends the search with a whole plan, also before it starts: %s", async (isEarly) => {
    const controller = new AbortController();
    if (isEarly) controller.abort();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    const { visits, unassigned } = await solve(instance, { threads: 1, seconds: 1e6 }, options);
    const served = new Set(visits.flat().flatMap(({ unload }) => unload.map(({ order }) => order)));
    expect([served.size, unassigned]).toEqual([300, []]);
  });
});

test.each([
  [{ second: 1 }, '"second" is not a setting'],
  [{ seconds: -1 }, "seconds is -1"],
  [{ hard: 1 }, "hard is 1; expected true or false"],
  [{ parameters: { standby: 0 } }, '"standby" is not a rule'],
])("the settings %j are refused", async (settings, message) => {
  const refusal = await solve(dayOf([]), settings).catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toContain(message);
});
