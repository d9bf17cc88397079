import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSolution } from "../../dist/formats/solution/check-solution.js";
import { visitsOf } from "../../dist/formats/solution/solution.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { writeSolution } from "../../dist/formats/solution/solution-write.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { InputError } from "../../dist/model/errors.js";
import { packageFile } from "../../dist/package-files.js";
import { readRuns } from "../../dist/pages/report/read-runs.js";
import { aimlessRun } from "../support/aimless-policy.js";
import { scratchFolder } from "../support/cli.js";
import { damaged } from "../support/damage.js";
import { shiftDayFolder, shiftDaySolution } from "../support/shift-day.js";

/** What `shiftDaySolution` gave when version 2 was new. */
const FIXTURE = packageFile("test/fixtures/solution-v2.json");
const readDay = () => readInstance(shiftDayFolder(), { onWarning: () => {} });

test("random days with every rule come back as they were played, and pass the checker", async () => {
  const folder = scratchFolder();
  for (let seed = 100; seed < 120; seed++) {
    const run = await aimlessRun(seed, { mixedLoads: seed >= 110 });
    writeSolution(folder, solutionOf(run));
    const [solution] = readRuns([folder]);
    const { visits, epochs: _, ...totals } = run.day;
    expect(visitsOf(solution)).toMatchObject(visits);
    expect(checkSolution(run.instance, solution)).toEqual({ findings: [], totals, isSameInstance: true });
  }
});

test("version 2 opens, and gives the figures worked out by hand", async () => {
  const { findings, totals, isSameInstance } = checkSolution(await readDay(), readSolution(FIXTURE));
  expect([findings, isSameInstance]).toEqual([[], true]);
  expect(totals).toMatchObject({
    ...{ tardinessSeconds: 3600, queuingSeconds: 0, waitingSeconds: 9000 + 6000, overtimeSeconds: 1200 },
    unassigned: [{ id: "B", reason: "no vehicle has crane" }],
    scoreParts: { distance: 30, lateness: 10_000, overtime: 1000 / 3, fixed: 100, hourly: 0, haulier: 0 },
  });
});

test("the tables keep waiting apart from queuing, and have rows for the way home and an unassigned order", async () => {
  const folder = scratchFolder();
  writeSolution(folder, await shiftDaySolution());
  const lines = (name) => readFileSync(join(folder, name), "utf8").trim().split("\n").slice(1);
  expect(lines("stops.csv")).toEqual([
    "Truck,1,Press,10,23400,32400,35400,0,,A-1 A-2 A-3 A-4 A-5,5,9000,0,06:30:00,09:00:00,09:50:00,21600,06:00:00",
    "Truck,2,Depot,10,37200,43200,46200,0,A-5 A-4 A-3 A-2 A-1,,0,6000,0,10:20:00,12:00:00,12:50:00,35400,09:50:00",
    "Truck,3,Yard,10,48000,48000,48000,0,,,0,0,1200,13:20:00,13:20:00,13:20:00,46200,12:50:00",
  ]);
  expect(lines("orders.csv")).toEqual([
    "A,Press,Depot,5,18000,39600,23400,43200,3600,Truck,0,,05:00:00,11:00:00,06:30:00,12:00:00,",
    "B,Press,Depot,1,18000,64800,,,,,,no vehicle has crane,05:00:00,18:00:00,,,",
  ]);
});

test("a damaged solution gives a verdict or a clear error", async () => {
  const [instance, path] = [await readDay(), join(scratchFolder(), "solution.json")];
  const { epochs, ...rest } = JSON.parse(readFileSync(FIXTURE, "utf8"));
  const property = fc.property(damaged(rest), (solution) => {
    writeFileSync(path, JSON.stringify({ ...solution, epochs }));
    try {
      checkSolution(instance, readSolution(path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

describe("check catches", () => {
  const at = (hours: number) => hours * 3600;

  /** The stored day, judged by an instance that asks for more. */
  async function findingsWith({ order = {}, vehicle = {}, press = {} }, edit = (_solution) => {}) {
    const day = await readDay();
    const solution = readSolution(FIXTURE);
    edit(solution);
    const instance = {
      ...day,
      network: { ...day.network, factories: day.network.factories.with(1, { ...day.network.factories[1], ...press }) },
      orders: day.orders.with(0, { ...day.orders[0], ...order }),
      vehicles: [{ ...day.vehicles[0], ...vehicle }],
    };
    return checkSolution(instance, solution)
      .findings.map(({ rule, message }) => `${rule}: ${message}`)
      .join("\n");
  }

  test.each([
    ["loading before the ready time", { order: { readyTime: at(9) + 1 } }, /^record: .* Press .* until 32401 s/],
    ["unloading too early", { order: { earliestDeliveryTime: at(12) + 1 } }, /^record: .* Depot .* until 43201 s/],
    ["a service before opening", { press: { opens: at(9) + 1 } }, /^record: .* Press .* until 32401 s/],
    ["a service in a break", { press: { closed: [[at(9), at(9) + 1]] } }, /^record: .* Press .* until 32401 s/],
    ["a service at closing time", { press: { opens: at(5), closes: at(9) } }, /^record: .* Press .* until 104400 s/],
    ["a drive before the shift", { vehicle: { shiftStart: at(6) + 1 } }, /give Press at 23401 s/],
    ["too short a docking", { press: { dockingSeconds: 1801 } }, /give Press .* to 35401 s/],
    ["too short a loading", { order: { pickupSeconds: 1201 } }, /give Press .* to 35401 s/],
    ["too short an unloading", { order: { deliverySeconds: 1201 } }, /give Depot .* to 46201 s/],
    ["a day that ends elsewhere", { vehicle: { endFactoryId: 1 } }, /stop 3 is stored as Yard .* give Press/],
    ["overtime left out", { vehicle: { shiftEnd: at(13) - 1 } }, /overtimeSeconds is stored as 1200, .* 1201/],
    ["a late pickup left out", { order: { latestPickupTime: at(6.5) - 1 } }, /tardinessSeconds .* give 3601/],
    ["a priority left out", { order: { priority: 2 } }, /scoreParts.lateness .* give 20000/],
    ["a fixed cost left out", { vehicle: { fixedCost: 101 } }, /scoreParts.fixed .* give 101/],
    ["a cost of distance left out", { vehicle: { costPerKm: 2 } }, /scoreParts.distance .* give 60/],
    ["an hourly cost left out", { vehicle: { costPerHour: 3 } }, /scoreParts.hourly .* give 22/],
    ["too heavy a load", { order: { weightKg: 1001 }, vehicle: { maxWeightKg: 1000 } }, /^weight: .* 1001 kg/],
    ["an order left out that could be taken", { vehicle: { equipment: ["crane"] } }, /no plan is stored/],
  ])("%s", async (_, changes, finding) => expect(await findingsWith(changes)).toMatch(finding));

  const park = (stop) => (solution) => {
    const index = solution.plannedStops.push({ unload: [], load: [], parksUntil: at(4), ...stop }) - 1;
    solution.epochs[0].plan[0].push(index);
  };
  test.each([
    ["parking away from home", park({ factory: 2 }), /^parking: parks at Depot, which is neither/],
    ["parking in a service", (s) => (s.plannedStops[0].parksUntil = at(4)), /^parking: .* that handles items/],
    ["a wait cut short", (s) => s.visits[0][1].queuesAt--, /stored as Depot at 37200 s, waiting until 43199 s/],
    ["lateness counted too soon", (s) => (s.rules.lateUntilUnloaded = 1), /tardinessSeconds .* give 6600/],
    ["overtime priced too low", (s) => (s.rules.overtimeWeight = 3000), /scoreParts.overtime .* give 1000/],
    ["a hidden unassigned order", (s) => s.totals.unassigned.pop(), /unassigned orders is stored as 0/],
  ])("%s", async (_, edit, finding) => expect(await findingsWith({}, edit)).toMatch(finding));

  test("an order on a vehicle without its equipment, and one divided that may not be", async () => {
    const run = await aimlessRun(1);
    const { orders, vehicles } = run.instance;
    const rulesBrokenWith = (changes) =>
      checkSolution({ ...run.instance, ...changes }, solutionOf(run)).findings.map(({ rule }) => rule);
    const swapped = vehicles.map((vehicle, index) => ({ ...vehicle, equipment: vehicles.at(index - 1)?.equipment }));
    expect(rulesBrokenWith({ vehicles: swapped })).toContain("equipment");
    expect(rulesBrokenWith({ orders: orders.map((order) => ({ ...order, maySplit: false })) })).toContain("split");
  });
});
