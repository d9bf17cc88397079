import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Engine } from "../../dist/engine/engine.js";
import { KERNEL_BUILDS, loadKernel } from "../../dist/engine/kernel.js";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { distanceMetres } from "../../dist/model/instance.js";
import { itemsOf, totalQuarters } from "../../dist/model/items.js";
import { DAY_SECONDS } from "../../dist/model/limits.js";
import { EMPTY_MEMORY } from "../../dist/model/memory.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { demandOf } from "../../dist/planners/anticipate/demand.js";
import { grainSplitter } from "../../dist/planners/anticipate/grains.js";
import { createPolicy, taskOf } from "../../dist/planners/create-policy.js";
import { decide } from "../../dist/planners/decision.js";
import { runDay } from "../../dist/planners/run-day.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { resolveSettings, rulesOf } from "../../dist/settings/settings.js";
import { checkPlan } from "../../dist/simulate/check-plan.js";
import { lateSeconds, orderOutcomes } from "../../dist/simulate/outcomes.js";
import { schedule } from "../../dist/simulate/schedule.js";
import { simulate } from "../../dist/simulate/simulate.js";
import { World } from "../../dist/simulate/world.js";
import { rushHour } from "../support/rush-hour.js";
import { sharedPath, skipShared } from "../support/shared.js";
import { evenNetwork, fleet, order, randomDay } from "../support/small-days.js";

const settingsOf = (given) => resolveSettings({ threads: 1, effort: 0.01, ...given });
const plansOf = ({ epochs }) =>
  epochs.map(({ plan }) => JSON.stringify(plan, (_, value) => (value?.number ? value.id : value)));
const busyDay = generateInstance({ orders: 250, vehicles: 14, factories: 30, ports: 1, seed: 5 });
const smallFleetDay = generateInstance({ orders: 30, vehicles: 3, factories: 30, seed: 3 });

function expectEachItemDeliveredOnce(instance, day) {
  const delivered = day.visits.flat().flatMap(({ unload }) => unload.map(({ id }) => id));
  expect(delivered.sort()).toEqual(
    instance.orders
      .flatMap(itemsOf)
      .map(({ id }) => id)
      .sort(),
  );
}

describe.each(POLICY_NAMES)("policy %s", (policy) => {
  test("serves random days under random rules, on the build that checks every array access", async () => {
    const rules = fc.record({
      dockingSeconds: fc.constantFrom(1800, 0, 100),
      epochSeconds: fc.constantFrom(600, 3000),
      boxSeconds: fc.constantFrom(60, 0),
    });
    const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), rules, async (seed, parameters) => {
      const settings = settingsOf({ policy, effort: 0.005, parameters });
      const instance = randomDay(seed);
      const player = await createPolicy(settings, EMPTY_MEMORY, "checked");
      expectEachItemDeliveredOnce(instance, await simulate(instance, player, { rules: rulesOf(settings) }));
    });
    await fc.assert(property, { seed: 6, numRuns: 80 });
  });

  const day = (others) => ({ name: "odd", network: evenNetwork(2, 1000, 10_000), vehicles: fleet(1), ...others });
  test.each([
    ["no orders", day({ orders: [] }), 0],
    ["one factory", day({ network: evenNetwork(1, 0, 0), orders: [order("a", 0, 0)] }), 0],
    ["pickup and delivery at one factory", day({ orders: [order("a", 1, 1)] }), 10],
    ["zero travel time", day({ network: evenNetwork(2, 0, 10_000), orders: [order("a", 0, 1)] }), 10],
    // Four trips: three of 1800 s + 2 pallets at each end and the way back, then the last loading and drive.
    [
      "an order many times a vehicle's size",
      day({ vehicles: fleet(1, 2), orders: [order("a", 0, 1, { pallets: 8, boxes: 0 })] }),
      70 + (600 + 3 * 6560 + 3280 - 14_400) / 0.36,
    ],
    ["a fractional capacity", day({ vehicles: fleet(1, 0.3), orders: [order("a", 0, 1, { boxes: 2 })] }), 30],
    [
      "an order already late",
      day({ orders: [order("a", 0, 1, { dueAt: -3600 })] }),
      10 + (3600 + 600 + 1860 + 1000) / 0.36,
    ],
  ])("gives the hand-worked score for %s", async (_, instance, score) => {
    const parameters = policy === "anticipate" ? { evenSplit: 0, standby: 0 } : {};
    const run = await runDay(instance, settingsOf({ policy, parameters }));
    expectEachItemDeliveredOnce(instance, run.day);
    expect(run.day.score).toBeCloseTo(score, 6);
  });

  test("runs weeks late when all orders come at once for one vehicle", async () => {
    const orders = Array.from({ length: 12 }, (_, index) => order(`o${index}`, 0, 1));
    const instance = day({ network: evenNetwork(2, DAY_SECONDS, 1000), vehicles: fleet(1, 0.25), orders });
    const run = await runDay(instance, settingsOf({ policy, effort: 0.001, parameters: { epochSeconds: 3600 } }));
    const arrivals = orders.map((_, trip) => 3600 + 1860 + DAY_SECONDS + trip * 2 * (1860 + DAY_SECONDS));
    expect(run.day.tardinessSeconds).toBeGreaterThanOrEqual(arrivals.reduce((sum, at) => sum + at - 14_400, 0));
    expect(run.day.tardinessSeconds).toBeLessThanOrEqual(
      arrivals.reduce((sum, at) => sum + at - 14_400 + 12 * 3600, 0),
    );
    expectEachItemDeliveredOnce(instance, run.day);
  });

  test("plans everything validly with no time at all", async () => {
    const run = await runDay(smallFleetDay, settingsOf({ policy, timeLimitSeconds: 0 }));
    expectEachItemDeliveredOnce(smallFleetDay, run.day);
    expect(run.epochsCutShort).toBe(run.day.epochs.length);
  });

  test("stops inside a scan that would take hours, with a valid plan", async () => {
    const orders = Array.from({ length: 2000 }, (_, index) => order(`o${index}`, index % 5, index % 7));
    // With few vehicles, `anticipate` would soon find that it gains nothing.
    const vehicles = fleet(policy === "anticipate" ? 200 : 1);
    const { state } = new World(day({ network: evenNetwork(7, 1000, 1000), orders, vehicles }), COMPETITION_RULES);
    const player = await createPolicy(settingsOf({ policy, effort: 10_000, timeLimitSeconds: 0.3 }));
    expect(checkPlan(state, player.decide(state))).toEqual([]);
    expect(player.epochsCutShort).toBe(1);
  });

  test("decides alike on every build", async () => {
    const days = [];
    for (const build of KERNEL_BUILDS) {
      days.push(
        plansOf(
          await simulate(busyDay, await createPolicy(settingsOf({ policy, effort: 0.003 }), EMPTY_MEMORY, build)),
        ),
      );
    }
    for (const other of days.slice(1)) expect(other).toEqual(days[0]);
  });

  test.each([
    ["busy", busyDay, 0.01],
    ["small-fleet", smallFleetDay, 0.03],
  ])("does not see the future of a %s day", async (_, instance, effort) => {
    const noon = DAY_SECONDS / 2;
    const changed = instance.orders.flatMap((old, index) =>
      old.createdAt <= noon
        ? [old]
        : index % 2
          ? []
          : [{ ...old, pickup: old.delivery, delivery: old.pickup, pallets: 9 }],
    );
    const settings = settingsOf({ policy, effort });
    const plans = plansOf((await runDay(instance, settings)).day);
    const others = plansOf((await runDay({ ...instance, orders: changed }, settings)).day);
    const epochsToNoon = noon / COMPETITION_RULES.epochSeconds;
    expect(others.slice(0, epochsToNoon)).toEqual(plans.slice(0, epochsToNoon));
    expect(others).not.toEqual(plans);
  });
});

test("threads give anticipate more search, and the same result each time", async () => {
  const runs = [];
  for (const threads of [1, 2, 2]) runs.push(await runDay(rushHour, settingsOf({ threads, effort: 0.3 })));
  const candidates = ({ profile }) => profile.find(({ name }) => name === "ruin-and-recreate").candidates;
  expect(plansOf(runs[2].day)).toEqual(plansOf(runs[1].day));
  expect(candidates(runs[1])).toBeGreaterThan(1.3 * candidates(runs[0]));
  expect(runs[1].profile.find(({ name }) => name === "thread-merge").costGained).toBeGreaterThan(0);
});

test("the cost that myopic minimises is the score that the simulator gives its plan", async () => {
  const engine = new Engine(await loadKernel("simd"), "simd", 1);
  engine.setDeadline(Infinity);
  let memory = EMPTY_MEMORY;
  const day = await simulate(busyDay, {
    decide(state) {
      const decision = decide(engine, taskOf(state, memory, settingsOf({ policy: "myopic" })));
      const visits = schedule(state, decision.plan);
      let [metres, late] = [0, 0];
      for (const [vehicle, route] of visits.entries()) {
        const { at, destination } = state.vehicles[vehicle];
        const path = [destination?.factory ?? at, ...route.map(({ factory }) => factory)];
        for (let leg = 1; leg < path.length; leg++) metres += distanceMetres(state.network, path[leg - 1], path[leg]);
      }
      for (const outcome of orderOutcomes(state.network.factories, state.rules, visits))
        late += lateSeconds(...outcome);
      expect(engine.cost / engine.meter.unitsPerPoint).toBeCloseTo(
        metres / 1000 / visits.length + (late * 10_000) / 3600,
        4,
      );
      memory = decision.memory;
      return decision.plan;
    },
  });
  expect(day.queuingSeconds).toBeGreaterThan(36_000);
});

test("a day is refused when the rules of its run take it past the work limit", async () => {
  const orders = Array.from({ length: 600 }, (_, index) => order(`o${index}`, 0, 1));
  const instance = { name: "long", network: evenNetwork(2, 1000, 1000), vehicles: fleet(1), orders };
  await expect(runDay(instance, settingsOf({ parameters: { dockingSeconds: DAY_SECONDS } }))).rejects.toThrow(
    "long: expected at most 1000 days of work for each vehicle",
  );
});

test("scaling both weights of the score changes no plan", async () => {
  const play = async (parameters) => plansOf((await runDay(busyDay, settingsOf({ policy: "myopic", parameters }))).day);
  expect(await play({ distanceWeight: 0.01, latenessWeight: 100 })).toEqual(await play({}));
});

test("an oversized order is cut into full loads, or into grains where time is short or vehicles differ", () => {
  const items = itemsOf(order("big", 0, 1, { pallets: 17, smallPallets: 1, boxes: 2 }));
  const cut = (seconds: number, rooms: number[]) =>
    grainSplitter({ network: evenNetwork(2, seconds, 0), rules: COMPETITION_RULES, vehicles: [] }, 0.25)(
      items,
      rooms,
    ).map(totalQuarters);
  // Of 10,800 s, docking takes 1800 s and loading a full vehicle 3600 s.
  expect(cut(5400, [60])).toEqual([60, 12]);
  expect(cut(5500, [60])).toEqual([20, 20, 20, 12]);
  expect(cut(5400, [48, 24])).toEqual(Array(9).fill(8));
});

test("the end of orders moves on by a day when one comes later", () => {
  const left = (now: number, createdAt: number) =>
    demandOf(
      { now, rules: COMPETITION_RULES, network: evenNetwork(1, 0, 0) },
      [[createdAt, createdAt + 100, 0, 0, 1, 60]],
      DAY_SECONDS,
    ).secondsLeft;
  expect([left(600, 0), left(87_000, 86_400), left(87_000, 86_401)]).toEqual([85_800, -600, 85_800]);
});

test.skipIf(skipShared)("myopic reproduces the paper's mean of 1,307.5 on group 1", async () => {
  let sum = 0;
  for (let number = 1; number <= 8; number++) {
    sum += (
      await runDay(await readInstance(sharedPath("benchmark", `instance_${number}`)), settingsOf({ policy: "myopic" }))
    ).day.score;
  }
  expect(Math.abs(sum / 8 / 1307.5 - 1)).toBeLessThan(0.02);
});
