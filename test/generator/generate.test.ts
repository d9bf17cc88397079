import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { INSTANCE_FILES, writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { FIELDS } from "../../dist/model/fields.js";
import { Fleet } from "../../dist/model/fleet.js";
import { type Instance, travelSeconds } from "../../dist/model/instance.js";
import { itemsOf, orderQuarters } from "../../dist/model/items.js";
import { NO_DEADLINE } from "../../dist/model/order.js";
import type { Plan } from "../../dist/model/state.js";
import { packageFile } from "../../dist/package-files.js";
import { simulate } from "../../dist/simulate/simulate.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { sharedPath, skipShared } from "../support/shared.js";

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

function shapeOf({ network, orders }: Instance, regions = 1) {
  const load = network.factories.map(() => 0);
  for (const order of orders) {
    for (const end of [order.pickup, order.delivery]) {
      load[end] += (orderQuarters(order) * 60) / (86_400 * network.factories[end].ports);
    }
  }
  const trips = orders.map((order) => travelSeconds(network, order.pickup, order.delivery));
  return {
    hubLoad: mean(load.sort((a, b) => b - a).slice(0, 4 * regions)),
    liveFactories: load.filter((share) => share > 0).length / regions,
    pallets: mean(orders.map(orderQuarters)) / 4,
    oversized: mean(orders.map((order) => Number(orderQuarters(order) > 60))),
    tripSeconds: mean(trips),
    longestTripSeconds: Math.max(...trips),
  };
}

function expectAlike(actual: Record<string, number>, expected: Record<string, number>) {
  for (const [name, value] of Object.entries(expected)) {
    expect(Math.abs(actual[name] / value - 1), name).toBeLessThan(0.2);
  }
}

const NEVER_GENERATED = `amounts capacities loading maxDistanceKm collects maxTravelSeconds costPerDrivingHour
  costPerServiceHour tourStartSeconds tourEndSeconds tourStops ownStops pinnedTo pickupSetupSeconds deliverySetupSeconds
  name address phone remarks driverName customer reference`.split(/\s+/);
const FURTHER_RULES = `breakAfterSeconds breakSeconds breakWindow maxDrivingSeconds restSeconds nightsAway speedFactor
  pickupWindows deliveryWindows maxRideSeconds haulierPrice hours openDays shifts workDays`.split(/\s+/);

function expectFields(day: Instance, but: string[]) {
  for (const [list, fields] of Object.entries(FIELDS)) {
    const keys = new Set((day[list] ?? day.network[list]).flatMap(Object.keys));
    keys.delete("calendar");
    expect(keys).toEqual(new Set(Object.keys(fields).filter((name) => !but.includes(name))));
  }
}

const fullDay = { orders: 4000, vehicles: 100, factories: 150 };

test.skipIf(skipShared)("a generated day is shaped like a real one", async () => {
  const real = await readInstance(sharedPath("benchmark", "instance_57"));
  expectAlike(shapeOf(generateInstance(fullDay)), shapeOf(real));
});

test("ten times the size keeps the load on a hub and the length of a trip", () => {
  const large = generateInstance({ orders: 40_000, vehicles: 1000, factories: 1500 });
  expectAlike(shapeOf(large, 10), shapeOf(generateInstance(fullDay)));
});

test("the seed decides the day", () => {
  const options = { orders: 30, vehicles: 3, factories: 8 };
  expect(generateInstance({ ...options, seed: 5 })).toEqual(generateInstance({ ...options, seed: 5 }));
  expect(generateInstance({ ...options, seed: 5 }).orders).not.toEqual(generateInstance(options).orders);
});

test.each([
  { orders: 300, vehicles: 7, factories: 40, seed: 3, capacity: 7.5, ports: 2 },
  { orders: 0, vehicles: 1, factories: 2 },
  { orders: 5, vehicles: 2, factories: 1 },
  { orders: 2000, vehicles: 20, factories: 40, plant: true },
  { orders: 600, vehicles: 20, factories: 40, allRules: true },
  { orders: 200, vehicles: 1, factories: 9, capacity: 1, plant: true },
])("a written day reads back the same: %o", async (options) => {
  const folder = scratchFolder();
  const instance = generateInstance(options);
  writeInstance(folder, instance);
  expect({ ...(await readInstance(folder)), name: instance.name }).toEqual(instance);
});

test("a plant has every column, on the places and lanes of the plain day, and each order has a vehicle", () => {
  const [plain, plant] = [false, true].map((plant) => generateInstance({ ...fullDay, plant }));
  const lanesOf = ({ orders }: Instance) => orders.map((order) => [order.pickup, order.delivery, orderQuarters(order)]);
  expect(plant.network.metres).toEqual(plain.network.metres);
  expect(lanesOf(plant)).toEqual(lanesOf(plain));
  const fleet = new Fleet(plant.vehicles);
  expect(plant.orders.flatMap((order) => fleet.reasonToRefuse(order) ?? [])).toEqual([]);
  // A seed must keep giving the same day, so the plant gains no field that came later.
  expectFields(plant, [...NEVER_GENERATED, ...FURTHER_RULES]);
});

test("with all rules, a plant gains the further ones and keeps what it had", () => {
  const size = { orders: 300, vehicles: 14, factories: 40 };
  const [plant, full] = [{ plant: true }, { allRules: true }].map((flags) => generateInstance({ ...size, ...flags }));
  expectFields(full, NEVER_GENERATED);
  expect(full.vehicles).toMatchObject(plant.vehicles);
  expect(full.orders).toMatchObject(plant.orders.map(({ dueAt: _dueAt, ...order }) => order));
  expect(full.orders.map(({ dueAt }) => dueAt)).toContain(NO_DEADLINE);
});

test("the command in the bundled day's README writes that day", async () => {
  const bundled = packageFile("instances/bottleneck");
  const flags = /dockroute (generate .*) --out/.exec(readFileSync(join(bundled, "README.md"), "utf8"))?.[1] ?? "";
  const folder = scratchFolder();
  expect((await dockroute(...flags.split(" "), "--out", folder)).status).toBe(0);
  for (const file of Object.values(INSTANCE_FILES)) {
    expect(readFileSync(join(folder, file), "utf8")).toBe(readFileSync(join(bundled, file), "utf8"));
  }
});

test.each([
  ["--orders", "200001", "orders is 200001; expected a whole number from 0 to 200000"],
  ["--factories", "1e9", "factories is 1000000000; expected a whole number from 1 to 2000"],
  ["--vehicles", "0", "vehicles is 0; expected a whole number from 1 to 2000"],
  ["--ports", "1.5", "ports is 1.5; expected a whole number from 1 to 1000"],
  ["--capacity", "0.5", "capacity is 0.5; expected a number from 1 to 10000"],
])("generate refuses %s %s and writes nothing", async (flag, value, message) => {
  const folder = scratchFolder();
  const sizes = ["--orders", "5", "--vehicles", "2", "--factories", "3"];
  const result = await dockroute("generate", ...sizes, flag, value, "--out", join(folder, "day"));
  expect(result).toMatchObject({ status: 2, stderr: `error: ${message}\n` });
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  [[0, 1], 3015],
  [[1, 0], 13_015],
])("the tiny day scores what its README works out: orders %o", async (sequence, score) => {
  const instance = await readInstance(packageFile("instances/tiny"));
  const day = await simulate(instance, {
    decide: ({ openItems, vehicles }): Plan =>
      sequence.map((index, vehicle) => {
        const order = instance.orders[index];
        const load = openItems.filter((item) => item.order === order);
        const cargo = load.length > 0 ? load : vehicles[vehicle].carrying;
        expect(cargo).toHaveLength(itemsOf(order).length);
        const delivery = { factory: order.delivery, unload: cargo.toReversed(), load: [] };
        return load.length > 0 ? [{ factory: order.pickup, unload: [], load }, delivery] : [delivery];
      }),
  });
  expect(day.score).toBe(score);
});
