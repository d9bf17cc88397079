// The oracle is the same folder, read from the disk by Node.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readFiles } from "../../dist/formats/tables/read/read-files.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { headingOf } from "../../dist/model/instance.js";
import { packageFile } from "../../dist/package-files.js";
import { skipBrowser } from "../support/chromium.js";
import { useServedPages } from "../support/served-pages.js";
import { CLEAN, type Files, folderWith } from "../support/tables.js";
import { workbook } from "../support/workbook.js";

const filesIn = (folder: string) =>
  readdirSync(folder).map((name) => ({ name, bytes: new Uint8Array(readFileSync(join(folder, name))) }));
const readWith = (changes: Files, options = {}) => readFiles(filesIn(folderWith(changes)), options);
const ORDERS = "Beleg,From,To,Pallets,Ready,Due,Farbe\nA,Mill,Quay,2,08:00,12:00,rot\n";

describe.skipIf(skipBrowser)("bundled for a browser", () => {
  const open = useServedPages();

  test("it reads CSV files and a workbook as a folder is read", async () => {
    // Long enough for several pieces, with characters of three bytes across their ends.
    const rows = Array.from({ length: 700 }, (_, row) => `"${"貨".repeat(40)}, ${row}",Mill,Quay,1,08:00,12:00\n`);
    const folders = [
      folderWith({ "orders.csv": `Order,From,To,Pallets,Ready,Due\n${rows.join("")}` }),
      folderWith({ "vehicles.csv": iconv.encode("car_num,capacity\nZugmaschine Müller,15\n", "windows-1252") }),
      folderWith({
        ...Object.fromEntries(Object.keys(CLEAN).map((name) => [name, undefined])),
        "day.xlsx": await workbook(CLEAN),
      }),
    ];
    const entryPoints = [packageFile("dist/formats/tables/read/read-files.js")];
    const [{ text }] = buildSync({ entryPoints, bundle: true, write: false, globalName: "reader" }).outputFiles;
    const html = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script src="app.js"></script>';
    const { page, lines } = await open({ "index.html": html, "app.js": text }, "default-src 'self'; img-src data:");
    for (const folder of folders) {
      const read = await page.evaluate(
        async (files) => {
          const given = files.map(({ name, text }) => ({ name, bytes: Uint8Array.from(text, (c) => c.charCodeAt(0)) }));
          return JSON.stringify(await reader.readFiles(given));
        },
        filesIn(folder).map(({ name, bytes }) => ({ name, text: Buffer.from(bytes).toString("latin1") })),
      );
      const instance = JSON.parse(JSON.stringify(await readInstance(folder)));
      expect(JSON.parse(read)).toEqual({ instance, problems: [], tables: expect.any(Array) });
    }
    expect(lines).toEqual([]);
  });
});

test("it says what was taken for what, and the instance keeps the headings", async () => {
  const { instance, tables } = await readWith({ "orders.csv": ORDERS }, { map: { order_id: "Beleg" } });
  expect(tables.map(({ name, kind, isTaken }) => [name, kind, isTaken])).toEqual(
    ["factories", "orders", "routes", "vehicles"].map((kind) => [`${kind}.csv`, kind, true]),
  );
  expect(tables[1].columns.slice(0, 2)).toEqual([
    { column: "order_id", heading: "Beleg", isGuess: false },
    { column: "pickup_id", heading: "From", isGuess: true },
  ]);
  expect(tables[1].otherHeadings).toEqual(["Farbe"]);
  expect(tables[1].headings.join()).toBe(ORDERS.split("\n")[0]);
  expect(headingOf(instance, "orders", "committed_completion_time")).toBe("Due");
  expect(headingOf(instance, "vehicles", "capacity")).toBe("capacity");
});

test("a table that lacks a column, or is like none of ours, still gives its headings", async () => {
  const changes = {
    "orders.csv": ORDERS.replace("Due", "Zzz").replace("Beleg", "Order"),
    "vehicles.csv": "Aaa,Bbb\nT,3\n",
  };
  const { instance, tables, problems } = await readWith(changes);
  expect(instance).toBeUndefined();
  expect(problems[0].message).toMatch(/^no table of vehicles in these files;/);
  const named = Object.fromEntries(tables.map((table) => [table.name, table]));
  expect(named["orders.csv"]).toMatchObject({ kind: "orders", isTaken: false, otherHeadings: ["Zzz", "Farbe"] });
  expect(named["orders.csv"].missing).toEqual(["committed_completion_time"]);
  expect(named["vehicles.csv"]).toMatchObject({ columns: [], otherHeadings: ["Aaa", "Bbb"] });
  expect(named["factories.csv"].isTaken).toBe(true);
});

test("a problem has its table, line, heading and value", async () => {
  const { problems } = await readWith({ "orders.csv": ORDERS.replace(",2,", ",two,") }, { map: { order_id: "Beleg" } });
  expect(problems).toMatchObject([
    { table: "orders.csv", line: 2, column: "q_standard", heading: "Pallets", value: "two", text: "expected a number" },
  ]);
});

describe("a mapping that says which file is which table", () => {
  const ids = async (changes: Files, map: Record<string, string>) => {
    const { instance, problems } = await readWith(changes, { map });
    return instance?.orders.map(({ id }) => id) ?? problems[0].message;
  };
  const orders = (id: string) => `Order,From,To,Pallets,Ready,Due\n${id},Mill,Quay,2,08:00,12:00\n`;

  test("it settles between two of a kind, in files or in worksheets", async () => {
    const files = { "orders.csv": orders("A"), "old.csv": orders("B") };
    expect(await ids(files, {})).toContain("each hold a table of orders");
    expect(await ids(files, { "table.orders": "old.csv" })).toEqual(["B"]);
    expect(await ids(files, { "table.none": "old.csv" })).toEqual(["A"]);
    const sheets = { "orders.csv": undefined, "day.xlsx": await workbook({ Mon: orders("A"), Tue: orders("B") }) };
    expect(await ids(sheets, { "table.orders": "Tue" })).toEqual(["B"]);
    expect(await ids(sheets, { "table.none": 'day.xlsx (sheet "Tue")' })).toEqual(["A"]);
  });

  test("a table that it names is refused for the columns that it lacks, and is not passed over", async () => {
    expect(await ids({ "x.csv": "K1,K2\nA,B\n" }, { "table.orders": "x.csv" })).toContain(
      "x.csv, line 1: a table of orders without order_id",
    );
    expect(await ids({}, { "table.trucks": "x.csv" })).toContain("expected table.sites, table.routes, table.vehicles");
  });
});
