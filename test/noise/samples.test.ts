import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { dockroute, scratchFolder } from "../support/cli.js";

/** The truck is loaded by 06:00, the trip takes an hour, and the order is due after 1.2 hours. */
function oneTrip() {
  const folder = scratchFolder();
  const tables = {
    "factories.csv": "factory_id,port_num\nP,1\nA,1",
    "routes.csv": "start_factory_id,end_factory_id,distance,time\nP,A,50,3600\nA,P,50,3600",
    "vehicles.csv": "car_num,capacity,start_factory_id\nT,10,P",
    "orders.csv": "order_id,q_standard,pickup_id,delivery_id,ready_time,committed_completion_time\no,1,P,A,05:26,07:12",
  };
  for (const [name, text] of Object.entries(tables)) writeFileSync(join(folder, name), text);
  return folder;
}

test("the chance of being on time is that of the log-normal law, for a table and for its solution", async () => {
  const [day, out] = [oneTrip(), scratchFolder()];
  await dockroute("solve", day, "--out", out);
  const flags = ["--set=travelNoise=0.2", "--samples=4000", "--json"];
  const [stored, table] = await Promise.all(
    [out, join(out, "plan.csv")].map(async (plan) =>
      JSON.parse((await dockroute("check", day, plan, ...flags)).stdout),
    ),
  );
  // The normal law at (ln 1.2 + v / 2) / sqrt(v), with v = ln 1.04; within three standard errors.
  expect(Math.abs(table.samples.orders[0].onTime - 0.846)).toBeLessThan(0.017);
  expect(stored).toMatchObject({ valid: true, samples: table.samples });
  expect((await dockroute("check", day, out, "--set=travelNoise=0.2")).stdout).toMatch(/o: on time in [789]\d%/);
  expect(await dockroute("check", day, out, "--samples=5")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--samples needs noise"),
  });
});

test("under noise, a suite plays the paper's method once for each seed, as run does", async () => {
  const [day, out] = [packageFile("instances/bottleneck"), scratchFolder()];
  const flags = ["--policy=paper", "--set=travelNoise=0.5"];
  await dockroute("suite", day, ...flags, "--seed=1,2", "--out", out);
  const rows = readFileSync(join(out, "results.csv"), "utf8").trim().split(/\r?\n/).slice(1);
  const scores = await Promise.all(
    [1, 2].map(
      async (seed) => JSON.parse((await dockroute("run", day, ...flags, `--seed=${seed}`, "--json")).stdout).score,
    ),
  );
  expect(scores[0]).not.toBe(scores[1]);
  expect(rows.map((row) => Number(row.split(",")[1]))).toEqual(scores);
});
