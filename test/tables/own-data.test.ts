import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { SUMS_FILE } from "../support/folders.js";
import { CLEAN, folderWith, read } from "../support/tables.js";

const page = readFileSync(packageFile("docs/getting-started.md"), "utf8");
const blocks = (language: string) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map((match) => match[1]);
const tables = Object.fromEntries([
  ...Object.keys(CLEAN).map((name) => [name, undefined]),
  ...["export.csv", "sites.csv", "trucks.csv"].map((name, index) => [name, blocks("csv")[index]]),
]);

test("the page's tables and command lead to the notes and files it lists", async () => {
  const folder = folderWith(tables);
  const words = blocks("sh")[1].trim().replaceAll("my-day", folder).split(" ").slice(1);
  const stderr = blocks("text")[0].replaceAll("my-day", folder);
  expect(await dockroute(...words, "--threads", "1", "--effort", "0.05")).toMatchObject({ status: 0, stderr });
  const listed = [...page.matchAll(/^\| `(\w+\.\w+)` +\|/gm)].map((match) => match[1]);
  expect(listed).toHaveLength(10);
  expect(readdirSync(join(folder, "result")).sort()).toEqual([SUMS_FILE, ...listed.sort()]);
  const written = (name: string) => readFileSync(join(folder, "result", name), "utf8");
  for (const name of listed.filter((name) => !/xlsx|breaks/.test(name))) expect(written(name)).toContain("1003");
  expect(written("orders.csv")).toMatch(/^1001,.*,29100,.*,2024-03-01 08:05:00,/m);
});

test("the page's error message is the real one", async () => {
  const orders = tables["export.csv"].replace(",4,", ",four,").replace("Harbour,Depot", "harbour,Depot");
  const folder = folderWith({ ...tables, "export.csv": orders });
  expect(await dockroute("run", folder, "--speed", "40")).toEqual({
    status: 2,
    stdout: "",
    stderr: (blocks("text")[0] + blocks("text")[1]).replaceAll("my-day", folder),
  });
});

const PLANT = packageFile("instances/plant");
const plantTable = (name: string) => readFileSync(join(PLANT, name), "utf8");

test("the page's plant is the bundled one, and its commands work", async () => {
  for (const [index, name] of ["factories.csv", "vehicles.csv", "orders.csv"].entries()) {
    expect(plantTable(name)).toContain(blocks("csv")[3 + index]);
  }
  const out = scratchFolder();
  const paths = { "instances/plant": PLANT, "plant-result": out };
  const [run, check] = blocks("sh")
    .slice(2)
    .map((line) =>
      line
        .trim()
        .split(" ")
        .slice(1)
        .map((word) => paths[word] ?? word),
    );
  expect(await dockroute(...run, "--threads", "1", "--effort", "0.05")).toMatchObject({ status: 0 });
  expect(await dockroute(...check)).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(join(out, "orders.csv"), "utf8")).toMatch(/^4405,.*,no vehicle has crane,/m);
});

test("the page's warning is the real one", async () => {
  const files = Object.fromEntries(Object.keys(CLEAN).map((name) => [name, plantTable(name)]));
  const { warnings } = await read({
    ...files,
    "vehicles.csv": files["vehicles.csv"].replace("shift_start", "Hours from"),
  });
  expect(warnings.map((warning) => `warning: instances/plant/${warning}\n`)).toEqual([blocks("text")[2]]);
});
