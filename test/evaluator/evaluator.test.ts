import { describe, expect, test } from "vitest";
import {
  checkPlan,
  createEvaluator,
  createPolicy,
  InputError,
  InvalidPlanError,
  readInstance,
} from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { OPERATOR_NAMES } from "../../dist/planners/evaluator/improve.js";
import { World } from "../../dist/simulate/world.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";
import { bestTinyPolicy, TINY } from "../support/tiny-day.js";
import { trainedContent } from "../support/trained.js";
import { DAYS, emptyStop, scoreOf, statesOf } from "./support.js";

const firstState = (instance, rules = {}) => new World(instance, { ...COMPETITION_RULES, ...rules }).state;
const tiny = await readInstance(TINY);
const tinyState = firstState(tiny);
const tinyPlan = bestTinyPolicy.decide(tinyState);
const crowded = DAYS.crowded(3).instance;
const backlog = firstState({
  ...crowded,
  orders: crowded.orders.slice(0, 24).map((one) => ({ ...one, createdAt: 0, dueAt: 14_400 })),
});
const trip = (load) => [
  { ...emptyStop(load[0].order.pickup), load },
  { ...emptyStop(load[0].order.delivery), unload: load.toReversed() },
];
const unloadCount = (plan) => plan.flat().flatMap(({ unload }) => unload).length;

describe.each(["wasm", "ts"])("the %s engine", (engine) => {
  const myopic = { policy: "myopic", engine };

  test("prices the tiny day's best plan as its README does", async () => {
    expect((await createEvaluator(tinyState, myopic)).setPlan(tinyPlan)).toBe(3015);
  });

  test("refuses what is malformed, and goes on with the plan that it held", async () => {
    const evaluator = await createEvaluator(tinyState, myopic);
    evaluator.setPlan(tinyPlan);
    const [route] = tinyPlan;
    const batch = (...numbers: number[]) => evaluator.costsWith(Int32Array.from(numbers));
    for (const [call, message] of [
      [() => evaluator.setPlan(null), "plan: the top level is null; expected a list"],
      [() => evaluator.setPlan([[{ factory: Number.NaN, load: [], unload: [] }], []]), "[0][0].factory is NaN"],
      [
        () => evaluator.setPlan([[{ factory: 0, load: ["A-1"], unload: [] }], []]),
        'load[0] is "A-1"; expected an item',
      ],
      [() => evaluator.costWith({ vehicle: 0, route }), "expected a list"],
      [() => evaluator.costWith([{ vehicle: "V_1", route }]), '[0].vehicle is "V_1"'],
      [() => evaluator.costWith([{ vehicle: Number.NaN, route }]), "[0].vehicle is NaN"],
      [() => evaluator.costWith([{ vehicle: 2, route }]), "vehicle is 2; expected a whole number from 0 to 1"],
      [() => evaluator.costWith([0, 0].map((vehicle) => ({ vehicle, route }))), "vehicle 0 is named twice"],
      [() => evaluator.improve({ operators: ["2-opt"] }), "expected one of relocate-bridge"],
      [() => evaluator.improve({ effort: -1 }), "effort is -1"],
      [() => evaluator.improve({ seconds: 1 }), "expected only the keys"],
      [() => evaluator.costsWith([0]), "no Int32Array"],
      [() => batch(3), "moves[0] is 3; expected a count of routes from 0 to 2"],
      [() => batch(0, 1), "moves[2] is missing; expected a vehicle"],
      [() => batch(1, -1, 0), "moves[1] is -1; expected a vehicle"],
      [() => batch(2, 1, 0, 1, 0), "moves[3] is 1; expected a vehicle that the move has not named yet"],
      [() => batch(1, 0, 2 ** 31 - 1, 0), "expected a count of nodes from 0 to 1"],
      [() => batch(1, 0, 1, 4), "moves[3] is 4; expected a node from 0 to 3"],
      [() => evaluator.routeOf(0.5, []), "vehicle is 0.5"],
      [() => evaluator.routeOf(0, [0, 9]), "nodes[1] is 9"],
      [() => evaluator.routeOf(0, [0, 0]), "node 0 is named twice"],
      [() => evaluator.routeOf(0, { length: 2 ** 40 }), "a list of at most 4"],
    ]) {
      expect(call).toThrow(InputError);
      expect(call).toThrow(message);
      expect(evaluator.costWith([])).toBe(3015);
    }
  });

  test("counts an item of another state, or a factory of none, as a broken rule", async () => {
    const evaluator = await createEvaluator(tinyState, myopic);
    evaluator.setPlan(tinyPlan);
    const [otherDays] = bestTinyPolicy.decide(firstState(tiny));
    for (const route of [
      otherDays,
      [{ ...emptyStop(0), load: [{ order: null }] }],
      [emptyStop(3)],
      [emptyStop(-0.5)],
    ]) {
      expect(evaluator.costWith([{ vehicle: 0, route }])).toBe(Infinity);
      expect(() => evaluator.setPlan([route, []])).toThrow(InvalidPlanError);
    }
    expect(() => evaluator.setPlan([otherDays, []])).toThrow("A-1, which is not one of this state's own item objects");
    expect(() => evaluator.setPlan([[]])).toThrow("1 routes for 2 vehicles");
    expect(evaluator.costWith([])).toBe(3015);
  });

  test("prices a huge route, or says that it lasts too long", async () => {
    const evaluator = await createEvaluator(tinyState, myopic);
    const detours = (count: number) => Array.from({ length: count }, (_, index) => emptyStop(index % 3));
    const plan = [[...detours(2000), ...tinyPlan[0]], tinyPlan[1]];
    evaluator.setPlan(tinyPlan);
    expect(evaluator.costWith([{ vehicle: 0, route: plan[0] }])).toBeCloseTo(scoreOf(tinyState, plan), 4);
    expect(evaluator.costsWith(Int32Array.from([1, 0, 50_000, ...new Array(50_000).fill(0), 0]))).toEqual(
      Float64Array.of(Infinity, 3015),
    );
    const slow = await createEvaluator(firstState(tiny, { dockingSeconds: 86_400 }), myopic);
    expect(() => slow.setPlan([detours(4000), []])).toThrow(/V_1 lasts 4\d+ days; at most 3106 can be priced/);
  });

  test("keeps no list that a caller gave or was given", async () => {
    const state = { ...tinyState, openItems: [...tinyState.openItems] };
    const evaluator = await createEvaluator(state, myopic);
    const plan = bestTinyPolicy.decide(state);
    evaluator.setPlan(plan);
    state.openItems.length = 0;
    for (const { load } of plan.flat()) load.length = 0;
    for (const { load } of evaluator.improve({ operators: [] }).flat()) load.length = 0;
    for (const items of evaluator.flatPlan().pieces) items.length = 0;
    evaluator.profile().length = 0;
    expect(evaluator.improve({ operators: [] })).toEqual(tinyPlan);
  });

  test("gives each of more evaluators than there are kernels what it would give alone", async () => {
    const states = [
      backlog,
      tinyState,
      ...[1, 2].flatMap((seed) => [...statesOf(DAYS.plant(seed), seed)].map(({ state }) => state)),
    ];
    const create = (state, index: number) =>
      createEvaluator(state, { policy: index % 2 ? "paper" : "anticipate", engine });
    const steps = [
      (one) => one.improve({ effort: 0.002 }),
      (one) => one.costWith([]),
      (one) => one.costsWith(Int32Array.of(1, 0, 0)),
    ];
    const alone = [];
    for (const [index, state] of states.entries()) {
      const evaluator = await create(state, index);
      alone.push(steps.map((step) => step(evaluator)));
      evaluator.close();
    }
    const together = await Promise.all(states.map(create));
    const inTurns = steps.map((step) => together.map(step));
    expect(together.length).toBeGreaterThan(4);
    expect(together.map((_, index) => inTurns.map((results) => results[index]))).toEqual(alone);
  });
});

describe("improve", () => {
  test("with the scans is the paper's decision", async () => {
    const policy = await createPolicy({ policy: "paper", threads: 1 });
    const evaluator = await createEvaluator(backlog, { policy: "paper" });
    expect(evaluator.improve({ operators: OPERATOR_NAMES.slice(0, 3) })).toEqual(policy.decide(backlog));
  });

  test.each(OPERATOR_NAMES.filter((name) => !["hold", "standby"].includes(name)))(
    "runs %s alone, and credits it with the gain",
    async (name) => {
      const evaluator = await createEvaluator(backlog, { policy: "myopic", effort: 0.01 });
      const { pieces } = evaluator.flatPlan();
      const plan = backlog.vehicles.map((_, vehicle) =>
        pieces.filter((_, piece) => piece % 7 === vehicle).flatMap(trip),
      );
      evaluator.setPlan(plan);
      const before = evaluator.setPlan(evaluator.improve({ operators: [] }));
      const after = evaluator.setPlan(evaluator.improve({ operators: [name] }));
      const [profile, ...others] = evaluator.profile();
      expect([profile.name, others]).toEqual([name, []]);
      expect(after).toBeLessThan(before);
      // A random operator may end uphill from the best plan that it saw.
      expect(profile.costGained).toBeGreaterThan(0);
      expect(profile.costGained).toBeLessThan(before - after + 1e-6);
    },
  );

  test.each(Object.keys(DAYS))("delivers everything on %s days, and makes no whole plan worse", async (kind) => {
    for (let seed = 1; seed <= 4; seed++) {
      for (const { state } of statesOf(DAYS[kind](seed), seed)) {
        const evaluator = await createEvaluator(state, { effort: 0.01 });
        const first = evaluator.improve();
        expect(checkPlan(state, first)).toEqual([]);
        expect(unloadCount(first)).toBe(state.openItems.length + state.vehicles.flatMap((one) => one.carrying).length);
        const cost = evaluator.setPlan(first);
        expect(evaluator.setPlan(evaluator.improve({ operators: ["relocate-block"] }))).toBeLessThanOrEqual(cost);
        evaluator.close();
      }
    }
  });

  test("with standby alone sends idle vehicles to where orders come from", async () => {
    const orders = Array.from({ length: 30 }, (_, index) =>
      order(`o${index}`, 1, 2, { createdAt: 20 * index, dueAt: 9000 }),
    );
    const state = firstState({ network: evenNetwork(3, 3000, 1000, 8), vehicles: fleet(30), orders });
    const evaluator = await createEvaluator(state, { effort: 0.01 });
    const cost = evaluator.setPlan(evaluator.improve({ operators: [] }));
    const plan = evaluator.improve({ operators: ["standby"] });
    expect(plan).toContainEqual([emptyStop(1)]);
    expect(evaluator.setPlan(plan)).toBeLessThan(cost);
  });

  test("keeps an order whole that a plan has loaded in two runs", async () => {
    const orders = ["a", "b"].map((id) => order(id, 0, 1, { boxes: 2 }));
    const state = firstState({ network: evenNetwork(2, 600, 1000, 2), vehicles: fleet(2), orders });
    const [a1, a2, b1, b2] = state.openItems;
    const evaluator = await createEvaluator(state, { policy: "paper" });
    evaluator.setPlan([trip([a1, b1, b2, a2]), []]);
    expect(evaluator.flatPlan().pieces).toEqual([[a1], [a2], [b1, b2]]);
    expect(evaluator.costsWith(Int32Array.of(2, 0, 4, 0, 4, 5, 1, 1, 2, 2, 3))[0]).toBe(Infinity);
    expect(evaluator.improve().map((route) => route[0].load.length)).toEqual([2, 2]);
  });

  test("without time still places every item", async () => {
    const evaluator = await createEvaluator(backlog, { timeLimitSeconds: 0 });
    expect(unloadCount(evaluator.improve())).toBe(backlog.openItems.length);
  });
});

test("calls at a gate and parking of any kind cost what the simulator says", async () => {
  const network = evenNetwork(3, 600, 1000);
  network.factories[2].closes = 40_000;
  const vehicles = [{ ...fleet(1)[0], shiftStart: 0, shiftEnd: 36_000, endFactoryId: 0 }];
  const state = firstState({ network, vehicles, orders: [order("a", 0, 1)] });
  const evaluator = await createEvaluator(state, { policy: "myopic" });
  const parking = (factory: number, parksUntil: number) => ({ ...emptyStop(factory), parksUntil });
  for (const stops of [[emptyStop(2)], [parking(1, 50_000)], [parking(1, 20_000), parking(0, 30_000)]]) {
    const route = [...trip(state.openItems), ...stops];
    expect(checkPlan(state, [route])).toEqual([]);
    expect(evaluator.costWith([{ vehicle: 0, route }])).toBeCloseTo(scoreOf(state, [route]), 9);
  }
});

test("a state or settings that make no sense are refused", async () => {
  const [status, other] = tinyState.vehicles;
  const withVehicle = (changes) => ({ ...tinyState, vehicles: [{ ...status, ...changes }, other] });
  const [item] = tinyState.openItems;
  for (const [state, settings, message] of [
    [tiny, {}, "now is missing"],
    [JSON.parse(JSON.stringify(tinyState)), {}, "expected a network from buildNetwork"],
    [withVehicle({ at: 7 }), {}, "vehicle V_1 is at or bound for factory 7, which does not exist"],
    [withVehicle({ at: null }), {}, "on the road but has no destination"],
    [withVehicle({ leavesAt: Number.NaN }), {}, "vehicles[0].leavesAt is NaN"],
    [withVehicle({ carrying: [item] }), {}, "item A-1 is there twice"],
    [
      { ...withVehicle({ carrying: tinyState.openItems }), openItems: [] },
      {},
      "V_1 carries 27 pallets, above its capacity of 15",
    ],
    [
      { ...tinyState, openItems: [{ ...item, order: { ...item.order, pickup: 9 } }] },
      {},
      "pickup of A in the orders is 9",
    ],
    [tinyState, { polcy: "paper" }, '"polcy" is not a setting'],
    [tinyState, { parameters: { dockingSeconds: 900 } }, "dockingSeconds is 900 in the settings, but 1800 in the day"],
    [backlog, { trained: trainedContent() }, "trained on another network"],
  ])
    await expect(createEvaluator(state, settings)).rejects.toThrow(message);
});

test("the same items under other rules get other prices", async () => {
  const faster = { ...tinyState, rules: { ...tinyState.rules, palletSeconds: 200 } };
  for (const state of [tinyState, faster])
    expect((await createEvaluator(state, { policy: "myopic" })).setPlan(tinyPlan)).toBeCloseTo(
      scoreOf(state, tinyPlan),
      6,
    );
});

test("a closed evaluator gives only its profile", async () => {
  const evaluator = await createEvaluator(tinyState);
  evaluator.improve({ operators: [] });
  evaluator.close();
  evaluator.close();
  expect(() => evaluator.costWith([])).toThrow("the evaluator is closed");
  expect(evaluator.profile()).toMatchObject([{ name: "insertion" }]);
});
