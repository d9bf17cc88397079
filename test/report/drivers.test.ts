import { describe, expect, test } from "vitest";
import { driversHtml } from "../../dist/pages/sheets/page.js";
import { skipBrowser } from "../support/chromium.js";
import { datedSolution } from "../support/dated-day.js";
import { useOfflinePages } from "../support/offline-pages.js";
import { shiftDaySolution } from "../support/shift-day.js";
import { crowdedDay, inTurn, smallDay, solve } from "./support.js";

const pagesIn = (pdf: Buffer) => pdf.toString("latin1").match(/\/Type \/Page\b/g).length;
const rowsOf = async (page) =>
  (await page.locator("section tbody").allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());

describe.skipIf(skipBrowser)("the drivers' sheets in Chromium", () => {
  const openHtml = useOfflinePages();
  const open = (solution, width = 1280) => openHtml(driversHtml(solution), width);

  test("a plant's sheet has the stops and times worked out by hand", async () => {
    const page = await open(await shiftDaySolution());
    expect(await page.locator(".facts").textContent()).toBe(
      "Starts at Yard · shift 06:00–13:00 · 3 stops · 30.0 km · room for 15 pallets",
    );
    expect(await rowsOf(page)).toEqual([
      "1 Press 10.0 km · leave with 5 pallets 06:00 06:30 09:00 09:50 LOAD A: 5 pallets for Depot",
      "2 Depot 10.0 km 09:50 10:20 12:00 12:50 UNLOAD A: 5 pallets due 11:00",
      "3 Yard 10.0 km · back to base 12:50 13:20 – –",
    ]);
  });

  test("times after midnight have the input's date", async () => {
    const page = await open(await datedSolution(["29.02.2024 23:45+01:00|1:00"]));
    expect(await page.locator(".date").first().textContent()).toBe("Thu 29 Feb 2024 day · UTC+01:00");
    expect((await rowsOf(page))[0]).toContain("– 23:50 23:50 00:24 1 Mar LOAD");
  });

  test("a driver who follows the lists always finds the next order at the door", async () => {
    const solution = await solve(crowdedDay(1, 6), inTurn(3));
    const page = await open(solution, 360);
    const sheets = await page.evaluate(
      (vehicles) =>
        vehicles.map((_, index) =>
          [...document.querySelectorAll(`.vehicle-${index + 1} li b`)].map((id) => [
            id.closest(".work > div").className,
            id.textContent,
          ]),
        ),
      solution.instance.vehicles,
    );
    const delivered = [];
    let deepest = 0;
    for (const steps of sheets) {
      const stack = [];
      for (const [side, id] of steps) {
        if (side === "load") deepest = Math.max(deepest, stack.push(id));
        else expect(stack.pop()).toBe(delivered[delivered.push(id) - 1]);
      }
      expect(stack).toEqual([]);
    }
    expect([deepest, delivered.sort()]).toEqual([3, solution.instance.orders.map(({ id }) => id).sort()]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("each vehicle with a stop prints on its own page, or alone if it is chosen", async () => {
    const orders = [{ dueAt: 9000 }, { dueAt: 9000 }, { dueAt: 9000 }];
    const page = await open(await solve(smallDay({ vehicles: 4, orders }), inTurn(1)));
    expect(await page.locator("nav").textContent()).toContain("Without a stop: V4");
    expect(pagesIn(await page.pdf())).toBe(3);
    await page.getByRole("link", { name: "V2" }).click();
    expect(await page.locator("h2:visible").allTextContents()).toEqual(["V2"]);
    expect(pagesIn(await page.pdf())).toBe(1);
  });

  test("ids that look like markup show as text", async () => {
    const odd = (name) => `</title></style><i a="${name}">&amp;<!--$&`;
    const plain = smallDay({ vehicles: 2, orders: [{ id: odd("order"), dueAt: 60 }] });
    const withOddIds = (records) => records.map((record) => ({ ...record, id: odd(record.id) }));
    const network = { ...plain.network, factories: withOddIds(plain.network.factories) };
    const instance = { ...plain, name: odd("day"), network, vehicles: withOddIds(plain.vehicles) };
    const page = await open(await solve(instance, inTurn(1)));
    expect(await page.title()).toContain(odd("day"));
    expect(await page.locator("nav").textContent()).toContain(`Without a stop: ${odd("V2")}`);
    expect(await page.locator(".load li").textContent()).toBe(`${odd("order")}: 1 pallet for ${odd("B")}`);
    expect(await page.locator("i").count()).toBe(0);
  });
});
