import { expect, test } from "vitest";
import { moneyOf } from "../../dist/formats/solution/solution-money.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { buildInstance, buildNetwork } from "../../dist/index.js";
import { resolveSolveSettings } from "../../dist/planners/solve/settings.js";
import { solveDay } from "../../dist/planners/solve/solve-day.js";
import { rulesOf } from "../../dist/settings/settings.js";
import { totalsOf } from "../../dist/simulate/score.js";
import { driverDay, driverDaySolution, EU_DRIVER } from "../support/driver-day.js";
import { randomFinishedRun } from "../support/finished-runs.js";

const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
const near = (amount: number) => expect.closeTo(amount, 5);

test("on random days, each division adds up to what the score says of the same routes", async () => {
  const seen = { haulier: 0, days: 0, vehicles: 0 };
  for (let seed = 1; seed <= 40; seed++) {
    const run = await randomFinishedRun(seed);
    const { instance, day } = run;
    const money = moneyOf(JSON.parse(JSON.stringify(solutionOf(run))));
    // Without the weights, the score is what is paid.
    const unweighted = { ...rulesOf(run.settings), distanceWeight: 0, latenessWeight: 0, overtimeWeight: 0 };
    const paid = totalsOf(instance, unweighted, day.visits).score;
    expect([seed, money.cost, money.penalties.total]).toEqual([seed, near(paid), expect.closeTo(day.score - paid, 4)]);
    for (const rows of [money.byVehicle, money.byDay, money.byOrder, money.byCustomer]) {
      expect([seed, sum(rows.map(({ cost }) => cost))]).toEqual([seed, near(paid)]);
      expect(rows.filter(({ cost }) => !(cost >= 0))).toEqual([]);
    }
    expect(sum(money.byDay.map(({ distanceKm }) => distanceKm))).toBeCloseTo(day.distanceKm, 1);
    const left = day.unassigned.map(({ id }) => id);
    const ids = instance.orders.map(({ id }) => id).filter((id) => !left.includes(id));
    expect(money.byOrder.flatMap(({ orderId }) => orderId ?? [])).toEqual(ids);
    for (const { id, price } of day.subcontracted)
      expect(money.byOrder.find(({ orderId }) => orderId === id)?.cost).toBe(price);
    seen.haulier += day.subcontracted.length;
    seen.days += Number(money.byDay.length > 2);
    // Legs' own prices and rates for free driving are only known in sum.
    if (instance.network.profiles) continue;
    for (const [index, { id }] of instance.vehicles.entries()) {
      const alone = day.visits.map((route, vehicle) => (vehicle === index ? route : []));
      const own = money.byVehicle.find(({ vehicleId }) => vehicleId === id)?.cost ?? 0;
      expect([seed, id, own]).toEqual([seed, id, near(totalsOf(instance, unweighted, alone).score)]);
      seen.vehicles += Number(own > 0);
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});

test("a way home with a night on it is paid on both days, and by the order that caused it", () => {
  const rates = { fixedCost: 100, costPerKm: 1, costPerHour: 30 };
  const money = moneyOf(driverDaySolution(driverDay({ ...EU_DRIVER, ...rates }, { customer: "Bakery" })));
  // Nine hours of driving and two services of 34 minutes, then three hours of driving.
  expect(money.byDay).toEqual([
    { day: 0, distanceKm: 600, distance: near(600), fixed: 100, hourly: near(304), haulier: 250, cost: near(1254) },
    { day: 1, distanceKm: 200, distance: near(200), fixed: 0, hourly: near(90), haulier: 0, cost: near(290) },
  ]);
  expect(money.byVehicle).toMatchObject([
    { vehicleId: "Truck", cost: near(1294) },
    { vehicleId: null, cost: 250 },
  ]);
  expect(money.byCustomer).toEqual([
    { customer: "Bakery", orders: 1, pallets: 1, cost: near(1294) },
    { customer: "Shop", orders: 1, pallets: 1, cost: 250 },
  ]);
  expect(money.penalties).toMatchObject({ distance: 0, lateness: near((10_000 * 4) / 60) });
});

test.each([
  ["pallets", { pallets: 6 }, { pallets: 1 }],
  ["weight", { weightKg: 600 }, { weightKg: 100 }],
])("orders share a vehicle by %s times kilometres", async (measure, nearSize, farSize) => {
  const ids = ["Yard", "Near", "Far"];
  const routes = ids.flatMap((from, a) =>
    ids.flatMap((to, b) => (a === b ? [] : { from, to, distanceKm: 10 * Math.abs(a - b), seconds: 600 })),
  );
  const job = { pickup: "Yard", createdAt: 0, dueAt: 80_000 };
  const instance = buildInstance({
    network: buildNetwork({ factories: ids.map((id) => ({ id, ports: 1 })), routes }),
    vehicles: [{ id: "Truck", capacity: 10, startFactory: "Yard", endFactoryId: "Yard", costPerKm: 2 }],
    orders: [
      { id: "N", ...job, delivery: "Near", ...nearSize, latestPickupTime: 0, dueAt: 4500 },
      { id: "F", ...job, delivery: "Far", ...farSize },
    ],
  });
  const solved = await solveDay(instance, resolveSolveSettings({ effort: 0.05, threads: 1 }));
  const money = moneyOf(solutionOf({ ...solved, settings: { policy: "solve", parameters: {} } }));
  // 40 km cost 80, and are shared as 6 × 10 to 1 × 20.
  expect(money.byOrder.map(({ cost }) => cost)).toEqual([near(60), near(20)]);
  expect(money.sharing).toContain(`their ${measure} times`);
});
