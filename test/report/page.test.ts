import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { reportHtml } from "../../dist/report/html.js";
import { ACTIVITY_COLOURS, MARK_COLOURS } from "../../src/report/page/palette.js";
import { launchChromium, skipBrowser } from "../support/chromium.js";
import { scratchFolder } from "../support/cli.js";
import { shiftDaySolution } from "../support/shift-day.js";
import { crowdedDay, inTurn, smallDay, solve } from "./support.js";

const figure = (value, digits = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
const secondsIn = (text) => text.split(":").reduce((total, part) => total * 60 + Number(part), 0);
const soon = (read) => expect.poll(read, { timeout: 15_000 });
const textOf = (locator) => soon(() => locator.textContent());
const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const pictureOf = (canvas) => canvas.evaluate((element) => element.toDataURL());

/** Worked out from the stored visits alone. The latest first. */
function lateOrdersIn({ instance, visits }) {
  const deliveries = visits.flatMap((route, vehicle) =>
    route.flatMap((visit, place) =>
      visit.unload.map(([order]) => {
        const { id, dueAt, createdAt } = instance.orders[order];
        return { id, vehicle, place, late: visit.arrivesAt - dueAt, journey: visit.arrivesAt - createdAt };
      }),
    ),
  );
  return deliveries.filter(({ late }) => late > 0).sort((a, b) => b.late - a.late);
}

/** The ids of the orders aboard after a route's first `stops` stops, top first. */
function stackIn({ instance, visits }, vehicle, stops) {
  const done = visits[vehicle].slice(0, stops);
  const unloaded = done.flatMap(({ unload }) => unload.map(([order]) => order));
  const loaded = done.flatMap(({ load }) => load.map(([order]) => order));
  return loaded.flatMap((order) => (unloaded.includes(order) ? [] : instance.orders[order].id)).reverse();
}

describe.skipIf(skipBrowser)("the report in Chromium", () => {
  let browser = null;
  let solution = null;
  let rival = null;

  beforeAll(async () => {
    browser = await launchChromium();
    solution = await solve(crowdedDay(), inTurn(3));
    rival = await solve(crowdedDay(), inTurn(1));
  });
  afterAll(() => browser?.close());

  /** Every test that opens a page fails on a console message, an exception or a request for anything but the file. */
  async function open(solutions, { labels = undefined, width = 1280 } = {}) {
    const path = join(scratchFolder(), "report.html");
    writeFileSync(path, reportHtml(solutions, labels));
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    const events = [];
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && events.push(message.text()));
    page.on("pageerror", (error) => events.push(error.stack));
    page.on("request", (request) => events.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(events).toEqual([pathToFileURL(path).href]);
    });
    await page.goto(pathToFileURL(path).href);
    await page.waitForSelector("#search canvas");
    return page;
  }

  async function timeShown(page) {
    const ends = (await page.getByLabel("Time shown").textContent()).split(" to ");
    return ends.map((end) => secondsIn(`${end.slice(0, 5)}:00`) + 86_400 * Number.parseInt(end.slice(5) || "0", 10));
  }

  test("the figures of each run are the solution's", async () => {
    const page = await open([solution, rival], { labels: ["three", "one"] });
    for (const [index, { totals, epochs, visits, instance }] of [solution, rival].entries()) {
      const card = page.locator(".run-summary").nth(index);
      expect(await card.locator(".value").allTextContents()).toEqual([
        figure(totals.score, 2),
        `${figure(100 - (100 * totals.lateOrders) / 90, 1)}%`,
        `${figure(totals.distanceKm)} km`,
        `${figure(totals.queuingSeconds / 3600, 1)} h`,
      ]);
      expect((await card.locator(".note").first().textContent()).match(/[\d,.]+/g)).toEqual([
        figure(totals.distanceKm / 40, 2),
        figure((totals.tardinessSeconds * 10_000) / 3600, 2),
      ]);
      const peaks = await page.locator(`#flexibility .legend li:nth-child(${index + 1}) small`).allTextContents();
      expect(peaks).toEqual([
        `peak ${Math.max(...epochs.map((epoch) => epoch.waitingVehicles))}`,
        `peak ${figure(Math.max(...epochs.map((epoch) => epoch.meanCommittedSeconds / 60)))} min`,
      ]);
      const firstDock = await page.locator(".dock h3 bdi").first().textContent();
      const stops = visits.flat().filter(({ factory }) => instance.factories[factory].id === firstDock);
      const queuing = stops.reduce((sum, stop) => sum + stop.startsAt - stop.arrivesAt, 0);
      expect(await page.locator(".dock .facts").nth(index).textContent()).toMatch(
        new RegExp(`^${stops.length} stops .* ${figure(queuing / 3600, 1)} h queuing`),
      );
    }
    const profile = await page.locator("#search tbody tr").first().locator("> *").allTextContents();
    expect(profile).toEqual(["insertion", "7", "4,000", "75.0%", "1,000", "3", "12", "250 ms", "100%"]);

    const plot = page.getByRole("slider", { name: "Vehicles waiting for a port" });
    for (let presses = 0; presses < 3; presses++) await plot.press("Shift+ArrowRight");
    const waiting = [solution, rival].map(({ epochs }) => epochs[29].waitingVehicles);
    await textOf(page.locator("#flexibility .reading")).toBe(`05:00 · three: ${waiting[0]} · one: ${waiting[1]}`);

    await button(page.locator("#late-orders"), "one").click();
    await textOf(page.locator("#late-orders tbody th").first()).toBe(lateOrdersIn(rival)[0].id);
  });

  test("docks come busiest first, and lead to their stops in the chart", async () => {
    const page = await open([solution]);
    const busy = new Map();
    for (const { factory, arrivesAt, leavesAt } of solution.visits.flat()) {
      const { id } = solution.instance.factories[factory];
      busy.set(id, (busy.get(id) ?? 0) + leavesAt - arrivesAt);
    }
    const ids = [...busy.keys()].sort((a, b) => busy.get(b) - busy.get(a));
    expect(await page.locator(".dock h3 bdi").allTextContents()).toEqual(ids.slice(0, 6));
    await page.getByLabel("Find a factory", { exact: true }).fill(ids.at(-1));
    await textOf(page.locator(".dock h3 bdi").first()).toBe(ids.at(-1));
    await page.locator(".dock .link").click();
    await textOf(page.locator("#vehicles .notice span")).toBe(`Stops at ${ids.at(-1)}.`);
  });

  test("the table of late orders adds up and sorts, and choosing one finds it in the chart", async () => {
    const page = await open([solution]);
    const expected = lateOrdersIn(solution);
    const section = page.locator("#late-orders");
    const rows = await section
      .locator("tbody tr")
      .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
    const sumOfParts = (row) => row.slice(3, 7).reduce((sum, cell) => sum + secondsIn(cell), 0);
    expect(rows.map((row) => [row[0], secondsIn(row[1]), sumOfParts(row)])).toEqual(
      expected.slice(0, 15).map(({ id, late, journey }) => [id, late, journey]),
    );
    await button(section, "Next").click();
    await textOf(section.locator("tbody th").first()).toBe(expected[15].id);
    await button(section, "Late by").press("Enter");
    await textOf(section.locator("tbody th").first()).toBe(expected.at(-1).id);

    // The one furthest down the fleet, so that the chart has to scroll.
    const { id, vehicle, place } = expected.toSorted((a, b) => b.vehicle - a.vehicle)[0];
    await section.getByRole("searchbox").fill(id);
    await button(section, id).press("Enter");
    const { vehicles, factories } = solution.instance;
    const visit = solution.visits[vehicle][place];
    await textOf(page.locator("#stop h3")).toContain(
      `${vehicles[vehicle].id} at ${factories[visit.factory].id} stop ${place + 1} of`,
    );
    expect(await page.locator('#stop [aria-current="true"] b').allTextContents()).toEqual([id]);
    const [from, to] = await timeShown(page);
    expect(from < visit.arrivesAt && visit.arrivesAt < to).toBe(true);
    const chart = await page.locator("#gantt").evaluate((element) => ({
      hasFocus: document.activeElement === element,
      isOnScreen: element.getBoundingClientRect().top >= 0 && element.getBoundingClientRect().top < 400,
      isScrolled: element.scrollTop > 0,
    }));
    expect(chart).toEqual({ hasFocus: true, isOnScreen: true, isScrolled: true });
  });

  test("the chart zooms and pans by button, wheel, drag and key", async () => {
    const page = await open([solution]);
    const canvas = page.locator("#gantt canvas");
    const length = () => soon(async () => (await timeShown(page)).reduce((from, to) => to - from));
    const [start, end] = await timeShown(page);
    const whole = await pictureOf(canvas);
    await button(page.locator("#vehicles"), "Zoom in").click();
    await length().toBe((end - start) / 2);
    expect(await pictureOf(canvas)).not.toBe(whole);
    await page.locator("#gantt").press("0");
    await length().toBe(end - start);
    expect(await pictureOf(canvas)).toBe(whole);

    await canvas.hover({ position: { x: 400, y: 100 } });
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -300);
    await page.keyboard.up("Control");
    await length().toBe((end - start) / 4);
    const [before] = await timeShown(page);
    const box = await canvas.boundingBox();
    await page.mouse.down();
    await page.mouse.move(box.x + 200, box.y + 100, { steps: 2 });
    await page.mouse.up();
    await soon(async () => (await timeShown(page))[0]).toBeGreaterThan(before);
    await page.locator("#gantt").press("-");
    await length().toBe((end - start) / 2);
  });

  test("the keys walk a route, showing the stack before and after each stop", async () => {
    const page = await open([solution]);
    const chart = page.locator("#gantt");
    await chart.press("Escape");
    const depths = [];
    for (let place = 0; place < Math.min(8, solution.visits[0].length); place++) {
      await chart.press("ArrowRight");
      await textOf(page.locator("#stop h3")).toContain(`stop ${place + 1} of ${solution.visits[0].length}`);
      const stack = (name) => page.getByLabel(`Stack ${name} the stop`).locator("b").allTextContents();
      expect(await stack("before")).toEqual(stackIn(solution, 0, place));
      expect(await stack("after")).toEqual(stackIn(solution, 0, place + 1));
      depths.push(stackIn(solution, 0, place).length);
    }
    expect(Math.max(...depths)).toBeGreaterThan(1);
    await chart.press("ArrowDown");
    await textOf(page.locator("#stop h3 bdi").first()).toBe(solution.instance.vehicles[1].id);
  });

  test("bars are as long as their activities, and a click on one chooses its stop", async () => {
    const instance = smallDay({
      vehicles: 2,
      orders: [
        { pallets: 10, dueAt: 0 },
        { pallets: 5, dueAt: 0 },
      ],
    });
    const page = await open([await solve(instance, inTurn(1))]);
    await page.locator("#gantt").press("Escape");
    await textOf(page.locator("#stop")).toContain("Choose a stop");
    const canvas = page.locator("#gantt canvas");
    // A line through the second vehicle's row, above the factories' names.
    const y = 67;
    const line = await canvas.evaluate((element, row) => {
      const { data } = element.getContext("2d").getImageData(0, row, element.width, 1);
      return Array.from(
        { length: element.width },
        (_, x) => (data[4 * x] << 16) | (data[4 * x + 1] << 8) | data[4 * x + 2],
      );
    }, y);
    const colour = (activity) => Number.parseInt(ACTIVITY_COLOURS[activity].slice(1), 16);
    const pixels = (activity) => line.filter((pixel) => pixel === colour(activity)).length;
    // V2 queues 4,200 s behind V1 at A and 1,200 s at B. It docks twice, and handles five pallets each way.
    const secondsPerPixel = 3600 / pixels("docking");
    for (const [activity, seconds] of Object.entries({ queuing: 5400, loading: 1200, unloading: 1200 })) {
      expect(Math.abs(pixels(activity) - seconds / secondsPerPixel)).toBeLessThan(4);
    }
    await canvas.click({ position: { x: line.indexOf(colour("unloading")) + 5, y } });
    await textOf(page.locator("#stop h3")).toBe("V2 at B stop 2 of 2, 02:20 to 03:30");
  });

  test("the map follows its slider, plays to the end of the day and zooms", async () => {
    const page = await open([solution]);
    const map = page.locator("#map");
    const slider = map.getByRole("slider");
    const pictures = new Set();
    for (const now of [2 * 3600, 6 * 3600]) {
      await slider.fill(String(now));
      const queuing = solution.visits.flat().filter((visit) => visit.arrivesAt <= now && now < visit.startsAt).length;
      const atPort = solution.visits.flat().filter((visit) => visit.startsAt <= now && now < visit.leavesAt).length;
      await textOf(map.locator(".legend")).toContain(`driving${queuing} queuing${atPort} at a port`);
      pictures.add(await pictureOf(map.locator("canvas")));
    }
    expect(pictures.size).toBe(2);
    await slider.press("ArrowRight");
    await textOf(map.locator(".clock")).toBe("06:01");
    const unzoomed = await pictureOf(map.locator("canvas"));
    await button(map, "Zoom in").click();
    await soon(async () => (await pictureOf(map.locator("canvas"))) === unzoomed).toBe(false);

    const end = Number(await slider.getAttribute("max"));
    await slider.fill(String(end - 600));
    await button(map, "Play").click();
    await soon(() => slider.inputValue()).toBe(String(end));
    await textOf(map.locator(".primary")).toBe("Play");
    expect(await map.locator(".legend").textContent()).toBe("0 driving0 queuing0 at a port40 parked");
  });

  test("ids that look like markup show as text, and without coordinates only the map is missing", async () => {
    const odd = (name) => `</script><b>${name}<!--$&\u2028`;
    const plain = smallDay({
      orders: [
        { id: odd("order"), dueAt: 60 },
        { id: "__proto__", dueAt: 60 },
      ],
    });
    const instance = {
      ...plain,
      name: odd("day"),
      network: { ...plain.network, factories: plain.network.factories.map((f) => ({ ...f, id: odd(f.id) })) },
      vehicles: [{ ...plain.vehicles[0], id: odd("vehicle") }],
    };
    const page = await open([await solve(instance, inTurn(2))], { labels: [odd("run")] });
    await page.locator("#late-orders tbody button").first().click();
    await textOf(page.locator("#stop h3")).toContain(`${odd("vehicle")} at ${odd("B")}`);
    expect(await page.locator("h1").textContent()).toBe(odd("day"));
    expect(await page.locator("#summary h2").textContent()).toBe(odd("run"));
    expect(await page.locator("#late-orders tbody th").allTextContents()).toEqual([odd("order"), "__proto__"]);
    expect(await page.locator("b").allTextContents()).toEqual([odd("order")]);
    expect(await page.locator("#map").textContent()).toContain("no longitude and latitude");
    expect(await page.locator(".dock").count()).toBe(2);
  });

  test("a plant's day shows its hours, its score's parts and its unassigned orders, as text", async () => {
    const plant = await shiftDaySolution();
    const unassigned = [{ id: "<i>B</i>", reason: "no vehicle has </script><i>crane" }];
    const page = await open([{ ...plant, totals: { ...plant.totals, unassigned } }]);
    const figures = await page.locator(".figures > div").allTextContents();
    expect(figures.map((text) => text.replaceAll("\u00a0", " "))).toEqual([
      "Score10,463.33distance 30.00 + lateness 10,000.00 + overtime 333.33 + fixed 100.00",
      "On time0.0%1 late, 1.0 h in all; counted on arrival",
      "Distance30 kmby 1 vehicle",
      "Queuing0.0 hat 0 of 3 stops",
      "Waiting4.2 hat 2 of 3 stops",
      "Overtime0.3 hby 1 vehicle",
      "Unassigned1 ordernot in the other figures",
    ]);
    expect(await page.locator("#unassigned tbody tr > *").allTextContents()).toEqual(Object.values(unassigned[0]));
    expect(await page.locator("i").count()).toBe(0);

    await button(page.locator("#stop"), "Next stop").click();
    await textOf(page.locator("#stop .phases")).toMatch(/waiting1 h 40 min.*shift06:00–13:00factory open12:00–24:00/);
    const widths = await page.locator("#gantt canvas").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const columns = {};
      for (let at = 0; at < data.length; at += 4) {
        const colour = `#${((1 << 24) | (data[at] << 16) | (data[at + 1] << 8) | data[at + 2]).toString(16).slice(1)}`;
        columns[colour] = (columns[colour] ?? new Set()).add((at / 4) % canvas.width);
      }
      return Object.fromEntries(Object.entries(columns).map(([colour, { size }]) => [colour, size]));
    });
    // The chart runs from 05:00 to 14:00, and the truck docks for an hour in all.
    const colours = { ...ACTIVITY_COLOURS, ...MARK_COLOURS };
    for (const [name, hours] of Object.entries({
      waiting: 25 / 6,
      overtime: 1 / 3,
      closed: 7,
      "off shift": 2,
      parked: 5 / 3,
    })) {
      expect(Math.abs(widths[colours[name]] / widths[colours.docking] / hours - 1), name).toBeLessThan(0.1);
    }

    await page.locator("#late-orders tbody button").click();
    await textOf(page.locator("#vehicles .notice span")).toContain(
      "It could first be unloaded at 12:00, 1 h 00 min late.",
    );
  });

  test("a day without orders opens, and its controls do no harm", async () => {
    const page = await open([await solve({ ...crowdedDay(), orders: [] }, inTurn(1))]);
    for (const key of ["ArrowRight", "ArrowUp", "+"]) await page.locator("#gantt").press(key);
    expect(await page.locator(".value").allTextContents()).toEqual(["0.00", "–", "0 km", "0.0 h"]);
    expect(await page.locator("#app").textContent()).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("on a narrow screen nothing but a table is wider than the screen", async () => {
    const page = await open([solution, rival], { width: 340, labels: ["long".repeat(30), "short"] });
    const tooWide = await page.evaluate(() =>
      [...document.querySelectorAll("#app *")]
        .filter((element) => !element.closest("table") && element.getBoundingClientRect().right > window.innerWidth)
        .map((element) => element.outerHTML.slice(0, 80)),
    );
    expect(tooWide).toEqual([]);
  });
});
