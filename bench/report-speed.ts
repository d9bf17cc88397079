// The size of a report, its time to open, and its frame times in use:
//   npx tsx bench/report-speed.ts report.html
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { launchChromium } from "../test/support/chromium.js";

const OPENINGS = 5;
const FRAMES = 120;
const TARGETS = { megabytes: 5, openMilliseconds: 2000 };

// These two run in the page.

/** Timed from inside, so that the driver's own polling does not count. */
async function noteOpeningTime(): Promise<void> {
  while (!document.querySelector("#search canvas")) await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  setTimeout(() => console.log(performance.now()));
}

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

async function open(browser: Browser): Promise<{ page: Page; wallMilliseconds: number; cpuMilliseconds: number }> {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  await page.addInitScript(noteOpeningTime);
  const [message] = await Promise.all([page.waitForEvent("console"), page.goto(pathToFileURL(path).href)]);
  const { metrics } = await devtools.send("Performance.getMetrics");
  const cpuSeconds = metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN;
  return { page, wallMilliseconds: Number(message.text()), cpuMilliseconds: cpuSeconds * 1000 };
}

const browser = await launchChromium();
try {
  const wall: number[] = [];
  const cpu: number[] = [];
  for (let opening = 0; opening < OPENINGS; opening++) {
    const { page, wallMilliseconds, cpuMilliseconds } = await open(browser);
    wall.push(wallMilliseconds);
    cpu.push(cpuMilliseconds);
    await page.close();
  }
  const [median, slowest, busy] = [quantile(wall, 0.5), quantile(wall, 1), quantile(cpu, 0.5)].map(Math.round);
  console.log(`opening, until every chart is painted: median ${median} ms, slowest ${slowest} ms`);
  console.log(`opening, CPU time of the page's thread: median ${busy} ms`);

  const { page } = await open(browser);
  await page.locator("#gantt").scrollIntoViewIfNeeded();
  await printFrames(page, "zooming the Gantt chart", ["+", "+", "-", "-"]);
  if (await page.locator("#map canvas").count()) {
    await page.locator("#map canvas").first().scrollIntoViewIfNeeded();
    await page.getByRole("button", { name: "Play" }).click();
    await printFrames(page, "playing the map", []);
  }
  if (!(megabytes < TARGETS.megabytes && median < TARGETS.openMilliseconds)) {
    console.log(
      `missed: a 4,000-order day should keep under ${TARGETS.megabytes} MB and ${TARGETS.openMilliseconds} ms`,
    );
    process.exitCode = 1;
  }
} finally {
  await browser.close();
}
