// Bringing the data, running the day and handing it out. The oracle is the command line, on the same files.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { expectAccessible } from "../support/accessible.js";
import { useBoards } from "../support/board-page.js";
import { skipBrowser } from "../support/chromium.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { workbook } from "../support/workbook.js";
import {
  bring,
  button,
  choose,
  cost,
  downloaded,
  figure,
  filesIn,
  idle,
  MILL,
  menu,
  millText,
  PLANNED,
  press,
  setTime,
  shows,
  TOURS,
  type,
  useData,
  written,
} from "./planner.js";

const checked = async (...args: string[]) => JSON.parse((await dockroute("check", ...args, "--json")).stdout);
const planOf = async (page: Page) =>
  readFileSync(await downloaded(page, () => menu(page, "Hand out", "Download the plan")), "utf8");
const truckOf = (plan: string, order: string) => new RegExp(`^(\\w+),.*,${order},unload`, "m").exec(plan)?.[1];

/** Runs the archive's own command on its own files. */
async function checkedKit(page: Page) {
  const folder = scratchFolder();
  const files = unzipSync(readFileSync(await downloaded(page, () => menu(page, "Hand out", "with its data"))));
  for (const [name, bytes] of Object.entries(files).filter(([name]) => !name.endsWith("/"))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  const words = readFileSync(join(folder, "command.txt"), "utf8")
    .match(/"[^"]*"|\S+/g)
    .slice(2);
  return checked(
    ...words.map((word) => (word in files || word === "day" ? join(folder, word) : word.replaceAll('"', ""))),
  );
}

describe.skipIf(skipBrowser)("a planner's day on the board", () => {
  const open = useBoards();

  it("plans the example, and mixes none of it with the files that follow", async () => {
    const page = await open(["--effort", "0.02"]);
    await expectAccessible(page);
    await press(page, "Open the example");
    await press(page, "Plan");
    expect([await figure(page, "Unplanned"), await figure(page, "Lateness")]).toEqual(["0", "none"]);
    await bring(page, [...filesIn(MILL), TOURS]);
    await useData(page);
    expect(await cost(page)).toBeCloseTo((await checked(MILL, TOURS)).score, 2);
  });

  it("reads a strange export by the planner's choices, which the commands and tomorrow's export take too", async () => {
    const page = await open(["--effort", "0.02"]);
    const strange = millText("orders.csv").replace(/^.*/, "K1,K2,K3,K4,K5,K6,K7");
    const files = written({
      "export.csv": strange.replace("103,M,C,6", "103,M,C,<b>six"),
      "day.xlsx": await workbook({
        "sites.csv": millText("sites.csv").replace(/,[^,]*$/gm, ""),
        "fleet.csv": millText("fleet.csv"),
      }),
    });
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Choose files").click()]);
    await chooser.setFiles(files);
    await press(page, "Average speed: 60 km/h");
    await choose(page, "What export.csv holds", "Orders");
    expect(await button(page, "Use this data").isDisabled()).toBe(true);
    await expectAccessible(page);
    const meanings = ["Order number", "Load at site", "Deliver to site", "Pallets", "Ready to load at", "Deliver by"];
    for (const [place, meaning] of meanings.entries()) await choose(page, `K${place + 1} is read as`, meaning);
    await page.getByRole("form", { name: /sites/ }).getByLabel("take this value").click();
    await page.keyboard.type("2\n");
    const cells = page.getByRole("region", { name: "Problems" }).getByRole("cell");
    await cells.first().waitFor();
    expect((await cells.allTextContents()).slice(0, 4)).toEqual(["export.csv", "4", "K4", "<b>six"]);

    writeFileSync(files[0], strange);
    await bring(page, [files[0], TOURS]);
    await shows(page, "5 orders, 3 trucks and 4 sites");
    await type(page, "Each stop takes", "soon");
    await shows(page, "“soon” is not a number from 0 to 1440");
    await type(page, "Each stop takes", "12,5");
    await page.getByLabel("Times are hard").click();
    const setup = await downloaded(page, () => button(page, "Save setup").click());
    expect(JSON.parse(readFileSync(setup, "utf8"))).toMatchObject({
      rules: { dockingSeconds: 750 },
      solve: { hard: true },
      tables: { speed: 60 },
    });
    await useData(page);
    const { score } = await checked(dirname(files[0]), TOURS, "--setup", setup);
    expect(await cost(page)).toBeCloseTo(score, 2);

    const tomorrow = await open([], { context: page.context() });
    await bring(tomorrow, files);
    await shows(tomorrow, "5 orders, 3 trucks and 4 sites");
    await press(tomorrow, "Reset all choices and rules");
    await shows(tomorrow, "no table of orders");
    await bring(tomorrow, [setup]);
    await shows(tomorrow, "5 orders, 3 trucks and 4 sites");
    expect(await tomorrow.getByLabel("Each stop takes").inputValue()).toBe("12.5");
  });

  it("keeps the plan under a newer export, and begins anew with another day's", async () => {
    const page = await open(PLANNED);
    const before = await planOf(page);
    // Its first order is a day earlier, so every time counts from another midnight.
    const newer = `${millText("orders.csv").replace(/^104.*\n/m, "")}106,M,C,1,2027-01-10 06:00,2027-01-11 17:00,\n`;
    await bring(page, written({ "noon.csv": newer }));
    await shows(page, "4 orders planned, 1 new order unplanned, 1 order gone, and dropped (104)");
    await useData(page);
    const after = await planOf(page);
    expect(["101", "102", "103", "104", "105", "106"].map((id) => truckOf(after, id))).toEqual([
      "T1",
      "T2",
      "T1",
      undefined,
      "T2",
      undefined,
    ]);
    await press(page, "Undo");
    expect(await planOf(page)).toBe(before);

    await bring(page, written({ "orders.csv": millText("orders.csv").replaceAll("01-11", "01-12") }));
    expect(await page.getByLabel("Keep the plan").isChecked()).toBe(false);
    await useData(page);
    expect(await figure(page, "Unplanned")).toBe("5");
  });

  it("hands out the files of `check --out`, byte for byte", async () => {
    const page = await open(PLANNED);
    const out = join(scratchFolder(), "out");
    await dockroute("check", MILL, TOURS, "--out", out);
    const paths = [
      await downloaded(page, () => menu(page, "Hand out", "Download the plan")),
      await downloaded(page, () => menu(page, "Hand out", "Download the workbook")),
    ];
    for (const [item, text] of [
      ["door lists", "Door 2"],
      ["drivers' sheets", "<img src=x onerror=alert(1)>"],
    ]) {
      await menu(page, "Hand out", item);
      await shows(page.frameLocator("iframe").locator("main"), text);
      await page.frames()[1].evaluate(() => addEventListener("beforeprint", () => document.body.append("was printed")));
      await button(page, "Print").click();
      await shows(page.frameLocator("iframe").locator("body"), "was printed");
      paths.push(await downloaded(page, () => button(page, /^Download/).click()));
      const sheets = page.frameLocator("iframe").locator("main > section:visible");
      expect(await sheets.count()).toBeGreaterThan(1);
      await page.frameLocator("iframe").getByRole("link").last().click();
      await expect.poll(() => sheets.count()).toBe(1);
      await page.keyboard.press("Escape");
    }
    for (const path of paths)
      expect(readFileSync(path).equals(readFileSync(join(out, path.replace(/.*[\\/]/, "")))), path).toBe(true);
  });

  it("prices a delay and closed doors as `check --events` does, and takes them back", async () => {
    const page = await open([...PLANNED, "--map", "plan.stop=Seq"]);
    const [first, untimed] = [await cost(page), await planOf(page)];
    await setTime(page, "25:00");
    await shows(page, "“25:00” is not a time");
    await setTime(page, "7:30");
    await press(page, "Delay");
    await choose(page, "Truck", "T2 · Driver 2");
    await type(page, "Minutes lost", "120", "Enter");
    await press(page, "Doors closed");
    await choose(page, "Site", "Dairy · C");
    await expectAccessible(page);
    await type(page, "Until", "14:00", "Enter");
    const [events, plan] = written({
      "events.csv": "event,vehicle_id,factory_id,time,minutes,until\ndelay,T2,,07:30,120,\nclosed,,C,07:30,,14:00\n",
      "plan.csv": await planOf(page),
    });
    const { score } = await checked(MILL, plan, "--events", events, "--start", "07:30");
    expect(score).toBeGreaterThan(first);
    expect(await cost(page)).toBeCloseTo(score, 2);
    expect((await checkedKit(page)).score).toBe(score);
    await setTime(page, "7:00");
    await shows(page, "The time cannot go back before an event");
    await press(page, /^Take back: T2 is delayed/);
    await press(page, /^Take back: Dairy/);
    await expect.poll(() => cost(page)).toBe(first);
    await page.getByLabel("Time now", { exact: true }).clear();
    await press(page, "Set");
    await shows(page, "Once the trucks are out");
    expect(await planOf(page)).toBe(untimed);
  });

  it("shows what a replan would change, tells the drivers, and undoes it all", async () => {
    const page = await open(PLANNED);
    const first = await planOf(page);
    await setTime(page, "9:30");
    await press(page, "Breakdown");
    await press(page, /^Enter for/);
    await press(page, "Cancel an order");
    await type(page, "Order", "102", "Enter");
    await shows(page, "Order 102 was delivered at");
    await type(page, "Order", "105", "Enter");
    await press(page, "Add an order");
    await type(page, "Order number", "<i>rush");
    await type(page, "Pallets", "3");
    await choose(page, "Load at", "Mill · M");
    await choose(page, "Deliver to", "Dairy · C");
    await expectAccessible(page);
    await type(page, "Deliver by", "9:00", "Enter");
    await shows(page, "Deliver by: 09:00 is before 09:30");
    await type(page, "Deliver by", "15:00", "Enter");
    expect(await figure(page, "Unplanned")).toBe("2");
    await shows(page.locator('[data-truck="T1"]'), "broken down");
    const asItRuns = await cost(page);

    const proposal = page.getByRole("region", { name: "What would change" });
    await button(page, "Replan").click();
    await shows(proposal, "2 orders moved");
    await press(page, "Reject");
    expect([await cost(page), await figure(page, "Unplanned")]).toEqual([asItRuns, "2"]);
    await button(page, "Replan").click();
    await shows(proposal, "Order 105 is cancelled.");
    await expectAccessible(page);
    const costs = await proposal.getByRole("row", { name: /^Cost/ }).getByRole("cell").allTextContents();
    await press(page, "Accept");
    const plan = await planOf(page);
    expect(["101", "102", "105"].map((id) => truckOf(plan, id))).toEqual(["T1", "T2", undefined]);
    for (const id of ["103", "<i>rush"]) expect(truckOf(plan, id)).toMatch(/T2|T3/);
    const { money, valid } = await checkedKit(page);
    expect(valid).toBe(true);
    expect(costs.slice(0, 2)).toEqual([asItRuns.toFixed(2), money.cost.toFixed(2)]);

    await menu(page, "Hand out", "drivers' sheets");
    const sheets = page.frameLocator("iframe").locator("main");
    for (const notice of ["Order <i>rush is new on this route.", "Order 105 is cancelled.", "ends with the breakdown"])
      await shows(sheets, notice);
    await press(page, "Close");
    await press(page, "All have been told");
    await page.getByRole("region", { name: "Drivers to tell" }).waitFor({ state: "detached" });
    for (let step = 0; step < 6; step++) await page.keyboard.press("Control+z");
    await idle(page);
    expect(await button(page, "Undo").isDisabled()).toBe(true);
    expect(await planOf(page)).toBe(first);
  });
});
