import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { solve } from "../../dist/index.js";
import { periodsOf } from "../../dist/planners/solve/periods.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

const HOUR = 3600;

test("a first plan is finished after the time limit, has few late orders, and says that it was not searched", async () => {
  const instance = generateInstance({ orders: 1000, vehicles: 50, factories: 100, plant: true, seed: 11 });
  const hurried = await solve(instance, { threads: 1, seconds: 0 });
  expect(hurried).toMatchObject({ unsearched: true, unassigned: [] });
  expect(hurried.lateOrders).toBeLessThan(30);
  const searched = await solve(instance, { threads: 1, effort: 0.01 });
  expect(searched.unsearched).toBe(false);
  expect(searched.score).toBeLessThan(hurried.score);
});

test("several days cost no more than they do one by one", async () => {
  const network = evenNetwork(12, 1, 1, 2);
  for (const leg of network.seconds.keys()) {
    const km = Math.hypot(
      ((leg % 12) % 4) - (Math.floor(leg / 12) % 4),
      Math.floor((leg % 12) / 4) - Math.floor(leg / 48),
    );
    [network.seconds[leg], network.metres[leg]] = [Math.ceil(600 * km), Math.ceil(10_000 * km)];
  }
  const vehicles = fleet(5).map((vehicle) => ({
    ...vehicle,
    shiftStart: 6 * HOUR,
    shiftEnd: 18 * HOUR,
    endFactoryId: 0,
    fixedCost: 100,
    costPerKm: 1,
  }));
  const days = [0, 1, 2, 3].map((day) =>
    Array.from({ length: 20 }, (_, index) => {
      const readyTime = (24 * day + 6 + (index % 4)) * HOUR;
      return order(`d${day}o${index}`, index % 3, 3 + ((5 * index + day * day) % 9), {
        pallets: 1 + ((index + day) % 5),
        readyTime,
        dueAt: readyTime + 7 * HOUR,
      });
    }),
  );
  const scoreOf = async (orders) =>
    (await solve({ name: "week", network, vehicles, orders }, { threads: 1, effort: 0.15 })).score;
  const alone = await Promise.all(days.map(scoreOf));
  expect(await scoreOf(days.flat())).toBeLessThan(1.02 * alone.reduce((sum, score) => sum + score));
});

test("periods end where no delivery is wanted for hours, and an order with days of time is in none", () => {
  const windows = [...Array(30).fill([6, 16]), ...Array(20).fill([30, 34]), [36, 40], [6, 60], [44, 45]];
  const pieces = windows.map(([from, to]) => ({ readyAt: 0, deliverFrom: from * HOUR, dueAt: to * HOUR }));
  const periods = periodsOf({ facts: { pieces }, wantedPieces: [...pieces.keys()] } as never);
  expect(periods.map(({ startsAt, pieces }) => [startsAt / HOUR, pieces.length])).toEqual([
    [0, 30],
    [23, 21],
    [42, 1],
  ]);
});
