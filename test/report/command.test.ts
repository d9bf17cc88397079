import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { readRuns } from "../../dist/pages/report/read-runs.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { inTurn, smallDay, solve } from "./support.js";

const dataIn = (path) => JSON.parse(/id="report-data">(.*?)<\/script>/s.exec(readFileSync(path, "utf8"))[1]);

function stored(content) {
  const path = join(scratchFolder(), "solution.json");
  writeFileSync(path, JSON.stringify(content));
  return path;
}

let solution = null;
beforeAll(async () => {
  solution = await solve(smallDay({ orders: [{ dueAt: 3600 }, { dueAt: 3600 }] }), inTurn(2));
});

test("run --out writes the report that the report command makes from its folder", async () => {
  const folder = scratchFolder();
  await dockroute("run", packageFile("instances/tiny"), "--policy", "paper", "--threads", "1", "--out", folder);
  const again = join(folder, "new", "again.html");
  expect(await dockroute("report", folder, "--out", again)).toEqual({
    status: 0,
    stdout: `saved ${again}\n`,
    stderr: "",
  });
  expect(dataIn(again).runs.map(({ label, totals }) => [label, totals.score])).toEqual([["paper", 3015]]);
  expect(dataIn(again).runs).toEqual(dataIn(join(folder, "report.html")).runs);
});

test("a solution of version 1 still makes a report", async () => {
  const [fixture, out] = [packageFile("test/fixtures/solution-v1.json"), join(scratchFolder(), "old.html")];
  await dockroute("report", fixture, "--out", out);
  expect(dataIn(out).runs[0].totals).toMatchObject(JSON.parse(readFileSync(fixture, "utf8")).totals);
});

test("several solutions take their labels in order, and --out may be a folder", async () => {
  const [path, folder] = [stored(solution), scratchFolder()];
  await dockroute("report", path, path, "--label", "before", "--label", "after", "--out", folder);
  expect(dataIn(join(folder, "report.html")).runs.map(({ label }) => label)).toEqual(["before", "after"]);
});

test("too few labels are refused, and nothing is written", async () => {
  const [path, out] = [stored(solution), join(scratchFolder(), "out")];
  const { status, stderr } = await dockroute("report", path, path, "--label", "only", "--out", out);
  expect([status, existsSync(out)]).toEqual([2, false]);
  expect(stderr).toContain("found 1 for 2");
});

test("a solution is never replaced by the report", async () => {
  const path = stored(solution);
  expect((await dockroute("report", path, "--out", path)).status).toBe(2);
  expect(readFileSync(path, "utf8")).toBe(JSON.stringify(solution));
});

test("solutions of different instances are refused, even under one name", async () => {
  const other = await solve(smallDay({ ports: 2, orders: [{ dueAt: 3600 }, { dueAt: 3600 }] }), inTurn(2));
  const paths = [stored(solution), stored(other)];
  expect(() => readRuns(paths)).toThrow(`${paths[0]} and ${paths[1]} solve different instances (both named small`);
});

test("solutions that differ only in fields without effect are of one instance", () => {
  const vehicles = solution.instance.vehicles.map((vehicle) => ({ ...vehicle, gpsId: "other" }));
  expect(
    readRuns([stored(solution), stored({ ...solution, instance: { ...solution.instance, vehicles } })]),
  ).toHaveLength(2);
});

test("a plan that says it breaks rules may unload from under other goods", () => {
  const copy = structuredClone(solution);
  const [first, second] = copy.visits[0].slice(2);
  [first.unload, second.unload] = [second.unload, first.unload];
  expect(() => readRuns([stored(copy)])).toThrow("expected the items at the top");
  const breaches = [{ rule: "lifo", vehicleId: "V1", message: "unloads O1 from under O2" }];
  expect(readRuns([stored({ ...copy, breaches })])[0].breaches).toEqual(breaches);
});

test("a folder without a solution names the missing file", () => {
  const folder = scratchFolder();
  expect(() => readRuns([folder])).toThrow(`${join(folder, "solution.json")}: no such file`);
});

test.each([
  [(copy) => copy.visits[0][0].leavesAt++, "visits[0][0].leavesAt is 2641; expected 2640"],
  [(copy) => copy.visits[0][2].arrivesAt--, "visits[0][2].arrivesAt is 5279; expected at least 5280"],
  [(copy) => copy.visits[0][2].arrivesAt++, "visits[0][2].startsAt is 5280; expected at least 5281"],
  [(copy) => copy.visits[0][2].unload[0][0]--, "visits[0][2].unload is a list of 1; expected the items at the top"],
  [(copy) => copy.totals.lateOrders--, "totals.lateOrders is 1; expected 2"],
  [(copy) => copy.version++, "has version 4"],
])("a solution that contradicts itself is refused (%#)", (damage, message) => {
  const copy = structuredClone(solution);
  damage(copy);
  expect(() => readRuns([stored(copy)])).toThrow(message);
});
