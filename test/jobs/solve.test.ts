import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { buildInstance, buildNetwork, solve } from "../../dist/index.js";
import { NO_DEADLINE, NO_FACTORY } from "../../dist/model/order.js";
import { expectAsGoodAsBruteForce } from "../solve/load-orders.js";
import { randomJobDay } from "../support/job-days.js";

const DAYS = Number(process.env.DOCKROUTE_JOB_DAYS ?? 24);

test("tiny days with jobs, pairs and every rule come out as well as by brute force", async () => {
  const dayOf = (seed: number) => {
    const { instance, rules } = randomJobDay(seed, { driversHours: seed % 5 === 0 });
    const cut = { vehicles: instance.vehicles.slice(0, 2), orders: instance.orders.slice(0, 4) };
    return {
      instance: { ...instance, ...cut },
      rules,
      goals: { hard: seed % 2 === 0, fewestVehicles: seed % 3 === 0 },
    };
  };
  await expectAsGoodAsBruteForce(DAYS, dayOf, 0.2);
});

test("both engines give one plan for a day with jobs", async () => {
  const { instance, rules } = randomJobDay(7);
  const settings = { threads: 1, effort: 0.02, parameters: rules };
  const [one, other] = [await solve(instance, settings), await solve(instance, { ...settings, engine: "ts" })];
  expect(one.vehiclesUsed).toBeGreaterThan(0);
  expect(other.routes).toEqual(one.routes);
});

test("threads that share a day with jobs serve each order once", async () => {
  const day = generateInstance({ orders: 45, vehicles: 12, factories: 12, ports: 1 });
  const ends = [{ pickup: NO_FACTORY }, { delivery: NO_FACTORY, dueAt: NO_DEADLINE }, {}];
  const orders = day.orders.map((order, index) => ({
    ...order,
    pallets: 1,
    smallPallets: 0,
    boxes: 0,
    ...ends[index % 3],
  }));
  const { visits } = await solve({ ...day, orders }, { threads: 2, effort: 0.6 });
  const handled = visits.flat().flatMap(({ unload, load }) => [...unload, ...load]);
  expect([handled.length, new Set(handled).size]).toEqual([60, 45]);
});

/** Sites 0 to 3 lie on a line, 10 km apart. One van of 2 pallets and 10 crates starts and ends at the first. */
async function solveOnALine(orders: object[], van: object = {}) {
  const ids = ["0", "1", "2", "3"];
  const routes = ids.flatMap((from) =>
    ids.map((to) => ({ from, to, distanceKm: 10 * Math.abs(+from - +to), seconds: 600 * Math.abs(+from - +to) })),
  );
  const network = buildNetwork({ factories: ids.map((id) => ({ id, ports: null })), routes });
  const vehicles = [
    { id: "van", capacity: 2, capacities: { crates: 10 }, startFactory: "0", endFactoryId: "0", ...van },
  ];
  const result = await solve(buildInstance({ network, vehicles, orders }), { threads: 1, effort: 0.1 });
  const stops = result.routes[0].stops.map(({ unload, load }) =>
    [...unload.map((id) => `-${id}`), ...load.map((id) => `+${id}`)].join("").replace(/-\d/g, ""),
  );
  return { ...result, stops: stops.join(" ").trim() };
}

const drop = (id: string, site: string, others = {}) => ({ id, pickup: null, delivery: site, pallets: 1, ...others });
const fetch = (id: string, site: string, others = {}) => ({ id, pickup: site, delivery: null, pallets: 1, ...others });

test("a pickup job buries nothing on a stack, even if that makes it late", async () => {
  const orders = [fetch("p", "1", { latestPickupTime: 600 }), drop("d", "3")];
  expect(await solveOnALine(orders)).toMatchObject({ stops: "-d +p", lateOrders: 1 });
  expect(await solveOnALine(orders, { loading: "any" })).toMatchObject({ stops: "+p -d", lateOrders: 0 });
});

test("what a job collects must fit beside the jobs that are still aboard", async () => {
  const first = drop("a", "1", { amounts: { crates: 2 }, dueAt: 600 });
  const second = drop("b", "2", { amounts: { crates: 6 } });
  expect((await solveOnALine([{ ...first, collects: { crates: 4 } }, second])).stops).toBe("-a -b");
  expect((await solveOnALine([{ ...first, collects: { crates: 5 } }, second])).stops).toBe("-b -a");
});

test("a job is never split, and those for which the fleet has no room are unassigned", async () => {
  const orders = [drop("big", "1", { pallets: 3 }), drop("a", "1"), drop("b", "2"), drop("c", "3")];
  expect((await solveOnALine(orders)).unassigned).toEqual([
    { id: "big", reason: "no vehicle holds a job of 3 pallets" },
    { id: "c", reason: "the search found no room for it beside the orders served" },
  ]);
});
