import { describe, expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { checkSolution } from "../../dist/formats/solution/check-solution.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { checkPlan, createEvaluator, createPolicy, NO_DEADLINE, run, simulate } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { runDay } from "../../dist/planners/run-day.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { World } from "../../dist/simulate/world.js";
import { dispatcherOn, job, lineNetwork, routesOf, truck } from "../live/support.js";
import { randomPlantDay } from "../support/plant-days.js";
import { evenNetwork, fleet, order, randomDay } from "../support/small-days.js";
import { faultsOf, idsOf, withPrices } from "./support.js";

const DAYS = Number(process.env.DOCKROUTE_PLANT_DAYS ?? 4);
const quick = { threads: 1, effort: 0.02 };
const dayOf = (orders, vehicles = fleet(1)) => ({
  name: "day",
  network: evenNetwork(4, 1800, 10_000),
  vehicles,
  orders,
});

describe.each(["anticipate", "paper", "myopic"] as const)("under %s", (policy) => {
  test("what pays together is served, and the rest is handed over", async () => {
    const orders = [
      ...["a", "b", "c"].map((id) => order(id, 1, 2, { haulierPrice: 8 })),
      ...["x", "y"].map((id) => order(id, 3, 1, { haulierPrice: 2 })),
      order("late", 1, 2, { dueAt: 900, haulierPrice: 500 }),
      order("cold", 1, 2, { needs: ["cold"], haulierPrice: 7 }),
    ];
    const day = await run(dayOf(orders), { ...quick, policy });
    expect([idsOf(day.subcontracted), day.unassigned, day.score]).toEqual([["x", "y", "late", "cold"], [], 531]);
  });

  test("random days keep every order whole, alike on both engines", async () => {
    for (let seed = 1; seed <= DAYS / 2; seed++) {
      const day = randomPlantDay(seed, { distanceLimits: seed % 3 === 0 });
      const instance = withPrices({ ...day.instance, orders: day.instance.orders.slice(0, 8) }, seed);
      const settings = { ...quick, effort: 0.005, policy, parameters: { ...day.rules, epochSeconds: 1800 } };
      const result = await run(instance, settings);
      expect([seed, faultsOf(instance, result)]).toEqual([seed, []]);
      if (seed % 3 === 1) expect((await run(instance, { ...settings, engine: "ts" })).visits).toEqual(result.visits);
    }
  });
});

test("an order stays open until its last safe epoch, and then goes if the plan leaves it out", async () => {
  let waited = 0;
  for (let seed = 1; seed <= DAYS; seed++) {
    const instance = withPrices(randomDay(seed), seed, [0, 2, 10, 3000]);
    const policy = await createPolicy(quick);
    const lastSeenAt = new Map();
    const day = await simulate(instance, {
      decide(state) {
        for (const { order } of state.openItems) lastSeenAt.set(order.id, state.now);
        return policy.decide(state);
      },
    });
    policy.close();
    for (const { id, pickup, delivery, dueAt, createdAt, pallets, smallPallets, boxes } of instance.orders) {
      if (!idsOf(day.subcontracted).includes(id)) continue;
      const { seconds, factories } = instance.network;
      const trip =
        1800 + 240 * pallets + 120 * smallPallets + 60 * boxes + seconds[pickup * factories.length + delivery];
      const firstEpoch = 600 * Math.max(1, Math.ceil(createdAt / 600));
      const lastSafeEpoch = Math.max(firstEpoch, 600 * Math.floor((dueAt - trip) / 600));
      const isLeftOut = ({ plan }) => !plan.flat().some(({ load }) => load.some(({ order }) => order.id === id));
      const epoch = day.epochs.find((one) => one.now >= lastSafeEpoch && isLeftOut(one));
      expect([seed, id, lastSeenAt.get(id)]).toEqual([seed, id, epoch.now]);
      waited += Number(epoch.now > firstEpoch);
    }
  }
  expect(waited).toBeGreaterThan(DAYS / 2);
});

test("anticipate shows an order that it keeps, although its truck will come after the last safe epoch", async () => {
  const orders = [
    order("first", 1, 2, { dueAt: 7000, priority: 9 }),
    order("kept", 3, 0, { dueAt: 7000, haulierPrice: 1e5 }),
  ];
  const day = await run(dayOf(orders), quick);
  expect([day.subcontracted, day.lateOrders]).toEqual([[], 1]);
});

test("the rest of an order that is partly loaded cannot be handed over", async () => {
  const instance = dayOf([order("big", 0, 1, { pallets: 3, boxes: 0, haulierPrice: 1 })], fleet(1, 2));
  const decide = ({ now, openItems, vehicles: [{ carrying, destination }] }) => {
    const load = now === 600 ? openItems.slice(0, 2) : [];
    const unload = [...carrying, ...load].reverse();
    const delivery = unload.length > 0 || destination ? [{ factory: 1, unload, load: [] }] : [];
    return [[...(load.length > 0 ? [{ factory: 0, unload: [], load }] : []), ...delivery]];
  };
  await expect(simulate(instance, { decide })).rejects.toMatchObject({ violations: [{ rule: "overdue" }] });
});

test("the checker catches a wrong price, order or total", async () => {
  const instance = dayOf([order("a", 1, 2, { haulierPrice: 3 }), order("b", 3, 2, { haulierPrice: 900 })]);
  const solution = solutionOf(await runDay(instance, resolveSettings(quick)));
  const findingsWith = (totals) =>
    checkSolution(instance, { ...solution, totals: { ...solution.totals, ...totals } }).findings.map(
      ({ message }) => message,
    );
  expect([solution.totals.score, findingsWith({})]).toEqual([23, []]);
  expect(findingsWith({ scoreParts: { ...solution.totals.scoreParts, haulier: 0 } })).toEqual([
    "scoreParts.haulier is stored as 0, but the plans give 3",
  ]);
  expect(findingsWith({ subcontracted: [{ id: "b", price: 3 }] })).toEqual([
    "order a is stored as not handed over, but the plans hand it over for 3",
  ]);
  expect(findingsWith({ subcontracted: [{ id: "a", price: 2 }] })).toHaveLength(1);
});

test.each(["anticipate", "myopic"] as const)("the evaluator of %s prices what a plan leaves out", async (policy) => {
  const orders = [
    order("cheap", 3, 2, { haulierPrice: 4, dueAt: 0, priority: 0 }),
    order("dear", 1, 2, { haulierPrice: 50, dueAt: 1e6 }),
    order("big", 1, 2, { pallets: 20, haulierPrice: 7, dueAt: 0 }),
  ];
  for (const [count, leftOut] of [
    [2, 54],
    [3, 61],
  ]) {
    const { state } = new World(dayOf(orders.slice(0, count)), COMPETITION_RULES);
    const evaluator = await createEvaluator(state, { ...quick, policy });
    const empty = evaluator.setPlan([[]]);
    const { pieces } = evaluator.flatPlan();
    const moveOf = (id) => [
      1,
      0,
      2,
      ...[0, 1].map((end) => 2 * pieces.findIndex(([item]) => item.order.id === id) + end),
    ];
    const [withDear] = evaluator.costsWith(Int32Array.from(moveOf("dear")));
    expect([empty, withDear]).toEqual([leftOut, expect.closeTo(leftOut - 50 + 20, 0)]);
    if (count === 3) expect([...evaluator.costsWith(Int32Array.from(moveOf("big")))]).toEqual([Infinity]);
    const plan = evaluator.improve();
    expect([plan.flat().flatMap(({ load }) => idsOf(load)), checkPlan(state, plan)]).toEqual([["dear-1"], []]);
    evaluator.close();
  }
});

describe.each(["anticipate", "paper"])("the live answer of %s", (policy) => {
  const vehicles = [truck("T", "A")];
  // Loading takes 2,280 s and the drive 1,200 s, so the haulier must come by 10,920 s.
  const far = job("far", "C", "D", { haulierPrice: 12 });

  test("says what is likely to go, when it must, and takes it back once that pays", async () => {
    const dispatcher = await dispatcherOn({ policy });
    const entry = { id: "far", price: 12, handOverBy: 10_920, firm: false };
    const plan = (now, orders) => dispatcher.plan({ now, vehicles, orders });
    expect(plan(600, [far])).toMatchObject({ orders: [], subcontracted: [entry], unassigned: [], warnings: [] });
    const together = plan(1200, [far, job("other", "C", "D")]);
    expect([idsOf(together.orders), together.subcontracted]).toEqual([["far", "other"], []]);
    expect(plan(10_320, [far]).subcontracted).toEqual([
      { ...entry, was: expect.objectContaining({ vehicleIds: ["T"] }) },
    ]);
    expect(dispatcher.subcontracted).toEqual([]);
    expect(plan(10_321, [far]).subcontracted).toEqual([{ ...entry, firm: true }]);
    expect(dispatcher.subcontracted).toEqual([{ id: "far", price: 12 }]);
  });

  test("keeps a load that a driver has been told of, and one that is pinned", async () => {
    const dispatcher = await dispatcherOn({ policy });
    const first = dispatcher.plan({ now: 600, vehicles, orders: [{ ...far, haulierPrice: 1e5, dueAt: 6600 }] });
    const driving = [truck("T", null, { destination: first.routes[0].stops[0] })];
    const orders = [
      { ...far, haulierPrice: 0, dueAt: 6600 },
      job("pinned", "B", "A", { haulierPrice: 0, pinnedTo: "T" }),
    ];
    const second = dispatcher.plan({ now: 900, vehicles: driving, orders });
    expect([routesOf(second).T, second.subcontracted]).toEqual(["C+far D-far B+pinned A-pinned", []]);
  });
});

test("the last safe time heeds opening hours, and is written as the snapshot's times are", async () => {
  const dispatcher = await dispatcherOn({ network: lineNetwork({ C: { opens: 6 * 3600, closes: 16 * 3600 } }) });
  const [now, dueAt] = ["2026-03-02T08:00:00Z", "2026-03-03T06:30:00Z"];
  const orders = [job("cold", "C", "D", { needs: ["cold"], haulierPrice: 9, createdAt: now, dueAt })];
  expect(dispatcher.plan({ now, vehicles: [truck("T", "A")], orders })).toMatchObject({
    subcontracted: [{ id: "cold", handOverBy: "2026-03-02T15:59:59Z", firm: false }],
    unassigned: [],
  });
});

test("an order without a deadline does not stay open for ever", async () => {
  const day = await run(dayOf([order("far", 1, 2, { dueAt: NO_DEADLINE, haulierPrice: 3 })]), quick);
  expect([day.score, day.epochs.findLast(({ openItems }) => openItems > 0).now]).toEqual([3, 4 * 3600]);
});

test("dispatch names what to hand over now, and remembers a waiting order as one order", async () => {
  const dispatcher = await dispatcherOn();
  const orders = [
    job("far", "C", "D", { haulierPrice: 12 }),
    job("cold", "C", "D", { needs: ["cold"], haulierPrice: 9 }),
  ];
  const named = [600, 10_200, 10_800].map((now) => {
    dispatcher.dispatch({ now, vehicles: [truck("T", "A")], orders });
    return idsOf(dispatcher.subcontracted);
  });
  expect([named, dispatcher.unassigned]).toEqual([[[], [], ["cold", "far"]], []]);
  expect(dispatcher.memory()).toMatchObject({ policy: { seenOrders: [expect.anything()] } });
});

test("on a tight day the fear of later orders does not make anticipate hand over more than myopic", async () => {
  const day = generateInstance({ orders: 50, vehicles: 2, factories: 20, ports: 1, seed: 5 });
  const instance = { ...day, orders: day.orders.map((one) => ({ ...one, haulierPrice: 200 })) };
  const [ours, myopic] = [await run(instance, quick), await run(instance, { ...quick, policy: "myopic" })];
  expect(ours.subcontracted.length).toBeLessThan(myopic.subcontracted.length);
});
