import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { createEvaluator, createPolicy, readInstance, run, simulate } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { outputOf } from "../support/installed.js";
import { randomPlantDay } from "../support/plant-days.js";
import { TINY } from "../support/tiny-day.js";
import { trainedContent } from "../support/trained.js";

const day = (seed: number) => generateInstance({ orders: 15, vehicles: 3, factories: 6, ports: 1, seed });
const quick = { threads: 1, effort: 0.01, parameters: { epochSeconds: 3600 } };
const scoreOf = async (playing) => (await playing).score;

test.each(["anticipate", "paper", "myopic"])(
  "%s scores what run does, day after day and side by side",
  async (name) => {
    const settings = { ...quick, policy: name };
    const policy = await createPolicy(settings);
    const first = day(1);
    const days = [first, first, randomPlantDay(4).instance];
    const wanted = [];
    for (const instance of days) {
      wanted.push(await scoreOf(run(instance, settings)));
      expect(await scoreOf(simulate(instance, policy))).toBe(wanted.at(-1));
    }
    expect(await Promise.all(days.map((instance) => scoreOf(simulate(instance, policy))))).toEqual(wanted);
  },
);

test("the rules in its settings are the day's, also through a wrapper", async () => {
  const plant = await readInstance(packageFile("instances/plant"));
  const orders = plant.orders.map((order) => ({
    ...order,
    readyTime: order.readyTime ?? 30_000,
    isCreationInferred: true,
  }));
  const instance = { ...plant, orders };
  const rules = { dockingSeconds: 900, noticeSeconds: 7200, epochSeconds: 3600 };
  const settings = { ...quick, parameters: rules };
  const wanted = await scoreOf(run(instance, settings));
  expect(wanted).not.toBe(await scoreOf(run(instance, { ...settings, parameters: { ...rules, noticeSeconds: 0 } })));
  const policy = await createPolicy(settings);
  const decide = async (state) => policy.decide(state);
  expect(await scoreOf(simulate(instance, policy))).toBe(wanted);
  expect(await scoreOf(simulate(instance, { ...policy, decide }))).toBe(wanted);
  expect(await scoreOf(simulate(instance, { decide }, { rules }))).toBe(wanted);
  expect(await scoreOf(simulate(instance, await createPolicy({ ...settings, parameters: {} }), { rules }))).toBe(
    wanted,
  );
  await expect(simulate(instance, { decide })).rejects.toThrow(
    "dockingSeconds is 900 in the settings, but 1800 in the day",
  );
  await expect(simulate(instance, policy, { rules: { noticeSeconds: 0 } })).rejects.toThrow("noticeSeconds is 7200");
});

test("asking it twice, or asking others, changes nothing", async () => {
  const { instance } = randomPlantDay(7);
  const [policy, other] = [await createPolicy(quick), await createPolicy({ policy: "paper", threads: 1 })];
  async function decide(state) {
    (await createEvaluator(state, { policy: "paper" })).close();
    other.decide(state);
    for (const stop of policy.decide(state).flat()) stop.load.length = 0;
    return policy.decide(state);
  }
  expect(await scoreOf(simulate(instance, { ...policy, decide }))).toBe(await scoreOf(run(instance, quick)));
});

test.each([1, 2, 3])("policies that take turns, and have their plans cut short, deliver day %i", async (seed) => {
  const { instance, rules } = seed === 1 ? { instance: day(3), rules: {} } : randomPlantDay(seed);
  const policies = await Promise.all(
    ["anticipate", "paper"].map((policy) => createPolicy({ policy, threads: 1, effort: 0.005 })),
  );
  let epoch = 0;
  function decide(state) {
    const plan = policies[Number(++epoch % 5 < 2)].decide(state);
    const mayIdle =
      epoch % 3 === 0 && state.openItems.length > 0 && state.openItems.every(({ order }) => order.dueAt >= state.now);
    return plan.map((route, vehicle) => (mayIdle && !state.vehicles[vehicle].destination ? [] : route));
  }
  const { visits, unassigned } = await simulate(instance, { decide }, { rules });
  const delivered = new Set(visits.flat().flatMap(({ unload }) => unload.map(({ order }) => order.id)));
  expect(delivered.size + unassigned.length).toBe(instance.orders.length);
});

test("a trained file is checked at the first state of each day", async () => {
  const settings = { threads: 1, effort: 0.01, trained: trainedContent() };
  const [policy, tiny] = [await createPolicy(settings), await readInstance(TINY)];
  expect(await scoreOf(simulate(tiny, policy))).toBe(await scoreOf(run(tiny, settings)));
  await expect(simulate(day(1), policy)).rejects.toThrow("settings.trained was trained on another network");
});

test("a caller's mistakes get clear errors", async () => {
  await expect(createPolicy("paper")).rejects.toThrow("the settings are paper; expected an object");
  await expect(simulate(day(1), createPolicy())).rejects.toThrow("await createPolicy()");
  const policy = await createPolicy(quick);
  expect(() => policy.decide(day(1))).toThrow("now is missing");
  policy.close();
  await expect(simulate(day(1), policy)).rejects.toThrow("the policy is closed");
});

test("a process ends with a policy's threads and many evaluators left open, which share four kernels", () => {
  const source = `import { createEvaluator, createPolicy, readInstance, simulate } from "dockroute";
    const instance = await readInstance("node_modules/dockroute/instances/bottleneck");
    const orders = instance.orders.slice(0, 70).map((order) => ({ ...order, createdAt: 0 }));
    const policy = await createPolicy({ policy: "paper", threads: 2, parameters: { iterations: 1 } });
    let first;
    function decide(state) {
      if (first) throw "enough";
      return policy.decide((first = state));
    }
    await simulate({ ...instance, orders }, { decide }).catch((reason) => console.log(reason));
    let instances = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct: (Class, given) => ++instances && new Class(...given) });
    await Promise.all(Array.from({ length: 20 }, () => createEvaluator(first)));
    console.log(instances);`;
  expect(outputOf(source)).toBe("enough\n4\n");
});
