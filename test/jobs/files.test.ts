// A day with jobs from its tables to all that `solve` writes, and the modes that refuse it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { checkSolution } from "../../dist/formats/solution/check-solution.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { writeSolution } from "../../dist/formats/solution/solution-write.js";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { buildInstance, createEvaluator, readInstance, run, simulate } from "../../dist/index.js";
import { UNLIMITED_PORTS } from "../../dist/model/factory.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { reportHtml } from "../../dist/pages/report/html.js";
import { driversHtml } from "../../dist/pages/sheets/page.js";
import { resolveSolveSettings } from "../../dist/planners/solve/settings.js";
import { solveDay } from "../../dist/planners/solve/solve-day.js";
import { World } from "../../dist/simulate/world.js";
import { stackAfter } from "../../src/pages/parts/analysis/routes.js";
import { dispatcherOn, job, lineNetwork, truck } from "../live/support.js";
import { analysed } from "../report/support.js";
import { launchChromium, skipBrowser } from "../support/chromium.js";
import { scratchFolder } from "../support/cli.js";
import { folderWith, read, refusal, rowsOf, withCell } from "../support/tables.js";

const HEADER =
  "order_id,q_standard,amount_crates,collects_crates,creation_time,committed_completion_time,latest_pickup_time,pickup_id,delivery_id";
const DAY = {
  "factories.csv": "factory_id,port_num\n007,1\nMill,Unlimited\nQuay,1\n",
  "vehicles.csv": "car_num,capacity,start_factory_id,capacity_crates\nT,5,007,10\n",
  "orders.csv": `${HEADER}
milk,2,6,1,0:00,0:10,,start,Mill
eggs,3,3,,0:00,9:00,,Start,Quay
cans,4,8,,0:00,,0:30,007,end
`,
};

async function solved() {
  const instance = await readInstance(folderWith(DAY));
  const finished = await solveDay(instance, resolveSolveSettings({ threads: 1, effort: 0.1 }));
  return {
    instance,
    solution: solutionOf({
      ...finished,
      settings: { policy: "solve", parameters: {} },
      goals: { hard: false, fewestVehicles: false },
    }),
  };
}

test("tables state jobs and unlimited ports by words, and are written back so", async () => {
  const { warnings, ...instance } = await read(DAY);
  expect(warnings).toEqual([]);
  expect(instance.network.factories.map(({ ports }) => ports)).toEqual([1, UNLIMITED_PORTS, 1]);
  expect(instance.orders).toMatchObject([
    { pickup: -1, delivery: 1, amounts: { crates: 6 }, collects: { crates: 1 } },
    { pickup: -1, delivery: 2 },
    { pickup: 0, delivery: -1 },
  ]);
  const folder = scratchFolder();
  writeInstance(folder, { name: "day", ...instance });
  expect(await readInstance(folder)).toMatchObject(instance);
});

test("a factory that is named like the word makes no job", async () => {
  const files = {
    "factories.csv": "factory_id,port_num\nStart,1\nEnd,1\n",
    "routes.csv": "start_factory_id,end_factory_id,distance,time\nStart,End,1,60\nEnd,Start,1,60\n",
  };
  const withEnds = (ends: string) => ({ ...files, "orders.csv": `${HEADER}\no,1,,,0:00,9:00,,${ends}\n` });
  expect((await read(withEnds("Start,End"))).orders).toMatchObject([{ pickup: 0, delivery: 1 }]);
  expect(await refusal(withEnds("start,End"))).toContain('did you mean "Start"?');
});

test.each([
  ["o,1,,,0:00,9:00,,,Mill", /pickup_id.*or "start" for a job that is aboard/],
  ["o,1,,,0:00,,,Mill,", /delivery_id.*or "end" for a job that rides/],
  ["o,1,,,0:00,9:00,,end,Mill", /pickup_id.*expected the id of a site/],
  ["o,1,,,0:00,,,start,end", /delivery_id.*has no pickup either/],
  ["o,1,,,0:00,9:00,,Mill,end", /committed_completion_time.*its deadline is its latest pickup/],
  ["o,1,,,0:00,9:00,1:00,start,Mill", /latest_pickup_time.*the job has no pickup/],
  ["o,1,2,3,0:00,9:00,,007,Mill", /collects_crates.*only a job/],
])("the row %s is refused", async (row, message) => {
  expect(await refusal({ ...DAY, "orders.csv": `${HEADER}\n${row}\n` })).toMatch(message);
});

test("an empty cell for ports is refused with the word for no limit", async () => {
  expect(await refusal(withCell("factories.csv", 2, "port_num", ""))).toContain('expected a number, or "unlimited"');
});

test("goods that are aboard from the start must be ready when a vehicle may set out", () => {
  const build = (readyTime: number) =>
    buildInstance({
      network: lineNetwork(),
      vehicles: [{ id: "T", capacity: 5, shiftStart: 3600, shiftEnd: 7200 }],
      orders: [{ id: "o", pickup: null, delivery: "B", readyTime }],
    });
  expect(build(3600).orders).toHaveLength(1);
  expect(() => build(3601)).toThrow(/readyTime.*misses that by 1 s/);
});

test("the tables, the sheets and the report follow the load from the start", async () => {
  const [{ solution }, out] = [await solved(), scratchFolder()];
  writeSolution(out, solution);
  const column = (file: string, name: string) => {
    const [header, ...rows] = rowsOf(readFileSync(join(out, file), "utf8"));
    return rows.map((cells) => cells[header.indexOf(name)]).join("|");
  };
  expect(column("stops.csv", "pallets_aboard")).toBe("3|0|4");
  expect(column("stops.csv", "amount_crates_aboard")).toBe("4|1|9");
  expect(column("orders.csv", "from_factory_id")).toBe("start|start|007");
  expect(column("orders.csv", "to_factory_id")).toBe("Mill|Quay|end");
  expect(column("orders.csv", "vehicle_ids")).toBe("T|T|T");
  // Each stop takes 1,800 s and 240 s for a pallet, and the legs take 1,260, 84 and 3,000 s.
  expect(column("orders.csv", "delivered_at")).toBe("1260|3624|");
  expect(column("orders.csv", "picked_up_at")).toBe("||9144");

  const sheet = String(driversHtml(solution)).replace(/<[^>]*>|\n/g, "");
  expect(sheet).toMatch(
    /007 before setting out · leave with 5 palletsLOADeggs: 3 pallets for Quay.*milk: 2 pallets for Mill/,
  );
  expect(sheet).toMatch(/UNLOADmilk.*collect 1 crates.*LOADcans: 4 pallets 8 crates.*stays aboard to the end/);

  const [{ routes, lateOrders }] = analysed(solution).runs;
  expect(stackAfter(routes[0], 0).map(({ id }) => id)).toEqual(["eggs-1", "eggs-2", "eggs-3", "milk-1", "milk-2"]);
  expect(lateOrders).toMatchObject([
    { order: { id: "cans" }, lateSeconds: 9144 - 1800, seconds: { waiting: 9144 } },
    { order: { id: "milk" }, lateSeconds: 660, seconds: { driving: 1260, waiting: 0, parked: 0 } },
  ]);
});

test.skipIf(skipBrowser)("the report's page shows jobs and unlimited ports", async () => {
  const path = join(scratchFolder(), "report.html");
  writeFileSync(path, reportHtml([(await solved()).solution]));
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(path).href);
  for (const [order, story] of [
    ["milk", "Its vehicle sets out at"],
    ["cans", "Its pickup is"],
  ]) {
    await page.locator("#late-orders").getByRole("button", { name: order }).click();
    await page.getByText(story).waitFor();
  }
  const text = await page.locator("body").innerText();
  expect(text).toContain("unlimited doors");
  expect(text).not.toMatch(/undefined|NaN|Infinity|1,?073,?741,?824/);
});

test("check accepts the stored plan, and finds an overload at the start or by what is collected", async () => {
  const [{ instance, solution }, out] = [await solved(), scratchFolder()];
  writeSolution(out, solution);
  const stored = readSolution(out);
  expect(checkSolution(instance, stored)).toMatchObject({ findings: [], isSameInstance: true });
  const findingsWith = (changes: object) =>
    checkSolution({ ...instance, vehicles: [{ ...instance.vehicles[0], ...changes }] }, stored).findings;
  expect(findingsWith({ capacity: 4 })).toMatchObject([
    { rule: "capacity", message: "sets out with 5 pallets, above its capacity of 4" },
  ]);
  const orders = instance.orders.with(0, { ...instance.orders[0], collects: { crates: 3 } });
  expect(checkSolution({ ...instance, orders }, stored).findings).toMatchObject([
    { rule: "capacity", message: "leaves 007 with 11 crates, above its capacity of 10" },
  ]);
});

test("whatever plans epoch by epoch refuses jobs, and names solve", async () => {
  const instance = await readInstance(folderWith(DAY));
  const namesSolve = /jobs are planned only by solve/;
  await expect(run(instance, { policy: "paper", threads: 1 })).rejects.toThrow(namesSolve);
  await expect(simulate(instance, { decide: () => [[]] })).rejects.toThrow(namesSolve);
  await expect(createEvaluator(new World(instance, COMPETITION_RULES, true).state)).rejects.toThrow(namesSolve);
  const dispatcher = await dispatcherOn();
  onTestFinished(() => dispatcher.close());
  const snapshot = { now: 0, vehicles: [truck("T", "A")], orders: [job("o", null, "B")] };
  expect(() => dispatcher.plan(snapshot)).toThrow(namesSolve);
  expect(() => dispatcher.dispatch(snapshot)).toThrow(namesSolve);
});
