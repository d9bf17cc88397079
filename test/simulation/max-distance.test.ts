import { describe, expect, test } from "vitest";
import { checkSolution } from "../../dist/formats/solution/check-solution.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { buildInstance, buildNetwork, checkPlan, createEvaluator, run, solve } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { World } from "../../dist/simulate/world.js";
import { randomPlantDay } from "../support/plant-days.js";
import { evenNetwork, order } from "../support/small-days.js";

const [HOUR, DAY] = [3600, 86_400];
const METHODS = ["solve", "anticipate", "paper", "myopic"];
const DAYS = Number(process.env.PLANT_DAYS ?? 32);

const FEW_EPOCHS = { epochSeconds: HOUR };

function play(method: string, instance, others = {}) {
  const settings = { effort: 0.02, threads: 1, ...others };
  return method === "solve" ? solve(instance, settings) : run(instance, { ...settings, policy: method });
}

/** For each vehicle, the metres of each working day in which it drove. It shares no code with the product. */
function metresByDay({ network, vehicles }, { visits }): number[][] {
  return vehicles.map(({ startFactory, shiftStart = 0 }, index) => {
    const days = new Map<number, number>();
    let from = startFactory;
    for (const { factory, arrivesAt } of visits[index]) {
      const leg = from * network.factories.length + factory;
      const day = Math.floor((arrivesAt - network.seconds[leg] - shiftStart) / DAY);
      if (factory !== from) days.set(day, (days.get(day) ?? 0) + network.metres[leg]);
      from = factory;
    }
    return [...days.values()];
  });
}

/** Every leg is 10 km, and every vehicle starts at f0. */
const dayWith = (vehicles, orders) => ({
  name: "limited",
  network: evenNetwork(4, 1200, 10_000, 2),
  vehicles: vehicles.map((cells, index) => ({ id: `v${index}`, capacity: 10, startFactory: 0, ...cells })),
  orders,
});
const twoOrders = (others = {}) => [order("a", 0, 1, others), order("b", 0, 2, others)];
const SHIFT = { shiftStart: 6 * HOUR, shiftEnd: 16 * HOUR };

describe.each(METHODS)("under %s", (method) => {
  test("two vehicles share what one could not", async () => {
    const instance = dayWith(
      [0, 1].map(() => ({ maxDistanceKm: 19.999, fixedCost: 100 })),
      twoOrders(),
    );
    const day = await play(method, instance);
    expect(metresByDay(instance, day)).toEqual([[10_000], [10_000]]);
    expect([day.tardinessSeconds, day.unassigned ?? []]).toEqual([0, []]);
  });

  test("a vehicle may drive exactly its limit", async () => {
    const instance = dayWith([{ maxDistanceKm: 20 }], twoOrders());
    expect(metresByDay(instance, await play(method, instance))).toEqual([[20_000]]);
  });

  test.each([
    ["no shift", { maxDistanceKm: 15 }, [10_000, 10_000]],
    ["a shift", { maxDistanceKm: 15, ...SHIFT }, [10_000, 10_000]],
    ["an end factory", { maxDistanceKm: 25, endFactoryId: 0 }, [20_000, 20_000]],
    ["a shift and an end factory", { maxDistanceKm: 25, endFactoryId: 0, ...SHIFT }, [20_000, 20_000]],
  ])("one vehicle with %s spreads its work over two days", async (_, vehicle, metres) => {
    const instance = dayWith([vehicle], twoOrders({ dueAt: 2 * DAY }));
    const day = await play(method, instance);
    expect(metresByDay(instance, day)).toEqual([metres]);
    expect([day.tardinessSeconds, day.unassigned ?? []]).toEqual([0, []]);
  });

  test("a vehicle that cannot reach its end factory is refused before the day", async () => {
    const instance = dayWith([{ maxDistanceKm: 9, endFactoryId: 1 }, {}], twoOrders());
    await expect(play(method, instance)).rejects.toThrow(/vehicle v0 cannot get .* max_distance_km of 9 km/);
  });

  test("the way home counts", async () => {
    const cheap = { maxDistanceKm: 15, endFactoryId: 0, costPerKm: 1, ...SHIFT };
    const instance = dayWith(
      [cheap, { ...cheap, maxDistanceKm: 20, costPerKm: 9 }],
      [order("a", 0, 1, { dueAt: DAY })],
    );
    expect(metresByDay(instance, await play(method, instance))).toEqual([[], [20_000]]);
  });

  test("an order that is too far for every vehicle is unassigned, and the others are served", async () => {
    const instance = dayWith([{ maxDistanceKm: 45.5 }, { maxDistanceKm: 30 }], twoOrders());
    for (const from of [0, 1, 3]) instance.network.metres[4 * from + 2] = 50_000;
    const day = await play(method, instance);
    const reason = expect.stringContaining("50 km in one working day, above its max_distance_km of 45.5 km");
    expect(day.unassigned).toEqual([{ id: "b", reason }]);
    expect(metresByDay(instance, day).flat()).toEqual([10_000]);
  });

  test("so is an order whose pickup no vehicle can get to", async () => {
    const instance = dayWith([{ maxDistanceKm: 30 }], [order("a", 0, 1), order("b", 2, 3)]);
    for (const from of [0, 1, 3]) instance.network.metres[4 * from + 2] = 50_000;
    const day = await play(method, instance);
    expect(day.unassigned).toEqual([{ id: "b", reason: expect.stringContaining("max_distance_km") }]);
  });
});

test("on random days, every order is delivered or has a reason, and no working day is over its limit", async () => {
  let nearlyFullDays = 0;
  for (let seed = 1; seed <= DAYS; seed++) {
    const { instance, rules } = randomPlantDay(seed, { mixedLoads: seed % 3 === 0, distanceLimits: true });
    const method = METHODS[seed % METHODS.length];
    const label = `day ${seed} under ${method}`;
    const day = await play(method, instance, { parameters: { ...rules, ...FEW_EPOCHS }, effort: 0.005 }).catch(
      (cause) => {
        throw new Error(label, { cause });
      },
    );
    metresByDay(instance, day).forEach((days, index) => {
      const limit = Math.round(1000 * (instance.vehicles[index].maxDistanceKm ?? Infinity));
      expect(Math.max(0, ...days), label).toBeLessThanOrEqual(limit);
      nearlyFullDays += days.filter((metres) => metres > 0.8 * limit).length;
    });
    const delivered = day.visits.flat().flatMap(({ unload }) => unload.map((item) => item.order.id));
    const settled = new Set([...delivered, ...(day.unassigned ?? []).map(({ id }) => id)]);
    expect(settled.size, label).toBe(instance.orders.length);
  }
  expect(nearlyFullDays).toBeGreaterThan(DAYS);
});

test.each(METHODS)("both engines give the same day under %s", async (method) => {
  const { instance, rules } = randomPlantDay(4, { distanceLimits: true });
  const on = (engine: string) =>
    play(method, instance, { parameters: { ...rules, ...FEW_EPOCHS }, effort: 0.005, engine });
  const [wasm, ts] = [await on("wasm"), await on("ts")];
  expect([ts.score, ts.visits]).toEqual([wasm.score, wasm.visits]);
});

test("`check` finds the breach in a solution that was made for a looser limit", async () => {
  const orders = twoOrders();
  const within = (maxDistanceKm: number) => dayWith([{ maxDistanceKm }], orders);
  const { settings, wallSeconds, epochsCutShort, ...day } = await play("myopic", within(20));
  const solution = solutionOf({ instance: within(20), settings, day, profile: [], wallSeconds, epochsCutShort });
  expect(checkSolution(within(20), solution).findings).toEqual([]);
  expect(checkSolution(within(19.5), solution).findings[0]).toMatchObject({
    rule: "limit",
    message: expect.stringContaining("20 km in one working day, above its max_distance_km of 19.5 km"),
  });
});

test.each(["wasm", "ts"])("the evaluator on %s has no price for a breach", async (engine) => {
  const { state } = new World(dayWith([{ maxDistanceKm: 15 }], twoOrders()), COMPETITION_RULES);
  const [a, b] = ["a", "b"].map((id) => state.openItems.find((item) => item.order.id === id));
  const stop = (factory: number, cells) => ({ factory, unload: [], load: [], ...cells });
  const [pickup, first, second] = [stop(0, { load: [b, a] }), stop(1, { unload: [a] }), stop(2, { unload: [b] })];
  const evaluator = await createEvaluator(state, { policy: "myopic", engine });
  expect(evaluator.setPlan([[pickup, first, stop(1, { parksUntil: DAY }), second]])).toBeLessThan(Infinity);
  expect(evaluator.costWith([{ vehicle: 0, route: [pickup, first, second] }])).toBe(Infinity);
  expect(checkPlan(state, [[pickup, first, second]])).toMatchObject([{ rule: "limit", vehicleId: "v0" }]);
});

test.each([0, -5, "80", Number.NaN])("a limit of %s is refused", (maxDistanceKm) => {
  const vehicles = [{ id: "v", capacity: 5, startFactory: "A", maxDistanceKm }];
  const data = { network: buildNetwork({ factories: [{ id: "A", ports: 1 }], routes: [] }), vehicles, orders: [] };
  expect(() => buildInstance(data)).toThrow(/maxDistanceKm/);
});
