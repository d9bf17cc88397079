import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkSolution } from "../../dist/formats/solution/check-solution.js";
import { resultTables } from "../../dist/formats/solution/result-tables.js";
import { resultWorkbook } from "../../dist/formats/solution/result-workbook.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { writeSolution } from "../../dist/formats/solution/solution-write.js";
import { datedInstance } from "../../dist/model/dated.js";
import { packageFile } from "../../dist/package-files.js";
import { readRuns } from "../../dist/pages/report/read-runs.js";
import { driversHtml } from "../../dist/pages/sheets/page.js";
import { sumOf } from "../../src/pages/parts/analysis/numbers.js";
import { secondsIn, secondsOf } from "../../src/pages/parts/analysis/routes.js";
import { fleetAt } from "../../src/pages/parts/map/fleet.js";
import { analysed } from "../report/support.js";
import { heedlessRun } from "../support/aimless-policy.js";
import { scratchFolder } from "../support/cli.js";
import { at, driverDay, driverDaySolution, EU_DRIVER } from "../support/driver-day.js";
import { hoursBreaches } from "../support/hours-check.js";
import { sheetsIn } from "../support/workbook.js";

/** What `driverDaySolution` gave when version 3 was new. */
const FIXTURE = packageFile("test/fixtures/solution-v3.json");

function written(solution) {
  const folder = scratchFolder();
  writeSolution(folder, solution);
  return folder;
}

test("version 3 opens, and gives the figures worked out by hand", () => {
  const { findings, totals, isSameInstance } = checkSolution(driverDay(), readRuns([FIXTURE])[0]);
  expect([findings, isSameInstance]).toEqual([[], true]);
  expect(totals).toMatchObject({ tardinessSeconds: 240, overtimeSeconds: 0, subcontracted: [{ id: "B", price: 250 }] });
});

test("the tables and the workbook have the breaks, the times of setting out and the price paid", async () => {
  const solution = driverDaySolution();
  const folder = written(solution);
  const lines = (name) => readFileSync(join(folder, name), "utf8").trim().split("\n");
  expect(lines("breaks.csv")).toEqual([
    "vehicle_id,kind,starts_at,ends_at,starts_at_clock,ends_at_clock",
    "Truck,break,39840,42540,11:04:00,11:49:00",
    "Truck,break,47940,50640,13:19:00,14:04:00",
    "Truck,rest,63480,108000,17:38:00,30:00:00",
  ]);
  const ends = (name, count) => lines(name).map((line) => line.split(",").slice(-count).join(" "));
  expect(ends("stops.csv", 2)).toEqual([
    "sets_out_at sets_out_at_clock",
    ...["21600 06:00:00", "23640 06:34:00", "50640 14:04:00", "52680 14:38:00"],
  ]);
  expect(ends("orders.csv", 4)).toEqual([
    "due_at_clock picked_up_at_clock delivered_at_clock subcontracted_price",
    "14:00:00 06:00:00 14:04:00 ",
    "18:00:00   250",
  ]);
  const { Summary, Breaks } = await sheetsIn(resultWorkbook(solution, resultTables(solution)));
  expect(Breaks.map(([, kind]) => kind)).toEqual(["kind", "break", "break", "rest"]);
  expect(Object.fromEntries(Summary)).toMatchObject({ "Orders handed over": 1, "Score: haulier": 250 });
});

test("a rest before leaving joins the parking that it completes, and the vehicle sets out after it", () => {
  const solution = driverDaySolution(driverDay({ maxDrivingSeconds: at(9), endFactoryId: undefined }));
  const [route] = solution.visits;
  const rest = { kind: "rest", startsAt: at(20), endsAt: at(30) } as const;
  const back = { ...route[1], factory: 0, pauses: [rest], arrivesAt: at(36), startsAt: at(36), leavesAt: at(36) };
  const { stops, breaks } = resultTables({ ...solution, visits: [[...route, back]] });
  expect([stops.rows.at(-1)?.at(-1), breaks.rows]).toEqual([at(30), [["Truck", "rest", at(14, 38), at(30)]]]);
});

test("the sheet and the chart show parking at a gate as a break, and not as a stop", () => {
  const solution = driverDaySolution();
  const rows = [...driversHtml(solution).matchAll(/<tbody.*?<\/tbody>/gs)];
  expect(rows.map(([row]) => row.replace(/(\s|<.*?>)+/g, " ").trim())).toEqual([
    "1 Yard leave with 1 pallet – 06:00 06:00 06:34 LOAD A : 1 pallet for Shop",
    "Break of 45 min on the way to Shop 11:04 to 11:49",
    "Break of 45 min at Shop 13:19 to 14:04",
    "2 Shop 400.0 km 06:34 14:04 14:04 14:38 UNLOAD A : 1 pallet at door 08:00–09:00 or 13:00–14:00",
    "Towards Yard 200.0 km today · the stop is on your next sheet 14:38 – – –",
    "Daily rest of 12 h 22 min on the way to Yard 17:38 to 06:00 +1d",
    "B 1 pallet Yard Shop due 18:00",
    "1 Yard 200.0 km · back to base 06:00 09:00 – –",
  ]);
  const day = analysed(solution);
  const [run] = day.runs;
  expect(run.routes[0].map(({ setsOutAt, breaksBefore }) => [setsOutAt, breaksBefore.map(({ kind }) => kind)])).toEqual(
    [
      [at(6), []],
      [at(6, 34), ["break", "break"]],
      [at(14, 38), ["rest"]],
    ],
  );
  expect(run.lateOrders).toMatchObject([{ lateSeconds: 240, seconds: { driving: at(6), parked: at(1, 30) } }]);
  expect(fleetAt(run, at(24))).toEqual([{ status: "parked", from: 1, to: 0, share: 0.5 }]);
  expect(run.orders.get("B").status).toBe("handed over");
});

describe("check", () => {
  const findingsOf = (instance, solution) =>
    checkSolution(instance, solution).findings.map(({ rule, message }) => `${rule}: ${message}`);
  function edited(edit) {
    const solution = readSolution(FIXTURE);
    edit(solution.visits[0]);
    return solution;
  }

  test.each([
    [(route) => delete route[1].pauses, /^limit: drives 6:00 h without a break/],
    [(route) => (route[1].pauses[0].endsAt -= 1), /^limit: drives 6:00 h without a break/],
    [(route) => (route[3].pauses[0].startsAt += at(2)), /^limit: drives 12:00 h between daily rests/],
    [(route) => (route[3].pauses[0].kind = "break"), /^record: stop 4 .* a break from 63480 .* a rest from 63480/],
    [(route) => (route[1].drivingSeconds -= 60), /^record: stop 2 is stored as a drive of 21540 s/],
    [(route) => (route[2].startsAt = at(12)), /^record: stop 3 starts at Shop at 43200 s, but must wait until 46800 s/],
  ])("finds stored pauses and times that were changed: %#", (edit, finding) => {
    expect(findingsOf(driverDay(), edited(edit))).toContainEqual(expect.stringMatching(finding));
  });

  test.each([
    [{ breakAfterSeconds: at(4, 30) }, {}, "limit: drives 6:00 h without a break"],
    [{ maxDrivingSeconds: at(9) }, {}, "limit: drives 12:00 h between daily rests"],
    [{ breakWindow: [[at(9), at(10)]] }, {}, "limit: works through its break_window"],
    [{}, { maxRideSeconds: at(7) }, "limit: hauls order A for 27000 s"],
    [{ speedFactor: 0.9 }, {}, "record: stop 2"],
  ])("names the breach of a plan that was made without %j %j", (driver, order, finding) => {
    const careless = driverDaySolution(driverDay({}));
    expect(findingsOf(driverDay({}), careless)).toEqual([]);
    expect(findingsOf(driverDay(driver, order), careless)).toContainEqual(expect.stringContaining(finding));
  });

  test.each([
    [{ restSeconds: at(13) }, "limit: drives 12:00 h between daily rests"],
    [{ nightsAway: false }, "limit: drives 12:00 h between daily rests"],
    [{ breakSeconds: at(1) }, "limit: drives 6:00 h without a break"],
  ])("names the breach of a plan whose pauses do not count under %j", (stricter, finding) => {
    const findings = findingsOf(driverDay({ ...EU_DRIVER, ...stricter }), readSolution(FIXTURE));
    expect(findings).toContainEqual(expect.stringContaining(finding));
  });

  test("finds work on a weekday or a date on which the truck is off or the shop is closed", () => {
    const onSaturday = (truck, shop) => {
      const { network, ...day } = driverDay();
      const vehicles = [{ ...day.vehicles[0], ...truck }];
      const factories = network.factories.with(1, { ...network.factories[1], ...shop });
      const calendar = { firstDay: "2027-01-16", dateForm: "yyyy-mm-dd" } as const;
      return findingsOf(
        datedInstance({ ...day, network: { ...network, factories }, vehicles, calendar }),
        readSolution(FIXTURE),
      );
    };
    expect(onSaturday({ workDays: "Sa-Su" }, { openDays: "Mo-Sa" })).toEqual([]);
    expect(onSaturday({ workDays: "Mo-Fr" }, {})).toContainEqual(expect.stringMatching(/^record: stop 1 /));
    for (const shop of [{ openDays: "Mo-Fr" }, { hours: "2027-01-16 off" }])
      expect(onSaturday({}, shop)).toContainEqual(expect.stringMatching(/^record: stop 3 .* must wait until/));
  });

  test("finds a plan that was made without the traffic, and a report refuses a pause outside its leg", () => {
    const jammed = driverDay(EU_DRIVER, {}, [{ from: at(7), to: at(9), factor: 1.1 }]);
    expect(findingsOf(jammed, readSolution(FIXTURE))).toContainEqual(expect.stringContaining("record: stop 2"));
    const file = join(scratchFolder(), "solution.json");
    const moved = edited((route) => Object.assign(route[1].pauses[0], { startsAt: at(5), endsAt: at(5, 45) }));
    writeFileSync(file, JSON.stringify(moved));
    expect(() => readRuns([file])).toThrow("expected pauses in order, from 23640 to 47940");
  });
});

test("the check of the tables finds a break that is missing or short, and a rest away from the base", () => {
  const folder = written(driverDaySolution());
  const breachesUnder = (changes) => hoursBreaches(folder, driverDay({ ...EU_DRIVER, ...changes }));
  expect(breachesUnder({})).toEqual([]);
  expect(breachesUnder({ breakSeconds: 2701 })[0]).toBe("Truck: 21600 s of driving without a break by 47940 s");
  for (const stricter of [{ nightsAway: false }, { restSeconds: at(13) }])
    expect(breachesUnder(stricter)).toEqual(["Truck: 43200 s of driving without a rest by Infinity s"]);
  expect(breachesUnder({ breakWindow: [[at(9), at(11)]] })).toEqual([
    "Truck: no break in the window from 32400 to 39600 s",
  ]);
});

test("the check of the tables keeps a break window local when the clocks change", () => {
  // The clocks went forward at 02:00, so the break from 39,840 s starts at 12:04, and the next at 14:19.
  const calendar = { firstDay: "2027-03-28", dateForm: "yyyy-mm-dd", timeZone: "Europe/Berlin" } as const;
  const folder = written(driverDaySolution());
  const breachesIn = (window) =>
    hoursBreaches(folder, datedInstance({ ...driverDay({ ...EU_DRIVER, breakWindow: [window] }), calendar }));
  expect(breachesIn([at(12), at(12, 30)])).toEqual([]);
  expect(breachesIn([at(11), at(11, 30)])).toEqual(["Truck: no break in the window from 36000 to 37800 s"]);
});

test("on random weeks, the tables show the breaches that the simulator names, and the chart adds up to the totals", () => {
  const verdicts = new Set<boolean>();
  for (let seed = 0; seed < Number(process.env.DOCKROUTE_PLANT_DAYS ?? 12); seed++) {
    const { instance, violations, ...rest } = heedlessRun(seed, seed % 10 > 0, { calendars: seed % 3 === 0 });
    const folder = written(solutionOf({ instance, ...rest }));
    const breaches = hoursBreaches(folder, instance);
    for (const { id } of instance.vehicles) {
      const first = violations.find(({ vehicleId }) => vehicleId === id)?.message;
      // A ride that is too long hides any later breach of the hours.
      if (first?.startsWith("hauls")) continue;
      verdicts.add(first === undefined);
      expect(
        breaches.some((breach) => breach.startsWith(`${id}:`)),
        `${instance.name} ${id} ${first} ${breaches}`,
      ).toBe(first !== undefined);
    }
    const [solution] = readRuns([folder]);
    expect(checkSolution(instance, solution).findings.filter(({ rule }) => rule !== "limit")).toEqual([]);
    const [{ routes, lateOrders, totals }] = analysed(solution).runs;
    expect(totals, instance.name).toMatchObject({
      waitingSeconds: sumOf(routes.flat(), (stop) => secondsIn(stop, "waiting")),
      overtimeSeconds: sumOf(routes.flat(), ({ overtime }) => sumOf(overtime, secondsOf)),
      tardinessSeconds: sumOf(lateOrders, (late) => late.lateSeconds),
    });
    for (const { phases, work } of routes.flat()) expect(sumOf(phases, secondsOf)).toBe(sumOf(work, secondsOf));
  }
  expect(verdicts.size).toBe(2);
});
