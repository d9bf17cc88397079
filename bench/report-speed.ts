// The size of a report, its time to open, and its frame times in use:
//   npx tsx bench/report-speed.ts report.html
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { launchChromium } from "../test/support/chromium.js";

const OPENINGS = 5;
const FRAMES = 120;
const TARGETS = { megabytes: 5, openMilliseconds: 2000 };

// These two run in the page.
const nextPaint = (): Promise<number> =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));

/** Sends the next of `keys` to the Gantt chart in each frame, and returns the time between frames. */
async function frameTimes({ frames, keys }: { frames: number; keys: readonly string[] }): Promise<number[]> {
  const times: number[] = [];
  for (let frame = 0, before = await new Promise(requestAnimationFrame); frame < frames; frame++) {
    const key = keys[frame % keys.length];
    if (key) document.getElementById("gantt")?.dispatchEvent(new KeyboardEvent("keydown", { key }));
    const now = await new Promise(requestAnimationFrame);
    times.push(now - before);
    before = now;
  }
  return times;
}

const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];

async function printFrames(page: Page, what: string, keys: readonly string[]): Promise<void> {
  const times = await page.evaluate(frameTimes, { frames: FRAMES, keys });
  const [median, slow] = [0.5, 0.95].map((share) => quantile(times, share).toFixed(1));
  console.log(`${what}: median ${median} ms a frame, 95th percentile ${slow} ms`);
}

const [path] = process.argv.slice(2);
if (!path) throw new Error("name a report");
const megabytes = statSync(path).size / 1e6;
console.log(`size: ${megabytes.toFixed(2)} MB`);

const browser = await launchChromium();
try {
  const openings: number[] = [];
  for (let opening = 1; opening <= OPENINGS; opening++) {
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    await page.goto(pathToFileURL(path).href);
    await page.waitForSelector("#search canvas");
    openings.push(await page.evaluate(nextPaint));
    if (opening === OPENINGS) {
      const [median, slowest] = [0.5, 1].map((share) => quantile(openings, share).toFixed(0));
      console.log(`opening, to the paint after the last chart: median ${median} ms, slowest ${slowest} ms`);
      await page.locator("#gantt").scrollIntoViewIfNeeded();
      await printFrames(page, "zooming the Gantt chart", ["+", "+", "-", "-"]);
      if (await page.locator("#map canvas").count()) {
        await page.locator("#map canvas").first().scrollIntoViewIfNeeded();
        await page.getByRole("button", { name: "Play" }).click();
        await printFrames(page, "playing the map", []);
      }
    }
    await page.close();
  }
  if (megabytes >= TARGETS.megabytes || quantile(openings, 0.5) >= TARGETS.openMilliseconds) {
    console.log(`missed: the targets are ${TARGETS.megabytes} MB and ${TARGETS.openMilliseconds} ms`);
    process.exitCode = 1;
  }
} finally {
  await browser.close();
}
