import { describe, expect, test } from "vitest";
import { cutPieces } from "../../dist/compile/pieces.js";
import { cutIntoLoads } from "../../dist/compile/splitting.js";
import { uncarriedRules } from "../../dist/formats/competition/uncarried-rules.js";
import { instanceFingerprint } from "../../dist/formats/json/fingerprint.js";
import { buildInstance, checkPlan, type Item, simulate, type Vehicle } from "../../dist/index.js";
import { Fleet } from "../../dist/model/fleet.js";
import { itemsOf } from "../../dist/model/items.js";
import { Dimensions } from "../../dist/model/loads.js";
import { EMPTY_MEMORY } from "../../dist/model/memory.js";
import { Random } from "../../dist/model/random.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { demandOf } from "../../dist/planners/anticipate/demand.js";
import { forecastOf } from "../../dist/planners/anticipate/forecast.js";
import { grainSplitter } from "../../dist/planners/anticipate/grains.js";
import { seenOrderOf } from "../../dist/planners/anticipate/seen-orders.js";
import { World } from "../../dist/simulate/world.js";
import { cargoBreaches } from "../simulation/second-by-second.js";
import { randomPlantDay } from "../support/plant-days.js";
import { evenNetwork, order } from "../support/small-days.js";

const network = evenNetwork(4, 600, 1000);
const truck = (others: Partial<Vehicle> = {}): Vehicle => ({ id: "v", capacity: 10, startFactory: 0, ...others });
const stop = (factory: number, unload: Item[] = [], load: Item[] = []) => ({ factory, unload, load });
const stateOf = (vehicles: Vehicle[], openItems: Item[]) => ({
  now: 0,
  network,
  rules: COMPETITION_RULES,
  vehicles: vehicles.map((vehicle) => ({ vehicle, at: 0, arrivedAt: 0, leavesAt: 0, carrying: [], destination: null })),
  openItems,
});

describe("dimensions", () => {
  const vehicles = [truck({ capacities: { m3: 40 } }), truck({ maxWeightKg: 900, capacities: { ldm: 13.6 } })];

  test("are pallets, weight and the names that are limited, in whatever order the vehicles come", () => {
    const items = itemsOf(order("o", 0, 1, { pallets: 1, weightKg: 500, amounts: { ldm: 0.5, crates: 9 } }));
    for (const dimensions of [new Dimensions(vehicles), new Dimensions(vehicles.toReversed())]) {
      expect(vehicles.map((vehicle) => dimensions.capacityOf(vehicle))).toEqual([
        [40, Infinity, Infinity, 40_000],
        [40, 900_000, 13_600, Infinity],
      ]);
      expect(items.map((item) => dimensions.loadOf([item]))).toEqual([
        [4, 400_000, 400, 0],
        [1, 100_000, 100, 0],
      ]);
    }
    expect(new Dimensions([truck()]).loadOf(items)).toEqual([5]);
  });

  test("give all of an order with no pallets to its one item", () => {
    const items = itemsOf(order("o", 0, 1, { boxes: 0, weightKg: 2.5, amounts: { m3: 1.001 } }));
    expect(items).toMatchObject([{ id: "o-1", quarters: 0 }]);
    expect(new Dimensions(vehicles).loadOf(items)).toEqual([0, 2500, 0, 1001]);
  });

  test.each([
    [{ pallets: 2, boxes: 0, amounts: { ldm: 30, m3: 1 } }, "no vehicle holds an item of 1 pallet and 15 ldm"],
    [{ boxes: 0, weightKg: 1000, amounts: { ldm: 14 } }, "no vehicle holds an item of 1000 kg and 14 ldm"],
    [{ pallets: 3, boxes: 0, amounts: { ldm: 30 } }, undefined],
  ])("name what makes %j too large", (others, reason) => {
    expect(new Fleet([vehicles[1]]).reasonToRefuse(order("o", 0, 1, others))).toBe(reason);
  });

  test("are not kept from an epoch with another fleet", () => {
    const items = itemsOf(order("o", 0, 1, { amounts: { ldm: 1, m3: 2 } }));
    const loads = vehicles.map((one) => cutPieces(stateOf([one], items), EMPTY_MEMORY, cutIntoLoads).all[0].load);
    expect(loads).toEqual([
      [1, 2000],
      [1, 0, 1000],
    ]);
  });
});

describe("the rules of a plan", () => {
  const [[a], [b]] = [order("a", 0, 2, { amounts: { ldm: 9.6 } }), order("b", 1, 3, { amounts: { ldm: 8.4 } })].map(
    itemsOf,
  );
  const crossing = [stop(0, [], [a]), stop(1, [], [b]), stop(2, [a]), stop(3, [b])];
  const broken = (vehicle: Vehicle, route: ReturnType<typeof stop>[]) =>
    checkPlan(stateOf([vehicle], [a, b]), [route]).map(({ rule, message }) => `${rule}: ${message}`);

  test("ask for LIFO only where the vehicle does", () => {
    expect(broken(truck(), crossing)).toEqual(["lifo: unloads a-1 at f2, but b-1 is on top"]);
    expect(broken(truck({ loading: "any" }), crossing)).toEqual([]);
  });

  test("ask any vehicle to load an item before it unloads it", () => {
    expect(broken(truck({ loading: "any" }), [stop(2, [a]), stop(0, [], [a])])).toEqual([
      "not-aboard: unloads a-1 at f2, but does not carry it",
      "left-aboard: its route ends with a-1 aboard",
    ]);
  });

  test("count an amount to the thousandth", () => {
    expect(broken(truck({ loading: "any", capacities: { ldm: 18 } }), crossing)).toEqual([]);
    expect(broken(truck({ loading: "any", capacities: { ldm: 17.999 } }), crossing)).toEqual([
      "capacity: leaves f1 with 18 ldm, above its capacity of 17.999",
    ]);
  });

  test("find on random routes what the oracle finds", () => {
    const MEANS = { lifo: "order", buried: "order", "not-aboard": "order", "not aboard": "order" };
    const LOADS = { capacity: "load", weight: "load", overloaded: "load" };
    const kindsOf = (names: string[]) =>
      [...new Set(names.flatMap((name) => ({ ...MEANS, ...LOADS })[name] ?? []))].sort();
    const seen = new Set<string>();
    for (let seed = 0; seed < 600; seed++) {
      const { instance } = randomPlantDay(seed, { mixedLoads: true });
      const [vehicle] = instance.vehicles;
      const random = new Random(seed);
      const waiting = instance.orders.slice(0, 3).map(itemsOf);
      const state = { ...stateOf([vehicle], waiting.flat()), network: instance.network };
      const loaded: Item[][] = [];
      const route = Array.from({ length: 5 }, () => {
        const from = random.below(20) === 0 ? waiting : loaded;
        const unload = from.splice(random.below(2 * from.length + 1), 1).flat();
        const load = waiting.splice(0, 1);
        loaded.push(...load);
        return stop(0, unload.toReversed(), load.flat());
      });
      const aboard: Item[] = [];
      const expected = kindsOf(route.flatMap((one) => cargoBreaches(vehicle, aboard, one)));
      expect(kindsOf(checkPlan(state, [route]).map(({ rule }) => rule)), instance.name).toEqual(expected);
      seen.add(`${vehicle.loading === "any"} ${expected}`);
    }
    expect(seen.size).toBe(8);
  });
});

test("on random days, every item is in one piece, and some vehicle holds each piece", () => {
  let divided = 0;
  for (let seed = 0; seed < 150; seed++) {
    const { instance, rules } = randomPlantDay(seed, { mixedLoads: true });
    const { state } = new World(instance, rules, true);
    for (const split of [cutIntoLoads, grainSplitter(state, 0.3)]) {
      const { all } = cutPieces({ ...state, rules: { ...rules } }, EMPTY_MEMORY, split);
      const ids = (items: readonly Item[]) => items.map(({ id }) => id).sort();
      expect(ids(all.flatMap(({ items }) => items))).toEqual(ids(state.openItems));
      for (const { items, order, key, isWholeOrder } of all) {
        const takes = (vehicle: Vehicle) =>
          (order.needs ?? []).every((need) => vehicle.equipment?.includes(need)) &&
          cargoBreaches(vehicle, [], { unload: [], load: items }).length === 0;
        expect(instance.vehicles.some(takes), `${instance.name} ${key}`).toBe(true);
        if (!isWholeOrder && order.amounts) divided++;
      }
    }
  }
  expect(divided).toBeGreaterThan(500);
});

test("an order that is too long for a trailer is cut into as few loads as hold it", () => {
  const items = itemsOf(order("o", 0, 1, { pallets: 30, boxes: 0, amounts: { ldm: 18 } }));
  const { all } = cutPieces(
    stateOf([truck({ capacity: 33, capacities: { ldm: 13.6 } })], items),
    EMPTY_MEMORY,
    cutIntoLoads,
  );
  expect(all.map(({ load }) => load)).toEqual([
    [88, 13_200],
    [32, 4800],
  ]);
});

test("the forecast takes an order of no size for the share of a vehicle that it fills", () => {
  const vehicles = [truck({ capacities: { m3: 40 } })];
  const seen = [{ m3: 10 }, {}].map((amounts) =>
    seenOrderOf(network, COMPETITION_RULES, new Fleet(vehicles), order("o", 0, 1, { boxes: 0, amounts })),
  );
  expect(seen.map(([, , , , quarters]) => quarters)).toEqual([10, 1]);
  const state = stateOf(vehicles, []);
  const rates = forecastOf(state, demandOf(state, seen, 86_400), 40).flatMap(({ turningLate }) => [...turningLate]);
  expect(rates.every(Number.isFinite) && rates.some((rate) => rate > 0)).toBe(true);
});

describe("amounts as data", () => {
  const built = (vehicle: object, given: object) =>
    buildInstance({
      network,
      vehicles: [{ id: "v", capacity: 1, ...vehicle }],
      orders: [{ id: "o", pickup: "f0", delivery: "f1", createdAt: 0, dueAt: 9000, ...given }],
    });
  const named = (names: string) => Object.fromEntries([...names].map((name) => [name, 1]));

  test.each([
    [{ loading: "side" }, {}, 'vehicles[0].loading is "side"; expected one of lifo, any'],
    [{ capacities: [13.6] }, {}, "vehicles[0].capacities is a list of 1; expected an object"],
    [{}, { amounts: { ldm: "2" } }, 'orders[0].amounts.ldm is "2"; expected a number from 0 to'],
    [{}, { amounts: JSON.parse('{"__proto__": 2}') }, "orders[0].amounts.__proto__ is 2; expected a name that starts"],
    [{}, { amounts: named("abcdefghi") }, "orders[0].amounts.i is 1; expected at most 8 names"],
    [{ capacities: named("abcde") }, { amounts: named("efghi") }, "orders[0].amounts.i is 1; expected at most 8 names"],
  ])("%j with %j is refused", (vehicle, given, message) => expect(() => built(vehicle, given)).toThrow(message));

  test("may have a name that objects inherit", () => {
    const { vehicles, orders } = built({ capacities: { toString: 1 } }, { amounts: { valueOf: 5 } });
    expect(new Fleet(vehicles).reasonToRefuse(orders[0])).toBeUndefined();
  });

  test("have one fingerprint in any order, in which an amount of 0 says nothing and a capacity of 0 does", () => {
    const print = (vehicle: object, given: object) => instanceFingerprint(built(vehicle, given));
    expect(print({ loading: "lifo", capacities: {} }, { amounts: { a: 0 } })).toBe(print({}, {}));
    expect(print({}, { amounts: { a: 1, b: 2 } })).toBe(print({}, { amounts: { b: 2, a: 1 } }));
    expect(print({ capacities: { a: 0 } }, {})).not.toBe(print({}, {}));
  });

  test("are named among the rules that the competition's files cannot carry", () => {
    expect(
      uncarriedRules(built({ loading: "any", capacities: { a: 1 } }, { amounts: { a: 1 } }), COMPETITION_RULES),
    ).toBe("the competition's files cannot carry amount_NAME, orders without pallets, capacity_NAME, loading");
  });

  test("cannot be changed by a policy", async () => {
    const instance = built({ capacities: { a: 1 } }, { amounts: { a: 1 } });
    await simulate(instance, {
      decide({ vehicles: [{ vehicle, carrying, destination }], openItems }) {
        expect(vehicle.capacities).toEqual({ a: 1 });
        Object.assign(vehicle.capacities as object, { a: 0, b: 0 });
        const isAboard = carrying.length > 0 || destination?.factory === 1;
        return [isAboard ? [stop(1, [...carrying])] : [stop(0, [], [...openItems]), stop(1, [...openItems])]];
      },
    });
    expect(instance.vehicles[0].capacities).toEqual({ a: 1 });
  });
});
