import { beforeAll, describe, expect, test } from "vitest";
import { reportHtml } from "../../dist/pages/report/html.js";
import { ACTIVITY_COLOURS, MARK_COLOURS } from "../../src/pages/parts/palette.js";
import { skipBrowser } from "../support/chromium.js";
import { datedSolution } from "../support/dated-day.js";
import { useOfflinePages } from "../support/offline-pages.js";
import { shiftDaySolution } from "../support/shift-day.js";
import { canvasTexts, keepCanvasTexts, overlapsIn } from "./canvas-texts.js";
import { button, cellsOf, soon, textOf } from "./reading.js";
import { crowdedDay, inTurn, smallDay, solve } from "./support.js";

const figure = (value, digits = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
const secondsIn = (text) => text.split(":").reduce((total, part) => total * 60 + Number(part), 0);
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
  const openHtml = useOfflinePages();
  let solution = null;
  let rival = null;

  beforeAll(async () => {
    solution = await solve(crowdedDay(), inTurn(3));
    rival = await solve(crowdedDay(), inTurn(1));
  });

  async function open(solutions, { labels = undefined, width = 1280 } = {}) {
    const page = await openHtml(reportHtml(solutions, labels), width, keepCanvasTexts);
    await page.waitForSelector("#solver");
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
    const profile = await page.locator("#solver tbody tr").first().locator("> *").allTextContents();
    expect(profile).toEqual([
      "insertion",
      "7",
      "4,000",
      "75.0%",
      "1,000",
      "3",
      "n/a",
      "n/a",
      "n/a",
      "12",
      "250 ms",
      "100.0%",
    ]);

    const plot = page.getByRole("slider", { name: "Vehicles waiting for a door" });
    for (let presses = 0; presses < 3; presses++) await plot.press("Shift+ArrowRight");
    const waiting = [solution, rival].map(({ epochs }) => epochs[29].waitingVehicles);
    await textOf(page.locator("#flexibility .reading")).toBe(`05:00 · three: ${waiting[0]} · one: ${waiting[1]}`);

    await button(page.locator("#choices"), "one").click();
    await textOf(page.locator("#late-orders tbody th").first()).toBe(lateOrdersIn(rival)[0].id);
  });

  test("the summary and the doors name one worst site, and a site leads to its stops in the chart", async () => {
    const page = await open([solution]);
    const ids = await page.locator(".dock h3 bdi").allTextContents();
    expect(await page.locator(".bottleneck strong").textContent()).toBe(
      `The bottleneck is the doors, above all at ${ids[0]}:`,
    );
    const lost = await page.locator(".dock .facts strong").allTextContents();
    const minutes = lost
      .map((text) => /(?:(\d+) h )?(\d+) min/.exec(text))
      .map(([, h = 0, min]) => 60 * h + Number(min));
    expect([minutes.length > 1, minutes]).toEqual([true, minutes.toSorted((a, b) => b - a)]);
    await page.getByLabel("Find a site", { exact: true }).fill(ids.at(-1));
    await textOf(page.locator(".dock h3 bdi").first()).toBe(ids.at(-1));
    await page.locator(".dock .link").click();
    await textOf(page.locator("#vehicles .notice p")).toBe(`Stops at ${ids.at(-1)}.`);
  });

  test("the table of late orders adds up and sorts, and choosing one finds it in the chart", async () => {
    const page = await open([solution]);
    const expected = lateOrdersIn(solution);
    const section = page.locator("#late-orders");
    const rows = await cellsOf(section);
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
    // A line through the second vehicle's row, above the line of its drives.
    const y = 103;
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
      await textOf(map.locator(".legend")).toContain(`driving${queuing} queuing${atPort} at a door`);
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
    expect(await map.locator(".legend").textContent()).toBe("0 driving0 queuing0 at a door40 parked");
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
    expect(await page.locator('#map, [href="#map"]').count()).toBe(0);
    expect(await page.locator(".dock").count()).toBe(2);
  });

  test("a plant's day shows its hours, its costs and its unassigned orders, as text", async () => {
    const plant = await shiftDaySolution();
    const unassigned = [{ id: "B", reason: "no vehicle has </script><i>crane" }];
    const page = await open([{ ...plant, totals: { ...plant.totals, unassigned } }]);
    const figures = await page.locator(".figures > div").allTextContents();
    expect(figures.map((text) => text.replaceAll("\u00a0", " "))).toEqual([
      "Cost100.00fixed 100.00",
      "Penalties10,363.33lateness 10,000.00 + overtime 333.33 + distance 30.00; not paid",
      "On time0.0%1 late, 1.0 h in all; counted on arrival",
      "Distance30 kmby 1 vehicle",
      "Queuing0.0 hat 0 of 3 stops",
      "Waiting4.2 hat 2 of 3 stops",
      "Overtime0.3 hby 1 vehicle",
      "Unassigned1 ordernot in the other figures",
    ]);
    expect(await cellsOf(page.locator("#unassigned"))).toEqual([
      ["B", "Press", "Depot", "18:00", unassigned[0].reason],
    ]);
    expect(await page.locator("i").count()).toBe(0);

    await button(page.locator("#stop"), "Next stop").click();
    await textOf(page.locator("#stop .phases")).toMatch(/waiting1 h 40 min.*shift06:00–13:00site open12:00–24:00/);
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
    await textOf(page.locator("#vehicles .notice p")).toContain(
      "is 1 h 00 min late. It is known and ready at 09:00, and it is due at 11:00. It can first be unloaded at 12:00.",
    );
  });

  test("the Gantt chart names each stop, and among thin rows those of the chosen vehicle", async () => {
    const namesIn = async (page, names) => {
      const texts = await canvasTexts(page.locator("#gantt canvas"));
      expect(overlapsIn(texts)).toEqual([]);
      return texts.filter(({ text }) => names.includes(text)).map(({ text }) => text);
    };
    const places = ["Press", "Depot", "Yard"];
    expect(await namesIn(await open([await shiftDaySolution()]), places)).toEqual(places);

    const page = await open([solution]);
    const { factories, vehicles } = solution.instance;
    const ids = factories.map(({ id }) => id);
    const chosen = await page.locator("#stop h3 bdi").first().textContent();
    const route = solution.visits[vehicles.findIndex(({ id }) => id === chosen)];
    expect(await namesIn(page, ids)).toEqual(route.map(({ factory }) => ids[factory]));
    const first = (await canvasTexts(page.locator("#gantt canvas"))).find(({ text }) => ids.includes(text));
    await page.locator("#gantt canvas").click({ position: { x: first.left + 1, y: first.bottom + 12 } });
    await textOf(page.locator("#stop h3")).toContain(`${chosen} at ${first.text} stop 1 of`);
    await page.getByLabel("Thin rows").click();
    // A row that is scrolled under the axis is drawn there, though not shown.
    await page.locator("#gantt").evaluate((chart) => chart.scrollTo(0, 0));
    await soon(async () => (await namesIn(page, ids)).length).toBeGreaterThan(2 * route.length);
  });

  test("a name that is cut keeps its letter", async () => {
    const plain = smallDay({ orders: Array.from({ length: 4 }, () => ({ dueAt: 90_000 })) });
    const factories = plain.network.factories.map((factory) => ({
      ...factory,
      id: `Warehouse by the river ${factory.id}`,
    }));
    const page = await open([await solve({ ...plain, network: { ...plain.network, factories } }, inTurn(1))], {
      width: 500,
    });
    const names = (await canvasTexts(page.locator("#gantt canvas"))).filter(({ text }) => text.startsWith("W"));
    expect(names.slice(0, 4).map(({ text }) => text.replace(/^Ware.*…/, ""))).toEqual([..."ABAB"]);
  });

  test.each([1280, 420])(
    "at %i pixels the map names factories on one site, and no two texts overlap",
    async (width) => {
      // Two lie in the corners that the scale and the north arrow take.
      const places = [
        [0, 0],
        [0, 1],
        [1.4, 0.5],
      ];
      const factories = solution.instance.factories.map((factory, index) => {
        const [longitude, latitude] = places[index] ?? [0.7 + index / 1000, 0.5];
        return { ...factory, longitude, latitude };
      });
      const page = await open([{ ...solution, instance: { ...solution.instance, factories } }], { width });
      const visited = new Set(solution.visits.flat().map(({ factory }) => factories[factory].id));
      for (const hour of [1, 3, 6]) {
        await page
          .locator("#map")
          .getByRole("slider")
          .fill(String(hour * 3600));
        await textOf(page.locator("#map .clock")).toBe(`0${hour}:00`);
        const texts = await canvasTexts(page.locator("#map canvas"));
        expect(overlapsIn(texts)).toEqual([]);
        expect(texts.map(({ text }) => text.split(":")[0])).toEqual(expect.arrayContaining([...visited]));
      }
    },
  );

  test("a day with dates is shown on its own clock", async () => {
    const page = await open([await datedSolution(["29.02.2024 23:45+01:00|0:10"])]);
    expect(await page.locator("header p").textContent()).toMatch(/^Thu 29 Feb 2024, UTC\+01:00 · 1 order/);
    expect(await page.locator("#stop h3").textContent()).toBe("T at Mill stop 1 of 2, 23:50 to 1 Mar 00:24");
    expect(await page.locator("#late-orders tbody td").allTextContents()).toContain("1 Mar 00:10");
    for (const chart of ["#gantt", ".dock"]) {
      const texts = (await canvasTexts(page.locator(`${chart} canvas`).first())).map(({ text }) => text);
      expect(texts).toEqual(expect.arrayContaining(["23:30", "Fri 1 Mar", "00:30"]));
    }
    expect(await page.locator("#app").textContent()).not.toContain("+1d");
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
