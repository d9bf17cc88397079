import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { reportHtml } from "../../dist/pages/report/html.js";
import { skipBrowser } from "../support/chromium.js";
import { useOfflinePages } from "../support/offline-pages.js";
import { paperWeek } from "../support/paper-week.js";
import { canvasTexts, keepCanvasTexts, overlapsIn } from "./canvas-texts.js";
import { button, cellsOf, soon, textOf } from "./reading.js";
import { crowdedDay, inTurn, solve } from "./support.js";

const timeOf = (seconds) => new Date(1000 * seconds).toISOString().slice(11, 16);

describe.skipIf(skipBrowser)("a planner's report in Chromium, on a laptop", () => {
  const openHtml = useOfflinePages();
  let week = null;

  // On Monday both trucks load ten pallets from 06:00 to 07:10, and one reaches the shop's one door at 08:10, as
  // is due. Here an order counts when it gets a door, which the other truck does 70 minutes late.
  beforeEach(async () => {
    if (week) return;
    const solved = await paperWeek({ lateUntilDocked: 1 });
    const factories = solved.instance.factories.map((site, index) => ({ ...site, longitude: index / 2, latitude: 54 }));
    week = { ...solved, instance: { ...solved.instance, factories } };
  });

  async function open(...solutions) {
    const page = await openHtml(reportHtml(solutions), 1366, keepCanvasTexts);
    await page.setViewportSize({ width: 1366, height: 768 });
    return page;
  }

  test("a week is read a day at a time, in a planner's words, without empty sections", async () => {
    const page = await open(week);
    const days = page.getByLabel("Day shown");
    expect(await page.locator("header p").textContent()).toMatch(/^Mon 11 Jan 2027 to Wed 13 Jan 2027 · .* 2 sites$/);
    expect(await days.getByRole("button").allTextContents()).toEqual(["Mon 11 Jan", "Wed 13 Jan", "All days"]);
    expect((await page.locator("nav a").allTextContents()).join()).toBe(
      "Summary,Vehicles,Orders,Late orders,Unassigned,Handed over,Costs,Doors,Map,Solver",
    );
    expect(await page.locator("#solver figcaption h3").allTextContents()).toEqual(["Cost against time"]);
    expect(await page.locator("#app").innerText()).not.toMatch(/\b(factory|factories|ports?|docks?|score)\b/i);
    expect(await page.locator("#orders tbody th").allTextContents()).toEqual(["Big"]);

    await button(days, "Wed 13 Jan").click();
    await button(page.locator("#vehicles"), "Zoom in").click();
    await button(page, "Whole day").click();
    await textOf(page.getByLabel("Time shown")).toMatch(/^Wed 13 Jan \d\d:00 to \d\d:00$/);
    expect(await page.locator("#orders tbody th").allTextContents()).toEqual(["Lift"]);
    expect(await page.locator(".dock .link").allTextContents()).toEqual(["1 stop", "1 stop"]);

    await button(days, "All days").click();
    await soon(() => page.locator("#orders tbody th").allTextContents()).toEqual(["Big", "Lift", "Crane", "Cold"]);
    const axis = (await canvasTexts(page.locator("#gantt canvas"))).map(({ text }) => text);
    expect(axis).toEqual(expect.arrayContaining(["Tue 12 Jan", "Wed 13 Jan"]));
  });

  test("an order that is on time is found from another day, and Next stop stays under the pointer", async () => {
    const page = await open(week);
    await page.locator("#orders").getByRole("searchbox").fill("florist");
    await soon(async () => (await cellsOf(page.locator("#orders"))).map((row) => row.toSpliced(5, 2))).toEqual([
      ["Lift", "Plant", "Shop", "=Florist", "T1", "Wed 13 Jan 09:20", "on time", "180.00"],
    ]);
    await button(page.locator("#orders"), "Lift").click();
    await textOf(page.locator("#stop h3")).toMatch(/^T1 at Shop stop 2 of 3, Wed 13 Jan .* to 09:38$/);
    await textOf(page.locator('#choices [aria-pressed="true"]')).toBe("Wed 13 Jan");

    // Back through an empty truck and a full one, into Monday.
    const [next, previous] = ["Next stop", "Previous stop"].map((name) => button(page, name));
    const box = await next.boundingBox();
    while (await previous.isEnabled()) await previous.click();
    await textOf(page.locator('#choices [aria-pressed="true"]')).toBe("Mon 11 Jan");
    for (const site of ["Shop", "Plant", "Plant", "Shop"].slice(0, week.visits[0].length - 2)) {
      await page.mouse.click(box.x + 5, box.y + 5);
      await textOf(page.locator("#stop h3")).toContain(`T1 at ${site}`);
      expect(await next.boundingBox()).toEqual(box);
    }
  });

  test("a late order that was split shows all its trucks, and is found by each", async () => {
    const page = await open(week);
    const section = page.locator("#late-orders");
    for (const [wanted, found] of Object.entries({ T3: [], T1: ["T1, T2"], "Driver 3": [], "Driver 2": ["T1, T2"] })) {
      await section.getByRole("searchbox").fill(wanted);
      await soon(async () => (await cellsOf(section)).map((row) => row.at(-1))).toEqual(found);
    }
    await button(section, "Big").click();
    await textOf(page.locator(".order-details p")).toContain("is 1 h 10 min late, and is split into 2 parts");
    const parts = page.getByLabel("Vehicles of the order").locator("li");
    expect((await parts.allTextContents()).sort()).toEqual(
      ["T1", "T2"].map(
        (id, truck) =>
          `${id}: 10 pallets, loaded Mon 11 Jan 06:00, arrives Mon 11 Jan ${timeOf(week.visits[truck][1].arrivesAt)}`,
      ),
    );
    for (const id of ["T1", "T2"]) {
      await parts.filter({ hasText: id }).getByRole("button", { name: "loaded" }).click();
      await textOf(page.locator("#stop")).toMatch(new RegExp(`${id} at Plant.*Big inpart: 10 pallets`));
    }
  });

  test("the map takes a typed time, and names each truck", async () => {
    const page = await open(week);
    const map = page.locator("#map");
    await map.getByLabel("Go to a time").pressSequentially("7:40");
    await textOf(map.locator(".clock")).toBe("Mon 11 Jan 07:40");
    const stateOf = ([, { arrivesAt }]) =>
      timeOf(arrivesAt) === "08:10" ? "driving from Plant to Shop" : "parked at Plant";
    expect(await cellsOf(map.locator(".vehicle-board"))).toEqual([
      ["T1", stateOf(week.visits[0])],
      ["T2", stateOf(week.visits[1])],
      ["T3", "parked at Shop"],
    ]);
    const texts = await canvasTexts(map.locator("canvas"));
    expect(texts.flatMap(({ text }) => text.split(", "))).toEqual(
      expect.arrayContaining(["T1", "T2", "T3", "Plant", "Shop"]),
    );
    // Halfway between the two sites is the middle of the map.
    const { width, height } = await map.locator("canvas").boundingBox();
    const trucks = {
      text: "trucks",
      left: width / 2 - 6,
      right: width / 2 + 6,
      top: height / 2 - 6,
      bottom: height / 2 + 6,
    };
    expect(overlapsIn([...texts, trucks])).toEqual([]);

    for (let times = 0; times < 3; times++) await button(map, "Zoom in").click();
    const isNamed = async () => (await canvasTexts(map.locator("canvas"))).some(({ text }) => text === "T3");
    await soon(isNamed).toBe(false);
    await button(map, "T3").click();
    await soon(isNamed).toBe(true);
    await button(page, "Wed 13 Jan").click();
    await textOf(map.locator(".clock")).toBe("Wed 13 Jan 07:40");
  });

  test("the money is divided in four ways, each of which adds up", async () => {
    const page = await open(week);
    const costs = page.locator("#costs");
    // Three days of a truck at 100, each with 80 km at 1, and the haulier's 60.
    const divisions = {
      vehicle: { T1: "360.00", T2: "180.00", Haulier: "60.00" },
      day: { "Mon 11 Jan 2027": "360.00", "Tue 12 Jan 2027": "60.00", "Wed 13 Jan 2027": "180.00" },
      customer: { Grocer: "360.00", "=Florist": "180.00", Builder: "60.00" },
      order: { Big: "360.00", Lift: "180.00", Crane: "60.00" },
    };
    for (const [division, amounts] of Object.entries(divisions)) {
      await button(costs, `By ${division}`).click();
      await soon(async () => Object.fromEntries((await cellsOf(costs)).map((row) => [row[0], row.at(-1)]))).toEqual(
        amounts,
      );
      expect(await costs.locator("tfoot td").last().textContent()).toBe("600.00");
    }
    expect(await costs.textContent()).toContain("in proportion to their pallets times the kilometres");
    expect((await page.locator(".value").allTextContents()).slice(0, 2)).toEqual(["600.00", "11,666.67"]);
  });

  test("what was driven is the baseline, and its breaches and causes are shown as text", async () => {
    const odd = (text) => `${text} </script><i>&amp;`;
    const { totals } = week;
    const given = {
      ...week,
      settings: { ...week.settings, policy: "given" },
      totals: {
        ...totals,
        score: totals.score + 200,
        scoreParts: { ...totals.scoreParts, distance: 440 },
        distanceKm: 440,
      },
      breaches: [{ rule: "capacity", vehicleId: "T2", message: odd("It is overloaded") }],
      causes: ["Big", "Cold"].map((orderId) => ({ orderId, text: odd(`Why ${orderId}.`) })),
    };
    const page = await open(week, given);
    const verdict = page.locator(".verdict");
    expect(await verdict.locator("h2").textContent()).toBe(
      "dockroute's plan saves 200.00 (25.0%) against Given plan, but the two are not like for like.",
    );
    expect((await cellsOf(verdict)).slice(0, 3)).toEqual([
      ["Cost", "800.00", "600.00", "200.00 less"],
      ["Distance", "440.0 km", "240.0 km", "200.0 km less"],
      ["Lateness", "1 h 10 min", "1 h 10 min", "the same"],
    ]);
    const breach = page.locator(".breaches li");
    expect(await breach.textContent()).toBe(`T2: ${odd("It is overloaded")}`);
    expect((await breach.boundingBox()).y).toBeLessThan(700);
    expect(await page.locator(".bottleneck").allTextContents()).toEqual([
      expect.stringMatching(/^The bottleneck is the doors at Shop/),
      `Order Big is 1 h 10 min late. ${odd("Why Big.")}`,
    ]);
    await button(page.locator("#choices"), "Given plan").click();
    await textOf(page.locator("#late-orders table")).toContain(odd("Why Big."));
    await textOf(page.locator("#unassigned table")).toContain(odd("Why Cold."));
    expect(await page.locator("i").count()).toBe(0);
  });

  describe("of a crowded day", () => {
    let crowded = null;
    beforeAll(async () => {
      crowded = await solve(crowdedDay(), inTurn(3));
    });

    test("a jump to the last vehicle's order shows its row, and Back returns to the table", async () => {
      const page = await open(crowded);
      const last = crowded.instance.vehicles[crowded.visits.findLastIndex((route) => route.length > 0)].id;
      await page.locator("#orders").getByRole("searchbox").fill(last);
      const link = page.locator("#orders tbody", { hasText: last }).getByRole("button").last();
      await link.scrollIntoViewIfNeeded();
      const place = await link.boundingBox();
      await link.click();
      await textOf(page.locator("#stop h3")).toContain(last);
      const row = (await canvasTexts(page.locator("#gantt canvas"))).find(({ text }) => text === last);
      const chart = await page.locator("#gantt").boundingBox();
      expect([chart.y + row.top > 0, row.bottom < chart.height, chart.y + row.bottom < 768]).toEqual([
        true,
        true,
        true,
      ]);

      await page.goBack();
      await soon(() => page.locator(".order-details").count()).toBe(0);
      await soon(() => link.boundingBox()).toEqual(place);
      expect(await link.evaluate((element) => element === document.activeElement)).toBe(true);
      await page.goForward();
      await textOf(page.locator("#stop h3")).toContain(last);
    });

    test("on paper the timeline has every vehicle and a table every row, within the sheet", async () => {
      const page = await open(crowded);
      await page.getByLabel("Thin rows").click();
      await page.evaluate(() =>
        // It runs after the page's own listeners, and so sees what is printed.
        window.addEventListener("beforeprint", () => {
          const { texts } = document.querySelector("#gantt canvas");
          window.printed = [
            document.querySelectorAll("#orders tbody").length,
            texts.filter(({ text }) => /^V_\d+$/.test(text)).length,
          ];
        }),
      );
      await page.pdf({ format: "A4" });
      expect(await page.evaluate(() => window.printed)).toEqual([90, 40]);
      await soon(() => page.locator("#orders tbody").count()).toBe(15);

      await page.emulateMedia({ media: "print" });
      await page.setViewportSize({ width: 718, height: 1046 });
      await soon(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(718);
      expect(await page.locator(":is(nav, .pager, input, .toolbar > button):visible").count()).toBe(0);
    });
  });
});
