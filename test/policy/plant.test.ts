import { describe, expect, test } from "vitest";
import { blindToTimes } from "../../bench/blind-policy.js";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { ids, snapshotOf } from "../../dist/formats/json/snapshot-of.js";
import { checkPlan, createDispatcher, run, schedule, simulate } from "../../dist/index.js";
import { EMPTY_MEMORY } from "../../dist/model/memory.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { createPolicy } from "../../dist/planners/create-policy.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { World } from "../../dist/simulate/world.js";
import { randomPlantDay } from "../support/plant-days.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

const at = (hours: number, minutes = 0) => 3600 * hours + 60 * minutes;
const [YARD, P, D, Q] = [0, 1, 2, 3];

/** Four factories half an hour apart, with one truck unless told otherwise. */
function dayWith({ factories = {}, truck = {}, vehicles = [{ ...fleet(1)[0], ...truck }], orders }) {
  const network = evenNetwork(4, 1800, 10_000);
  const ruled = network.factories.map((factory, index) => ({ ...factory, ...factories[index] }));
  return { name: "plant", network: { ...network, factories: ruled }, vehicles, orders };
}

const work = (visits) => visits.filter(({ unload, load }) => unload.length + load.length > 0);

describe.each(POLICY_NAMES)("under a plant's rules, %s", (policy) => {
  const settings = { policy, threads: 1, effort: 0.01 };

  test.each(["wasm", "ts"])("gives the hand-worked day on the %s engine", async (engine) => {
    const instance = dayWith({
      factories: { [D]: { opens: at(12) } },
      truck: { shiftStart: at(6), shiftEnd: at(14), endFactoryId: YARD },
      orders: [order("a", P, D, { pallets: 5, boxes: 0, createdAt: at(5), readyTime: at(9), dueAt: at(11) })],
    });
    const day = await run(instance, { ...settings, engine });
    expect([day.tardinessSeconds, day.overtimeSeconds, day.distanceKm]).toEqual([3600, 0, 30]);
    expect(day.visits[0].at(-1)).toMatchObject({ factory: YARD, arrivesAt: at(13, 20), unload: [], load: [] });
  });

  test("sets out for an order before it is ready", async () => {
    const orders = [order("a", P, D, { readyTime: at(9), dueAt: at(10, 1) })];
    const day = await run(dayWith({ orders }), settings);
    expect([day.tardinessSeconds, work(day.visits[0])[0].startsAt]).toEqual([0, at(9)]);
  });

  test("does other work before a gate opens", async () => {
    const orders = [order("early", P, D, { dueAt: at(11, 30) }), order("open", Q, YARD, { dueAt: at(12) })];
    const day = await run(dayWith({ factories: { [P]: { opens: at(10) } }, orders }), settings);
    expect([day.tardinessSeconds, work(day.visits[0])[0].factory]).toEqual([0, Q]);
  });

  test("leaves for the next shift what can wait, and works overtime for what cannot", async () => {
    const truck = { shiftStart: at(6), shiftEnd: at(14), endFactoryId: YARD };
    const overtimeFor = async (dueAt: number) => {
      const day = await run(dayWith({ truck, orders: [order("a", P, D, { createdAt: at(13), dueAt })] }), settings);
      return [day.tardinessSeconds, day.overtimeSeconds];
    };
    expect(await overtimeFor(at(36))).toEqual([0, 0]);
    // Three legs and two stops of 31 minutes, from 13:00.
    expect(await overtimeFor(at(17))).toEqual([0, at(1, 32)]);
  });

  test("serves the higher priority first", async () => {
    const orders = [order("low", P, D, { dueAt: 0 }), order("high", Q, YARD, { dueAt: 0, priority: 5 })];
    expect(work((await run(dayWith({ orders }), settings)).visits[0])[0].factory).toBe(Q);
  });

  test("takes the cheapest vehicle that has the equipment and bears the weight", async () => {
    const kinds = [{}, { equipment: ["cold"], maxWeightKg: 50 }, { equipment: ["cold"], fixedCost: 90 }];
    const vehicles = fleet(4).map((vehicle, index) => ({
      ...vehicle,
      ...(kinds[index] ?? { ...kinds[2], fixedCost: 40 }),
    }));
    const day = await run(
      dayWith({ vehicles, orders: [order("a", P, D, { needs: ["cold"], weightKg: 60 })] }),
      settings,
    );
    expect(day.visits.map((visits) => work(visits).length)).toEqual([0, 0, 0, 2]);
  });

  test("plays random days alike on the checked build, the TypeScript engine and the live dispatcher", async () => {
    for (let seed = 1; seed <= Number(process.env.DOCKROUTE_PLANT_DAYS ?? 5); seed++) {
      const { instance, rules } = randomPlantDay(seed);
      const given = { ...settings, effort: 0.002, parameters: rules };
      const player = await createPolicy(resolveSettings(given), EMPTY_MEMORY, "checked");
      const dispatcher = await createDispatcher(instance.network, { ...given, engine: "ts" });
      const decide = (state) => {
        const plan = player.decide(state);
        const brief = (stops) => stops.map(({ load, arrivesAt, leavesAt }) => [load, arrivesAt, leavesAt]);
        const planned = schedule(state, plan).map((stops) => stops.map((stop) => ({ ...stop, load: ids(stop.load) })));
        expect(dispatcher.dispatch(snapshotOf(state)).map(({ stops }) => brief(stops))).toEqual(planned.map(brief));
        return plan;
      };
      await simulate({ ...instance, orders: instance.orders.slice(0, 10) }, { decide }, { rules });
    }
  });
});

describe("on a generated plant day", () => {
  const instance = generateInstance({ orders: 300, vehicles: 16, factories: 30, plant: true });

  test("threads do not change the plans of paper, and give anticipate valid ones", async () => {
    const [one, two] = [
      await run(instance, { policy: "paper", threads: 1 }),
      await run(instance, { policy: "paper", threads: 2 }),
    ];
    expect(two.visits).toEqual(one.visits);
    const { state } = new World(
      { ...instance, orders: instance.orders.map((one) => ({ ...one, createdAt: 0 })) },
      COMPETITION_RULES,
    );
    const shared = await createPolicy(resolveSettings({ effort: 0.2, threads: 2 }));
    expect(checkPlan(state, shared.decide(state))).toEqual([]);
    shared.close();
    expect(shared.profile.map(({ name }) => name)).toContain("thread-merge");
  });

  test("the default policy scores at most half of what it does blind to the times", async () => {
    const settings = { threads: 1, effort: 0.01 };
    const blind = await simulate(instance, blindToTimes(await createPolicy(resolveSettings(settings))));
    expect((await run(instance, settings)).score).toBeLessThan(blind.score / 2);
  });
});
