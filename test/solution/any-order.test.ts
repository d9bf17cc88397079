import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readDay } from "../../dist/cli/day-input.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { writeSolution } from "../../dist/formats/solution/solution-write.js";
import { readInstance, type State } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { driversHtml } from "../../dist/pages/sheets/page.js";
import { simulate } from "../../dist/simulate/simulate.js";
import { stackAfter } from "../../src/pages/parts/analysis/routes.js";
import { analysed } from "../report/support.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { folderWith } from "../support/tables.js";

const DAY = {
  "vehicles.csv": "car_num,capacity,start_factory_id,capacity_ldm\nT,33,007,13.6\n",
  "orders.csv": `order_id,q_standard,amount_ldm,weight_kg,creation_time,committed_completion_time,pickup_id,delivery_id
first,2,0.8,,0:00,0:30,007,Quay
pipe,0,6.25,70.5,0:00,9:00,Mill,007
`,
};

/** It loads both orders, and unloads the first one first. */
function decide({ vehicles: [{ carrying }], openItems }: State) {
  const of = (id: string, items = [...carrying, ...openItems]) => items.filter(({ order }) => order.id === id);
  const stops = [
    { factory: 0, unload: [], load: of("first", [...openItems]) },
    { factory: 1, unload: [], load: of("pipe", [...openItems]) },
    { factory: 2, unload: of("first"), load: [] },
    { factory: 0, unload: of("pipe"), load: [] },
  ];
  return [stops.filter(({ unload, load }) => unload.length + load.length > 0)];
}

async function played() {
  const folder = folderWith(DAY);
  const instance = await readInstance(folder, { loading: "any" });
  const day = await simulate(instance, { decide });
  const settings = { policy: "own", parameters: {} };
  return { folder, solution: solutionOf({ instance, settings, day, profile: [], epochsCutShort: 0, wallSeconds: 0 }) };
}

test("check accepts a plan that unloads from the bottom only with --loading any", async () => {
  const [{ folder, solution }, out] = [await played(), scratchFolder()];
  writeSolution(out, solution);
  expect(await dockroute("check", folder, out, "--loading", "any")).toMatchObject({ status: 0 });
  const { status, stdout, stderr } = await dockroute("check", folder, out);
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("but pipe-1 is on top [lifo]")]);
});

test("the tables, the sheets and the report follow each item and its amounts", async () => {
  const [{ solution }, out] = [await played(), scratchFolder()];
  writeSolution(out, solution);
  const column = (file: string, name: string) => {
    const [header, ...rows] = readFileSync(join(out, file), "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    return rows.map((cells) => Number(cells[header.indexOf(name)]));
  };
  expect(column("stops.csv", "amount_ldm_aboard")).toEqual([0.8, 7.05, 6.25, 0]);
  expect(column("orders.csv", "amount_ldm")).toEqual([0.8, 6.25]);

  const sheet = String(driversHtml(solution)).replace(/<[^>]*>/g, "");
  expect(sheet).toContain("room for 33 pallets, 13.6 ldm");
  expect(sheet).toContain("pipe: 1 item for 007 71 kg · 6.25 ldm");
  expect(sheet).not.toContain("comes out last");

  const [{ routes, lateOrders }] = analysed(solution).runs;
  expect(stackAfter(routes[0], 3).map(({ id }) => id)).toEqual(["pipe-1"]);
  expect(lateOrders).toMatchObject([{ order: { id: "first" }, pickup: { place: 0 }, delivery: { place: 2 } }]);
});

test("a file of Li and Lim takes the loading order from the flag", async () => {
  const path = join(scratchFolder(), "pair.txt");
  writeFileSync(path, "2 10 1\n0 0 0 0 0 900 0 0 0\n1 3 4 5 0 900 1 0 2\n2 6 8 -5 0 900 1 1 0\n");
  const { instance } = await readDay(path, { loading: "any" }, COMPETITION_RULES);
  expect(instance.vehicles.map(({ loading }) => loading)).toEqual(["any", "any"]);
});
