import { expect, test } from "vitest";
import { suiteTables } from "../../dist/experiments/suite/summary/suite-tables.js";
import { variantsOf } from "../../dist/experiments/suite/variants.js";
import { packageFile } from "../../dist/package-files.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";
import { readRows } from "./support.js";

test("one door and three doors get a row each, and no row averages them", async () => {
  const out = scratchFolder();
  const folder = packageFile("test/suite/fixtures/door-sweep");
  const { stdout } = await dockroute("suite", folder, "--effort", "0", "--jobs", "1", "--out", out);
  const rows = stdout.split("\n\n")[1].split("\n").slice(2, -2);
  const shown = rows.map((row) => row.split(/ +/)).map(([name, score]) => [name, Number(score.replaceAll(",", ""))]);
  expect(shown.map(([name]) => name)).toEqual(["trucks4_doors1", "trucks4_doors3"]);
  expect(shown).toEqual(readRows(out).map(({ instance, score }) => [instance, expect.closeTo(Number(score), 0)]));
  expect(stdout).toContain("2 different networks, which no row averages");
});

/** The rows of mean scores, where the days are a, b, c, … and score 1, 2, 3, … */
function rowsFor(...days) {
  const instances = days.map((day, index) => ({
    instance: { name: "abcd"[index], orders: [order("o", 0, 1)], vehicles: fleet(2), ...day },
    fingerprint: `${index + 1}`,
    benchmarkNumber: undefined,
  }));
  const plan = { build: "1", sweep: {}, seeds: [1], variants: variantsOf({}), instances, unreadable: [] };
  const outcomeOf = ({ fingerprint }) => ({ score: Number(fingerprint), wallSeconds: 1, unassigned: [] }) as never;
  return suiteTables(plan, "1", outcomeOf)[0].rows.slice(1);
}

const [network, other] = [evenNetwork(2, 60, 1000), evenNetwork(2, 90, 1000)];

test("days of one size share a row for each network", () => {
  expect(rowsFor({ network }, { network: other }, { network }, { network: other })).toEqual([
    ["1 orders, 2 vehicles (2) like a", "2.0"],
    ["1 orders, 2 vehicles (2) like b", "3.0"],
  ]);
});

test("other trucks make another row, but other names and starts do not", () => {
  const renamed = fleet(2).map((vehicle) => ({ ...vehicle, id: `x${vehicle.id}`, startFactory: 1 }));
  expect(rowsFor({ network }, { network, vehicles: renamed }, { network, vehicles: fleet(2, 30) })).toEqual([
    ["1 orders, 2 vehicles (2)", "1.5"],
    ["c", "3.0"],
    ["all 3", "2.0"],
  ]);
});
