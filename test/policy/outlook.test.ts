import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { learnDemand } from "../../dist/experiments/train/learn-demand.js";
import { Fleet } from "../../dist/model/fleet.js";
import { COMPETITION_RULES as rules } from "../../dist/model/rules.js";
import { demandOf } from "../../dist/planners/anticipate/demand.js";
import { outlookOf } from "../../dist/planners/anticipate/outlook.js";
import { pastDemandOf } from "../../dist/planners/anticipate/past-demand.js";
import { portPressureOf } from "../../dist/planners/anticipate/port-pressure.js";
import { seenOrderOf } from "../../dist/planners/anticipate/seen-orders.js";
import { totalRate } from "../../dist/planners/anticipate/stream.js";
import { runDay } from "../../dist/planners/run-day.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

const HOUR = 3600;
const DAY = 24 * HOUR;
const network = evenNetwork(2, HOUR, 1000);
const stateAt = (now: number) => ({ now, rules, network });
/** One every `gap` seconds up to `now`, of two pallets. */
const seenOrders = (count: number, now: number, gap: number, lead = 4 * HOUR) =>
  Array.from({ length: count }, (_, index) => [now - index * gap, now - index * gap + lead, 0, 1, 8, 480]);

const { parameters } = resolveSettings();

/** At noon, after an order every `gap` seconds. The state has no vehicle's place or load, as no measure may read them. */
function outlook({
  orders = 200,
  gap = 200,
  lead = 4 * HOUR,
  ports = 8,
  vehicles = fleet(6),
  seen = undefined,
  site = {},
  trip = HOUR,
}) {
  const even = evenNetwork(2, trip, 1000, ports);
  const state = {
    ...stateAt(12 * HOUR),
    network: { ...even, factories: even.factories.map((factory) => ({ ...factory, ...site })) },
    vehicles: vehicles.map((vehicle) => ({ vehicle })),
  };
  return outlookOf(state, demandOf(state, seen ?? seenOrders(orders, state.now, gap, lead), DAY), 60, parameters);
}

test("a steady flow of orders is forecast at its rate, and a handful proves nothing", () => {
  const demand = (count: number) => demandOf(stateAt(12 * HOUR), seenOrders(count, 12 * HOUR, 60), DAY);
  expect(60 * totalRate(demand(600).streams)).toBeCloseTo(1, 2);
  expect([5, 15, 495].map((count) => demand(count).evidence)).toEqual([0, 0.5, 0.98]);
  expect(outlook({ orders: 5 })).toMatchObject({ pressure: 0, risk: 0, shortage: 0, trust: 0 });
});

test("another port never raises the price of ports, nor another vehicle that of vehicles", () => {
  const byPorts = [1, 2, 4, 5, 8].map((ports) => outlook({ ports }).portScarcity.get(0));
  const byVehicles = [6, 9, 10, 11, 16].map((count) => outlook({ vehicles: fleet(count) }).shortage);
  for (const prices of [byPorts, byVehicles]) {
    expect(prices).toEqual(prices.toSorted((a, b) => b - a));
    expect([prices[0] > 0, prices.at(-1)]).toEqual([true, 0]);
  }
});

test("the fleet's load is the work that arrives against the time that it has", () => {
  // Full loads share no stop: two dockings, two hours of handling, and 1.08 of the trip. They leave no slack.
  const seen = seenOrders(24, 12 * HOUR, HOUR, 2.5 * HOUR).map((one) => [...one.slice(0, 4), 60, HOUR]);
  const loads = [10, 20].map((count) => outlook({ seen, vehicles: fleet(count) }).fleetLoad);
  // Orders on the hour, seen just as one comes, look a ninth more frequent than they are.
  expect(loads[0]).toBeCloseTo((4.08 / 10) * (10 / 9), 1);
  expect(loads[0]).toBeCloseTo(2 * loads[1], 9);
  const halfOff = fleet(20).map((vehicle, index) =>
    index < 10 ? vehicle : { ...vehicle, shiftStart: 23 * HOUR, shiftEnd: 0 },
  );
  expect(outlook({ seen, vehicles: halfOff }).fleetLoad).toBeCloseTo(loads[0], 9);
});

test("vehicles are not short for want of ports, nor ports where lead times absorb their load", () => {
  expect(outlook({ ports: 8 }).shortage).toBeGreaterThan(0.9);
  expect(outlook({ ports: 1 }).shortage).toBeLessThan(0.01);
  expect([4, 24].map((hours) => outlook({ orders: 400, ports: 5, lead: hours * HOUR }).pressure > 0)).toEqual([
    true,
    false,
  ]);
});

test("insurance is bought only for a loaded fleet, or for orders that are hard to reach", () => {
  const risk = (count, trip) => outlook({ gap: 900, vehicles: fleet(count), trip }).risk;
  expect(risk(20, HOUR / 4)).toBeLessThan(1e-4);
  expect(Math.min(risk(1, HOUR / 4), risk(20, 2 * HOUR))).toBeGreaterThan(0.9);
});

test("the forecast follows ready times, hours and stated handling times", () => {
  const site = { opens: 6 * HOUR, closes: 18 * HOUR };
  const sites = { ...network, factories: network.factories.map((factory) => ({ ...factory, ...site })) };
  const streamOf = (others) => {
    const seen = seenOrderOf(sites, rules, new Fleet(fleet(1)), order("a", 0, 1, others));
    return demandOf({ ...stateAt(HOUR), network: sites }, [seen], DAY).streams[0];
  };
  expect(streamOf({ dueAt: 9 * HOUR })).toMatchObject({ noticeSeconds: 6 * HOUR, leadSeconds: 3 * HOUR });
  expect(streamOf({ readyTime: 17 * HOUR, dueAt: 32 * HOUR, pickupSeconds: 700, deliverySeconds: 90 })).toMatchObject({
    noticeSeconds: 17 * HOUR,
    leadSeconds: 3 * HOUR,
    loadingSeconds: 700,
    unloadingSeconds: 90,
  });
  const slow = {
    network,
    orders: [order("a", 0, 1, { readyTime: 2 * HOUR, pickupSeconds: 700, deliverySeconds: 100 })],
  };
  expect(learnDemand([{ ...slow, vehicles: fleet(1) }], rules).cells).toEqual([[0, 1, 2, 1, 2 * HOUR, 1, 400]]);
  expect(outlook({ ports: 6, site: { dockingSeconds: 3600 } }).pressure).toBeGreaterThan(
    outlook({ ports: 6 }).pressure,
  );
  expect(outlook({ ports: 6, site: { closed: [[8 * HOUR, 11 * HOUR]] } }).pressure).toBeGreaterThan(
    outlook({ ports: 6 }).pressure,
  );
});

test("a few orders that are ready only next morning make no further past day", () => {
  const daysWith = (left) => {
    const orders = Array.from({ length: 20 }, (_, index) =>
      order(`o${index}`, 0, 1, { readyTime: index < left ? DAY + HOUR : HOUR }),
    );
    return learnDemand([{ network, vehicles: fleet(1), orders }], rules).days;
  };
  expect([0, 2, 10].map(daysWith)).toEqual([1, 1, 2]);
});

test("orders that are all known at dawn are as many an hour as become ready, and promise no more", () => {
  const seen = Array.from({ length: 600 }, (_, index) => [0, 4 * HOUR + 60 * index, 0, 1, 8, 480, 480, 60 * index]);
  const demands = [0, 5, 10].map((hour) => demandOf(stateAt(hour * HOUR), seen, DAY));
  expect(demands.map(({ streams }) => 60 * totalRate(streams))).toEqual(Array(3).fill(expect.closeTo(1, 1)));
  expect(outlook({ seen })).toMatchObject({ risk: 0, shortage: 0 });
});

test("past days tell of a rush before it comes, of its end, and of nothing on another network", () => {
  const rush = Array.from({ length: 60 }, (_, index) => {
    const createdAt = 8 * HOUR + 60 * index;
    return order(`o${index}`, 0, 1, { createdAt, dueAt: createdAt + 2 * HOUR });
  });
  const learned = learnDemand(
    [0, 1].map(() => ({ network, vehicles: fleet(1), orders: rush })),
    rules,
  );
  const demand = (hour: number, seen = []) =>
    demandOf(stateAt(hour * HOUR), seen, DAY, pastDemandOf(learned, stateAt(0)));
  expect(totalRate(demand(5).streams)).toBe(0);
  // Past days make six tenths of the forecast.
  expect(2 * HOUR * totalRate(demand(7).streams)).toBeCloseTo(0.6 * 60);
  expect(demand(7).secondsLeft).toBe(2 * HOUR);
  expect(demand(11, seenOrders(1, 10 * HOUR, 0)).secondsLeft).toBe(13 * HOUR);
  const other = { ...network, factories: network.factories.map(({ id }) => ({ id: `other-${id}`, ports: 1 })) };
  expect(pastDemandOf(learned, { ...stateAt(0), network: other })).toBeUndefined();
});

test("a small day's search stops when it stops gaining, however high the effort", async () => {
  const day = generateInstance({ orders: 40, vehicles: 5, factories: 20 });
  const candidates = async (effort: number) => {
    const { profile } = await runDay(day, resolveSettings({ effort, threads: 1 }));
    return profile.reduce((sum, operator) => sum + operator.candidates, 0);
  };
  expect(await candidates(100)).toBeLessThan(10 * (await candidates(0.1)));
});

test("a port costs up to three times as much if past days show that it never catches up", () => {
  const state = stateAt(12 * HOUR);
  const demand = demandOf(state, seenOrders(200, state.now, 200), DAY);
  const price = (share: number) => {
    // A load of 15 pallets takes the port for 1,800 s and its handling.
    const lasting = [
      { pickup: 0, delivery: 1, quarters: 60, loadingSeconds: 200, unloadingSeconds: 200, rate: share / 2000 },
    ];
    return portPressureOf(state, { ...demand, lasting }, 60, parameters.loadThreshold).portScarcity.get(0);
  };
  expect([0.8, 1.05, 2].map((share) => price(share) / price(0))).toEqual(
    [1, 2, 3].map((times) => expect.closeTo(times)),
  );
});
