// Files that would pass for sound ones, and give another result than their user means.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import {
  CLEAN,
  eachTable,
  type Files,
  folderWith,
  read,
  refusal,
  rowsOf,
  type TableName,
  textOf,
  withCell,
} from "../support/tables.js";

const withColumn = (name: TableName, cells: string[], delimiter = ",") => ({
  [name]: textOf(
    rowsOf(CLEAN[name]).map((row, index) => [...row, cells[index]]),
    delimiter,
  ),
});
const vehicles = (...rows: string[]) => ({ "vehicles.csv": `car_num,capacity\n${rows.join("\n")}\n` });
const headed = (created: string, due: string) =>
  CLEAN["orders.csv"].replace("creation_time", `$& (${created})`).replace("committed_completion_time", `$& (${due})`);

test.each([
  [["note", '"', '"'], "\t"],
  [["note", '"rush', 'pipe 12"'], ","],
])("stray quotes in %j do not swallow an order", async (cells, delimiter) => {
  expect(await refusal(withColumn("orders.csv", cells, delimiter))).toMatch(
    /^orders.csv, line 2: a quote in column 12 takes the rows up to line 3 into one value/,
  );
});

test.each(["Gesamtergebnis", "Total général", "Grand Total", "Sub-total", "小计:"])(
  "%s is a row of totals",
  async (label) => {
    expect(await refusal(vehicles("A,15", "B,7.5", `${label},22.5`))).toContain("line 4: car_num");
    expect(await refusal(vehicles(`${label},22.5`, "A,15", "B,7.5"))).toContain("line 2: car_num");
  },
);

test("a vehicle may be named like a total, or be as large as the others together", async () => {
  expect((await read(vehicles("A,15", "Total Energies,20", "B,35"))).warnings).toEqual([]);
});

test.each<[string, Files, string]>([
  ["a row of totals as pandas labels it", vehicles("A,1", "B,2", "All,3"), "line 4: car_num"],
  ["a row of totals with any label", vehicles("A,1", "B,2", "C,3", "D,15", "Yhteensä,21"), "line 6: car_num"],
  [
    "a cut in the last id",
    {
      ...eachTable((text) => text.replaceAll("Mill", "Quay2")),
      "orders.csv": CLEAN["orders.csv"].replaceAll("Mill", "Quay2").trimEnd(),
    },
    "not cut short",
  ],
  [
    "dates in a column of their own",
    withColumn("orders.csv", ["Order date", "1.3.2024", "2.3.2024"]),
    '"Order date" is not read',
  ],
  ["two time zones in the headings", { "orders.csv": headed("UTC", "CET") }, "the zones utc and cet"],
  [
    "a start column of another name",
    withColumn("vehicles.csv", ["Standort", "Mill", "Quay"]),
    '"Standort" is not read',
  ],
])("%s: a warning", async (_, files, warning) => {
  expect((await read(files)).warnings).toEqual([expect.stringContaining(warning)]);
});

test.each<[string, Files]>([
  ["an address on two lines", withColumn("vehicles.csv", ["owner", '"Main St\na, b, c, d, e"', ""])],
  ["one date in a column of its own", withColumn("orders.csv", ["date", "1.3.2024", "1.3.2024"])],
  ["a vehicle and its capacity on each order", withColumn("orders.csv", ["car_num,capacity", "V_1,15", "V_1,15"])],
  ["a column that only sounds like a date", withColumn("orders.csv", ["same_day", "yes", "no"])],
  ["a note that draws a table", { "README.txt": "| car_num | capacity |\n| --- | --- |\n| V_1 | 15 |\n" }],
  ["a note with a number", { "notes.txt": "car_num, capacity\nAsk before changing them.\nRevision, 3\n" }],
  ["a capacity in gallons too", withColumn("vehicles.csv", ["capacity (gal)", "9000", "4000"])],
  ["a capacity in per cent too", withColumn("vehicles.csv", ["capacity %", "100", "50"])],
  ["a capacity with a rounding error", withCell("vehicles.csv", 2, "capacity", "14.999999999999998")],
  ["bars between values", { "orders.csv": textOf(rowsOf(CLEAN["orders.csv"]), "|") }],
])("%s: read like the clean tables", async (_, files) => {
  expect(await read(files)).toEqual(await read());
});

test("a quoted address is no stray quote, whatever commas and numbers it has", async () => {
  const text = 'car_num,capacity,owner\nA,15,"Acme Ltd\nUnit 4, 12 High Street, Leeds"\n';
  expect((await read({ "vehicles.csv": text })).vehicles).toHaveLength(1);
});

test("a missing coordinate may be written as a database does", async () => {
  expect(
    (await read(withCell("factories.csv", 2, "longitude", "NULL"))).network.factories[0].longitude,
  ).toBeUndefined();
});

test("each time column may state its own order of day and month", async () => {
  const text = headed("dd/mm/yyyy", "mm/dd/yyyy")
    .replace("08:05:00,12:05:00", "01/03/2024 8:05,03/01/2024 12:05")
    .replace("20:05:00,00:05:00", "01/03/2024 20:05,03/02/2024 0:05");
  expect(await read({ "orders.csv": text })).toEqual(await read());
});

test("a .txt table whose rows end in a delimiter goes before the one in the folder above", async () => {
  const ragged = CLEAN["routes.csv"].replace(/\d$/gm, "$&,");
  const folder = folderWith({ "routes.csv": undefined, "routes.txt": ragged });
  writeFileSync(join(folder, "..", "routes.csv"), CLEAN["routes.csv"].replace("1260", "1"));
  expect((await readInstance(folder)).network).toEqual((await read()).network);
});
