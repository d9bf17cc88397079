import { readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { createPolicy, createSimulation, InvalidPlanError, run } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { runToEnd } from "../support/cli.js";
import { outputOf } from "../support/installed.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";
import { TINY } from "../support/tiny-day.js";

const QUICK = { effort: 0.01, threads: 1, seed: 5 };
const HOURLY = { epochSeconds: 3600 };
const NOISE = { ...HOURLY, travelNoise: 0.3, handlingNoise: 0.3 };
const SIZE = { orders: 16, vehicles: 3, factories: 5, ports: 1 };
const NOON = 12 * 3600;

const builtIn = await createPolicy(QUICK);
afterAll(() => builtIn.close());

/** Returns the plans. */
function play(simulation, policy, until = Infinity) {
  const plans = [];
  while (!simulation.done && simulation.state.now < until) {
    plans.push(policy.decide(simulation.state));
    simulation.step(plans.at(-1));
  }
  return plans;
}

const outcomeOf = ({ score, visits, unassigned, subcontracted }) => ({ score, visits, unassigned, subcontracted });

describe.each([
  ["a plain day", generateInstance(SIZE), HOURLY],
  ["a noisy day", generateInstance(SIZE), NOISE],
  ["a day with every rule", generateInstance({ ...SIZE, allRules: true }), HOURLY],
])("on %s", async (_, instance, rules) => {
  const whole = outcomeOf(await run(instance, { ...QUICK, parameters: rules }));

  async function atNoon() {
    const simulation = await createSimulation(instance, { rules, seed: QUICK.seed });
    const policy = builtIn.fork();
    play(simulation, policy, NOON);
    return { simulation, policy };
  }

  test("stepping gives the day of run, whatever forks do meanwhile", async () => {
    const simulation = await createSimulation(instance, { rules, seed: QUICK.seed });
    const policy = builtIn.fork();
    for (let epoch = 0; !simulation.done; epoch++) {
      const plan = policy.decide(simulation.state);
      const fork = simulation.fork(epoch % 2 ? { futureOrders: [], seed: epoch } : {});
      play(fork, policy.fork({ effort: 0 }), fork.state.now + 7200);
      simulation.step(plan);
    }
    expect([simulation.score, outcomeOf(simulation.day)]).toEqual([whole.score, whole]);
  });

  test("a fork ends the same with the same plans, or with a fork of the policy", async () => {
    const { simulation, policy } = await atNoon();
    const [replayed, continued, forkedPolicy] = [simulation.fork(), simulation.fork().fork(), policy.fork()];
    const plans = play(simulation, policy);
    expect(plans.flat(2).some(({ load }) => load.some((item) => item.order.createdAt > NOON))).toBe(true);
    for (const plan of plans) replayed.step(plan);
    play(continued, forkedPolicy);
    expect([replayed.day, continued.day].map(outcomeOf)).toEqual([whole, whole]);
  });

  test("a fork with other future orders plays the day that has those", async () => {
    const { simulation, policy } = await atNoon();
    const past = instance.orders.filter(({ createdAt }) => createdAt <= NOON);
    const futureOrders = [
      order("x", 1, 2, { createdAt: NOON + 1, dueAt: NOON + 9000 }),
      order("y", 0, 3, { createdAt: NOON + 5000, dueAt: NOON + 9000, needs: ["wings"] }),
    ];
    const fork = simulation.fork({ futureOrders });
    play(fork, policy);
    const other = await run({ ...instance, orders: [...past, ...futureOrders] }, { ...QUICK, parameters: rules });
    expect(outcomeOf(fork.day)).toEqual(outcomeOf(other));
    expect(fork.day.unassigned.at(-1).id).toBe("y");
  });
});

const twoOrders = (more = {}) => ({
  name: "two",
  network: evenNetwork(3, 1800, 10_000),
  vehicles: fleet(1),
  orders: [order("a", 1, 2, { dueAt: 4000 }), order("b", 1, 2, { createdAt: 20_000, dueAt: 90_000, ...more })],
});

test("the score so far counts the stops reached, and no order that is open or to come", async () => {
  const simulation = await createSimulation(twoOrders({ haulierPrice: 500 }));
  const policy = builtIn.fork();
  const scores = new Set();
  while (!simulation.done) {
    scores.add(simulation.score);
    simulation.step(policy.decide(simulation.state));
  }
  // It sets out at 600 s, drives twice for 1,800 s, and docks and loads a box for 1,860 s.
  const late = (10_000 * (6060 - 4000)) / 3600;
  expect([...scores].slice(0, 3)).toEqual([0, 10, expect.closeTo(20 + late)]);
  expect(simulation.score).toBeCloseTo(40 + late);
});

test("a fork with its own seed tells nothing of the true draws, even of a trip or service under way", async () => {
  const instance = twoOrders();
  const rules = { travelNoise: 0.05, handlingNoise: 0.05 };
  const endOf = (simulation, policy) => {
    play(simulation, policy.fork());
    return simulation.day.visits[0].at(-1).leavesAt;
  };
  // At 1,200 s the truck is on its first trip. In the second case it starts at the pickup, and is being loaded.
  for (const startFactory of [0, 1]) {
    const ends = { own: new Set(), same: new Set(), other: new Set() };
    for (const seed of [1, 2, 3]) {
      const day = {
        ...instance,
        vehicles: [{ ...instance.vehicles[0], startFactory }],
        orders: instance.orders.slice(0, 1),
      };
      const simulation = await createSimulation(day, { rules, seed });
      const policy = builtIn.fork();
      play(simulation, policy, 1200);
      ends.same.add(endOf(simulation.fork({ seed: 77 }), policy));
      ends.other.add(endOf(simulation.fork({ seed: 77 + seed }), policy));
      ends.own.add(endOf(simulation, policy));
    }
    expect([ends.own.size, ends.same.size, ends.other.size]).toEqual([3, 1, 3]);
  }
});

test("nothing that a caller writes to a state, a plan or a fork's orders reaches the simulator", async () => {
  const instance = twoOrders();
  const honest = await run(twoOrders(), QUICK);
  const simulation = await createSimulation(instance);
  const futureOrders = [{ ...instance.orders[1] }];
  const fork = simulation.fork({ futureOrders });
  futureOrders[0].delivery = 1;
  for (const played of [fork, simulation]) {
    const items = new Map();
    for (const { plan: planned } of honest.epochs) {
      const { state } = played;
      for (const item of state.openItems) items.set(item.id, item);
      const own = (list) => list.map(({ id }) => items.get(id));
      const plan = planned.map((route) =>
        route.map((stop) => ({ ...stop, unload: own(stop.unload), load: own(stop.load) })),
      );
      for (const item of state.openItems.splice(0)) Object.assign(item.order, { dueAt: 1e6 });
      Object.assign(state.vehicles[0], { at: 2, leavesAt: 0 });
      state.network.metres.fill(0);
      state.rules.latenessWeight = 0;
      played.step(plan);
      for (const stop of plan[0]) stop.unload.length = 0;
    }
    expect(outcomeOf(played.day)).toEqual(outcomeOf(honest));
    played.day.score = 0;
    expect(played.score).toBe(honest.score);
  }
  expect(instance).toEqual(twoOrders());
});

test("a plan that is refused changes nothing, and a day that is done takes no more", async () => {
  const simulation = await createSimulation(twoOrders());
  const [item] = simulation.state.openItems;
  expect(() => simulation.step([[{ factory: 2, unload: [item], load: [] }]])).toThrow(InvalidPlanError);
  expect(() => simulation.step([[{ factory: 1 }]])).toThrow("the plan at 600 s");
  play(simulation, builtIn.fork());
  expect(simulation.score).toBe((await run(twoOrders(), QUICK)).score);
  expect(() => simulation.step([[]])).toThrow("the day is done");
});

test.each([
  [
    { futureOrders: [order("x", 1, 2, { createdAt: 600 })] },
    /futureOrders\[0\]\.createdAt is 600; expected a time after now/,
  ],
  [{ futureOrders: [order("x", 1, 9, { createdAt: 601 })] }, /futureOrders\[0\]\.delivery is 9/],
  [{ futureOrders: [order("a", 1, 2, { createdAt: 601 })] }, /futureOrders\[0\]\.id is "a"/],
  [{ futureOrders: [{ id: "x" }] }, /futureOrders\[0\]\.\w+ is missing/],
  [{ seed: -1 }, /seed is -1/],
  [{ orders: [] }, /orders/],
])("a fork with %j is refused", async (options, message) => {
  const simulation = await createSimulation(twoOrders());
  expect(() => simulation.fork(options)).toThrow(message);
});

test("a policy's forks end with it, and it does not end with them", async () => {
  const { state } = await createSimulation(twoOrders());
  const policy = await createPolicy(QUICK);
  const [first, second] = [policy.fork(), policy.fork()];
  first.close();
  expect(second.decide(state)).toEqual(policy.decide(state));
  expect(() => policy.fork({ effort: -1 })).toThrow("effort is -1");
  policy.close();
  expect(() => second.decide(state)).toThrow("closed");
});

test("the rollout example looks ahead, and does as well as the built-in policy on the tiny day", async () => {
  const { stdout } = await runToEnd(process.execPath, packageFile("examples/rollout-policy.mjs"), TINY);
  expect(stdout).toMatch(/^looked ahead [1-9].*\nrollout ([\d.]+), built-in \1\n$/);
});

test("the manual's example of a fork runs", () => {
  const section = readFileSync(packageFile("docs/library.md"), "utf8").split("\n## Stepping and forking a day\n")[1];
  expect(outputOf(/```ts\n(.*?)```/s.exec(section)[1])).toMatch(/^with no more orders \d+, in truth \d+\n$/);
});
