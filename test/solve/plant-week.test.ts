// A week as an ERP system exports it. The plan is judged from the planner's own files and the tables that --out writes.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { beforeAll, expect, test } from "vitest";
import { plainRoute } from "../../dist/engine/problem.js";
import { readInstance } from "../../dist/index.js";
import { knownInAdvance } from "../../dist/model/foresight.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { packageFile } from "../../dist/package-files.js";
import { createEngine } from "../../dist/planners/create-policy.js";
import { placeOffersAtOnce } from "../../dist/planners/offers.js";
import { wholeDayOf } from "../../dist/planners/solve/whole-day.js";
import { World } from "../../dist/simulate/world.js";
import { dockroute } from "../support/cli.js";
import { hoursBreaches } from "../support/hours-check.js";

const WEEK = packageFile("test/tables/cases/plant-week");
const FLAGS = ["--driving-rules=eu", "--on-the-day", "--time-zone=Europe/Berlin", "--effort=0.1", "--threads=1"];
const RULES = ["dockingSeconds=900", "palletSeconds=90", "emptyStopsDock=0"].map((rule) => `--set=${rule}`);
const OPTIONS = { drivingRules: "eu", onTheDay: true, timeZone: "Europe/Berlin", onNote() {} } as const;

const rowsOf = (folder: string, name: string) =>
  Papa.parse<Record<string, string>>(readFileSync(join(folder, name), "utf8").trim(), { header: true }).data;
const byId = (name: string, id: string) => new Map(rowsOf(WEEK, name).map((row) => [row[id], row]));
const decimal = (cell: string) => Number(cell.replace(",", "."));
const weekdayOf = (clock: string) => new Date(clock.slice(0, 10).split(".").reverse().join("-")).getUTCDay();
const ordersIn = (cell: string) => new Set(cell.split(" ").flatMap((item) => item.split("-")[0] || []));

const [sites, fleet, deliveries] = [
  byId("sites.csv", "Site Code"),
  byId("fleet.csv", "Truck"),
  byId("deliveries.csv", "Delivery No"),
];
let out: string;
let services: Record<string, string>[];
let score: number;

beforeAll(async () => {
  out = mkdtempSync(join(tmpdir(), "dockroute-"));
  ({ score } = JSON.parse((await dockroute("solve", WEEK, ...FLAGS, ...RULES, "--json", "--out", out)).stdout));
  services = rowsOf(out, "stops.csv").filter(({ load, unload }) => load || unload);
  return () => rmSync(out, { recursive: true });
});

test("no service starts on the weekend, or after its site has closed on a Friday", () => {
  const fridays = services.filter((stop) => weekdayOf(stop.starts_at_clock) === 5);
  expect(new Set(services.map((stop) => weekdayOf(stop.starts_at_clock)))).toEqual(new Set([1, 2, 3, 4, 5]));
  for (const { factory_id, starts_at_clock } of fridays)
    expect(starts_at_clock.slice(11, 16) < sites.get(factory_id)["Friday Until"], starts_at_clock).toBe(true);
});

test("no truck is over its length, and each delivery comes on its day", () => {
  const lengths = new Map<string, number>();
  const lengthOf = (cell: string) => [...ordersIn(cell)].reduce((sum, id) => sum + decimal(deliveries.get(id).LDM), 0);
  for (const { vehicle_id, load, unload, starts_at_clock } of services) {
    const length = (lengths.get(vehicle_id) ?? 0) + lengthOf(load) - lengthOf(unload);
    lengths.set(vehicle_id, length);
    expect(length).toBeLessThan(decimal(fleet.get(vehicle_id)["Loading Metres"]) + 1e-6);
    for (const id of ordersIn(unload)) expect(starts_at_clock.slice(0, 10)).toBe(deliveries.get(id)["Delivery Date"]);
  }
});

test("every order is delivered or handed over, and no driver breaks the hours", async () => {
  const delivered = services.flatMap(({ unload }) => [...ordersIn(unload)]);
  const handedOver = rowsOf(out, "orders.csv").flatMap((row) => (row.subcontracted_price ? row.order_id : []));
  expect([...delivered, ...handedOver].sort()).toEqual([...deliveries.keys()].sort());
  expect(hoursBreaches(out, await readInstance(WEEK, OPTIONS))).toEqual([]);
});

test("even a short search does far better than the haulier", () => {
  const quotes = [...deliveries.values()].reduce((sum, row) => sum + decimal(row["Haulier Quote EUR"]), 0);
  expect(score).toBeLessThan(0.65 * quotes);
});

test("a plan found with kept nights costs the same when it is timed from its nodes alone, on both engines", async () => {
  const instance = knownInAdvance(await readInstance(WEEK, OPTIONS));
  const { state } = new World(
    { ...instance, orders: instance.orders.filter((_, at) => at % 3 === 0) },
    COMPETITION_RULES,
    true,
  );
  const day = wholeDayOf(state, { hard: false, fewestVehicles: false });
  const costs: number[] = [];
  for (const name of ["wasm", "ts"] as const) {
    const engine = await createEngine(name, 1);
    engine.load(
      day.problem,
      instance.vehicles.map(() => plainRoute([])),
      false,
    );
    placeOffersAtOnce(engine, day.offers);
    const first = engine.cost;
    for (let seed = 0; seed < 10; seed++) {
      engine.search({ seed, work: 50_000, temperature: first / 5000 });
      const { cost } = engine;
      engine.setRoutes(engine.routes());
      expect(engine.cost / cost).toBeCloseTo(1, 12);
    }
    expect(engine.cost).toBeLessThan(first);
    costs.push(engine.cost);
    engine.close();
  }
  expect(costs[1]).toBe(costs[0]);
});
