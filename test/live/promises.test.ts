import { describe, expect, test } from "vitest";
import { playByPlans } from "../../bench/live/steadiness.js";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { dispatcherOn, job, lineNetwork, routesOf, truck } from "./support.js";

describe.each(POLICY_NAMES)("%s", (policy) => {
  const dispatcherWith = (parameters = {}) =>
    dispatcherOn({
      policy,
      parameters: { ...(policy === "anticipate" ? { waitShare: 0 } : { lambda4: 0 }), ...parameters },
    });

  test("promises each order its vehicle and times, and marks what the driver must be told", async () => {
    const dispatcher = await dispatcherWith();
    const orders = [job("x", "B", "C", { dueAt: 5000 })];
    const answer = dispatcher.plan({ now: 600, vehicles: [truck("T", "A")], orders });
    expect(answer.orders).toEqual([
      { id: "x", vehicleIds: ["T"], pickupAt: 1800, deliveryAt: 5280, lateSeconds: 280, firm: true },
    ]);
    expect(answer.routes[0].stops.map(({ firm }) => firm)).toEqual([true, false]);
    expect([answer.unassigned, answer.warnings]).toEqual([[], []]);

    const destination = { ...answer.routes[0].stops[0], arrivesAt: 2100 };
    const [late] = dispatcher.plan({ now: 1200, vehicles: [truck("T", null, { destination })], orders }).orders;
    expect(late).toMatchObject({ deliveryAt: 5580, changed: ["pickup", "later"], was: { deliveryAt: 5280 } });
  });

  test("moves an order that is not firm only for a gain above changeCost", async () => {
    // U saves 20 km of the 30 that the one open load costs.
    const vehicleAfter = async (changeCost) => {
      const dispatcher = await dispatcherWith({ changeCost });
      const [vehicles, orders] = [[truck("T", "A", { leavesAt: 3000 })], [job("x", "C", "D", { dueAt: 80_000 })]];
      expect(dispatcher.plan({ now: 600, vehicles, orders }).orders[0].firm).toBe(false);
      return dispatcher.plan({ now: 1200, vehicles: [...vehicles, truck("U", "C")], orders }).orders[0];
    };
    expect(await vehicleAfter(0.6)).toMatchObject({ vehicleIds: ["U"], changed: ["vehicle", "pickup", "earlier"] });
    expect(await vehicleAfter(0.7)).toMatchObject({ vehicleIds: ["T"] });
  });

  test("puts an order off only for a gain above its price", async () => {
    const routeAfter = async (changeCost) => {
      const dispatcher = await dispatcherWith({ changeCost });
      const vehicles = [truck("T", "A", { leavesAt: 3000, carrying: ["x-1", "x-2"] })];
      const orders = [job("x", "A", "D", { dueAt: 80_000 })];
      dispatcher.plan({ now: 600, vehicles, orders });
      return routesOf(
        dispatcher.plan({ now: 1200, vehicles, orders: [...orders, job("y", "B", "D", { dueAt: 80_000 })] }),
      );
    };
    expect(await routeAfter(1)).toEqual({ T: "B+y D-y-x" });
    expect(await routeAfter(10_000)).toEqual({ T: "D-x B+y D-y" });
  });

  test("keeps a firm promise at any gain, unless its vehicle is late", async () => {
    const vehiclesAfter = async (arrivesAt) => {
      const dispatcher = await dispatcherWith({ changeCost: 0 });
      const orders = [job("x", "C", "D", { dueAt: 3600 })];
      dispatcher.plan({ now: 600, vehicles: [truck("T", "A")], orders });
      const vehicles = [truck("T", null, { destination: { factory: "C", arrivesAt } }), truck("U", "C")];
      return dispatcher.plan({ now: 660, vehicles, orders }).orders[0].vehicleIds;
    };
    expect(await vehiclesAfter(3000)).toEqual(["T"]);
    // The paper's method never empties a locked destination.
    expect(await vehiclesAfter(4000)).toEqual([policy === "anticipate" ? "U" : "T"]);
  });

  test("keeps a pin, in several trips if need be, and names one that cannot be kept", async () => {
    const dispatcher = await dispatcherWith();
    const vehicles = [truck("near", "A"), truck("far", "D", { capacity: 1 })];
    const orders = [job("x", "A", "B", { dueAt: 80_000 }), job("y", "A", "B")];
    dispatcher.plan({ now: 600, vehicles, orders });
    const pinned = [{ ...orders[0], pinnedTo: "far" }, orders[1], job("z", "A", "B", { pinnedTo: "nobody" })];
    const answer = dispatcher.plan({ now: 600, vehicles, orders: pinned });
    expect(routesOf(answer)).toEqual({ near: "A+y B-y", far: "A+x B-x A+x B-x" });
    expect(answer.unassigned).toEqual([{ id: "z", reason: expect.stringContaining("pinned to vehicle nobody") }]);
  });

  test.each([0, 1, 2])("leaves %i frozen stops as they are", async (frozenStops) => {
    const dispatcher = await dispatcherWith();
    const orders = [job("x", "B", "C")];
    const before = dispatcher.plan({ now: 600, vehicles: [truck("T", "A", { leavesAt: 3000 })], orders });
    const answer = dispatcher.plan({
      now: 600,
      vehicles: [truck("T", "A", { leavesAt: 3000, frozenStops })],
      orders: [...orders, job("urgent", "A", "B", { dueAt: 600 }), job("same", "B", "C"), job("next", "D", "C")],
    });
    const kept = before.routes[0].stops.slice(0, frozenStops).map((stop) => ({ ...stop, firm: true }));
    expect(answer.routes[0].stops.slice(0, frozenStops)).toEqual(kept);
    expect(answer.routes[0].stops[0].factory).toBe(frozenStops === 0 ? "A" : "B");
    expect(answer.orders).toHaveLength(4);
  });

  test("plans around a vehicle and a port that are out of use", async () => {
    const orders = [job("x", "A", "B")];
    const plan = async (others) => (await dispatcherWith()).plan({ now: 600, orders, ...others });
    const idle = truck("T", "A", { outOfUseUntil: 20_000 });
    expect(routesOf(await plan({ vehicles: [idle, truck("U", "B")] }))).toEqual({ T: "", U: "A+x B-x" });
    const alone = await plan({ vehicles: [idle] });
    expect(alone.routes[0].stops[0]).toMatchObject({ setsOutAt: 20_000, startsAt: 20_000, firm: false });

    // The order at the blocked factory can wait, and the other cannot.
    const portsOutOfUse = [{ factory: "A", until: 12_000 }];
    const both = [job("x", "A", "B", { dueAt: 20_000 }), job("y", "C", "B", { dueAt: 11_000 })];
    const answer = await plan({ vehicles: [truck("T", "A")], orders: both, portsOutOfUse });
    expect(routesOf(answer).T).toBe("C+y B-y A+x B-x");
    expect(answer.orders[0].pickupAt).toBe(12_000);
  });
});

test("one port out of use of two delays nobody", async () => {
  const dispatcher = await dispatcherOn({ network: lineNetwork({ A: { ports: 2 } }) });
  const orders = [job("x", "A", "B", { dueAt: 4080 }), job("y", "C", "B", { dueAt: 20_000 })];
  const portsOutOfUse = [{ factory: "A", until: 50_000 }];
  const answer = dispatcher.plan({ now: 600, vehicles: [truck("T", "A")], orders, portsOutOfUse });
  expect(answer.orders.map(({ lateSeconds }) => lateSeconds)).toEqual([0, 0]);
});

test("of three equal trucks that never move, one keeps the order", async () => {
  const dispatcher = await dispatcherOn({ parameters: { waitShare: 0.5 } });
  const [vehicles, orders] = [["T1", "T2", "T3"].map((id) => truck(id, "A")), [job("x", "B", "C", { dueAt: 30_000 })]];
  const answers = Array.from({ length: 20 }, (_, step) => dispatcher.plan({ now: 600 * (step + 1), vehicles, orders }));
  expect(new Set(answers.map((answer) => answer.orders[0].vehicleIds.join())).size).toBe(1);
  // The wait to fill up is promised from the start.
  expect(answers[0].routes[0].stops[0]).toMatchObject({ setsOutAt: 10_200, firm: false });
  expect(answers.slice(0, 17).map((answer) => answer.orders[0].deliveryAt)).toEqual(Array(17).fill(14_880));
});

test.each([false, true])("whole days are steady, and with no news nothing changes (plant: %s)", async (plant) => {
  const day = generateInstance({ orders: 150, vehicles: 20, factories: 30, plant });
  const settings = { effort: 0.02, threads: 1 };
  let [lastIds, quiet] = [new Set(), 0];
  const steady = await playByPlans(day, settings, (snapshot, answer) => {
    const isQuiet = snapshot.orders.every(({ id }) => lastIds.has(id));
    if (isQuiet) expect(answer.orders.filter(({ changed }) => changed)).toEqual([]);
    quiet += Number(isQuiet && answer.orders.length > 0);
    lastIds = new Set(snapshot.orders.map(({ id }) => id));
  });
  const free = await playByPlans(day, { ...settings, parameters: { changeCost: 0 } });
  expect(quiet).toBeGreaterThan(20);
  expect(steady).toMatchObject({ vanished: 0, firmMoved: 0 });
  expect(steady.moved).toBeLessThan(free.moved / 2);
});

test("a delay that creeps lets a firm load go too", async () => {
  const dispatcher = await dispatcherOn();
  const orders = [job("x", "C", "D", { dueAt: 3600 })];
  dispatcher.plan({ now: 600, vehicles: [truck("T", "A")], orders });
  const owners = [3400, 3800].map((arrivesAt) => {
    const vehicles = [truck("T", null, { destination: { factory: "C", arrivesAt } }), truck("U", "C")];
    return dispatcher.plan({ now: 660, vehicles, orders }).orders[0].vehicleIds[0];
  });
  expect(owners).toEqual(["T", "U"]);
});

test("a delivery does not count while all ports are out of use", async () => {
  const vehicles = [truck("T", "A", { carrying: ["x-1", "x-2"] })];
  const portsOutOfUse = [{ factory: "B", until: 20_000 }];
  const { orders } = (await dispatcherOn()).plan({ now: 600, vehicles, orders: [job("x", "A", "B")], portsOutOfUse });
  expect(orders[0]).toMatchObject({ deliveryAt: 20_000, lateSeconds: 5600 });
});

test("neither the order of the lists nor an order that is partly set aside is news", async () => {
  const dispatcher = await dispatcherOn({ effort: 0.001, parameters: { changeCost: 1e-9 } });
  const orders = Array.from({ length: 30 }, (_, index) => job(`o${index}`, "ABCD"[index % 4], "BDC"[index % 3]));
  orders.push(job("part", "Q", "B"));
  const vehicles = [truck("T", "A", { carrying: ["part-1"] }), truck("U", "B"), truck("V", "C")];
  const first = dispatcher.plan({ now: 600, vehicles, orders });
  const second = dispatcher.plan({ now: 600, vehicles: vehicles.toReversed(), orders: orders.toReversed() });
  expect(second.routes.toReversed()).toEqual(first.routes);
});
