import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { solve } from "../../dist/index.js";
import { Fleet } from "../../dist/model/fleet.js";
import { bruteForce } from "../solve/brute-force.js";
import { bestStanding, compareStandings, standingOf } from "../solve/load-orders.js";
import { tinyDay } from "../solve/tiny-days.js";
import { randomPlantDay } from "../support/plant-days.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";
import { choicesOf, faultsOf, idsOf, withPrices } from "./support.js";

const DAYS = Number(process.env.DOCKROUTE_PLANT_DAYS ?? 4);
const quick = { threads: 1, effort: 0.1 };
const dayOf = (orders, vehicles = fleet(1)) => ({
  name: "day",
  network: evenNetwork(4, 1800, 10_000),
  vehicles,
  orders,
});

test("tiny days cost what a brute force over hand-overs, routes and start times finds", async () => {
  let mixed = 0;
  for (let seed = 1; seed <= DAYS; seed++) {
    const day = tinyDay(seed);
    const instance = withPrices(day.instance, seed, [15, 40, 100, 300, 1000]);
    const scores = [...choicesOf(instance)].map(({ price, rest }) => price + bruteForce(rest, day.rules).score);
    const { score, subcontracted } = await solve(instance, { ...quick, parameters: day.rules });
    expect({ seed, score }).toEqual({ seed, score: expect.closeTo(Math.min(...scores)) });
    mixed += Number(subcontracted.length > 0 && subcontracted.length < instance.orders.length);
  }
  expect(mixed).toBeGreaterThan(DAYS / 10);
});

test.each([
  [false, false],
  [true, false],
  [false, true],
  [true, true],
])(
  "with split orders, hard %s and fewestVehicles %s, no choice of a brute force is better",
  async (hard, fewestVehicles) => {
    const goals = { hard, fewestVehicles };
    const misses = [];
    let compared = 0;
    for (let seed = 1; seed <= DAYS; seed++) {
      const { instance: whole, rules } = randomPlantDay(seed);
      const vehicles = whole.vehicles.slice(0, 2);
      const orders = whole.orders.filter((one) => !new Fleet(vehicles).reasonToRefuse(one)).slice(0, 2 + (seed % 2));
      const instance = withPrices({ ...whole, vehicles, orders }, seed);
      const standings = [];
      for (const { price, rest } of choicesOf(instance)) {
        const standing = bestStanding(rest, rules, goals, 4);
        if (!standing) break;
        standings.push(standing.with(3, standing[3] + price));
      }
      if (standings.length === 0) continue;
      const [best] = standings.sort(compareStandings);
      const solved = await solve(instance, { ...quick, ...goals, parameters: rules });
      const kept = instance.orders.filter(({ id }) => !idsOf(solved.subcontracted).includes(id));
      const found = standingOf({ orders: kept }, goals, solved.visits, solved.score);
      const faults = faultsOf(instance, solved);
      if (compareStandings(found, best) > 0 || faults.length > 0) misses.push({ seed, found, best, faults });
      compared++;
    }
    expect(misses).toEqual([]);
    expect(compared).toBeGreaterThan(DAYS / 3);
  },
);

test("a dearer price never scores better, and a trip is made once all its orders pay for it together", async () => {
  const vehicles = [{ ...fleet(1)[0], fixedCost: 100 }];
  const scores = [];
  for (const haulierPrice of [0, 5, 9, 11, 200, 1e6]) {
    const orders = Array.from({ length: 12 }, (_, index) => order(`o${index}`, 1, 2, { haulierPrice }));
    scores.push((await solve(dayOf(orders, vehicles), quick)).score);
  }
  expect(scores).toEqual([0, 60, 108, 120, 120, 120]);
});

test("an order with a price is never unassigned, and under hard times it gives way to one without", async () => {
  const orders = [
    order("plain", 1, 2, { dueAt: 6000 }),
    order("dear", 3, 2, { dueAt: 6000, priority: 9, haulierPrice: 5000 }),
    order("hopeless", 1, 2, { dueAt: 100, haulierPrice: 70 }),
    order("cold", 1, 2, { needs: ["cold"], haulierPrice: 0.5 }),
  ];
  const reports = [];
  const solved = await solve(dayOf(orders), { ...quick, hard: true }, { onProgress: (one) => reports.push(one) });
  expect([idsOf(solved.subcontracted), solved.unassigned]).toEqual([["dear", "hopeless", "cold"], []]);
  expect([solved.score, solved.lateOrders]).toEqual([5090.5, 0]);
  expect(reports.at(-1)).toMatchObject({ score: 5090.5, leftOut: 0 });
});

test("both engines give one plan, and orders stay whole under limits", async () => {
  for (let seed = 1; seed <= DAYS / 2; seed++) {
    const day = randomPlantDay(seed, { distanceLimits: seed % 2 === 0 });
    const instance = withPrices(day.instance, seed);
    const settings = {
      ...quick,
      effort: 0.003,
      hard: seed % 3 === 0,
      fewestVehicles: seed % 4 === 1,
      parameters: day.rules,
    };
    const solved = await solve(instance, settings);
    expect([seed, faultsOf(instance, solved)]).toEqual([seed, []]);
    expect((await solve(instance, { ...settings, engine: "ts" })).routes).toEqual(solved.routes);
  }
});

test("threads do not take one order back twice", async () => {
  const day = generateInstance({ orders: 50, vehicles: 16, factories: 20, plant: true });
  const instance = withPrices(day, 1, [0.3, 0.6, 1, 2]);
  const solved = await solve(instance, { effort: 0.55, threads: 2 });
  expect(faultsOf(instance, solved)).toEqual([]);
  expect(solved.subcontracted.length).toBeGreaterThan(3);
});
