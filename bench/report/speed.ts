// A report's time to open, and its frame times in use.
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { launchChromium } from "../../test/support/chromium.js";
import { median, quantile } from "../numbers.js";

export interface ReportSpeed {
  /** Chromium's major version. */
  readonly browser: string;
  readonly openingSeconds: number;
  readonly cpuSeconds: number;
  /** The median and the 95th percentile of a frame, in milliseconds. */
  readonly zooming: number[];
  readonly map: number[];
}

// These two run in the page.

/** Timed from inside, so that the driver's own polling does not count. */
async function noteOpeningTime(): Promise<void> {
  while (!document.querySelector("#solver canvas")) await new Promise(requestAnimationFrame);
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

async function open(browser: Browser, path: string): Promise<{ page: Page; seconds: number; cpuSeconds: number }> {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  await page.addInitScript(noteOpeningTime);
  const [message] = await Promise.all([page.waitForEvent("console"), page.goto(pathToFileURL(path).href)]);
  const { metrics } = await devtools.send("Performance.getMetrics");
  const cpuSeconds = metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN;
  return { page, seconds: Number(message.text()) / 1000, cpuSeconds };
}

export async function timeReport(path: string, quick: boolean): Promise<ReportSpeed> {
  const [openings, frames] = quick ? [1, 10] : [5, 120];
  const browser = await launchChromium();
  try {
    const opened = [await open(browser, path)];
    while (opened.length < openings) {
      await opened[0].page.close();
      opened.unshift(await open(browser, path));
    }
    const [{ page }] = opened;
    async function framesWith(keys: readonly string[]): Promise<number[]> {
      const times = await page.evaluate(frameTimes, { frames, keys });
      return [median(times), quantile(times, 0.95)];
    }
    await page.locator("#gantt").scrollIntoViewIfNeeded();
    const zooming = await framesWith(["+", "+", "-", "-"]);
    await page.locator("#map canvas").first().scrollIntoViewIfNeeded();
    await page.getByRole("button", { name: "Play" }).click();
    return {
      browser: browser.version().split(".")[0],
      openingSeconds: median(opened.map(({ seconds }) => seconds)),
      cpuSeconds: median(opened.map(({ cpuSeconds }) => cpuSeconds)),
      zooming,
      map: await framesWith([]),
    };
  } finally {
    await browser.close();
  }
}
