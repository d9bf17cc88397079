import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findInstances } from "../../dist/experiments/suite/find-instances.js";
import { readNetworkCached } from "../../dist/formats/competition/network-cache.js";
import { readInstance, readNetwork, run } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { CLEAN, folderWith } from "../support/tables.js";

const caseOf = (name: string) => packageFile(`test/tables/cases/${name}`);
const QUICK = { effort: 0.02, threads: 1 };

async function played(name: string, options = {}) {
  const warnings: string[] = [];
  const instance = await readInstance(caseOf(name), {
    ...options,
    onWarning: (text) => warnings.push(text),
    onNote() {},
  });
  return { instance, warnings, ...(await run(instance, QUICK)) };
}

test("a plant's export runs as it is, given a speed, and its result is no input", async () => {
  const folder = scratchFolder();
  cpSync(caseOf("plant-export"), folder, { recursive: true });
  const out = join(folder, "day");
  const { status, stderr } = await dockroute(
    "run",
    folder,
    "--speed=40",
    "--policy=myopic",
    "--threads=1",
    "--out",
    out,
  );
  expect(status).toBe(0);
  expect(stderr.match(/^note: /gm)).toHaveLength(5);
  expect(stderr).toContain('export.csv: took "Order No" for order_id, "From" for pickup_id');
  expect(stderr).toContain("warning: these routes are estimates: 30 travel times from distances at 40 km/h");
  expect((await findInstances(folder)).map(({ path }) => path)).toEqual([folder]);
  for (const name of readdirSync(out)) cpSync(join(out, name), join(folder, name));

  const { network, vehicles, orders } = await readInstance(folder, { speed: 40 });
  expect(network.factories[4]).toEqual({
    id: "Supplier K",
    ports: 1,
    latitude: 47.38,
    longitude: 18.95,
    opens: 21_600,
    closes: 50_400,
  });
  expect([network.metres[1], network.seconds[1]]).toEqual([10_700, 963]);
  expect(vehicles[3]).toEqual({ id: "T4", capacity: 18, startFactory: 0, shiftStart: 50_400, shiftEnd: 79_200 });
  expect(orders).toHaveLength(80);
  expect(orders[0]).toMatchObject({
    id: "SO-4400",
    pallets: 9,
    pickup: 2,
    delivery: 0,
    readyTime: 45_000,
    dueAt: 55_800,
  });
  await expect(readInstance(folder)).rejects.toThrow(/matrix.csv: cannot tell whether .* give --speed KMH$/m);
});

test.each([
  ["square-matrix", 12],
  ["pallets-only-orders", 30],
  ["null-route-nobody-needs", 20],
])("%s takes %d km", async (name, km) => {
  expect(await played(name)).toMatchObject({ distanceKm: km, tardinessSeconds: 0, warnings: [] });
});

test("one row for each item is refused with the flag that adds them up", async () => {
  await expect(played("one-row-per-item")).rejects.toThrow("line 2 has it too; --merge-lines adds up the rows");
  expect((await played("one-row-per-item", { mergeLines: true })).instance.orders).toMatchObject([
    { id: "A1", pallets: 2 },
  ]);
});

test("minutes that pass for seconds are named, and the cure shows the order late", async () => {
  expect((await played("minutes-read-as-seconds")).warnings).toEqual([
    expect.stringMatching(/4926 km\/h; time is probably in minutes.*"time \(min\)" or give --map "time \(min\)=time"$/),
  ]);
  const cured = await played("minutes-read-as-seconds", { map: { "time (min)": "time" } });
  // It sets out at the epoch of 8:00 or the next, docks for 30 minutes, loads for 8 and drives for 95.
  expect(cured.tardinessSeconds).toBeGreaterThanOrEqual((30 + 8 + 95 - 90) * 60);
  expect(cured.warnings).toEqual([]);
});

test("the network's cache follows the speed and the map", async () => {
  const [source, io] = [caseOf("plant-export"), scratchFolder()];
  const seconds: number[] = [];
  for (const options of [{ speed: 40 }, { speed: 20 }, { speed: 20, map: { "distance (mi)": "matrix" } }]) {
    const network = await readNetworkCached(source, io, options);
    expect(network).toEqual(await readNetwork(source, options));
    seconds.push(network.seconds[1]);
  }
  expect(seconds).toEqual([963, 1926, 3100]);
});

test("the launcher keeps the flags, and a wrong one installs nothing", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "main.py"), "");
  const flags = ["--speed=40", "--map=start_factory_id=Von", "--map=start_factory_id=Ort = Hof", "--merge-lines"];
  expect((await dockroute("dispatch", "--install", folder, ...flags)).status).toBe(0);
  expect((await dockroute("dispatch", "--install", folder, "--map=Von=start_factory_id")).status).toBe(2);
  const [command] = /\[.*?\n\]/s.exec(readFileSync(join(folder, "main_algorithm.py"), "utf8")) ?? [];
  expect(JSON.parse(command ?? "").slice(-4)).toEqual(flags);
});

test("a suite finds days by the map, and none in a table that only looks like orders", async () => {
  const theirs = "Beleg,From,To,Pallets,Ready,Due\n1,Mill,Quay,1,8:00,9:00\n";
  const mapped = folderWith({ "orders.csv": undefined, "day1.csv": theirs, "day2.csv": theirs });
  expect(await findInstances(mapped, { map: { order_id: "Beleg" } })).toMatchObject([
    { name: "day1" },
    { name: "day2" },
  ]);
  const proper = folderWith({ ...CLEAN, "export.csv": theirs.replace("Beleg", "Order") });
  expect(await findInstances(proper)).toMatchObject([{ path: proper }]);
});
