import { expect, test } from "vitest";
import { keptPromises } from "../../bench/live/kept-promises.js";
import { readInstance } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { dispatcherOn, job, routesOf, truck } from "./support.js";

const x = job("x", "A", "B");
const bound = (arrivesAt, now = 0, order = x) => ({
  now,
  vehicles: [truck("T", null, { carrying: ["x-1", "x-2"], destination: { factory: "B", arrivesAt } })],
  orders: [order],
});

test.each([
  [14_400, 3000 + 1800],
  [4000, 4000],
  [3000, 3000],
  [2999, 3000 + 1800],
])("an order that is due at %i and planned for 3000 is promised by %i", async (dueAt, promisedBy) => {
  const { orders } = (await dispatcherOn({ promiseSeconds: 1800 })).plan(bound(3000, 0, { ...x, dueAt }));
  expect(orders[0].promisedBy).toBe(promisedBy);
});

test("the promise moves only when it cannot be kept, through restarts, and lateness is by the due time", async () => {
  let memory: unknown;
  const answers = [];
  for (const arrivesAt of [3000, 2500, 3600, 3601, 3700]) {
    const dispatcher = await dispatcherOn({ promiseSeconds: 600, toleranceSeconds: 3600, memory });
    answers.push(dispatcher.plan(bound(arrivesAt)).orders[0]);
    memory = JSON.parse(JSON.stringify(dispatcher.memory()));
  }
  expect(answers.map(({ promisedBy }) => promisedBy)).toEqual([3600, 3600, 3600, 4201, 4201]);
  expect(answers.filter(({ changed }) => changed)).toMatchObject([
    { changed: ["promise"], was: { promisedBy: 3600, deliveryAt: 3000 }, lateSeconds: 0 },
  ]);
});

test.each([40_000, undefined])(
  "a detour that would break a promise is not made, with %s for a due time",
  async (dueAt) => {
    const routeWith = async (settings) => {
      const dispatcher = await dispatcherOn(settings);
      const vehicles = [truck("T", "A", { leavesAt: 2000, carrying: ["x-1", "x-2"] })];
      const orders = [job("x", "A", "D", { dueAt })];
      dispatcher.plan({ now: 0, vehicles, orders });
      orders.push(job("y", "B", "C", { dueAt: 40_000 }));
      return routesOf(dispatcher.plan({ now: 600, vehicles, orders })).T;
    };
    expect(await routeWith({})).toBe("B+y C-y D-x");
    expect(await routeWith({ promiseSeconds: 2 * 2280 })).toBe("B+y C-y D-x");
    expect(await routeWith({ promiseSeconds: 1800 })).toBe("D-x B+y C-y");
  },
);

test("with a travel margin, the promise allows for slower legs, and the estimate does not", async () => {
  const dispatcher = await dispatcherOn({ promiseSeconds: 600, parameters: { travelMargin: 0.25 } });
  const { orders } = dispatcher.plan({ now: 0, vehicles: [truck("T", "A")], orders: [job("x", "B", "D")] });
  expect(orders[0]).toMatchObject({ deliveryAt: 3600 + 2280, promisedBy: 1.25 * 3600 + 2280 + 600 });
});

test("through a noisy day, promises hold that mere estimates do not", async () => {
  const day = await readInstance(packageFile("instances/plant"));
  const play = (settings, parameters = {}) =>
    keptPromises(day, { effort: 0.02, threads: 1, ...settings, parameters: { travelNoise: 0.2, ...parameters } });
  const [free, bound] = [await play({}), await play({ promiseSeconds: 1800 }, { travelMargin: 0.2 })];
  expect(bound.kept).toBeGreaterThanOrEqual(0.9 * bound.orders);
  expect(bound.kept).toBeGreaterThan(free.kept);
  expect(bound.flags).toBeLessThan(free.flags / 2);
});

test("small changes go unflagged until they add up", async () => {
  const flagsWith = async (settings) => {
    const dispatcher = await dispatcherOn(settings);
    return [3000, 3200, 3300, 3400, 3500, 3000].flatMap((arrivesAt) => {
      const [{ changed, was }] = dispatcher.plan(bound(arrivesAt)).orders;
      return changed ? `${changed} ${was.deliveryAt}>${arrivesAt}` : [];
    });
  };
  expect(await flagsWith({ toleranceSeconds: 300 })).toEqual(["later 3000>3400", "earlier 3400>3000"]);
  expect(await flagsWith({ promiseSeconds: 600 })).toEqual(["later 3000>3400", "earlier 3400>3000"]);
  expect(await flagsWith({})).toHaveLength(5);
});

test("a promise in ISO times holds when the clocks change", async () => {
  const dispatcher = await dispatcherOn({ promiseSeconds: 600, timeZone: "Europe/Budapest" });
  const at = (time) => `2026-03-29T${time}:00Z`;
  const order = { ...x, createdAt: at("00:00"), dueAt: at("09:00") };
  dispatcher.plan(bound(at("02:00"), at("00:30"), order));
  const [kept] = dispatcher.plan(bound(at("02:02"), at("01:30"), order)).orders;
  expect([kept.promisedBy, kept.changed]).toEqual([at("02:10"), undefined]);
});

test("a wrong setting is refused with its value", async () => {
  await expect(dispatcherOn({ promiseSeconds: -1 })).rejects.toThrow("promiseSeconds is -1");
  await expect(dispatcherOn({ toleranceSeconds: "5" })).rejects.toThrow("toleranceSeconds is 5");
});
