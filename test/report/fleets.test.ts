import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { reportData, reportHtml } from "../../dist/pages/report/html.js";
import { readRuns } from "../../dist/pages/report/read-runs.js";
import { launchChromium, skipBrowser } from "../support/chromium.js";
import { scratchFolder } from "../support/cli.js";
import { inTurn, smallDay, solve } from "./support.js";

const ORDERS = [{ dueAt: 3600 }, { dueAt: 3600 }, { dueAt: 3600, needs: ["reefer"] }];
const van = (id, others = {}) => ({ id, capacity: 15, startFactory: 0, ...others });
const SMALL = [van("Only")];
const LARGE = [van("First"), van("Second"), van("Cold", { equipment: ["reefer"], startFactory: 2 })];

async function stored(vehicles, { name = "small", ...changes } = {}) {
  const path = join(scratchFolder(), "solution.json");
  const day = { ...smallDay({ orders: ORDERS, ...changes }), name, vehicles };
  writeFileSync(path, JSON.stringify(await solve(day, inTurn(1))));
  return path;
}

test("runs are named by what tells their fleets apart", async () => {
  const paths = [
    await stored(SMALL),
    await stored([van("Only", { capacity: 9 })], { name: "vans" }),
    await stored(LARGE),
  ];
  expect(reportData(readRuns(paths)).runs.map(({ label }) => label)).toEqual([
    "external (1 vehicle, small)",
    "external (1 vehicle, vans)",
    "external (3 vehicles)",
  ]);
});

test.each([{ ports: 2 }, { driveSeconds: 700 }, { orders: ORDERS.slice(0, 2) }])(
  "another fleet does not excuse another day (%#)",
  async (changes) => {
    const paths = [await stored(SMALL), await stored(LARGE, changes)];
    expect(() => readRuns(paths)).toThrow("only their fleets may differ");
  },
);

test.skipIf(skipBrowser)("in Chromium, each run shows its own vehicles and unassigned orders", async () => {
  const path = join(scratchFolder(), "report.html");
  writeFileSync(path, reportHtml(readRuns([await stored(SMALL), await stored(LARGE)]), ["one", "three"]));
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.stack));
  await page.goto(pathToFileURL(path).href);
  const textOf = (selector) => expect.poll(() => page.locator(selector).textContent(), { timeout: 15_000 });
  await textOf("header p").toContain("1 or 3 vehicles");
  await textOf(".verdict .warning").toMatch(/one leaves out 1 order that three serves.*score divides kilometres/);
  await textOf('.run-summary[aria-label="one"]').toContain("Unassigned1 order");
  await textOf('.run-summary[aria-label="three"]').not.toContain("Unassigned");
  await textOf("#unassigned tbody").toBe("O3AB01:00no vehicle has reefer");
  await textOf("#late-orders table").toContain("Only");
  await page.locator("#choices").getByRole("button", { name: "three" }).click();
  await textOf("#unassigned p").toBe("No order is unassigned in three.");
  await page.locator("#late-orders tbody tr", { hasText: "O3" }).click();
  await textOf("#stop").toContain("Cold at B");
  await page.locator("#choices").getByRole("button", { name: "one", exact: true }).click();
  await textOf("#late-orders table").not.toContain("Cold");
  expect(errors).toEqual([]);
});
