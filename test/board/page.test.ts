// Planning, seeing and changing on the board, with the mouse and the keys. The mill's costs can be worked out by hand.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { Random } from "../../dist/model/random.js";
import { duration } from "../../dist/text/duration.js";
import { expectAccessible } from "../support/accessible.js";
import { useBoards } from "../support/board-page.js";
import { skipBrowser } from "../support/chromium.js";
import { skipShared } from "../support/shared.js";
import { button, cost, downloaded, figure, idle, menu, PLANNED, press, setTime, shows } from "./planner.js";
import { checkedWeek, WEEK } from "./week.js";

const order = (page: Page, id: string) => page.locator(`[data-order="${id}"]`);
const truck = (page: Page, id: string) => page.locator(`[data-truck="${id}"]`);
const truckOf = (page: Page, id: string) => order(page, id).locator(".truck").textContent();
const planFile = (page: Page) => downloaded(page, () => menu(page, "Hand out", "Download the plan"));
const planOf = async (page: Page) => readFileSync(await planFile(page), "utf8");
const unloadsOf = (plan: string, id: string) =>
  [...plan.matchAll(new RegExp(`^${id},.*?,(\\d+),unload`, "gm"))].map(([, each]) => each);

async function startOf(place: Locator) {
  const { x, y, height } = await place.boundingBox();
  return { x: x + 20, y: y + height / 2 };
}

/** The first point of a truck's row whose tooltip says so. */
async function spot(page: Page, id: string, words: string) {
  const { y } = await startOf(truck(page, id));
  const x = await page.locator("#gantt canvas").evaluate(
    (canvas, { y, words }) => {
      for (let x = canvas.getBoundingClientRect().left; x < innerWidth; x++) {
        canvas.dispatchEvent(new PointerEvent("pointermove", { clientX: x, clientY: y, isPrimary: true }));
        if (canvas.title.includes(words)) return x;
      }
      throw new Error(`nothing is ${words}`);
    },
    { y, words },
  );
  return { x, y };
}

type Point = { x: number; y: number };

async function lift(page: Page, { x, y }: Point) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 8, y);
}

async function release(page: Page, { x, y }: Point) {
  await page.mouse.move(x, y);
  await page.mouse.up();
  await idle(page);
}

async function keys(page: Page, ...names: string[]) {
  for (const name of names) await page.keyboard.press(name);
  await idle(page);
}

describe.skipIf(skipBrowser)("the board", () => {
  const open = useBoards();

  it("marks what is chosen everywhere, with its load and its explanation", async () => {
    const page = await open(PLANNED, { colorScheme: "dark" });
    expect([await cost(page), await figure(page, "Distance")]).toEqual([640, "440 km"]);
    await order(page, "103").click();
    expect(await truck(page, "T1").getAttribute("aria-current")).toBe("true");
    await shows(page, "T1 at Dairy");
    await shows(page.getByRole("list", { name: "Stack before the stop" }), "6 pallets to Dairy");
    await page.getByRole("region", { name: "Explanation" }).waitFor();
    await expectAccessible(page);

    const { x, y } = await spot(page, "T2", "at Brewery");
    await page.mouse.click(x + 3, y);
    expect(await page.locator('.order[aria-selected="true"] .id').allTextContents()).toEqual(["102"]);
    const label = await startOf(truck(page, "T1"));
    await page.mouse.click(label.x, label.y);
    expect(await page.locator(".order.is-related .id").allTextContents()).toEqual(["101", "103"]);
    expect(await page.locator(".stop-table .link").allTextContents()).toEqual(["Mill", "Bakery", "Mill", "Dairy"]);

    await press(page, "By site and door");
    await page.locator("#door-chart").click({ position: { x: 20, y: 55 } });
    await shows(page.getByRole("tabpanel"), "2 doors");
    await keys(page, "ArrowRight");
    await shows(page, /T\d at Mill/);

    // The dairy lies furthest south and east.
    const map = await page.getByRole("application", { name: "Map" }).boundingBox();
    const reach = map.height / 2 - 22;
    await page.mouse.click(map.x + map.width / 2 + 0.51 * reach, map.y + map.height / 2 + reach);
    await page.getByRole("heading", { name: "Dairy" }).waitFor();

    await page.getByLabel("Sort by").selectOption("Order");
    await press(page, /Rising/);
    await page.getByRole("searchbox").click();
    await page.keyboard.type("brew");
    expect(await page.locator(".order .id").allTextContents()).toEqual(["105", "102"]);
    await keys(page, "Enter");
    expect(await page.locator("#active-order .id").textContent()).toBe("105");
    await page.getByRole("tabpanel").click({ position: { x: 2, y: 2 } });
    await keys(page, "Escape");
    expect(await page.locator("#active-order").count()).toBe(0);
  });

  it("tells each truck's cost during a drag, and allows and marks a move that breaks a rule", async () => {
    const page = await open(PLANNED);
    const first = await planOf(page);
    await lift(page, await startOf(order(page, "103")));
    await shows(truck(page, "T3"), "+150.00");
    await keys(page, "Escape");
    await release(page, await startOf(truck(page, "T3")));
    expect(await truckOf(page, "103")).toBe("T1");

    await lift(page, await startOf(order(page, "103")));
    await release(page, await startOf(truck(page, "T3")));
    expect([await truckOf(page, "103"), await cost(page)]).toEqual(["T3", 790]);

    const bakery = await spot(page, "T2", "at Bakery");
    await lift(page, await spot(page, "T2", "unloading at Bakery"));
    await release(page, { ...bakery, x: (await truck(page, "T2").boundingBox()).x + 720 });
    expect(unloadsOf(await planOf(page), "T2")).toEqual(["102", "105", "104"]);

    await lift(page, await startOf(order(page, "101")));
    const brewery = await spot(page, "T2", "at Brewery");
    await page.mouse.move(brewery.x - 6, brewery.y);
    await shows(page.locator("#drag-card"), /before Brewery.*15 pallets, above its capacity of 10/);
    await release(page, { ...brewery, x: brewery.x - 6 });
    await truck(page, "T2").getByLabel("breaks a rule").waitFor();
    await press(page, /rules? broken/);
    await shows(page.getByRole("list", { name: "Broken rules" }), "15 pallets");
    await lift(page, await startOf(order(page, "103")));
    await shows(truck(page, "T2"), "its route breaks a rule");
    await expectAccessible(page);
    await release(page, await startOf(page.locator('[data-drop="take off"]')));
    await page.getByRole("group", { name: "Unplanned" }).locator('[data-order="103"]').waitFor();

    await keys(page, ...Array(4).fill("Control+z"));
    expect(await planOf(page)).toBe(first);
    await press(page, "Redo");
    expect(await cost(page)).toBe(790);
  });

  it("is worked by keys and menus, and plans the rest around what is locked", async () => {
    const page = await open(PLANNED);
    await page.getByRole("listbox").focus();
    await keys(page, "End", "m");
    await page.getByRole("menu", { name: "Move 105 to" }).waitFor();
    await expectAccessible(page);
    await keys(page, "ArrowDown", "Enter");
    expect(await truckOf(page, "105")).toBe("T3");
    await keys(page, "l", "Delete");
    await shows(page.getByRole("status").last(), "It is locked.");

    await keys(page, "Home", "r", "ArrowDown", "Enter");
    await page.getByRole("menuitem", { name: "Take off" }).waitFor();
    await keys(page, "ArrowDown", "Enter");
    await order(page, "104").click({ button: "right" });
    await page.getByRole("menuitem", { name: "Take off" }).click();
    await idle(page);
    expect(await figure(page, "Unplanned")).toBe("2");
    await shows(page, /No rule is broken;.*2 orders are unplanned/);
    await press(page, "Plan the rest");
    await shows(page, /orders changed: .*104 \(unplanned → T\d\)/);
    const plan = await planOf(page);
    expect(await figure(page, "Unplanned")).toBe("0");
    expect(unloadsOf(plan, "T1")).toEqual(["101", "103"]);
    expect(plan).toMatch(/^T3,.*,105,unload,.*,yes$/m);
  });

  it("moves nothing that has begun", async () => {
    const page = await open(PLANNED);
    await setTime(page, "08:00");
    await lift(page, await startOf(order(page, "101")));
    await release(page, await startOf(truck(page, "T3")));
    await shows(page, "It has already begun.");
    expect(await truckOf(page, "101")).toBe("T1");
  });

  it("replaces a worker that has died, and keeps the plan", async () => {
    const page = await open(PLANNED);
    await page.workers()[0].evaluate(() => {
      self.postMessage = (() => {}) as never;
      addEventListener("message", () => {
        throw new Error("out of order");
      });
    });
    await order(page, "105").click();
    await keys(page, "Delete");
    await shows(page, /calculation failed.*out of order/);
    expect(await figure(page, "Unplanned")).toBe("1");
  });

  describe.skipIf(skipShared)("with a week", () => {
    it("shows the search's plans and stops; after random edits it agrees with check, and undoes them all", async () => {
      const page = await open([...WEEK, "--effort", "5"]);
      await button(page, "Plan").click();
      await page.locator(".order .truck", { hasText: /\w/ }).first().waitFor();
      const glimpsed = await figure(page, "Distance");
      await page.locator('[data-figure="Distance"] b', { hasNotText: glimpsed }).waitFor();
      await press(page, "Stop");
      expect(await figure(page, "Unplanned")).toBe("0");
      const first = await planOf(page);

      const random = new Random(28);
      const any = async (all: Locator, most: number) => all.nth(random.below(Math.min(most, await all.count())));
      const tabs = page.getByRole("tablist", { name: "Day shown" }).getByRole("tab");
      expect(await tabs.allTextContents()).toEqual(expect.arrayContaining(["Mon 11 Jan", "Tue 12 Jan", "All days"]));
      for (let step = 0; step < 12; step++) {
        await (await any(tabs, 2)).click();
        const row = await any(page.locator(".order"), 12);
        await row.click();
        if (step % 2 === 1) await keys(page, ["Delete", "h", "l", "<", ">"][(step >> 1) % 5]);
        else {
          await lift(page, await startOf(page.locator("#active-order")));
          const { x, y } = await startOf(page.locator("[data-truck]").nth(1 + random.below(8)));
          await release(page, { x: x + random.below(700), y });
        }
      }
      const checked = await checkedWeek(await planFile(page));
      expect(await cost(page)).toBeCloseTo(checked.score, 1);
      expect(Number((await figure(page, "Cost")).replaceAll(",", ""))).toBeCloseTo(checked.money.cost, 1);
      expect(
        await Promise.all(["Lateness", "Overtime", "Distance", "Unplanned"].map((name) => figure(page, name))),
      ).toEqual([
        ...[checked.tardinessSeconds, checked.overtimeSeconds].map((seconds) =>
          seconds > 0 ? duration(seconds) : "none",
        ),
        `${Math.round(checked.distanceKm).toLocaleString("en-US")} km`,
        String(checked.unassigned.length),
      ]);
      await page.getByRole("tab", { name: /rules/i }).click();
      expect(await page.locator(".breach-list li").allInnerTexts()).toEqual(
        checked.violations.map(({ vehicleId, message }) => ` ${vehicleId} ${message}`),
      );

      let steps = 0;
      for (; (await button(page, "Undo").getAttribute("title")) !== "Undo: Plan"; steps++)
        await keys(page, "Control+z");
      expect(steps).toBeGreaterThan(5);
      expect(await planOf(page)).toBe(first);
    });

    it("takes the plan on the screen when that is edited during a search, or when the search dies", async () => {
      const page = await open([...WEEK, "--effort", "5"]);
      await button(page, "Plan").click();
      await page.locator(".order .truck", { hasText: /\w/ }).first().waitFor();
      await page.getByRole("listbox").focus();
      await keys(page, "Home", "Delete");
      expect(await figure(page, "Unplanned")).toBe("1");

      const [searcher] = await Promise.all([page.waitForEvent("worker"), button(page, "Plan the rest").click()]);
      await page.locator('[data-figure="Unplanned"] b', { hasText: "0" }).waitFor();
      // The worker that explains may have started first.
      const last = [searcher, page.workers().at(-1)];
      for (const worker of last) await worker.evaluate(() => void setTimeout(() => [].at(0).fails)).catch(() => {});
      await shows(page, /search failed.*best plan so far is kept/);
      await idle(page);
      expect(await figure(page, "Unplanned")).toBe("0");
    });
  });
});
