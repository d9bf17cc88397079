import { expect, test } from "vitest";
import { createDispatcher } from "../../dist/index.js";
import { plant, SNAPSHOT } from "../service/support.js";
import { dispatcherOn, job, truck } from "./support.js";

const snapshot = { now: 0, vehicles: [truck("T", "A")], orders: [job("x", "A", "B", { dueAt: 5000 })] };

test.each([undefined, "paper"])("a quote of policy %s has the times and the extra cost", async (policy) => {
  const dispatcher = await dispatcherOn({ policy, promiseSeconds: 600 });
  // The truck loads the order at B after it has unloaded there: 2,280 s at A, 1,200 s of driving and 2,760 s at B.
  expect(dispatcher.quote(snapshot, { id: "q", pickup: "B", delivery: "D", pallets: 2 })).toEqual({
    id: "q",
    servedBy: "fleet",
    vehicleIds: ["T"],
    pickupAt: 3480,
    deliveryAt: 3480 + 2760 + 2400,
    promisedBy: 3480 + 2760 + 2400 + 600,
    lateSeconds: 0,
    extraDistanceKm: 20,
    extraCost: 20,
    delays: [],
    warnings: [],
  });
});

test("it names the orders that it would put off, and the promises that would break", async () => {
  const dispatcher = await dispatcherOn({ promiseSeconds: 60 });
  const quote = dispatcher.quote(snapshot, job("q", "A", "B", { dueAt: 3600 }));
  expect(quote).toMatchObject({ deliveryAt: 3960, lateSeconds: 360, extraDistanceKm: 0, extraCost: 1000 });
  expect(quote.delays).toEqual([{ id: "x", seconds: 480, lateSeconds: 0, breaksPromise: true }]);
});

test("it says if the haulier would take the order, or no one", async () => {
  const dispatcher = await dispatcherOn();
  const cheap = dispatcher.quote(snapshot, job("q", "C", "D", { haulierPrice: 4 }));
  expect(cheap).toMatchObject({ servedBy: "haulier", extraCost: 4, extraDistanceKm: 0 });
  const unfit = dispatcher.quote(snapshot, job("q", "C", "D", { needs: ["crane"] }));
  expect(unfit).toMatchObject({ servedBy: null, reason: expect.stringContaining("crane"), extraCost: 0 });
});

test("it takes and gives ISO times, and refuses a wrong order with its path and value", async () => {
  const dispatcher = await dispatcherOn();
  const dated = { now: "2026-03-02T08:00:00+01:00", vehicles: snapshot.vehicles, orders: [] };
  const order = { id: "q", pickup: "A", delivery: "B", pallets: 2, dueAt: "2026-03-02T08:50:00+01:00" };
  expect(dispatcher.quote(dated, order)).toMatchObject({ deliveryAt: "2026-03-02T08:58:00+01:00", lateSeconds: 480 });
  expect(() => dispatcher.quote(snapshot, order)).toThrow('order: dueAt is "2026-03-02T08:50:00+01:00"');
  expect(() => dispatcher.quote(snapshot, job("x", "A", "B"))).toThrow('order: id is "x"');
  expect(() => dispatcher.quote(snapshot, undefined)).toThrow("order: the top level is missing");
});

test("it changes nothing, and is the same for every seed, although the plans are not", async () => {
  const [order, ...orders] = SNAPSHOT.orders;
  const day = { ...SNAPSHOT, orders };
  const [quotes, plans] = [new Set(), new Set()];
  for (const seed of [1, 2, 3]) {
    const settings = { seed, effort: 0.01, threads: 1 };
    const [asked, spared] = await Promise.all([1, 2].map(() => createDispatcher(plant.network, settings)));
    quotes.add(JSON.stringify(asked.quote(day, order)));
    const plan = spared.plan(day);
    plans.add(JSON.stringify(plan));
    expect(asked.plan(day)).toEqual(plan);
    asked.quote({ ...day, now: day.now + 600 }, order);
    expect(asked.memory()).toEqual(spared.memory());
  }
  expect(quotes.size).toBe(1);
  expect(plans.size).toBeGreaterThan(1);
});
