import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { whatIfAction } from "../../dist/cli/what-if.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { runDay } from "../../dist/planners/run-day.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { readRows } from "../suite/support.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { SUMS_FILE } from "../support/folders.js";
import { folderWith } from "../support/tables.js";

const PLANT = "Plant, door=A";
const TRUCKS = ["T1,4,Shop,", "T2,4,Shop,reefer", "T1 (2),4,Shop,"];

/** Each order fills a truck and is due within two hours, so trucks and doors both count. The last needs the reefer. */
const plantDay = (trucks = 2, doors = 1) =>
  folderWith({
    "factories.csv": `factory_id,port_num\n"${PLANT}",${doors}\nShop,3\n`,
    "routes.csv": `start_factory_id,end_factory_id,distance,time\n"${PLANT}",Shop,10,900\nShop,"${PLANT}",10,900\n`,
    "vehicles.csv": ["car_num,capacity,start_factory_id,equipment", ...TRUCKS.slice(0, trucks)].join("\n"),
    "orders.csv": [
      "order_id,q_standard,q_small,q_box,creation_time,committed_completion_time,pickup_id,delivery_id,needs",
      ...["", "", "reefer"].map((needs, index) => `o${index},4,0,0,00:00:00,02:00:00,"${PLANT}",Shop,${needs}`),
    ].join("\n"),
  });

test("each scenario has the figures of a day whose tables were changed by hand, and a second command resumes", async () => {
  const [day, out] = [plantDay(), scratchFolder()];
  const flags = ["--ports", `${PLANT}=1,3`, "--seed", "1-2", "--set", "palletSeconds=200", "--jobs", "1", "--out", out];
  const { stdout } = await dockroute("what-if", day, "--vehicles", "1,3", ...flags, "--json");
  const expected = [];
  for (const [trucks, doors] of [1, 3].flatMap((size) => [1, 3].map((ports) => [size, ports]))) {
    const instance = await readInstance(plantDay(trucks, doors));
    const play = (seed) =>
      runDay(instance, resolveSettings({ seed, effort: 0.1, threads: 1, parameters: { palletSeconds: 200 } }));
    const [a, b] = [(await play(1)).day, (await play(2)).day];
    const unassignedOrders = trucks === 1 ? 1 : 0;
    expected.push({
      ...{ vehicles: trucks, ports: { [PLANT]: doors }, unassignedOrders },
      ...{ score: (a.score + b.score) / 2, queuingSeconds: (a.queuingSeconds + b.queuingSeconds) / 2 },
      onTimeShare: (6 - a.lateOrders - b.lateOrders - 2 * unassignedOrders) / 6,
    });
  }
  expect(JSON.parse(stdout).scenarios).toMatchObject(expected);
  expect(readRows(out, "scenarios.csv").map(({ score }) => Number(score))).toEqual(expected.map(({ score }) => score));

  const wider = await dockroute("what-if", day, "--vehicles", "1-3", ...flags, "--on-time", "100%");
  expect([wider.status, wider.stderr]).toEqual([0, expect.stringContaining("4 jobs to run, 8 already stored")]);
  expect(wider.stdout).toContain(`reaches 100% on time:\n  3 vehicles, 3 ports at ${PLANT}: 100.0% ± 0.0%\n`);
  expect(wider.stdout).toMatch(/count as not on time.*\n {2}with 1 vehicle, 1 order: no vehicle has reefer\n/);
  expect(readdirSync(out).filter((name) => name.endsWith(".html"))).toEqual(["what-if.html"]);
});

test("--out may name the page, and a day that is given twice counts once", async () => {
  const [day, folder] = [plantDay(), scratchFolder()];
  const args = [day, plantDay(), "--policy", "paper", "--json", "--out", join(folder, "a.html")];
  const { stdout, stderr } = await dockroute("what-if", ...args);
  expect(JSON.parse(stdout)).toMatchObject({ days: [day], scenarios: [{ vehicles: 2, ports: {}, scoreError: 0 }] });
  expect(stderr).toContain("it has the orders of");
  expect(readdirSync(folder).sort()).toEqual([SUMS_FILE, "a-results", "a.html"]);
});

test("a grid past the limit is refused before any day is read or file written", async () => {
  const out = join(scratchFolder(), "out");
  const vehicles = Array.from({ length: 501 }, (_, index) => index + 1);
  await expect(whatIfAction(["nowhere"], { vehicles, out, jobs: 1 })).rejects.toThrow("the limit is 500");
  expect(existsSync(out)).toBe(false);
});

test("a queue that lasts until closing is not said to be on time under lateUntilDocked", async () => {
  const flags = ["--policy=myopic", "--jobs=1", "--map=opens:=00:00", "--map=closes:=20:00", "--set=lateUntilDocked=1"];
  const { stdout } = await dockroute("what-if", plantDay(), ...flags, "--out", scratchFolder());
  expect(stdout).toContain("A delivery counts at the door");
  expect(stdout).not.toContain("queues until");
});
