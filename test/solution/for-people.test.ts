import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { saveRun } from "../../dist/cli/save-run.js";
import { xlsxBytes } from "../../dist/files/xlsx-output.js";
import { instanceFingerprint } from "../../dist/formats/json/fingerprint.js";
import { resultTables } from "../../dist/formats/solution/result-tables.js";
import { resultWorkbook } from "../../dist/formats/solution/result-workbook.js";
import { prepareSolutionFolder } from "../../dist/formats/solution/solution-folder.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { writeSolution } from "../../dist/formats/solution/solution-write.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { aimlessRun } from "../support/aimless-policy.js";
import { CLI, scratchFolder } from "../support/cli.js";
import { datedSolution, ordersAt } from "../support/dated-day.js";
import { shiftDaySolution } from "../support/shift-day.js";
import { CLEAN, folderWith } from "../support/tables.js";
import { TIME_ZONES, useTimeZone } from "../support/time-zones.js";
import { TINY } from "../support/tiny-day.js";
import { sheetsIn, workbook } from "../support/workbook.js";

const records = (folder: string, name: string) =>
  Papa.parse(readFileSync(join(folder, name), "utf8").trim(), { header: true }).data;
const sheetsOf = (solution) => sheetsIn(resultWorkbook(solution, resultTables(solution)));

describe("clock times", () => {
  test.each([
    ["23:45|1:00", "23:45:00", "25:00:00"],
    ["2024-02-29 23:45|1:00", "2024-02-29 23:45:00", "2024-03-01 01:00:00"],
    ["2024/2/29 23:45|1:00", "2024/02/29 23:45:00", "2024/03/01 01:00:00"],
    ["29.2.2024 23:45|1:00", "29.02.2024 23:45:00", "01.03.2024 01:00:00"],
    ["12/31/2023 11:45 PM|1:00 AM", "12/31/2023 23:45:00", "01/01/2024 01:00:00"],
    ["2024-02-29T23:45-03:30|2024-03-01T04:30Z", "2024-02-29T23:45:00-03:30", "2024-03-01T01:00:00-03:30"],
    ["2024-03-01 00:15+14:00|2024-02-29 23:00+14:00", "2024-03-01 00:15:00+14:00", "2024-02-29 23:00:00+14:00"],
    ["29-Feb-2024 23:45|1:00", "2024-02-29 23:45:00", "2024-03-01 01:00:00"],
    // Nothing shows which of day and month comes first.
    ["03/03/2024 23:45|1:00", "2024-03-03 23:45:00", "2024-03-04 01:00:00"],
  ])("%s is written as %s and %s, also from a stored solution", async (row, created, due) => {
    useTimeZone("America/St_Johns");
    const folder = scratchFolder();
    writeSolution(folder, await datedSolution([row]));
    writeSolution(folder, readSolution(folder));
    expect(records(folder, "orders.csv")).toMatchObject([{ created_at_clock: created, due_at_clock: due }]);
  });

  test("a stop's times follow the stated order of day and month", async () => {
    const folder = scratchFolder();
    writeSolution(folder, await datedSolution(["01/02/2024 23:45|1:00"], { dateOrder: "dmy" }));
    expect(records(folder, "stops.csv")).toMatchObject([
      { arrives_at: "85800", arrives_at_clock: "01/02/2024 23:50:00", leaves_at_clock: "02/02/2024 00:24:00" },
      { starts_at_clock: "02/02/2024 00:25:24" },
    ]);
  });

  test("a calendar changes no fingerprint", async () => {
    const [plain, dated] = await Promise.all(
      ["8:00|9:00", "2024-03-01T08:00+01:00|9:00"].map((row) => readInstance(folderWith(ordersAt([row])))),
    );
    expect([plain.calendar, dated.calendar]).toEqual([
      undefined,
      { firstDay: "2024-03-01", dateForm: "yyyy-mm-ddT", zoneSeconds: 3600 },
    ]);
    expect(instanceFingerprint(dated)).toBe(instanceFingerprint(plain));
  });

  test.each(["2024-02-30", "2024-13-01", "soon"])("a stored first day of %s is refused", async (firstDay) => {
    const solution = await datedSolution(["2024-03-01 8:00|9:00"]);
    const path = join(scratchFolder(), "solution.json");
    writeFileSync(path, JSON.stringify(solution).replace("2024-03-01", firstDay));
    expect(() => readSolution(path)).toThrow(`instance.calendar.firstDay is "${firstDay}"; expected a date`);
  });
});

describe("the workbook", () => {
  // The reader cuts a time off at the millisecond.
  const shown = (cell) => (cell instanceof Date ? new Date(cell.getTime() + 500).toISOString().slice(0, 19) : cell);

  test("holds the figures worked out by hand", async () => {
    const { Summary, Stops, Orders } = await sheetsOf(await shiftDaySolution());
    expect(Object.fromEntries(Summary)).toMatchObject({
      ...{ Score: expect.closeTo(10_463.33), "Score: fixed": 100, "Unassigned orders": 1, "On time": 0 },
      ...{ "Distance (km)": 30, "Lateness (h)": 1, "Overtime (h)": expect.closeTo(1 / 3) },
    });
    const [arrives, starts, leaves] = ["06:30", "09:00", "09:50"].map((time) => `1899-12-30T${time}:00`);
    expect(Stops[1].map(shown)).toEqual([
      "Truck",
      1,
      "Press",
      10,
      arrives,
      starts,
      leaves,
      0,
      null,
      "A (5 pallets)",
      5,
      9000,
      0,
      "1899-12-30T06:00:00",
    ]);
    expect(Orders[2].slice(6)).toEqual([null, null, null, null, null, "no vehicle has crane", null]);
  });

  test.each(TIME_ZONES)("has date cells on the input's clock on a machine in %s", async (zone) => {
    useTimeZone(zone);
    const { Summary, Orders } = await sheetsOf(await datedSolution(["29.02.2024 23:45+01:00|1:00"]));
    expect(Orders[1].slice(4, 6).map((cell) => cell instanceof Date && shown(cell))).toEqual([
      "2024-02-29T23:45:00",
      "2024-03-01T01:00:00",
    ]);
    expect(Summary).toContainEqual(["Time zone", "UTC+01:00"]);
  });

  test("keeps every text as it is, and has no formula", async () => {
    const texts = [
      "=1+1",
      "007",
      "1e5",
      "2024-03-01",
      "constructor",
      "</t><f>A1</f>&amp;",
      " a ",
      "_x0041_",
      "订单😀",
      "a\u0001\uffff",
    ];
    const bytes = xlsxBytes([{ name: "Ids", header: ["id"], rows: texts.map((text) => [text]) }], "test");
    expect((await sheetsIn(bytes)).Ids.flat()).toEqual(["id", ...texts]);
    expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"])).not.toMatch(/<f|\uffff/);
  });

  test("goes on in further sheets past the limit of rows, and cuts a text at that of a cell", async () => {
    const rows = [[1], [2], [3], [4], ["x".repeat(40_000)]];
    expect(await sheetsIn(xlsxBytes([{ name: "Stops", header: ["n"], rows }], "test", 3))).toEqual({
      Stops: [["n"], [1], [2]],
      "Stops 2": [["n"], [3], [4]],
      "Stops 3": [["n"], [`${"x".repeat(32_766)}…`]],
    });
  });
});

describe("--out", () => {
  test("replaces its own files, but not a user's workbook or page of the same name", async () => {
    const folder = scratchFolder();
    await saveRun(await aimlessRun(100), folder);
    prepareSolutionFolder(folder);
    writeFileSync(join(folder, "drivers.html"), "<h1>Our drivers</h1>");
    expect(() => prepareSolutionFolder(folder)).toThrow("drivers.html was changed after dockroute wrote it");
    writeFileSync(join(folder, "result.xlsx"), await workbook(CLEAN));
    expect(() => prepareSolutionFolder(folder)).toThrow("result.xlsx was changed after dockroute wrote it");
  });

  test("may be the instance's own folder", async () => {
    const folder = folderWith({ "orders.csv": undefined, "monday.csv": CLEAN["orders.csv"] });
    const before = await readInstance(folder);
    await saveRun(await aimlessRun(100), folder);
    expect(await readInstance(folder)).toEqual(before);
  });

  test("is the only reason for a run to load the writers", () => {
    const folder = scratchFolder();
    const env = { ...process.env, NODE_V8_COVERAGE: folder };
    execFileSync(process.execPath, [CLI, "run", TINY, "--policy=myopic", "--threads=1"], { env });
    const loaded = readdirSync(folder).flatMap((name) =>
      JSON.parse(readFileSync(join(folder, name), "utf8")).result.map(({ url }) => url),
    );
    expect(loaded).toContainEqual(expect.stringContaining("run-day.js"));
    expect(loaded.filter((url) => /fflate|xlsx|\/drivers\/|\/result-|text\/clock/.test(url))).toEqual([]);
  });
});
