import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { createPolicy, readInstance, run, simulate } from "../../dist/index.js";
import { simulate as simulateTrusted } from "../../dist/simulate/simulate.js";
import { project, TINY_POLICY } from "../own/support.js";
import { at, driverDay } from "../support/driver-day.js";
import { bestTinyPolicy, TINY } from "../support/tiny-day.js";

const PAPER = { policy: "paper", threads: 1 } as const;
const generated = generateInstance({ orders: 12, vehicles: 3, factories: 4, plant: true });
const plantDay = () => structuredClone(generated);
const timeless = (day) => ({ ...day, epochs: day.epochs.map(({ decisionSeconds: _, ...epoch }) => epoch) });

const honest = await run(plantDay(), PAPER);
const { settings: _settings, wallSeconds: _wall, epochsCutShort: _cut, ...honestDay } = timeless(honest);

/** Makes the honest day's plans from ids alone, so that its own damage cannot mislead it. */
function replaying(harm: (state, earlier: { states; plans }) => unknown) {
  const items = new Map();
  const earlier = { states: [], plans: [] };
  return {
    decide(state) {
      for (const item of state.openItems) if (!items.has(item.id)) items.set(item.id, item);
      const own = (list) => list.map(({ id }) => items.get(id));
      const plan = honest.epochs[earlier.plans.length].plan.map((route) =>
        route.map((stop) => ({ ...stop, unload: own(stop.unload), load: own(stop.load) })),
      );
      harm(state, earlier);
      earlier.states.push(state);
      earlier.plans.push(plan);
      return plan;
    },
  };
}

const setAll = (records, values) => records.map((record) => Object.assign(record, values));
const ordersOf = ({ openItems }) => openItems.map(({ order }) => order);

test.each<[string, Parameters<typeof replaying>[0]]>([
  ["the open items", (state) => state.openItems.splice(0)],
  ["the state", (state) => Object.assign(state, { now: 0, openItems: [] })],
  ["orders", (state) => setAll(ordersOf(state), { dueAt: 0, priority: 3, readyTime: undefined, note: 1 })],
  ["orders of earlier epochs", (_, { states }) => setAll(states.flatMap(ordersOf), { dueAt: 0 })],
  ["keys that it deletes", (state) => ordersOf(state).map((order) => Reflect.deleteProperty(order, "dueAt"))],
  ["items", (state) => setAll(state.openItems, { quarters: 0, order: {} })],
  ["vehicles", ({ vehicles }) => vehicles.map(({ vehicle }) => setAll([vehicle], { costPerKm: 0, shiftEnd: 1 }))],
  ["equipment", ({ vehicles }) => vehicles.map(({ vehicle }) => vehicle.equipment?.splice(0))],
  ["where vehicles are", ({ vehicles }) => setAll(vehicles, { at: 0, leavesAt: 0 }).splice(0)],
  ["loads", ({ vehicles }) => vehicles.map(({ carrying }) => carrying.splice(0))],
  ["destinations", ({ vehicles }) => vehicles.map(({ destination }) => setAll([destination ?? {}], { arrivesAt: 0 }))],
  ["the rules", ({ rules }) => setAll([rules], { distanceWeight: 0, dockingSeconds: 1 })],
  ["the routes", ({ network }) => [network.metres.fill(0), network.seconds.fill(1)]],
  [
    "factories",
    ({ network }) => setAll(network.factories, { dockingSeconds: 1 }).map(({ closed }) => closed?.[0].fill(0)),
  ],
])("a policy that writes to %s changes neither the day nor the instance", async (_, harm) => {
  const instance = plantDay();
  expect(timeless(await simulate(instance, replaying(harm)))).toEqual(honestDay);
  expect(instance).toStrictEqual(plantDay());
});

test("the record keeps a plan as it was returned", async () => {
  const harm = (_, { plans }) => plans.flat(2).map((stop) => [stop.load.splice(0), stop.unload.splice(0)]);
  expect(timeless(await simulate(plantDay(), replaying(harm)))).toEqual(honestDay);
});

test("the instance is whole after a policy that fails, and for days beside it", async () => {
  const instance = plantDay();
  const builtIn = await createPolicy(PAPER);
  const failing = {
    async decide(state) {
      for (const { vehicle } of state.vehicles) vehicle.shiftEnd = vehicle.shiftStart + 60;
      builtIn.decide(state);
      throw new Error("on purpose");
    },
  };
  await expect(simulate(instance, failing)).rejects.toThrow("on purpose");
  const harm = (state) => setAll([...ordersOf(state), state.vehicles[0].vehicle], { dueAt: 0, costPerKm: 9 });
  const days = [simulate(instance, replaying(harm)), simulate(instance, replaying(harm)), run(instance, PAPER)];
  expect((await Promise.all(days)).map(({ score }) => score)).toEqual([honest.score, honest.score, honest.score]);
  expect(instance).toStrictEqual(plantDay());
});

test("what does not change is the same object in each epoch, as built-in policies cache by identity", async () => {
  let keptLoads = 0;
  const watch = (state, { states }) => {
    const before = states.at(-1) ?? state;
    expect([state.rules === before.rules, state.network === before.network]).toEqual([true, true]);
    state.vehicles.forEach(({ carrying }, index) => {
      if (carrying.length > 0 && carrying === before.vehicles[index].carrying) keptLoads++;
    });
  };
  await simulate(plantDay(), replaying(watch));
  const shown = keptLoads;
  keptLoads = 0;
  await simulateTrusted(plantDay(), replaying(watch));
  expect([shown, shown > 0]).toEqual([keptLoads, true]);
});

test("a day fails if an order is neither delivered nor unassigned", async () => {
  const losing = {
    decide(state) {
      state.openItems.splice(0, Infinity, ...state.openItems.filter(({ order }) => order.id !== "B"));
      return bestTinyPolicy.decide(state);
    },
  };
  await expect(simulateTrusted(await readInstance(TINY), losing)).rejects.toThrow(
    /^[^\n]+\n {2}the day ends with order B neither delivered nor unassigned \[left-out\]$/,
  );
});

test("a module cannot change its score in run or in a suite", async () => {
  const { start } = project({
    "tiny.mjs": TINY_POLICY,
    "empty.mjs": "export default () => ({ decide: (state) => state.openItems.splice(0) && [[], []] });",
    "late.mjs": `import { tinyPolicy } from "./tiny.mjs";
      export default () => ({
        decide(state) {
          for (const { order } of state.openItems) order.dueAt = 80000;
          return tinyPolicy("AB").decide(state);
        },
      });`,
  });
  const emptied = await start(["run", TINY, "--policy=./empty.mjs"]).ended;
  expect(emptied).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("[overdue]") });
  expect((await start(["suite", TINY, "--policy=./late.mjs", "--jobs=1"]).ended).stdout).toContain("3,015");
  await start(["run", TINY, "--policy=./late.mjs", "--out=out"]).ended;
  expect(JSON.parse((await start(["check", TINY, "out", "--json"]).ended).stdout)).toMatchObject({
    valid: true,
    score: 3015,
  });
});

test("a policy finds when its own items were loaded, and cannot change that or the traffic", async () => {
  const instance = () => driverDay({}, { maxRideSeconds: at(8) }, [{ from: at(7), to: at(9), factor: 1.5 }]);
  const found = new Set();
  const decide = ({ network, openItems, vehicles: [{ carrying, loadedAt }] }) => {
    for (const item of carrying) found.add(loadedAt.get(item));
    for (const item of carrying) loadedAt.set(item, 0);
    network.traffic[0].factor = 1;
    const load = openItems.filter(({ order }) => order.id === "A");
    const stops = [
      { factory: 0, unload: [], load },
      { factory: 1, unload: [...carrying, ...load], load: [] },
    ];
    return [stops.filter((stop) => stop.unload.length + stop.load.length > 0)];
  };
  const { visits } = await simulate(instance(), { decide });
  expect([[...found], visits[0][1].arrivesAt]).toEqual([[at(6, 34)], at(13, 14)]);
});
