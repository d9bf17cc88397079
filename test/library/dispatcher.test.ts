import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { ids, snapshotOf } from "../../dist/formats/json/snapshot-of.js";
import { buildNetwork, createDispatcher, InputError, readInstance, run, simulate } from "../../dist/index.js";
import { Random } from "../../dist/model/random.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { damaged } from "../support/damage.js";
import { BOTTLENECK, TINY } from "../support/tiny-day.js";

const tiny = await readInstance(TINY);
const bottleneck = await readInstance(BOTTLENECK);

async function dispatcherFor({ network }, policy) {
  const dispatcher = await createDispatcher(network, { policy, effort: 0.02, threads: 1 });
  onTestFinished(() => dispatcher.close());
  return dispatcher;
}

/** Plays a day by the dispatcher's answers. `look` sees each snapshot. */
function playLive(instance, dispatcher, look = () => {}) {
  const factories = instance.network.factories.map(({ id }) => id);
  return simulate(instance, {
    decide(state) {
      const items = new Map(
        [...state.openItems, ...state.vehicles.flatMap((s) => s.carrying)].map((item) => [item.id, item]),
      );
      const find = (list) => list.map((id) => items.get(id));
      look(snapshotOf(state));
      return dispatcher.dispatch(snapshotOf(state)).map(({ stops }) =>
        stops.map((stop) => ({
          factory: factories.indexOf(stop.factory),
          unload: find(stop.unload),
          load: find(stop.load),
        })),
      );
    },
  });
}

/** Delays vehicles, cancels open orders, withdraws empty vehicles and adds one that is larger than the rest. */
function disturb(snapshot, random) {
  const sometimes = () => random.below(5) === 0;
  const aboard = new Set(snapshot.vehicles.flatMap(({ carrying }) => carrying.map((id) => id.replace(/-\d+$/, ""))));
  const orders = snapshot.orders.filter(({ id }) => aboard.has(id) || !sometimes());
  const vehicles = snapshot.vehicles.filter(
    ({ carrying }, index) => index === 0 || carrying.length > 0 || !sometimes(),
  );
  for (const vehicle of vehicles.filter(sometimes)) {
    if (vehicle.at !== null) vehicle.leavesAt += random.below(5000);
    else vehicle.destination.arrivesAt = Math.max(0, snapshot.now + random.below(5000) - 2500);
  }
  if (sometimes())
    vehicles.unshift({
      id: "hired",
      capacity: 40,
      at: vehicles[0].at ?? vehicles[0].destination.factory,
      carrying: [],
      destination: null,
    });
  return { now: snapshot.now, orders, vehicles };
}

const ORDER = { id: "A", pickup: "Mill", delivery: "Depot", pallets: 2, createdAt: 0, dueAt: 100 };
const PARKED = { id: "T", capacity: 15, at: "Mill", carrying: [], destination: null };
const snapshotWith = (vehicle = {}, order = {}) => ({
  now: 600,
  vehicles: [{ ...PARKED, ...vehicle }],
  orders: [{ ...ORDER, ...order }],
});

describe.each(POLICY_NAMES)("policy %s", (policy) => {
  test("makes run's stops on an undisturbed day, and keeps the rules on a disturbed one", async () => {
    const [steady, shaken] = [await dispatcherFor(bottleneck, policy), await dispatcherFor(bottleneck, policy)];
    const random = new Random(1);
    const day = await playLive(bottleneck, steady, (snapshot) => {
      const disturbed = disturb(snapshot, random);
      // The dispatcher throws if its plan breaks a rule.
      const routes = shaken.dispatch(disturbed);
      expect(routes.map((route) => route.vehicleId)).toEqual(ids(disturbed.vehicles));
      for (const stop of routes.flatMap((route) => route.stops))
        expect(stop.arrivesAt).toBeGreaterThanOrEqual(snapshot.now);
    });
    expect(day.visits).toEqual((await run(bottleneck, { policy, effort: 0.02, threads: 1 })).visits);
  });

  test("expects an overdue vehicle now, and drops a cancelled order", async () => {
    const dispatcher = await dispatcherFor(tiny, policy);
    const [{ stops }] = dispatcher.dispatch(snapshotWith({ at: "Depot" }));
    expect(stops.map((stop) => stop.arrivesAt)).toEqual([1800, 1800 + 2280 + 1200]);
    const late = { ...snapshotWith({ at: null, destination: stops[0] }), now: 2400 };
    expect(dispatcher.dispatch(late)[0].stops.map((stop) => stop.arrivesAt)).toEqual([2400, 2400 + 2280 + 1200]);
    expect(dispatcher.dispatch({ ...late, orders: [] })[0].stops[0]).toMatchObject({ factory: "Mill", load: [] });
  });

  test("loads the rest of a split order after a vehicle has joined that could have held it all", async () => {
    const dispatcher = await dispatcherFor(tiny, policy);
    const [{ stops }] = dispatcher.dispatch(
      snapshotWith({ capacity: 40 }, { pallets: 17, delivered: ["A-1", "A-17"] }),
    );
    expect(stops.flatMap((stop) => stop.load)).toHaveLength(15);
  });

  test("gives a plan or a clear error for any damaged snapshot", async () => {
    const dispatcher = await dispatcherFor(tiny, policy);
    const { now, ...rest } = snapshotWith({
      carrying: ["A-1"],
      leavesAt: 900,
      destination: { factory: "Depot", arrivesAt: 2100 },
    });
    const property = fc.property(damaged(rest), (snapshot) => {
      try {
        expect(dispatcher.dispatch({ now, ...snapshot })).toHaveLength(1);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

test.each([
  [snapshotWith({ at: "Moon" }), 'snapshot: vehicles[0].at is "Moon"; expected the id of a site'],
  [snapshotWith({ leaveAt: 900 }), "vehicles[0].leaveAt is 900; expected only the keys"],
  [snapshotWith({ carrying: ["B-1"] }), "vehicle T carries B-1, which is delivered or of no order"],
  [snapshotWith({ carrying: ["A-1", "A-1"] }), "item A-1 is aboard twice"],
  [snapshotWith({}, { delivered: ["A-3"] }), "lists A-3 as delivered, which is not an item of it"],
  [snapshotWith({}, { createdAt: 601 }), "order A is created at 601 s, but now is 600 s"],
  [{ ...snapshotWith(), vehicles: [PARKED, PARKED] }, "vehicle T is listed twice"],
  [{ ...snapshotWith(), now: 1_700_000_000 }, "now is 1700000000; expected seconds after the first midnight"],
  [{ ...snapshotWith(), now: 0 }, "a new day needs a new dispatcher"],
])("a wrong snapshot is refused and does no harm: %#", async (snapshot, message) => {
  const dispatcher = await dispatcherFor(tiny, "paper");
  const routes = dispatcher.dispatch(snapshotWith());
  expect(() => dispatcher.dispatch(snapshot)).toThrow(message);
  expect(dispatcher.dispatch(snapshotWith())).toEqual(routes);
});

test.each(["wasm", "ts"])("on %s, work that a move brings to an empty locked stop stays there", async (engine) => {
  const km = { S: 0, A: 100, B: 101, C: 102 };
  const ids = Object.keys(km);
  const seconds = (from, to) => (from + to === "SA" ? 60 : 600);
  const routes = ids.flatMap((from) =>
    ids
      .filter((to) => to !== from)
      .map((to) => ({ from, to, distanceKm: Math.abs(km[from] - km[to]), seconds: seconds(from, to) })),
  );
  const line = buildNetwork({ factories: ids.map((id) => ({ id, ports: 2 })), routes });
  const due = (id, pickup, delivery, pallets, dueAt) => ({ id, pickup, delivery, pallets, createdAt: 0, dueAt });
  // V is first planned to take o1 and then o2. Once o1 has moved to W, o2 is at V's destination.
  const plan = (await createDispatcher(line, { policy: "paper", engine, threads: 1 })).dispatch({
    now: 600,
    orders: [due("o1", "B", "C", 1, 6840), due("o2", "A", "B", 1, 80_000), due("o3", "B", "C", 2, 80_000)],
    vehicles: [
      { id: "V", capacity: 1, at: null, carrying: [], destination: { factory: "A", arrivesAt: 1800 } },
      { id: "W", capacity: 15, at: "S", carrying: [], destination: null },
    ],
  });
  expect(plan.map(({ stops }) => stops.map(({ factory, load }) => `${factory}[${load}]`).join(" "))).toEqual([
    "A[o2-1] B[]",
    "B[o3-1,o3-2,o1-1] C[]",
  ]);
});
