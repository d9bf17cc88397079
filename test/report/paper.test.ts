import { buildSync } from "esbuild";
import { beforeEach, describe, expect, test } from "vitest";
import { resultCsv } from "../../dist/formats/solution/result-csv.js";
import { resultTables } from "../../dist/formats/solution/result-tables.js";
import { resultWorkbook } from "../../dist/formats/solution/result-workbook.js";
import { packageFile } from "../../dist/package-files.js";
import { doorsHtml } from "../../dist/pages/sheets/doors-page.js";
import { driversHtml } from "../../dist/pages/sheets/page.js";
import { skipBrowser } from "../support/chromium.js";
import { useOfflinePages } from "../support/offline-pages.js";
import { paperWeek } from "../support/paper-week.js";
import { sheetsIn } from "../support/workbook.js";

const pagesOf = async (page) => (await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g).length;
const textsOf = async (page, selector: string) =>
  (await page.locator(`${selector}:visible`).allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
const choose = (page, name: string) => page.getByRole("link", { name, exact: true }).first().click();

describe.skipIf(skipBrowser)("a week's paper in Chromium", () => {
  const openHtml = useOfflinePages();
  let week = null;
  beforeEach(async () => {
    week ??= await paperWeek();
  });
  const open = (html: string) => openHtml(html, 1366);

  test("each driver has a page for each day of work, and a day or a driver prints alone", async () => {
    const page = await open(driversHtml(week));
    expect(await textsOf(page, "header")).toEqual([
      "T1 Driver 1 Mon 11 Jan 2027 day",
      "T2 Driver 2 Mon 11 Jan 2027 day",
      "Handed over to the haulier Tue 12 Jan 2027 day",
      "T1 Driver 1 Wed 13 Jan 2027 day",
    ]);
    expect([await pagesOf(page), await textsOf(page, "aside"), await textsOf(page, ".no-news")]).toEqual([4, [], []]);
    await choose(page, "Mon 11 Jan");
    expect(await pagesOf(page)).toBe(2);
    expect(await textsOf(page, ".unload li")).toEqual(
      Array(2).fill("Big: 10 pallets part of the order · due 08:10 Grocer · PO 77 Ring first"),
    );
    await page.getByText("Choose one").click();
    await choose(page, "T1");
    expect(await pagesOf(page)).toBe(2);
    await page.locator("details").getByRole("link", { name: "Wed 13 Jan" }).click();
    expect(await pagesOf(page)).toBe(1);
    expect(await textsOf(page, ".facts")).toEqual([
      "Starts at Plant · shift 06:00–14:00 · 3 stops · 80.0 km · room for 10 pallets",
    ]);
    expect(await textsOf(page, "section tbody")).toEqual([
      expect.stringMatching(
        /^1 Plant P leave with 2 pallets Mill Lane 1, Leeds · 0113 1 .* Lift: 2 pallets for Shop PO 78$/,
      ),
      expect.stringMatching(
        /^2 Shop S 40.0 km High St 2, York · 01904 2 Narrow gate .* slot 09:00–09:20 =Florist · PO 78$/,
      ),
      expect.stringMatching(/^3 Plant P 40.0 km · back to base /),
    ]);
  });

  test("news and breaches stand on their driver's sheets, and one who has lost all stops gets a sheet", async () => {
    const notices = [
      { vehicleId: "T1", orderId: "Lift", text: "Lift is new." },
      { vehicleId: "T3", orderId: "Big", text: "Big has gone." },
    ];
    const breaches = [{ rule: "weight", vehicleId: "T2", message: "too heavy" }];
    const page = await open(driversHtml({ ...week, notices, breaches }));
    expect(await textsOf(page, ".vehicle-2 :is(aside, .no-news)")).toEqual([
      "No news since your last sheet.",
      "WARNING: this route breaks a rule too heavy",
    ]);
    await choose(page, "Those with news");
    const changed = "CHANGED: this sheet replaces any that you hold";
    expect(await textsOf(page, "section aside")).toEqual(
      ["Lift is new.", "Big has gone.", "Lift is new."].map((text) => `${changed} ${text}`),
    );
    expect(await textsOf(page, "mark + b")).toEqual(["Lift", "Lift"]);
    expect([await textsOf(page, ".vehicle-3 .facts"), await pagesOf(page)]).toEqual([["No stops on this day."], 3]);
  });

  test("a notice stands only on the sheets of its days, and a day without work gets one for it", async () => {
    const notices = [{ vehicleId: "T1", text: "Gone.", times: [1.5 * 86_400, 2.5 * 86_400] }];
    const page = await open(driversHtml({ ...week, notices }));
    const sheets = await textsOf(page, "section.vehicle-1");
    expect(sheets.map((text) => text.match(/No news|Gone\.|No stops/g))).toEqual([
      ["No news"],
      ["Gone.", "No stops"],
      ["Gone."],
    ]);
  });

  test("each site has a page of its doors, on which two trucks at once have two doors", async () => {
    const page = await open(doorsHtml(week));
    expect(await pagesOf(page)).toBe(2);
    await choose(page, "Mon 11 Jan");
    expect(await textsOf(page, "h3")).toEqual([
      "Door 1 Plant · Mon 11 Jan",
      "Door 2 Plant · Mon 11 Jan",
      "Door 1 Shop · Mon 11 Jan",
    ]);
    const rows = (await textsOf(page, "section tbody")).map((row) => row.replace(/T\d Driver \d/, "T"));
    const part = "Big: 10 pallets (part of the order)";
    expect(rows).toEqual([
      ...Array(2).fill(`06:00 07:10 06:00 T LOAD ${part} for Shop PO 77`),
      `08:10 09:20 08:10 T UNLOAD ${part} PO 77`,
      `09:20 10:30 08:10 T UNLOAD ${part} PO 77`,
    ]);
    await choose(page, "Wed 13 Jan");
    expect(await pagesOf(page)).toBe(2);
  });

  test.each([driversHtml, doorsHtml])("every text that looks like markup shows as text: %#", async (pageOf) => {
    const odd = '</style><i a="">&amp;<!--$&';
    const withTexts = (records, ...keys: string[]) =>
      records.map((record) => ({ ...record, ...Object.fromEntries(keys.map((key) => [key, `${key}${odd}`])) }));
    const { factories, vehicles, orders } = week.instance;
    const instance = {
      ...week.instance,
      factories: withTexts(factories, "name", "address", "phone", "remarks"),
      vehicles: withTexts(vehicles, "name", "driverName", "phone", "remarks"),
      orders: withTexts(orders, "customer", "address", "phone", "reference", "remarks"),
    };
    const notices = [{ vehicleId: "T1", text: odd }];
    const page = await open(pageOf({ ...week, instance, notices, breaches: [{ rule: "weight", message: odd }] }));
    const text = await page.locator("body").innerText();
    for (const key of ["name", "address", "driverName", "reference"]) expect(text).toContain(key + odd);
    expect(await page.locator("i").count()).toBe(0);
  });

  test("a page makes the same sheets, workbook and table as Node does", async () => {
    const makers = ["sheets/page", "sheets/doors-page"].map((name) => `pages/${name}`);
    makers.push(...["workbook", "csv", "tables"].map((name) => `formats/solution/result-${name}`));
    const stdin = {
      contents: makers.map((name) => `export * from "./${name}.js";`).join(""),
      resolveDir: packageFile("dist"),
    };
    const [{ text }] = buildSync({ stdin, bundle: true, write: false, globalName: "paper" }).outputFiles;
    const page = await open("<!doctype html>");
    await page.addScriptTag({ content: text });
    const [bytes, ...texts] = await page.evaluate(
      (solution) => [
        [...paper.resultWorkbook(solution)],
        paper.driversHtml(solution),
        paper.doorsHtml(solution),
        paper.resultCsv(paper.resultTables(solution).arrivals, solution.instance.calendar),
      ],
      week,
    );
    const arrivals = resultCsv(resultTables(week).arrivals, week.instance.calendar);
    expect(texts).toEqual([driversHtml(week), doorsHtml(week), arrivals]);
    expect(await sheetsIn(Uint8Array.from(bytes))).toEqual(await sheetsIn(resultWorkbook(week)));
  });
});
