import { appendFileSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { resultTables } from "../../dist/formats/solution/result-tables.js";
import { visitsOf } from "../../dist/formats/solution/solution.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { readInstance } from "../../dist/index.js";
import { driversHtml } from "../../dist/pages/sheets/page.js";
import { doorServices } from "../../dist/simulate/doors.js";
import { dockroute } from "../support/cli.js";
import { randomFinishedRun } from "../support/finished-runs.js";
import { paperWeekFolder } from "../support/paper-week.js";
import { sheetsIn } from "../support/workbook.js";

const runs = await Promise.all(Array.from({ length: 24 }, (_, index) => randomFinishedRun(101 + index)));
const solutions = runs.map(solutionOf);
const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

test("on random days, each service has one of its site's doors to itself", () => {
  let secondDoors = 0;
  for (const solution of solutions) {
    const { factories } = solution.instance;
    const routes = visitsOf(solution);
    for (const [site, services] of doorServices(factories.length, routes).entries()) {
      const visits = services.map(({ vehicle, stop }) => routes[vehicle][stop]);
      const working = routes
        .flat()
        .filter(({ factory, unload, load }) => factory === site && unload.length + load.length);
      expect(working.filter((visit) => !visits.includes(visit))).toEqual([]);
      for (const [place, { door }] of services.entries()) {
        const { startsAt, leavesAt } = visits[place];
        const clashes = visits.filter(
          (other, at) =>
            at !== place && services[at].door === door && other.startsAt < leavesAt && startsAt < other.leavesAt,
        );
        expect([door <= factories[site].ports, clashes]).toEqual([true, []]);
        secondDoors += Number(door > 1);
      }
    }
  }
  expect(secondDoors).toBeGreaterThan(3);
});

test("on random days, the sheets have each kilometre and each pallet once", () => {
  for (const solution of solutions) {
    const page = driversHtml(solution);
    const kilometres = [...page.matchAll(/ stops? · ([\d.]+) km/g)].map(([, km]) => Number(km));
    expect(Math.abs(sum(kilometres) - solution.totals.distanceKm)).toBeLessThan(0.051 * kilometres.length + 1e-9);
    const unloading = [...page.matchAll(/<div class="unload">.*?<\/ol>/g)].join("");
    const pallets = [...unloading.matchAll(/<\/b>: (\d+) pallet/g)].map(([, count]) => Number(count));
    const unloaded = visitsOf(solution).flatMap((route) => route.flatMap(({ unload }) => unload));
    expect(sum(pallets)).toBe(unloaded.filter(({ quarters }) => quarters === 4).length);
  }
});

test("on random days, each order has rows for all its pallets, and each window holds its planned time", () => {
  for (const solution of solutions) {
    const { rows } = resultTables(solution).arrivals;
    for (const { id, pallets, smallPallets, boxes, earliestDeliveryTime = 0 } of solution.instance.orders) {
      const own = rows.filter((row) => row[1] === id);
      expect([own.length > 0, sum(own.map((row) => row[6]))]).toEqual([true, pallets + smallPallets / 2 + boxes / 4]);
      for (const [, , , from, until, planned] of own.filter((row) => row[5] !== undefined)) {
        const times = [Math.max(earliestDeliveryTime, planned - 2699), from, planned, until, planned + 2699];
        expect(times).toEqual(times.toSorted((a, b) => a - b));
      }
    }
  }
});

test("solve shows the money and writes the customers' table, and an edited copy of that is no input", async () => {
  const folder = paperWeekFolder();
  renameSync(join(folder, "orders.csv"), join(folder, "export.csv"));
  const solve = (...flags: string[]) => dockroute("solve", folder, "--effort=0.05", "--threads=1", ...flags);
  const first = await solve("--out", folder);
  // Three days of a truck at 100, each with 80 km at 1, and the haulier's 60.
  expect(first.stdout).toContain(`
cost      600.00 = distance 240.00 + fixed 300.00 + haulier 60.00
          by vehicle: T1 (360.00), T2 (180.00), haulier (60.00)
          by day: 2027-01-11 (360.00), 2027-01-12 (60.00), 2027-01-13 (180.00)
          by order: Big (360.00), Lift (180.00), Crane (60.00)
          by customer: Grocer (360.00), =Florist (180.00), Builder (60.00)
          A vehicle's cost for a day is divided`);
  const arrivals = join(folder, "arrivals.csv");
  const shop = 'S,Shop,"High St 2, York",01904 2';
  const big = "Grocer,Big,PO 77,2027-01-11 07:30:00,2027-01-11 08:10:00,2027-01-11 08:10:00,10,part of the order";
  expect(readFileSync(arrivals, "utf8").split("\n").slice(1, -1)).toEqual([
    `'=Florist,Lift,PO 78,2027-01-13 09:00:00,2027-01-13 09:20:00,2027-01-13 09:00:00,2,,${shop},T1,Driver 1,`,
    `Builder,Crane,PO 79,,,,1,by haulier,${shop},,,`,
    `Dairy,Cold,,,,,1,not planned,${shop},,,`,
    `${big},${shop},T1,Driver 1,`,
    `${big},${shop},T2,Driver 2,`,
  ]);
  const sheets = await sheetsIn(readFileSync(join(folder, "result.xlsx")));
  expect(sheets.Summary).toContainEqual(["Cost", 600]);
  expect([sheets.Breaks, sheets.Arrivals[1][0]]).toEqual([undefined, "=Florist"]);
  for (const [name, column] of Object.entries({ vehicle: 2, day: 2, order: 3, customer: 3 }))
    expect(sum(sheets[`Cost by ${name}`].slice(1).map((row) => row[column] ?? 0))).toBeCloseTo(600);
  expect(sheets["Cost by customer"].at(-1)[0]).toContain("is divided among the orders");

  const second = await solve("--out", folder, "--json");
  const { score, money } = JSON.parse(second.stdout);
  expect([second.stderr, money.cost, money.cost + money.penalties.total]).toEqual([first.stderr, 600, score]);
  const options = { map: { "port_num:": "1" }, onWarning: () => {} };
  const day = await readInstance(folder, options);
  appendFileSync(arrivals, "Called them all\n");
  expect(await readInstance(folder, options)).toEqual(day);
});
