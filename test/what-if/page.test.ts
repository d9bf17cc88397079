import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { whatIfHtml } from "../../dist/pages/what-if/page.js";
import { launchChromium, skipBrowser } from "../support/chromium.js";
import { scratchFolder } from "../support/cli.js";
import { answerFor, dayOf, planFor } from "./support.js";

/** Each point's value and bar, read off the chart's own axis as a person would. */
const readChart = (chart) =>
  chart.evaluate((svg) => {
    const middle = (element) => element.getBBox().y + element.getBBox().height / 2;
    const ticks = [...svg.querySelectorAll(".grid")].map((line) => {
      const [, digits, letter] = /([\d.]+)(\w?)/.exec(line.nextElementSibling.textContent);
      return [middle(line), digits * { "": 1, K: 1e3, M: 1e6 }[letter]];
    });
    const isLogarithmic = svg.parentElement.textContent.includes("logarithmic");
    const [there, back] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
    const [[y0, v0], [y1, v1]] = [ticks[0], ticks.at(-1)];
    const valueAt = (y) => back(there(v0) + ((y - y0) / (y1 - y0)) * (there(v1) - there(v0)));
    return [...svg.querySelectorAll(".point")].map((point) => {
      const [dot, bar] = [point.querySelector("circle"), point.querySelector(".error")];
      const isHollow = dot.getAttribute("fill") === "white";
      return { value: valueAt(middle(dot)), top: bar && valueAt(bar.getBBox().y), isHollow };
    });
  });

describe.skipIf(skipBrowser)("the what-if page in Chromium", () => {
  let browser = null;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  /** The test fails on a console message, or a request for anything but the file. */
  async function open(answer, width = 1280) {
    const path = join(scratchFolder(), "what-if.html");
    writeFileSync(path, whatIfHtml(answer));
    const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
    const events = [];
    page.on("console", (message) => events.push(message.text()));
    page.on("request", (request) => events.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(events).toEqual([pathToFileURL(path).href]);
    });
    await page.goto(pathToFileURL(path).href);
    return page;
  }

  test("each figure stands against each lever at its value, with its error", async () => {
    const play = ({ vehicles, ports: [ports], seed }) => ({
      lateOrders: 60 / vehicles / ports + seed - 3,
      score: 10 ** (7 - vehicles - ports),
      queuingSeconds: 3600 * (vehicles + seed - 3 + 10 / ports),
      overtimeSeconds: 3600 * ports,
      unassigned: vehicles === 1 ? [{ id: "o1", reason: "no vehicle has reefer" }] : [],
    });
    const page = await open(answerFor(planFor({ vehicles: [1, 2, 3], ports: { Plant: [1, 2] } }), play, 0.8));
    const read = (name) => readChart(page.getByRole("img", { name }));
    const near = (values, digits = 0) => values.map((value) => ({ value: expect.closeTo(value, digits) }));
    const onTime = await read("Orders on time (%) against vehicles");
    expect(onTime).toMatchObject(near([39, 70, 80, 69, 85, 90]));
    expect(onTime.map(({ isHollow }) => isHollow)).toEqual([true, false, false, true, false, false]);
    const queuing = await read("Queuing (h) against doors at Plant");
    expect(queuing).toMatchObject(near([11, 6, 12, 7, 13, 8], 1));
    for (const { value, top } of queuing) expect(top - value).toBeCloseTo(1.963, 1);
    expect(await read("Overtime (h) against vehicles")).toMatchObject(near([1, 1, 1, 2, 2, 2], 1));
    const costs = await read("Cost, with penalties against vehicles");
    expect(costs.map(({ value }) => ({ value: Math.log10(value) }))).toMatchObject(near([5, 4, 3, 4, 3, 2], 1));
    expect(await page.locator("tr.smallest td:first-child").allTextContents()).toEqual(["2", "3"]);
    expect(await page.locator("#answer").textContent()).toContain("3 vehicles, 1 door at Plant: 80.0% ± 2.0%");
  });

  test("names stay text, and three levers fit a phone, with a panel for each value of the third", async () => {
    const name = `</title></style><img src="x.png" id="made">'&amp;${"long".repeat(20)}`;
    const ports = { [name]: [1, 2], Yard: [1, 2, 3] };
    const plan = planFor({ vehicles: [1, 2, 3, 4, 5, 6, 7, 8, 9], ports }, [dayOf({ name, ids: [name, "Yard"] })]);
    const page = await open(
      answerFor(plan, () => ({}), 0.5),
      375,
    );
    expect(await page.locator("#made").count()).toBe(0);
    expect(await page.title()).toBe(`What if: ${name} (100 orders)`);
    expect(await page.locator("thead th").nth(1).textContent()).toBe(`doors at ${name}`);
    expect(await page.getByRole("img", { name: `Queuing (h) against doors at ${name}` }).count()).toBe(1);
    const byVehicles = page.locator(".lever").first();
    await byVehicles.getByText("With 3 doors at Yard").click();
    expect(await byVehicles.locator("details[open] summary").allTextContents()).toEqual([
      "With 1 door at Yard",
      "With 3 doors at Yard",
    ]);
    expect(await page.content()).not.toMatch(/NaN|undefined/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });
});
